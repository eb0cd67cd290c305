# `SubString`, and the functions that trim a string to one.

export SubString, strip, lstrip, rstrip, chomp, chop, chopprefix, chopsuffix

struct SubString{T<:AbstractString} <: AbstractString
    string::T
    offset::Int
    ncodeunits::Int
    SubString{T}(string::T, offset::Int, count::Int, ::Val{:noshift}) where {T} = new{T}(string, offset, count)
end

function SubString(s::AbstractString, from::Integer, to::Integer = lastindex(s))
    from > to && return byte_span(s, 1, 0)
    check_span(s, Int(from), Int(to))
    return byte_span(s, Int(from), nextind(s, to) - 1)
end
SubString(s::AbstractString) = byte_span(s, 1, ncodeunits(s))
SubString(s::AbstractString, offset::Int, count::Int, ::Val{:noshift}) = byte_span(s, offset + 1, offset + count)
SubString(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, first(r), last(r))
SubString{T}(s::AbstractString) where {T} = s isa SubString{T} ? s : SubString(convert(T, s))
SubString{T}(s::T, from::Integer, to::Integer) where {T} = SubString(s, from, to)

view(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)
maybeview(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)
parent(s::SubString) = s.string
parentindices(s::SubString) = (s.offset+1:thisind(s.string, s.offset + s.ncodeunits),)

# The code units from `from` to `to`, unchecked.
byte_span(s::AbstractString, from::Int, to::Int) = SubString{typeof(s)}(s, from - 1, to - from + 1, Val{:noshift}())
byte_span(s::SubString, from::Int, to::Int) = byte_span(s.string, s.offset + from, s.offset + to)
byte_span(s::String, from::Int, to::Int) =
    Core.new(SubString{String}, s, int_small(from) - 1, int_small(to) - int_small(from) + 1)
substring_type(::Type{S}) where {S} = S <: SubString ? S : SubString{S}

text_of(s::SubString{String}) = string_slice(s.string, int_small(s.offset) + 1, int_small(s.offset) + ncodeunits(s))
is_same_text(a::SubString{String}, b::String) = host_pure(:isSliceEqual, Bool, a.string, a.offset, a.ncodeunits, b)
ncodeunits(s::SubString) = s.string isa String ? int_small(s.ncodeunits) : s.ncodeunits
codeunit(s::SubString) = codeunit(s.string)
codeunit(s::SubString, i::Integer) = 1 <= i <= s.ncodeunits ? codeunit(s.string, s.offset + i) : throw_boundserror(s, i)
isvalid(s::SubString, i::Integer) = 1 <= i <= s.ncodeunits && isvalid(s.string, s.offset + i)

@inline function iterate(s::SubString, i::Int)
    step = 1 <= i <= s.ncodeunits ? iterate(s.string, s.offset + i) : nothing
    return step === nothing ? nothing : (step[1], step[2] - s.offset)
end

const Chars = Union{AbstractChar,Tuple{Vararg{AbstractChar}},AbstractVector{<:AbstractChar},AbstractSet{<:AbstractChar}}

# `chars` is a predicate, one character, or a collection of them.
matches_char(chars, c::AbstractChar) = chars isa AbstractChar ? c == chars : chars isa Chars ? c in chars : chars(c)::Bool

function without_leading(chars, s::AbstractString)
    from = 1
    while from <= ncodeunits(s) && matches_char(chars, s[from])
        from = nextind(s, from)
    end
    return byte_span(s, from, ncodeunits(s))
end

function without_trailing(chars, s::AbstractString)
    to = ncodeunits(s)
    while to > 0
        start = thisind(s, to)
        matches_char(chars, s[start]) || break
        to = start - 1
    end
    return byte_span(s, 1, to)
end

lstrip(f, s::AbstractString) = without_leading(f, s)
rstrip(f, s::AbstractString) = without_trailing(f, s)
strip(f, s::AbstractString) = without_leading(f, without_trailing(f, s))
lstrip(s::AbstractString, chars::Chars) = without_leading(chars, s)
rstrip(s::AbstractString, chars::Chars) = without_trailing(chars, s)
strip(s::AbstractString, chars::Chars) = without_leading(chars, without_trailing(chars, s))
lstrip(s::AbstractString) = lstrip(isspace, s)
rstrip(s::AbstractString) = rstrip(isspace, s)
strip(s::AbstractString) = strip(isspace, s)
lstrip(::AbstractString, ::AbstractString) = throw_two_strings()
rstrip(::AbstractString, ::AbstractString) = throw_two_strings()
strip(::AbstractString, ::AbstractString) = throw_two_strings()

@noinline throw_two_strings() =
    throw_argument("Both arguments are strings. The second argument should be a `Char` or collection of `Char`s")

chomp(s::AbstractString) = byte_span(s, 1, ncodeunits(s) - line_end_length(text_of(s)))
line_end_length(line::String) = !endswith(line, "\n") ? 0 : endswith(line, "\r\n") ? 2 : 1

function chop(s::AbstractString; head::Integer = 0, tail::Integer = 1)
    return isempty(s) ? SubString(s) : SubString(s, nextind(s, 1, head), prevind(s, lastindex(s), tail))
end

function chopprefix(s::AbstractString, prefix::StringOrChar)
    from = startswith(s, prefix) ? nextind(s, 0, length(prefix) + 1) : 1
    return byte_span(s, from, ncodeunits(s))
end

function chopsuffix(s::AbstractString, suffix::StringOrChar)
    after = ncodeunits(s) + 1
    return byte_span(s, 1, (endswith(s, suffix) ? prevind(s, after, length(suffix)) : after) - 1)
end
