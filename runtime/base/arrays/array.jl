# `Array`: making one, and its fast paths.

export zeros, ones, fill

IndexStyle(::Type{<:Array}) = IndexLinear()
is_library_array(::Array) = true

# The compiler counts on every index into an `Array` being a 32-bit integer.
const MOST_ELEMENTS = 2147483647

@inline function Array{T,N}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N}
    sizes = tuple_map(checked_dimension, dims)
    int_lt(1, N) && int_lt(MOST_ELEMENTS, tuple_fold(capped_product, 1, sizes)) && throw_bad_dimension(MOST_ELEMENTS)
    return array_new(Array{T,N}, sizes...)
end

checked_dimension(n::Integer) = checked_dimension(Int(n))
checked_dimension(n::Int) = int_le(0, n) && int_le(n, MOST_ELEMENTS) ? n : throw_bad_dimension(n)
capped_product(count::Int, n::Int) = int_lt(MOST_ELEMENTS, count) && n !== 0 ? count : int_mul(count, n)

@noinline throw_bad_dimension(n::Int) =
    throw_argument(n < 0 ? "invalid Array dimensions" :
                   "invalid Array dimensions: jl2js allows 2147483647 elements at most")

Array{T,N}(::UndefInitializer, dims::Integer...) where {T,N} = Array{T,N}(undef, dims)
Array{T,1}(::UndefInitializer, n::Int) where {T} = array_new(Array{T,1}, checked_dimension(n))
Array{T}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N} = Array{T,N}(undef, dims)
Array{T}(::UndefInitializer, dims::Integer...) where {T} = Array{T}(undef, dims)
Array{T,1}() where {T} = array_new(Array{T,1}, 0)
(::Type{Vector})() = array_new(Vector{Any}, 0)
(::Type{Vector})(::UndefInitializer, n::Integer) = Vector{Any}(undef, n)
(::Type{Matrix})(::UndefInitializer, rows::Integer, columns::Integer) = Matrix{Any}(undef, rows, columns)

Array{T,N}(a::AbstractArray{<:Any,N}) where {T,N} = copyto!(Array{T,N}(undef, size(a)), a)
Array{T,N}(a::Array{<:Any,N}) where {T,N} = copy_run!(array_new(Array{T,N}, size(a)...), 1, a, 1, array_length(a))
Array{T}(a::AbstractArray{<:Any,N}) where {T,N} = Array{T,N}(a)
Array(a::AbstractArray{T,N}) where {T,N} = Array{T,N}(a)
(::Type{Vector})(a::AbstractVector{T}) where {T} = Vector{T}(a)
(::Type{Matrix})(a::AbstractMatrix{T}) where {T} = Matrix{T}(a)
AbstractArray{T}(a::AbstractArray{<:Any,N}) where {T,N} = AbstractArray{T,N}(a)
AbstractArray{T,N}(a::AbstractArray{<:Any,N}) where {T,N} = copyto!(similar(a, T), a)

convert(::Type{T}, a::AbstractArray) where {T<:Array} = a isa T ? a : T(a)
convert(::Type{AbstractArray{T}}, a::AbstractArray) where {T} = a isa AbstractArray{T} ? a : AbstractArray{T}(a)
convert(::Type{AbstractArray{T,N}}, a::AbstractArray{S,N}) where {T,S,N} = T === S ? a : AbstractArray{T,N}(a)

function promote_rule(::Type{Array{T,N}}, ::Type{Array{S,N}}) where {T,S,N}
    common = promote_type(T, S)
    return common === T || common === S ? Array{common,N} : Union{}
end

similar(a::Array{T}) where {T} = array_new(typeof(a), size(a)...)
similar(a::Array{<:Any,N}, ::Type{T}) where {T,N} = array_new(Array{T,N}, size(a)...)

shaped_array(::Type{T}, dims::Tuple) where {T} =
    dims isa Tuple{Vararg{Union{Integer,OneTo}}} ? Array{T,nfields(dims)}(undef, to_shape(dims)) : similar(Array{T}, dims)

fill(x, dims::DimOrInd...) = fill(x, dims)
fill(x, dims::Tuple) = fill!(shaped_array(typeof(x), dims), x)

zeros(dims::DimOrInd...) = zeros(Float64, dims)
zeros(dims::Tuple) = zeros(Float64, dims)
zeros(::Type{T}, dims::DimOrInd...) where {T} = zeros(T, dims)
ones(dims::DimOrInd...) = ones(Float64, dims)
ones(dims::Tuple) = ones(Float64, dims)
ones(::Type{T}, dims::DimOrInd...) where {T} = ones(T, dims)
ones(::Type{T}, dims::Tuple) where {T} = fill!(shaped_array(T, dims), one(T))

function zeros(::Type{T}, dims::Tuple) where {T}
    a = shaped_array(T, dims)
    # An array of machine numbers starts as zeros.
    return a isa Array && isbitstype(T) && T <: NativeReal ? a : fill!(a, zero(T))
end

length(a::Array) = array_length(a)
isempty(a::Array) = int_eq(array_length(a), 0)
size(a::Vector) = (array_length(a),)
size(a::Matrix) = (array_size(a, 1), array_size(a, 2))
size(a::Array{<:Any,N}) where {N} = tuple_build(d -> array_size(a, d), N)
@inline size(a::Matrix, d::Int) =
    d === 1 ? array_size(a, 1) : d === 2 ? array_size(a, 2) : d > 2 ? 1 : throw_no_dimension()
