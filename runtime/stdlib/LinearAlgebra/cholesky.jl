# Cholesky's factorisation, plain and with pivoting. `factors` holds the triangle that `uplo` names.

struct Cholesky{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    uplo::Char
    info::Int
end

struct CholeskyPivoted{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    uplo::Char
    piv::P
    rank::Int
    tol::Real
    info::Int
end

Cholesky(A::AbstractMatrix{T}, uplo::Union{Symbol,AbstractChar}, info::Integer) where {T} = Cholesky{T,typeof(A)}(A, char_uplo(uplo), info)
CholeskyPivoted(A::AbstractMatrix{T}, uplo::AbstractChar, piv::AbstractVector{<:Integer}, rank::Integer, tol::Real, info::Integer) where {T} =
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

function cholesky!(D::Diagonal, ::RowMaximum; tol::Real = 0.0, check::Bool = true)
    order = sortperm(D.diag; by = real, rev = true)
    d, hermitian = permute!(D.diag, order), ishermitian(D)
    rank = hermitian ? count(x -> real(x) > (tol < 0 ? length(d) * eps(real(d[1])) : tol), d) : 0
    d[1:rank] = map(sqrt, d[1:rank])
    return finished_pivoted(D, 'U', order, rank, tol, hermitian, check)
end

function finished_pivoted(A::AbstractMatrix, uplo::Char, order::Vector{Int}, rank::Int, tol::Real, hermitian::Bool, check::Bool)
    check && rank < length(order) && throw(hermitian ? RankDeficientException(1) : PosDefException(-1))
    return CholeskyPivoted(A, uplo, order, rank, tol, hermitian ? Int(rank < length(order)) : -1)
end

function tridiagonal_cholesky(S::SymTridiagonal{T}; check::Bool = true) where {T}
    d, e, info = Vector{float(T)}(diag(S)), Vector{float(T)}(diag(S, 1)), ishermitian(S) ? 0 : -1
    for k in 1:length(d)
        info == 0 && real(d[k]) <= 0 && (info = k)
        info == 0 || break
        d[k] = sqrt(real(d[k]))
        k < length(d) && (e[k] /= d[k]; d[k+1] -= abs2(e[k]))
    end
    check && info != 0 && throw(PosDefException(info))
    return Cholesky(Bidiagonal(d, e, :U), 'U', info)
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
    return finished_pivoted(stored_side!(A, M), stored_side(M), order, rank, tol, hermitian, check)
end

choltype(A::AbstractArray) = float(eltype(A))

function cholesky(A::AbstractMatrix, pivot = NoPivot(); options...)
    T = choltype(A)
    is_diagonal = A isa Diagonal || (A isa Mirrored && A.data isa Diagonal)
    is_diagonal && return cholesky!(Diagonal(Vector{T}(diag(A))), pivot; options...)
    A isa SymTridiagonal && pivot isa NoPivot && return tridiagonal_cholesky(A; options...)
    A isa Union{Hermitian,Symmetric{<:Real}} && return cholesky!(Hermitian(Matrix{T}(A), sym_uplo(A.uplo)), pivot; options...)
    return cholesky!(Matrix{T}(A), pivot; options...)
end

cholesky(F::Cholesky) = F
cholesky(x::Number, uplo::Symbol) = Cholesky(cholesky(x).factors, uplo, 0)
chkfullrank(F::CholeskyPivoted) = F.rank < size(F, 1) ? throw(RankDeficientException(F.info)) : nothing
issuccess(F::AnyCholesky) = F.info == 0
isposdef(F::AnyCholesky) = F.info == 0
isposdef(A::AbstractMatrix) = ishermitian(A) && isposdef(cholesky(A; check = false))
isposdef(x::Number) = isreal(x) && real(x) > 0
isposdef!(A::AbstractMatrix) = ishermitian(A) && isposdef(cholesky!(A; check = false))
rank(F::CholeskyPivoted) = F.rank

@inline function getproperty(F::AnyCholesky, name::Symbol)
    factors, is_upper = getfield(F, :factors), getfield(F, :uplo) == 'U'
    factors isa Diagonal && (name === :U || name === :L || name === :UL) && return factors
    name === :U && return is_upper ? UpperTriangular(factors) : copy(LowerTriangular(factors)')
    name === :L && return is_upper ? copy(UpperTriangular(factors)') : LowerTriangular(factors)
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
tr(F::Cholesky) = sum(abs2, F.UL)
compared_parts(F::AnyCholesky) = (F.UL, F.uplo, F.info, F isa Cholesky ? Int[] : F.piv)

function solve!(F::AnyCholesky, X::Array)
    A, n = F.factors, size(X, 1)
    F.uplo == 'U' && return substitute!(A, substitute!(A', X, n, false, false), n, true, false)
    return substitute!(A', substitute!(A, X, n, false, false), n, true, false)
end

\(F::Cholesky{T}, B::AbstractVecOrMat) where {T} = (check_rows(B, size(F, 1)); solve!(F, right_side(T, B)))
ldiv!(F::Cholesky{T}, B::VecOrMat{T}) where {T} = (check_rows(B, size(F, 1)); solve!(F, B))

function \(F::CholeskyPivoted{T}, B::AbstractVecOrMat) where {T}
    check_rows(B, size(F, 1))
    return inverse_permuted(solve!(F, right_side(T, permuted(B, F.piv))), F.piv)
end

is_deficient(F::AnyCholesky) = F isa CholeskyPivoted && F.rank < size(F, 1)
det(F::AnyCholesky) = is_deficient(F) ? zero(real(eltype(F))) : prod(map(abs2, diag(F.factors)))

function logabsdet(F::AnyCholesky)
    R = real(eltype(F))
    return (is_deficient(F) ? R(-Inf) : 2 * sum(map(x -> log(real(x)), diag(F.factors))), one(R))
end
