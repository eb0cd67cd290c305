# The same memory in another shape.

export reshape, vec, dropdims, insertdims

struct ReshapedArray{T,N,P<:AbstractArray,MI<:Tuple} <: AbstractArray{T,N}
    parent::P
    dims::NTuple{N,Int}
end

reshape(a::AbstractArray, dims::Union{DimOrInd,Colon}...) = reshape(a, dims)
reshape(a::AbstractArray, dims::Tuple) = reshape(a, resolved_shape(length(a), dims))
reshape(v::AbstractVector, ::Colon) = v

function reshape(a::AbstractArray, dims::Dims)
    if element_count(dims) != length(a) || tuple_fold(min, 0, dims) < 0
        throw_mismatch("new dimensions " * size_text(dims) * " must be consistent with array length " *
                       text_of(length(a)))
    end
    return reshaped(a, dims)
end

function reshape(a::AbstractArray{<:Any,M}, ::Val{N}) where {M,N}
    M === N && return a
    if !is_plain_shape(axes(a))
        return reshape(a, tuple_build(d -> d < N || M < N ? axes(a, d) : oneto(trailing_count(size(a), N)), N))
    end
    return reshape(a, tuple_build(d -> d < N ? size(a, d) : trailing_count(size(a), N), N))
end

trailing_count(dims::Tuple, from::Int) = tuple_fold(*, 1, tuple_build(d -> d < from ? 1 : dims[d], nfields(dims)))

reshaped(a::Array{T}, dims::Dims{N}) where {T,N} =
    a isa Array{T,N} && size(a) == dims ? a : array_reshape(Array{T,N}, a, dims...)
reshaped(a::ReshapedArray, dims::Dims) = reshaped(a.parent, dims)

function reshaped(a::AbstractArray{T}, dims::Dims{N}) where {T,N}
    N === 1 && a isa AbstractVector && axes(a) isa Tuple{OneTo} && return a
    return Core.new(ReshapedArray{T,N,typeof(a),Tuple{}}, a, dims)
end

# Gives the one `:` the length that is left.
function resolved_shape(count::Integer, dims::Tuple)
    colons = tuple_fold((n, d) -> d isa Colon ? n + 1 : n, 0, dims)
    colons === 0 && return to_shape(dims)
    known = tuple_fold((n, d) -> d isa Colon ? n : n * to_length(d), 1, dims)
    colons === 1 && (known == 0 ? count == 0 : rem(count, known) == 0) || throw_unresolved(count, dims, colons)
    return tuple_map(d -> d isa Colon ? (known == 0 ? 0 : Int(div(count, known))) : to_length(d), dims)
end

@noinline function throw_unresolved(count::Integer, dims::Tuple, colons::Int)
    shape = tuple_text(d -> d isa Colon ? "Colon()" : text_of(to_length(d)), dims)
    colons > 1 && throw_mismatch("new dimensions " * shape *
                                 " may have at most one omitted dimension specified by `Colon()`")
    throw_mismatch("array size " * text_of(count) * " must be divisible by the product of the new dimensions " * shape)
end

vec(a::AbstractArray) = a isa Array ? reshaped(a, (length(a),)) : reshape(a, (length(a),))
vec(v::AbstractVector) = v

parent(a::ReshapedArray) = a.parent
parentindices(a::ReshapedArray) = tuple_map(oneto, size(a.parent))
is_library_array(a::ReshapedArray) = is_library_array(a.parent)
size(a::ReshapedArray) = a.dims
IndexStyle(::Type{<:ReshapedArray{<:Any,<:Any,P}}) where {P} = IndexStyle(P)
similar(a::ReshapedArray, ::Type{T}, dims::Dims) where {T} = similar(a.parent, T, dims)
storage_of(a::ReshapedArray) = storage_of(a.parent)
unaliascopy(a::ReshapedArray) = Core.new(typeof(a), unaliascopy(a.parent), a.dims)

@inline function parent_position(a::ReshapedArray, at::Dims)
    offset = linear_position(a, at) - 1
    return is_walked_linearly(a.parent) ? (Int(firstindex(a.parent)) + offset,) : position_after(axes(a.parent), offset)
end

is_set(a::ReshapedArray, at::Dims) = isassigned(a.parent, parent_position(a, at)...)

@inline function getindex(a::ReshapedArray, at::Int...)
    @boundscheck check_element(a, at)
    return @inbounds a.parent[parent_position(a, at)...]
end

@inline function setindex!(a::ReshapedArray, x, at::Int...)
    @boundscheck check_element(a, at)
    a.parent isa AbstractRange && error("indexed assignment fails for a reshaped range; consider calling collect")
    @inbounds a.parent[parent_position(a, at)...] = x
    return a
end

function dropdims(a::AbstractArray{<:Any,N}; dims) where {N}
    for d in dims
        1 <= d <= N || throw_argument("dropped dims must be in range 1:ndims(A)")
        size(a, d) == 1 || throw_argument("dropped dims must all be size 1")
    end
    kept = Int[d for d in 1:N if !(d in dims)]
    length(kept) == N - length(dims) || throw_argument("dropped dims must be unique")
    return reshape(a, tuple_build(k -> a isa Array ? size(a, kept[k]) : axes(a, kept[k]), N - length(dims)))
end

function insertdims(a::AbstractArray{<:Any,N}; dims) where {N}
    rank = N + length(dims)
    for d in dims
        d >= 1 || throw_argument("the smallest entry in dims must be ≥ 1")
        d <= rank || throw_argument("the largest entry in dims must be not larger than the dimension of the array " *
                                    "and the length of dims added")
        count(==(d), dims) == 1 || throw_argument("inserted dims must be unique")
    end
    return reshape(a, tuple_build(d -> d in dims ? 1 : size(a, d - count(<(d), dims)), N + length(dims)))
end
