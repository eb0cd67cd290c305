# The names that are not exported, and that packages rely on.

const RealHermSymComplexHerm = Union{Hermitian{T,S},Symmetric{T,S},Hermitian{Complex{T},S}} where {T<:Real,S}
const RealHermSym = Union{Hermitian{T,S},Symmetric{T,S}} where {T<:Real,S}

# What inference knows of this is the element type of a product.
matprod(a, b) = a * b + a * b

symmetric(A::AbstractMatrix, triangle::Symbol = :U) = Symmetric(A, triangle)
symmetric(x::Number, ::Symbol = :U) = x
hermitian(A::AbstractMatrix, triangle::Symbol = :U) = Hermitian(A, triangle)
hermitian(x::Number, ::Symbol = :U) = oftype(x, real(x))
symmetric_type(::Type{T}) where {T} = Base.promote_op(symmetric, T)
hermitian_type(::Type{T}) where {T} = Base.promote_op(hermitian, T)

const AdjointAbsVec = Adjoint{T,<:AbstractVector} where {T}
const TransposeAbsVec = Transpose{T,<:AbstractVector} where {T}
const AdjOrTransAbsVec = Union{Adjoint{T,V},Transpose{T,V}} where {T,V<:AbstractVector}

sym_uplo(triangle::Char) = triangle == 'U' ? :U : triangle == 'L' ? :L : throw(ArgumentError("uplo argument must be either 'U' (upper) or 'L' (lower)"))
lutype(::Type{T}) where {T} = typeof(oneunit(T) - oneunit(T) / oneunit(T) * oneunit(T))
generic_normInf(x) = float(maximum(norm, x))
normp(x, p) = norm(collect(x), p)
normMinusInf(x) = float(minimum(norm, x))

# Fills one triangle from the other, which is the one named.
function copytri!(A::AbstractMatrix, triangle::AbstractChar, conjugate::Bool = false, diagonal::Bool = false)
    flip = conjugate ? adjoint : transpose
    for j in axes(A, 2), i in 1:j-!diagonal
        triangle == 'U' ? (A[j, i] = flip(A[i, j])) : (A[i, j] = flip(A[j, i]))
    end
    return A
end

dot(x::Vector, xs::AbstractRange{<:Integer}, y::Vector, ys::AbstractRange{<:Integer}) = dot(view(x, xs), view(y, ys))
