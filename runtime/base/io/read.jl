# Reading text from any stream. A user's stream needs `eof` and to read a `UInt8`; Base's own have faster forms of
# `read_text`, `peek_text` and `read_through`.

export read, eof, peek, readline, readlines, readuntil, readchomp, readavailable, bytesavailable, eachline, readeach
export copyline, copyuntil, countlines, skipchars, mark, unmark, reset, ismarked

# More than any string can hold.
const ALL_BYTES = 1073741824

# The next `count` bytes, or as many as there are.
function read_text(io::IO, count::Int)
    text = ""
    while string_length(text) < count && !eof(io)
        text *= byte_text(read(io, UInt8))
    end
    return text
end

peek_text(io::IO, count::Int) = then_back(() -> read_text(io, count), io)

function then_back(f, io::IO)
    start = position(io)
    try
        return f()
    finally
        skip(io, start - position(io))
    end
end

# Up to and with the `delimiter`, or to the end.
function read_through(io::IO, delimiter::String)
    text = tail = ""
    while tail !== delimiter && !eof(io)
        byte = byte_text(read(io, UInt8))
        text *= byte
        tail = text_from(tail, string_length(tail) == string_length(delimiter) ? 2 : 1) * byte
    end
    return text
end

# Base's streams, which can look ahead.
const BufferedStream = Union{IOBuffer,IOStream,StandardStream,Pipe,AbstractPipe,DevNull}

first_byte(text::String) = text === "" ? throw(EOFError()) : string_byte(text, 1)

read(io::IO, ::Type{UInt8}) = error(typeof(io), " does not support byte I/O")
read(io::BufferedStream, ::Type{UInt8}) = first_byte(read_text(io, 1))
peek(io::BufferedStream, ::Type{UInt8}) = first_byte(peek_text(io, 1))
peek(io::IO, ::Type{T}) where {T} = then_back(() -> read(io, T), io)
peek(io::BufferedStream, ::Type{T}) where {T<:Number} = read(IOBuffer(peek_text(io, sizeof(T))), T)
peek(io::IO) = peek(io, UInt8)

function peek(io::BufferedStream, ::Type{Char})
    lead = peek(io, UInt8)
    return character_at(peek_text(io, lead < 0xc0 ? 1 : leading_ones(lead)), 1)
end

read(io::IO, ::Type{String}) = read_text(io, ALL_BYTES)
read(io::IO) = text_bytes(read_text(io, ALL_BYTES))
read(io::IO, count::Integer; all::Bool = true) = text_bytes(read_text(io, Int(clamp(count, 0, ALL_BYTES))))
readavailable(io::IO) = eof(io) ? UInt8[] : read(io, bytesavailable(io))
readchomp(source) = chomp(read(source, String))

function read(io::IO, ::Type{Char})
    lead = read(io, UInt8)
    lead < 0x80 && return ascii_char(lead)
    text = byte_text(lead)
    while lead < 0xf8 && string_length(text) < leading_ones(lead) && !eof(io) && peek(io) & 0xc0 == 0x80
        text *= byte_text(read(io, UInt8))
    end
    return character_at(text, 1)
end

function readuntil(io::IO, delimiter::StringOrChar; keep::Bool = false)
    ending = text_of(delimiter)
    text = read_through(io, ending)
    return keep || !endswith(text, ending) ? text : string_slice(text, 1, ncodeunits(text) - ncodeunits(ending))
end

readuntil(io::IO, delimiter::Integer; keep::Bool = false) = text_bytes(readuntil(io, byte_text(UInt8(delimiter)); keep = keep))
readuntil(io::IO, delimiter::AbstractVector{UInt8}; keep::Bool = false) =
    text_bytes(readuntil(io, bytes_text(delimiter); keep = keep))
readuntil(io::IO, delimiter::AbstractVector{Char}; keep::Bool = false) = collect(readuntil(io, String(delimiter); keep = keep))

function next_line(io::IO, keep::Bool)
    line = read_through(io, "\n")
    return keep ? line : string_slice(line, 1, ncodeunits(line) - line_end_length(line))
end