@inline size(v::Vector, d::Int) = d === 1 ? array_length(v) : d > 1 ? 1 : throw_no_dimension()
@inline axes(a::Array, d::Int) = axis_to(size(a, d))
axes(a::Array) = tuple_map(axis_to, size(a))
eachindex(v::Vector) = axis_to(array_length(v))
firstindex(::Array) = 1
lastindex(a::Array) = array_length(a)
@inline lastindex(a::Array, d::Int) = size(a, d)

@noinline throw_no_dimension() = error("arraysize: dimension out of range")

# `n` is not negative.
axis_to(n::Int) = Core.new(OneTo{Int}, n)

iterate(a::Array) = int_le(1, array_length(a)) ? (array_get(a, 1), 2) : nothing
iterate(a::Array, i::Int) = int_le(i, array_length(a)) ? (array_get(a, i), int_add(i, 1)) : nothing

@noinline throw_boundserror(a, i::Int, j::Int) = throw(BoundsError(a, (i, j)))

@inline function getindex(a::Array, i::Int)
    @boundscheck int_within(i, array_length(a)) || throw_boundserror(a, i)
    return array_get(a, i)
end

@inline function setindex!(a::Array{T}, x, i::Int) where {T}
    item = coerce(T, x)
    @boundscheck int_within(i, array_length(a)) || throw_boundserror(a, i)
    array_set!(a, i, item)
    return a
end

is_index(i::Int, n::Int) = int_within(i, n)

@inline function getindex(a::Matrix, i::Int, j::Int)
    @boundscheck (is_index(i, array_size(a, 1)) && is_index(j, array_size(a, 2))) || throw_boundserror(a, i, j)
    return array_get(a, array_index(a, i, j))
end

@inline function setindex!(a::Matrix{T}, x, i::Int, j::Int) where {T}
    item = coerce(T, x)
    @boundscheck (is_index(i, array_size(a, 1)) && is_index(j, array_size(a, 2))) || throw_boundserror(a, i, j)
    array_set!(a, array_index(a, i, j), item)
    return a
end

@inline function cube_position(a::Array{<:Any,3}, i::Int, j::Int, k::Int)
    @boundscheck (is_index(i, array_size(a, 1)) && is_index(j, array_size(a, 2)) && is_index(k, array_size(a, 3))) ||
                 throw_boundserror(a, (i, j, k))
    return array_index(a, i, j, k)
end

@propagate_inbounds getindex(a::Array{<:Any,3}, i::Int, j::Int, k::Int) = array_get(a, cube_position(a, i, j, k))
@propagate_inbounds setindex!(a::Array{T,3}, x, i::Int, j::Int, k::Int) where {T} =
    (array_set!(a, cube_position(a, i, j, k), coerce(T, x)); a)

# The linear index for any number of indices, or 0 where they are out of bounds. It is a plain loop, and so serves as
# well where the number of dimensions is known only at run time.
function position_in(a::Array, at::Dims)
    nfields(at) === 1 && return is_index(getfield(at, 1), array_length(a)) ? getfield(at, 1) : 0
    position, stride = 1, 1
    for d in 1:nfields(at)
        i, n = getfield(at, d), d <= ndims(a) ? array_size(a, d) : 1
        is_index(i, n) || return 0
        position += stride * (i - 1)
        stride *= n
    end
    return stride == array_length(a) ? position : 0
end

checked_position(a::Array, at::Dims) = (i = position_in(a, at); i == 0 ? throw_boundserror(a, at) : i)

getindex(a::Array, at::Int...) = array_get(a, checked_position(a, at))
setindex!(a::Array{T}, x, at::Int...) where {T} = (array_set!(a, checked_position(a, at), coerce(T, x)); a)

@inline function linear_position(a::Array, at::Dims)
    nfields(at) === 1 && return getfield(at, 1)
    return a isa Matrix && nfields(at) === 2 ? array_index(a, getfield(at, 1), getfield(at, 2)) : position_in(a, at)
end

function getindex(a::Array{T}, r::Union{AbstractUnitRange{Int},Colon}) where {T}
    r isa Colon || axes(r) isa Tuple{OneTo} || return (checkbounds(a, r); gather(a, (r,)))
    from, count = r isa Colon ? (1, array_length(a)) : (first(r), length(r))
    count == 0 || (1 <= from && count <= array_length(a) - from + 1) || throw_boundserror(a, r)
    result = array_new(Vector{T}, count)
    count == 0 || array_copy!(result, 1, a, from, count)
    return result
end

isassigned(a::Array, i::Int) = is_index(i, array_length(a)) && array_isassigned(a, i)
is_set(a::Array, at::Dims) = array_isassigned(a, linear_position(a, at))

function copy(a::Array)
    result = array_new(typeof(a), size(a)...)
    array_copy!(result, 1, a, 1, array_length(a))
    return result
end
copymutable(a::Array) = copy(a)

function fill!(a::Array{T}, x) where {T}
    item = coerce(T, x)
    for i in 1:array_length(a)
        array_set!(a, i, item)
    end
    return a
end
