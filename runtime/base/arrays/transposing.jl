# The same elements with their dimensions in another order: lazily, or in a new array.

export var"'", PermutedDimsArray, permutedims, permutedims!

# LinearAlgebra exports these two. They are here since `'` needs no `using`.
struct Adjoint{T,S} <: AbstractArray{T,2}
    parent::S
    Adjoint{T,S}(a) where {T,S} = new{T,S}(a)
end

struct Transpose{T,S} <: AbstractArray{T,2}
    parent::S
    Transpose{T,S}(a) where {T,S} = new{T,S}(a)
end

const Flipped = Union{Adjoint{T,S},Transpose{T,S}} where {T,S}
const RowVector = Flipped{T,<:AbstractVector} where {T}

flipped_eltype(flip, a) = eltype(a) <: Union{Number,Missing} ? eltype(a) : result_eltype(flip, a)

Adjoint(a) = Adjoint{flipped_eltype(adjoint, a),typeof(a)}(a)
Transpose(a) = Transpose{flipped_eltype(transpose, a),typeof(a)}(a)

adjoint(a::AbstractVecOrMat) = Adjoint(a)
adjoint(a::Adjoint) = a.parent
adjoint(a::Transpose{<:Real}) = a.parent
transpose(a::AbstractVecOrMat) = Transpose(a)
transpose(a::Transpose) = a.parent
transpose(a::Adjoint{<:Real}) = a.parent

adjoint(a::AbstractArray) = throw_unflippable("adjoint", a)
transpose(a::AbstractArray) = throw_unflippable("transpose", a)

@noinline throw_unflippable(name::String, a::AbstractArray) =
    error(name * " not defined for " * type_text(typeof(a)) * ". Consider using `permutedims` for higher-dimensional arrays.")

const var"'" = adjoint

flip_of(a::Flipped) = a isa Adjoint ? adjoint : transpose

parent(a::Flipped) = a.parent
size(a::Flipped) = (size(a.parent, 2), size(a.parent, 1))
axes(a::Flipped) = (axes(a.parent, 2), axes(a.parent, 1))
length(a::Flipped) = length(a.parent)
IndexStyle(::Type{<:RowVector}) = IndexLinear()
is_library_array(a::Flipped) = is_library_array(a.parent)
storage_of(a::Flipped) = storage_of(a.parent)
unaliascopy(a::Flipped) = Core.new(typeof(a), unaliascopy(a.parent))
similar(a::Flipped, ::Type{T}, dims::Dims) where {T} = similar(a.parent, T, dims)
similar(a::RowVector{<:Number}, ::Type{T}) where {T<:Number} = flip_of(a)(similar(a.parent, T))
convert(::Type{Adjoint{T,S}}, a::Adjoint) where {T,S} = Adjoint{T,S}(convert(S, a.parent))
convert(::Type{Transpose{T,S}}, a::Transpose) where {T,S} = Transpose{T,S}(convert(S, a.parent))
copy(a::RowVector) = flip_of(a)(copy(a.parent))
vec(a::Flipped{<:Real,<:AbstractVector}) = a.parent
strides(a::Flipped) = (stride(a.parent, 2), stride(a.parent, 1))
lane(a::Flipped) = a.parent isa Array{<:NativeReal} ? strided_lane(a.parent, 1, strides(a), size(a)) : indexed_lane(a)

@inline function parent_position(a::Flipped, at::Dims)
    a.parent isa AbstractVector && nfields(at) === 1 && return (getfield(at, 1) + (firstindex(a.parent) - 1),)
    i, j = full_position(a, at)
    return a.parent isa AbstractVector ? (j,) : (j, i)
end

is_set(a::Flipped, at::Dims) = isassigned(a.parent, parent_position(a, at)...)

@inline function getindex(a::Flipped, at::Int...)
    @boundscheck check_element(a, at)
    return flip_of(a)(@inbounds a.parent[parent_position(a, at)...])
end

@inline function setindex!(a::Flipped, x, at::Int...)
    @boundscheck check_element(a, at)
    @inbounds a.parent[parent_position(a, at)...] = flip_of(a)(x)
    return a
end

getindex(row::RowVector, ::Colon, columns::Union{Colon,AbstractVector{Int}}) = flip_of(row)(row.parent[columns])

const AdjointRow = Adjoint{<:Any,<:AbstractVector}
const TransposeRow = Transpose{<:Any,<:AbstractVector}

