# The names that are not exported, and that packages rely on.

const HermOrSym = Union{Hermitian{T,S},Symmetric{T,S}} where {T,S}
const RealHermSymComplexHerm = Union{Hermitian{T,S},Symmetric{T,S},Hermitian{Complex{T},S}} where {T<:Real,S}
const RealHermSymComplexSym = Union{Hermitian{T,S},Symmetric{T,S},Symmetric{Complex{T},S}} where {T<:Real,S}
const RealHermSym = Union{Hermitian{T,S},Symmetric{T,S}} where {T<:Real,S}
const UpperOrUnitUpperTriangular = Union{UpperTriangular{T,S},UnitUpperTriangular{T,S}} where {T,S}
const LowerOrUnitLowerTriangular = Union{LowerTriangular{T,S},UnitLowerTriangular{T,S}} where {T,S}
const UpperOrLowerTriangular = Union{UpperOrUnitUpperTriangular{T,S},LowerOrUnitLowerTriangular{T,S}} where {T,S}
const AdjOrTrans = Flipped
const AdjOrTransAbsVec = RowVector
const AdjOrTransAbsMat = Flipped{T,<:AbstractMatrix} where {T}
const AdjointAbsVec = Adjoint{T,<:AbstractVector} where {T}
const TransposeAbsVec = Transpose{T,<:AbstractVector} where {T}
const AdjointAbsMat = Adjoint{T,<:AbstractMatrix} where {T}
const TransposeAbsMat = Transpose{T,<:AbstractMatrix} where {T}

# What inference knows of this is the element type of a product.
matprod(a, b) = a * b + a * b

symmetric_type(::Type{T}) where {T} = Base.promote_op(symmetric, T)
hermitian_type(::Type{T}) where {T} = Base.promote_op(hermitian, T)
stride1(A::AbstractArray) = stride(A, 1)
generic_normInf(x) = float(maximum(norm, x))
normp(x, p) = norm(collect(x), p)
normMinusInf(x) = float(minimum(norm, x))

dot(x::Vector, xs::AbstractRange{<:Integer}, y::Vector, ys::AbstractRange{<:Integer}) = dot(view(x, xs), view(y, ys))
