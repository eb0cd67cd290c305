# `I`: a multiple of the identity that takes whatever size it needs.

struct UniformScaling{T<:Number}
    λ::T
end

const I = UniformScaling(true)

(J::UniformScaling)(n::Integer) = Diagonal(fill(J.λ, n))
eltype(::Type{UniformScaling{T}}) where {T} = T
ndims(::UniformScaling) = 2
getindex(J::UniformScaling, i::Integer, j::Integer) = i == j ? J.λ : zero(J.λ)
getindex(J::UniformScaling, rows::AbstractVector{<:Integer}, columns::AbstractVector{<:Integer}) = [J[i, j] for i in rows, j in columns]
convert(::Type{UniformScaling{T}}, J::UniformScaling) where {T} = UniformScaling{T}(J.λ)

copy(J::UniformScaling) = J
transpose(J::UniformScaling) = J
adjoint(J::UniformScaling) = UniformScaling(conj(J.λ))
conj(J::UniformScaling) = J'
inv(J::UniformScaling) = UniformScaling(inv(J.λ))
one(J::UniformScaling) = UniformScaling(one(J.λ))
zero(J::UniformScaling) = UniformScaling(zero(J.λ))
isone(J::UniformScaling) = isone(J.λ)
iszero(J::UniformScaling) = iszero(J.λ)

function copyto!(A::AbstractMatrix, J::UniformScaling)
    fill!(A, zero(J.λ))
    for i in 1:min(size(A, 1), size(A, 2))
        A[i, i] = J.λ
    end
    return A
end

Matrix{T}(J::UniformScaling, dims::Dims{2}) where {T} = copyto!(Matrix{T}(undef, dims), J)
Matrix{T}(J::UniformScaling, m::Integer, n::Integer) where {T} = Matrix{T}(J, (Int(m), Int(n)))
Matrix(J::UniformScaling{T}, dims::Dims{2}) where {T} = Matrix{T}(J, dims)
Matrix(J::UniformScaling{T}, m::Integer, n::Integer) where {T} = Matrix{T}(J, m, n)
Array{T}(J::UniformScaling, m::Integer, n::Integer) where {T} = Matrix{T}(J, m, n)
Array(J::UniformScaling, m::Integer, n::Integer) = Matrix(J, m, n)
Diagonal(J::UniformScaling, n::Integer) = J(n)
Diagonal{T}(J::UniformScaling, n::Integer) where {T} = Diagonal(fill(convert(T, J.λ), n))

function +(A::AbstractMatrix, J::UniformScaling)
    n = square_size(A)
    A isa Structured && return A + J(n)
    B = Matrix{promote_type(eltype(A), typeof(J.λ + J.λ))}(A)
    for i in 1:n
        B[i, i] += J.λ
    end
    return B
end

+(J::UniformScaling, A::AbstractMatrix) = A + J
+(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ + K.λ)
+(J::UniformScaling, x::Number) = J.λ + x
+(x::Number, J::UniformScaling) = x + J.λ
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
^(J::UniformScaling, p::Number) = UniformScaling(J.λ^p)

==(J::UniformScaling, K::UniformScaling) = J.λ == K.λ
==(A::AbstractMatrix, J::UniformScaling) = size(A, 1) == size(A, 2) && A == J(size(A, 1))
==(J::UniformScaling, A::AbstractMatrix) = A == J
isapprox(J::UniformScaling, K::UniformScaling; options...) = isapprox(J.λ, K.λ; options...)
isapprox(A::AbstractMatrix, J::UniformScaling; options...) = isapprox(A, Matrix(J, square_size(A), size(A, 1)); options...)
isapprox(J::UniformScaling, A::AbstractMatrix; options...) = isapprox(A, J; options...)

const Block = Union{AbstractVecOrMat,UniformScaling}

# `I` as a block among others, of which `model` is one.
identity_block(J::UniformScaling, n::Int, model) = Matrix(J, n, n)
sized(A::Block, n::Int, model) = A isa UniformScaling ? identity_block(A, n, model) : A
first_array(blocks::Tuple) = first(blocks) isa UniformScaling && length(blocks) > 1 ? first_array(Base.tail(blocks)) : first(blocks)

function sized_alike(blocks::Tuple, d::Int)
    model = first_array(blocks)
    model isa UniformScaling && throw_argument("sizes of UniformScalings could not be inferred")
    return map(A -> sized(A, size(model, d), model), blocks)
end

# One method for each place of the first `I`, so that matrices alone stay with Base.
for count in 0:8
    names = [Symbol(:A, k) for k in 1:count]
    leading = [:($name::AbstractVecOrMat) for name in names]
    @eval hvcat(rows::Dims, $(leading...), J::UniformScaling, rest::Block...) = block_matrix(rows, ($(names...), J, rest...))
    count <= 3 || continue
    @eval hcat($(leading...), J::UniformScaling, rest::Block...) = hcat(sized_alike(($(names...), J, rest...), 1)...)
    @eval vcat($(leading...), J::UniformScaling, rest::Block...) = vcat(sized_alike(($(names...), J, rest...), 2)...)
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
    return hvcat(rows, ntuple(k -> sized(blocks[k], heights[k], first_array(blocks)), length(blocks))...)
end