# `apply(f, rows...)` for `map` or `broadcast`, worked out on the columns, so that the result is such a row too.
function on_columns(apply, flip, f, rows::Tuple)
    results = apply((items...) -> f(tuple_map(flip, items)...), tuple_map(flip, rows)...)
    eltype(results) <: Union{Number,AbstractVecOrMat} || return permutedims(results)
    return flip(eltype(results) <: Real ? results : map(flip, results))
end

map(f, row::AdjointRow, rows::AdjointRow...) = on_columns(map, adjoint, f, (row, rows...))
map(f, row::TransposeRow, rows::TransposeRow...) = on_columns(map, transpose, f, (row, rows...))

struct PermutedDimsArray{T,N,perm,iperm,A<:AbstractArray} <: AbstractArray{T,N}
    parent::A
end

@inline function PermutedDimsArray(a::AbstractArray{T,N}, perm) where {T,N}
    order = dimension_order(a, perm)
    return Core.new(PermutedDimsArray{T,N,order,invperm(order),typeof(a)}, a)
end

@inline function check_dimension_order(perm, rank::Int)
    length(perm) == rank ||
        throw_argument("expected permutation of size " * text_of(rank) * ", but length(perm)=" * text_of(length(perm)))
    return isperm(perm) ? nothing : throw_argument("input is not a permutation")
end

@inline function dimension_order(a::AbstractArray{<:Any,N}, perm) where {N}
    check_dimension_order(perm, N)
    return tuple_build(d -> Int(perm[d]), N)
end

@inline reordered(items::Tuple, order::Tuple) = tuple_map(d -> getfield(items, d), order)

parent(a::PermutedDimsArray) = a.parent
size(a::PermutedDimsArray{<:Any,<:Any,perm}) where {perm} = reordered(size(a.parent), perm)
axes(a::PermutedDimsArray{<:Any,<:Any,perm}) where {perm} = reordered(axes(a.parent), perm)
strides(a::PermutedDimsArray{<:Any,<:Any,perm}) where {perm} = reordered(strides(a.parent), perm)
similar(a::PermutedDimsArray, ::Type{T}, dims::Dims) where {T} = similar(a.parent, T, dims)
is_library_array(a::PermutedDimsArray) = is_library_array(a.parent)
storage_of(a::PermutedDimsArray) = storage_of(a.parent)
unaliascopy(a::PermutedDimsArray) = Core.new(typeof(a), unaliascopy(a.parent))

@inline parent_position(a::PermutedDimsArray{<:Any,<:Any,<:Any,iperm}, at::Dims) where {iperm} =
    reordered(full_position(a, at), iperm)
is_set(a::PermutedDimsArray, at::Dims) = isassigned(a.parent, parent_position(a, at)...)

@inline function getindex(a::PermutedDimsArray, at::Int...)
    @boundscheck check_element(a, at)
    return @inbounds a.parent[parent_position(a, at)...]
end

@inline function setindex!(a::PermutedDimsArray, x, at::Int...)
    @boundscheck check_element(a, at)
    @inbounds a.parent[parent_position(a, at)...] = x
    return a
end

permutedims(v::AbstractVector) = reshape(v, (1, length(v)))
permutedims(a::AbstractMatrix) = permutedims!(similar(a, (axes(a, 2), axes(a, 1))), a, (2, 1))
permutedims(a::AbstractArray, perm) = permutedims!(similar(a, reordered(axes(a), dimension_order(a, perm))), a, perm)

# Keeps its counters in vectors, so that it serves as well where the number of dimensions is known only at run time.
function permutedims(a::Array, perm)
    order = append!(Int[], perm)
    check_dimension_order(order, ndims(a))
    dims, gaps = Int[array_size(a, d) for d in order], Int[]
    for d in order
        push!(gaps, prod(k -> array_size(a, k), 1:d-1; init = 1))
    end
    result = array_new(typeof(a), tuple_build(d -> dims[d], ndims(a))...)
    counts, from = zeros(Int, length(order)), 1
    for to in 1:array_length(a)
        array_set!(result, to, array_get(a, from))
        @inbounds for d in 1:length(dims)
            from += gaps[d]
            (counts[d] += 1) < dims[d] && break
            from -= gaps[d] * dims[d]
            counts[d] = 0
        end
    end
    return result
end

function permutedims!(destination::AbstractArray, a::AbstractArray, perm)
    order = dimension_order(a, perm)
    same_axes(axes(destination), reordered(axes(a), order)) || throw_mismatch("destination tensor of incorrect size")
    each_position(axes(a)) do at
        @inline
        @inbounds destination[reordered(at, order)...] = a[at...]
    end
    return destination
end
