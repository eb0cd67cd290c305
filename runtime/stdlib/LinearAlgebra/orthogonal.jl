# Householder reflections, and the QR, LQ and Hessenberg factorisations made of them.

# Finds τ and v (with v[1] = 1) such that (I - τvv')'x = βe₁ with β real. Leaves v in `x`, and gives (τ, β).
function reflector!(x::Vector{T}) where {T}
    α = x[1]
    x[1] = zero(T)
    rest = norm(x)
    x[1] = one(T)
    iszero(rest) && isreal(α) && return zero(T), α
    β = convert(T, -copysign(hypot(abs(α), rest), real(α)))
    for i in 2:length(x)
        x[i] /= α - β
    end
    return (β - α) / β, β
end

# Multiplies by I - τvv', which acts on the rows from `start` on.
function reflect_rows!(A::Array, v::Vector, τ::Number, start::Int, columns::UnitRange{Int})
    @inbounds for j in columns
        before, total = (j - 1) * size(A, 1) + start - 1, zero(eltype(A))
        for i in 1:length(v)
            total += conj(v[i]) * A[before+i]
        end
        total *= τ
        for i in 1:length(v)
            A[before+i] -= v[i] * total
        end
    end
end

function reflect_columns!(A::Matrix, v::Vector, τ::Number, start::Int, rows::UnitRange{Int})
    @inbounds for i in rows
        total = zero(eltype(A))
        for j in 1:length(v)
            total += A[i, start+j-1] * v[j]
        end
        total *= τ
        for j in 1:length(v)
            A[i, start+j-1] -= total * conj(v[j])
        end
    end
end

column_from(A::AbstractMatrix{T}, row::Int, j::Int) where {T} = T[A[i, j] for i in row:size(A, 1)]

"A square orthogonal matrix, kept as the reflectors below the diagonal of `factors`."
abstract type AbstractQ{T} <: AbstractMatrix{T} end

struct QRPackedQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: AbstractQ{T}
    factors::S
    τ::C
end

# The compact WY form, with blocks of one reflector: `τ` is a row.
struct QRCompactWYQ{T,S<:AbstractMatrix{T},C<:AbstractMatrix{T}} <: AbstractQ{T}
    factors::S
    τ::C
end

function apply_reflectors!(Q::AbstractQ{T}, B::Array, inverse::Bool) where {T}
    check_rows(B, size(Q, 1))
    for step in 1:length(Q.τ)
        k = inverse ? step : length(Q.τ) + 1 - step
        v = column_from(Q.factors, k, k)
        v[1] = one(T)
        reflect_rows!(B, v, inverse ? conj(Q.τ[k]) : Q.τ[k], k, 1:size(B, 2))
    end
    return B
end

function resized_rows(B::Array{T}, m::Int) where {T}
    X = zeros(T, (m, Base.tail(size(B))...))
    for j in 1:size(B, 2), i in 1:min(m, size(B, 1))
        X[i, j] = B[i, j]
    end
    return X
end

Base.is_library_array(::AbstractQ) = true
leading_columns(Q::AbstractQ{T}, n::Int) where {T} = apply_reflectors!(Q, Matrix{T}(I, size(Q, 1), n), false)
size(Q::AbstractQ) = (size(Q.factors, 1), size(Q.factors, 1))
getindex(Q::AbstractQ{T}, i::Int, j::Int) where {T} =
    (checkbounds(Q, i, j); apply_reflectors!(Q, T[k == j for k in 1:size(Q, 1)], false)[i])
Matrix(Q::AbstractQ) = leading_columns(Q, length(Q.τ))
Matrix{T}(Q::AbstractQ) where {T} = convert(Matrix{T}, Matrix(Q))
Array{T}(Q::AbstractQ) where {T} = Matrix{T}(Q)
Array(Q::AbstractQ) = Matrix(Q)
Base.collect(Q::AbstractQ) = leading_columns(Q, size(Q, 1))
convert(::Type{AbstractQ{T}}, Q::AbstractQ) where {T} =
    (Q isa QRPackedQ ? QRPackedQ : QRCompactWYQ)(convert(AbstractArray{T}, Q.factors), convert(AbstractArray{T}, Q.τ))

