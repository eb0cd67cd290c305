# A `Vector` as a stack, a queue and a list. Another kind of vector gets most of that from `resize!`.

export push!, pop!, pushfirst!, popfirst!, append!, prepend!, insert!, deleteat!, popat!, splice!, keepat!
export resize!, empty!, empty, sizehint!

function push!(v::Vector{T}, x) where {T}
    item = coerce(T, x)
    n = int_add(array_length(v), 1)
    array_resize!(v, n)
    array_set!(v, n, item)
    return v
end

function push!(v::AbstractVector{T}, x) where {T}
    item = coerce(T, x)
    resize!(v, length(v) + 1)
    v[end] = item
    return v
end

function pushfirst!(v::Vector{T}, x) where {T}
    item = coerce(T, x)
    array_shift!(v, -1)
    array_set!(v, 1, item)
    return v
end

push!(collection, a, b, rest...) = tuple_fold(push!, collection, (a, b, rest...))
pushfirst!(collection, a, b, rest...) = tuple_fold(pushfirst!, collection, reverse((a, b, rest...)))
push!(v::AbstractVector) = v
pushfirst!(v::AbstractVector) = v

function pop!(v::Vector)
    n = array_length(v)
    n == 0 && throw_argument("array must be non-empty")
    item = array_get(v, n)
    array_resize!(v, n - 1)
    return item
end

function popfirst!(v::Vector)
    array_length(v) == 0 && throw_argument("array must be non-empty")
    item = array_get(v, 1)
    array_shift!(v, 1)
    return item
end

function append!(v::AbstractVector, items)
    for item in (items === v ? unaliascopy(items) : items)
        push!(v, item)
    end
    return v
end

function append!(v::Vector{T}, items::Array{T}) where {T}
    n, count = array_length(v), array_length(items)
    array_resize!(v, checked_dimension(n + count))
    array_copy!(v, n + 1, items, 1, count)
    return v
end

append!(v::AbstractVector, a, b, rest...) = tuple_fold(append!, v, (a, b, rest...))
prepend!(v::AbstractVector, a, b, rest...) = tuple_fold(prepend!, v, reverse((a, b, rest...)))

function prepend!(v::Vector, items)
    count = 0
    for item in items
        pushfirst!(v, item)
        count += 1
    end
    return reverse!(v, 1, count)
end

function prepend!(v::Vector{T}, items::AbstractArray{T}) where {T}
    added = append!(Vector{T}(), items)
    array_shift!(v, -array_length(added))
    array_copy!(v, 1, added, 1, array_length(added))
    return v
end

# Makes room for `count` elements at `at`, by moving whichever side is shorter.
function open_gap!(v::Vector, at::Int, count::Int)
    n = array_length(v)
    if at <= n >> 1
        array_shift!(v, -count)
        array_copy!(v, 1, v, count + 1, at - 1)
    else
        array_resize!(v, n + count)
        array_copy!(v, at + count, v, at, n - at + 1)
    end
    return v
end

function close_gap!(v::Vector, at::Int, count::Int)
    n = array_length(v) - count
    if at <= n >> 1
        array_copy!(v, count + 1, v, 1, at - 1)
        array_shift!(v, count)
    else
        array_copy!(v, at, v, at + count, n - at + 1)
        array_resize!(v, n)
    end
    return v
end

function insert!(v::Vector{T}, at::Integer, x) where {T}
    item, i = coerce(T, x), Int(at)
    is_index(i, array_length(v) + 1) || throw_boundserror(v, i)
    array_set!(open_gap!(v, i, 1), i, item)
    return v
end

function deleteat!(v::Vector, at::Integer)
    i = to_index(at)
    is_index(i, array_length(v)) || throw_boundserror(v, i)
    return close_gap!(v, i, 1)
end

function deleteat!(v::Vector, indices::AbstractUnitRange{Int})
    checkbounds(v, indices)
    return isempty(indices) ? v : close_gap!(v, first(indices), length(indices))
end

# The indices that `given` lists or marks, once they are known to rise and to be within bounds.
function rising_indices(v::AbstractVector, given)
    indices = given isa AbstractVector{Bool} ? checked_indices(v, (given,))[1] : append!(Int[], Generator(to_index, given))
    for k in 1:length(indices)
        k > 1 && indices[k] <= indices[k-1] && throw_argument("indices must be unique and sorted")
        check_element(v, (indices[k],))
    end
    return indices
end

function deleteat!(v::Vector, given)
    indices = rising_indices(v, given)
    for k in 1:length(indices)
        stop = k < length(indices) ? indices[k+1] : length(v) + 1
        array_copy!(v, indices[k] - k + 1, v, indices[k] + 1, stop - indices[k] - 1)
    end
    return resize!(v, length(v) - length(indices))
end

function keepat!(v::AbstractVector, given)
    to = firstindex(v)
    for i in rising_indices(v, given)
        i == to || (v[to] = v[i])
        to += 1
    end
    return resize!(v, to - firstindex(v))
end

function popat!(v::AbstractVector, i::Integer)
    item = v[i]
    deleteat!(v, i)
    return item
end

popat!(v::AbstractVector, i::Integer, default) = checkbounds(Bool, v, i) ? popat!(v, i) : default

function splice!(v::Vector{T}, at::Union{Integer,AbstractUnitRange{<:Integer}}, replacement = ()) where {T}
    removed, added = v[at], append!(Vector{T}(), replacement)
    from, growth = Int(first(at)), length(added) - length(at)
    isempty(added) || is_index(from, length(v) + 1) || throw_boundserror(v, at)
    growth > 0 ? open_gap!(v, from, growth) : growth < 0 && close_gap!(v, from, -growth)
    isempty(added) || array_copy!(v, from, added, 1, length(added))
    return removed
end

function splice!(v::Vector, indices)
    removed = v[rising_indices(v, indices)]
    deleteat!(v, indices)
    return removed
end

function resize!(v::Vector, n::Integer)
    n < 0 && throw_argument("new length must be ≥ 0")
    array_resize!(v, checked_dimension(n))
    return v
end

empty!(v::Vector) = (array_resize!(v, 0); v)
empty(v::AbstractVector, ::Type{T}) where {T} = similar(v, T, (0,))
empty(v::AbstractVector) = empty(v, eltype(v))
sizehint!(v::AbstractVector, n; first::Bool = false, shrink::Bool = true) = v
