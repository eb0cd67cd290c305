# What packages build their own strings with.

StringVector(count::Integer) = Vector{UInt8}(undef, count)
StringMemory(count::Integer) = Memory{UInt8}(undef, count)

between(byte::T, low::T, high::T) where {T<:Integer} = low <= byte <= high
@noinline string_index_err(text::AbstractString, i::Integer) = throw(StringIndexError(text, Int(i)))
_throw_argerror(message) = throw(ArgumentError(message))

function _memcmp(a::Union{Ptr{UInt8},AbstractString}, b::Union{Ptr{UInt8},AbstractString}, count::Int)
    start(x) = x isa Ptr ? x : pointer(String(x))
    return Foreign.c_memcmp(start(a), start(b), count)
end

# The character that starts at `i` with a byte of several, and the index after it.
function iterate_continued(text::AbstractString, i::Int, leading::UInt32)
    bytes = bytes_text(UInt8[codeunit(text, k) for k in i:min(i + 3, ncodeunits(text))])
    character, after = iterate(bytes)
    return character, i + after - 1
end

_thisind_str(text::AbstractString, i::Int) = thisind(bytes_text(codeunits(text)), i)
_nextind_str(text::AbstractString, i::Int) = nextind(bytes_text(codeunits(text)), i)

# `ccall(memhash, …, h + memhash_seed) + h + memhash_seed` is Julia's hash of a string. Here it must give ours.
const memhash_seed = 0x71e729fd56419c81
const memhash = c_function(UInt, Tuple{Ptr{UInt8},Csize_t,UInt32}) do p, count, seed
    hash(text_at(p, Int(count)), UInt(seed - memhash_seed % UInt32)) - UInt(seed - memhash_seed % UInt32) - memhash_seed
end

print_quoted(io::IO, text::AbstractString) = show(io, String(text))
need_full_hex(next::Union{Nothing,AbstractChar}) = next !== nothing && isxdigit(next)
escape_nul(next::Union{Nothing,AbstractChar}) = next !== nothing && '0' <= next <= '7' ? "\\x00" : "\\0"
alignment_from_show(io::IO, x) = textwidth(sprint(show, x; context = io))
ensureroom(io::IOBuffer, count::Integer) = io

# No stream is one of these. Packages name them to ask about a terminal.
mutable struct TTY <: IO end
mutable struct PipeEndpoint <: IO end

const have_color = false
get_have_color() = false

# A string whose bytes are still to be written through a pointer. A `String` cannot change, so this stands in for it
# until the function that called `_string_n` returns it, which the compiler makes a call of `finished_string`.
struct UnfinishedString <: AbstractString
    bytes::Vector{UInt8}
end

_string_n(count::Integer) = UnfinishedString(Vector{UInt8}(undef, count))
@inline finished_string(x) = x isa UnfinishedString ? bytes_text(x.bytes) : x

ncodeunits(text::UnfinishedString) = length(text.bytes)
codeunit(::UnfinishedString) = UInt8
codeunit(text::UnfinishedString, i::Integer) = text.bytes[i]
isvalid(text::UnfinishedString, i::Integer) = isvalid(finished_string(text), i)
iterate(text::UnfinishedString, i::Integer) = iterate(finished_string(text), i)
pointer(text::UnfinishedString, i::Integer = 1) = pointer(text.bytes, i)
cconvert(::Type{<:Union{Ptr{UInt8},Ptr{Int8}}}, text::UnfinishedString) = text.bytes

function __unsafe_string!(to::UnfinishedString, part::Union{AbstractString,AbstractChar,Symbol}, at::Integer)
    put_text_at!(pointer(to, at), string(part))
    return ncodeunits(string(part))
end