readline(io::IO = stdin; keep::Bool = false) = next_line(io, keep)
readlines(source::Union{IO,AbstractString} = stdin; keep::Bool = false) = collect(eachline(source; keep = keep))
copyline(out::IO, source::Union{IO,AbstractString}; keep::Bool = false) = (write(out, readline(source; keep = keep)); out)
copyuntil(out::IO, source::Union{IO,AbstractString}, delimiter; keep::Bool = false) =
    (write(out, readuntil(source, delimiter; keep = keep)); out)

struct EachLine{T<:IO}
    stream::T
    keep::Bool
    # Whether the stream was opened for it, and is to be closed at its end.
    owned::Bool
end

eachline(io::IO = stdin; keep::Bool = false) = EachLine(io, keep, false)
eachline(path::AbstractString; keep::Bool = false) = EachLine(open(path), keep, true)
IteratorSize(::Type{<:EachLine}) = SizeUnknown()
eltype(::Type{<:EachLine}) = String
isdone(lines::EachLine, state...) = eof(lines.stream)
isempty(lines::EachLine) = eof(lines.stream)
Iterators.reverse(lines::EachLine) = reverse!(collect(lines))
last(lines::EachLine) = last(collect(lines))

function iterate(lines::EachLine, ::Nothing = nothing)
    eof(lines.stream) || return (next_line(lines.stream, lines.keep), nothing)
    lines.stream isa IOStream && lines.owned && close(lines.stream)
    return nothing
end

struct ReadEachIterator{T,S<:IO}
    stream::S
end

readeach(io::IO, ::Type{T}) where {T} = ReadEachIterator{T,typeof(io)}(io)
IteratorSize(::Type{<:ReadEachIterator}) = SizeUnknown()
eltype(::Type{<:ReadEachIterator{T}}) where {T} = T
isempty(items::ReadEachIterator) = eof(items.stream)
iterate(items::ReadEachIterator{T}, ::Nothing = nothing) where {T} =
    eof(items.stream) ? nothing : (read(items.stream, T), nothing)

function countlines(io::IO; eol::AbstractChar = '\n')
    isascii(eol) || throw_argument("only ASCII line terminators are supported")
    count = 0
    while read_through(io, text_of(eol)) !== ""
        count += 1
    end
    return count
end

function skipchars(predicate, io::IO; linecomment = nothing)
    while !eof(io)
        c = peek(io, Char)
        c === linecomment ? read_through(io, "\n") : predicate(c) ? read(io, Char) : break
    end
    return io
end

startswith(io::IO, chars::Union{Tuple{Vararg{AbstractChar}},AbstractVector{<:AbstractChar},AbstractSet{<:AbstractChar}}) = any(c -> startswith(io, c), chars)
startswith(io::IO, prefix::StringOrChar) = peek_text(io, ncodeunits(text_of(prefix))) === text_of(prefix)

# A stream that can be marked has a field `mark`, which is negative while it is not.
mark(io::IO) = io.mark = position(io)
ismarked(io::IO) = io.mark >= 0
unmark(io::IO) = ismarked(io) && (io.mark = -1; true)

function reset(io::IO)
    ismarked(io) || throw_argument(string(typeof(io), " not marked"))
    marked = io.mark
    seek(io, marked)
    unmark(io)
    return marked
end

read_text(::DevNull, ::Int) = ""
peek_text(::DevNull, ::Int) = ""
eof(::DevNull) = true
bytesavailable(::DevNull) = 0
close(::DevNull) = nothing
closewrite(::Union{DevNull,IOStream}) = nothing

read_text(pipe::AbstractPipe, count::Int) = read_text(pipe_reader(pipe), count)
peek_text(pipe::AbstractPipe, count::Int) = peek_text(pipe_reader(pipe), count)
read_through(pipe::AbstractPipe, delimiter::String) = read_through(pipe_reader(pipe), delimiter)
eof(pipe::AbstractPipe) = eof(pipe_reader(pipe))
bytesavailable(pipe::AbstractPipe) = bytesavailable(pipe_reader(pipe))
closewrite(pipe::AbstractPipe) = closewrite(pipe_writer(pipe))
close(pipe::AbstractPipe) = (close(pipe_writer(pipe)); close(pipe_reader(pipe)))
reseteof(::IO) = nothing

position(context::IOContext) = position(context.io)
take!(context::IOContext) = take!(context.io)
close(context::IOContext) = close(context.io)
show(io::IO, context::IOContext) = (put_text(io, "IOContext("); show(io, context.io); put_text(io, ")"))
