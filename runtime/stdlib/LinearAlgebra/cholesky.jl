# Cholesky's factorisation, plain and with pivoting. `factors` holds the triangle that `uplo` names.

struct Cholesky{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    uplo::Char
    info::Int
end

struct CholeskyPivoted{T,S<:AbstractMatrix{T},P<:AbstractVector{Int}} <: Factorization{T}
    factors::S
    uplo::Char
    piv::P
    rank::Int
    tol::Real
    info::Int
end

Cholesky(A::AbstractMatrix{T}, uplo::Union{Symbol,AbstractChar}, info::Integer) where {T} = Cholesky{T,typeof(A)}(A, side_letter(uplo), info)
CholeskyPivoted(A::AbstractMatrix{T}, uplo::AbstractChar, piv::AbstractVector{Int}, rank::Integer, tol::Real, info::Integer) where {T} =
    CholeskyPivoted{T,typeof(A),typeof(piv)}(A, uplo, piv, rank, tol, info)

const AnyCholesky = Union{Cholesky,CholeskyPivoted}

# Makes row `k` of the upper factor, and takes its share out of the upper triangle below it, down to row `last`.
function cholesky_step!(A::AbstractMatrix, k::Int, last::Int = size(A, 1))
    root = sqrt(real(A[k, k]))
    A[k, k] = root
    for j in k+1:size(A, 1)
        x = A[k, j] / root
        A[k, j] = x
        @inbounds for i in k+1:min(j, last)
            A[i, j] -= conj(A[k, i]) * x
        end
    end
end

# The work is done in the upper triangle, and the factor then goes to the one in which `M` was given.
whole_storage(M::AbstractMatrix) = M isa Mirrored ? copyto!(M.data, Matrix(M)) : M
stored_side(M::AbstractMatrix) = M isa Mirrored ? M.uplo : 'U'
stored_side!(A::AbstractMatrix, M::AbstractMatrix) = stored_side(M) == 'U' ? A : copyto!(A, Matrix(A'))

function cholesky!(D::Diagonal, ::NoPivot = NoPivot(); check::Bool = true)
    info = something(findfirst(!isposdef, D.diag), 0)
    check && info != 0 && throw(PosDefException(info))
    info == 0 && map!(sqrt, D.diag, D.diag)
    return Cholesky(D, 'U', info)
end

function cholesky!(M::AbstractMatrix, ::NoPivot = NoPivot(); check::Bool = true)
    n = square_size(M)
    A = whole_storage(M)
    info = ishermitian(M) ? 0 : -1
    for k in 1:n
        info == 0 || break
        last = is_blocked(A) ? panel_end(k, n) : n
        real(A[k, k]) > 0 ? cholesky_step!(A, k, last) : (info = k)
        A isa Matrix{Float64} && info == 0 && k == last < n && finish_cholesky_panel!(A, panel_start(k), k)
    end
    check && info != 0 && throw(PosDefException(info))
    return Cholesky(stored_side!(A, M), stored_side(M), info)
end

# Works out a row only once it is chosen, so what lies past the rank stays as it was.
function cholesky!(M::AbstractMatrix, ::RowMaximum; tol::Real = 0.0, check::Bool = true)
    n, A = square_size(M), whole_storage(M)
    order, rank, hermitian, left = collect(1:n), 0, ishermitian(A), map(real, diag(A))
    limit = tol < 0 ? n * eps(real(eltype(A))) * greatest_norm(left) : tol
    while hermitian && rank < n
        k = rank + 1
        best = rank + argmax(left[k:n])
        left[best] > limit || (A[k, k] = left[best]; break)
        foreach(part -> swap_rows!(part, k, best), (A, transpose(A), order, left))
        A[k, k] = sqrt(left[k])
        for j in k+1:n
            for i in 1:rank
                A[k, j] -= conj(A[i, k]) * A[i, j]
            end
            A[k, j] /= A[k, k]
            left[j] -= abs2(A[k, j])
        end
        rank = k
    end
    check && rank < n && throw(hermitian ? RankDeficientException(1) : PosDefException(-1))
    return CholeskyPivoted(stored_side!(A, M), stored_side(M), order, rank, tol, hermitian ? Int(rank < n) : -1)
end

function cholesky(A::AbstractMatrix, pivot = NoPivot(); options...)
    A isa Diagonal && pivot isa NoPivot && return cholesky!(Diagonal(Vector{float(eltype(A))}(A.diag)); options...)
    A isa Union{Hermitian,Symmetric{<:Real}} && return cholesky!(Hermitian(floating(A), side_symbol(A.uplo)), pivot; options...)
    return cholesky!(floating(A), pivot; options...)
end

cholesky(F::Cholesky) = F
cholesky(x::Number, uplo::Symbol) = Cholesky(cholesky(x).factors, uplo, 0)
chkfullrank(F::CholeskyPivoted) = F.rank < size(F, 1) ? throw(RankDeficientException(F.info)) : nothing
issuccess(F::AnyCholesky) = F.info == 0
isposdef(F::AnyCholesky) = F.info == 0
isposdef(A::AbstractMatrix) = ishermitian(A) && isposdef(cholesky!(floating(A); check = false))
isposdef(x::Number) = isreal(x) && real(x) > 0
isposdef!(A::AbstractMatrix) = ishermitian(A) && isposdef(cholesky!(A; check = false))
rank(F::CholeskyPivoted) = F.rank

@inline function getproperty(F::AnyCholesky, name::Symbol)
    factors, is_upper = getfield(F, :factors), getfield(F, :uplo) == 'U'
    factors isa Diagonal && (name === :U || name === :L || name === :UL) && return factors
    name === :U && return UpperTriangular(is_upper ? factors : copy(factors'))
    name === :L && return LowerTriangular(is_upper ? copy(factors') : factors)
    name === :UL && return is_upper ? UpperTriangular(factors) : LowerTriangular(factors)
    F isa CholeskyPivoted && name === :p && return getfield(F, :piv)
    F isa CholeskyPivoted && name === :P && return permutation_matrix(eltype(F), invperm(getfield(F, :piv)))
    return getfield(F, name)
end

factor_names(F::AnyCholesky) = F isa Cholesky ? (:U, :L, :UL) : (:U, :L, :p, :P)
parts(F::AnyCholesky) = (F.L, F.U)
Matrix(F::Cholesky) = Matrix(F.L * F.U)
Matrix(F::CholeskyPivoted) = (U = F.U[1:F.rank, invperm(F.piv)]; U' * U)
Cholesky(U::UpperTriangular) = Cholesky(Matrix(U), 'U', 0)
Cholesky(L::LowerTriangular) = Cholesky(Matrix(L), 'L', 0)
adjoint(F::AnyCholesky) = F
inv(F::Cholesky{<:Any,<:Diagonal}) = Diagonal(map(x -> inv(abs2(x)), F.factors.diag))
diag(F::Cholesky, k::Integer = 0) = diag(Matrix(F), k)
\(F::Cholesky, B::AbstractVecOrMat) = F.U \ (F.L \ B)
\(F::CholeskyPivoted, B::AbstractVecOrMat) = inverse_permuted(F.U \ (F.L \ permuted(B, F.piv)), F.piv)

is_deficient(F::AnyCholesky) = F isa CholeskyPivoted && F.rank < size(F, 1)
det(F::AnyCholesky) = is_deficient(F) ? zero(real(eltype(F))) : prod(map(abs2, diag(F.factors)))

function logabsdet(F::AnyCholesky)
    R = real(eltype(F))
    return (is_deficient(F) ? R(-Inf) : 2 * sum(map(x -> log(real(x)), diag(F.factors))), one(R))
end
