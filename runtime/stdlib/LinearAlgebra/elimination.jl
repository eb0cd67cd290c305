# Gaussian elimination: triangular solves and the LU factorisation.

quotient_type(::Type{T}) where {T} = typeof(oneunit(T) / oneunit(T))
dividable(A::AbstractMatrix{T}) where {T} = Matrix{quotient_type(T)}(A)
floating(A::AbstractMatrix{T}) where {T} = Matrix{float(T)}(A)

function solution_type(::Type{T}, ::Type{S}) where {T,S}
    S <: AbstractArray && return Array{solution_type(T <: Union{AbstractArray,UniformScaling} ? eltype(T) : T, eltype(S)),ndims(S)}
    return T <: AbstractArray ? Any : typeof(oneunit(S) / oneunit(T))
end

right_side(::Type{T}, B::AbstractVecOrMat) where {T} = Array{solution_type(T, eltype(B))}(B)
inverse_permuted(B::AbstractVecOrMat, p::AbstractVector{<:Integer}) = permuted(B, invperm(p))
permuted(B::AbstractVecOrMat, p::AbstractVector{<:Integer}) = B isa AbstractVector ? B[p] : B[p, :]

function check_pivots(A::AbstractMatrix, n::Int)
    for k in 1:n
        iszero(A[k, k]) && throw(SingularException(k))
    end
end

# Solves with a triangle of the leading `n` rows and columns of `A`, in place in `B`.
function substitute!(A::AbstractMatrix, B::Array, n::Int, upper::Bool, unit::Bool)
    unit || check_pivots(A, n)
    if A isa Union{Matrix{Float64},Adjoint{Float64,Matrix{Float64}}} && B isa Matrix{Float64} && is_blocked(B)
        return substitute_blocked!(convert(Matrix{Float64}, A), B, n, upper, unit)
    end
    return substitute_rows!(A, B, 1, n, upper, unit)
end

function substitute_rows!(A::AbstractMatrix, B::Array, from::Int, to::Int, upper::Bool, unit::Bool)
    @inbounds for column in 1:size(B, 2), step in from:to
        before, k = (column - 1) * size(B, 1), upper ? from + to - step : step
        unit || (B[before+k] = A[k, k] \ B[before+k])
        x = B[before+k]
        reach = A isa Banded ? 1 : to
        for i in (upper ? max(from, k - reach) : k + 1):(upper ? k - 1 : min(to, k + reach))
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

