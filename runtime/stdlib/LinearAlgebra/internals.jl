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
