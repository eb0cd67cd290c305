# What a `Diagonal` does an element at a time. Its elements may be matrices themselves.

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
    B isa Banded && return bands_like(B, quotient)
    B isa AbstractVector && return [D.diag[i] \ B[i] for i in axes(B, 1)]
    return shared_triangle([quotient(i, j) for i in axes(B, 1), j in axes(B, 2)], D, B)
end

# `A / D`, in the structure of `A`.
function divide_columns(A::AbstractMatrix, D::Diagonal)
    check_invertible(D)
    quotient(i, j) = A[i, j] / D.diag[j]
    A isa Banded && return bands_like(A, quotient)
    A isa RowVector && return Base.flip_of(A)([Base.flip_of(A)(quotient(1, j)) for j in axes(A, 2)])
    return shared_triangle([quotient(i, j) for i in axes(A, 1), j in axes(A, 2)], D, A)
end

pinv(D::Diagonal) = Diagonal(map(pinv, D.diag))

function pinv(D::Diagonal, tolerance::Real)
    least = tolerance * maximum(abs, D.diag; init = 0)
    return Diagonal(map(x -> abs(x) > least ? pinv(x) : zero(pinv(x)), D.diag))
end

^(D::Diagonal, p::Number) = Diagonal(map(x -> x^p, D.diag))

for f in (:cis, :tan, :sinh, :cosh, :tanh, :sec, :csc, :cot, :sech, :csch, :coth, :asec, :acsc, :acot, :asech, :acsch, :acoth)
    @eval $f(D::Diagonal) = Diagonal(map($f, D.diag))
end

# With blocks, an eigenvector is a vector of vectors, all but one of them zero.
function block_eigen(D::Diagonal)
    parts = map(eigen, D.diag)
    columns = [(k, column) for (k, F) in enumerate(parts) for column in eachcol(F.vectors)]
    T = mapreduce(F -> eltype(F.vectors), promote_type, parts)
    vectors = Vector{T}[i == k ? column : zeros(T, size(D.diag[i], 1)) for i in 1:length(parts), (k, column) in columns]
    return Eigen(reduce(vcat, map(F -> F.values, parts)), vectors)
end
