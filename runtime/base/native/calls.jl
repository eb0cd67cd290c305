# Calls into C. `compiler/lower/foreign-calls.ts` turns `ccall(:name, …)` into a call of `var"C name"`.

export @ccall, @cfunction

@inline c_result(::Type{Ref{T}}, value) where {T} = c_received(Ref{T}, value)

@inline function c_result(::Type{T}, value) where {T}
    T === Nothing && return nothing
    return T <: BitInteger && value isa Integer ? value % T : coerce(T, value)
end

# What Julia code sees of a value that C declares as `T`.
@inline c_received(::Type{T}, value) where {T} = coerce(T, value)
@inline function c_received(::Type{Ref{T}}, value) where {T}
    value isa Ptr && !(value isa T) || return value::T
    owner = owner_of(value)
    return owner isa RefValue{T} ? owner.x : owner isa T ? owner : unsafe_load(Ptr{T}(value))
end

# GMP and MPFR write their results into a number. Numbers cannot change here, so they write into the `Ref` that
# `cconvert` made, and the variable that held the number gets the result.
@inline written_number(given, converted) = given isa Union{BigInt,BigFloat} && converted isa Ref ? converted[] : given

@inline function check_unwritten(given, converted)
    given === written_number(given, converted) && return nothing
    throw_unsupported("changing a `BigInt` or a `BigFloat` in place, unless a local variable alone holds it")
end

# What `cglobal` gives. The library keeps each variable of C in a `Ref`.
c_global(variable::RefValue, ::Type{T} = Cvoid) where {T} = pointer_into(T, variable, 0)

# What `@cfunction` points to. It is mutable only so that it has an address.
mutable struct CFunction{F,R,Arguments}
    const f::F
end

c_function(f, ::Type{R}, ::Type{Arguments}) where {R,Arguments} =
    pointer_into(Cvoid, CFunction{Typeof(f),R,Arguments}(f), 0)

unsafe_convert(::Type{Ptr{Cvoid}}, callback::CFunction) = pointer_into(Cvoid, callback, 0)

@inline call_pointer(p::Ptr, arguments...) = call_owner(owner_of(p), arguments...)
call_owner(owner, arguments...) = throw_unsupported("calling a pointer that `@cfunction` did not make")

@inline function call_owner(callback::CFunction{F,R,Arguments}, arguments...) where {F,R,Arguments}
    received = tuple_build(i -> c_received(fieldtype(Arguments, i), getfield(arguments, i)), nfields(arguments))
    return c_result(R, callback.f(received...))
end

macro cfunction(f, result, arguments)
    isexpr(arguments, :tuple) || throw_argument("@cfunction argument types must be a literal tuple")
    callee = isexpr(f, :$) ? f.args[1] : f
    return :(c_function($(esc(callee)), $(esc(result)), Tuple{$(map(esc, arguments.args)...)}))
end

macro ccall(parts...)
    typed = last(parts)
    isexpr(typed, :(::), 2) || throw_argument("@ccall needs a function signature with a return type")
    call, result = typed.args
    isexpr(call, :call) || throw_argument("@ccall has to take a function call")
    callee = call.args[1]
    name = callee isa Symbol ? QuoteNode(callee) : isexpr(callee, :$) ? callee.args[1] : Expr(:tuple, callee.args[2], callee.args[1])
    arguments = call.args[2:end]
    isempty(arguments) || !isexpr(arguments[1], :parameters) || append!(arguments, popfirst!(arguments).args)
    for argument in arguments
        isexpr(argument, :(::), 2) || throw_argument(string("args in @ccall need type annotations. '", argument, "' doesn't have one."))
    end
    types = Expr(:tuple, Any[argument.args[2] for argument in arguments]...)
    return esc(Expr(:call, :ccall, name, result, types, Any[argument.args[1] for argument in arguments]...))
end

# Gives a function a name in C, and so supplies what `ccall` finds under that name.
macro ccallable(parts...)
    definition = last(parts)
    signature = definition.args[1]
    isexpr(signature, :(::)) && (signature = signature.args[1])
    name = Symbol("C ", first(parts) isa String ? first(parts) : signature.args[1])
    isdefined(Base, name) || Core.eval(Base, Expr(:function, name))
    types = Any[isexpr(parameter, :(::)) ? parameter.args[end] : Any for parameter in signature.args[2:end]]
    names = Any[Symbol("argument", i) for i in eachindex(types)]
    parameters = Any[Expr(:(::), names[i], types[i]) for i in eachindex(types)]
    supplied = Expr(:(=), Expr(:call, Expr(:., Base, QuoteNode(name)), parameters...), Expr(:call, signature.args[1], names...))
    return esc(Expr(:block, definition, supplied, signature.args[1]))
end

# The libraries' names mean nothing here: a function is found by its own.
const libm_name = "libopenlibm"
Core.eval(Math, :(const libm = Base.libm_name))

# The functions of C that jl2js has. Each is called with the converted arguments, and its name begins with `c_`.
module Foreign

using Base: Ptr, allocate, length_before_zero, put_text_at!, reallocate, deallocate, text_at

include("c/memory.jl")
include("c/gmp.jl")
include("c/gamma.jl")
include("c/erf.jl")
include("c/libm.jl")
include("c/bessel.jl")
include("c/faddeeva.jl")
include("c/distributions.jl")
include("c/mpfr.jl")

end

for name in names(Foreign; all = true)
    startswith(String(name), "c_") && @eval const $(Symbol("C ", String(name)[3:end])) = Foreign.$name
end

Core.eval(Libc, quote
    malloc(size::Integer) = Base.allocate(size)
    calloc(count::Integer, size::Integer) = Base.allocate(count * size)
    realloc(p::Ptr, size::Integer) = Base.reallocate(p, size)
    free(p::Ptr) = Base.deallocate(p)
    free(text::Cstring) = Base.deallocate(pointer(text))
    memcpy(to::Ptr, from::Ptr, count::Integer) = Base.Foreign.c_memmove(to, from, count)
    memmove(to::Ptr, from::Ptr, count::Integer) = Base.Foreign.c_memmove(to, from, count)
    memset(to::Ptr, byte, count::Integer) = Base.Foreign.c_memset(to, byte, count)
    memcmp(a::Ptr, b::Ptr, count::Integer) = Cint(Base.Foreign.c_memcmp(a, b, count))
end)
Core.eval(Base, :(import .Libc: memcpy, memmove, memset, memcmp))
Core.eval(Core, :(import Base: Ptr, Memory, MemoryRef))
