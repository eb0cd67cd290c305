# `SubArray`: a part of an array, on the same memory.

export SubArray, view, parentindices, selectdim

const RangeIndex = Union{Int,AbstractRange{Int}}

# `L` says that the elements lie evenly spaced in the parent. If there are several dimensions too, element `i` is the
# parent's `offset1 + stride1 * i`.
struct SubArray{T,N,P,I,L} <: AbstractArray{T,N}
    parent::P
    indices::I
    offset1::Int
    stride1::Int
end

@inline function SubArray(a::AbstractArray{T}, indices::Tuple) where {T}
    N = nfields(selection_axes(indices))
    L = IndexStyle(a) isa IndexLinear && is_evenly_spaced(indices)
    stride = L && N > 1 ? leading_stride(size(a), indices) : 0
    offset = L && N > 1 ? firstindex(a) + linear_offset(axes(a), tuple_map(first, indices)) - stride : 0
    return Core.new(SubArray{T,N,typeof(a),typeof(indices),L}, a, indices, offset, stride)
end

function is_evenly_spaced(indices::Tuple)
    nfields(indices) === 0 && return true
    index = getfield(indices, 1)
    index isa Int && return is_evenly_spaced(tail(indices))
    return index isa Slice ? is_unbroken(indices) : index isa AbstractRange && tail(indices) isa Dims
end

function is_unbroken(indices::Tuple)
    nfields(indices) === 0 && return true
    index = getfield(indices, 1)
    index isa Slice && return is_unbroken(tail(indices))
    return index isa Union{Int,AbstractUnitRange} && tail(indices) isa Dims
end

function leading_stride(dims::Tuple, indices::Tuple)
    nfields(dims) > 0 && getfield(indices, 1) isa Int || return 1
    return getfield(dims, 1) * leading_stride(tail(dims), tail(indices))
end

@propagate_inbounds function view(a::AbstractArray, given...)
    indices = checked_indices(a, given)
    # Writing through the view must not change its own indices.
    return unchecked_view(a, indices isa Tuple{Vararg{RangeIndex}} ? indices : tuple_map(index -> unalias(a, index), indices))
end

@inline unchecked_view(a::AbstractArray, indices::Tuple) = SubArray(a, indices)

@inline function unchecked_view(v::SubArray{<:Any,N}, indices::Tuple) where {N}
    composes = nfields(indices) === N && indices isa Tuple{Vararg{Union{Int,AbstractArray{<:Integer}}}}
    return composes ? unchecked_view(v.parent, reindex(v.indices, indices)) : SubArray(v, indices)
end

# A range cannot be written to, so a part of one is just another range.
unchecked_view(r::AbstractRange, indices::Tuple{AbstractRange}) = indices[1] isa Slice ? r : r[indices[1]]

unchecked_view(region::CartesianIndices{N}, indices::Tuple) where {N} =
    indices isa NTuple{N,OrdinalRange{Int,Int}} ? region[indices...] : SubArray(region, indices)

# The parent's indices for the view's `at`.
@inline function reindex(indices::Tuple, at::Tuple)
    nfields(indices) === 0 && return ()
    index = getfield(indices, 1)
    index isa Int && return (index, reindex(tail(indices), at)...)
    index isa AbstractVector && return (index_at(index, getfield(at, 1)), reindex(tail(indices), tail(at))...)
    rank = Val{ndims(index)}()
    return (index[take_axes(at, rank)...], reindex(tail(indices), drop_axes(at, rank))...)
end

parent(v::SubArray) = v.parent
parentindices(v::SubArray) = v.indices
parentindices(a::AbstractArray) = tuple_map(oneto, size(a))
axes(v::SubArray) = selection_axes(v.indices)
size(v::SubArray) = tuple_map(length, axes(v))
sizeof(v::SubArray) = length(v) * aligned_sizeof(eltype(v))
IndexStyle(::Type{<:SubArray{<:Any,<:Any,<:Any,<:Any,L}}) where {L} = L ? IndexLinear() : IndexCartesian()
similar(v::SubArray, ::Type{T}, dims::Dims) where {T} = similar(v.parent, T, dims)
copy(v::SubArray{<:Any,N}) where {N} = N === 0 ? copymutable(v) : v.parent[v.indices...]

