# The two types. A vector answers `nzrange`, `rowvals` and `nonzeros` as a matrix of one column, so most code serves both.

abstract type AbstractSparseArray{Tv,Ti,N} <: AbstractArray{Tv,N} end
const AbstractSparseVector{Tv,Ti} = AbstractSparseArray{Tv,Ti,1}
const AbstractSparseMatrix{Tv,Ti} = AbstractSparseArray{Tv,Ti,2}
abstract type AbstractSparseMatrixCSC{Tv,Ti<:Integer} <: AbstractSparseArray{Tv,Ti,2} end
abstract type AbstractCompressedVector{Tv,Ti} <: AbstractSparseArray{Tv,Ti,1} end

struct SparseMatrixCSC{Tv,Ti<:Integer} <: AbstractSparseMatrixCSC{Tv,Ti}
    m::Int
    n::Int
    colptr::Vector{Ti}
    rowval::Vector{Ti}
    nzval::Vector{Tv}
    function SparseMatrixCSC{Tv,Ti}(m::Integer, n::Integer, colptr::Vector, rowval::Vector, nzval::Vector) where {Tv,Ti<:Integer}
        check_extent("rows", m)
        check_extent("columns", n)
        length(colptr) == n + 1 && colptr[1] == 1 || throw_argument("colptr must start at 1 and have one more element than there are columns")
        length(rowval) == length(nzval) == colptr[end] - 1 || throw_argument("rowval and nzval must each have colptr[end] - 1 elements")
        return new{Tv,Ti}(m, n, colptr, rowval, nzval)
    end
end

SparseMatrixCSC(m::Integer, n::Integer, colptr::Vector, rowval::Vector, nzval::Vector) =
    SparseMatrixCSC{eltype(nzval),promote_type(eltype(colptr), eltype(rowval))}(m, n, colptr, rowval, nzval)

struct SparseVector{Tv,Ti<:Integer} <: AbstractCompressedVector{Tv,Ti}
    n::Int
    nzind::Vector{Ti}
    nzval::Vector{Tv}
    function SparseVector{Tv,Ti}(n::Integer, nzind::Vector, nzval::Vector) where {Tv,Ti<:Integer}
        check_extent("elements", n)
        length(nzind) == length(nzval) || throw_argument("index and value vectors must be the same length")
        return new{Tv,Ti}(n, nzind, nzval)
    end
end

SparseVector(n::Integer, nzind::Vector{Ti}, nzval::Vector{Tv}) where {Tv,Ti} = SparseVector{Tv,Ti}(n, nzind, nzval)

check_extent(what::String, n::Integer) = n >= 0 || throw_argument("number of $what must be ≥ 0, got $n")

const Sparse{Tv,Ti} = Union{SparseMatrixCSC{Tv,Ti},SparseVector{Tv,Ti}}
const FlippedSparse = Flipped{T,<:SparseMatrixCSC} where {T}
const SparseRow = Flipped{T,<:SparseVector} where {T}
const WrappedSparse = Union{
    Symmetric{T,S},Hermitian{T,S},UpperTriangular{T,S},LowerTriangular{T,S},UnitUpperTriangular{T,S},UnitLowerTriangular{T,S},
} where {T,S<:Union{SparseMatrixCSC{T},Flipped{T,<:SparseMatrixCSC}}}
const AnySparseMatrix = Union{SparseMatrixCSC,FlippedSparse,WrappedSparse}
const AnySparse = Union{Sparse,FlippedSparse,SparseRow,WrappedSparse}

size(A::SparseMatrixCSC) = (A.m, A.n)
size(x::SparseVector) = (x.n,)
indtype(::AbstractSparseArray{<:Any,Ti}) where {Ti} = Ti
issparse(A::AbstractArray) = A isa AbstractSparseArray || A isa Union{Flipped,Wrapped,SubArray} && issparse(parent(A))

