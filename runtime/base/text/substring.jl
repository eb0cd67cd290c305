# `SubString`, and the functions that cut a string into them.

export SubString, strip, lstrip, rstrip, chomp, chop, split

struct SubString{T<:AbstractString} <: AbstractString
    string::T
    offset::Int
    ncodeunits::Int
    SubString{T}(string::T, offset::Int, count::Int, ::Val{:unchecked}) where {T} = new{T}(string, offset, count)
end

function SubString(s::AbstractString, from::Integer = 1, to::Integer = lastindex(s))
    from > to && return byte_span(s, 1, 0)
    check_span(s, Int(from), Int(to))
    return byte_span(s, Int(from), nextind(s, to) - 1)
end
SubString(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, first(r), last(r))

# The code units from `from` to `to`, unchecked.
byte_span(s::AbstractString, from::Int, to::Int) = SubString{typeof(s)}(s, from - 1, to - from + 1, Val(:unchecked))
byte_span(s::SubString, from::Int, to::Int) = byte_span(s.string, s.offset + from, s.offset + to)

convert(::Type{SubString{T}}, s::AbstractString) where {T} = s isa SubString{T} ? s : SubString(convert(T, s))
promote_rule(::Type{String}, ::Type{<:AbstractString}) = String

text_of(s::SubString{String}) = string_slice(s.string, s.offset + 1, s.offset + s.ncodeunits)
ncodeunits(s::SubString) = s.ncodeunits
codeunit(s::SubString) = codeunit(s.string)
codeunit(s::SubString, i::Integer) = 1 <= i <= s.ncodeunits ? codeunit(s.string, s.offset + i) : throw_boundserror(s, i)
isvalid(s::SubString, i::Integer) = 1 <= i <= s.ncodeunits && isvalid(s.string, s.offset + i)

function iterate(s::SubString, i::Int = 1)
    step = i <= s.ncodeunits ? iterate(s.string, s.offset + i) : nothing
    return step === nothing ? nothing : (step[1], step[2] - s.offset)
end

# A set of characters is a predicate, one character, or a collection of them.
matches_char(chars, c::AbstractChar) = chars isa Function ? chars(c) : c in chars

function lstrip(f::Function, s::AbstractString)
    from = findfirst(c -> !f(c), s)
    return from === nothing ? byte_span(s, 1, 0) : byte_span(s, from, ncodeunits(s))
end

rstrip(f::Function, s::AbstractString) = SubString(s, 1, something(findlast(c -> !f(c), s), 0))
strip(f::Function, s::AbstractString) = lstrip(f, rstrip(f, s))
lstrip(s::AbstractString, chars = isspace) = lstrip(c -> matches_char(chars, c), s)
rstrip(s::AbstractString, chars = isspace) = rstrip(c -> matches_char(chars, c), s)
strip(s::AbstractString, chars = isspace) = strip(c -> matches_char(chars, c), s)

chomp(s::AbstractString) = byte_span(s, 1, ncodeunits(s) - (endswith(s, "\r\n") ? 2 : endswith(s, "\n") ? 1 : 0))

function chop(s::AbstractString; head::Integer = 0, tail::Integer = 1)
    return isempty(s) ? SubString(s) : SubString(s, nextind(s, 1, head), prevind(s, lastindex(s), tail))
end

split(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) =
    split(s, isspace; limit = limit, keepempty = keepempty)

function split(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true)
    text = text_of(s)
    source = s isa SubString{String} ? s : text
    parts = SubString{String}[]
    start = from = 1
    while from <= ncodeunits(text) && length(parts) != limit - 1
        found = next_match(delimiter, text, from)
        found === nothing && break
        # An empty match divides characters, and makes no empty part.
        if first(found) > start || (keepempty && !isempty(found))
            push!(parts, byte_span(source, start, first(found) - 1))
        end
        start = last(found) + 1
        from = isempty(found) ? nextind(text, start) : start
    end
    (keepempty || start <= ncodeunits(text)) && push!(parts, byte_span(source, start, ncodeunits(text)))
    return parts
end
