# What packages ask of Julia's compiler and of its runtime.

macro _inline_meta() Expr(:meta, :inline) end
macro _noinline_meta() Expr(:meta, :noinline) end
macro _propagate_inbounds_meta() Expr(:block, Expr(:meta, :inline), Expr(:meta, :propagate_inbounds)) end
macro _pure_meta() nothing end

const _return_type = Core.return_type
const HWReal = Union{Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64,Float32,Float64}
const HWNumber = Union{HWReal,Complex{<:HWReal},Rational{<:HWReal}}

Core.eval(Core, :(module Compiler
    import Core: return_type
    have_fma(::Type) = false
end))
const Compiler = Core.Compiler

Core.eval(Base, :(import .Cartesian: @nloops, @nref, @ncall, @nexprs, @nextract, @nall, @nany, @ntuple, @nif))

Core.eval(Rounding, :(const rounding_raw = rounding))
Core.eval(Math, :(nan_dom_err(result, x) = isnan(result) && !isnan(x) ? throw(DomainError(x, "NaN result for non-NaN input.")) : result))
Core.eval(Base, :(import .Math: @horner))

# The integer types up to a width, as a tuple to loop over and as a union: `BitSigned64_types` and `BitSigned64`.
for (width, count) in (("Small", 3), ("32", 3), ("64", 4), ("", 5))
    signed_types = (Int8, Int16, Int32, Int64, Int128)[1:count]
    unsigned_types = (UInt8, UInt16, UInt32, UInt64, UInt128)[1:count]
    for (kind, types) in (("Signed", signed_types), ("Unsigned", unsigned_types), ("Integer", (signed_types..., unsigned_types...)))
        @eval const $(Symbol("Bit", kind, width, "_types")) = $types
        isempty(width) || @eval const $(Symbol("Bit", kind, width)) = Union{$(types...)}
    end
end

Core.eval(Core, :(import Base: svec, SimpleVector, TypeName))
Core.eval(Core, :(sizeof(x) = Base.sizeof(x)))

inferencebarrier(@nospecialize(x)) = x

# The methods that a top-level statement defines exist from its start, so there is no later world to move to.
Core.eval(Core, :(macro latestworld() nothing end))

# Docstrings are kept as they are written, so a hook on their expansion has nothing to change.
Core.eval(Core, quote
    atdoc(source, mod, docstring, code, rest...) = Expr(:escape, code)
    atdoc!(hook) = nothing
end)

const text_colors = Dict{Union{Symbol,Int},String}(style => style_escapes(style)[1] for style in Any[available_text_colors; 0:255])
const disable_text_style = Dict{Symbol,String}(style => style === :default ? "" : style_escapes(style)[2] for style in STYLE_NAMES)

# Julia has these beside `fma`, for processors with and without such an instruction.
const fma_emulated = fma
const fma_float = fma

for kind in 1:21
    Core.eval(PCRE, :(const $(Symbol(:ERROR_UTF8_ERR, kind)) = $(-2 - kind)))
end

# What inference says of a call. Julia lists one type for each method that may match.
infer_return_type(f, types = Tuple{}) = Core.return_type(f, types isa Tuple ? Tuple{types...} : types)
return_types(f, types = Tuple{}) = Any[infer_return_type(f, types)]
typesof(values...) = Tuple{tuple_map(Typeof, values)...}
isdeprecated(mod::Module, name::Symbol) = false

# The settings of Julia's command line that programs ask about, as a plain run has them.
JLOptions() = (
    opt_level = Int8(2), debug_level = Int8(1), check_bounds = Int8(0), depwarn = Int8(0), can_inline = Int8(1), color = Int8(0),
    code_coverage = Int8(0), malloc_log = Int8(0), isinteractive = Int8(0), quiet = Int8(0), nthreads = Int16(1), fast_math = Int8(0),
)
