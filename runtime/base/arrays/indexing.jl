# Turns any indices into those of the one `getindex` and `setindex!` that an array type defines.

export getindex, setindex!, checkbounds, checkindex, isassigned, to_indices, get

const RangeOrColon = Union{OrdinalRange{Int,Int},Colon}

# How many of an array's dimensions an index stands for.
index_rank(index) = 1
index_rank(::Union{CartesianIndex{N},AbstractArray{CartesianIndex{N}}}) where {N} = N
index_rank(mask::AbstractArray{Bool}) = ndims(mask)

axes_after(ranges::Tuple, index) = drop_axes(ranges, Val{index_rank(index)}())
drop_axes(ranges::Tuple, ::Val{N}) where {N} = N === 0 ? ranges : drop_axes(later_axes(ranges), Val{N - 1}())
take_axes(ranges::Tuple, ::Val{N}) where {N} =
    N === 0 ? () : (first_axis(ranges), take_axes(later_axes(ranges), Val{N - 1}())...)

@inline function to_indices(a, given::Tuple)
    given isa Dims && return given
    nfields(given) === 1 || return to_indices(a, axes(a), given)
    index = getfield(given, 1)
    index isa AbstractArray{Bool} && return (LogicalIndex(index, true_positions(index)),)
    return to_indices(a, index isa Colon ? (linear_axis(a),) : axes(a), given)
end

@inline function to_indices(a, ranges, given::Tuple)
    nfields(given) === 0 && return ()
    index = getfield(given, 1)
    rest = to_indices(a, axes_after(ranges, index), tail(given))
    index isa Colon && return (Slice(first_axis(ranges)), rest...)
    index isa CartesianIndex && return (index.I..., rest...)
    index isa CartesianIndices && ndims(index) > 0 && return (index.indices..., rest...)
    return (to_index(a, index), rest...)
end

to_index(a, index) = to_index(index)
to_index(i::Integer) = i isa Bool ? throw_invalid_index(i) : Int(i)
to_index(indices::AbstractArray) = indices
to_index(other) = throw_invalid_index(other)

function to_index(mask::AbstractArray{Bool})
    positions = true_positions(mask)
    mask isa AbstractVector && return LogicalIndex(mask, positions)
    region = CartesianIndices(mask)
    return LogicalIndex(mask, eltype(region)[region[k] for k in positions])
end

function true_positions(mask::AbstractArray{Bool})
    positions, k = array_new(Vector{Int}, 0), firstindex(mask)
    for chosen in mask
        chosen && push!(positions, k)
        k += 1
    end
    return positions
end

@noinline throw_invalid_index(i) = Core.throw_for_type(ArgumentError("invalid index: " * repr(i) * " of type " * type_text(typeof(i))))

@inline checkindex(::Type{Bool}, axis::AbstractUnitRange, i::Real) =
    axis isa OneTo{Int} && i isa Int ? int_within(i, last(axis)) : first(axis) <= i <= last(axis)
checkindex(::Type{Bool}, axis::AbstractUnitRange, ::Colon) = true
checkindex(::Type{Bool}, axis::AbstractUnitRange, index::CartesianIndex{1}) = checkindex(Bool, axis, index.I[1])
checkindex(::Type{Bool}, axis::AbstractUnitRange, other) =
    throw_argument("unable to check bounds for indices of type " * type_text(typeof(other)))

function checkindex(::Type{Bool}, axis::AbstractUnitRange, indices::AbstractArray)
    indices isa LogicalIndex && return same_axes((axis,), axes(indices.mask))
    indices isa AbstractArray{Bool} && return same_axes((axis,), axes(indices))
    if indices isa AbstractRange
        return isempty(indices) || (checkindex(Bool, axis, first(indices)) && checkindex(Bool, axis, last(indices)))
    end
    for i in indices
        checkindex(Bool, axis, i) || return false
    end
    return true
end

@inline function checkbounds(::Type{Bool}, a::AbstractArray, indices...)
    if nfields(indices) === 1
        index = getfield(indices, 1)
        plain = index isa LogicalIndex ? index.mask : index
        index_rank(plain) === 1 && !(plain isa Union{CartesianIndex,AbstractArray{<:CartesianIndex}}) &&
            return checkindex(Bool, linear_axis(a), plain)
        return checkbounds_indices(Bool, axes(a), (plain,))
    end
    return checkbounds_indices(Bool, axes(a), indices)
end

@inline checkbounds(a::AbstractArray, indices...) =
    checkbounds(Bool, a, indices...) ? nothing : throw_boundserror(a, indices)

