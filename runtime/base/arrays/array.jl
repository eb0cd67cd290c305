# `Array`: making one, and its fast paths.

export zeros, ones, fill, reshape

IndexStyle(::Type{<:Array}) = IndexLinear()

function Array{T,N}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N}
    sizes = tuple_map(checked_dimension, dims)
    return array_new(Array{T,N}, sizes...)
end

checked_dimension(n::Integer) = n < 0 ? throw_argument("invalid Array dimensions") : Int(n)

Array{T,N}(::UndefInitializer, dims::Integer...) where {T,N} = Array{T,N}(undef, dims)
Array{T}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N} = Array{T,N}(undef, dims)
Array{T}(::UndefInitializer, dims::Integer...) where {T} = Array{T}(undef, dims)
Array{T,1}() where {T} = array_new(Array{T,1}, 0)
(::Type{Vector})() = array_new(Vector{Any}, 0)
(::Type{Vector})(::UndefInitializer, n::Integer) = Vector{Any}(undef, n)
(::Type{Matrix})(::UndefInitializer, rows::Integer, columns::Integer) = Matrix{Any}(undef, rows, columns)

Array{T,N}(a::AbstractArray{<:Any,N}) where {T,N} = copyto!(Array{T,N}(undef, size(a)), a)
Array{T}(a::AbstractArray{<:Any,N}) where {T,N} = Array{T,N}(a)
Array(a::AbstractArray{T,N}) where {T,N} = Array{T,N}(a)
(::Type{Vector})(a::AbstractVector{T}) where {T} = Vector{T}(a)
(::Type{Matrix})(a::AbstractMatrix{T}) where {T} = Matrix{T}(a)

convert(::Type{T}, a::AbstractArray) where {T<:Array} = a isa T ? a : T(a)
convert(::Type{AbstractArray{T,N}}, a::AbstractArray{S,N}) where {T,S,N} = T === S ? a : copyto!(similar(a, T), a)

function promote_rule(::Type{Array{T,N}}, ::Type{Array{S,N}}) where {T,S,N}
    common = promote_type(T, S)
    return common === T || common === S ? Array{common,N} : Union{}
end

fill(x, dims::Integer...) = fill(x, dims)
fill(x, dims::NTuple{N,Integer}) where {N} = fill!(Array{typeof(x),N}(undef, dims), x)

zeros(dims::Integer...) = zeros(Float64, dims)
zeros(dims::Tuple) = zeros(Float64, dims)
zeros(::Type{T}, dims::Integer...) where {T} = zeros(T, dims)
ones(dims::Integer...) = ones(Float64, dims)
ones(dims::Tuple) = ones(Float64, dims)
ones(::Type{T}, dims::Integer...) where {T} = ones(T, dims)
ones(::Type{T}, dims::NTuple{N,Integer}) where {T,N} = fill!(Array{T,N}(undef, dims), one(T))

function zeros(::Type{T}, dims::NTuple{N,Integer}) where {T,N}
    a = Array{T,N}(undef, dims)
    # An array of machine numbers starts as zeros.
    return isbitstype(T) && T <: NativeReal ? a : fill!(a, zero(T))
end

length(a::Array) = array_length(a)
isempty(a::Array) = int_eq(array_length(a), 0)
size(a::Vector) = (array_length(a),)
size(a::Matrix) = (array_size(a, 1), array_size(a, 2))
size(a::Array{<:Any,N}) where {N} = tuple_build(d -> array_size(a, d), N)
firstindex(::Array) = 1
lastindex(a::Array) = array_length(a)
@inline lastindex(a::Array, d::Int) = size(a, d)

iterate(a::Array) = int_le(1, array_length(a)) ? (array_get(a, 1), 2) : nothing
iterate(a::Array, i::Int) = int_le(i, array_length(a)) ? (array_get(a, i), int_add(i, 1)) : nothing

@noinline throw_boundserror(a, i::Int, j::Int) = throw(BoundsError(a, (i, j)))

@inline function getindex(a::Array, i::Int)
    @boundscheck (int_le(1, i) && int_le(i, array_length(a))) || throw_boundserror(a, i)
    return array_get(a, i)
end

@inline function setindex!(a::Array{T}, x, i::Int) where {T}
    item = coerce(T, x)
    @boundscheck (int_le(1, i) && int_le(i, array_length(a))) || throw_boundserror(a, i)
    array_set!(a, i, item)
    return a
end

@inline function getindex(a::Matrix, i::Int, j::Int)
    rows = array_size(a, 1)
    @boundscheck (1 <= i <= rows && 1 <= j <= array_size(a, 2)) || throw_boundserror(a, i, j)
    return array_get(a, int_add(i, int_mul(rows, int_sub(j, 1))))
end

@inline function setindex!(a::Matrix{T}, x, i::Int, j::Int) where {T}
    item = coerce(T, x)
    rows = array_size(a, 1)
    @boundscheck (1 <= i <= rows && 1 <= j <= array_size(a, 2)) || throw_boundserror(a, i, j)
    array_set!(a, int_add(i, int_mul(rows, int_sub(j, 1))), item)
    return a
end

function getindex(a::Array{T}, r::AbstractUnitRange{Int}) where {T}
    count = length(r)
    result = array_new(Vector{T}, count)
    count == 0 && return result
    (1 <= first(r) && last(r) <= array_length(a)) || throw_boundserror(a, r)
    array_copy!(result, 1, a, first(r), count)
    return result
end

isassigned(a::Array, i::Int) = 1 <= i <= array_length(a) && array_isassigned(a, i)

function isassigned(a::Array, indices::Integer...)
    checkbounds(Bool, a, indices...) || return false
    return array_isassigned(a, Int(nfields(indices) === 1 ? indices[1] : 1 + linear_offset(axes(a), indices)))
end

function copy(a::Array)
    result = array_new(typeof(a), size(a)...)
    array_copy!(result, 1, a, 1, array_length(a))
    return result
end
copymutable(a::Array) = copy(a)

function copyto!(destination::Array{T}, to::Integer, source::Array{T}, from::Integer, count::Integer) where {T}
    count == 0 && return destination
    count < 0 && throw_argument(string("tried to copy n=", count, " elements, but n should be non-negative"))
    checkbounds(destination, to:to+count-1)
    checkbounds(source, from:from+count-1)
    array_copy!(destination, Int(to), source, Int(from), Int(count))
    return destination
end

function fill!(a::Array{T}, x) where {T}
    item = coerce(T, x)
    for i in 1:array_length(a)
        array_set!(a, i, item)
    end
    return a
end

reshape(a::Array, dims::Integer...) = reshape(a, tuple_map(to_length, dims))

function reshape(a::Array{T}, dims::Dims{N}) where {T,N}
    if tuple_fold(*, 1, tuple_map(checked_dimension, dims)) != array_length(a)
        throw(DimensionMismatch(string("new dimensions ", dims, " must be consistent with array length ", length(a))))
    end
    return array_reshape(Array{T,N}, a, dims...)
end
