# The body of module Core: what the compiler itself relies on. No macro exists yet.

export Any, Union, UnionAll, DataType, TypeVar, Type, Tuple, NTuple, Vararg, NamedTuple, Function, Module, Symbol
export Number, Real, AbstractFloat, Integer, Signed, Unsigned, Bool, Float16, Float32, Float64
export Int, Int8, Int16, Int32, Int64, Int128, UInt, UInt8, UInt16, UInt32, UInt64, UInt128
export AbstractChar, Char, AbstractString, String, Nothing, nothing, Cvoid, IO, Ref, Pair
export AbstractArray, DenseArray, Array, UndefInitializer, undef, VecElement
export Expr, QuoteNode, LineNumberNode, GlobalRef, Core, Main
export ===, <:, typeof, isa, tuple, nfields, throw, typeassert, getfield, setfield!, fieldtype, isdefined
export Method, isdefinedglobal, invoke, invokelatest, applicable, getglobal, setglobal!
export Exception, ErrorException, ArgumentError, AssertionError, BoundsError, DivideError, DomainError, FieldError
export InexactError, InitError, InterruptException, LoadError, MethodError, OutOfMemoryError, OverflowError
export StackOverflowError, TypeError, UndefKeywordError, UndefRefError, UndefVarError

const Int = Int64
const UInt = UInt64
const Cvoid = Nothing
const NTuple = Tuple{Vararg{T,N}} where {N,T}

abstract type IO end
abstract type Ref{T} end

struct Pair{A,B}
    first::A
    second::B
end

# How a closure holds a static parameter.
struct Static{value} end
static_value(::Static{value}) where {value} = value

struct Method
    name::Symbol
    var"module"::Module
    file::Symbol
    line::Int
    sig::Type
    argnames::Tuple{Vararg{Symbol}}
end

struct VecElement{T}
    value::T
end

struct UndefInitializer end
const undef = new(UndefInitializer)

Nothing() = nothing
Expr(head::Symbol, args...) = new(Expr, head, array_of(Array{Any,1}, args...))
QuoteNode(value) = new(QuoteNode, value)
GlobalRef(mod::Module, name::Symbol) = new(GlobalRef, mod, name)
LineNumberNode(line::Int) = new(LineNumberNode, line, nothing)
LineNumberNode(line::Int, file::Union{Symbol,Nothing}) = new(LineNumberNode, line, file)
LineNumberNode(line::Int, file::String) = new(LineNumberNode, line, Symbol(file))
Symbol(name::String) = host_pure(:symbol, Symbol, name)
TypeVar(name::Symbol) = TypeVar(name, Union{}, Any)
TypeVar(name::Symbol, upper) = TypeVar(name, Union{}, upper)
# Each call makes a variable of its own, where `type_variable` would fold to one for all calls with this name.
TypeVar(name::Symbol, lower, upper) =
    host_call(:makeTypeVariable, TypeVar, name, typeassert(lower, Union{Type,TypeVar}), typeassert(upper, Union{Type,TypeVar}))
UnionAll(variable::TypeVar, body) = union_all(variable, body)

getglobal(mod::Module, name::Symbol) = getfield(mod, name)
isdefinedglobal(mod::Module, name::Symbol) = isdefined(mod, name)
applicable(f, args...) = has_method(Tuple{Typeof(f),tuple_map(Typeof, args)...})

# Exceptions. `Base.showerror` words them.

abstract type Exception end

struct DivideError <: Exception end
struct InterruptException <: Exception end
struct OutOfMemoryError <: Exception end
struct StackOverflowError <: Exception end
struct UndefRefError <: Exception end

struct ErrorException <: Exception
    msg::AbstractString
end

struct ArgumentError <: Exception
    msg::AbstractString
end

struct OverflowError <: Exception
    msg::AbstractString
end

struct AssertionError <: Exception
    msg::AbstractString
end
AssertionError() = AssertionError("")

struct BoundsError <: Exception
    a::Any
    i::Any
    BoundsError() = new()
    BoundsError(a) = new(a)
    BoundsError(a, i) = new(a, i)
end

struct DomainError <: Exception
    val::Any
    msg::AbstractString
end
DomainError(val) = DomainError(val, "")

struct InexactError <: Exception
    func::Symbol
    args::Any
    InexactError(func::Symbol, args...) = new(func, args)
end

struct FieldError <: Exception
    type::DataType
    field::Symbol
end

struct MethodError <: Exception
    f::Any
    args::Any
    ambiguous::Bool