# Indices beyond the last axis must be 1, and axes beyond the last index must have one element.
@inline function checkbounds_indices(::Type{Bool}, ranges::Tuple, indices::Tuple)
    nfields(indices) === 0 && return tuple_fold(and_single, true, ranges)
    index = getfield(indices, 1)
    if index_rank(index) === 1
        return checkindex(Bool, first_axis(ranges), index) &&
            checkbounds_indices(Bool, later_axes(ranges), tail(indices))
    end
    spanned = take_axes(ranges, Val{index_rank(index)}())
    return spans_within(spanned, index) && checkbounds_indices(Bool, axes_after(ranges, index), tail(indices))
end

and_single(so_far::Bool, axis) = so_far && length(axis) == 1

function spans_within(ranges::Tuple, index)
    index isa CartesianIndex && return checkbounds_indices(Bool, ranges, index.I)
    index isa LogicalIndex && return same_axes(ranges, axes(index.mask))
    index isa AbstractArray{Bool} && return same_axes(ranges, axes(index))
    return all(at -> checkbounds_indices(Bool, ranges, at.I), index)
end

@inline function check_element(a::AbstractArray, at::Dims)
    inside = nfields(at) === 1 ? checkindex(Bool, linear_axis(a), getfield(at, 1)) :
        checkbounds_indices(Bool, axes(a), at)
    return inside ? nothing : throw_boundserror(a, at)
end

# Each of the results is an `Int`, or an array of `Int`s or of `CartesianIndex`es.
@propagate_inbounds function checked_indices(a::AbstractArray, given::Tuple)
    indices = to_indices(a, given)
    @boundscheck checkbounds(a, indices...)
    return tuple_map(indexable, indices)
end

function indexable(index)
    index isa LogicalIndex && return index.positions
    return index isa Union{Int,AbstractRange,Array} ? index : getfield(ensure_indexable((index,)), 1)
end

# How many elements come before the one at `at`.
@inline function linear_offset(ranges::Tuple, at::Dims)
    (nfields(ranges) === 0 || nfields(at) === 0) && return 0
    axis = getfield(ranges, 1)
    own = getfield(at, 1) - first(axis)
    return nfields(at) === 1 ? own : own + length(axis) * linear_offset(tail(ranges), tail(at))
end

@inline function position_after(ranges::Tuple, offset::Int)
    nfields(ranges) === 0 && return ()
    axis = getfield(ranges, 1)
    nfields(ranges) === 1 && return (Int(first(axis)) + offset,)
    count = Int(length(axis))
    return (Int(first(axis)) + rem(offset, count), position_after(tail(ranges), div(offset, count))...)
end

# The element at `at`, which is within bounds, by one linear index; and by an index for each dimension.
@inline linear_position(a::AbstractArray, at::Dims) =
    nfields(at) === 1 ? getfield(at, 1) : firstindex(a) + linear_offset(axes(a), at)

@inline function full_position(a::AbstractArray{<:Any,N}, at::Dims) where {N}
    nfields(at) === N && return at
    nfields(at) === 1 && return position_after(axes(a), getfield(at, 1) - firstindex(a))
    return tuple_build(d -> d <= nfields(at) ? getfield(at, d) : first(axes(a, d)), N)
end

# The array's type must itself define the indexing that its `IndexStyle` names.
@inline function check_not_canonical(name::String, a::AbstractArray{<:Any,N}, at::Dims) where {N}
    return nfields(at) === (IndexStyle(a) isa IndexLinear ? 1 : N) ? throw(CanonicalIndexError(name, typeof(a))) : nothing
end

@inline canonical_position(a::AbstractArray, at::Dims) =
    IndexStyle(a) isa IndexLinear ? (linear_position(a, at),) : full_position(a, at)

@propagate_inbounds function getindex(a::AbstractArray, given...)
    if given isa Dims
        check_not_canonical("getindex", a, given)
        @boundscheck checkbounds(a, given...)
        return @inbounds a[canonical_position(a, given)...]
    end
    given isa Tuple{Vararg{Union{Integer,CartesianIndex}}} && return a[to_indices(a, given)...]
    indices = checked_indices(a, given)
    indices isa Tuple{Vararg{Union{Int,AbstractArray}}} || return _getindex(IndexStyle(a), a, indices...)
    indices isa Dims && return a[indices...]
    return is_library_array(a) ? gather(a, indices) : _unsafe_getindex(IndexStyle(a), a, indices...)
end

