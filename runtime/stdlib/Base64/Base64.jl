# The Base64 encoding of RFC 4648.
module Base64

export Base64EncodePipe, Base64DecodePipe, base64encode, base64decode, stringmime

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

"Writes to `io` the encoding of what is written to it. Closing it writes the padding, and leaves `io` open."
mutable struct Base64EncodePipe{T<:IO} <: IO
    const io::T
    bits::Int
    count::Int
    Base64EncodePipe(io::IO) = new{typeof(io)}(io, 0, 0)
end

function Base.write(pipe::Base64EncodePipe, byte::UInt8)
    bits, count = (pipe.bits & 0xff) << 8 | byte, pipe.count + 8
    while count >= 6
        count -= 6
        write(pipe.io, codeunit(ALPHABET, (bits >> count) & 63 + 1))
    end
    pipe.bits, pipe.count = bits, count
    return 1
end

function Base.close(pipe::Base64EncodePipe)
    pipe.count > 0 && write(pipe.io, codeunit(ALPHABET, (pipe.bits << (6 - pipe.count)) & 63 + 1), pipe.count == 2 ? "==" : "=")
    pipe.count = 0
    return nothing
end

Base.isreadable(::Base64EncodePipe) = false
Base.iswritable(pipe::Base64EncodePipe) = iswritable(pipe.io)

function base64encode(writer::Function, items...; context = nothing)
    buffer = IOBuffer()
    pipe = Base64EncodePipe(buffer)
    writer(context === nothing ? pipe : IOContext(pipe, context), items...)
    close(pipe)
    return String(take!(buffer))
end

base64encode(items...; context = nothing) = base64encode(write, items...; context)

"Reads the bytes that the text in `io` encodes. What is not of the alphabet, such as a line break, is passed over."
struct Base64DecodePipe{T<:IO} <: IO
    io::T
    ready::Vector{UInt8}
    Base64DecodePipe(io::IO) = new{typeof(io)}(io, UInt8[])
end

const PADDING = 64

function digit_of(c::Char)
    'A' <= c <= 'Z' && return c - 'A'
    'a' <= c <= 'z' && return c - 'a' + 26
    '0' <= c <= '9' && return c - '0' + 52
    return c == '+' ? 62 : c == '/' ? 63 : c == '=' ? PADDING : -1
end

function decode_group!(pipe::Base64DecodePipe)
    bits, digits, padding = 0, 0, 0
    while digits + padding < 4 && !eof(pipe.io)
        digit = digit_of(Char(read(pipe.io, UInt8)))
        digit < 0 && continue
        digit == PADDING ? (padding += 1) : padding == 0 ? ((bits, digits) = (bits << 6 | digit, digits + 1)) : (digits = 1; break)
    end
    digits + padding == 0 && return
    # The last group may lack its padding.
    digits >= 2 || throw(ArgumentError("malformed base64 sequence"))
    for k in 1:digits-1
        push!(pipe.ready, (bits >> (6digits - 8k)) % UInt8)
    end
end

Base.eof(pipe::Base64DecodePipe) = (isempty(pipe.ready) && decode_group!(pipe); isempty(pipe.ready))
Base.read(pipe::Base64DecodePipe, ::Type{UInt8}) = eof(pipe) ? throw(EOFError()) : popfirst!(pipe.ready)
Base.close(::Base64DecodePipe) = nothing
Base.isreadable(pipe::Base64DecodePipe) = !isempty(pipe.ready) || isreadable(pipe.io)
Base.iswritable(::Base64DecodePipe) = false

base64decode(text) = read(Base64DecodePipe(IOBuffer(text)))

stringmime(mime::AbstractString, x; context = nothing) = stringmime(MIME(mime), x; context)
stringmime(mime::MIME, x; context = nothing) =
    istextmime(mime) ? repr(mime, x; context) : x isa Vector{UInt8} ? base64encode(x) : base64encode(show, mime, x; context)

end
