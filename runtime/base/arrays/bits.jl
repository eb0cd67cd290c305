# `BitArray`. It keeps a byte for each element, which JavaScript reads faster than a bit.

export BitArray, BitVector, BitMatrix, trues, falses

struct BitArray{N} <: AbstractArray{Bool,N}
    items::Array{Bool,N}
    BitArray{N}(::UndefInitializer, dims::NTuple{N,Integer}) where {N} = new{N}(Array{Bool,N}(undef, dims))
end

const BitVector = BitArray{1}
const BitMatrix = BitArray{2}

bits_of(items::Array{Bool,N}) where {N} = Core.new(BitArray{N}, items)

BitArray{N}(::UndefInitializer, dims::Integer...) where {N} = BitArray{N}(undef, dims)
BitArray(::UndefInitializer, dims::Integer...) = BitArray(undef, dims)
BitArray(::UndefInitializer, dims::NTuple{N,Integer}) where {N} = BitArray{N}(undef, dims)
BitArray{1}() = BitArray{1}(undef, (0,))
BitArray(itr) = bits_of(collect(Bool, itr))

function BitArray{N}(itr) where {N}
    bits = BitArray(itr)
    return bits isa BitArray{N} ? bits :
        throw_mismatch("cannot create a BitArray{" * text_of(N) * "} from " * text_of(ndims(bits)) * " dimensions")
end

convert(::Type{T}, a::AbstractArray) where {T<:BitArray} = a isa T ? a : T(a)

falses(dims::DimOrInd...) = falses(dims)
falses(dims::Tuple) = is_plain_shape(dims) ? BitArray(undef, to_shape(dims)) : fill!(similar(BitArray, dims), false)
trues(dims::DimOrInd...) = trues(dims)
trues(dims::Tuple) = fill!(falses(dims), true)

IndexStyle(::Type{<:BitArray}) = IndexLinear()
size(b::BitArray) = size(b.items)
axes(b::BitArray) = axes(b.items)
length(b::BitArray) = length(b.items)
sizeof(b::BitArray) = 8 * cld(length(b), 64)
copy(b::BitArray) = bits_of(copy(b.items))
fill!(b::BitArray, x) = (fill!(b.items, x); b)
similar(::BitArray, ::Type{Bool}, dims::Dims) = BitArray(undef, dims)
reshaped(b::BitArray, dims::Dims) = bits_of(reshaped(b.items, dims))
storage_of(b::BitArray) = b.items
is_library_array(::BitArray) = true
@inline lane(b::BitArray) = lane(b.items)
@inline iterate(b::BitArray) = iterate(b.items)
@inline iterate(b::BitArray, i::Int) = iterate(b.items, i)

@inline function getindex(b::BitArray, at::Int...)
    @boundscheck check_element(b, at)
    return array_get(b.items, linear_position(b.items, at))
end

@inline function setindex!(b::BitArray, x, at::Int...)
    @boundscheck check_element(b, at)
    array_set!(b.items, linear_position(b.items, at), coerce(Bool, x))
    return b
end

push!(b::BitVector, x) = (push!(b.items, x); b)
pushfirst!(b::BitVector, x) = (pushfirst!(b.items, x); b)
prepend!(b::BitVector, items) = (prepend!(b.items, items); b)
insert!(b::BitVector, at::Integer, x) = (insert!(b.items, at, x); b)
deleteat!(b::BitVector, indices) = (deleteat!(b.items, indices); b)
resize!(b::BitVector, n::Integer) = (resize!(b.items, n); b)
empty!(b::BitVector) = resize!(b, 0)
pop!(b::BitVector) = pop!(b.items)
popfirst!(b::BitVector) = popfirst!(b.items)
splice!(b::BitVector, at, replacement...) = as_bits(splice!(b.items, at, replacement...))

as_bits(x) = x isa Array{Bool} ? bits_of(x) : x

map(f, a::BitArray, b::BitArray) = as_bits(map(f, a.items, b.items))
filter(f, b::BitArray) = bits_of(filter(f, b.items))

>>(b::BitVector, n::Integer) = bits_of(Bool[get(b.items, i - Int(n), false) for i in 1:length(b)])
>>>(b::BitVector, n::Integer) = b >> n
<<(b::BitVector, n::Integer) = b >> -Int(n)

# On a stream the elements are packed into words, the first in the lowest bit.
function write(io::IO, b::BitArray)
    bytes = zeros(UInt8, sizeof(b))
    for k in 0:length(b)-1
        b[k+1] && (bytes[k>>3+1] |= 0x01 << (k & 7))
    end
    return write(io, bytes)
end

function read!(io::IO, b::BitArray)
    bytes = read!(io, zeros(UInt8, sizeof(b)))
    bit(k::Int) = isodd(bytes[k>>3+1] >> (k & 7))
    any(bit, length(b):8*length(bytes)-1) && throw_mismatch("read mismatch, found non-zero bits after BitArray length")
    for k in 0:length(b)-1
        b[k+1] = bit(k)
    end
    return b
end

cat(leading::Bool, rest::Union{BitArray,Bool}...; dims) = as_bits(cat(fill(leading), rest...; dims))
