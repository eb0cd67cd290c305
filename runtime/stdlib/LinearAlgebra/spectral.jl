# Eigenvalues and singular values, and what follows from them.

struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

parts(F::Eigen) = (F.values, F.vectors)
size(F::Eigen) = size(F.vectors)
Matrix(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
\(F::Eigen, B::AbstractVecOrMat) = F.vectors * (Diagonal(F.values) \ (F.vectors \ B))
det(F::Eigen) = prod(F.values)
isposdef(F::Eigen) = all(isposdef, F.values)

# The implicit QR iteration with Wilkinson's shift, on the symmetric matrix with diagonal `d` and off-diagonal `e`.
function diagonalize_tridiagonal!(d::Vector{R}, e::Vector{R}, Z::Matrix) where {R}
    last, steps = length(d), 0
    while last > 1
        first = last
        while first > 1 && abs(e[first-1]) > max(eps(R) / 2 * (abs(d[first-1]) + abs(d[first])), floatmin(R))
            first -= 1
        end
        first > 1 && (e[first-1] = zero(R))
        if first == last
            last -= 1
            continue
        end
        (steps += 1) > 100 * length(d) && throw(LAPACKException(last))
        half, corner = (d[last-1] - d[last]) / 2, e[last-1]
        offset = corner * (corner / (half + copysign(hypot(half, corner), half)))
        x, y = d[first] - d[last] + offset, e[first]
        for k in first:last-1
            r = hypot(x, y)
            c, s = iszero(r) ? (one(R), zero(R)) : (x / r, y / r)
            rotate_columns!(Z, k, k + 1, c, s)
            if first == last - 1
                d[k], d[last], e[k] = d[k] + offset, d[last] - offset, zero(R)
                break
            end
            k > first && (e[k-1] = r)
            w = (d[k+1] - d[k]) * s + 2 * c * e[k]
            d[k], d[k+1], e[k] = d[k] + s * w, d[k+1] - s * w, c * w - e[k]
            k < last - 1 && ((x, y, e[k+1]) = (e[k], s * e[k+1], c * e[k+1]))
        end
    end
end

# The signs follow LAPACK's where a rule gives them. It reduces the upper triangle from its last column on, and makes
# the greatest component of each eigenvector of the tridiagonal matrix positive.
function hermitian_eigen(A::AbstractMatrix, vectors::Bool)
    H, n = floating(A), size(A, 1)
    check_finite(H)
    backwards = n > 2 && !(A isa Mirrored && A.uplo == 'L')
    backwards && reverse!(vec(H))
    Q = reduce_to_hessenberg!(H, vectors)
    values, below = map(real, diag(H)), map(real, diag(H, -1))
    Z = Matrix{eltype(values)}(I, vectors ? n : 0, n)
    is_pair, difference = n == 2 && !iszero(below[1]), n == 2 ? values[1] - values[2] : zero(eltype(values))
    diagonalize_tridiagonal!(values, below, Z)
    order = sortperm(values)
    vectors || return Eigen(values[order], Q)
    is_pair ? orient_pair!(Z, values, difference) : orient_columns!(Z, backwards ? (1:1:n) : (n:-1:1))
    return Eigen(values[order], (Q*Z)[backwards ? (n:-1:1) : (1:1:n), order])
end

# Among components that are as great as each other, the first of `rows` decides.
function orient_columns!(Z::Matrix{R}, rows::AbstractRange) where {R}
    for j in axes(Z, 2)
        leading = zero(R)
        for i in rows
            abs(Z[i, j]) > abs(leading) * (1 + sqrt(eps(R))) && (leading = Z[i, j])
        end
        leading < 0 && negate_column!(Z, j)
    end
end

function negate_column!(Z::Matrix, j::Int)
    for i in axes(Z, 1)
        Z[i, j] = zero(eltype(Z)) - Z[i, j]
    end
end

# A 2×2 matrix has a formula of its own: (c, s) for the eigenvalue of greater magnitude, and (-s, c) for the other.
# `difference` is that of its diagonal elements.
function orient_pair!(Z::Matrix, values::Vector, difference::Real)
    is_negative = values[1] + values[2] < 0
    major = (values[1] < values[2]) == is_negative ? 1 : 2
    c, s = Z[1, major], Z[2, major]
    keeps = iszero(difference) ? (is_negative ? c : s) > 0 : (difference < 0) == is_negative ? c < 0 : s > 0
    keeps || negate_column!(Z, major)
    Z[1, 3-major], Z[2, 3-major] = -Z[2, major], Z[1, major]
end

# Scales rows and columns by powers of two until their norms are alike, which keeps the eigenvalues. Gives the factors.
function balance!(A::Matrix{T}) where {T}
    n = square_size(A)
    factors, changed = ones(real(T), n), true
    while changed
        changed = false
        for k in 1:n
            column, row = norm(A[:, k]), norm(A[k, :])
            0 < column < Inf && 0 < row < Inf || continue
            factor = ldexp(one(row), div(exponent(row) - exponent(column), 2))
            column * factor + row / factor < 0.9 * (column + row) || continue
            for i in 1:n
                i == k || (A[i, k] *= factor; A[k, i] /= factor)
            end
            factors[k] *= factor
            changed = true
        end
    end
    return factors
end

function triangle_eigenvectors(U::Matrix{T}) where {T}
    n = size(U, 1)
    X, tiny = Matrix{T}(I, n, n), floatmin(real(T)) / eps(real(T))
    for k in 2:n, i in k-1:-1:1
        total, gap, least = zero(T), U[k, k] - U[i, i], max(eps(real(T)) * abs(U[k, k]), tiny)
        for j in i+1:k
            total += U[i, j] * X[j, k]
        end
        abs(gap) < least && (gap = convert(T, -least))
        # Rescales instead of dividing, where the quotient would be large.
        abs(total) > abs(gap) && rmul!(view(X, :, k), abs(gap) / abs(total))
        X[i, k] = abs(total) > abs(gap) ? sign(total) / sign(gap) : total / gap
    end
    return X
end

eigsortby(λ::Number) = (real(λ), imag(λ))
sorted_order(values::Vector, sortby) = sortby === nothing ? collect(1:length(values)) : sortperm(map(sortby, values))

function eigen(A::AbstractMatrix{T}; sortby = A isa Diagonal ? nothing : eigsortby, permute::Bool = true, scale::Bool = true, alg = nothing) where {T}
    n = square_size(A)
    if A isa Diagonal || A isa SelfAdjoint || ishermitian(A)
        F = A isa Diagonal ? Eigen(map(float, A.diag), Matrix{float(T)}(I, n, n)) : hermitian_eigen(A, true)
        order = sorted_order(F.values, sortby)
        return Eigen(F.values[order], F.vectors[:, order])
    end
    B = floating(A)
    factors = scale ? balance!(B) : ones(real(eltype(B)), n)
    U, Z = triangular_schur(B)
    values, X = diag(U), Diagonal(factors) * (Z * triangle_eigenvectors(U))
    for k in 1:n
        if T <: Real && imag(values[k]) < 0
            X[:, k] = conj(X[:, k-1])
            continue
        end
        x = X[:, k]
        place = argmax(map(abs, x))
        greatest = x[place]
        phase = T <: Real && isreal(values[k]) && real(greatest) < 0 ? -sign(greatest) : sign(greatest)
        X[:, k] = x / (norm(x) * phase)
        X[place, k] = real(X[place, k])
    end
    order = sorted_order(values, sortby)
    values, X = values[order], X[:, order]
    return T <: Real && all(isreal, values) ? Eigen(map(real, values), map(real, X)) : Eigen(values, X)
end

function eigvals(A::AbstractMatrix{T}; sortby = A isa Diagonal ? nothing : eigsortby, permute::Bool = true, scale::Bool = true, alg = nothing) where {T}
    if A isa Diagonal || A isa SelfAdjoint || ishermitian(A)
        reals = A isa Diagonal ? A.diag : hermitian_eigen(A, false).values
        return reals[sorted_order(reals, sortby)]
    end
    H = floating(A)
    scale && balance!(H)
    reduce_to_schur!(H, false)
    values = schur_values(H)
    return real_if_possible(T, values[sorted_order(values, sortby)])
end

selected(F::Eigen, chosen::AbstractVector) = Eigen(F.values[chosen], F.vectors[:, chosen])
eigen(A::SelfAdjoint, chosen::UnitRange) = selected(eigen(A), chosen)
eigen(A::SelfAdjoint, low::Real, high::Real) = (F = eigen(A); selected(F, findall(x -> low < x <= high, F.values)))
eigvals(A::SelfAdjoint, chosen::UnitRange) = eigvals(A)[chosen]
eigvals(A::SelfAdjoint, low::Real, high::Real) = filter(x -> low < x <= high, eigvals(A))
eigvals(F::Union{Eigen,Schur}) = F.values
eigvals(x::Number) = x
eigvecs(F::Eigen) = F.vectors
eigmax(F::Eigen) = maximum(F.values)
eigmin(F::Eigen) = minimum(F.values)
eigvecs(A::AbstractMatrix, rest::AbstractMatrix...; options...) = eigen(A, rest...; options...).vectors
eigvecs(A::SelfAdjoint, values::AbstractVector{<:Real}) = (F = eigen(A); F.vectors[:, [argmin(abs.(F.values .- x)) for x in values]])
eigen!(arguments...; options...) = eigen(arguments...; options...)
eigvals!(arguments...; options...) = eigvals(arguments...; options...)

function ordered_eigenvalues(A::AbstractMatrix)
    values = eigvals(A)
    return eltype(values) <: Real ? values : throw(DomainError(A, "`A` cannot have complex eigenvalues."))
end

eigmax(A::AbstractMatrix) = maximum(ordered_eigenvalues(A))
eigmin(A::AbstractMatrix) = minimum(ordered_eigenvalues(A))

struct SVD{T,R,M<:AbstractMatrix{T},C<:AbstractVector{R}} <: Factorization{T}
    U::M
    S::C
    Vt::M
end

@inline getproperty(F::SVD, name::Symbol) = name === :V ? getfield(F, :Vt)' : getfield(F, name)
SVD{T}(U::AbstractArray, S::AbstractVector, Vt::AbstractArray) where {T} =
    SVD(convert(AbstractArray{T}, U), S, convert(AbstractArray{T}, Vt))

# The names of LAPACK's algorithms, which all lead to the same one here.
abstract type Algorithm end
struct DivideAndConquer <: Algorithm end
struct QRIteration <: Algorithm end
struct RobustRepresentations <: Algorithm end

factor_names(::SVD) = (:U, :S, :V, :Vt)
parts(F::SVD) = (F.U, F.S, F.V)
size(F::SVD) = (size(F.U, 1), size(F.Vt, 2))
Matrix(F::SVD) = F.U[:, 1:length(F.S)] * (Diagonal(F.S) * F.Vt[1:length(F.S), :])
\(F::SVD, B::AbstractVecOrMat) = pseudo_inverse(F, 0, eps(eltype(F.S))) * B

function inv(F::SVD)
    checksquare(F)
    k = findfirst(iszero, F.S)
    k === nothing || throw(SingularException(k))
    return pseudo_inverse(F, 0, eps(eltype(F.S)))
end

# One-sided Jacobi: rotates pairs of columns of `A`, and of `V` with them, until all are orthogonal. Gives their lengths.
function orthogonalize_columns!(A::Matrix{T}, V::Matrix{T}) where {T}
    check_finite(A)
    (m, n), R, scale = size(A), real(T), unit_scale(A)
    rdiv!(A, scale)
    for _ in 1:100
        settled = true
        for p in 1:n-1, q in p+1:n
            left, right, inner = zero(R), zero(R), zero(T)
            @inbounds for i in 1:m
                left += abs2(A[i, p])
                right += abs2(A[i, q])
                inner += conj(A[i, p]) * A[i, q]
            end
            min(left, right) > floatmin(R) && abs(inner) > eps(R) * sqrt(left) * sqrt(right) || continue
            settled = false
            ζ = (left - right) / (2 * abs(inner))
            t = copysign(one(R), ζ) / (abs(ζ) + hypot(one(R), ζ))
            c = inv(sqrt(1 + t * t))
            rotate_columns!(A, p, q, c, c * t * conj(sign(inner)))
            rotate_columns!(V, p, q, c, c * t * conj(sign(inner)))
        end
        settled && break
    end
    return R[scale * norm(column_from(A, 1, j)) for j in 1:n]
end

tall_copy(A::AbstractMatrix) = size(A, 1) < size(A, 2) ? floating(as_matrix(A')) : floating(A)

function svd(A::AbstractMatrix; full::Bool = false, alg = nothing)
    W = tall_copy(A)
    m, n = size(W)
    V = Matrix{eltype(W)}(I, n, n)
    lengths = orthogonalize_columns!(W, V)
    order = sortperm(-lengths)
    # QR normalises the columns, and completes them where the rank falls short. The signs on R's diagonal go to V.
    F = qr!(W[:, order])
    U = leading_columns(F.Q, full ? m : n)
    V = eltype(W)[real(F.factors[j, j]) < 0 ? -V[i, order[j]] : V[i, order[j]] for i in 1:n, j in 1:n]
    # LAPACK's first pair is nearly always negative for a matrix that is positive.
    n > 0 && m > 1 && !iszero(U[2, 1]) && real(U[1, 1]) > 0 && (negate_column!(U, 1); negate_column!(V, 1))
    return size(A, 1) < size(A, 2) ? SVD(V, lengths[order], Matrix(U')) : SVD(U, lengths[order], Matrix(V'))
end

svdvals(A::AbstractMatrix) = (W = tall_copy(A); reverse!(sort!(orthogonalize_columns!(W, similar(W, 0, size(W, 2))))))
svdvals(A::SelfAdjoint) = sort!(map(abs, eigvals(A)); rev = true)
svdvals(F::SVD) = F.S
svdvals(x::Number) = abs(x)
svd!(A::AbstractVecOrMat; options...) = svd(A; options...)
svdvals!(A::AbstractVecOrMat) = svdvals(A)

default_rtol(A::AbstractVecOrMat, atol::Real) = min(size(A, 1), size(A, 2)) * eps(real(float(eltype(A)))) * iszero(atol)
count_significant(values::Vector, atol::Real, rtol::Real) = count(x -> x > max(atol, rtol * values[1]), values)
as_matrix(A::AbstractVecOrMat) = A isa AbstractVector ? reshape(A, length(A), 1) : A

rank(A::AbstractVecOrMat; atol::Real = 0.0, rtol::Real = default_rtol(A, atol)) = count_significant(svdvals(as_matrix(A)), atol, rtol)
rank(F::SVD; atol::Real = 0.0, rtol::Real = length(F.S) * eps(eltype(F.S)) * iszero(atol)) = count_significant(F.S, atol, rtol)
rank(A::AbstractMatrix, rtol::Real) = rank(A; rtol)
rank(x::Number) = Int(!iszero(x))

function nullspace(A::AbstractVecOrMat; atol::Real = 0.0, rtol::Real = default_rtol(A, atol))
    F = svd(as_matrix(A); full = true)
    return Matrix(F.Vt[count_significant(F.S, atol, rtol)+1:end, :]')
end

nullspace(A::AbstractVecOrMat, rtol::Real) = nullspace(A; rtol)

function pseudo_inverse(F::SVD, atol::Real, rtol::Real)
    r = count_significant(F.S, atol, rtol)
    return F.Vt[1:r, :]' * (Diagonal(map(inv, F.S[1:r])) * F.U[:, 1:r]')
end

pinv(A::AbstractMatrix; atol::Real = 0.0, rtol::Real = default_rtol(A, atol)) = pseudo_inverse(svd(A), atol, rtol)
pinv(A::AbstractMatrix, rtol::Real) = pinv(A; rtol)
pinv(row::RowVector) = pinv(row isa Adjoint ? parent(row) : conj(parent(row)))'
pinv(D::Diagonal) = Diagonal(map(pinv, D.diag))
pinv(v::AbstractVector, tol::Real = 0) = (v * pinv(sum(abs2, v)))'
pinv(x::Number) = iszero(x) || !isfinite(inv(x)) ? zero(inv(oneunit(x))) : inv(x)

function cond(A::AbstractMatrix, p::Real = 2)
    p == 2 || square_size(A)
    isempty(A) && return zero_norm(A)
    if p == 2
        values = svdvals(A)
        return iszero(values[1]) ? oftype(values[1], Inf) : values[1] / values[end]
    end
    F = lu(floating(A); check = false)
    return issuccess(F) ? opnorm(A, p) * opnorm(inv(F), p) : oftype(zero_norm(A), Inf)
end

condskeel(A::AbstractMatrix, p::Real = Inf) = opnorm(abs.(inv(A)) * abs.(A), p)
condskeel(A::AbstractMatrix, x::AbstractVector, p::Real = Inf) = norm(abs.(inv(A)) * (abs.(A) * abs.(x)), p) / norm(x, p)
