# Bunch and Kaufman's factorisation of a symmetric or Hermitian matrix: A[p, p] = U D U', with blocks of size 1 or 2 in D.

struct BunchKaufman{T,S<:AbstractMatrix{T},P<:AbstractVector{Int}} <: Factorization{T}
    factor::S
    D::Tridiagonal{T,Vector{T}}
    p::P
    uplo::Char
    symmetric::Bool
    info::Int
end

# For the leading k×k part: the size of the next pivot block, and the row to bring to that block's top.
function indefinite_pivot(A::Matrix, k::Int)
    k == 1 && return 1, k
    α, own = (1 + sqrt(17)) / 8, abs(A[k, k])
    row = argmax([abs(A[i, k]) for i in 1:k-1])
    in_column = abs(A[row, k])
    own >= α * in_column && return 1, k
    in_row = maximum([abs(A[row, j]) for j in 1:k if j != row])
    own >= α * in_column * (in_column / in_row) && return 1, k
    return abs(A[row, row]) >= α * in_row ? 1 : 2, row
end

function bunchkaufman(M::AbstractMatrix; check::Bool = true)
    n, symmetric = square_size(M), !ishermitian(M)
    symmetric && !issymmetric(M) && throw_argument("Bunch-Kaufman decomposition is only valid for symmetric or Hermitian matrices")
    # The lower form is the upper form of the matrix in reverse order.
    uplo = M isa Mirrored ? M.uplo : 'U'
    order = uplo == 'U' ? collect(1:n) : collect(n:-1:1)
    A, p = dividable(M)[order, order], copy(order)
    U, D, k, info = zero(A), zero(A), n, 0
    while k >= 1
        width, row = indefinite_pivot(A, k)
        top = k - width + 1
        swap_rows!(A, top, row)
        swap_rows!(transpose(A), top, row)
        swap_rows!(U, top, row)
        swap_rows!(p, top, row)
        block, rest = top:k, 1:top-1
        D[block, block] = A[block, block]
        if width == 1 && iszero(A[k, k])
            info == 0 && (info = order[k])
        else
            U[rest, block] = A[rest, block] / lu(A[block, block])
            A[rest, rest] -= U[rest, block] * A[block, rest]
        end
        k = top - 1
    end
    check && info > 0 && throw(SingularException(info))
    return BunchKaufman((U+I)[order, order], Tridiagonal(D[order, order]), p[order], uplo, symmetric, info)
end

unit_factor(F::BunchKaufman) = getfield(F, :uplo) == 'U' ? UnitUpperTriangular(getfield(F, :factor)) : UnitLowerTriangular(getfield(F, :factor))

@inline function getproperty(F::BunchKaufman{T}, name::Symbol) where {T}
    name === :P && return permutation_matrix(T, getfield(F, :p))
    name === :U || name === :L || return getfield(F, name)
    name === side_symbol(getfield(F, :uplo)) || throw_argument("factorization has no factor $name")
    return unit_factor(F)
end

parts(F::BunchKaufman) = (F.D, unit_factor(F), F.p)
issuccess(F::BunchKaufman) = F.info == 0
det(F::BunchKaufman) = det(F.D)
mirrored_factor(F::BunchKaufman) = F.symmetric ? permutedims(F.factor) : Matrix(F.factor')
Matrix(F::BunchKaufman) = (F.factor*(F.D*mirrored_factor(F)))[invperm(F.p), invperm(F.p)]
\(F::BunchKaufman, B::AbstractVecOrMat) = inverse_permuted(mirrored_factor(F) \ (F.D \ (F.factor \ permuted(B, F.p))), F.p)
