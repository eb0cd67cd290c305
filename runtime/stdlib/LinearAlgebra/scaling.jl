# `I`: a multiple of the identity that takes whatever size it needs.

struct UniformScaling{T<:Number}
    λ::T
end

const I = UniformScaling(true)

(J::UniformScaling)(n::Integer) = Diagonal(fill(J.λ, n))
eltype(::Type{UniformScaling{T}}) where {T} = T
ndims(::UniformScaling) = 2
getindex(J::UniformScaling, i::Integer, j::Integer) = i == j ? J.λ : zero(J.λ)
getindex(J::UniformScaling, at::CartesianIndex{2}) = J[at[1], at[2]]
getindex(J::UniformScaling, i::Integer, columns::AbstractArray{<:Integer}) = [J[i, j] for j in columns]
getindex(J::UniformScaling, rows::AbstractArray{<:Integer}, j::Integer) = [J[i, j] for i in rows]
getindex(J::UniformScaling, rows::AbstractArray{<:Integer}, columns::AbstractArray{<:Integer}) = [J[i, j] for i in rows, j in columns]
convert(::Type{UniformScaling{T}}, J::UniformScaling) where {T} = UniformScaling{T}(J.λ)

copy(J::UniformScaling) = J
transpose(J::UniformScaling) = J
adjoint(J::UniformScaling) = UniformScaling(conj(J.λ))
conj(J::UniformScaling) = J'
inv(J::UniformScaling) = UniformScaling(inv(J.λ))
one(J::UniformScaling) = UniformScaling(one(J.λ))
zero(J::UniformScaling) = UniformScaling(zero(J.λ))
one(::Type{UniformScaling{T}}) where {T} = UniformScaling(one(T))
zero(::Type{UniformScaling{T}}) where {T} = UniformScaling(zero(T))
Base.oneunit(J::UniformScaling) = UniformScaling(oneunit(J.λ))
isone(J::UniformScaling) = isone(J.λ)
iszero(J::UniformScaling) = iszero(J.λ)

function copyto!(A::AbstractMatrix, J::UniformScaling)
    if A isa Banded
        foreach(k -> k == 0 || fill!(band(A, k), zero(J.λ)), live_bands(A))
        return (fill!(main_band(A), J.λ); A)
    end
    fill!(A, zero(J.λ))
    for i in 1:min(size(A, 1), size(A, 2))
        A[i, i] = J.λ
    end
    return A
end

Base.copy!(A::AbstractMatrix, J::UniformScaling) = copyto!(A, J)

Matrix{T}(J::UniformScaling, dims::Dims{2}) where {T} = copyto!(Matrix{T}(undef, dims), J)
Matrix{T}(J::UniformScaling, m::Integer, n::Integer) where {T} = Matrix{T}(J, (Int(m), Int(n)))
Matrix(J::UniformScaling{T}, dims::Dims{2}) where {T} = Matrix{T}(J, dims)
Matrix(J::UniformScaling{T}, m::Integer, n::Integer) where {T} = Matrix{T}(J, m, n)
Array{T}(J::UniformScaling, m::Integer, n::Integer) where {T} = Matrix{T}(J, m, n)
Array{T}(J::UniformScaling, dims::Dims{2}) where {T} = Matrix{T}(J, dims)
Array(J::UniformScaling, m::Integer, n::Integer) = Matrix(J, m, n)
Array(J::UniformScaling, dims::Dims{2}) = Matrix(J, dims)
Diagonal(J::UniformScaling, n::Integer) = J(n)
Diagonal{T}(J::UniformScaling, n::Integer) where {T} = Diagonal(fill!(Vector{T}(undef, n), J.λ))

sum_type(::Type{T}, ::Type{S}) where {T,S} = T === Bool && S === Bool ? Int : promote_type(T, S)

function +(A::AbstractMatrix, J::UniformScaling)
    n = square_size(A)
    A isa Structured && eltype(A) <: Number && return A + J(n)
    T = eltype(A) <: Number ? sum_type(eltype(A), typeof(J.λ)) : Base.promote_op(+, eltype(A), typeof(J))
    B = copyto!(A isa Banded ? similar(A, T) : similar(A, T, axes(A)), A)
    for i in intersect(axes(A, 1), axes(A, 2))
        B[i, i] += J
    end
    return B
end

