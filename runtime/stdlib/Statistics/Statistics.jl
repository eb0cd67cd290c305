# Means, spreads, order statistics and correlations.
module Statistics

using Base: throw_argument, throw_mismatch

export mean, mean!, var, varm, std, stdm, middle, median, median!, quantile, quantile!, cov, cor

# A term as its mean will hold it, so that a sum of integers cannot overflow.
widened(x) = x / 1

mean(items) = mean(identity, items)

function mean(f, items)
    next = iterate(items)
    next === nothing && return sum(f, items) / 0
    total, n = widened(f(next[1])), 1
    while (next = iterate(items, next[2])) !== nothing
        total += widened(f(next[1]))
        n += 1
    end
    return total / n
end

mean(A::AbstractArray; dims = :) = mean(identity, A; dims)
mean(r::AbstractRange{<:Real}) = isempty(r) ? zero(eltype(r)) / 0 : middle(first(r), last(r))

function mean(f, A::AbstractArray; dims = :)
    eltype(A) === Union{} && isempty(A) && Base.throw_empty_reduction()
    # Julia calls `f` once more, to learn its type. A seeded simulation that draws in `f` shows that.
    isempty(A) || f(first(A))
    dims isa Colon && return isempty(A) ? widened(f(zero(eltype(A)))) * 0 / 0 : sum(x -> widened(f(x)), A) / length(A)
    return sum(map(x -> widened(f(x)), A); dims) / slice_length(A, dims)
end

slice_length(A::AbstractArray, dims) = dims isa Integer ? size(A, dims) : prod(d -> size(A, d), unique(dims); init = 1)
mean!(R::AbstractArray, A::AbstractArray) = (sum!(R, A); R .= R ./ (length(A) ÷ max(1, length(R))))

squared(x) = x isa AbstractArray ? abs2.(x) : abs2(x)

function varm(A::AbstractArray, center; corrected::Bool = true, dims = :)
    dims isa Colon || return varm_along(A, center, corrected, dims)
    isempty(A) && return abs2(widened(zero(eltype(A)))) / 0
    return sum(x -> squared(x - center), A) / (length(A) - corrected)
end

function varm_along(A::AbstractArray, center, corrected::Bool, dims)
    shape = map(length, Base.reduced_indices(A, dims))
    center isa AbstractArray && !all(d -> size(center, d) == get(shape, d, 1), 1:max(ndims(A), ndims(center))) &&
        throw_mismatch("dimension of `mean` $(size(center)) does not match that of the result, $shape")
    squares = sum(abs2.(A .- (center isa AbstractArray ? reshape(center, shape) : center)); dims)
    isempty(A) && return widened.(squares) ./ 0
    return widened.(squares) .* (1 // (slice_length(A, dims) - corrected))
end

function varm(items, center; corrected::Bool = true)
    center isa Number || all(x -> x isa AbstractArray, items) || throw_argument("invalid value of mean, $center::$(typeof(center))")
    return varm(collect(items), center; corrected)
end

function var(A::AbstractArray; corrected::Bool = true, mean = nothing, dims = :)
    return varm(A, mean === nothing ? Statistics.mean(identity, A; dims) : mean; corrected, dims)
end

# Welford's recurrence needs only one pass.
function var(items; corrected::Bool = true, mean = nothing)
    mean === nothing || return varm(items, mean; corrected)
    next = iterate(items)
    next === nothing && return abs2(widened(zero(eltype(items)))) / 0
    center, n = widened(next[1]), 1
    squares = real(zero(center))
    while (next = iterate(items, next[2])) !== nothing
        x, previous = next[1], center
        center += (x - previous) / (n += 1)
        squares += real(conj(x - previous) .* (x - center))
    end
    return squares / (n - corrected)
end

root(x) = x isa AbstractArray ? map(sqrt, x) : sqrt(x)
std(items; corrected::Bool = true, mean = nothing) = root(var(items; corrected, mean))
std(A::AbstractArray; corrected::Bool = true, mean = nothing, dims = :) = root(var(A; corrected, mean, dims))
stdm(items, center; options...) = root(varm(items, center; options...))

middle(x::Number) = widened(x)
middle(x::Number, y::Number) = x / 2 + y / 2
middle(A::AbstractArray) = middle(extrema(A)...)

is_nan(x) = x isa Number && isnan(x)

function median!(A::AbstractArray)
    v = vec(A)
    isempty(v) && throw_argument("median of an empty array is undefined, " * repr(v))
    Missing <: eltype(v) && any(ismissing, v) && return missing
    for x in v
        is_nan(x) && return middle(x)
    end
    sort!(v)
    k = firstindex(v) + length(v) ÷ 2
    return isodd(length(v)) ? middle(v[k]) : middle(v[k-1], v[k])
end

median(items) = median!(collect(items))
median(r::AbstractRange{<:Real}) = mean(r)
median(A::AbstractArray; dims = :) = dims isa Colon ? median!(collect(A)) : mapslices(median!, collect(A); dims)
median(f::Function, items) = median!([f(x) for x in items])

function quantile!(v::AbstractArray, p; sorted::Bool = false, alpha::Real = 1.0, beta::Real = alpha)
    isempty(v) && throw_argument("empty data vector")
    any(x -> ismissing(x) || is_nan(x), v) && throw_argument("quantiles are undefined in presence of NaNs or missing values")
    0 <= alpha <= 1 || throw_argument("alpha parameter out of [0,1] range")
    0 <= beta <= 1 || throw_argument("beta parameter out of [0,1] range")
    ordered = sorted ? vec(v) : sort!(vec(v))
    return map(share -> sorted_quantile(ordered, share, alpha, beta), p)
end

function quantile!(q::AbstractArray, v::AbstractArray, p::AbstractArray; options...)
    size(q) == size(p) || throw_mismatch("size of p, $(size(p)), must equal size of q, $(size(q))")
    return copyto!(q, quantile!(v, p; options...))
end

quantile(items, p; sorted::Bool = false, alpha::Real = 1.0, beta::Real = alpha) = quantile!(collect(items), p; sorted, alpha, beta)
quantile(f::Function, items, p; options...) = quantile!([f(x) for x in items], p; options...)

# Hyndman and Fan's continuous definitions: the k-th of n values stands at (k - alpha) / (n + 1 - alpha - beta).
function sorted_quantile(v::AbstractVector, p::Real, alpha::Real, beta::Real)
    0 <= p <= 1 || throw_argument("input probability out of [0,1] range")
    n = length(v)
    offset = alpha + p * (1 - alpha - beta)
    place = p isa AbstractFloat ? fma(oftype(p, n), p, oftype(p, offset)) : n * p + oftype(p, offset)
    k = clamp(trunc(Int, place), 1, max(1, n - 1))
    low, high, weight = v[k], v[min(k + 1, n)], clamp(place - k, 0, 1)
    # The difference of two values that lie far apart could overflow, or swallow the smaller.
    are_close = isfinite(low) && isfinite(high) && (!(low isa Number) || isapprox(float(low), float(high)))
    return are_close ? low + weight * (high - low) : (1 - weight) * low + weight * high
end

include("correlation.jl")

end
