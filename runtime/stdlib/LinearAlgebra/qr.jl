# The QR and LQ factorisations.

struct QR{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: Factorization{T}
    factors::S
    τ::C
end

struct QRCompactWY{T,S<:AbstractMatrix{T},C<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    T::C
end

const PlainQR = Union{QR,QRCompactWY}

struct QRPivoted{T,S<:AbstractMatrix{T},C<:AbstractVector{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    τ::C
    jpvt::P
end

# Leaves R in `A`, with the reflectors below it. Gives their scalings, and the order of the columns.
function qr_reflectors!(A::Matrix{T}, is_pivoted::Bool) where {T}
    m, n = size(A)
    τ, order = zeros(T, min(m, n)), collect(1:n)
    for k in 1:min(m, n)
        if is_pivoted
            best = k - 1 + argmax([norm(column_from(A, k, j)) for j in k:n])
            swap_rows!(transpose(A), k, best)
            swap_rows!(order, k, best)
        end
        v = column_from(A, k, k)
        τ[k], β = householder!(v)
        last = !is_pivoted && is_blocked(A) ? panel_end(k, min(m, n)) : n
        reflect_rows!(A, v, conj(τ[k]), k, k+1:last)
        for i in k:m
            A[i, k] = i == k ? β : v[i-k+1]
        end
        A isa Matrix{Float64} && k == last < n && finish_qr_panel!(A, τ, panel_start(k), k)
    end
    return τ, order
end

function qr!(A::Matrix{T}, pivot::Union{NoPivot,ColumnNorm} = NoPivot(); blocksize::Integer = 36) where {T}
    τ, order = qr_reflectors!(A, pivot isa ColumnNorm)
    pivot isa ColumnNorm && return QRPivoted(A, τ, order)
    return real(T) <: Union{Float32,Float64} ? QRCompactWY(A, reshape(τ, 1, length(τ))) : QR(A, τ)
end

function qr!(A::AbstractMatrix, pivot::Union{NoPivot,ColumnNorm} = NoPivot())
    F = qr!(Matrix(A), pivot)
    copyto!(A, F.factors)
    return F
end

qrfactUnblocked!(A::AbstractMatrix) = (F = qr!(A); QR(F.factors, vec(getfield(F, 2))))

qr(A::AbstractMatrix, pivot...; options...) = qr!(floating(A), pivot...; options...)
qr(v::AbstractVector, pivot::Union{NoPivot,ColumnNorm} = NoPivot()) = qr(reshape(v, length(v), 1), pivot)

@inline function getproperty(F::Union{PlainQR,QRPivoted}, name::Symbol)
    name === :Q && return (F isa QRCompactWY ? QRCompactWYQ : QRPackedQ)(getfield(F, :factors), getfield(F, 2))
    name === :R && return upper_rows(getfield(F, :factors))
    F isa QRPivoted && name === :p && return getfield(F, :jpvt)
    F isa QRPivoted && name === :P && return permutation_matrix(eltype(F), invperm(getfield(F, :jpvt)))
    return getfield(F, name)
end

factor_names(F::Union{PlainQR,QRPivoted}) = F isa QRPivoted ? (:R, :Q, :p, :P) : (:R, :Q)
parts(F::PlainQR) = (F.Q, F.R)
parts(F::QRPivoted) = (F.Q, F.R, F.p)
Matrix(F::PlainQR) = F.Q * F.R
Matrix(F::QRPivoted) = (F.Q*F.R)[:, invperm(F.p)]

significant_rows(R::AbstractMatrix, atol::Real, rtol::Real) = count(k -> abs(R[k, k]) > max(atol, rtol * abs(R[1, 1])), 1:minimum(size(R)))
rank(F::QRPivoted; atol::Real = 0, rtol::Real = default_rtol(F.factors, atol)) = significant_rows(F.factors, atol, rtol)

# The least-squares solution of least norm, from the first `r` rows of R.
function least_squares(factors::AbstractMatrix{T}, τ::AbstractVecOrMat, B::AbstractVecOrMat, r::Int) where {T}
    n = size(factors, 2)
    check_rows(B, size(factors, 1))
    X = resized_rows(apply_reflectors!(factors, τ, right_side(T, B), true), r)
    r == n && return substitute!(factors, X, n, true, false)
    rows = T[i >= j ? conj(factors[j, i]) : zero(T) for i in 1:n, j in 1:r]
    scalings = qr_reflectors!(rows, false)[1]
    return apply_reflectors!(rows, scalings, resized_rows(substitute!(rows', X, r, false, false), n), false)
end

# What `\` does with a rectangular matrix. It makes no factorisation, whose methods most bundles would then hold.
function least_squares!(A::Matrix, B::AbstractVecOrMat)
    τ, order = qr_reflectors!(A, true)
    return inverse_permuted(least_squares(A, τ, B, significant_rows(A, 0, default_rtol(A, 0))), order)
end

\(F::PlainQR, B::AbstractVecOrMat) = least_squares(F.factors, getfield(F, 2), B, minimum(size(F)))
\(F::QRPivoted, B::AbstractVecOrMat) = inverse_permuted(least_squares(F.factors, F.τ, B, rank(F)), F.jpvt)

function solve_adjoint(F::Union{PlainQR,QRPivoted}, B::AbstractVecOrMat)
    m, n = size(F)
    check_rows(B, n)
    m >= n || throw_mismatch("overdetermined systems are not supported")
    X = right_side(eltype(F), F isa QRPivoted ? permuted(B, F.jpvt) : B)
    return apply!(F.Q, resized_rows(substitute!(F.factors', X, n, false, false), m), false)
end

transpose(F::Union{PlainQR,QRPivoted}) = eltype(F) <: Real ? F' : throw_argument("transpose of QR decomposition is not supported, consider using adjoint")

struct LQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: Factorization{T}
    factors::S
    τ::C
end

lq(A::AbstractMatrix) = (F = qrfactUnblocked!(floating(A')); LQ(Matrix(F.factors'), F.τ))
lq(x::Number) = lq(fill(x, 1, 1))
lq!(A::AbstractMatrix) = (F = lq(A); LQ(copyto!(A, F.factors), F.τ))

@inline function getproperty(F::LQ, name::Symbol)
    name === :L && return Matrix(upper_rows(getfield(F, :factors)')')
    name === :Q && return LQPackedQ(getfield(F, :factors), getfield(F, :τ))
    return getfield(F, name)
end

factor_names(::LQ) = (:L, :Q)
parts(F::LQ) = (F.L, F.Q)
Matrix(F::LQ) = F.L * F.Q
as_qr(F::LQ) = QR(Matrix(F.factors'), F.τ)
copy(F::AdjointFactorization{<:Any,<:LQ}) = as_qr(F.parent)
*(F::LQ, B::AbstractVecOrMat) = Matrix(F) * B
\(F::LQ, B::AbstractVecOrMat) = solve_adjoint(as_qr(F), B)
solve_adjoint(F::LQ, B::AbstractVecOrMat) = (check_rows(B, size(F, 2)); as_qr(F) \ B)