+(J::UniformScaling, A::AbstractMatrix) = A + J
+(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ + K.λ)
+(J::UniformScaling, x::Number) = J.λ + x
+(x::Number, J::UniformScaling) = x + J.λ
+(J::UniformScaling) = UniformScaling(+J.λ)
-(J::UniformScaling) = UniformScaling(-J.λ)
-(J::UniformScaling, A::Union{AbstractMatrix,Number,UniformScaling}) = -A + J
-(A::Union{AbstractMatrix,Number}, J::UniformScaling) = A + -J
*(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ * K.λ)
*(J::UniformScaling, x::Number) = UniformScaling(J.λ * x)
*(x::Number, J::UniformScaling) = UniformScaling(x * J.λ)
*(J::UniformScaling, A::AbstractVecOrMat) = J.λ * A
*(A::AbstractVecOrMat, J::UniformScaling) = A * J.λ
/(J::UniformScaling, x::Number) = UniformScaling(J.λ / x)
/(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ / K.λ)
/(A::AbstractVecOrMat, J::UniformScaling) = A / J.λ
/(J::UniformScaling, A::AbstractMatrix) = J.λ * inv(A)
\(J::UniformScaling, A::AbstractVecOrMat) = J.λ \ A
\(A::AbstractMatrix, J::UniformScaling) = inv(A) * J.λ
\(x::Number, J::UniformScaling) = UniformScaling(x \ J.λ)
^(J::UniformScaling, p::Number) = UniformScaling(J.λ^p)
Base.://(J::UniformScaling, x::Number) = UniformScaling(J.λ // x)

Base.broadcasted(::typeof(*), x::Number, J::UniformScaling) = x * J
Base.broadcasted(::typeof(\), x::Number, J::UniformScaling) = x \ J
Base.broadcasted(op::Union{typeof(*),typeof(/),typeof(^)}, J::UniformScaling, x::Number) = op(J, x)
Base.broadcasted(::typeof(Base.literal_pow), ::typeof(^), J::UniformScaling, p::Val) = UniformScaling(Base.literal_pow(^, J.λ, p))

==(J::UniformScaling, K::UniformScaling) = J.λ == K.λ
==(A::AbstractMatrix, J::UniformScaling) = size(A, 1) == size(A, 2) && A == J(size(A, 1))
==(J::UniformScaling, A::AbstractMatrix) = A == J
isequal(::AbstractMatrix, ::UniformScaling) = false
isequal(::UniformScaling, ::AbstractMatrix) = false
isapprox(J::UniformScaling, K::UniformScaling; options...) = isapprox(J.λ, K.λ; options...)
isapprox(A::AbstractMatrix, J::UniformScaling; options...) = isapprox(A, Matrix(J, square_size(A), size(A, 1)); options...)
isapprox(J::UniformScaling, A::AbstractMatrix; options...) = isapprox(A, J; options...)

# A concatenation with an `I` among its blocks gives each a size, and starts again.
struct ScalingClaim end
Base.block_claim(::UniformScaling) = ScalingClaim()
Base.claim_strength(::ScalingClaim) = 2
Base.claimed_hcat(::ScalingClaim, blocks::Tuple) = hcat(sized_alike(blocks, 1)...)
Base.claimed_vcat(::ScalingClaim, blocks::Tuple) = vcat(sized_alike(blocks, 2)...)
Base.claimed_hvcat(::ScalingClaim, rows, blocks::Tuple) = block_matrix(rows isa Int ? ntuple(_ -> rows, length(blocks) ÷ rows) : rows, blocks)

# `I` as a block, of the kind that the claim of the other blocks calls for.
identity_block(J::UniformScaling, n::Int, claim) = Matrix(J, n, n)
sized(A, n::Int, blocks::Tuple) = A isa UniformScaling ? identity_block(A, n, Base.claim_on(map(unless_scaling, blocks))) : A
unless_scaling(A) = A isa UniformScaling ? A.λ : A
first_array(blocks::Tuple) = first(blocks) isa UniformScaling && length(blocks) > 1 ? first_array(Base.tail(blocks)) : first(blocks)

function sized_alike(blocks::Tuple, d::Int)
    model = first_array(blocks)
    model isa UniformScaling && throw_argument("sizes of UniformScalings could not be inferred")
    return map(A -> sized(A, size(model, d), blocks), blocks)
end

# An `I` is as tall as its row. In a row of nothing else, they share the width of the other rows.
function block_matrix(rows::Dims, blocks::Tuple)
    heights = Int[map(A -> A isa UniformScaling ? -1 : size(A, 1), blocks)...]
    widths = Int[map(A -> A isa UniformScaling ? -1 : size(A, 2), blocks)...]
    width = -1
    for pass in 1:2
        stop = 0
        for count in rows
            row = stop+1:stop+count
            stop += count
            height = maximum(heights[row])
            if height < 0
                pass == 1 && continue
                width >= 0 || throw_argument("sizes of UniformScalings could not be inferred")
                height = width ÷ count
            end
            for k in row
                heights[k] < 0 && (heights[k] = widths[k] = height)
            end
            width = sum(widths[row])
        end
    end
    return hvcat(rows, ntuple(k -> sized(blocks[k], heights[k], blocks), length(blocks))...)
end
