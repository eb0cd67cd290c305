# Transposing, permuting, reshaping and joining.

function transposed(f, A::SparseMatrixCSC{Tv,Ti}) where {Tv,Ti}
    next = zeros(Ti, A.m + 1)
    next[1] = 1
    for i in A.rowval
        next[i+1] += 1
    end
    for i in 1:A.m
        next[i+1] += next[i]
    end
    T = f === identity ? Tv : Base.result_eltype(f, A.nzval)
    result = SparseMatrixCSC{T,Ti}(A.n, A.m, copy(next), Vector{Ti}(undef, nnz(A)), Vector{T}(undef, nnz(A)))
    each_entry(A) do i, j, x
        result.rowval[next[i]], result.nzval[next[i]] = j, f(x)
        next[i] += 1
    end
    return result
end

function ftranspose!(X::SparseMatrixCSC, A::SparseMatrixCSC, f)
    size(X) == (A.n, A.m) || throw_mismatch("destination has dimensions $(size(X)), needs $((A.n, A.m))")
    return take_entries!(X, transposed(f, A))
end

LinearAlgebra.transpose!(X::SparseMatrixCSC, A::SparseMatrixCSC) = ftranspose!(X, A, transpose)
LinearAlgebra.adjoint!(X::SparseMatrixCSC, A::SparseMatrixCSC) = ftranspose!(X, A, adjoint)
permutedims(A::SparseMatrixCSC) = transposed(identity, A)
permutedims(A::SparseMatrixCSC, order) = (Base.check_dimension_order(order, 2); order[1] == 1 ? copy(A) : permutedims(A))

function permute(A::SparseMatrixCSC, rows::AbstractVector{<:Integer}, columns::AbstractVector{<:Integer})
    (length(rows), length(columns)) == size(A) || throw_mismatch("the permutations must be as long as the matrix has rows and columns")
    isperm(rows) && isperm(columns) || throw_argument("both orders must be valid permutations")
    return A[rows, columns]
end

permute!(A::SparseMatrixCSC, rows::AbstractVector, columns::AbstractVector) = permute!(A, A, rows, columns)
permute!(X::SparseMatrixCSC, A::SparseMatrixCSC, rows::AbstractVector, columns::AbstractVector) = copy!(X, permute(A, rows, columns))

function vec(A::SparseMatrixCSC)
    places = Int[]
    each_entry((i, j, _) -> push!(places, i + (j - 1) * A.m), A)
    return SparseVector(length(A), places, A.nzval)
end

function reshaped_to(A::SparseMatrixCSC, m::Int, n::Int)
    size(A) == (m, n) && return A
    places = vec(A).nzind
    return sparse([mod1(k, m) for k in places], [cld(k, m) for k in places], A.nzval, m, n)
end

copy(A::Base.ReshapedArray{<:Any,2,<:Sparse}) = copy(reshaped_to(compressed(parent(A)), size(A)...))
copy(A::SubArray{<:Any,<:Any,<:Sparse}) = parent(A)[parentindices(A)...]

function reverse(A::Sparse; dims = :)
    order(d) = dims isa Colon || d in dims ? (size(A, d):-1:1) : (1:1:size(A, d))
    return shaped_like(A, block_of(A, order(1), order(2)))
end

function circshift(A::Sparse, shifts)
    order(d) = circshift(collect(1:size(A, d)), d <= length(shifts) ? shifts[d] : 0)
    return shaped_like(A, block_of(A, order(1), order(2)))
end

const Block = Union{AbstractVecOrMat,Number}

as_block(::Type{T}, block) where {T} = convert(SparseMatrixCSC{T,Int}, compressed(block isa Number ? [block] : block))

function blocks_of(given::Tuple)
    T = Base.common_eltype(given)
    return SparseMatrixCSC{T,Int}[map(block -> as_block(T, block), given)...]
end

# Lays each block with its corner after that many rows and columns.
function laid_out(blocks::Vector{SparseMatrixCSC{T,Int}}, tops::Vector{Int}, lefts::Vector{Int}, m::Int, n::Int) where {T}
    rows, columns, values = Int[], Int[], T[]
    for (block, top, left) in zip(blocks, tops, lefts)
        each_entry((i, j, _) -> (push!(rows, top + i); push!(columns, left + j)), block)
        append!(values, block.nzval)
    end
    return sparse(rows, columns, values, m, n, (old, new) -> new)
end

function joined_rows(counts::Vector{Int}, blocks::Vector{<:SparseMatrixCSC})
    sum(counts) == length(blocks) || Base.throw_block_count(sum(counts), length(blocks))
    tops, lefts, m, n = Int[], Int[], 0, 0
    for (row, count) in enumerate(counts)
        height, width = blocks[length(tops)+1].m, 0
        for block in blocks[length(tops)+1:length(tops)+count]
            block.m == height || throw_mismatch("number of rows of each array must match (got ($height, $(block.m)))")
            push!(tops, m)
            push!(lefts, width)
            width += block.n
        end
        row == 1 || width == n || throw_mismatch("number of columns of each array must match (got ($n, $width))")
        m, n = m + height, width
    end
    return laid_out(blocks, tops, lefts, m, n)
end

function blockdiag(matrices::SparseMatrixCSC...)
    isempty(matrices) && return spzeros(0, 0)
    blocks = blocks_of(matrices)
    tops, lefts = cumsum([0; [block.m for block in blocks]]), cumsum([0; [block.n for block in blocks]])
    return laid_out(blocks, tops, lefts, tops[end], lefts[end])
end

sparse_hcat(blocks::Block...) = joined_rows([length(blocks)], blocks_of(blocks))
sparse_hvcat(rows::Dims, blocks::Block...) = joined_rows(Int[rows...], blocks_of(blocks))

function sparse_vcat(blocks::Block...)
    result = joined_rows(fill(1, length(blocks)), blocks_of(blocks))
    return blocks isa Tuple{Vararg{Union{AbstractVector,Number}}} ? as_vector(result) : result
end

Base.reduce(::typeof(hcat), blocks::AbstractVector{<:Sparse}) = sparse_hcat(blocks...)
Base.reduce(::typeof(vcat), blocks::AbstractVector{<:Sparse}) = sparse_vcat(blocks...)

# One sparse block makes the result sparse, if all hold numbers.
struct SparseClaim end
Base.block_claim(::AnySparse) = SparseClaim()
Base.claim_strength(::SparseClaim) = 1

const NumberBlocks = Tuple{Vararg{Union{AbstractVecOrMat{<:Number},Number}}}

Base.claimed_hcat(::SparseClaim, blocks::Tuple) =
    blocks isa NumberBlocks ? sparse_hcat(blocks...) : Base.claimed_hcat(Base.Unclaimed(), blocks)
Base.claimed_vcat(::SparseClaim, blocks::Tuple) =
    blocks isa NumberBlocks ? sparse_vcat(blocks...) : Base.claimed_vcat(Base.Unclaimed(), blocks)
Base.claimed_hvcat(::SparseClaim, rows, blocks::Tuple) =
    blocks isa NumberBlocks && rows isa Dims ? sparse_hvcat(rows, blocks...) : Base.claimed_hvcat(Base.Unclaimed(), rows, blocks)

LinearAlgebra.identity_block(J::UniformScaling, n::Int, ::SparseClaim) = sparse(J, n, n)

Base.densified(S::SparseMatrixCSC) = Matrix(S)
