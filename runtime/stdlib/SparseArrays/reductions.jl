# Reductions, searches and comparisons, which take all the unstored zeros at once.

Base.is_library_array(::Sparse) = true

# Folds `count` copies of `x` into `result`, by doubling, as `op` is associative.
function fold_copies(op, result, x, count::Int)
    copies = Base.reduce_first(op, x)
    while count > 0
        isodd(count) && (result = op(result, copies))
        count >>= 1
        count > 0 && (copies = op(copies, copies))
    end
    return result
end

# Of these `values` and `blanks` zeros.
function reduce_stored(f, op, values::AbstractVector{T}, blanks::Int, init) where {T}
    blanks == 0 && return Base.reduce_items(f, op, values, init)
    x = f(zero(T))
    isempty(values) && init isa Absent && return fold_copies(op, Base.reduce_first(op, x), x, blanks - 1)
    return fold_copies(op, Base.reduce_items(f, op, values, init), x, blanks)
end

const Commutative = Union{map(typeof, (+, *, Base.add_sum, Base.mul_prod, max, min, &, |, Base.widen_extremes))...}

Base.reduce_items(f, op::Commutative, A::Sparse, init) = reduce_stored(f, op, nonzeros(A), length(A) - nnz(A), init)
Base.fold_left(f, op::Commutative, A::Sparse, init) = Base.reduce_items(f, op, A, init)
Base.any_item(f, A::Sparse) = any(f, nonzeros(A)) | (nnz(A) < length(A) && f(zero(eltype(A))))
Base.all_items(f, A::Sparse) = all(f, nonzeros(A)) & (nnz(A) == length(A) || f(zero(eltype(A))))

reduce_columns(f, op, A::SparseMatrixCSC, init) =
    [(stored = nzrange(A, j); reduce_stored(f, op, view(A.nzval, stored), A.m - length(stored), init)) for j in 1:A.n]

function Base.reduce_dims(f, op::Commutative, A::SparseMatrixCSC, dims, init)
    Base.reduced_indices(A, dims)
    1 in dims && 2 in dims && return fill(Base.reduce_items(f, op, A, init), 1, 1)
    1 in dims && return reshape(reduce_columns(f, op, A, init), 1, A.n)
    2 in dims && return reshape(reduce_columns(f, op, permutedims(A), init), A.m, 1)
    return Base.reduce_dims(f, op, Array(A), dims, init)
end

function findall(f::Function, A::SparseMatrixCSC)
    f(zero(eltype(A))) && return findall(f, Array(A))
    found = CartesianIndex{2}[]
    each_entry((i, j, x) -> f(x) && push!(found, CartesianIndex(i, j)), A)
    return found
end

findall(f::Function, x::SparseVector) = f(zero(eltype(x))) ? findall(f, Array(x)) : Vector{Int}(x.nzind[findall(f, x.nzval)])

# Only the stored entries and the first unstored zero can win.
function Base.find_best(beats, f, A::Sparse)
    x = vec(A)
    places = Vector{Int}(x.nzind)
    gap = something(findfirst(k -> places[k] != k, eachindex(places)), length(places) + 1)
    gap <= length(x) && insert!(places, gap, gap)
    value, k = Base.find_best(beats, f, [x[place] for place in places])
    return value, keys(A)[places[k]]
end

==(A::Union{Sparse,FlippedSparse}, B::Union{Sparse,FlippedSparse}) =
    size(A) == size(B) && nnz(mapped(!=, (compressed(A), compressed(B)))) == 0
LinearAlgebra.equals_flipped(flip, A::SparseMatrixCSC) = A == flip(A)

norm(A::Sparse) = norm(nonzeros(A))
norm(A::Sparse, p::Real) = p < 0 && nnz(A) < length(A) ? zero(norm(A)) : norm(nonzeros(A), p)
norm(A::FlippedSparse) = norm(parent(A))
LinearAlgebra.greatest_column_sum(A::Union{SparseMatrixCSC,FlippedSparse}) =
    maximum(reduce_columns(norm, +, compressed(A), Absent()); init = norm(zero(eltype(A))))
