# A stream in memory. Its bytes are a string, to which JavaScript appends in constant time.

export IOBuffer, PipeBuffer, take!, position, seek, seekstart, seekend, skip, truncate, close, closewrite

mutable struct IOBuffer <: IO
    text::String
    # How many bytes lie before the next to be read or written.
    position::Int
    # How many bytes a pipe has forgotten, which were before `text`.
    dropped::Int
    # Whether it is writable and seekable, with no limit and no `shared` vector: as nearly all are.
    plain::Bool
    readable::Bool
    writable::Bool
    seekable::Bool
    append::Bool
    # Each is -1 where there is none.
    limit::Int
    mark::Int
    # The vector that it was made from, which sees what is written.
    shared::Union{Nothing,Vector{UInt8}}
    IOBuffer(text::String, writable::Bool) = new(text, 0, 0, writable, true, writable, true, false, -1, -1, nothing)
end

const GenericIOBuffer = IOBuffer
const OptionalBool = Union{Bool,Nothing}

new_buffer() = IOBuffer("", true)

# Whether to read, write, create, truncate and append, given those that the caller has named.
function open_modes(read, write, create, truncate, append)
    replaces = write === true && read !== true && append !== true
    changes = truncate === true || append === true
    writes = something(write, changes)
    return (something(read, !writes), writes, something(create, replaces || changes), something(truncate, replaces), append === true)
end

function set_modes!(io::IOBuffer, read::Bool, write::Bool, append::Bool, maxsize)
    maxsize === nothing || maxsize >= 0 || throw_argument("negative maxsize")
    io.readable, io.writable, io.append = read, write, append
    io.limit = maxsize === nothing || maxsize == typemax(Int) ? -1 : maxsize
    io.plain = write && !append && io.limit < 0 && io.shared === nothing
    return io
end

IOBuffer(text::AbstractString) = IOBuffer(text_of(text), false)

function IOBuffer(; read = true, write = true, append = nothing, truncate = true, maxsize = nothing, sizehint = nothing)
    return set_modes!(new_buffer(), read !== false, write !== false, append === true, maxsize)
end

function IOBuffer(
    bytes::AbstractVector{UInt8};
    read::OptionalBool = nothing,
    write::OptionalBool = nothing,
    append::OptionalBool = nothing,
    truncate::OptionalBool = nothing,
    maxsize = nothing,
    sizehint = nothing,
)
    reads, writes, _, truncates, appends = open_modes(read, write, nothing, truncate, append)
    maxsize !== nothing && 0 <= maxsize < length(bytes) && throw_argument("maxsize must not be smaller than data length")
    io = IOBuffer(truncates ? "" : bytes_text(bytes), false)
    writes && bytes isa Vector && (io.shared = bytes)
    return set_modes!(io, reads, writes, appends, maxsize)
end

PipeBuffer(bytes::AbstractVector{UInt8} = UInt8[]; maxsize = nothing) = buffer_of(bytes, true, true, false, true, maxsize)

IOBuffer(bytes::AbstractVector{UInt8}, readable::Bool, writable::Bool, seekable::Bool, append::Bool, maxsize::Integer, copies::Bool = false) =
    buffer_of(bytes, readable, writable, seekable, append, maxsize)

function buffer_of(bytes::AbstractVector{UInt8}, readable::Bool, writable::Bool, seekable::Bool, append::Bool, maxsize)
    io = set_modes!(IOBuffer(bytes_text(bytes), false), readable, writable, append, maxsize)
    io.seekable = seekable
    io.plain &= seekable
    return io
end

@inline function write(io::IOBuffer, text::String)
    at = getfield(io, :position)
    getfield(io, :plain) && at === string_length(getfield(io, :text)) || return write_within(io, text)
    joined = string_concat(getfield(io, :text), text)
    setfield!(io, :text, joined)
    setfield!(io, :position, string_length(joined))
    return string_length(text)
end

write(io::IOBuffer, byte::UInt8) = write(io, byte_text(byte))

