# What a `Diagonal` does an element at a time. Its elements may be matrices themselves.

Diagonal(D::Diagonal) = D
Diagonal{T}(D::Diagonal) where {T} = eltype(D) === T ? D : Diagonal{T}(D.diag)

Base.oneunit(D::Diagonal) = Diagonal(map(oneunit, D.diag))
Base.permutedims(D::Diagonal) = D
Base.permutedims(D::Diagonal, order) = (Base.check_dimension_order(order, 2); D)

tr(D::Diagonal) = eltype(D) <: Number ? reduce(+, D.diag) : sum(tr, D.diag)
det(D::Diagonal) = eltype(D) <: Number ? prod(D.diag) : prod(det, D.diag)
isdiag(D::Diagonal) = eltype(D) <: Number || all(isdiag, D.diag)
isposdef(D::Diagonal) = all(isposdef, D.diag)
svdvals(D::Diagonal) = eltype(D) <: Number ? sort!(map(x -> float(abs(x)), D.diag); rev = true) : map(svdvals, D.diag)

function logabsdet(D::Diagonal)
    isempty(D) && return logabsdet(one(eltype(D)))
    return mapreduce(logabsdet, (a, b) -> (a[1] + b[1], a[2] * b[2]), D.diag)
end

function check_invertible(D::Diagonal)
    k = findfirst(iszero, D.diag)
    return k === nothing ? nothing : throw(SingularException(k))
end

inv(D::Diagonal) = (check_invertible(D); Diagonal(map(inv, D.diag)))

# `D \ B`, in the structure of `B`.
function divide_rows(D::Diagonal, B::AbstractVecOrMat)
    check_invertible(D)
    quotient(i, j) = D.diag[i] \ B[i, j]
    B isa Diagonal && return Diagonal([quotient(i, i) for i in axes(B, 1)])
    B isa Banded && return scaled_bands(B, D, quotient)
    B isa AbstractVector && return [D.diag[i] \ B[i] for i in axes(B, 1)]
    return shared_triangle([quotient(i, j) for i in axes(B, 1), j in axes(B, 2)], D, B)
end

*(A::AbstractTriangular, D::Diagonal) = triangle_like(A, Matrix(A) * D)
