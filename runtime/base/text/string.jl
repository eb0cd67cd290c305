# `String` and `Symbol`. Any other string type is served through its text as a `String`.

export codeunit, codeunits, thisind, nextind, prevind

String(text::String) = text
String(text::Union{AbstractString,Symbol}) = text_of(text)
String(chars::AbstractVector{<:AbstractChar}) = join(chars)
String(bytes::AbstractVector{UInt8}) = bytes_text(bytes)

# It takes the bytes over.
function String(bytes::Vector{UInt8})
    text = bytes_text(bytes)
    array_resize!(bytes, 0)
    return text
end

function Array{UInt8,1}(text::String)
    bytes = array_new(Vector{UInt8}, string_length(text))
    host_call(:storeBytes, Nothing, bytes, text)
    return bytes
end

Symbol(name::Symbol) = name
Symbol(parts...) = Symbol(string(parts...))
convert(::Type{String}, text::AbstractString) = String(text)

text_of(name::Symbol) = host_pure(:symbolName, String, name)

function text_of(text::AbstractString)
    result = ""
    for c in text
        result = string_concat(result, text_of(Char(c)))
    end
    return result
end

ncodeunits(s::String) = string_length(s)
sizeof(s::AbstractString) = ncodeunits(s)
length(s::AbstractString) = host_pure(:characterCount, Int, text_of(s))
isempty(s::AbstractString) = ncodeunits(s) == 0
eltype(::Type{<:AbstractString}) = Char
firstindex(::AbstractString) = 1
lastindex(s::AbstractString) = thisind(s, ncodeunits(s))
isascii(s::AbstractString) = host_pure(:isAscii, Bool, text_of(s))
isvalid(s::AbstractString) = all(isvalid, s)

codeunit(::String) = UInt8
codeunits(s::AbstractString) = Vector{UInt8}(text_of(s))

@inline function codeunit(s::String, i::Integer)
    @boundscheck 1 <= i <= string_length(s) || throw_boundserror(s, i)
    return string_byte(s, Int(i))
end

is_ascii_at(s::String, i::Int) = int_lt(string_byte(s, i), 128)
character_at(s::String, i::Int) =
    is_ascii_at(s, i) ? ascii_char(string_byte(s, i)) : int_wrap(Char, host_pure(:characterBits, UInt32, s, i))
after_character(s::String, i::Int) = is_ascii_at(s, i) ? i + 1 : host_pure(:characterEnd, Int, s, i)
start_of_character(s::String, i::Int) = is_ascii_at(s, i) ? i : host_pure(:characterStart, Int, s, i)

@inline iterate(s::String, i::Int = 1) = i <= string_length(s) ? (character_at(s, i), after_character(s, i)) : nothing
isvalid(s::String, i::Integer) = 1 <= i <= string_length(s) && start_of_character(s, Int(i)) == i

@noinline throw_string_index(s::AbstractString, i::Int) =
    1 <= i <= ncodeunits(s) ? throw(StringIndexError(s, i)) : throw(BoundsError(s, i))

getindex(s::String, i::Int) = isvalid(s, i) ? character_at(s, i) : throw_string_index(s, i)
getindex(s::AbstractString, i::Integer) =
    isvalid(s, Int(i)) ? something(iterate(s, Int(i)))[1] : throw_string_index(s, Int(i))
getindex(s::AbstractString, ::Colon) = s
getindex(s::AbstractString, indices::AbstractVector{<:Integer}) = join(s[i] for i in indices)
getindex(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)

function getindex(s::String, r::AbstractUnitRange{<:Integer})
    isempty(r) && return ""
    check_span(s, Int(first(r)), Int(last(r)))
    return string_slice(s, Int(first(r)), after_character(s, Int(last(r))) - 1)
end

function check_span(s::AbstractString, from::Int, to::Int)
    1 <= from && to <= ncodeunits(s) || throw_boundserror(s, from:to)
    isvalid(s, from) || throw_string_index(s, from)
    isvalid(s, to) || throw_string_index(s, to)
    return nothing
end

function thisind(s::AbstractString, index::Integer)
    i = Int(index)
    0 <= i <= ncodeunits(s) + 1 || throw_boundserror(s, i)
    while 1 < i <= ncodeunits(s) && !isvalid(s, i)
        i -= 1
    end
    return i
end

function nextind(s::AbstractString, index::Integer)
    0 <= index <= ncodeunits(s) || throw_boundserror(s, index)
    i = Int(index) + 1
    while i <= ncodeunits(s) && !isvalid(s, i)
        i += 1
    end
    return i
end

prevind(s::AbstractString, i::Integer) = 1 <= i <= ncodeunits(s) + 1 ? thisind(s, i - 1) : throw_boundserror(s, i)

function nextind(s::AbstractString, index::Integer, count::Integer)
    i = Int(index)
    for _ in 1:count
        i = i > ncodeunits(s) ? i + 1 : nextind(s, i)
    end
    return i
end

function prevind(s::AbstractString, index::Integer, count::Integer)
    i = Int(index)
    for _ in 1:count
        i = i < 1 ? i - 1 : prevind(s, i)
    end
    return i
end

struct EachStringIndex{T<:AbstractString}
    s::T
end
eachindex(s::AbstractString) = EachStringIndex(s)
keys(s::AbstractString) = EachStringIndex(s)
iterate(e::EachStringIndex, i::Int = 1) = i <= ncodeunits(e.s) ? (i, nextind(e.s, i)) : nothing
length(e::EachStringIndex) = length(e.s)
eltype(::Type{<:EachStringIndex}) = Int

==(a::AbstractString, b::AbstractString) = text_of(a) === text_of(b)
isless(a::AbstractString, b::AbstractString) = string_lt(text_of(a), text_of(b))
isless(a::Symbol, b::Symbol) = string_lt(text_of(a), text_of(b))

const StringOrChar = Union{AbstractString,AbstractChar}
*(a::StringOrChar, b::StringOrChar) = string_concat(text_of(a), text_of(b))
*(text::StringOrChar) = text_of(text)
one(::Union{AbstractString,Type{<:AbstractString}}) = ""