Base.sizehint!(A::SparseMatrixCSC, n::Integer) = A
nonzeros(A::Sparse) = A.nzval
rowvals(A::SparseMatrixCSC) = A.rowval
rowvals(x::SparseVector) = x.nzind
nonzeroinds(x::SparseVector) = x.nzind
getcolptr(A::SparseMatrixCSC) = A.colptr
nnz(A::Sparse) = length(A.nzval)
nnz(A::Union{FlippedSparse,SparseRow}) = nnz(parent(A))
nnz(A::Union{WrappedSparse,SubArray{<:Any,<:Any,<:Sparse}}) = nnz(sparse(A))
Base.@propagate_inbounds nzrange(A::SparseMatrixCSC, j::Integer) = Int(A.colptr[j]):Int(A.colptr[j+1])-1
nzrange(x::SparseVector, j::Integer) = j == 1 ? (1:nnz(x)) : throw(BoundsError(x, (:, j)))

# These two share the storage of their argument.
as_column(x::SparseVector{Tv,Ti}) where {Tv,Ti} = SparseMatrixCSC{Tv,Ti}(x.n, 1, Ti[1, nnz(x)+1], x.nzind, x.nzval)
as_vector(A::SparseMatrixCSC) = SparseVector(A.m, A.rowval, A.nzval)

compressed(A::AbstractVecOrMat) = A isa SparseMatrixCSC ? A : A isa SparseVector ? as_column(A) : compressed(sparse(A))
shaped_like(model::AbstractVecOrMat, A::SparseMatrixCSC) = model isa AbstractVector ? as_vector(A) : A

# Calls `f(i, j, value)` for each stored entry, column by column.
@inline function each_entry(f, A::Sparse)
    rows, values = rowvals(A), nonzeros(A)
    for j in 1:size(A, 2), k in nzrange(A, j)
        f(Int(rows[k]), j, values[k])
    end
end

function findnz(A::SparseMatrixCSC{Tv,Ti}) where {Tv,Ti}
    columns = Vector{Ti}(undef, nnz(A))
    for j in 1:A.n, k in nzrange(A, j)
        columns[k] = j
    end
    return copy(A.rowval), columns, copy(A.nzval)
end

findnz(x::SparseVector) = (copy(x.nzind), copy(x.nzval))
findnz(A::Union{FlippedSparse,WrappedSparse}) = findnz(sparse(A))

# Takes entries in order, a column at a time.
struct Builder{Tv,Ti}
    colptr::Vector{Ti}
    rowval::Vector{Ti}
    nzval::Vector{Tv}
    Builder{Tv,Ti}() where {Tv,Ti} = new{Tv,Ti}(Ti[1], Ti[], Tv[])
end

@inline store!(b::Builder, i::Integer, x) = (push!(b.rowval, i); push!(b.nzval, x); nothing)
end_column!(b::Builder) = (push!(b.colptr, length(b.rowval) + 1); nothing)
built(b::Builder{Tv,Ti}, m::Int) where {Tv,Ti} = SparseMatrixCSC{Tv,Ti}(m, length(b.colptr) - 1, b.colptr, b.rowval, b.nzval)

# Whether a value need not be stored. `missing` must be.
is_blank(x) = x isa Number ? iszero(x) : x isa AbstractArray && iszero(x)

with_values(A::SparseMatrixCSC, values::Vector) = SparseMatrixCSC(A.m, A.n, copy(A.colptr), copy(A.rowval), values)
with_values(x::SparseVector, values::Vector) = SparseVector(x.n, copy(x.nzind), values)

# Gives `A` the entries of `B`, which has as many rows and columns.
function take_entries!(A::Sparse, B::Sparse)
    A isa SparseMatrixCSC && copy!(A.colptr, compressed(B).colptr)
    copy!(rowvals(A), rowvals(B))
    copy!(nonzeros(A), nonzeros(B))
    return A
end