@propagate_inbounds function setindex!(a::AbstractArray, x, given...)
    if given isa Dims
        check_not_canonical("setindex!", a, given)
        @boundscheck checkbounds(a, given...)
        @inbounds setindex!(a, x, canonical_position(a, given)...)
    elseif given isa Tuple{Vararg{Union{Integer,CartesianIndex}}}
        setindex!(a, x, to_indices(a, given)...)
    else
        indices = checked_indices(a, given)
        indices isa Tuple{Vararg{Union{Int,AbstractArray}}} || return (_setindex!(IndexStyle(a), a, x, indices...); a)
        indices isa Dims ? setindex!(a, x, indices...) : scatter!(a, x, indices)
    end
    return a
end

# The axes of what `indices` select.
selection_axes(indices::Tuple) = tuple_fold(with_axes, (), indices)
with_axes(ranges::Tuple, index) = index isa Int ? ranges : (ranges..., axes(index)...)

function gather(a::AbstractArray, indices::Tuple)
    result = similar(a, selection_axes(indices))
    fold_positions(firstindex(result), indices) do k, at
        @inline
        @inbounds result[k] = a[at...]
        k + 1
    end
    return result
end

function scatter!(a::AbstractArray, source::AbstractArray, indices::Tuple)
    lengths = tuple_map(length, indices)
    fits_selection(size(source), lengths) || throw_bad_assignment(size(source), lengths)
    items = unalias(a, source)
    fold_positions(firstindex(items), tuple_map(index -> unalias(a, index), indices)) do k, at
        @inline
        @inbounds setindex!(a, items[k], at...)
        k + 1
    end
    return a
end

scatter!(::AbstractArray, source, ::Tuple) = throw_argument(
    "indexed assignment with a single value to possibly many locations is not supported; " *
    "perhaps use broadcasting `.=` instead?",
)

# Dimensions of length 1 do not count, and the last on either side may stand for all that are left on the other.
function fits_selection(dims::Tuple, lengths::Tuple)
    (nfields(dims) <= 1 || nfields(lengths) <= 1) && return element_count(dims) == element_count(lengths)
    given, wanted = getfield(dims, 1), getfield(lengths, 1)
    given == wanted && return fits_selection(tail(dims), tail(lengths))
    return given == 1 ? fits_selection(tail(dims), lengths) : wanted == 1 && fits_selection(dims, tail(lengths))
end

@noinline function throw_bad_assignment(dims::Tuple, lengths::Tuple)
    source = nfields(lengths) === 1 ? text_of(element_count(dims)) * " elements" : dims_text(dims) * " array"
    target = nfields(lengths) === 1 ? text_of(lengths[1]) * " destinations" : dims_text(lengths) * " destination"
    throw_mismatch("tried to assign " * source * " to " * target)
end

isassigned(a::AbstractArray, given::Union{Integer,CartesianIndex}...) = has_element(a, to_indices(a, given))
has_element(a::AbstractArray, at::Dims) = checkbounds(Bool, a, at...) && is_set(a, at)

# Whether the element at `at`, which is within bounds, has a value.
function is_set(a::AbstractArray{T}, at::Dims) where {T}
    isbitstype(T) && return true
    try
        a[at...]
    catch e
        e isa UndefRefError ? (return false) : rethrow()
    end
    return true
end

isstored(a::AbstractArray, given::Integer...) = (checkbounds(a, given...); true)

get(a::AbstractArray, i::Union{Integer,CartesianIndex}, default) = checkbounds(Bool, a, i) ? a[i] : default
get(a::AbstractArray, at::Dims, default) = checkbounds(Bool, a, at...) ? a[at...] : default
get(f::Callable, a::AbstractArray, i::Union{Integer,CartesianIndex}) = checkbounds(Bool, a, i) ? a[i] : f()
get(f::Callable, a::AbstractArray, at::Dims) = checkbounds(Bool, a, at...) ? a[at...] : f()
get(a::AbstractArray, indices::AbstractArray{<:Integer}, default) = typeof(default)[get(a, i, default) for i in indices]

function get(a::AbstractArray, ranges::Union{Tuple{AbstractVector{Int},Vararg{AbstractVector{Int}}},AbstractVector{<:AbstractVector{Int}}}, default)
    return typeof(default)[get(a, at, default) for at in Iterators.product((ranges...,)...)]
end

# A number is an array of no dimensions.
getindex(x::Number, i::Integer, j::Integer, rest::Integer...) =
    tuple_fold((so_far, k) -> so_far && k == 1, true, (i, j, rest...)) ? x : throw_boundserror(x, (i, j, rest...))
getindex(x::Number, index::CartesianIndex) = x[index.I...]
getindex(t::Tuple, index::CartesianIndex{1}) = t[index.I[1]]
