# Products.

product_type(A::AbstractArray, B::AbstractArray) = Base.promote_op(Base.sum_of_two_products, eltype(A), eltype(B))

# Gustavson's method: each column of the result gathers the columns of `A` that the same column of `B` names.
function sparse_product(A::SparseMatrixCSC, B::SparseMatrixCSC)
    T = product_type(A, B)
    result = Builder{T,promote_type(indtype(A), indtype(B))}()
    sums, seen_in, rows = Vector{T}(undef, A.m), zeros(Int, A.m), Int[]
    for j in 1:B.n
        for p in nzrange(B, j)
            factor = B.nzval[p]
            for k in nzrange(A, B.rowval[p])
                i, term = Int(A.rowval[k]), A.nzval[k] * factor
                seen_in[i] == j ? (sums[i] += term) : (push!(rows, i); seen_in[i] = j; sums[i] = term)
            end
        end
        for i in sort!(rows)
            store!(result, i, sums[i])
        end
        empty!(rows)
        end_column!(result)
    end
    return built(result, A.m)
end

# Adds `A * B * α` to `C`.
function add_product!(C::AbstractVecOrMat, A::SparseMatrixCSC, B::AbstractVecOrMat, α::Number)
    rows, values = A.rowval, A.nzval
    for column in 1:size(B, 2), j in 1:A.n
        factor = (B isa AbstractVector ? B[j] : B[j, column]) * α
        for k in nzrange(A, j)
            C isa AbstractVector ? (C[rows[k]] += values[k] * factor) : (C[rows[k], column] += values[k] * factor)
        end
    end
    return C
end

function add_product!(C::AbstractVecOrMat, flipped::FlippedSparse, B::AbstractVecOrMat, α::Number)
    A, flip = parent(flipped), Base.flip_of(flipped)
    for column in 1:size(B, 2), j in 1:A.n
        total = zero(eltype(C))
        for k in nzrange(A, j)
            total += flip(A.nzval[k]) * B[A.rowval[k], column]
        end
        C[j, column] += total * α
    end
    return C
end

add_product!(C::AbstractVecOrMat, A::WrappedSparse, B::AbstractVecOrMat, α::Number) = add_product!(C, sparse(A), B, α)

function dense_times_sparse(A::AbstractMatrix, B::SparseMatrixCSC)
    C = zeros(product_type(A, B), size(A, 1), B.n)
    each_entry(B) do k, j, x
        for i in 1:size(A, 1)
            C[i, j] += A[i, k] * x
        end
    end
    return C
end

function product(A::AbstractMatrix, B::AbstractVecOrMat)
    Base.check_factors(A, B)
    if A isa RowVector
        flip = Base.flip_of(A)
        return B isa AbstractVector ? sum_of_products(x -> flip(x), parent(A), B) : flip(flip(B) * parent(A))
    end
    A isa Union{AnySparse,Banded} && B isa Union{AnySparse,Banded} && return shaped_like(B, sparse_product(compressed(A), compressed(B)))
    A isa AnySparse || return B isa AbstractVector ? vec(dense_times_sparse(A, compressed(B))) : dense_times_sparse(A, compressed(B))
    return add_product!(zeros(product_type(A, B), (size(A, 1), Base.tail(size(B))...)), A, B, true)
end

# A matrix of a user's multiplies by its own `mul!`.
Base.is_sparse_pair(A::AbstractMatrix, B::AbstractVecOrMat) =
    A isa AnySparse ? B isa Union{AnySparse,AbstractVector} || Base.is_library_array(B) : B isa AnySparse && Base.is_library_array(A)
Base.product_with_sparse(A::AbstractMatrix, B::AbstractVecOrMat) = product(A, B)
Base.outer_product(x::SparseVector, row::RowVector) = sparse_product(as_column(x), compressed(row))

LinearAlgebra.divide_rows(D::Diagonal, A::SparseMatrixCSC) = (LinearAlgebra.check_invertible(D); with_values(A, D.diag[A.rowval] .\ A.nzval))
LinearAlgebra.divide_columns(A::SparseMatrixCSC, D::Diagonal) = (LinearAlgebra.check_invertible(D); with_values(A, A.nzval ./ D.diag[findnz(A)[2]]))

function mul!(C::Union{Array,SubArray}, A::AnySparseMatrix, B::Union{Array,SubArray}, α::Number = true, β::Number = false)
    Base.check_factors(A, B)
    LinearAlgebra.check_product_destination(C, A, B)
    iszero(β) ? fill!(C, zero(eltype(C))) : isone(β) || rmul!(C, β)
    return add_product!(C, A, B, α)
end

function Base.:^(A::SparseMatrixCSC, n::Integer)
    square_size(A)
    n < 0 && return inv(A)
    return Base.power_by_squaring(SparseMatrixCSC{product_type(A, A)}(A), n)
end

function sum_of_products(flip, A::AbstractArray, B::AbstractArray)
    LinearAlgebra.check_lengths(A, B)
    total = zero(product_type(A, B))
    x = vec(A isa Sparse ? A : B)
    for (k, value) in zip(x.nzind, x.nzval)
        total += A isa Sparse ? flip(value) * B[k] : flip(A[k]) * value
    end
    return total
end

dot(A::Sparse, B::AbstractArray) = sum_of_products(conj, A, B)
dot(A::AbstractArray, B::Sparse) = sum_of_products(conj, A, B)
dot(A::Sparse, B::Sparse) = sum_of_products(conj, A, B)

function sparse_kron(left::AbstractVecOrMat, right::AbstractVecOrMat)
    A, B = compressed(left), compressed(right)
    result = Builder{Base.promote_op(*, eltype(A), eltype(B)),promote_type(indtype(A), indtype(B))}()
    for j in 1:A.n, q in 1:B.n
        for k in nzrange(A, j), p in nzrange(B, q)
            store!(result, (A.rowval[k] - 1) * B.m + B.rowval[p], A.nzval[k] * B.nzval[p])
        end
        end_column!(result)
    end
    C = built(result, A.m * B.m)
    return left isa AbstractVector && right isa AbstractVector ? as_vector(C) : C
end

const KronPartner = Union{VecOrMat,Banded,Flipped{<:Any,<:Array}}

kron(A::AnySparse, B::Union{AnySparse,KronPartner}) = sparse_kron(A, B)
kron(A::KronPartner, B::AnySparse) = sparse_kron(A, B)
kron(A::SparseRow, B::SparseRow) = Base.flip_of(A)(sparse_kron(parent(A), Base.flip_of(A)(B)))
