# Using JavaScript's objects and functions from Julia.

struct JSValue <: Function
    raw::Raw
    # The object that it was read from, which is `this` when it is called.
    receiver::Raw
    # A constant cannot hold a JavaScript object, so the global one is marked instead.
    is_global::Bool
    JSValue(v::Js, receiver::Js = undefined()) = new(v.raw, receiver.raw, false)
    global global_value() = new(Raw(), Raw(), true)
end

const globalThis = global_value()

undefined() = Js(host_pure(:undefinedValue, Raw))
held(v::JSValue) = getfield(v, :is_global) ? Js(host_call(:globalObject, Raw)) : Js(getfield(v, :raw))

# What JavaScript threw. It is mutable for its identity, by which the original is found again.
mutable struct JSError <: Exception
    value::JSValue
end

Base.showerror(io::IO, e::JSError) = print(io, "JSError: ", e.value)

@noinline function throw_foreign(thrown::Js)
    exception = JSError(JSValue(thrown))
    host_call(:noteForeignError, Nothing, exception, thrown.raw)
    throw(exception)
end

checked(v::Js) = host_call(:foreignFailed, Bool) ? throw_foreign(v) : v

# Primitives become Julia's own values, and all else stays JavaScript's.
function received(v::Js, receiver::Js = undefined())
    fits(Nothing, v) && return nothing
    fits(Bool, v) && return incoming(Bool, v)
    misfit(Int, v) == 0 && return incoming(Int, v)
    is(v, "number") && return incoming(Float64, v)
    is(v, "string") ? incoming(String, v) : JSValue(v, receiver)
end

read_property(target::Js, key) = checked(Js(host_call(:readProperty, Raw, target.raw, outgoing(key).raw)))

Base.getindex(v::JSValue, key) = received(read_property(held(v), key), held(v))
Base.getproperty(v::JSValue, name::Symbol) = v[name]

function Base.setindex!(v::JSValue, value, key)
    checked(Js(host_call(:writeProperty, Raw, held(v).raw, outgoing(key).raw, outgoing(value).raw)))
    v
end

Base.setproperty!(v::JSValue, name::Symbol, value) = (v[name] = value; value)
Base.haskey(v::JSValue, key) = incoming(Bool, checked(Js(host_call(:holdsProperty, Raw, held(v).raw, outgoing(key).raw))))
Base.hasproperty(v::JSValue, name::Symbol) = haskey(v, name)

# Keywords go last, as one object.
argument_list(args::Tuple, options) = isempty(options) ? outgoing(args) : outgoing((args..., values(options)))

call(callee::Js, receiver::Js, args::Js) = checked(Js(host_call(:callFunction, Raw, callee.raw, receiver.raw, args.raw)))

(v::JSValue)(args...; options...) = received(call(held(v), Js(getfield(v, :receiver)), argument_list(args, options)))

function jsnew(class::JSValue, args...; options...)
    JSValue(checked(Js(host_call(:callConstructor, Raw, held(class).raw, argument_list(args, options).raw))))
end

@inline jsimport(specifier::String) = JSValue(checked(Js(Core.host_import(Raw, specifier))))

Base.length(v::JSValue) = (haskey(v, :length) ? v.length : v.size)::Int
Base.IteratorSize(::Type{JSValue}) = Base.SizeUnknown()

function Base.iterate(v::JSValue, iterator::Js = checked(Js(host_call(:startIterating, Raw, held(v).raw))))
    step = call(read_property(iterator, "next"), iterator, outgoing(()))
    received(read_property(step, "done")) === true ? nothing : (received(read_property(step, "value")), iterator)
end

Base.:(==)(a::JSValue, b::JSValue) = host_pure(:isSameValue, Bool, held(a).raw, held(b).raw)
Base.hash(::JSValue, seed::UInt) = hash(:JSValue, seed)

described(v::Js) = host_call(:textIn, String, host_call(:describeForeign, Raw, v.raw))

Base.print(io::IO, v::JSValue) = print(io, incoming(String, checked(Js(host_call(:foreignText, Raw, held(v).raw)))))
Base.show(io::IO, v::JSValue) = print(io, "JSValue(", described(held(v)), ")")
Base.show(io::IO, ::MIME"text/plain", v::JSValue) = show(io, v)

# `T(v)` converts as an exported method's argument would be.
function Base.convert(::Type{T}, v::JSValue) where {T}
    v isa T && return v
    fits(T, held(v)) || throw(ArgumentError("cannot convert the JavaScript value $(described(held(v))) to $T"))
    incoming(T, held(v))
end

function Base.fetch(promise::JSValue)
    outcome = host_call(:wakeWhenSettled, Raw, Base.current_task().coroutine, held(promise).raw)
    try
        Base.pause()
    finally
        host_call(:outcomeValue, Raw, outcome)
    end
    received(checked(Js(host_call(:outcomeValue, Raw, outcome))))
end

Base.wait(promise::JSValue) = (fetch(promise); nothing)

# A JavaScript function that was passed to an export. Unlike a `JSValue`'s, its results are converted.
struct Callback <: Function
    callee::Js
end

function (f::Callback)(args...)
    result = call(f.callee, undefined(), outgoing(args))
    # JavaScript has one kind of number, and a function of floats is taken to give a float.
    has_float = tuple_fold((found, arg) -> found | (arg isa Union{AbstractFloat,AbstractArray{<:AbstractFloat}}), false, args)
    is(result, "number") && return has_float || misfit(Int, result) != 0 ? incoming(Float64, result) : incoming(Int, result)
    is_wrapper(result) && return unwrapped(result)
    misfit(Vector{Float64}, result) < 3 ? incoming(Vector{Float64}, result) : received(result)
end