end
MethodError(f, args) = MethodError(f, args, false)

struct TypeError <: Exception
    func::Symbol
    context::Union{AbstractString,Symbol}
    expected::Any
    got::Any
end
TypeError(func::Symbol, expected, got) = TypeError(func, "", expected, got)

struct UndefKeywordError <: Exception
    var::Symbol
end

struct UndefVarError <: Exception
    var::Symbol
    scope::Union{Module,Symbol,Nothing}
end
UndefVarError(var::Symbol) = UndefVarError(var, nothing)

struct LoadError <: Exception
    file::AbstractString
    line::Int
    error::Any
end

struct InitError <: Exception
    mod::Symbol
    error::Any
end

# What the compiler calls.

throw_undefined(name::Symbol, scope) = throw(new(UndefVarError, name, scope))
throw_no_method(f, args::Tuple) = throw(new(MethodError, f, args, false))
throw_ambiguous(f, args::Tuple) = throw(new(MethodError, f, args, true))
throw_type_error(func::Symbol, expected, got) = throw(new(TypeError, func, "", expected, got))
throw_undefined_reference() = throw(UndefRefError())
throw_bad_field(T, key::Symbol) = throw(new(FieldError, typeassert(T, DataType), key))
throw_bad_field(T, key::Int) = throw(BoundsError(T, key))
throw_immutable(T, key) = throw(ErrorException(host_reflect(:immutableFieldMessage, String, T, key)))
throw_for_type(exception) = throw(exception)
throw_error(message::String) = throw(ErrorException(message))
throw_unsupported(what::String) = throw_error(string_concat("jl2js does not support ", what))
throw_argument_count(count::Int) = throw(ArgumentError("wrong number of arguments to a builtin function"))
throw_nothing_caught() = throw_error("rethrow() not allowed outside a catch block")
throw_load_error(file, line, error) = throw(LoadError(file, line, error))
function throw_assignment(name::Symbol, mod::Module, constant::Bool)
    constant && throw_error(Base.string("invalid assignment to constant ", mod, ".", name, ". This redefinition may be permitted using the `const` keyword."))
    throw_error(Base.string("Global ", mod, ".", name, " does not exist and cannot be assigned."))
end
exhaustion() = host_call(:ranOutOfMemory, Bool) ? OutOfMemoryError() : StackOverflowError()

coerce_by_convert(::Type{T}, x) where {T} = Base.convert(T, x)::T

splat_items(x::Union{Array,Tuple}) = x
splat_items(x::Number) = (x,)
splat_items(x::Pair) = (getfield(x, 1), getfield(x, 2))
splat_items(x::NamedTuple) = Base.values(x)
splat_items(x) = Base.collect_items(x)

function tuple_map_loop(f, t, ::Type{R}) where {R}
    items = array_new(Array{R,1}, nfields(t))
    i = 0
    while int_lt(i, nfields(t))
        i = int_add(i, 1)
        array_set!(items, i, f(getfield(t, i)))
    end
    return (items...,)
end

function tuple_fold_loop(f, result, t)
    i = 0
    while int_lt(i, nfields(t))
        i = int_add(i, 1)
        result = f(result, getfield(t, i))
    end
    return result
end

function tuple_build_loop(f, n::Int, ::Type{R}) where {R}
    items = array_new(Array{R,1}, n)
    i = 0
    while int_lt(i, n)
        i = int_add(i, 1)
        array_set!(items, i, f(i))
    end
    return (items...,)
end

report_uncaught(e) = (Base.report_error(e); Base.run_exit_hooks(1))
error_text(e) = Base.sprint(Base.showerror, e)
replay_output(fd::Int, bytes::String) = host_call(:writeOutput, Nothing, fd, bytes)
is_among(name::Symbol, names::String) = Base.occursin(Base.string(" ", name, " "), names)
generated_source(parts...) = Base.source_of_generated(parts...)

# Each module's own `eval` and `include`.

struct EvalInto <: Function
    mod::Module
end
(f::EvalInto)(code) = eval(getfield(f, :mod), code)

struct IncludeInto <: Function
    mod::Module
end
(f::IncludeInto)(path::AbstractString) = include_file(getfield(f, :mod), String(path))

# The parser's forms for integers that are too long for 64 bits.
macro int128_str(text) Base.integer_literal(Int128, text) end
macro uint128_str(text) Base.integer_literal(UInt128, text) end
macro big_str(text) Base.big_literal(text) end

# How the REPL shows a value.
display_result(x) = Base.display_in_repl(x)
