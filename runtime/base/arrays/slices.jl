# An array as a collection of its rows, columns or other slices.

export AbstractSlices, Slices, RowSlices, ColumnSlices, eachrow, eachcol, eachslice, mapslices, sortslices

abstract type AbstractSlices{T,N} <: AbstractArray{T,N} end

# For each dimension of the parent, `slicemap` has `:`, or which of the slices' own indices goes there.
struct Slices{P,SM,AX,S,N} <: AbstractSlices{S,N}
    parent::P
    slicemap::SM
    axes::AX
end

const RowSlices = Slices{P,Tuple{Int,Colon},AX,S,1} where {P<:AbstractMatrix,AX,S<:AbstractVector}
const ColumnSlices = Slices{P,Tuple{Colon,Int},AX,S,1} where {P<:AbstractMatrix,AX,S<:AbstractVector}

@inline slice_at(a::AbstractArray, slicemap::Tuple, at::Dims) =
    @inbounds view(a, tuple_map(d -> d isa Colon ? d : getfield(at, d), slicemap)...)

function Slices(a::AbstractArray, slicemap::Tuple, ranges::Tuple)
    S = return_type(slice_at, Tuple{typeof(a),typeof(slicemap),Dims{nfields(ranges)}})
    # Where the types come to be only as the program runs, inference has not seen them.
    known = isconcretetype(S) ? S : typeof(slice_at(a, slicemap, tuple_map(first, ranges)))
    return Core.new(Slices{typeof(a),typeof(slicemap),typeof(ranges),known,nfields(ranges)}, a, slicemap, ranges)
end

parent(slices::Slices) = slices.parent
axes(slices::Slices) = slices.axes
size(slices::Slices) = tuple_map(length, slices.axes)
storage_of(slices::Slices) = storage_of(slices.parent)
unaliascopy(slices::Slices) = Core.new(typeof(slices), unaliascopy(slices.parent), slices.slicemap, slices.axes)
is_set(::Slices, ::Dims) = true

@inline function getindex(slices::Slices, at::Int...)
    @boundscheck check_element(slices, at)
    return slice_at(slices.parent, slices.slicemap, full_position(slices, at))
end

setindex!(slices::Slices, x, at::Int...) = (slices[at...][:] = x; slices)

eachrow(a::AbstractMatrix) = Slices(a, (1, :), (axes(a, 1),))
eachcol(a::AbstractMatrix) = Slices(a, (:, 1), (axes(a, 2),))
eachrow(v::AbstractVector) = eachrow(reshape(v, length(v), 1))
eachcol(v::AbstractVector) = eachcol(reshape(v, length(v), 1))

@inline function eachslice(a::AbstractArray{<:Any,N}; dims, drop::Bool = true) where {N}
    for_all_dims(d -> d <= N || throw_mismatch("A doesn't have " * text_of(d) * " dimensions"), dims)
    if dims isa Integer
        place, ranges = drop ? (1, (axes(a, dims),)) : (Int(dims), kept_axes(a, dims))
        return with_dimension(D -> Slices(a, only_along(place, D, Val{ndims(a)}()), ranges), Int(dims), Val{N}())
    end
    allunique(dims) || throw_argument("dimensions " * repr(dims) * " are not unique")
    drop || return Slices(a, tuple_build(d -> d in dims ? d : Colon(), N), kept_axes(a, dims))
    return Slices(a, tuple_build(d -> something(findfirst(==(d), dims), Colon()), N), tuple_map(d -> axes(a, d), dims))
end

for_all_dims(check, dims) = foreach(d -> check(check_dimension(d)), dims)

# The axes of `a` along `dims`, with just their first index along the others.
kept_axes(a::AbstractArray{<:Any,N}, dims) where {N} =
    tuple_build(d -> d in dims ? axes(a, d) : reduced_index(axes(a, d)), N)

function mapslices(f, a::AbstractArray{<:Any,N}; dims) where {N}
    isempty(dims) && return map(f, a)
    for_all_dims(d -> d <= N || throw_argument("mapslices does not accept dimensions > ndims(A) = " * text_of(N) * ", got " * text_of(d)), dims)
    along = Int[d for d in 1:N if d in dims]
    # The rank of the slices is known from the type of `dims`, or else is one of a few.
    dims isa Union{Integer,Tuple} && return map_slices_of_rank(f, a, along, Val{length(dims)}())
    return with_dimension(rank -> map_slices_of_rank(f, a, along, rank), length(along), Val{N}())
end

function map_slices_of_rank(f, a::AbstractArray, along::Vector{Int}, ::Val{M}) where {M}
    shape = tuple_build(k -> k <= length(along) ? size(a, along[k]) : 1, M)
    apply(at) = f(copyto!(similar(a, shape), view(a, slice_ranges(a, along, at)...)))
    outer = reduced_indices(a, along)
    isempty(CartesianIndices(outer)) && return similar(a, outer)
    joined = join_slices(a, collect_plain(apply(index.I) for index in CartesianIndices(outer)), along)
    is_plain_shape(axes(a)) && return joined
    # A dimension that has kept its length keeps its axis.
    ranges = tuple_build(d -> size(joined, d) == size(a, d) ? UnitRange(axes(a, d)) : (1:size(joined, d)), ndims(a))
    return copyto!(similar(joined, ranges), joined)
end

# The dimensions of each part, in order, go to those of the result that `along` lists.
function join_slices(a::AbstractArray{<:Any,N}, parts::Array, along::Vector{Int}) where {N}
    leading = first(parts)
    extent(d) = d in along ? block_size(leading, count(<=(d), along)) : 1
    shape = tuple_build(extent, N)
    result = similar(a, block_eltype(leading), map(*, shape, size(parts)))
    for index in CartesianIndices(parts)
        items = block_items(parts[index])
        length(items) == element_count(shape) ||
            throw_mismatch("mapslices cannot assign a result of " * text_of(length(items)) *
                           " elements to a slice of size " * size_text(shape))
        copyto!(view(result, map((i, n) -> i:i+n-1, index.I, shape)...), items)
    end
    return result
end

function sortslices(a::AbstractArray{<:Any,N}; dims, options...) where {N}
    outer = tuple_map(d -> axes(a, d), (dims...,))
    spot(index) = tuple_build(d -> d in dims ? (i = index[findfirst(==(d), (dims...,))]; i:i) :
                              UnitRange(axes(a, d)), ndims(a))
    spots = vec(collect_plain(spot(index) for index in CartesianIndices(outer)))
    shape = tuple_build(k -> size(a, Int[d for d in 1:N if !(d in dims)][k]), N - length(dims))
    slices = [reshape(a[ranges...], shape) for ranges in spots]
    result = similar(a)
    for (to, from) in enumerate(sortperm(slices; options...))
        copyto!(view(result, spots[to]...), slices[from])
    end
    return result
end
