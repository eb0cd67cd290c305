# Orthogonal matrices that are known by their action. A type of one defines `size`, and `lmul!` and `rmul!` for itself and its adjoint.

abstract type AbstractQ{T} end

struct AdjointQ{T,S<:AbstractQ{T}} <: AbstractQ{T}
    Q::S
end

struct QRPackedQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: AbstractQ{T}
    factors::S
    τ::C
end

# The compact WY form, with blocks of one reflector: `T` is a row.
struct QRCompactWYQ{S,M<:AbstractMatrix{S},C<:AbstractMatrix{S}} <: AbstractQ{S}
    factors::M
    T::C
end

# Its adjoint is made of the reflectors in the rows of `factors`.
struct LQPackedQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: AbstractQ{T}
    factors::S
    τ::C
end

# The reflectors start one row further down. For a Hermitian matrix that is given by its upper half, all is in reverse order.
struct HessenbergQ{T,S<:AbstractMatrix{T},W<:AbstractVector{T},is_hermitian} <: AbstractQ{T}
    uplo::Char
    factors::S
    τ::W
end

const PackedQ = Union{QRPackedQ,QRCompactWYQ,LQPackedQ,HessenbergQ}
const LibraryQ = Union{PackedQ,AdjointQ{<:Any,<:PackedQ}}

scalings(Q::PackedQ) = Q isa QRCompactWYQ ? Q.T : Q.τ

apply!(Q::Union{QRPackedQ,QRCompactWYQ}, B::Array, inverse::Bool) = apply_reflectors!(Q.factors, scalings(Q), B, inverse)
apply!(Q::LQPackedQ, B::Array, inverse::Bool) = apply_reflectors!(Q.factors', Q.τ, B, !inverse)
apply!(Q::AdjointQ, B::Array, inverse::Bool) = apply!(Q.Q, B, !inverse)

function apply!(Q::HessenbergQ{<:Any,<:Any,<:Any,is_hermitian}, B::Array, inverse::Bool) where {is_hermitian}
    is_hermitian && Q.uplo == 'U' || return apply_reflectors!(Q.factors, Q.τ, B, inverse, 1)
    return reverse!(apply_reflectors!(Q.factors, Q.τ, reverse!(B; dims = 1), inverse, 1); dims = 1)
end

lmul!(Q::LibraryQ, B::AbstractVecOrMat) = (check_rows(B, size(Q, 2)); B isa Array ? apply!(Q, B, false) : copyto!(B, apply!(Q, Array(B), false)))
rmul!(A::AbstractVecOrMat, Q::LibraryQ) = copyto!(A, lmul!(Q', Matrix(A'))')

eltype(::Type{<:AbstractQ{T}}) where {T} = T
ndims(::AbstractQ) = 2
size(Q::PackedQ) = (n = size(Q.factors, Q isa LQPackedQ ? 2 : 1); (n, n))
size(Q::AdjointQ) = reverse(size(Q.Q))
size(Q::AbstractQ, d::Integer) = d < 1 ? throw(BoundsError(size(Q), d)) : d <= 2 ? size(Q)[d] : 1
Base.axes(Q::AbstractQ) = map(Base.OneTo, size(Q))
Base.axes(Q::AbstractQ, d::Integer) = Base.OneTo(size(Q, d))
Base.length(Q::AbstractQ) = prod(size(Q))
Base.firstindex(::AbstractQ, d::Integer = 1) = 1
Base.lastindex(Q::AbstractQ) = length(Q)
Base.lastindex(Q::AbstractQ, d::Integer) = size(Q, d)
parent(Q::AdjointQ) = Q.Q
adjoint(Q::AbstractQ) = Q isa AdjointQ ? Q.Q : AdjointQ(Q)
transpose(Q::AbstractQ) = eltype(Q) <: Real ? Q' : error("transpose not implemented for $(typeof(Q)). Consider using adjoint instead of transpose.")
inv(Q::AbstractQ) = Q'
copy(Q::AbstractQ) = collect(Q)

# The first columns are all that the thin factorisation needs, and so all that `Matrix` gives.
thin_size(Q::AbstractQ) = size(Q)
thin_size(Q::AdjointQ) = reverse(thin_size(Q.Q))
thin_size(Q::Union{QRPackedQ,QRCompactWYQ}) = (size(Q, 1), length(scalings(Q)))
thin_size(Q::LQPackedQ) = (length(Q.τ), size(Q, 2))

leading_columns(Q::AbstractQ{T}, n::Int) where {T} = lmul!(Q, identity_matrix(T, size(Q, 2), n))
Base.collect(Q::AbstractQ) = leading_columns(Q, size(Q, 2))
Matrix(Q::AbstractQ) = resized_rows(leading_columns(Q, thin_size(Q)[2]), thin_size(Q)[1])
Matrix{T}(Q::AbstractQ) where {T} = convert(Matrix{T}, Matrix(Q))
Array{T}(Q::AbstractQ) where {T} = Matrix{T}(Q)
Array(Q::AbstractQ) = Matrix(Q)
Base.AbstractMatrix{T}(Q::AbstractQ) where {T} = Matrix{T}(Q)
convert(::Type{A}, Q::AbstractQ) where {A<:AbstractArray} = convert(A, Matrix(Q))
convert(::Type{AbstractQ{T}}, Q::AdjointQ) where {T} = convert(AbstractQ{T}, Q.Q)'
Base.promote_rule(::Type{<:AbstractMatrix{T}}, ::Type{<:AbstractQ{T}}) where {T} = Union{AbstractMatrix{T},AbstractQ{T}}

function convert(::Type{AbstractQ{T}}, Q::PackedQ) where {T}
    factors, τ = convert(AbstractArray{T}, Q.factors), convert(AbstractArray{T}, scalings(Q))
    Q isa HessenbergQ && return HessenbergQ{T,typeof(factors),typeof(τ),Q isa HessenbergQ{<:Any,<:Any,<:Any,true}}(Q.uplo, factors, τ)
    return (Q isa QRPackedQ ? QRPackedQ : Q isa LQPackedQ ? LQPackedQ : QRCompactWYQ)(factors, τ)
end

similar(Q::AbstractQ, ::Type{T} = eltype(Q), dims::Dims = size(Q)) where {T} = Array{T}(undef, dims)
similar(Q::AbstractQ, dims::Dims) = similar(Q, eltype(Q), dims)
similar(Q::AbstractQ, n::Integer, more::Integer...) = similar(Q, eltype(Q), (n, more...))
similar(Q::AbstractQ, ::Type{T}, n::Integer, more::Integer...) where {T} = similar(Q, T, (n, more...))
copyto!(A::AbstractArray, Q::AbstractQ) = copyto!(A, collect(Q))
Base.broadcastable(Q::AbstractQ) = collect(Q)

getindex(Q::AbstractQ, indices...) = collect(Q)[indices...]
Base.view(Q::AbstractQ, indices...) = Q[indices...]

function getindex(Q::AbstractQ{T}, rows, j::Integer) where {T}
    1 <= j <= size(Q, 2) || throw(BoundsError(Q, (rows, j)))
    return lmul!(Q, T[k == j for k in 1:size(Q, 2)])[rows]
end

# Each reflection that is not the identity contributes a factor of modulus one.
reflectors_det(Q::PackedQ) = prod(τ -> iszero(τ) ? one(τ) : -sign(τ)^2, scalings(Q); init = one(eltype(Q)))
det(Q::PackedQ) = Q isa LQPackedQ ? conj(reflectors_det(Q)) : reflectors_det(Q)
det(Q::AdjointQ) = conj(det(Q.Q))
logabsdet(Q::AbstractQ) = logabsdet(det(Q))

product_type(Q::AbstractQ, A) = quotient_type(promote_type(eltype(Q), eltype(A)))

# A side as short as the thin factor is padded with zeros.
function *(Q::AbstractQ, B::AbstractVecOrMat)
    size(B, 1) == thin_size(Q)[2] || check_rows(B, size(Q, 2))
    return lmul!(Q, resized_rows(Array{product_type(Q, B)}(B), size(Q, 2)))
end

function *(A::AbstractVecOrMat, Q::AbstractQ)
    A isa RowVector && return (Q' * vec(collect(A')))'
    size(A, 2) in (size(Q, 1), thin_size(Q)[1]) || throw_mismatch("the matrix has $(size(A, 2)) columns, and Q has $(size(Q, 1)) rows")
    padded = zeros(product_type(Q, A), size(A, 1), size(Q, 1))
    padded[:, 1:size(A, 2)] = A
    return rmul!(padded, Q)