struct LU{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    ipiv::P
    info::Int
end

LU(A::AbstractMatrix{T}, swaps::AbstractVector{<:Integer}, info::Integer) where {T} = LU{T,typeof(A),typeof(swaps)}(A, swaps, info)

lupivottype(::Type{T}) where {T} = RowMaximum()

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

function lu!(A::AbstractMatrix{T}, pivot = lupivottype(T); check::Bool = true, allowsingular::Bool = false) where {T}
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
    return finished_lu(A, swaps, info, pivot, check, allowsingular)
end

function finished_lu(A::AbstractMatrix, swaps::Vector{Int}, info::Int, pivot, check::Bool, allowsingular::Bool)
    check && info > 0 && pivot isa NoPivot && throw(ZeroPivotException(info))
    check && info > 0 && !allowsingular && throw(SingularException(info))
    return LU(A, swaps, pivot isa NoPivot ? -info : info)
end

function lu(A::AbstractMatrix{T}, pivot = lupivottype(T); check::Bool = true, allowsingular::Bool = false) where {T}
    own = A isa Banded ? rebuild(band -> Vector{lutype(T)}(band), Tridiagonal(A)) : Matrix{lutype(T)}(A)
    return lu!(own, pivot; check, allowsingular)
end

lu!(A::Mirrored, pivot = lupivottype(eltype(A)); options...) = lu!(copyto!(A.data, Matrix(A)), pivot; options...)

# It uses the arrays of `F` again.
function lu!(F::LU, A::AbstractMatrix; options...)
    size(F) == size(A) || throw_mismatch("the factorization has size $(size(F)), and the matrix $(size(A))")
    G = lu!(copyto!(F.factors, A); options...)
    G.factors isa Tridiagonal && copyto!(F.factors.du2, G.factors.du2)
    return LU(F.factors, copyto!(F.ipiv, G.ipiv), G.info)
end

# It holds what is left of an element after a step, and the quotient of two such.
function lutype(::Type{T}) where {T}
    Remainder = typeof(oneunit(T) - oneunit(T) / oneunit(T) * oneunit(T))
    return promote_type(Remainder, quotient_type(Remainder))
end

dense_factors(F::LU) = getfield(F, :factors)
issuccess(F::LU; allowsingular::Bool = false) = F.info == 0 || allowsingular && F.info > 0

function swap_all!(B::AbstractVecOrMat, swaps::AbstractVector{<:Integer})
    for k in 1:length(swaps)
        swap_rows!(B, k, Int(swaps[k]))
    end
    return B
end

row_order(F::LU) = swap_all!(collect(1:size(getfield(F, :factors), 1)), getfield(F, :ipiv))
unit_lower(A::AbstractMatrix{T}) where {T} = T[i > j ? A[i, j] : i == j ? one(T) : zero(T) for i in axes(A, 1), j in 1:minimum(size(A))]
upper_rows(A::AbstractMatrix{T}) where {T} = T[i <= j ? A[i, j] : zero(T) for i in 1:minimum(size(A)), j in axes(A, 2)]
permutation_matrix(::Type{T}, p::AbstractVector{<:Integer}) where {T} = T[p[i] == j ? one(T) : zero(T) for i in 1:length(p), j in 1:length(p)]

@inline function getproperty(F::LU{T}, name::Symbol) where {T}
    name === :L && return unit_lower(dense_factors(F))
    name === :U && return upper_rows(dense_factors(F))
    name === :p && return row_order(F)
    name === :P && return permutation_matrix(T, row_order(F))
    return getfield(F, name)
end

lu(F::LU) = F
generic_lufact!(A::AbstractMatrix, pivot = lupivottype(eltype(A)); options...) = lu!(A, pivot; options...)
factor_names(::LU) = (:L, :U, :p, :P)
Base.AbstractMatrix(F::LU) = F.factors isa Tridiagonal ? Tridiagonal(F) : Matrix(F)
parts(F::LU) = (F.L, F.U, F.p)
Matrix(F::LU) = inverse_permuted(F.L * F.U, F.p)

function solve!(F::LU, X::Array)
    n = size(X, 1)
    return substitute!(F.factors, substitute!(F.factors, swap_all!(X, F.ipiv), n, false, true), n, true, false)
end

\(F::LU{T}, B::AbstractVecOrMat) where {T} = (check_rows(B, square_size(F.factors)); solve!(F, right_side(T, B)))
ldiv!(F::LU{T}, B::VecOrMat{T}) where {T} = (check_rows(B, square_size(F.factors)); solve!(F, B))

function solve_adjoint(F::LU{T}, B::AbstractVecOrMat) where {T}
    n, A = square_size(F.factors), dense_factors(F)'
    check_rows(B, n)
    return inverse_permuted(substitute!(A, substitute!(A, right_side(T, B), n, false, false), n, true, true), F.p)
end

Tridiagonal(F::LU) = Tridiagonal(Matrix(F))

swap_sign(F::LU{T}) where {T} = isodd(count(k -> F.ipiv[k] != k, 1:length(F.ipiv))) ? -one(T) : one(T)
det(F::LU{T}) where {T} = (square_size(F.factors); F.info == 0 ? prod(diag(F.factors)) * swap_sign(F) : zero(T))

function logabsdet(F::LU)
    square_size(F.factors)
    pivots = diag(F.factors)
    return sum(map(x -> log(abs(x)), pivots)), prod(map(sign, pivots)) * swap_sign(F)
end
