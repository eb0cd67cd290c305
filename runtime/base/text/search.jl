# Finds characters, strings and patterns in a string, and runs of bytes in a vector.

export startswith, endswith, occursin, contains, AbstractPattern, AbstractMatch

abstract type AbstractPattern end
abstract type AbstractMatch end

# A string with the same indices that is the fastest to search.
text_to_search(s::AbstractString) = s isa SubString{String} ? text_of(s) : s

# The index of the first `needle` at or after `from`, or 0.
find_text(text::String, needle::String, from::Int) = host_pure(:findText, Int, text, needle, from)

# `next_match` gives all the code units of the first match at or after `from`, and `previous_match` those of the last
# that ends at or before `to`. The range starts at 0 where there is none.
no_match() = 0:-1
span_at(at::Int, count::Int) = at == 0 ? no_match() : (at:at+count-1)

next_match(needle::AbstractString, text::String, from::Int) =
    (bytes = text_of(needle); span_at(find_text(text, bytes, from), string_length(bytes)))

function next_match(needle::AbstractString, s::AbstractString, from::Int)
    for at in from:ncodeunits(s)
        isvalid(s, at) && startswith(byte_span(s, at, ncodeunits(s)), needle) || continue
        return at:nextind(s, at, length(needle))-1
    end
    return isempty(needle) ? (from:from-1) : no_match()
end

function next_match(pattern::AbstractPattern, s::AbstractString, from::Int)
    found = findnext(pattern, s, from)
    return found === nothing ? no_match() : isempty(found) ? found : (first(found):nextind(s, last(found))-1)
end

function next_match(chars, s::AbstractString, from::Int)
    chars isa Char && s isa String && isascii(chars) && return span_at(find_text(s, text_of(chars), from), 1)
    while (step = iterate(s, from)) !== nothing
        matches_char(chars, step[1]) && return from:step[2]-1
        from = step[2]
    end
    return no_match()
end

function previous_match(needle::AbstractString, s::AbstractString, to::Int)
    bytes = text_of(needle)
    s isa String && return span_at(host_pure(:findLastText, Int, s, bytes, to), string_length(bytes))
    while to > 0
        endswith(byte_span(s, 1, to), bytes) && return prevind(s, to + 1, length(bytes)):to
        to = thisind(s, to) - 1
    end
    return no_match()
end

function previous_match(chars, s::AbstractString, to::Int)
    while to > 0
        start = thisind(s, to)
        matches_char(chars, s[start]) && return start:to
        to = start - 1
    end
    return no_match()
end

# As `findnext` gives a match: an index for a character, and else the indices of its first and last characters.
function reported_match(pattern, s::AbstractString, found::UnitRange{Int})
    first(found) == 0 && return nothing
    pattern isa Union{AbstractChar,Function} && return first(found)
    return isempty(found) ? found : (first(found):thisind(s, last(found)))
end

function find_forwards(pattern, s::AbstractString, start::Integer)
    from = Int(start)
    1 <= from <= ncodeunits(s) + 1 || throw_boundserror(s, from)
    pattern isa Union{AbstractChar,Function} && thisind(s, from) != from && throw_string_index(s, from)
    return reported_match(pattern, s, next_match(pattern, text_to_search(s), from))
end

function find_backwards(pattern, s::AbstractString, start::Integer)
    to = Int(start)
    0 <= to <= ncodeunits(s) + 1 || throw_boundserror(s, to)
    pattern isa AbstractString && isempty(pattern) && return max(to, 1):max(to, 1)-1
    pattern isa AbstractString && (to = min(to, ncodeunits(s)))
    (to == 0 || to > ncodeunits(s)) && return nothing
    return reported_match(pattern, s, previous_match(pattern, text_to_search(s), nextind(s, to) - 1))
end

findnext(f::Function, s::AbstractString, start::Integer) = find_forwards(f, s, start)
findprev(f::Function, s::AbstractString, start::Integer) = find_backwards(f, s, start)
findfirst(f::Function, s::AbstractString) = find_forwards(f, s, 1)
findlast(f::Function, s::AbstractString) = find_backwards(f, s, lastindex(s))
findnext(needle::StringOrChar, s::AbstractString, start::Integer) = find_forwards(needle, s, start)
findprev(needle::StringOrChar, s::AbstractString, start::Integer) = find_backwards(needle, s, start)
findfirst(pattern::Union{StringOrChar,AbstractPattern}, s::AbstractString) = findnext(pattern, s, 1)
findlast(needle::StringOrChar, s::AbstractString) = findprev(needle, s, lastindex(s))

