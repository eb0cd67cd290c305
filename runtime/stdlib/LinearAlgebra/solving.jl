# `\`, `/`, `inv` and `det`, each by the cheapest factorisation that the structure allows.

function \(A::AbstractMatrix{T}, B::AbstractVecOrMat) where {T}
    require_one_based_indexing(A, B)
    m, n = size(A)
    check_rows(B, m)
    A isa Diagonal && return divide_rows(A, B)
    A isa Bidiagonal && return shared_triangle(substitute!(A, right_side(T, B), n, A.uplo == 'U', false), A, B)
    A isa Banded && return lu(A) \ B
    if A isa Triangular
        # With ones on the diagonal nothing is divided, so integers stay integers.
        X = A isa UnitTriangular && T <: Number && eltype(B) <: Number ? Array{promote_type(T, eltype(B))}(B) : right_side(T, B)
        return shared_triangle(substitute!(A.data, X, n, A isa Upper, A isa UnitTriangular), A, B)
    end
    if m != n
        S = eltype(B) <: Union{Real,Complex} ? quotient_type(promote_type(T, eltype(B))) : quotient_type(T)
        real(S) <: AbstractFloat && return least_squares!(Matrix{S}(A), B)
        # Exact numbers have no square roots, and lose nothing in the normal equations.
        M = Matrix(A)
        return m > n ? lu(M' * M) \ (M' * B) : M' * (lu(M * M') \ B)
    end
    upper = istriu(A)
    return upper || istril(A) ? substitute!(A, right_side(T, B), n, upper, false) : lu(A) \ B
end

\(a::AbstractVector, B::AbstractVecOrMat) = pinv(a) * B

function /(A::AbstractVecOrMat, B::AbstractVecOrMat)
    size(A, 2) == size(B, 2) || throw_mismatch("Both inputs should have the same number of columns")
    B isa Diagonal && A isa AbstractMatrix && return divide_columns(A, B)
    A isa Base.TransposeRow && B isa AbstractMatrix && return transpose(transpose(B) \ parent(A))
    X = copy((B' \ A')')
    return A isa UpperHessenberg && B isa Structured ? shared_triangle(X, B, A) : X
end

ldiv!(A::Union{UpperTriangular{T,Matrix{T}},LowerTriangular{T,Matrix{T}}}, B::VecOrMat{T}) where {T<:Number} =
    (check_rows(B, size(A, 1)); substitute!(A.data, B, size(A, 1), A isa Upper, false))

/(A::AbstractVecOrMat, F::Factorization) = copy((F' \ A')')
\(F::Factorization, J::UniformScaling) = F \ J(size(F, 1))
/(J::UniformScaling, F::Factorization) = J(size(F, 2)) / F

function inv(A::AbstractMatrix{T}) where {T}
    n = square_size(A)
    A isa Mirrored && T <: AbstractFloat && check_finite(A)
    X = A \ identity_matrix(quotient_type(T), n, n)
    A isa Bidiagonal && return A.uplo == 'U' ? UpperTriangular(X) : LowerTriangular(X)
    # Either half alone would have a far larger residual.
    A isa Mirrored && return wrapped_like(A, (X + mirror(A, X)) / 2)
    return A isa Triangular ? wrapped_like(A, X) : X
end

inv!(A::Union{AbstractMatrix,Factorization}) = inv(A)

as_quotient(x) = x isa Union{AbstractFloat,Complex{<:AbstractFloat}} ? x : x / one(x)

function det(A::AbstractMatrix{T}) where {T}
    square_size(A)
    A isa Union{Bidiagonal,Triangular} && return prod(diag(A))
    A isa Banded && return continuant(A)
    T === BigInt && return det_bareiss!(Matrix(A))
    result = istriu(A) || istril(A) ? prod(map(as_quotient, diag(A))) : det(lu(A; check = false))
    return A isa Hermitian ? real(result) : result
end
det(x::Number) = x

det_bareiss(A::AbstractMatrix) = det_bareiss!(Matrix(A))

# Bareiss's elimination, whose divisions are all exact.
function det_bareiss!(A::AbstractMatrix{T}) where {T}
    n, previous, negated = square_size(A), one(T), false
    for k in 1:n
        row = pivot_row(A, k, RowNonZero())
        iszero(A[row, k]) && return zero(T)
        row == k || (swap_rows!(A, k, row); negated = !negated)
        for j in k+1:n, i in k+1:n
            A[i, j] = div(A[i, j] * A[k, k] - A[i, k] * A[k, j], previous)
        end
        previous = A[k, k]
    end
    return negated ? -previous : previous
end

function logabsdet(A::AbstractMatrix)
    A isa Union{Bidiagonal,Triangular} && return logabsdet(Diagonal(diag(A)))
    magnitude, phase = logabsdet(lu(A; check = false))
    return magnitude, A isa Hermitian ? oftype(phase, sign(real(phase))) : phase
end

logabsdet(x::Number) = (log(abs(x)), sign(x))
logdet(x::Number) = log(x)
logdet(A) = ((magnitude, phase) = logabsdet(A); magnitude + log(phase))

# These take `A + shift * I` in the place of `A`.
const Shiftable = Union{UpperHessenberg,SymTridiagonal}

det(A::Shiftable; shift::Number = false) = A isa SymTridiagonal ? continuant(A + shift * I) : det(lu(A + shift * I; check = false))
logabsdet(A::Shiftable; shift::Number = false) = logabsdet(lu(A + shift * I; check = false))
ldiv!(A::Shiftable, B::AbstractVecOrMat; shift::Number = false) = overwrite!(B, (iszero(shift) ? A : A + shift * I) \ B)
rdiv!(B::AbstractVecOrMat, A::Shiftable; shift::Number = false) = overwrite!(B, B / (iszero(shift) ? A : A + shift * I))

factorize(x::Number) = x

function factorize(A::AbstractMatrix)
    A isa Union{Diagonal,Bidiagonal,Triangular} && return A
    A isa Flipped && return Base.flip_of(A)(factorize(parent(A)))
    A isa SymTridiagonal && return ldlt(A)
    A isa Tridiagonal && return lu(A)
    A isa Mirrored && return A.data isa Diagonal ? Diagonal(A) : bunchkaufman(A)
    size(A, 1) == size(A, 2) || return qr(A, ColumnNorm())
    size(A, 1) == 1 && return A[1, 1]
    isdiag(A) && return Diagonal(A)
    istriu(A) && return istril(A, 1) ? Bidiagonal(A, :U) : UpperTriangular(A)
    istril(A) && return istriu(A, -1) ? Bidiagonal(A, :L) : LowerTriangular(A)
    isbanded(A, -1, 1) && return lu(Tridiagonal(A))
    return ishermitian(A) || issymmetric(A) ? bunchkaufman(A) : lu(A)
end
