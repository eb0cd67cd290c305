# Turns any indices into those of the one `getindex` and `setindex!` that an array type defines.

export getindex, setindex!, checkbounds, checkindex, isassigned

checkindex(::Type{Bool}, axis::AbstractUnitRange, i::Real) = first(axis) <= i <= last(axis)
checkindex(::Type{Bool}, axis::AbstractUnitRange, ::Colon) = true
checkindex(::Type{Bool}, axis::AbstractUnitRange, mask::AbstractArray{Bool}) = length(mask) == length(axis)

function checkindex(::Type{Bool}, axis::AbstractUnitRange, indices::AbstractArray)
    indices isa AbstractRange || return all(i -> checkindex(Bool, axis, i), indices)
    return isempty(indices) || (checkindex(Bool, axis, first(indices)) && checkindex(Bool, axis, last(indices)))
end

checkbounds(::Type{Bool}, a::AbstractArray, i) = checkindex(Bool, eachindex(a), i)
checkbounds(::Type{Bool}, a::AbstractArray, indices...) = within_axes(axes(a), indices)
checkbounds(a::AbstractArray, indices...) = checkbounds(Bool, a, indices...) ? nothing : throw_boundserror(a, indices)

# Indices beyond the last axis must be 1, and axes beyond the last index must have one element.
function within_axes(ranges::Tuple, indices::Tuple)
    nfields(indices) === 0 && return all(axis -> length(axis) == 1, ranges)
    nfields(ranges) === 0 && return checkindex(Bool, OneTo(1), indices[1]) && within_axes((), tail(indices))
    return checkindex(Bool, ranges[1], indices[1]) && within_axes(tail(ranges), tail(indices))
end

# An index as an `Int`, or as an array of them.
to_index(axis, i::Integer) = i isa Bool ? throw_invalid_index(i) : Int(i)
to_index(axis, ::Colon) = axis
to_index(axis, indices::AbstractArray) = indices
to_index(axis, mask::AbstractArray{Bool}) = Int[i for (i, chosen) in zip(axis, mask) if chosen]
to_index(axis, other) = throw_invalid_index(other)

@noinline throw_invalid_index(i) = throw_argument(string("invalid index: ", repr(i), " of type ", typeof(i)))

function checked_indices(a::AbstractArray, indices::Tuple)
    converted = if nfields(indices) === 1
        (to_index(eachindex(a), indices[1]),)
    else
        tuple_build(d -> to_index(axes(a, d), getfield(indices, d)), nfields(indices))
    end
    checkbounds(a, indices...)
    return converted
end

# How many elements come before the one at `indices`.
function linear_offset(ranges::Tuple, indices::Tuple)
    (nfields(ranges) === 0 || nfields(indices) === 0) && return 0
    return indices[1] - first(ranges[1]) + length(ranges[1]) * linear_offset(tail(ranges), tail(indices))
end

function cartesian_indices(ranges::Tuple, offset::Int)
    nfields(ranges) === 0 && return ()
    n = length(ranges[1])
    return (first(ranges[1]) + rem(offset, n), cartesian_indices(tail(ranges), div(offset, n))...)
end

# The same element, as the array's `IndexStyle` wants it.
function canonical_indices(name::String, a::AbstractArray{<:Any,N}, indices::Tuple) where {N}
    linear = IndexStyle(a) isa IndexLinear
    nfields(indices) === (linear ? 1 : N) && throw(CanonicalIndexError(name, typeof(a)))
    offset = nfields(indices) === 1 ? indices[1] - firstindex(a) : linear_offset(axes(a), indices)
    return linear ? (firstindex(a) + offset,) : cartesian_indices(axes(a), offset)
end

# The size of what `indices` select.
selection_size(indices::Tuple) = tuple_fold((dims, index) -> (dims..., size(index)...), (), indices)

function getindex(a::AbstractArray, given...)
    indices = checked_indices(a, given)
    given isa Dims && return a[canonical_indices("getindex", a, indices)...]
    indices isa Dims && return a[indices...]
    result = similar(a, selection_size(indices))
    k = firstindex(result)
    for at in Iterators.product(indices...)
        result[k] = a[at...]
        k += 1
    end
    return result
end

function setindex!(a::AbstractArray, x, given...)
    indices = checked_indices(a, given)
    if given isa Dims
        setindex!(a, x, canonical_indices("setindex!", a, indices)...)
    elseif indices isa Dims
        setindex!(a, x, indices...)
    else
        check_assignment(x, selection_size(indices))
        for (at, item) in zip(Iterators.product(indices...), x === a ? copy(x) : x)
            setindex!(a, item, at...)
        end
    end
    return a
end

check_assignment(x, dims::Tuple) = throw_argument(
    "indexed assignment with a single value to possibly many locations is not supported; " *
    "perhaps use broadcasting `.=` instead?",
)

function check_assignment(x::AbstractArray, dims::Tuple)
    if length(x) == prod(dims; init = 1)
        (ndims(x) == 1 || length(dims) == 1) && return nothing
        same_items(==, Iterators.filter(!=(1), size(x)), Iterators.filter(!=(1), dims)) && return nothing
    end
    source = ndims(x) == 1 ? string(length(x), "-element array") : dims_text(size(x)) * " array"
    message = length(dims) == 1 ? string(length(x), " elements to ", dims[1], " destinations") :
        string(source, " to ", dims_text(dims), " destination")
    throw(DimensionMismatch("tried to assign " * message))
end

isassigned(a::AbstractArray, indices::Integer...) = checkbounds(Bool, a, indices...)
get(a::AbstractArray, i::Integer, default) = checkbounds(Bool, a, i) ? a[i] : default
