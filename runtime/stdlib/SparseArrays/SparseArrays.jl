# Matrices in compressed columns, and sparse vectors. Time and memory follow the stored entries.
module SparseArrays

import Base: +, -, *, \, ==, Array, circshift, convert, copy, copy!, copyto!, fill!, findall, getindex, getproperty,
    inv, iszero, kron, map, map!, one, permute!, permutedims, reverse, setindex!, show, similar, size, summary, vec, zero
using Base: Absent, Flipped, RowVector, square_size, throw_argument, throw_mismatch
using Base.Broadcast: AbstractArrayStyle, Broadcasted, DefaultArrayStyle
using LinearAlgebra, Random
import LinearAlgebra: cholesky, det, diag, dot, factorize, ishermitian, isposdef, issuccess, issymmetric, ldlt, lmul!, logabsdet, lu,
    lu!, mul!, norm, rmul!, tril, triu
using LinearAlgebra: Banded, Structured, Wrapped, check_rows, quotient_type, right_side

export AbstractSparseArray, AbstractSparseMatrix, AbstractSparseVector, SparseMatrixCSC, SparseVector, blockdiag, droptol!, dropzeros!,
    dropzeros, issparse, nonzeros, nzrange, rowvals, sparse, sparsevec, spdiagm, sprand, sprandn, spzeros, nnz, permute, findnz,
    fkeep!, ftranspose!, sparse_hcat, sparse_vcat, sparse_hvcat

include("storage.jl")
include("construction.jl")
include("indexing.jl")
include("rearranging.jl")
include("broadcast.jl")
include("reductions.jl")
include("algebra.jl")
include("ordering.jl")
include("solving.jl")
include("show.jl")

end
