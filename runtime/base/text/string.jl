# `String`, `Symbol`, and what any string type gets from `ncodeunits`, `codeunit`, `isvalid` and `iterate`.

export codeunit, codeunits, thisind, nextind, prevind, reverseind, LazyString, @lazy_str

String(text::String) = text
String(text::Union{AbstractString,Symbol}) = text_of(text)
String(chars::AbstractVector{<:AbstractChar}) =
    chars isa Vector{Char} && length(chars) > 64 ? host_call(:charactersText, String, chars) : join(chars)
String(bytes::AbstractVector{UInt8}) = bytes_text(bytes)

# It takes the bytes over.
function String(bytes::Vector{UInt8})
    text = bytes_text(bytes)
    array_resize!(bytes, 0)
    return text
end

function text_bytes(text::String)
    bytes = array_new(Vector{UInt8}, string_length(text))
    host_call(:storeBytes, Nothing, bytes, text)
    return bytes
end

Array{UInt8,1}(text::AbstractString) = text_bytes(text_of(text))
Array{UInt8}(text::AbstractString) = text_bytes(text_of(text))
Array{T,1}(text::AbstractString) where {T<:AbstractChar} = collect(T, text)

Symbol(name::Symbol) = name
Symbol(bytes::Vector{UInt8}) = Symbol(bytes_text(bytes))
Symbol(parts...) = Symbol(string(parts...))
convert(::Type{T}, text::AbstractString) where {T<:AbstractString} = text isa T ? text : T(text)::T

text_of(name::Symbol) = host_pure(:symbolName, String, name)

function text_of(text::AbstractString)
    result = ""
    for c in text
        result = string_concat(result, text_of(Char(c)))
    end
    return result
end

text_from(s::String, from::Int) = string_slice(s, from, string_length(s))

ncodeunits(s::String) = string_length(s)
sizeof(s::AbstractString) = ncodeunits(s) * sizeof(codeunit(s))
sizeof(name::Symbol) = string_length(text_of(name))
length(s::AbstractString) = int_small(host_pure(:characterCount, Int, text_of(s)))
isempty(s::AbstractString) = ncodeunits(s) == 0
eltype(::Type{<:AbstractString}) = Char
firstindex(::AbstractString) = 1
lastindex(s::AbstractString) = thisind(s, ncodeunits(s))
isascii(s::AbstractString) = host_pure(:isAscii, Bool, text_of(s))
isascii(units::AbstractVector{<:Integer}) = all(unit -> 0 <= unit < 128, units)
isvalid(s::AbstractString) = host_pure(:isValidText, Bool, text_of(s))
isvalid(::Type{String}, s::AbstractString) = isvalid(s)
isvalid(::Type{String}, bytes::AbstractVector{UInt8}) = isvalid(bytes_text(bytes))

function length(s::AbstractString, from::Integer, to::Integer)
    1 <= from <= ncodeunits(s) + 1 || throw_boundserror(s, from)
    0 <= to <= ncodeunits(s) || throw_boundserror(s, to)
    count = 0
    for i in Int(from):Int(to)
        isvalid(s, i) && (count += 1)
    end
    return count
end

codeunit(::String) = UInt8

@inline function codeunit(s::String, i::Integer)
    @boundscheck (i isa Int ? int_within(i, string_length(s)) : 1 <= i <= string_length(s)) || throw_boundserror(s, i)
    return string_byte(s, Int(i))
end

struct CodeUnits{T,S<:AbstractString} <: DenseArray{T,1}
    s::S
end

CodeUnits(s::AbstractString) = CodeUnits{codeunit(s),typeof(s)}(s)
codeunits(s::AbstractString) = CodeUnits(s)
IndexStyle(::Type{<:CodeUnits}) = IndexLinear()
size(units::CodeUnits) = (ncodeunits(units.s),)
length(units::CodeUnits) = ncodeunits(units.s)
sizeof(units::CodeUnits) = sizeof(units.s)
getindex(units::CodeUnits, i::Int) = 1 <= i <= length(units) ? codeunit(units.s, i) : throw_boundserror(units, i)
iterate(units::CodeUnits, i::Int = 1) = i <= length(units) ? (codeunit(units.s, i), i + 1) : nothing
bytes_text(units::CodeUnits{UInt8,String}) = units.s

is_ascii_at(s::String, i::Int) = int_lt(string_byte(s, i), 128)
character_at(s::String, i::Int) =
    is_ascii_at(s, i) ? ascii_char(string_byte(s, i)) : int_wrap(Char, host_pure(:characterBits, UInt32, s, i))
after_character(s::String, i::Int) = int_small(is_ascii_at(s, i) ? int_add(int_small(i), 1) : host_pure(:characterEnd, Int, s, i))
start_of_character(s::String, i::Int) = is_ascii_at(s, i) ? i : host_pure(:characterStart, Int, s, i)

@inline iterate(s::String, i::Int = 1) = int_within(i, string_length(s)) ? (character_at(s, i), after_character(s, i)) : nothing
iterate(s::AbstractString) = iterate(s, 1)
isvalid(s::String, i::Integer) = 1 <= i <= string_length(s) && start_of_character(s, Int(i)) == i

