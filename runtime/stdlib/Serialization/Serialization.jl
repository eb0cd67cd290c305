# Writes values in Julia's own binary format, and reads them back. Types and functions are written by name, never as code.
module Serialization

import Dates

export AbstractSerializer, Serializer, deserialize, serialize

abstract type AbstractSerializer end

mutable struct Serializer{I<:IO} <: AbstractSerializer
    io::I
    # Each mutable object, type and long name takes the next number, by which later mentions refer to it.
    counter::Int
    # From the object to its number when writing, and the other way when reading.
    table::IdDict{Any,Any}
    pending_refs::Vector{Int}
    Serializer{I}(io::I) where {I<:IO} = new{I}(io, 0, IdDict{Any,Any}(), Int[])
end

Serializer(io::IO) = Serializer{typeof(io)}(io)

include("tags.jl")
include("names.jl")
include("writing.jl")
include("reading.jl")
include("containers.jl")

function serialize(io::IO, x)
    s = Serializer(io)
    writeheader(s)
    serialize(s, x)
    return nothing
end

serialize(path::AbstractString, x) = open(io -> serialize(io, x), path, "w")
deserialize(io::IO) = deserialize(Serializer(io))
deserialize(path::AbstractString) = open(deserialize, path)

end
