# The singular value decomposition, and what follows from it.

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
solve_adjoint(F::SVD, B::AbstractVecOrMat) = pseudo_inverse(F, 0, eps(eltype(F.S)))' * B

function inv(F::SVD)
    checksquare(F)
    k = findfirst(iszero, F.S)
    k === nothing || throw(SingularException(k))
    return pseudo_inverse(F, 0, eps(eltype(F.S)))
end

# Turns `A`, which is not wide, into the real bidiagonal Q'AP. Gives its bands, the first `columns` of Q, and P where those are any.
function bidiagonalize!(A::Matrix{T}, columns::Int) where {T}
    m, n = size(A)
    d, e, left, right = zeros(real(T), n), zeros(real(T), max(n - 1, 0)), zeros(T, n), zeros(T, max(n - 1, 0))
    row_reflectors = zeros(T, n, n)
    for k in 1:n
        v = column_from(A, k, k)
        left[k], β = householder!(v)
        reflect_rows!(A, v, conj(left[k]), k, k+1:n)
        d[k], A[k:m, k] = real(β), v
        k == n && break
        v = conj(A[k, k+1:n])
        right[k], β = householder!(v)
        reflect_columns!(A, v, right[k], k + 1, k+1:m)
        e[k], row_reflectors[k+1:n, k] = real(β), v
    end
    Q = apply_reflectors!(A, left, identity_matrix(T, m, columns), false)
    return d, e, Q, apply_reflectors!(row_reflectors, right, identity_matrix(T, n, columns == 0 ? 0 : n), false, 1)
end

# The steps are those of LAPACK's `gesdd` on a small matrix, and so are the signs of the vectors. Gives U, the values and V.
function singular_parts(M::AbstractMatrix, vectors::Bool, full::Bool)
    is_wide = size(M, 1) < size(M, 2)
    A = is_wide ? floating(as_matrix(M')) : floating(M)
    check_finite(A)
    (m, n), T, scale = size(A), eltype(A), unit_scale(A)
    rdiv!(A, scale)
    columns = !vectors ? 0 : full ? m : n
    # A much longer side is first cut down to a triangle.
    if m > n > 0 && m >= (T <: Real ? div(11n, 6) : div(17n, 9))
        F = qr!(A)
        U, values, V = singular_parts(is_wide ? F.R' : F.R, vectors, false)
        long = vectors ? identity_matrix(T, m, columns) : Matrix{T}(undef, m, 0)
        vectors && (long[1:n, 1:n] = is_wide ? V : U)
        apply!(F.Q, long, false)
        return is_wide ? (U, scale * values, long) : (long, scale * values, V)
    end
    d, e, Q, P = bidiagonalize!(A, columns)
    U, V = map(X -> vectors ? X : Matrix{T}(undef, 0, n), is_wide ? (P, Q) : (Q, P))
    is_wide && raise_subdiagonal!(d, e, U)
    diagonalize_bidiagonal!(d, e, U, V)
    return U, scale * d, V
end

function svd(A::AbstractMatrix; full::Bool = false, alg = nothing)
    real(eltype(A)) === Float16 && return (F = svd(widened(A); full); SVD(halved(F.U), halved(F.S), halved(F.Vt)))
    isempty(A) && return SVD(identity_matrix(float(eltype(A)), size(A, 1), full * size(A, 1)), real(float(eltype(A)))[], identity_matrix(float(eltype(A)), full * size(A, 2), size(A, 2)))
    U, values, V = singular_parts(A, true, full)
    return SVD(U, values, Matrix(V'))
end

function svd(A::Union{Hermitian,Symmetric{<:Real}}; full::Bool = false, alg = nothing)
    values, vectors = eigen(A)
    order = sortperm(values; by = abs, rev = true)
    U = vectors[:, order]
    return SVD(U, map(abs, values[order]), flipsign.(one(eltype(values)), values[order]) .* U')
end

svdvals(A::AbstractMatrix) = real(eltype(A)) === Float16 ? halved(svdvals(widened(A))) : singular_parts(A, false, false)[2]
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
pinv(v::AbstractVector, tol::Real = 0) = (eltype(v) <: Real ? transpose : adjoint)(v * pinv(sum(abs2, v)::Number))
pinv(x::Number) = iszero(x) || !isfinite(inv(x)) ? zero(inv(oneunit(x))) : inv(x)

function cond(A::AbstractMatrix, p::Real = 2)
    p in (1, 2, Inf) || throw_argument("p-norm must be 1, 2 or Inf, got $p")
    (p != 2 || isempty(A)) && square_size(A)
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