function fold_matches(op, result, pattern, s::AbstractString, overlap::Bool)
    text, from = text_to_search(s), 1
    while from <= ncodeunits(text) + 1
        found = next_match(pattern, text, from)
        first(found) == 0 && break
        result = op(result, found)
        first(found) > ncodeunits(text) && break
        from = overlap || isempty(found) ? nextind(text, first(found)) : last(found) + 1
    end
    return result
end

function all_matches(::Type{T}, pattern, s::AbstractString, overlap::Bool) where {T}
    return fold_matches((list, found) -> push!(list, reported_match(pattern, s, found)::T), T[], pattern, s, overlap)
end

findall(f::Function, s::AbstractString) = all_matches(Int, f, s, false)
findall(c::AbstractChar, s::AbstractString) = all_matches(Int, c, s, false)
findall(pattern::Union{AbstractString,AbstractPattern}, s::AbstractString; overlap::Bool = false) =
    all_matches(UnitRange{Int}, pattern, s, overlap)
count(pattern::Union{StringOrChar,AbstractPattern}, s::AbstractString; overlap::Bool = false) =
    fold_matches((total, _) -> total + 1, 0, pattern, s, overlap)

occursin(pattern::Union{StringOrChar,AbstractPattern}, s::AbstractString) =
    first(next_match(pattern, text_to_search(s), 1)) != 0
occursin(haystack) = Fix{2}(occursin, haystack)
contains(s::AbstractString, needle) = occursin(needle, s)
contains(needle) = Fix{2}(contains, needle)
in(c::AbstractChar, s::AbstractString) = occursin(c, s)
in(::AbstractString, ::AbstractString) = error("use occursin(needle, haystack) for string containment")

# A part of a character is no prefix or suffix of it.
is_boundary(text::String, i::Int) = i > string_length(text) || string_byte(text, i) & 0xc0 != 0x80 || isvalid(text, i)

function startswith(s::AbstractString, prefix::AbstractString)
    text, start = text_of(s), text_of(prefix)
    return host_pure(:startsWith, Bool, text, start) && is_boundary(text, string_length(start) + 1)
end

function endswith(s::AbstractString, suffix::AbstractString)
    text, ending = text_of(s), text_of(suffix)
    return host_pure(:endsWith, Bool, text, ending) && is_boundary(text, string_length(text) - string_length(ending) + 1)
end

startswith(s::AbstractString, chars::Chars) = !isempty(s) && s[1] in chars
endswith(s::AbstractString, chars::Chars) = !isempty(s) && s[lastindex(s)] in chars
startswith(prefix) = Fix{2}(startswith, prefix)
endswith(suffix) = Fix{2}(endswith, suffix)

const Bytes = AbstractVector{<:Union{Int8,UInt8}}

function has_bytes_at(bytes::Bytes, needle::Bytes, at::Int)
    for (k, byte) in enumerate(needle)
        bytes[at+k-1] == byte || return false
    end
    return true
end

function find_bytes(needle::Bytes, bytes::Bytes, starts::OrdinalRange{Int})
    for at in starts
        has_bytes_at(bytes, needle, at) && return at:at+length(needle)-1
    end
    return nothing
end

function findnext(needle::Bytes, bytes::Bytes, start::Integer)
    firstindex(bytes) <= start <= lastindex(bytes) + 1 || throw_boundserror(bytes, start)
    return find_bytes(needle, bytes, Int(start):lastindex(bytes)-length(needle)+1)
end

function findprev(needle::Bytes, bytes::Bytes, start::Integer)
    start >= firstindex(bytes) - 1 || throw_boundserror(bytes, start)
    return find_bytes(needle, bytes, min(Int(start), lastindex(bytes))-length(needle)+1:-1:firstindex(bytes))
end

findfirst(needle::Bytes, bytes::Bytes) = findnext(needle, bytes, firstindex(bytes))
findlast(needle::Bytes, bytes::Bytes) = findprev(needle, bytes, lastindex(bytes))

function findall(needle::Bytes, bytes::Bytes; overlap::Bool = false)
    spans = UnitRange{Int}[]
    found = findfirst(needle, bytes)
    while found !== nothing
        push!(spans, found)
        first(found) > lastindex(bytes) && break
        found = findnext(needle, bytes, (overlap || isempty(found) ? first(found) : last(found)) + 1)
    end
    return spans
end
