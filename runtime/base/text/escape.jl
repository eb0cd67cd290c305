# Strings as literals and as hexadecimal, and back.

export escape_string, unescape_string, bytes2hex, hex2bytes, hex2bytes!, @raw_str, @b_str

escape_string(s::AbstractString, special = "\""; keep = "", ascii::Bool = false, fullhex::Bool = false) =
    host_pure(:escapeText, String, text_of(s), join(special), join(keep), ascii, fullhex)
escape_string(io::IO, s::AbstractString, special = ""; options...) = put_text(io, escape_string(s, special; options...))

function unescape_string(s::AbstractString, keep = "")
    answer = host_pure(:unescapeText, String, text_of(s), join(keep))
    return startswith(answer, "!") ? throw_argument(text_from(answer, 2)) : text_from(answer, 2)
end
unescape_string(io::IO, s::AbstractString, keep = "") = put_text(io, unescape_string(s, keep))

# As a literal that reads back the same.
quoted(s::String) = "\"" * host_pure(:escapeText, String, s, "\"\$") * "\""
quoted(c::Char) = "'" * host_pure(:escapeText, String, text_of(c), "'") * "'"

escape_raw_string(s::AbstractString, delimiter::AbstractChar = '"') =
    host_pure(:escapeRawText, String, text_of(s), text_of(delimiter))
escape_raw_string(io::IO, s::AbstractString, delimiter::AbstractChar = '"') = put_text(io, escape_raw_string(s, delimiter))

macro raw_str(text) text end
macro b_str(text) codeunits(unescape_string(text)) end

function bytes2hex(bytes)
    eltype(bytes) === UInt8 || throw_argument("eltype of iterator not UInt8")
    text = ""
    for byte in bytes
        text *= string(byte; base = 16, pad = 2)
    end
    return text
end
bytes2hex(io::IO, bytes) = put_text(io, bytes2hex(bytes))

function hex_digit(digit)
    c = Char(digit)
    isxdigit(c) || throw_argument("byte is not an ASCII hexadecimal digit")
    return isdigit(c) ? c - '0' : lowercase(c) - 'a' + 10
end

function hex2bytes(digits)
    isodd(length(digits)) && throw_argument("length of iterable must be even")
    bytes = zeros(UInt8, length(digits) >> 1)
    for (i, digit) in enumerate(digits)
        bytes[(i+1)>>1] += hex_digit(digit) << (isodd(i) ? 4 : 0)
    end
    return bytes
end

function hex2bytes!(destination::AbstractArray{UInt8}, digits)
    bytes = hex2bytes(digits)
    length(destination) == length(bytes) || throw_argument("length of output array must be half of the length of input iterable")
    return copyto!(destination, bytes)
end