copy(A::Sparse) = with_values(A, copy(nonzeros(A)))
copy(A::FlippedSparse) = sparse(A)
zero(A::Sparse{Tv,Ti}) where {Tv,Ti} = spzeros(Tv, Ti, size(A))
one(A::SparseMatrixCSC{Tv,Ti}) where {Tv,Ti} = SparseMatrixCSC{Tv,Ti}(I, square_size(A), A.n)
similar(A::Sparse, ::Type{T}) where {T} = with_values(A, Vector{T}(undef, nnz(A)))
similar(A::SparseMatrixCSC, ::Type{T}, ::Type{Ti}) where {T,Ti} = similar(convert(SparseMatrixCSC{eltype(A),Ti}, A), T)
similar(x::SparseVector, ::Type{T}, ::Type{Ti}) where {T,Ti} = similar(convert(SparseVector{eltype(x),Ti}, x), T)
similar(::Sparse, ::Type{T}, ::Type{Ti}, dims::Dims) where {T,Ti} = spzeros(T, Ti, dims)
similar(::Sparse, ::Type{T}, ::Type{Ti}, n::Integer, rest::Integer...) where {T,Ti} = spzeros(T, Ti, n, rest...)
similar(A::Sparse, ::Type{T}, dims::Dims{N}) where {T,N} = 1 <= N <= 2 ? spzeros(T, indtype(A), dims) : Array{T,N}(undef, dims)

function copyto!(A::Sparse, B::AbstractArray)
    size(A) == size(B) && return take_entries!(A, B isa Sparse ? B : sparse(B))
    return copyto!(A, 1, B, firstindex(B), length(B))
end

copy!(A::SparseVector, B::AbstractVector) = length(A) == length(B) ? copyto!(A, B) : throw_mismatch("a sparse vector cannot change its length")

function densified(::Type{Array{T,N}}, A::Sparse) where {T,N}
    dense = nnz(A) == length(A) ? Array{T,N}(undef, size(A)) : fill!(Array{T,N}(undef, size(A)), zero(eltype(A)))
    each_entry((i, j, x) -> dense[i, j] = x, A)
    return dense
end

Array{T,1}(x::SparseVector) where {T} = densified(Array{T,1}, x)
Array{T,2}(A::SparseMatrixCSC) where {T} = densified(Array{T,2}, A)
Base.collect(A::Sparse) = Array(A)

# Stored zeros stay stored.
function fill!(A::Sparse, x)
    is_blank(x) || return take_entries!(A, sparse(fill(convert(eltype(A), x), size(A))))
    fill!(nonzeros(A), x)
    return A
end

"Keeps the entries for which `keeps(i, j, value)` holds; for a vector, `keeps(i, value)`."
function fkeep!(keeps, A::Sparse)
    rows, values, kept, from = rowvals(A), nonzeros(A), 0, 1
    for j in 1:size(A, 2)
        stop = last(nzrange(A, j))
        for k in from:stop
            (A isa SparseVector ? keeps(rows[k], values[k]) : keeps(rows[k], j, values[k])) || continue
            kept += 1
            rows[kept], values[kept] = rows[k], values[k]
        end
        from = stop + 1
        A isa SparseMatrixCSC && (A.colptr[j+1] = kept + 1)
    end
    resize!(rows, kept)
    resize!(values, kept)
    return A
end

keep_values!(keeps, A::Sparse) = A isa SparseVector ? fkeep!((i, x) -> keeps(x), A) : fkeep!((i, j, x) -> keeps(x), A)
dropzeros!(A::Sparse) = keep_values!(x -> !is_blank(x), A)
dropzeros(A::Sparse) = dropzeros!(copy(A))
droptol!(A::Sparse, tolerance) = keep_values!(x -> abs(x) > tolerance, A)
dropstored!(x::SparseVector, i::Integer) = (checkbounds(x, i); fkeep!((k, _) -> k != i, x))

function dropstored!(A::SparseMatrixCSC, rows, columns)
    checkbounds(A, rows, columns)
    in_rows, in_columns = chosen_among(A.m, rows), chosen_among(A.n, columns)
    return fkeep!((i, j, _) -> !(in_rows[i] && in_columns[j]), A)
end

function chosen_among(n::Int, index)
    chosen = falses(n)
    index isa Integer ? (chosen[index] = true) : (chosen[index] .= true)
    return chosen
end
