# What an array type gets from `size` and `getindex`.

export size, axes, ndims, eachindex, firstindex, lastindex, IndexStyle, IndexLinear, IndexCartesian
export similar, copy, copyto!, copy!, fill!, reverse!, vec

abstract type IndexStyle end
struct IndexLinear <: IndexStyle end
struct IndexCartesian <: IndexStyle end

IndexStyle(a::AbstractArray) = IndexStyle(typeof(a))
IndexStyle(::Type{<:AbstractArray}) = IndexCartesian()

eltype(::Type{<:AbstractArray{T}}) where {T} = @isdefined(T) ? T : Any
ndims(::AbstractArray{<:Any,N}) where {N} = N
ndims(::Type{<:AbstractArray{<:Any,N}}) where {N} = N
length(a::AbstractArray) = tuple_fold(*, 1, size(a))
isempty(a::AbstractArray) = length(a) == 0
axes(a) = tuple_map(oneto, size(a))

@inline size(a::AbstractArray{<:Any,N}, d) where {N} = d <= N ? size(a)[d] : 1
@inline axes(a::AbstractArray{<:Any,N}, d) where {N} = d <= N ? axes(a)[d] : OneTo(1)

# A vector's linear indices are its axis. Those of any other array start at 1.
eachindex(a::AbstractArray) = oneto(length(a))
eachindex(a::AbstractVector) = axes(a)[1]
eachindex(::IndexLinear, a::AbstractArray) = eachindex(a)
keys(a::AbstractVector) = eachindex(a)
firstindex(a::AbstractArray) = first(eachindex(a))
lastindex(a::AbstractArray) = last(eachindex(a))
@inline firstindex(a::AbstractArray, d) = first(axes(a, d))
@inline lastindex(a::AbstractArray, d) = last(axes(a, d))
first(a::AbstractArray) = a[firstindex(a)]

function eachindex(a::AbstractArray, b::AbstractArray, rest::AbstractArray...)
    indices = eachindex(a)
    all(other -> eachindex(other) == indices, (b, rest...)) ||
        throw(DimensionMismatch("all inputs to eachindex must have the same indices"))
    return indices
end

iterate(a::AbstractArray, i = firstindex(a)) = i <= lastindex(a) ? (a[i], i + 1) : nothing

similar(a::AbstractArray{T}) where {T} = similar(a, T)
similar(a::AbstractArray, ::Type{T}) where {T} = similar(a, T, size(a))
similar(a::AbstractArray{T}, dims::Tuple) where {T} = similar(a, T, dims)
similar(a::AbstractArray{T}, dims::Integer...) where {T} = similar(a, T, dims)
similar(a::AbstractArray, ::Type{T}, dims::Integer...) where {T} = similar(a, T, dims)
similar(a::AbstractArray, ::Type{T}, dims::Tuple) where {T} = similar(a, T, tuple_map(to_length, dims))
similar(::AbstractArray, ::Type{T}, dims::Dims{N}) where {T,N} = Array{T,N}(undef, dims)
similar(::Type{A}, dims::Tuple) where {A<:AbstractArray} = A(undef, tuple_map(to_length, dims))
similar(::Type{A}, dims::Integer...) where {A<:AbstractArray} = similar(A, dims)

to_length(n::Integer) = Int(n)
to_length(axis::AbstractUnitRange) = Int(length(axis))

copy(a::AbstractArray) = copymutable(a)
copymutable(a::AbstractArray) = copyto!(similar(a), a)
zero(a::AbstractArray{T}) where {T} = fill!(similar(a), zero(T))
vec(a::AbstractArray) = a isa AbstractVector ? a : reshape(a, length(a))

function copyto!(destination::AbstractArray, source)
    i = firstindex(destination)
    for item in source
        destination[i] = item
        i += 1
    end
    return destination
end

function copyto!(destination::AbstractArray, to::Integer, source::AbstractArray, from::Integer, count::Integer)
    items = destination === source ? copy(source) : source
    for k in 0:count-1
        destination[to+k] = items[from+k]
    end
    return destination
end

copy!(destination::AbstractVector, source::AbstractVector) = copyto!(resize!(destination, length(source)), source)

function fill!(a::AbstractArray, x)
    for i in eachindex(a)
        a[i] = x
    end
    return a
end

reverse(v::AbstractVector) = reverse!(copymutable(v))

function reverse!(v::AbstractVector, low::Integer = firstindex(v), high::Integer = lastindex(v))
    while low < high
        v[low], v[high] = v[high], v[low]
        low += 1
        high -= 1
    end
    return v
end

==(a::AbstractArray, b::AbstractArray) = size(a) == size(b) && same_items(==, a, b)
isequal(a::AbstractArray, b::AbstractArray) = size(a) == size(b) && same_items(isequal, a, b)
cmp(a::AbstractVector, b::AbstractVector) = compare_items(a, b)
isless(a::AbstractVector, b::AbstractVector) = compare_items(a, b) < 0

function check_same_size(a::AbstractArray, b::AbstractArray)
    size(a) == size(b) && return nothing
    sizes = string("a has size ", size(a), ", b has size ", size(b))
    throw(DimensionMismatch(string(sizes, ", mismatch at dim ", first_mismatch(a, b))))
end

first_mismatch(a, b) = something(findfirst(d -> size(a, d) != size(b, d), 1:max(ndims(a), ndims(b))), 1)

+(a::AbstractArray, b::AbstractArray) = (check_same_size(a, b); map(+, a, b))
-(a::AbstractArray, b::AbstractArray) = (check_same_size(a, b); map(-, a, b))
-(a::AbstractArray) = map(-, a)
*(k::Number, a::AbstractArray) = map(x -> k * x, a)
*(a::AbstractArray, k::Number) = map(x -> x * k, a)
/(a::AbstractArray, k::Number) = map(x -> x / k, a)
