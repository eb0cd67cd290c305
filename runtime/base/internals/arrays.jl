# What packages build their own arrays with.

# Lets go of an element, which is then `#undef`. Plain data stays as it is.
function _unsetindex!(a::Array{T}, i::Int) where {T}
    @boundscheck checkbounds(a, i)
    isbitstype(T) || isbitsunion(T) || host_call(:unsetElement, Nothing, a, i)
    return a
end
_unsetindex!(m::Memory, i::Int) = (_unsetindex!(m.items, i); m)

unsafe_getindex(a::AbstractArray, indices...) = @inbounds a[indices...]
unsafe_setindex!(a::AbstractArray, x, indices...) = @inbounds setindex!(a, x, indices...)
unsafe_view(a::AbstractArray, indices...) = unchecked_view(a, indices)
unsafe_indices(a) = axes(a)
unsafe_length(r) = length(r)

findnextnot(bits::AbstractArray{Bool}, start::Integer) = findnext(!, bits, start)
findprevnot(bits::AbstractArray{Bool}, start::Integer) = findprev(!, bits, start)

# One `true` for each dimension of what the indices select, and those dimensions.
index_dimsum(indices...) = tuple_map(_ -> true, selection_axes(indices))
index_shape(indices...) = selection_axes(indices)

dims2string(dims) = dims_text(Tuple(dims))
inds2string(ranges::Tuple) = joined_text(axis -> axis isa OwnAxis ? bounds_text(axis) : string(axis), ranges, "×")

showindices(io::IO, indices...) = foreach(index -> print(io, ", ", index isa Slice ? ":" : index), indices)

# Names that packages reach through the other of two modules.
Core.eval(Broadcast, :(import Base: unalias, mightalias, tail, OneTo))
const product = Iterators.product

Broadcast._broadcast_getindex(x::Union{Number,AbstractChar,Ref}, at) = x[]
Broadcast._broadcast_getindex(t::Tuple, at) = t[nfields(t) === 1 ? 1 : at[1]]

function Broadcast._broadcast_getindex(x, at::Union{Integer,CartesianIndex})
    index = CartesianIndex(at).I
    return x[tuple_build(d -> length(axes(x, d)) == 1 ? first(axes(x, d)) : index[d], ndims(x))...]
end

Broadcast.throwdm(destination::Tuple, source::Tuple) = throw_unfit_destination(destination, source)
