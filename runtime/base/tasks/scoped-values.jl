# Values that hold for the length of a call, and in the tasks that it starts.
module ScopedValues

export ScopedValue, with, @with

mutable struct ScopedValue{T}
    const default::Union{Nothing,Some{T}}
    ScopedValue{T}() where {T} = new{T}(nothing)
    ScopedValue{T}(value) where {T} = new{T}(Some{T}(value))
end

ScopedValue(value::T) where {T} = ScopedValue{T}(value)

struct Scope
    key::Any
    value::Any
    outer::Union{Nothing,Scope}
end

function get(scoped::ScopedValue{T}) where {T}
    scope = current_task().scope::Union{Nothing,Scope}
    while scope !== nothing
        scope.key === scoped && return scope.value::Some{T}
        scope = scope.outer
    end
    scoped.default
end

Base.eltype(::Type{ScopedValue{T}}) where {T} = T
Base.isassigned(scoped::ScopedValue) = get(scoped) !== nothing

function Base.getindex(scoped::ScopedValue)
    found = get(scoped)
    found === nothing ? throw(KeyError(scoped)) : found.value
end

function Base.show(io::IO, scoped::ScopedValue{T}) where {T}
    print(io, ScopedValue, "{", T, "}(")
    isassigned(scoped) ? show(io, scoped[]) : print(io, "undefined")
    print(io, ")")
end

extend(outer, (scoped, value)::Pair{ScopedValue{T}}) where {T} = Scope(scoped, Some{T}(value), outer)

function with(f, settings::Pair{<:ScopedValue}...)
    task = current_task()
    outer = task.scope::Union{Nothing,Scope}
    task.scope = Core.tuple_fold(extend, outer, settings)
    try
        f()
    finally
        task.scope = outer
    end
end

macro with(arguments...)
    :(with(() -> $(esc(arguments[end])), $(map(esc, arguments[1:end-1])...)))
end

end
