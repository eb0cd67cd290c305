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
inds2string(ranges::Tuple) = joined_text(axis -> axis isa Union{OwnAxis,UnitRange} ? bounds_text(axis) : string(axis), ranges, "×")

showindices(io::IO, indices...) = foreach(index -> print(io, ", ", index isa Slice ? ":" : index), indices)

# Names that packages reach through the other of two modules.
Core.eval(Broadcast, :(import Base: unalias, mightalias, tail, OneTo))
const product = Iterators.product

Core.eval(Broadcast, :(const _bcs1 = Base.common_axis))

# The element of an operand that belongs to the position `at` of a broadcast.
@inline function Broadcast._broadcast_getindex(x, at::Union{Integer,CartesianIndex})
    x isa Union{Number,AbstractChar,Ref} && return x[]
    index = CartesianIndex(at).I
    x isa Tuple && return x[nfields(x) === 1 ? 1 : index[1]]
    return x[tuple_build(d -> length(axes(x, d)) == 1 ? first(axes(x, d)) : index[d], ndims(x))...]
end

Broadcast.throwdm(destination::Tuple, source::Tuple) = throw_unfit_destination(destination, source)

# A package may add kinds of index with a method for any mixture of them and of these, which must then stay with Base.
@inline to_indices(a, given::Tuple{Vararg{Union{Integer,CartesianIndex}}}) =
    given isa Dims ? given : to_indices(a, axes(a), given)

# Where `getindex` and `setindex!` end, once the indices are checked.
_getindex(::IndexStyle, a::AbstractArray, indices...) = gather(a, indices)
_setindex!(::IndexStyle, a::AbstractArray, x, indices...) = scatter!(a, x, indices)

# A package whose own kind of index can only be walked makes a vector of it here.
ensure_indexable(::Tuple{}) = ()
ensure_indexable(indices::Tuple) = (first(indices), ensure_indexable(tail(indices))...)

_reshape(a::AbstractArray, dims::Dims) = reshape(a, dims)
_typed_vcat(::Type{T}, parts) where {T} = typed_vcat(T, parts...)
_typed_hcat(::Type{T}, parts) where {T} = typed_hcat(T, parts...)

reducedim_initarray(a::AbstractArray, dims, init, ::Type{T} = typeof(init)) where {T} =
    fill!(similar(a, T, reduced_indices(a, dims)), init)

# Whether an axis `b` can be broadcast to `a`.
Broadcast._bcsm(a, b) = length(b) == 1 || a == b

# Prints one row of a table, whose `alignments` give the width of each column to either side of its point.
function print_matrix_row(io::IO, table::AbstractVecOrMat, alignments::Vector, i::Integer, columns, between::AbstractString)
    for (k, j) in enumerate(first(columns, length(alignments)))
        left, right = alignment(io, table[i, j])
        print(io, k > 1 ? between : "", " "^(alignments[k][1] - left))
        show(io, MIME"text/plain"(), table[i, j])
        j == lastindex(table, 2) || print(io, " "^(alignments[k][2] - right))
    end
end

# The first index of an axis, as an axis.
_firstslice(axis) = reduced_index(axis)

# The position of a linear index within `dims`, and the other way round.
_ind2sub(dims::Union{Tuple,AbstractArray}, i::Integer) = position_after(axes_of_shape(dims), Int(i) - 1)
_sub2ind(dims::Union{Tuple,AbstractArray}, at::Integer...) = 1 + linear_offset(axes_of_shape(dims), tuple_map(Int, at))
axes_of_shape(dims) = dims isa Tuple ? tuple_map(as_axis, dims) : axes(dims)

ReshapedArray(a::AbstractArray{T}, dims::Dims{N}, ::Tuple) where {T,N} = Core.new(ReshapedArray{T,N,typeof(a),Tuple{}}, a, dims)

# An index of a reshaped array's parent.
struct ReshapedIndex{T}
    parentindex::T
end

getindex(a::ReshapedArray, index::ReshapedIndex) = a.parent[index.parentindex]
setindex!(a::ReshapedArray, x, index::ReshapedIndex) = setindex!(a, x, LinearIndices(a.parent)[index.parentindex])

const Stateful = Iterators.Stateful

const NonReshapedReinterpretArray = ReinterpretArray{T,N,S,A,false} where {T,N,S,A}
const ReshapedReinterpretArray = ReinterpretArray{T,N,S,A,true} where {T,N,S,A}
const ReshapedUnitRange = ReshapedArray{T,N,A,Tuple{}} where {T,N,A<:AbstractUnitRange}