end

*(Q::AbstractQ) = Q
*(Q::AbstractQ, P::AbstractQ) = Q * collect(P)
*(Q::AbstractQ, x::Union{Number,UniformScaling}) = collect(Q) * x
*(x::Union{Number,UniformScaling}, Q::AbstractQ) = x * collect(Q)
^(Q::AbstractQ, n::Integer) = collect(n < 0 ? Q' : Q)^abs(n)
\(Q::AbstractQ, B::Union{AbstractVecOrMat,AbstractQ}) = Q' * B
/(A::Union{AbstractVecOrMat,AbstractQ}, Q::AbstractQ) = A * Q'
\(A::AbstractMatrix, Q::AbstractQ) = A \ (size(A, 1) == size(Q, 1) ? collect(Q) : Matrix(Q))
/(Q::AbstractQ, A::AbstractMatrix) = (size(A, 2) == size(Q, 2) ? collect(Q) : Matrix(Q)) / A
ldiv!(Q::AbstractQ, B::AbstractVecOrMat) = lmul!(Q', B)
rdiv!(A::AbstractVecOrMat, Q::AbstractQ) = rmul!(A, Q')

as_large_as(A::AbstractMatrix, Q::AbstractQ) = size(A) == thin_size(Q) ? Matrix(Q) : collect(Q)

for compare in (:(==), :isapprox)
    @eval $compare(Q::AbstractQ, P::AbstractQ; options...) = $compare(collect(Q), collect(P); options...)
    @eval $compare(Q::AbstractQ, A::AbstractMatrix; options...) = $compare(as_large_as(A, Q), A; options...)
    @eval $compare(A::AbstractMatrix, Q::AbstractQ; options...) = $compare(A, as_large_as(A, Q); options...)
end

for factorize in (:qr, :lq, :hessenberg)
    @eval $factorize(Q::AbstractQ, args...) = $factorize(Matrix(Q), args...)
end

# In a concatenation it is the whole square.
struct OrthogonalClaim end
Base.block_claim(::AbstractQ) = OrthogonalClaim()
Base.claim_strength(::OrthogonalClaim) = 3
as_block(A) = A isa AbstractQ ? collect(A) : A
Base.claimed_hcat(::OrthogonalClaim, blocks::Tuple) = hcat(map(as_block, blocks)...)
Base.claimed_vcat(::OrthogonalClaim, blocks::Tuple) = vcat(map(as_block, blocks)...)
Base.claimed_hvcat(::OrthogonalClaim, rows, blocks::Tuple) = hvcat(rows, map(as_block, blocks)...)
