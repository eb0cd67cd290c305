# Gaussian elimination in its forms (triangular solves, LU, LDLᵀ), and `\`, `inv` and `det` on top of them.

quotient_type(::Type{T}) where {T} = typeof(oneunit(T) / oneunit(T))
dividable(A::AbstractMatrix{T}) where {T} = Matrix{quotient_type(T)}(A)
floating(A::AbstractMatrix{T}) where {T} = Matrix{float(T)}(A)
right_side(::Type{T}, B::AbstractVecOrMat) where {T} = Array{quotient_type(promote_type(T, eltype(B)))}(B)
inverse_permuted(B::AbstractVecOrMat, p::Vector{Int}) = permuted(B, invperm(p))
permuted(B::AbstractVecOrMat, p::Vector{Int}) = B isa AbstractVector ? B[p] : B[p, :]

# Solves with a triangle of the leading `n` rows and columns of `A`, in place in `B`.
function substitute!(A::AbstractMatrix, B::Array, n::Int, upper::Bool, unit::Bool)
    for k in 1:n
        unit || !iszero(A[k, k]) || throw(SingularException(k))
    end
    A isa Matrix{Float64} && B isa Matrix{Float64} && is_blocked(B) && return substitute_blocked!(A, B, n, upper, unit)
    return substitute_rows!(A, B, 1, n, upper, unit)
end

function substitute_rows!(A::AbstractMatrix, B::Array, from::Int, to::Int, upper::Bool, unit::Bool)
    @inbounds for column in 1:size(B, 2), step in from:to
        before, k = (column - 1) * size(B, 1), upper ? from + to - step : step
        unit || (B[before+k] = A[k, k] \ B[before+k])
        x = B[before+k]
        for i in (upper ? from : k + 1):(upper ? k - 1 : to)
            B[before+i] -= A[i, k] * x
        end
    end
    return B
end

function swap_rows!(A::AbstractVecOrMat, i::Int, k::Int)
    for j in 1:size(A, 2)
        A[i, j], A[k, j] = A[k, j], A[i, j]
    end
end

struct LU{T,S<:AbstractMatrix{T},P<:AbstractVector{Int}} <: Factorization{T}
    factors::S
    ipiv::P
    info::Int
end

default_pivot(::Type{T}) where {T} = T <: Union{Real,Complex} ? RowMaximum() : RowNonZero()

function pivot_row(A::AbstractMatrix, k::Int, pivot)
    best = k
    for i in k+1:size(A, 1)
        pivot isa RowMaximum && abs(A[i, k]) > abs(A[best, k]) && (best = i)
        pivot isa RowNonZero && iszero(A[best, k]) && (best = i)
    end
    return best
end

# Takes the columns from `from` to `to` of L out of column `j`. As in OpenBLAS, an element's terms are added up before
# they are subtracted. That order finds the zero pivot of a small singular matrix of integers where the plain one does not.
function eliminate_column!(A::AbstractMatrix{T}, sums::Vector{T}, j::Int, from::Int, to::Int) where {T}
    m = size(A, 1)
    @inbounds for p in from:to
        p > from && (A[p, j] -= sums[p])
        x = A[p, j]
        for i in p+1:m
            sums[i] = p > from ? sums[i] + A[i, p] * x : A[i, p] * x
        end
    end
    @inbounds for i in (to >= from ? to + 1 : m + 1):m
        A[i, j] -= sums[i]
    end
end

function lu!(A::AbstractMatrix{T}, pivot = default_pivot(T); check::Bool = true, allowsingular::Bool = false) where {T}
    m, n = size(A)
    check && T <: Union{AbstractFloat,Complex{<:AbstractFloat}} && check_finite(A)
    swaps, sums, info, blocked = zeros(Int, min(m, n)), Vector{T}(undef, m), 0, is_blocked(A)
    @inbounds for k in 1:min(m, n)
        A isa Matrix{Float64} && blocked && k > 1 && k == panel_start(k) && finish_lu_panel!(A, k - PANEL, k - 1)
        eliminate_column!(A, sums, k, blocked ? panel_start(k) : 1, k - 1)
        swaps[k] = pivot_row(A, k, pivot)
        if iszero(A[swaps[k], k])
            info == 0 && (info = k)
            continue
        end
        swap_rows!(A, k, swaps[k])
        reciprocal = inv(A[k, k])
        overflows = reciprocal isa AbstractFloat && isinf(reciprocal)
        for i in k+1:m
            A[i, k] = overflows ? A[i, k] / A[k, k] : A[i, k] * reciprocal
        end
    end
    for j in m+1:n
        eliminate_column!(A, sums, j, blocked ? panel_start(m) : 1, m)
    end
    check && info > 0 && pivot isa NoPivot && throw(ZeroPivotException(info))
    check && info > 0 && !allowsingular && throw(SingularException(info))
    return LU(A, swaps, pivot isa NoPivot ? -info : info)
