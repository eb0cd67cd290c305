# The LDLᵀ and LU factorisations of tridiagonal matrices, in linear time.

struct LDLt{T,S<:AbstractMatrix{T}} <: Factorization{T}
    data::S
end

function ldlt!(S::SymTridiagonal)
    d, e = S.dv, S.ev
    for i in 1:length(d)-1
        iszero(d[i]) && throw(ZeroPivotException(i))
        e[i] /= d[i]
        d[i+1] -= e[i]^2 * d[i]
    end
    return LDLt(S)
end

function ldlt(S::SymTridiagonal{T}; shift::Number = false) where {T}
    Q = typeof((zero(T) + shift) / one(T))
    return ldlt!(SymTridiagonal(Q[x + shift for x in S.dv], Vector{Q}(S.ev)))
end

@inline function getproperty(F::LDLt, name::Symbol)
    S = getfield(F, :data)
    name === :L && return UnitLowerTriangular(S)
    name === :Lt && return UnitUpperTriangular(S)
    name === :D && return Diagonal(S.dv)
    return name === :d ? S.dv : getfield(F, name)
end

factor_names(::LDLt) = (:L, :Lt, :D, :d)
Matrix(F::LDLt) = Matrix(F.L) * F.D * Matrix(F.Lt)
SymTridiagonal(F::LDLt) = SymTridiagonal(Symmetric(Matrix(F)))
adjoint(F::LDLt) = eltype(F) <: Real ? F : LDLt(copy(F.data'))
logabsdet(F::LDLt) = logabsdet(F.D)
det(F::LDLt) = prod(F.d)

function \(F::LDLt{T}, B::AbstractVecOrMat) where {T}
    d, e, X = F.data.dv, F.data.ev, right_side(T, B)
    n = length(d)
    check_rows(B, n)
    for j in 1:size(X, 2)
        for i in 2:n
            X[i, j] -= e[i-1] * X[i-1, j]
        end
        for i in n:-1:1
            X[i, j] = i == n ? X[i, j] / d[i] : X[i, j] / d[i] - e[i] * X[i+1, j]
        end
    end
    return X
end

const TridiagonalLU = LU{T,<:Tridiagonal} where {T}

# A swap fills in the second band above the diagonal.
function lu!(A::Tridiagonal{T}, pivot = RowMaximum(); check::Bool = true, allowsingular::Bool = false) where {T}
    n, below, d, above = size(A, 1), A.dl, A.d, A.du
    swaps, far = collect(1:n), fill!(similar(d, max(n - 2, 0)), zero(T))
    for i in 1:n-1
        if !(pivot isa NoPivot) && abs(below[i]) > abs(d[i])
            d[i], below[i], above[i], d[i+1], swaps[i] = below[i], d[i], d[i+1], above[i], i + 1
            i < n - 1 && ((far[i], above[i+1]) = (above[i+1], far[i]))
        end
        iszero(d[i]) && continue
        below[i] /= d[i]
        d[i+1] -= below[i] * above[i]
        i < n - 1 && (above[i+1] -= below[i] * far[i])
    end
    return finished_lu(Tridiagonal(below, d, above, far), swaps, something(findfirst(iszero, d), 0), pivot, check, allowsingular)
end

# The factors as a dense elimination would have left them.
function dense_factors(F::TridiagonalLU{T}) where {T}
    bands, swaps = getfield(F, :factors), getfield(F, :ipiv)
    A = diagm(size(bands)..., 0 => bands.d, 1 => bands.du, 2 => bands.du2)
    for k in 1:length(bands.dl)
        swap_rows!(view(A, :, 1:k-1), k, swaps[k])
        A[k+1, k] = bands.dl[k]
    end
    return A
end

function solve!(F::TridiagonalLU, X::Array)
    A, n = F.factors, size(F, 1)
    check_pivots(A, n)
    for j in 1:size(X, 2)
        for i in 1:n-1
            X[i, j], X[F.ipiv[i], j] = X[F.ipiv[i], j], X[i, j]
            X[i+1, j] -= A.dl[i] * X[i, j]
        end
        for i in n:-1:1
            i < n && (X[i, j] -= A.du[i] * X[i+1, j])
            i < n - 1 && (X[i, j] -= A.du2[i] * X[i+2, j])
            X[i, j] = A.d[i] \ X[i, j]
        end
    end
    return X
end

function continuant(A::Banded)
    previous, current = zero(eltype(A)), one(eltype(A))
    for i in 1:size(A, 1)
        previous, current = current, i == 1 ? A[1, 1] : A[i, i] * current - A[i, i-1] * A[i-1, i] * previous
    end
    return current
end
