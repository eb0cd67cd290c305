# A stream in memory. Its bytes are a string, to which JavaScript appends in constant time.

export IOBuffer, take!, position, seek, seekstart, seekend, eof, read, readline, close, isopen

mutable struct IOBuffer <: IO
    data::String
    # How many bytes lie before the next to be read or written.
    position::Int
    open::Bool
    IOBuffer(text::String) = new(text, 0, true)
end

IOBuffer(; sizehint = nothing) = IOBuffer("")
IOBuffer(text::AbstractString) = IOBuffer(String(text))
IOBuffer(bytes::AbstractVector{UInt8}) = IOBuffer(bytes_text(bytes))

function write(io::IOBuffer, text::String)
    io.open || throw_argument("ensureroom failed, IOBuffer is not writeable")
    io.data = io.position == string_length(io.data) ? string_concat(io.data, text) : overwritten(io, text)
    io.position += string_length(text)
    return string_length(text)
end

@noinline function overwritten(io::IOBuffer, text::String)
    size = string_length(io.data)
    after = string_slice(io.data, min(io.position + string_length(text), size) + 1, size)
    return string_concat(string_concat(string_slice(io.data, 1, io.position), text), after)
end

write(io::IOBuffer, byte::UInt8) = write(io, byte_text(byte))

function take!(io::IOBuffer)
    bytes = Vector{UInt8}(io.data)
    io.data = ""
    io.position = 0
    return bytes
end

position(io::IOBuffer) = io.position
seek(io::IOBuffer, to::Integer) = (io.position = clamp(to, 0, string_length(io.data)); io)
seekstart(io::IO) = seek(io, 0)
seekend(io::IOBuffer) = seek(io, string_length(io.data))
eof(io::IOBuffer) = io.position >= string_length(io.data)
isopen(io::IOBuffer) = io.open
close(io::IOBuffer) = (take!(io); io.open = false; nothing)

function read_up_to!(io::IOBuffer, stop::Int)
    text = string_slice(io.data, io.position + 1, stop)
    io.position = stop
    return text
end

read(io::IOBuffer, ::Type{String}) = read_up_to!(io, string_length(io.data))
read(io::IOBuffer) = Vector{UInt8}(read(io, String))
read(io::IOBuffer, ::Type{UInt8}) = eof(io) ? throw(EOFError()) : string_byte(io.data, io.position += 1)
read(io::IOBuffer, ::Type{Char}) =
    eof(io) ? throw(EOFError()) : read_up_to!(io, after_character(io.data, io.position + 1) - 1)[1]

function readline(io::IOBuffer; keep::Bool = false)
    at = find_text(io.data, "\n", io.position + 1)
    line = read_up_to!(io, at == 0 ? string_length(io.data) : at)
    return keep ? line : String(chomp(line))
end
