# Covariances and correlations. Those that end in `m` are given the means, and those in `zm` take them to be zero.
# They are not exported, but packages build on them. `dims` is the dimension along which the observations lie.

check_counts(n::Int, m::Int) = n == m || throw_mismatch("the numbers of observations differ: $n and $m")

# With one variable to a column.
by_columns(x::AbstractVector, dims::Int) = reshape(x, length(x), 1)
by_columns(X::AbstractMatrix, dims::Int) = Base.densified(dims == 1 ? X : permutedims(X))
observation_count(X::AbstractVecOrMat, dims::Int) = X isa AbstractVector ? length(X) : size(X, dims)
means_of(X::AbstractVecOrMat, dims::Int) = X isa AbstractVector ? mean(X) : mean(X; dims)
deviations(X::AbstractVecOrMat, center) = X isa AbstractVector ? map(x -> x - center, X) : X .- center

unscaled_covzm(x::AbstractVector) = eltype(x) <: Number ? sum(abs2, x) : sum(item -> item * item', x)
unscaled_covzm(X::AbstractMatrix, dims::Int) = unscaled_covzm(X, X, dims)

function unscaled_covzm(x::AbstractVector, y::AbstractVector)
    check_counts(length(x), length(y))
    isempty(x) && throw_argument("covariance only defined for non-empty vectors")
    return sum(map((a, b) -> a * b', x, y))
end

function unscaled_covzm(X::AbstractVecOrMat, Y::AbstractVecOrMat, dims::Int)
    check_counts(observation_count(X, dims), observation_count(Y, dims))
    A, B = by_columns(X, dims), by_columns(Y, dims)
    # A long sum of `Float32`s would lose most of its digits.
    eltype(A) === eltype(B) === Float32 && return Float32.(transpose(Float64.(A)) * Float64.(B))
    # A sparse product would pass over a NaN that meets a zero.
    return Base.is_sparse_pair(A, B) ? transpose(Matrix(A)) * conj(Matrix(B)) : transpose(A) * conj(B)
end

covzm(x::AbstractVector; corrected::Bool = true) = unscaled_covzm(x) / (length(x) - corrected)
covzm(x::AbstractVector, y::AbstractVector; corrected::Bool = true) = unscaled_covzm(x, y) / (length(x) - corrected)
covzm(X::AbstractMatrix, dims::Int = 1; corrected::Bool = true) = covzm(X, X, dims; corrected)
covzm(X::AbstractVecOrMat, Y::AbstractVecOrMat, dims::Int = 1; corrected::Bool = true) =
    widened.(unscaled_covzm(X, Y, dims)) .* (1 // (observation_count(X, dims) - corrected))

covm(x::AbstractVector, center; corrected::Bool = true) = covzm(deviations(x, center); corrected)
covm(X::AbstractMatrix, center, dims::Int = 1; corrected::Bool = true) = covzm(X .- center, dims; corrected)
covm(x::AbstractVector, x_center, y::AbstractVector, y_center; corrected::Bool = true) =
    covzm(deviations(x, x_center), deviations(y, y_center); corrected)
covm(X::AbstractVecOrMat, x_center, Y::AbstractVecOrMat, y_center, dims::Int = 1; corrected::Bool = true) =
    covzm(deviations(X, x_center), deviations(Y, y_center), dims; corrected)

cov(x::AbstractVector; corrected::Bool = true) = covm(x, mean(x); corrected)
cov(X::AbstractMatrix; dims::Int = 1, corrected::Bool = true) = covm(X, mean(X; dims), dims; corrected)
cov(x::AbstractVector, y::AbstractVector; corrected::Bool = true) = covm(x, mean(x), y, mean(y); corrected)
cov(X::AbstractVecOrMat, Y::AbstractVecOrMat; dims::Int = 1, corrected::Bool = true) =
    covm(X, means_of(X, dims), Y, means_of(Y, dims), dims; corrected)

clampcor(x) = x isa Real ? clamp(x, -1, 1) : x
sqrt!(A::AbstractArray) = map!(sqrt, A, A)
spreads(X::AbstractVecOrMat, dims::Int) = map(sqrt, vec(sum(abs2, by_columns(X, dims); dims = 1)))

# Divides each covariance by the spreads of its two variables.
function cov2cor!(C::AbstractMatrix, row_spreads, column_spreads)
    for j in axes(C, 2), i in axes(C, 1)
        C[i, j] = clampcor(C[i, j] / (row_spreads[i] * column_spreads[j]))
    end
    return C
end

function cov2cor!(C::AbstractMatrix, spreads)
    size(C) == (length(spreads), length(spreads)) || throw_mismatch("inconsistent dimensions")
    cov2cor!(C, spreads, spreads)
    for k in axes(C, 1)
        C[k, k] = oneunit(eltype(C))
    end
    return C
end

function corzm(x::AbstractVector{T}) where {T}
    return T === Missing ? missing : one(float(nonmissingtype(T)))
end

function corzm(X::AbstractMatrix, dims::Int = 1)
    C = widened.(unscaled_covzm(X, dims))
    return cov2cor!(C, [sqrt(real(C[k, k])) for k in axes(C, 1)])
end

corzm(X::AbstractVecOrMat, Y::AbstractVecOrMat, dims::Int = 1) =
    cov2cor!(widened.(unscaled_covzm(X, Y, dims)), spreads(X, dims), spreads(Y, dims))

corm(x::AbstractVector, center) = corzm(x)
corm(X::AbstractMatrix, center, dims::Int = 1) = corzm(X .- center, dims)
corm(X::AbstractVecOrMat, x_center, Y::AbstractVecOrMat, y_center, dims::Int = 1) = corzm(X .- x_center, Y .- y_center, dims)

function corm(x::AbstractVector, x_center, y::AbstractVector, y_center)
    a, b = deviations(x, x_center), deviations(y, y_center)
    product, left, right = unscaled_covzm(a, b), sum(abs2, a), sum(abs2, b)
    # Dividing by the larger first keeps the product of the two from overflowing.
    larger, smaller = max(left, right), min(left, right)
    return clampcor(product / larger / sqrt(smaller / larger))
end

cor(x::AbstractVector) = corzm(x)
cor(X::AbstractMatrix; dims::Int = 1) = corm(X, mean(X; dims), dims)
cor(x::AbstractVector, y::AbstractVector) = corm(x, mean(x), y, mean(y))
cor(X::AbstractVecOrMat, Y::AbstractVecOrMat; dims::Int = 1) = corm(X, means_of(X, dims), Y, means_of(Y, dims), dims)
