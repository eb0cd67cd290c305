# Householder reflections.

# Finds τ and v (with v[1] = 1) such that (I - τvv')'x = βe₁ with β real. Leaves v in `x`, and gives (τ, β).
function householder!(x::Vector{T}) where {T}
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

# As `householder!`, but leaves β in the first place, and gives τ alone.
function reflector!(x::AbstractVector{T}) where {T}
    isempty(x) && return zero(T)
    v = Vector(x)
    τ, v[1] = householder!(v)
    copyto!(x, v)
    return τ
end

# Multiplies `B` by the product of the reflectors that stand below the diagonal of `factors`, or by its inverse.
# They act on the rows after the first `skipped`.
function apply_reflectors!(factors::AbstractMatrix{T}, τ::AbstractVecOrMat, B::Array, inverse::Bool, skipped::Int = 0) where {T}
    for step in 1:length(τ)
        k = inverse ? step : length(τ) + 1 - step
        v = column_from(factors, k + skipped, k)
        v[1] = one(T)
        reflect_rows!(B, v, inverse ? conj(τ[k]) : τ[k], k + skipped, 1:size(B, 2))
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