@noinline throw_string_index(s::AbstractString, i::Int) =
    1 <= i <= ncodeunits(s) ? throw(StringIndexError(s, i)) : throw(BoundsError(s, i))

checkbounds(::Type{Bool}, s::AbstractString, i::Integer) = 1 <= i <= ncodeunits(s)
checkbounds(::Type{Bool}, s::AbstractString, indices::AbstractArray{<:Integer}) =
    isempty(indices) || (1 <= minimum(indices) && maximum(indices) <= ncodeunits(s))
checkbounds(s::AbstractString, i::Union{Integer,AbstractArray}) =
    checkbounds(Bool, s, i) ? nothing : throw_boundserror(s, i)

@inline getindex(s::String, i::Int) =
    int_within(i, string_length(s)) && is_ascii_at(s, i) ? ascii_char(string_byte(s, i)) : wide_character_at(s, i)
@noinline wide_character_at(s::String, i::Int) = isvalid(s, i) ? character_at(s, i) : throw_string_index(s, i)
getindex(s::AbstractString, ::Colon) = s
getindex(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)
get(s::AbstractString, i::Integer, default) = checkbounds(Bool, s, i) ? s[i] : default

function getindex(s::AbstractString, index::Integer)
    i = Int(index)
    return checkbounds(Bool, s, i) && isvalid(s, i) ? something(iterate(s, i))[1] : throw_string_index(s, i)
end

function getindex(s::AbstractString, indices::AbstractVector{<:Integer})
    eltype(indices) === Bool && throw_argument("logical indexing not supported for strings")
    text = ""
    for i in indices
        text *= s[i]
    end
    return text
end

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

function check_steps(s::AbstractString, i::Int, count::Integer, lowest::Int)
    count < 0 && throw_argument(string("n cannot be negative: ", count))
    lowest <= i <= ncodeunits(s) + lowest || throw_boundserror(s, i)
    count == 0 && thisind(s, i) != i && throw_string_index(s, i)
    return Int(count)
end

# Beyond either end, each step is one code unit.
function nextind(s::AbstractString, index::Integer, count::Integer)
    i = Int(index)
    left = check_steps(s, i, count, 0)
    while left > 0 && i <= ncodeunits(s)
        i = nextind(s, i)
        left -= 1
    end
    return i + left
end

function prevind(s::AbstractString, index::Integer, count::Integer)
    i = Int(index)
    left = check_steps(s, i, count, 1)
    while left > 0 && i >= 1
        i = prevind(s, i)
        left -= 1
    end
    return i - left
end

reverseind(s::AbstractString, i::Integer) = thisind(s, ncodeunits(s) + 1 - i)

struct EachStringIndex{T<:AbstractString}
    s::T
end
eachindex(s::AbstractString) = EachStringIndex(s)
keys(s::AbstractString) = EachStringIndex(s)
iterate(e::EachStringIndex, i::Int = 1) = i <= ncodeunits(e.s) ? (i, nextind(e.s, i)) : nothing
length(e::EachStringIndex) = length(e.s)
first(::EachStringIndex) = 1
last(e::EachStringIndex) = lastindex(e.s)
eltype(::Type{<:EachStringIndex}) = Int

function ==(a::AbstractString, b::AbstractString)
    a isa SubString{String} && b isa String && return is_same_text(a, b)
    return a isa String && b isa SubString{String} ? is_same_text(b, a) : text_of(a) === text_of(b)
end
isless(a::AbstractString, b::AbstractString) = string_lt(text_of(a), text_of(b))
isless(a::Symbol, b::Symbol) = string_lt(text_of(a), text_of(b))

*(a::StringOrChar, b::StringOrChar) = string_concat(text_of(a), text_of(b))
*(text::StringOrChar) = text_of(text)
one(::Union{AbstractString,Type{<:AbstractString}}) = ""
oneunit(::Union{AbstractString,Type{<:AbstractString}}) = ""
isone(s::AbstractString) = isempty(s)
typemin(::Union{String,Type{String}}) = ""

# Prints its parts only when its text is first needed.
mutable struct LazyString <: AbstractString
    parts::Tuple
    text::Union{String,Nothing}
    LazyString(parts...) = new(parts, nothing)
end

function text_of(s::LazyString)
    known = s.text
    known === nothing || return known
    text = ""
    for i in 1:nfields(s.parts)
        text = string_concat(text, text_of(getfield(s.parts, i))::String)
    end
    return s.text = text
end

ncodeunits(s::LazyString) = ncodeunits(text_of(s))
codeunit(::LazyString) = UInt8
codeunit(s::LazyString, i::Integer) = codeunit(text_of(s), i)
isvalid(s::LazyString, i::Integer) = isvalid(text_of(s), i)
iterate(s::LazyString, i::Int) = iterate(text_of(s), i)

macro lazy_str(text)
    code = Meta.parse("\"" * replace(text, "\"" => "\\\"") * "\"")
    return Expr(:call, LazyString, (code isa Expr ? map(esc, code.args) : (code,))...)
end
