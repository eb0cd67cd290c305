# Bunch and Kaufman's factorisation of a symmetric or Hermitian matrix: A[p, p] = U D U', with blocks of size 1 or 2 in D.

struct BunchKaufman{T,S<:AbstractMatrix{T},P<:AbstractVector{Int}} <: Factorization{T}
    factor::S
    D::Tridiagonal{T,Vector{T}}
    p::P
    uplo::Char
    symmetric::Bool
    info::Int
end

# The greatest element off the diagonal in a column of the leading k×k part, and its row.
greatest_beside(A::Matrix, column::Int, k::Int) = findmax([i == column ? zero(abs(A[i, i])) : abs(A[i, column]) for i in 1:k])

# For the leading k×k part: the size of the next pivot block, and the rows to bring to that block's top and bottom.
function indefinite_pivot(A::Matrix, k::Int, rook::Bool)
    α, own, column = (1 + sqrt(17)) / 8, abs(A[k, k]), k
    in_column, row = greatest_beside(A, k, k)
    own >= α * in_column && return 1, k, k
    while true
        in_row, next = greatest_beside(A, row, k)
        !rook && own >= α * in_column * (in_column / in_row) && return 1, k, k
        abs(A[row, row]) >= α * in_row && return 1, row, k
        rook && in_row > in_column || return 2, row == k ? column : row, column
        column, row, in_column = row, next, in_row
    end
end

function bunchkaufman(M::AbstractMatrix, rook::Bool = false; check::Bool = true)
    n, symmetric = square_size(M), M isa Symmetric || !ishermitian(M)
    symmetric && !issymmetric(M) && throw_argument("Bunch-Kaufman decomposition is only valid for symmetric or Hermitian matrices")
    # The lower form is the upper form of the matrix in reverse order.
    uplo = M isa Mirrored ? M.uplo : 'U'
    order = uplo == 'U' ? collect(1:n) : collect(n:-1:1)
    A, p = dividable(M)[order, order], copy(order)
    U, D, k, info = zero(A), zero(A), n, 0
    while k >= 1
        width, upper, lower = indefinite_pivot(A, k, rook)
        top = k - width + 1
        for (to, from) in ((k, lower), (top, upper))
            foreach(X -> swap_rows!(X, to, from), (A, transpose(A), U, p))
        end
        block, rest = top:k, 1:top-1
        D[block, block] = A[block, block]
        if width == 1 && iszero(A[k, k])
            info == 0 && (info = order[k])
        else
            U[rest, block] = A[rest, block] / lu(A[block, block])
            for j in rest, b in block, i in rest
                A[i, j] -= U[i, b] * A[b, j]
            end
        end
        k = top - 1
    end
    check && info > 0 && throw(SingularException(info))
    return BunchKaufman((U+I)[order, order], Tridiagonal(D[order, order]), p[order], uplo, symmetric, info)
end

bunchkaufman!(M::AbstractMatrix, rook::Bool = false; check::Bool = true) = bunchkaufman(M, rook; check)

unit_factor(F::BunchKaufman) = getfield(F, :uplo) == 'U' ? UnitUpperTriangular(getfield(F, :factor)) : UnitLowerTriangular(getfield(F, :factor))

@inline function getproperty(F::BunchKaufman{T}, name::Symbol) where {T}
    name === :P && return permutation_matrix(T, getfield(F, :p))
    name === :LD && return getfield(F, :factor) - I + getfield(F, :D)
    name === :U || name === :L || return getfield(F, name)
    name === sym_uplo(getfield(F, :uplo)) || throw_argument("factorization has no factor $name")
    return unit_factor(F)
end

factor_names(::BunchKaufman) = (:p, :P, :L, :U, :D)
adjoint(F::BunchKaufman) = ishermitian(F) ? F : throw_argument("adjoint not implemented for complex symmetric matrices")
parts(F::BunchKaufman) = (F.D, unit_factor(F), F.p)
issuccess(F::BunchKaufman) = F.info == 0
middle_factor(F::BunchKaufman) = F.symmetric ? F.D : Hermitian(F.D)
det(F::BunchKaufman) = det(middle_factor(F))
logabsdet(F::BunchKaufman) = logabsdet(middle_factor(F))
mirrored_factor(F::BunchKaufman) = F.symmetric ? permutedims(F.factor) : Matrix(F.factor')
Matrix(F::BunchKaufman) = (F.factor*(F.D*mirrored_factor(F)))[invperm(F.p), invperm(F.p)]
\(F::BunchKaufman, B::AbstractVecOrMat) = inverse_permuted(mirrored_factor(F) \ (F.D \ (unit_factor(F) \ permuted(B, F.p))), F.p)

issymmetric(F::BunchKaufman) = F.symmetric || eltype(F) <: Real
ishermitian(F::BunchKaufman) = !F.symmetric || eltype(F) <: Real

# How many eigenvalues are positive, negative and zero. By Sylvester's law, `D` has as many of each.
function inertia(F::BunchKaufman; atol::Real = 0, rtol::Real = atol > 0 ? 0 : size(F.D, 1) * eps(float(real(eltype(F)))))
    ishermitian(F) || throw_argument("Complex symmetric matrices have no inertia.")
    values = eigvals(Hermitian(floating(F.D)))
    limit = max(atol, rtol * maximum(abs, values; init = 0))
    return count(>(limit), values), count(<(-limit), values), count(x -> abs(x) <= limit, values)
end