@noinline function write_within(io::IOBuffer, given::String)
    io.writable || throw_argument("ensureroom failed, IOBuffer is not writeable")
    # A pipe forgets what has been read.
    if !io.seekable
        spent = io.mark < 0 ? io.position : io.mark - io.dropped
        io.text, io.position, io.dropped = text_from(io.text, spent + 1), io.position - spent, io.dropped + spent
    end
    size = string_length(io.text)
    at = io.append ? size : io.position
    text = io.limit < 0 ? given : string_slice(given, 1, io.limit < at ? 0 : io.limit - at)
    after = at + string_length(text)
    io.text = at == size ? io.text * text : string_slice(io.text, 1, at) * text * text_from(io.text, after + 1)
    io.append || (io.position = after)
    shared = io.shared
    if shared !== nothing
        array_length(shared) < after && array_resize!(shared, after)
        host_call(:storeBytes, Nothing, shared, text, at)
    end
    return string_length(text)
end

function take!(io::IOBuffer)
    bytes = text_bytes(io.seekable ? io.text : text_from(io.text, io.position + 1))
    if io.writable
        io.text, io.position, io.dropped, io.shared = "", 0, 0, nothing
    end
    io.mark = -1
    return bytes
end

function truncate(io::IOBuffer, size::Integer)
    io.writable || throw_argument("truncate failed, IOBuffer is not writeable")
    io.seekable || throw_argument("truncate failed, IOBuffer is not seekable")
    size < 0 && throw_argument(string("truncate failed, n bytes must be ≥ 0, got ", size))
    0 <= io.limit < size && throw_argument(string("truncate failed, ", size, " bytes is exceeds IOBuffer maxsize ", io.limit))
    io.text = string_slice(io.text, 1, Int(size)) * "\0"^max(0, size - string_length(io.text))
    io.position = min(io.position, size)
    io.mark >= size && (io.mark = -1)
    return io
end

function seek(io::IOBuffer, to::Integer)
    if !io.seekable && to != io.mark
        throw_argument("seek failed, IOBuffer is not seekable and " * (io.mark < 0 ? "is not marked" : "n != mark"))
    end
    io.position = clamp(to - io.dropped, 0, string_length(io.text))
    return io
end

position(io::IOBuffer) = io.position + io.dropped
seekstart(io::IO) = seek(io, 0)
seekend(io::IOBuffer) = (io.position = string_length(io.text); io)
skip(io::IO, count::Integer) = seek(io, position(io) + count)
skip(io::IOBuffer, count::Integer) = count < 0 ? seek(io, position(io) + count) : (io.position += min(count, bytesavailable(io)); io)
filesize(io::IOBuffer) = io.seekable ? string_length(io.text) : bytesavailable(io)

isopen(io::IOBuffer) = io.readable || io.writable || io.seekable || bytesavailable(io) > 0
isreadable(io::IOBuffer) = io.readable
iswritable(io::IOBuffer) = io.writable
closewrite(io::IOBuffer) = (io.writable = io.plain = false; nothing)

function close(io::IOBuffer)
    io.plain = io.readable = io.writable = io.seekable = false
    io.text, io.position, io.limit, io.mark = "", 0, 0, -1
    return nothing
end

function copy(io::IOBuffer)
    other = set_modes!(IOBuffer(io.text, false), io.readable, io.writable, io.append, io.limit < 0 ? nothing : io.limit)
    other.position, other.dropped, other.seekable, other.mark = io.position, io.dropped, io.seekable, io.mark
    return other
end

eof(io::IOBuffer) = io.position >= string_length(io.text)
bytesavailable(io::IOBuffer) = string_length(io.text) - io.position

function peek_text(io::IOBuffer, count::Int)
    io.readable || throw_argument("read failed, IOBuffer is not readable")
    return string_slice(io.text, io.position + 1, io.position + count)
end

function read_text(io::IOBuffer, count::Int)
    text = peek_text(io, count)
    io.position += string_length(text)
    return text
end

occursin(byte::UInt8, io::IOBuffer) = find_text(io.text, byte_text(byte), io.position + 1) > 0

function read_through(io::IOBuffer, delimiter::String)
    at = find_text(io.text, delimiter, io.position + 1)
    return read_text(io, at == 0 ? bytesavailable(io) : at + string_length(delimiter) - 1 - io.position)
end

function show(io::IO, buffer::IOBuffer)
    print(io, "IOBuffer(data=UInt8[...], readable=", buffer.readable, ", writable=", buffer.writable)
    print(io, ", seekable=", buffer.seekable, ", append=", buffer.append, ", size=", string_length(buffer.text))
    print(io, ", maxsize=", buffer.limit < 0 ? "Inf" : text_of(buffer.limit))
    print(io, ", ptr=", buffer.position + 1, ", mark=", buffer.mark, ")")
end