# Each reflection that is not the identity contributes a factor of modulus one.
det(Q::AbstractQ{T}) where {T} = prod(τ -> iszero(τ) ? one(T) : -sign(τ)^2, Q.τ; init = one(T))
inv(Q::AbstractQ) = Q'
adjoint(Q::AbstractQ) = leading_columns(Q, size(Q, 1))'

# A right side as short as the thin factor is padded with zeros.
function reflected(Q::AbstractQ{T}, B::AbstractVecOrMat) where {T}
    size(B, 1) == length(Q.τ) || check_rows(B, size(Q, 1))
    return apply_reflectors!(Q, resized_rows(right_side(T, B), size(Q, 1)), false)
end
*(Q::AbstractQ, B::AbstractVector) = reflected(Q, B)
*(Q::AbstractQ, B::AbstractMatrix) = reflected(Q, B)

struct QR{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: Factorization{T}
    factors::S
    τ::C
end

struct QRCompactWY{T,S<:AbstractMatrix{T},C<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    τ::C
end

const PlainQR = Union{QR,QRCompactWY}

struct QRPivoted{T,S<:AbstractMatrix{T},C<:AbstractVector{T},P<:AbstractVector{Int}} <: Factorization{T}
    factors::S
    τ::C
    jpvt::P
end

function qr!(A::Matrix{T}, pivot::Union{NoPivot,ColumnNorm} = NoPivot()) where {T}
    m, n = size(A)
    τ, order = zeros(T, min(m, n)), collect(1:n)
    for k in 1:min(m, n)
        if pivot isa ColumnNorm
            best = k - 1 + argmax([norm(column_from(A, k, j)) for j in k:n])
            swap_rows!(transpose(A), k, best)
            swap_rows!(order, k, best)
        end
        v = column_from(A, k, k)
        τ[k], β = reflector!(v)
        last = pivot isa NoPivot && is_blocked(A) ? panel_end(k, min(m, n)) : n
        reflect_rows!(A, v, conj(τ[k]), k, k+1:last)
        for i in k:m
            A[i, k] = i == k ? β : v[i-k+1]
        end
        A isa Matrix{Float64} && k == last < n && finish_qr_panel!(A, τ, panel_start(k), k)
    end
    pivot isa ColumnNorm && return QRPivoted(A, τ, order)
    return real(T) <: Union{Float32,Float64} ? QRCompactWY(A, reshape(τ, 1, length(τ))) : QR(A, τ)
end

function qr!(A::AbstractMatrix, pivot::Union{NoPivot,ColumnNorm} = NoPivot())
    F = qr!(Matrix(A), pivot)
    copyto!(A, F.factors)
    return F
end

qr(A::AbstractMatrix, pivot::Union{NoPivot,ColumnNorm} = NoPivot()) = qr!(floating(A), pivot)
qr(v::AbstractVector) = qr(reshape(v, length(v), 1))

@inline function getproperty(F::Union{PlainQR,QRPivoted}, name::Symbol)
    name === :Q && return (F isa QRCompactWY ? QRCompactWYQ : QRPackedQ)(getfield(F, :factors), getfield(F, :τ))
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

function rank(F::QRPivoted{T}; atol::Real = 0, rtol::Real = atol > 0 ? 0 : length(F.τ) * eps(real(T))) where {T}
    return count(k -> abs(F.factors[k, k]) > max(atol, rtol * abs(F.factors[1, 1])), 1:length(F.τ))
end

# The least-squares solution of least norm, from the first `r` rows of R.
function least_squares(F::Factorization{T}, B::AbstractVecOrMat, r::Int) where {T}
    n = size(F, 2)
    X = resized_rows(apply_reflectors!(F.Q, right_side(T, B), true), r)
    r == n && return substitute!(F.factors, X, n, true, false)
    G = qr!(T[i >= j ? conj(F.factors[j, i]) : zero(T) for i in 1:n, j in 1:r])
    return apply_reflectors!(G.Q, resized_rows(substitute!(G.factors', X, r, false, false), n), false)
end

\(F::PlainQR, B::AbstractVecOrMat) = least_squares(F, B, length(F.τ))
\(F::QRPivoted, B::AbstractVecOrMat) = inverse_permuted(least_squares(F, B, rank(F)), F.jpvt)

struct LQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: Factorization{T}
    factors::S
    τ::C
end

"The adjoint of the Q whose reflectors are the rows of `factors`."
struct LQPackedQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: AbstractMatrix{T}
    factors::S
    τ::C
end

Base.is_library_array(::LQPackedQ) = true
adjoint(Q::LQPackedQ) = QRPackedQ(Matrix(Q.factors'), Q.τ)
size(Q::LQPackedQ) = (size(Q.factors, 2), size(Q.factors, 2))
getindex(Q::LQPackedQ, i::Int, j::Int) = conj(Q'[j, i])
Matrix(Q::LQPackedQ) = Matrix(Matrix(Q')')
*(A::Matrix, Q::LQPackedQ) = Matrix((Q' * A')')

lq(A::AbstractMatrix) = (F = qr(A'); LQ(Matrix(F.factors'), vec(F.τ)))
lq(x::Number) = lq(fill(x, 1, 1))
lq!(A::AbstractMatrix) = lq(A)

@inline function getproperty(F::LQ, name::Symbol)
    name === :L && return Matrix(upper_rows(getfield(F, :factors)')')
    name === :Q && return LQPackedQ(getfield(F, :factors), getfield(F, :τ))
    return getfield(F, name)
end

factor_names(::LQ) = (:L, :Q)
parts(F::LQ) = (F.L, F.Q)
Matrix(F::LQ) = F.L * F.Q
\(F::LQ, B::AbstractVecOrMat) = F.Q' * (F.L \ B)

struct Hessenberg{T,S<:AbstractMatrix{T}} <: Factorization{T}
    Q::Matrix{T}
    H::S
end

# Turns `A` into Q'AQ, which is zero below its real subdiagonal. Gives Q, or no rows of it unless `vectors`.
function reduce_to_hessenberg!(A::Matrix{T}, vectors::Bool) where {T}
    n = square_size(A)
    Q = Matrix{T}(I, vectors ? n : 0, n)
    for k in 1:n-1
        v = column_from(A, k + 1, k)
        τ, β = reflector!(v)
        iszero(τ) && continue
        reflect_rows!(A, v, conj(τ), k + 1, k+1:n)
        reflect_columns!(A, v, τ, k + 1, 1:n)
        reflect_columns!(Q, v, τ, k + 1, 1:size(Q, 1))
        for i in k+1:n
            A[i, k] = i == k + 1 ? β : zero(T)
        end
    end
    return Q
end

hessenberg!(A::Matrix) = Hessenberg(reduce_to_hessenberg!(A, true), UpperHessenberg(A))
hessenberg(A::AbstractMatrix) = hessenberg!(floating(A))
hessenberg!(A::AbstractMatrix) = hessenberg(A)
*(x::Number, F::Hessenberg) = Hessenberg(Matrix{promote_type(typeof(x), eltype(F))}(F.Q), x * F.H)
*(F::Hessenberg, x::Number) = x * F
-(F::Hessenberg) = -1 * F
+(F::Hessenberg, J::UniformScaling) = Hessenberg(Matrix{promote_type(eltype(J), eltype(F))}(F.Q), UpperHessenberg(F.H.data + J))
+(J::UniformScaling, F::Hessenberg) = F + J
-(F::Hessenberg, J::UniformScaling) = F + -J
-(J::UniformScaling, F::Hessenberg) = -F + J
parts(F::Hessenberg) = (F.Q, F.H)
Matrix(F::Hessenberg) = F.Q * F.H * F.Q'
\(F::Hessenberg, B::AbstractVecOrMat) = F.Q * (F.H \ (F.Q' * B))
