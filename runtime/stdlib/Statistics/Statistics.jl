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
mean(r::AbstractRange{<:Real}) = isempty(r) ? oftype(widened(first(r)), NaN) : middle(first(r), last(r))

function mean(f, A::AbstractArray; dims = :)
    dims isa Colon && return isempty(A) ? widened(f(zero(eltype(A)))) * 0 / 0 : sum(x -> widened(f(x)), A) / length(A)
    return sum(map(x -> widened(f(x)), A); dims) / slice_length(A, dims)
end

slice_length(A::AbstractArray, dims) = dims isa Integer ? size(A, dims) : prod(d -> size(A, d), unique(dims); init = 1)
mean!(R::AbstractArray, A::AbstractArray) = (sum!(R, A); R .= R ./ (length(A) ÷ max(1, length(R))))

as_array(items) = items isa AbstractArray ? items : collect(items)
squared(x) = x isa AbstractArray ? abs2.(x) : abs2(x)

function varm(items, center; corrected::Bool = true, dims = :)
    A = as_array(items)
    dims isa Colon || return sum(abs2.(A .- center); dims) / max(0, slice_length(A, dims) - corrected)
    isempty(A) && return abs2(widened(zero(eltype(A)))) / 0
    return sum(x -> squared(x - center), A) / (length(A) - corrected)
end

function var(items; corrected::Bool = true, mean = nothing, dims = :)
    A = as_array(items)
    return varm(A, mean === nothing ? Statistics.mean(identity, A; dims) : mean; corrected, dims)
end

root(x) = x isa AbstractArray ? map(sqrt, x) : sqrt(x)
std(items; corrected::Bool = true, mean = nothing, dims = :) = root(var(items; corrected, mean, dims))
stdm(items, center; corrected::Bool = true, dims = :) = root(varm(items, center; corrected, dims))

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

quantile!(q::AbstractArray, v::AbstractVector, p::AbstractArray; options...) = copyto!(q, quantile!(v, p; options...))
quantile(items, p; sorted::Bool = false, alpha::Real = 1.0, beta::Real = alpha) = quantile!(collect(items), p; sorted, alpha, beta)
quantile(f::Function, items, p; options...) = quantile!([f(x) for x in items], p; options...)

# Hyndman and Fan's continuous definitions: the k-th of n values stands at (k - alpha) / (n + 1 - alpha - beta).
function sorted_quantile(v::AbstractVector, p::Real, alpha::Real, beta::Real)
    0 <= p <= 1 || throw_argument("input probability out of [0,1] range")
    n = length(v)
    offset = alpha + p * (1 - alpha - beta)
    place = n * p + (p isa AbstractFloat ? oftype(p, offset) : offset)
    k = clamp(floor(Int, place), 1, max(1, n - 1))
    low, high, weight = v[k], v[min(k + 1, n)], clamp(place - k, 0, 1)
    blend = low + weight * (high - low)
    isfinite(blend) && return blend
    return weight == 0 ? oftype(blend, low) : weight == 1 ? oftype(blend, high) : (1 - weight) * low + weight * high
end

# The deviations from the mean, with one variable to a column.
function centered(X::AbstractVecOrMat, dims::Int)
    X isa AbstractVector && return reshape(X .- mean(X), length(X), 1)
    deviations = X .- mean(X; dims)
    return dims == 1 ? deviations : permutedims(deviations)
end

check_counts(n::Int, m::Int) = n == m || throw_mismatch("the numbers of observations differ: $n and $m")
cross_products(X::AbstractMatrix, Y::AbstractMatrix) = (check_counts(size(X, 1), size(Y, 1)); transpose(X) * conj(Y))

function cross_product(x::AbstractVector, y::AbstractVector)
    check_counts(length(x), length(y))
    return sum((x .- mean(x)) .* conj.(y .- mean(y)))
end

cov(x::AbstractVector; corrected::Bool = true) = var(x; corrected)
cov(x::AbstractVector, y::AbstractVector; corrected::Bool = true) = cross_product(x, y) / (length(x) - corrected)
cov(X::AbstractMatrix; dims::Int = 1, corrected::Bool = true) = cov(X, X; dims, corrected)

function cov(X::AbstractVecOrMat, Y::AbstractVecOrMat; dims::Int = 1, corrected::Bool = true)
    left = centered(X, dims)
    return cross_products(left, centered(Y, dims)) / (size(left, 1) - corrected)
end

function correlation(product::Number, left::Real, right::Real)
    larger, smaller = max(left, right), min(left, right)
    r = product / larger / sqrt(smaller / larger)
    return r isa Real ? clamp(r, -one(r), one(r)) : r
end

cor(x::AbstractVector) = one(real(float(eltype(x))))
cor(x::AbstractVector, y::AbstractVector) = correlation(cross_product(x, y), real(cross_product(x, x)), real(cross_product(y, y)))

function cor(X::AbstractMatrix; dims::Int = 1)
    R = cor(X, X; dims)
    for k in axes(R, 1)
        R[k, k] = 1
    end
    return R
end

function cor(X::AbstractVecOrMat, Y::AbstractVecOrMat; dims::Int = 1)
    left, right = centered(X, dims), centered(Y, dims)
    products, xs, ys = cross_products(left, right), sum(abs2, left; dims = 1), sum(abs2, right; dims = 1)
    return [correlation(products[i, j], xs[i], ys[j]) for i in axes(products, 1), j in axes(products, 2)]
end

# Not exported, but packages build on them. Each takes the mean that the caller has at hand.
unscaled_covzm(X::AbstractMatrix, dims::Int) = unscaled_covzm(X, X, dims)
unscaled_covzm(X::AbstractMatrix, Y::AbstractMatrix, dims::Int) = dims == 1 ? cross_products(X, Y) : X * Y'
covm(X::AbstractMatrix, center, dims::Int = 1; corrected::Bool = true) =
    unscaled_covzm(X .- center, dims) / (size(X, dims) - corrected)
clampcor(x) = x isa Real ? clamp(x, -1, 1) : x
sqrt!(A::AbstractArray) = map!(sqrt, A, A)

function corm(x::AbstractVector, x_center, y::AbstractVector, y_center)
    a, b = x .- x_center, y .- y_center
    return correlation(sum(a .* conj.(b)), sum(abs2, a), sum(abs2, b))
end

end
