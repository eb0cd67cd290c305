# The same elements in other places: reversed, shifted, rotated, repeated or permuted.

export reverse!, circshift, circshift!, circcopy!, rotl90, rotr90, rot180, repeat
export isperm, invperm, permute!, invpermute!

reverse(a::AbstractArray; dims = :) = reverse!(copymutable(a); dims = dims)
reverse(v::AbstractVector, low::Integer, high::Integer = lastindex(v)) = reverse!(copymutable(v), low, high)

function reverse!(v::AbstractVector, low::Integer, high::Integer = lastindex(v))
    low < high && check_run(v, Int(low), Int(high - low + 1))
    @inbounds while low < high
        v[low], v[high] = v[high], v[low]
        low += 1
        high -= 1
    end
    return v
end

function reverse!(a::AbstractArray{<:Any,N}; dims = :) where {N}
    N === 1 && dims isa Colon && return reverse!(a, firstindex(a), lastindex(a))
    check_reversed_dims(dims, N)
    ranges = axes(a)
    each_position(ranges) do at
        other = tuple_build(d -> dims isa Colon || d in dims ? mirrored(ranges[d], at[d]) : at[d], nfields(at))
        if linear_position(a, at) < linear_position(a, other)
            a[at...], a[other...] = a[other...], a[at...]
        end
    end
    return a
end

function check_reversed_dims(dims, rank::Int)
    dims isa Colon || count(d -> d in dims, 1:rank) == length(dims) ||
        throw_argument("invalid dimension" * (dims isa Integer ? " " * text_of(dims) : "s " * size_text((dims...,))) * " in reverse")
    return nothing
end

circshift(a::AbstractArray, shifts) = circshift!(similar(a), a, shifts)
circshift!(v::AbstractVector, shift::Integer) = circshift!(v, copy(v), shift)

wrapped_into(axis::AbstractUnitRange, i::Int) = first(axis) + mod(i - first(axis), length(axis))

function circshift!(destination::AbstractArray, a::AbstractArray{<:Any,N}, shifts) where {N}
    destination === a && throw_argument("dest and src must be separate arrays")
    same_axes(axes(destination), axes(a)) || throw_argument("indices of src and dest must match")
    by = tuple_build(d -> d <= length(shifts) ? Int(shifts[d]) : 0, N)
    return tabulate!(at -> a[map(wrapped_into, axes(a), map(-, at, by))...], destination)
end

function circcopy!(destination::AbstractArray, a::AbstractArray)
    destination === a && throw_argument("dest and src must be separate arrays")
    size(destination) == size(a) || throw_argument("src and dest must have the same sizes")
    return tabulate!(at -> a[map(wrapped_into, axes(a), at)...], destination)
end

mirrored(axis::AbstractUnitRange, i::Int) = first(axis) + last(axis) - i

rotl90(a::AbstractMatrix) = tabulate!(at -> a[at[2], mirrored(axes(a, 2), at[1])], similar(a, reverse(axes(a))))
rotr90(a::AbstractMatrix) = tabulate!(at -> a[mirrored(axes(a, 1), at[2]), at[1]], similar(a, reverse(axes(a))))
rot180(a::AbstractMatrix) = tabulate!(at -> a[map(mirrored, axes(a), at)...], similar(a))

function rotl90(a::AbstractMatrix, turns::Integer)
    k = mod(turns, 4)
    return k == 0 ? copymutable(a) : k == 1 ? rotl90(a) : k == 2 ? rot180(a) : rotr90(a)
end

rotr90(a::AbstractMatrix, turns::Integer) = rotl90(a, 4 - mod(turns, 4))
rot180(a::AbstractMatrix, turns::Integer) = isodd(turns) ? rot180(a) : copymutable(a)

repeat(a::AbstractArray, count, counts...) =
    is_library_array(a) ? repeated_array(a, (), (count, counts...)) : repeat(a; outer = (count, counts...))

function repeat(a::AbstractArray; inner = nothing, outer = nothing)
    inner === nothing && outer !== nothing && return repeated_array(a, (), (outer...,))
    return repeated_array(a, repeat_counts(a, inner), repeat_counts(a, outer))
end

function repeat_counts(a::AbstractArray, counts)
    counts === nothing && return ()
    length(counts) < ndims(a) &&
        throw_argument("number of repetitions (" * text_of(length(counts)) *
                       ") cannot be less than number of dimensions of input array (" * text_of(ndims(a)) * ")")
    return (counts...,)
end

function repeated_array(a::AbstractArray{<:Any,N}, inner::Tuple, outer::Tuple) where {N}
    require_one_based_indexing(a)
    rank = max(N, nfields(inner), nfields(outer))
    each, whole = tuple_build(d -> Int(get(inner, d, 1)), rank), tuple_build(d -> Int(get(outer, d, 1)), rank)
    tuple_fold(min, 0, (each..., whole...)) < 0 && throw_argument("no repetition count may be negative")
    result = similar(a, tuple_build(d -> size(a, d) * each[d] * whole[d], rank))
    return tabulate!(at -> a[tuple_build(d -> rem(div(at[d] - 1, each[d]), size(a, d)) + 1, ndims(a))...], result)
end

function isperm(p)
    seen = zeros(Bool, length(p))
    for i in p
        1 <= i <= length(p) && !seen[i] || return false
        seen[i] = true
    end
    return true
end

# The methods for tuples allocate nothing, so that they fold on constants.
@inline place_of(p::Tuple, i::Int) = nfields(p) === 0 ? 0 : last(p) == i ? nfields(p) : place_of(front(p), i)
@inline isperm(p::Tuple) = tuple_fold(&, true, tuple_build(i -> place_of(p, i) > 0, nfields(p)))
@inline invperm(p::Tuple) =
    isperm(p) ? tuple_build(i -> place_of(p, i), nfields(p)) : throw_argument("argument is not a permutation")

function invperm(p::AbstractVector)
    isperm(p) || throw_argument("argument is not a permutation")
    inverse = similar(p)
    for i in eachindex(p)
        inverse[p[i]] = i
    end
    return inverse
end

permute!(v::AbstractArray, p::AbstractVector) = (v[:] = v[p]; v)
invpermute!(v::AbstractArray, p::AbstractVector) = (v[p] = v; v)