end

lu(A::AbstractMatrix{T}, pivot = default_pivot(T); check::Bool = true, allowsingular::Bool = false) where {T} =
    lu!(dividable(A), pivot; check, allowsingular)
issuccess(F::LU; allowsingular::Bool = false) = F.info == 0 || allowsingular && F.info > 0

function swap_all!(B::AbstractVecOrMat, swaps::Vector{Int})
    for k in 1:length(swaps)
        swap_rows!(B, k, swaps[k])
    end
    return B
end

row_order(F::LU) = swap_all!(collect(1:size(getfield(F, :factors), 1)), getfield(F, :ipiv))
unit_lower(A::AbstractMatrix{T}) where {T} = T[i > j ? A[i, j] : i == j ? one(T) : zero(T) for i in axes(A, 1), j in 1:minimum(size(A))]
upper_rows(A::AbstractMatrix{T}) where {T} = T[i <= j ? A[i, j] : zero(T) for i in 1:minimum(size(A)), j in axes(A, 2)]
permutation_matrix(::Type{T}, p::Vector{Int}) where {T} = T[p[i] == j ? one(T) : zero(T) for i in 1:length(p), j in 1:length(p)]

@inline function getproperty(F::LU{T}, name::Symbol) where {T}
    name === :L && return unit_lower(getfield(F, :factors))
    name === :U && return upper_rows(getfield(F, :factors))
    name === :p && return row_order(F)
    name === :P && return permutation_matrix(T, row_order(F))
    return getfield(F, name)
end

lu(F::LU) = F
generic_lufact!(A::AbstractMatrix, pivot = default_pivot(eltype(A)); options...) = lu!(A, pivot; options...)
factor_names(::LU) = (:L, :U, :p, :P)
parts(F::LU) = (F.L, F.U, F.p)
Matrix(F::LU) = inverse_permuted(F.L * F.U, F.p)

function \(F::LU{T}, B::AbstractVecOrMat) where {T}
    n = square_size(F.factors)
    check_rows(B, n)
    X = swap_all!(right_side(T, B), F.ipiv)
    return substitute!(F.factors, substitute!(F.factors, X, n, false, true), n, true, false)
end

function solve_adjoint(F::LU{T}, B::AbstractVecOrMat) where {T}
    n = square_size(F.factors)
    check_rows(B, n)
    return inverse_permuted(substitute!(F.factors', substitute!(F.factors', right_side(T, B), n, false, false), n, true, true), F.p)
end

swap_sign(F::LU{T}) where {T} = isodd(count(k -> F.ipiv[k] != k, 1:length(F.ipiv))) ? -one(T) : one(T)
det(F::LU{T}) where {T} = (square_size(F.factors); F.info == 0 ? prod(diag(F.factors)) * swap_sign(F) : zero(T))

function logabsdet(F::LU)
    square_size(F.factors)
    pivots = diag(F.factors)
    return sum(map(x -> log(abs(x)), pivots)), prod(map(sign, pivots)) * swap_sign(F)
end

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

ldlt(S::SymTridiagonal{T}) where {T} = ldlt!(rebuild(v -> Vector{quotient_type(T)}(v), S))

@inline function getproperty(F::LDLt, name::Symbol)
    S = getfield(F, :data)
    name === :L && return UnitLowerTriangular(S)
    name === :Lt && return UnitUpperTriangular(S)
    name === :D && return Diagonal(S.dv)
    return name === :d ? S.dv : getfield(F, name)
end

Matrix(F::LDLt) = Matrix(F.L) * F.D * Matrix(F.Lt)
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

