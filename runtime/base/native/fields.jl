# The fields that Julia's own arrays and buffers have, and that packages read. Each is a view on what is stored here.

@inline function getproperty(a::Array{T}, name::Symbol) where {T}
    name === :ref && return MemoryRef(Core.new(Memory{T}, a isa Vector ? a : vec(a)), 1)
    return name === :size ? size(a) : getfield(a, name)
end

@inline getproperty(m::Memory, name::Symbol) = name === :length ? length(m) : getfield(m, name)

@inline function getproperty(b::BitArray, name::Symbol)
    name === :chunks && return chunks_of(getfield(b, :items))
    name === :len && return length(b)
    return name === :dims ? size(b) : getfield(b, name)
end

function chunks_of(bits::Array{Bool})
    chunks = UInt64[]
    host_call(:showAsChunks, Nothing, chunks, bits)
    return chunks
end

# An `IOBuffer`'s bytes.
struct BufferBytes <: DenseArray{UInt8,1}
    buffer::IOBuffer
end

@inline function getproperty(io::IOBuffer, name::Symbol)
    name === :data && return BufferBytes(io)
    name === :size && return string_length(getfield(io, :text))
    name === :ptr && return getfield(io, :position) + 1
    name === :maxsize && return getfield(io, :limit) < 0 ? typemax(Int) : getfield(io, :limit)
    return name === :offset ? 0 : getfield(io, name)
end

@inline function setproperty!(io::IOBuffer, name::Symbol, value)
    name === :ptr && return setfield!(io, :position, Int(value) - 1) + 1
    name === :size && return resize_text!(io, Int(value))
    return setfield!(io, name, coerce(fieldtype(IOBuffer, name), value))
end

function resize_text!(io::IOBuffer, size::Int)
    size <= string_length(io.text) || throw_unsupported("making an `IOBuffer` longer by setting its `size`")
    io.text = string_slice(io.text, 1, size)
    return size
end

size(bytes::BufferBytes) = (string_length(bytes.buffer.text),)
IndexStyle(::Type{BufferBytes}) = IndexLinear()
getindex(bytes::BufferBytes, i::Int) = (checkbounds(bytes, i); string_byte(bytes.buffer.text, i))
bytes_text(bytes::BufferBytes) = bytes.buffer.text
unsafe_convert(::Type{Ptr{T}}, bytes::BufferBytes) where {T} = pointer_into(T, bytes.buffer.text, 0)

function setindex!(bytes::BufferBytes, byte, i::Int)
    checkbounds(bytes, i)
    bytes.buffer.text = overwritten(bytes.buffer.text, i - 1, byte_text(UInt8(byte)))
    return bytes
end