@inline function parent_position(v::SubArray{<:Any,N,<:Any,<:Any,L}, at::Dims) where {N,L}
    L && N > 1 && nfields(at) === 1 && return (v.offset1 + v.stride1 * getfield(at, 1),)
    return reindex(v.indices, full_position(v, at))
end

@inline function getindex(v::SubArray, at::Int...)
    @boundscheck check_element(v, at)
    return @inbounds v.parent[parent_position(v, at)...]
end

@inline function setindex!(v::SubArray, x, at::Int...)
    @boundscheck check_element(v, at)
    @inbounds v.parent[parent_position(v, at)...] = x
    return v
end

is_set(v::SubArray, at::Dims) = isassigned(v.parent, parent_position(v, at)...)

function lane(v::SubArray)
    v.parent isa Array && v.indices isa Tuple{Vararg{RangeIndex}} || return indexed_lane(v)
    return strided_lane(v.parent, linear_position(v.parent, tuple_map(first, v.indices)), strides(v), size(v))
end

is_library_array(v::SubArray) = is_library_array(v.parent)
storage_of(v::SubArray) = storage_of(v.parent)

function mightalias(a::SubArray, b::SubArray)
    same_storage(storage_of(a), storage_of(b)) || return false
    return !(a.parent === b.parent && nfields(a.indices) === nfields(b.indices) && are_apart(a.indices, b.indices))
end

# Whether two views plainly have no index in common along some dimension.
function are_apart(a::Tuple, b::Tuple)
    a isa Tuple{RangeIndex,Vararg} && b isa Tuple{RangeIndex,Vararg} || return false
    (low, high), (from, to) = minmax(first(a[1]), last(a[1])), minmax(first(b[1]), last(b[1]))
    return high < from || to < low || are_apart(tail(a), tail(b))
end

# Where its indices allow, the copy has a parent that holds no more than the view's own elements.
@noinline function unaliascopy(v::SubArray)
    a = v.parent
    compact = v.indices isa Tuple{Vararg{Union{Int,Slice,OneTo{Int},UnitRange{Int},StepRange{Int,Int}}}}
    if a isa Array && compact && nfields(v.indices) === ndims(a)
        fresh = SubArray(array_new(typeof(a), tuple_map(length, v.indices)...), tuple_map(from_one, v.indices))
        return fill_from_lanes!(fresh, v)
    end
    return Core.new(typeof(v), unaliascopy(a), v.indices, v.offset1, v.stride1)
end

from_one(index) =
    index isa Int ? 1 : index isa UnitRange ? (1:length(index)) : index isa StepRange ? (1:1:length(index)) : index

# `f(Val(d))` for a `d` from 1 to `N`. Its type is one of a few that inference knows, even where `d` is no constant.
@inline with_dimension(f, d::Int, ::Val{N}) where {N} =
    N <= 1 || d == N ? f(Val{N}()) : with_dimension(f, d, Val{N - 1}())

whole_axis(_) = Colon()

# An index for each of `N` dimensions: `index` for the `D`th, and `:` for the rest.
only_along(index, ::Val{D}, ::Val{N}) where {D,N} =
    (tuple_build(whole_axis, D - 1)..., index, tuple_build(whole_axis, N - D)...)

check_dimension(d::Integer) = d >= 1 ? Int(d) : throw_argument("dimension must be ≥ 1, got " * text_of(d))

@inline function selectdim(a::AbstractArray{<:Any,N}, d::Integer, index) where {N}
    if check_dimension(d) > N
        index == 1 || throw_boundserror(a, (tuple_build(whole_axis, N)..., index))
        return view(a, tuple_build(whole_axis, N)...)
    end
    return with_dimension(D -> view(a, only_along(index, D, Val{ndims(a)}())...), Int(d), Val{N}())
end

# What `x[indices...]` is on the left of `.=`, and within `@views`.
@propagate_inbounds maybeview(x, indices...) = x[indices...]
@propagate_inbounds maybeview(a::AbstractArray, indices...) =
    indices isa Tuple{Vararg{Union{Number,CartesianIndex}}} ? a[indices...] : view(a, indices...)
@propagate_inbounds dotview(x, indices...) = maybeview(x, indices...)
