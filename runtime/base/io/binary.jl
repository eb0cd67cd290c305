# Reads and writes values as the bytes that Julia would hold them in: little-endian, and padded as in C.

export read!, readbytes!, ENDIAN_BOM

const ENDIAN_BOM = 0x04030201

binary_text(x::IEEEFloat) = binary_text(reinterpret(uinttype(typeof(x)), x))

function binary_text(x::T) where {T}
    isbitstype(T) || throw_argument(string("cannot write a ", T, ", which is not a bits type"))
    isprimitivetype(T) && return host_pure(:integerBytes, String, x, sizeof(T))
    parts = tuple_build(i -> (fieldoffset(T, i), binary_text(getfield(x, i))), nfields(x))
    return zero_padded(tuple_fold((text, part) -> zero_padded(text, part[1]) * part[2], "", parts), sizeof(T))
end

zero_padded(text::String, size::Integer) = text * "\0"^(Int(size) - ncodeunits(text))

# The value whose bytes follow the first `before` of `text`.
function binary_value(::Type{T}, text::String, before::Int) where {T}
    isbitstype(T) || throw_argument(string("cannot read a ", T, ", which is not a bits type"))
    T === Bool && return string_byte(text, before + 1) != 0
    T <: IEEEFloat && return reinterpret(T, binary_value(uinttype(T), text, before))
    if isprimitivetype(T)
        return int_wrap(T, host_pure(:bytesInteger, BigInt, string_slice(text, before + 1, before + sizeof(T))))
    end
    return new(T, tuple_build(i -> binary_value(fieldtype(T, i), text, before + Int(fieldoffset(T, i))), fieldcount(T))...)
end

function read_exactly(io::IO, count::Int)
    text = read_text(io, count)
    return string_length(text) < count ? throw(EOFError()) : text
end

const BinaryNumber = Union{Bool,BitSigned,UInt16,UInt32,UInt64,UInt128,IEEEFloat}

write(io::IO, x::BinaryNumber) = write(io, binary_text(x))
write(io::IO, x::Union{Complex,Rational}) = write(io, getfield(x, 1), getfield(x, 2))
write(io::IO, x::RefValue) = write(io, binary_text(x[]))
write(io::IO, bytes::AbstractVector{UInt8}) = write(io, bytes_text(bytes))
write(io::IO, source::IO) = io === source ? throw_argument("Writing all content from an IOBuffer into itself is invalid") : write(io, read(source, String))

function write(io::IO, items::AbstractArray{T}) where {T}
    isbitstype(T) || error("`write` is not supported on non-isbits arrays")
    text = ""
    for item in items
        text *= binary_text(item)
    end
    return write(io, text)
end

read(io::IO, ::Type{T}) where {T<:BinaryNumber} = binary_value(T, read_exactly(io, sizeof(T)), 0)
read(io::IO, ::Type{Complex{T}}) where {T<:Real} = Complex{T}(read(io, T), read(io, T))
read(io::IO, ::Type{Rational{T}}) where {T<:Integer} = read(io, T) // read(io, T)
read!(io::IO, target::RefValue{T}) where {T} = (target[] = binary_value(T, read_exactly(io, sizeof(T)), 0); target)

function read!(io::IO, items::AbstractArray{T}) where {T}
    text, before = read_exactly(io, length(items) * sizeof(T)), 0
    for i in eachindex(items)
        items[i] = T === UInt8 ? string_byte(text, before + 1) : binary_value(T, text, before)
        before += sizeof(T)
    end
    return items
end

function readbytes!(io::IO, bytes::AbstractArray{UInt8}, count = length(bytes); all::Bool = true)
    taken = read(io, count)
    length(taken) > length(bytes) && resize!(bytes, length(taken))
    copyto!(bytes, taken)
    return length(taken)
end
