# What works along one dimension of an array, a line at a time.

export accumulate, accumulate!, cumsum, cumsum!, cumprod, cumprod!, diff

# The type that holds the first value, and whatever `op` makes of one of its own and a `T`.
function running_type(op, ::Type{S}, ::Type{T}) where {S,T}
    next = return_type(op, Tuple{S,T})
    return next === Union{} || next <: S ? S : next
end

function scan_eltype(op, ::Type{T}, init) where {T}
    S = init isa Absent ? return_type(reduce_first, Tuple{Typeof(op),T}) : return_type(op, Tuple{typeof(init),T})
    return S === Union{} ? T : running_type(op, S, T)
end

# The same for an `op` that has no effects, so that generic code can try it.
function pure_scan_eltype(op, a::AbstractArray{T}) where {T}
    S = scan_eltype(op, T, Absent())
    is_uninferred = is_generic() || !is_constant(S)
    return is_uninferred ? result_eltype(x -> op(reduce_first(op, x), x), a) : S
end

function accumulate(op, a::AbstractArray{T}; dims = nothing, init = Absent()) where {T}
    S = scan_eltype(op, T, init)
    if (is_generic() || !is_constant(S)) && isconcretetype(T)
        items = narrow_eltype(scan!(op, Array{Any}(undef, size(a)), a, dims, init), T)
        return copyto!(similar(a, eltype(items)), items)
    end
    return scan!(op, similar(a, isconcretetype(S) || isconcretetype(T) || S isa Union ? S : T), a, dims, init)
end

function accumulate!(op, result::AbstractArray, a::AbstractArray; dims = nothing, init = Absent())
    same_axes(axes(result), axes(a)) || throw_mismatch("shape of B must match A")
    dims === nothing && !(a isa AbstractVector) && throw_argument("Keyword argument dims must be provided for multidimensional arrays")
    return scan!(op, result, a, dims, init)
end

scan_start(op, x, init) = init isa Absent ? reduce_first(op, x) : op(init, x)

function scan!(op, result::AbstractArray, a::AbstractArray, dims, init)
    dims === nothing || dims > 0 || throw_argument("dims must be a positive integer")
    # Within each slab of `span` consecutive elements, the one before is `gap` back.
    gap = dims === nothing ? 1 : gap_along(a, dims)
    span = dims === nothing ? length(a) : gap * size(a, dims)
    to, k = firstindex(result), 0
    for item in a
        @inbounds result[to] = k < gap ? scan_start(op, item, init) : op(result[to-gap], item)
        to, k = to + 1, k + 1 == span ? 0 : k + 1
    end
    return result
end

required_dims(a::AbstractArray, dims) =
    dims !== nothing ? dims : a isa AbstractVector ? 1 : throw_undefined_keyword(:dims)

function cumsum(a::AbstractArray{T}; dims = nothing) where {T}
    S = pure_scan_eltype(add_sum, a)
    return cumsum!(similar(a, isconcretetype(S) || isconcretetype(T) || S isa Union ? S : T), a; dims)
end

cumprod(a::AbstractArray; dims = nothing) = accumulate(mul_prod, a; dims = required_dims(a, dims))

function cumsum!(result::AbstractArray, a::AbstractArray; dims = nothing)
    d = required_dims(a, dims)
    a isa AbstractVector && !(eltype(result) <: Integer) && d == 1 || return accumulate!(add_sum, result, a; dims = d)
    return accumulate_pairwise!(add_sum, result, a)
end

accumulate_pairwise(op, v::AbstractVector) = accumulate_pairwise!(op, similar(v, pure_scan_eltype(op, v)), v)

function accumulate_pairwise!(op, result::AbstractVector, v::AbstractVector)
    same_axes(axes(result), axes(v)) || throw_mismatch("input and output array sizes and indices must match")
    isempty(v) && return result
    start = reduce_first(op, first(v))
    result[firstindex(v)] = start
    length(v) > 1 && scan_halves!(op, result, v, start, firstindex(v) + 1, length(v) - 1)
    return result
end

# Each result is `before` plus a sum within its own run, which keeps the rounding error small. Gives the sum of these items.
function scan_halves!(op, result::AbstractVector, v::AbstractVector, before, from::Int, count::Int)
    if count >= 128
        half = count >> 1
        left = scan_halves!(op, result, v, before, from, half)
        return op(left, scan_halves!(op, result, v, op(before, left), from + half, count - half))
    end
    total = v[from]
    result[from] = op(before, total)
    @inbounds for i in from+1:from+count-1
        total = op(total, v[i])
        result[i] = op(before, total)
    end
    return total
end

cumprod!(result::AbstractArray, a::AbstractArray; dims = nothing) =
    accumulate!(mul_prod, result, a; dims = required_dims(a, dims))

function diff(a::AbstractArray{<:Any,N}; dims = nothing) where {N}
    require_one_based_indexing(a)
    d = Int(required_dims(a, dims))
    1 <= d <= N || throw_argument("dimension " * text_of(d) * " out of range (1:" * text_of(N) * ")")
    return tabulate(at -> a[with_index(at, d, at[d] + 1)...] - a[at...], a,
                    with_index(axes(a), d, oneto(size(a, d) - 1)))
end

# Calls `f` with the linear indices of each line of `a` along `d`.
function each_line(f, a::AbstractArray{<:Any,N}, d::Integer) where {N}
    1 <= d <= N || throw_argument("dimension out of range")
    gap, n = gap_along(a, d), size(a, d)
    isempty(a) && return nothing
    for slab in firstindex(a):gap*n:lastindex(a), start in slab:slab+gap-1
        f(start:gap:start+gap*(n-1))
    end
    return nothing
end

function sort!(a::AbstractArray; dims::Integer, options...)
    each_line(line -> (@noinline; a[line] = sort!(a[line]; options...)), a, dims)
    return a
end

sort(a::AbstractArray; dims::Integer, options...) = sort!(copymutable(a); dims = dims, options...)
sortperm(a::AbstractArray; dims::Integer, options...) = sortperm!(similar(a, Int), a; dims = dims, options...)

function sortperm!(result::AbstractArray{<:Integer}, a::AbstractArray; dims = nothing, options...)
    dims === nothing && throw_argument("sortperm! on a multidimensional array needs the keyword argument `dims`")
    same_axes(axes(result), axes(a)) || throw_argument("index array must have the same axes as the source array")
    each_line(line -> result[line] = line[sortperm(a[line]; options...)], a, dims)
    return result
end