# Elimination with row swaps, in linear time. A swap fills in a second band above the diagonal.
function solve_banded!(A::Banded, X::Array{T}) where {T}
    n = size(A, 1)
    below, d, above, far = Vector{T}(diag(A, -1)), Vector{T}(diag(A)), push!(Vector{T}(diag(A, 1)), zero(T)), zeros(T, n)
    for i in 1:n
        if i < n && abs(below[i]) > abs(d[i])
            d[i], below[i] = below[i], d[i]
            above[i], d[i+1] = d[i+1], above[i]
            far[i], above[i+1] = above[i+1], far[i]
            swap_rows!(X, i, i + 1)
        end
        iszero(d[i]) && throw(SingularException(i))
        i == n && break
        factor = below[i] / d[i]
        d[i+1] -= factor * above[i]
        above[i+1] -= factor * far[i]
        for j in 1:size(X, 2)
            X[i+1, j] -= factor * X[i, j]
        end
    end
    for j in 1:size(X, 2), i in n:-1:1
        i < n && (X[i, j] -= above[i] * X[i+1, j])
        i < n - 1 && (X[i, j] -= far[i] * X[i+2, j])
        X[i, j] /= d[i]
    end
    return X
end

function \(A::AbstractMatrix{T}, B::AbstractVecOrMat) where {T}
    m, n = size(A)
    check_rows(B, m)
    A isa Diagonal && return divide_rows(A, B)
    A isa Banded && return solve_banded!(A, right_side(T, B))
    A isa AbstractTriangular && return shared_triangle(substitute!(A.data, right_side(T, B), n, A isa Upper, A isa UnitTriangular), A, B)
    if m != n
        S = quotient_type(promote_type(T, eltype(B)))
        real(S) <: AbstractFloat && return qr(Matrix{S}(A), ColumnNorm()) \ B
        # Exact numbers have no square roots, and lose nothing in the normal equations.
        M = Matrix(A)
        return m > n ? lu(M' * M) \ (M' * B) : M' * (lu(M * M') \ B)
    end
    upper = istriu(A)
    return upper || istril(A) ? substitute!(A, right_side(T, B), n, upper, false) : lu(A) \ B
end

\(a::AbstractVector, B::AbstractVecOrMat) = pinv(a) * B
/(A::AbstractVecOrMat, B::AbstractVecOrMat) = copy((B' \ A')')
/(row::Base.TransposeRow, B::AbstractMatrix) = transpose(transpose(B) \ parent(row))
/(A::AbstractVecOrMat, F::Factorization) = copy((F' \ A')')
\(F::Factorization, J::UniformScaling) = F \ J(size(F, 1))
/(J::UniformScaling, F::Factorization) = J(size(F, 2)) / F

function inv(A::AbstractMatrix{T}) where {T}
    n = square_size(A)
    X = A \ Matrix{quotient_type(T)}(I, n, n)
    A isa AbstractTriangular && return A isa UnitTriangular ? rebuild(_ -> X, A) : triangle_like(A, X)
    return A isa Mirrored ? rebuild(_ -> X, A) : X
end

function det(A::AbstractMatrix{T}) where {T}
    square_size(A)
    A isa Union{Bidiagonal,AbstractTriangular} && return prod(diag(A))
    A isa Banded && return continuant(A)
    T === BigInt && return det_bareiss!(Matrix(A))
    result = istriu(A) || istril(A) ? convert(quotient_type(T), prod(diag(A))) : det(lu(A; check = false))
    return A isa Hermitian ? real(result) : result
end
det(x::Number) = x

function continuant(A::Banded)
    previous, current = zero(eltype(A)), one(eltype(A))
    for i in 1:size(A, 1)
        previous, current = current, i == 1 ? A[1, 1] : A[i, i] * current - A[i, i-1] * A[i-1, i] * previous
    end
    return current
end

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

logabsdet(A::AbstractMatrix) = logabsdet(lu(A; check = false))
logabsdet(x::Number) = (log(abs(x)), sign(x))
logdet(x::Number) = log(x)
logdet(A::Union{AbstractMatrix,Factorization}) = ((magnitude, phase) = logabsdet(A); magnitude + log(phase))

factorize(x::Number) = x

function factorize(A::AbstractMatrix)
    size(A, 1) == size(A, 2) || return qr(A, ColumnNorm())
    isdiag(A) && return Diagonal(A)
    istriu(A) && return istril(A, 1) ? Bidiagonal(A, :U) : UpperTriangular(A)
    istril(A) && return istriu(A, -1) ? Bidiagonal(A, :L) : LowerTriangular(A)
    return isposdef(A) ? cholesky(A) : ishermitian(A) ? bunchkaufman(A) : lu(A)
end
