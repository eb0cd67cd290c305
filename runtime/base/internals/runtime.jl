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
end))
const Compiler = Core.Compiler

Core.eval(Base, :(import .Cartesian: @nloops, @nref, @ncall, @nexprs, @nextract, @nall, @nany, @ntuple, @nif))

# The functions of Julia's runtime that a `ccall` can reach. `compiler/lower/calls.ts` lists them.
jl_generating_output() = Int32(0)
jl_getpagesize() = 4096
jl_arrayunset(a::Array, before::Integer) = (_unsetindex!(a, Int(before) + 1); nothing)
