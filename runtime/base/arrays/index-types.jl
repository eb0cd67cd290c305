# The kinds of index that are neither numbers, ranges nor plain arrays.

export CartesianIndex, CartesianIndices, LinearIndices

const DimOrInd = Union{Integer,AbstractUnitRange}
const Indices = NTuple{N,AbstractUnitRange} where {N}

abstract type AbstractCartesianIndex{N} end

struct CartesianIndex{N} <: AbstractCartesianIndex{N}
    I::NTuple{N,Int}
    CartesianIndex{N}(at::NTuple{N,Integer}) where {N} = new{N}(at isa Dims ? at : tuple_map(Int, at))
end

struct CartesianIndices{N,R<:NTuple{N,OrdinalRange{Int,Int}}} <: AbstractArray{CartesianIndex{N},N}
    indices::R
    CartesianIndices{N,R}(indices::Tuple) where {N,R} = new{N,R}(indices)
end

struct LinearIndices{N,R<:NTuple{N,AbstractUnitRange{Int}}} <: AbstractArray{Int,N}
    indices::R
    LinearIndices{N,R}(indices::Tuple) where {N,R} = new{N,R}(indices)
end

# What `:` becomes: a whole axis. Like the next, it is its own axis, so that indexing with it keeps an offset.
struct Slice{T<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::T
end

struct IdentityUnitRange{T<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::T
end

# What a mask becomes: the positions at which it is true.
struct LogicalIndex{T,A<:AbstractArray{Bool}} <: AbstractArray{T,1}
    mask::A
    positions::Vector{T}
end
