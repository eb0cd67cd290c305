# A `Vector` as a stack, a queue and a list.

export push!, pop!, pushfirst!, popfirst!, append!, prepend!, insert!, deleteat!, popat!
export resize!, empty!, empty, sizehint!

function push!(v::Vector{T}, x) where {T}
    item = coerce(T, x)
    n = int_add(array_length(v), 1)
    array_resize!(v, n)
    array_set!(v, n, item)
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
    for item in (items === v ? copy(items) : items)
        push!(v, item)
    end
    return v
end

function append!(v::Vector{T}, items::Array{T}) where {T}
    n, count = array_length(v), array_length(items)
    array_resize!(v, n + count)
    array_copy!(v, n + 1, items, 1, count)
    return v
end

append!(v::AbstractVector, a, b, rest...) = tuple_fold(append!, v, (a, b, rest...))

function prepend!(v::Vector{T}, items) where {T}
    added = collect(T, items)
    array_shift!(v, -array_length(added))
    array_copy!(v, 1, added, 1, array_length(added))
    return v
end

function insert!(v::Vector{T}, at::Integer, x) where {T}
    item, i, n = coerce(T, x), Int(at), array_length(v)
    1 <= i <= n + 1 || throw_boundserror(v, i)
    array_resize!(v, n + 1)
    array_copy!(v, i + 1, v, i, n - i + 1)
    array_set!(v, i, item)
    return v
end

function close_gap!(v::Vector, from::Int, count::Int)
    n = array_length(v) - count
    array_copy!(v, from, v, from + count, n - from + 1)
    array_resize!(v, n)
    return v
end

function deleteat!(v::Vector, indices::Union{Integer,AbstractUnitRange{Int}})
    checkbounds(v, indices)
    return isempty(indices) ? v : close_gap!(v, Int(first(indices)), length(indices))
end

function deleteat!(v::Vector, given)
    indices = given isa AbstractVector{Bool} ? checked_indices(v, (given,))[1] : collect(Int, given)
    issorted(indices; lt = <=) || throw_argument("indices must be unique and sorted")
    checkbounds(v, indices)
    for k in 1:length(indices)
        stop = k < length(indices) ? indices[k+1] : length(v) + 1
        array_copy!(v, indices[k] - k + 1, v, indices[k] + 1, stop - indices[k] - 1)
    end
    return resize!(v, length(v) - length(indices))
end

function popat!(v::Vector, i::Integer)
    item = v[i]
    close_gap!(v, Int(i), 1)
    return item
end

function resize!(v::Vector, n::Integer)
    n < 0 && throw_argument("new length must be ≥ 0")
    array_resize!(v, Int(n))
    return v
end

empty!(v::Vector) = resize!(v, 0)
empty(::AbstractVector, ::Type{T}) where {T} = Vector{T}()
empty(v::AbstractVector) = empty(v, eltype(v))
sizehint!(v::AbstractVector, n::Integer) = v
