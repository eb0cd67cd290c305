# LU of a tridiagonal matrix, in linear time. As in LAPACK, `dl` holds the multipliers, and U has the bands `d`, `du` and `du2`.

const TridiagonalLU = LU{T,<:Tridiagonal{T}} where {T}

function lu!(A::Tridiagonal{T}, pivot::Union{RowMaximum,NoPivot} = RowMaximum(); check::Bool = true, allowsingular::Bool = false) where {T}
    dl, d, du, n = A.dl, A.d, A.du, size(A, 1)
    du2, swaps = fill!(similar(d, max(n - 2, 0)), zero(T)), collect(1:n)
    for i in 1:n-1
        if pivot isa NoPivot || abs(d[i]) >= abs(dl[i])
            iszero(d[i]) && continue
            dl[i] /= d[i]
            d[i+1] -= dl[i] * du[i]
        else
            multiplier = d[i] / dl[i]
            d[i], dl[i], du[i], d[i+1] = dl[i], multiplier, d[i+1], du[i] - multiplier * d[i+1]
            i < n - 1 && ((du2[i], du[i+1]) = (du[i+1], -multiplier * du[i+1]))
            swaps[i] = i + 1
        end
    end
    info = something(findfirst(iszero, d), 0)
    check && info > 0 && pivot isa NoPivot && throw(ZeroPivotException(info))
    check && info > 0 && !allowsingular && throw(SingularException(info))
    return LU(Core.new(typeof(A), dl, d, du, du2), swaps, pivot isa NoPivot ? -info : info)
end

# The same factors in a full matrix.
function dense_factors(F::TridiagonalLU)
    bands, swaps = getfield(F, :factors), getfield(F, :ipiv)
    A = Matrix(bands)
    for i in 1:size(A, 1)-1
        i < size(A, 1) - 1 && (A[i, i+2] = bands.du2[i])
        swaps[i] == i || swap_rows!(view(A, :, 1:i-1), i, i + 1)
    end
    return LU(A, swaps, getfield(F, :info))
end

@inline getproperty(F::TridiagonalLU, name::Symbol) = name in (:L, :U, :p, :P) ? getproperty(dense_factors(F), name) : getfield(F, name)
solve_adjoint(F::TridiagonalLU, B::AbstractVecOrMat) = solve_adjoint(dense_factors(F), B)

function \(F::TridiagonalLU{T}, B::AbstractVecOrMat) where {T}
    bands, n = F.factors, size(F.factors, 1)
    check_rows(B, n)
    X = right_side(T, B)
    for j in 1:size(X, 2)
        for i in 1:n-1
            F.ipiv[i] == i || ((X[i, j], X[i+1, j]) = (X[i+1, j], X[i, j]))
            X[i+1, j] -= bands.dl[i] * X[i, j]
        end
        for i in n:-1:1
            i < n && (X[i, j] -= bands.du[i] * X[i+1, j])
            i < n - 1 && (X[i, j] -= bands.du2[i] * X[i+2, j])
            X[i, j] /= bands.d[i]
        end
    end
    return X
end