iscontiguous(::Union{A,Type{A}}) where {A<:SubArray} = A <: FastContiguousSubArray
to_dim(length::Union{Integer,OneTo}) = length isa OneTo ? last(length) : length
_array_for(::Type{T}, itr, size::IteratorSize) where {T} = size isa HasShape ? similar(Array{T}, axes(itr)) : Vector{T}(undef, size isa HasLength ? length(itr) : 0)
_reshape_uncolon(a::AbstractArray, dims::Tuple) = size(reshape(1:length(a), dims))
_maybe_reshape(::IndexStyle, a::AbstractArray, indices...) = a
_unsafe_getindex(::IndexStyle, a::AbstractArray, indices...) = gather(a, indices)
_unsafe_getindex!(result::AbstractArray, a::AbstractArray, indices...) = copyto!(result, view(a, indices...))
_to_linear_index(a::AbstractArray, at::Integer...) = LinearIndices(a)[at...]
reducedim_init(f, op, a::AbstractArray, dims) = reducedim_initarray(a, dims, reduce_empty(op, mapped_type(f, eltype(a))))

# The strides of a view, given those of its parent.
function substrides(gaps::Tuple, indices::Tuple)
    isempty(indices) && return ()
    rest = substrides(length(gaps) > 1 ? tail(gaps) : gaps, tail(indices))
    return first(indices) isa Integer ? rest : (first(gaps) * step(first(indices)), rest...)
end

# These leave the new elements unset.
_growend!(v::Vector, count::Integer) = (resize!(v, length(v) + count); nothing)
_growbeg!(v::Vector, count::Integer) = (array_shift!(v, -Int(count)); nothing)
_deleteend!(v::Vector, count::Integer) = (resize!(v, length(v) - count); nothing)
_deletebeg!(v::Vector, count::Integer) = _deleteat!(v, 1, count)
_deleteat!(v::Vector, at::Integer, count::Integer) = (deleteat!(v, at:at+count-1); nothing)

function _growat!(v::Vector, at::Integer, count::Integer)
    1 <= at <= length(v) + 1 || throw_boundserror(v, at)
    moved = length(v) - at + 1
    resize!(v, length(v) + count)
    array_copy!(v, Int(at + count), v, Int(at), Int(moved))
    return nothing
end

# An operand of a broadcast that knows which of its dimensions to walk, and where to stay in the others.
Core.eval(Broadcast, quote
    struct Extruded{T,K,D}
        x::T
        keeps::K
        defaults::D
    end

    extrude(x) = x
    extrude(a::AbstractArray) = Extruded(a, newindexer(a)...)
    newindexer(x) = (map(axis -> length(axis) != 1, axes(x)), map(first, axes(x)))
    newindex(at::CartesianIndex, keeps::Tuple, defaults::Tuple) = CartesianIndex(newindex(at.I, keeps, defaults))
    newindex(i::Integer, keeps::Tuple, defaults::Tuple) = newindex(CartesianIndex(i), keeps, defaults)
    newindex(at::Tuple, keeps::Tuple, defaults::Tuple) = ntuple(d -> keeps[d] ? at[d] : defaults[d], length(keeps))
    newindex(x, at::Union{Integer,CartesianIndex}) = newindex(at, newindexer(x)...)
    isflat(bc::Broadcasted) = !any(x -> x isa Broadcasted, bc.args)
    preprocess_args(destination, args::Tuple) = map(x -> preprocess(destination, x), args)
end)

axes(operand::Broadcast.Extruded) = axes(operand.x)
ndims(::Type{<:Broadcast.Extruded{T}}) where {T} = ndims(T)
broadcastable(operand::Broadcast.Extruded) = operand
BroadcastStyle(::Type{<:Broadcast.Extruded{T}}) where {T} = BroadcastStyle(T)
lane(operand::Broadcast.Extruded) = lane(operand.x)

@inline Broadcast._broadcast_getindex(operand::Broadcast.Extruded, at::Union{Integer,CartesianIndex}) =
    operand.x[Broadcast.newindex(at, operand.keeps, operand.defaults)]

module IteratorsMD
import Base: CartesianIndex, CartesianIndices
split(items::Tuple, ::Val{N}) where {N} = (ntuple(i -> items[i], Val(N)), ntuple(i -> items[N+i], Val(length(items) - N)))
split(index::CartesianIndex, count::Val) = map(CartesianIndex, split(index.I, count))
split(region::CartesianIndices, count::Val) = map(CartesianIndices, split(region.indices, count))
end

# An array on the same elements.
wrap(::Type{Array}, m::Memory, dims::Union{Integer,Dims} = length(m)) = unsafe_wrap(Array, pointer(m), dims)
wrap(::Type{Array}, ref::MemoryRef, dims::Union{Integer,Dims}) = unsafe_wrap(Array, pointer(ref), dims)
wrap(::Type{Array}, bytes::BufferBytes, dims::Union{Integer,Dims} = length(bytes)) = unsafe_wrap(Array, pointer(bytes), dims)

findnextnot(b::BitArray, start::Integer) = findnext(!, b, start)
findprevnot(b::BitArray, start::Integer) = findprev(!, b, start)
findfirstnot(b::BitArray) = findnextnot(b, 1)
findlastnot(b::BitArray) = findprevnot(b, length(b))
