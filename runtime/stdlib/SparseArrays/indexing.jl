# Reading and writing elements, and blocks of them.

# Where row `i` is stored in column `j`, or would be; and whether it is.
@inline function locate(A::Sparse, i::Int, j::Int)
    rows, stored = rowvals(A), nzrange(A, j)
    low, high = first(stored), last(stored) + 1
    while low < high
        middle = (low + high) >> 1
        rows[middle] < i ? (low = middle + 1) : (high = middle)
    end
    return low, low <= last(stored) && rows[low] == i
end

element(A::Sparse, i::Int, j::Int) = ((k, found) = locate(A, i, j); found ? nonzeros(A)[k] : zero(eltype(A)))

# A zero takes no new entry, but an entry that becomes zero stays.
function set_element!(A::Sparse, given, i::Int, j::Int)
    x = convert(eltype(A), given)
    k, found = locate(A, i, j)
    if found
        nonzeros(A)[k] = x
    elseif !is_blank(x) || x isa AbstractFloat && signbit(x)
        insert!(rowvals(A), k, i)
        insert!(nonzeros(A), k, x)
        if A isa SparseMatrixCSC
            for later in j+1:A.n+1
                A.colptr[later] += 1
            end
        end
    end
    return A
end

getindex(A::SparseMatrixCSC, i::Int, j::Int) = (@boundscheck checkbounds(A, i, j); element(A, i, j))
getindex(x::SparseVector, i::Int) = (@boundscheck checkbounds(x, i); element(x, i, 1))
setindex!(A::SparseMatrixCSC, value, i::Int, j::Int) = (@boundscheck checkbounds(A, i, j); set_element!(A, value, i, j))
setindex!(x::SparseVector, value, i::Int) = (@boundscheck checkbounds(x, i); set_element!(x, value, i, 1))
Base.isstored(A::SparseMatrixCSC, i::Integer, j::Integer) = (checkbounds(A, i, j); locate(A, Int(i), Int(j))[2])
Base.isstored(x::SparseVector, i::Integer) = (checkbounds(x, i); locate(x, Int(i), 1)[2])

const Places = AbstractVector{Int}

# The indices are within bounds. They may repeat, and come in any order.
function block_of(A::Sparse{Tv,Ti}, rows::Places, columns::Places) where {Tv,Ti}
    result, stored, values = Builder{Tv,Ti}(), rowvals(A), nonzeros(A)
    if rows isa AbstractUnitRange
        for j in columns
            for k in locate(A, first(rows), j)[1]:locate(A, last(rows) + 1, j)[1]-1
                store!(result, stored[k] - first(rows) + 1, values[k])
            end
            end_column!(result)
        end
        return built(result, length(rows))
    end
    order = sortperm(rows)
    sorted, found = rows[order], Pair{Int,Int}[]
    for j in columns
        for k in nzrange(A, j), place in searchsorted(sorted, Int(stored[k]))
            push!(found, order[place] => k)
        end
        for (i, k) in sort!(found; by = first)
            store!(result, i, values[k])
        end
        empty!(found)
        end_column!(result)
    end
    return built(result, length(rows))
end

Base.gather(A::SparseMatrixCSC, (rows, columns)::Tuple{Places,Places}) = block_of(A, rows, columns)
Base.gather(A::SparseMatrixCSC, (rows, j)::Tuple{Places,Int}) = as_vector(block_of(A, rows, j:j))
Base.gather(A::SparseMatrixCSC, (i, columns)::Tuple{Int,Places}) = as_vector(transposed(identity, block_of(A, i:i, columns)))
Base.gather(A::Sparse, (places,)::Tuple{Places}) = as_vector(block_of(vec(A), places, 1:1))
Base.gather(A::FlippedSparse, indices::Tuple{Union{Int,Places},Union{Int,Places}}) = Base.gather(sparse(A), indices)

# Replaces a block in one pass over the entries. Of indices that repeat, the last counts.
function set_block!(A::Sparse, source::AbstractArray, rows::Places, columns::Places)
    shape = (length(rows), length(columns))
    Base.fits_selection(size(source), shape) || Base.throw_bad_assignment(size(source), shape)
    B = reshaped_to(compressed(ndims(source) in (1, 2) ? source : vec(source)), shape...)
    row_from, column_from = Dict(i => k for (k, i) in enumerate(rows)), Dict(j => k for (k, j) in enumerate(columns))
    is, js, values = findnz(compressed(A))
    for k in 1:length(values)
        haskey(column_from, Int(js[k])) && haskey(row_from, Int(is[k])) && (values[k] = zero(eltype(A)))
    end
    each_entry(B) do i, j, x
        row_from[rows[i]] == i && column_from[columns[j]] == j || return
        push!(is, rows[i])
        push!(js, columns[j])
        push!(values, x)
    end
    return take_entries!(A, sparse(is, js, values, size(A, 1), size(A, 2), (old, new) -> new))
end

as_places(index) = index isa Int ? (index:index) : index
Base.scatter!(A::SparseMatrixCSC, source::AbstractArray, indices::Tuple{Union{Int,Places},Union{Int,Places}}) =
    set_block!(A, source, as_places(indices[1]), as_places(indices[2]))
Base.scatter!(x::SparseVector, source::AbstractArray, (places,)::Tuple{Places}) = set_block!(x, source, places, 1:1)

function diag(A::SparseMatrixCSC{Tv,Ti}, offset::Integer = 0) where {Tv,Ti}
    result, count = Builder{Tv,Ti}(), LinearAlgebra.diagonal_length(A.m, A.n, offset)
    for place in 1:count
        k, found = locate(A, place + max(0, -Int(offset)), place + max(0, Int(offset)))
        found && store!(result, place, A.nzval[k])
    end
    return SparseVector(count, result.rowval, result.nzval)
end

triu(A::SparseMatrixCSC, k::Integer = 0) = triu!(copy(A), k)
tril(A::SparseMatrixCSC, k::Integer = 0) = tril!(copy(A), k)
LinearAlgebra.keep_band!(A::SparseMatrixCSC, low::Integer, high::Integer) = fkeep!((i, j, _) -> low <= j - i <= high, A)

function LinearAlgebra.isbanded(A::SparseMatrixCSC, low::Integer, high::Integer)
    for j in 1:A.n, k in nzrange(A, j)
        low <= j - A.rowval[k] <= high || iszero(A.nzval[k]) || return false
    end
    return true
end
