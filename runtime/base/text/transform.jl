# Searches strings, and makes new ones from them.

export startswith, endswith, occursin, contains, replace, repeat, lpad, rpad, uppercasefirst, lowercasefirst
export escape_string

# The index of the first `needle` at or after `from`, or 0.
find_text(text::String, needle::String, from::Int) = host_pure(:findText, Int, text, needle, from)

# The bytes of the next match, as a range.
function next_match(needle::StringOrChar, text::String, from::Int)
    bytes = text_of(needle)
    at = find_text(text, bytes, from)
    return at == 0 ? nothing : (at:at+string_length(bytes)-1)
end

function next_match(chars, text::String, from::Int)
    at = findnext(c -> matches_char(chars, c), text, from)
    return at === nothing ? nothing : (at:after_character(text, at)-1)
end

findnext(c::AbstractChar, s::AbstractString, from::Integer) = findnext(==(c), s, from)
findprev(c::AbstractChar, s::AbstractString, from::Integer) = findprev(==(c), s, from)

function findnext(needle::AbstractString, s::AbstractString, from::Integer)
    found = next_match(needle, text_of(s), Int(from))
    return found === nothing || isempty(found) ? found : (first(found):thisind(s, last(found)))
end

occursin(needle::StringOrChar, s::AbstractString) = find_text(text_of(s), text_of(needle), 1) != 0
contains(s::AbstractString, needle) = occursin(needle, s)
in(::AbstractString, ::AbstractString) = error("use occursin(needle, haystack) for string containment")

startswith(s::AbstractString, prefix::StringOrChar) = host_pure(:startsWith, Bool, text_of(s), text_of(prefix))
endswith(s::AbstractString, suffix::StringOrChar) = host_pure(:endsWith, Bool, text_of(s), text_of(suffix))
startswith(prefix) = Fix{2}(startswith, prefix)
endswith(suffix) = Fix{2}(endswith, suffix)

first(s::AbstractString, n::Integer) = s[1:min(lastindex(s), nextind(s, 0, n))]
last(s::AbstractString, n::Integer) = s[max(1, prevind(s, ncodeunits(s) + 1, n)):lastindex(s)]

function repeat(text::StringOrChar, count::Integer)
    count < 0 && throw_argument(string("can't repeat a string ", count, " times"))
    return host_pure(:repeatText, String, text_of(text), Int(count))
end
^(text::StringOrChar, count::Integer) = repeat(text, count)

padding(text::String, width::Integer, pad) =
    first(repeat(pad, max(0, width - length(text))), max(0, width - length(text)))
lpad(x, width::Integer, pad::StringOrChar = ' ') = (text = string(x); padding(text, width, pad) * text)
rpad(x, width::Integer, pad::StringOrChar = ' ') = (text = string(x); text * padding(text, width, pad))

function map(f, s::AbstractString)
    result = ""
    for c in s
        mapped = f(c)
        mapped isa AbstractChar || throw_argument(
            "map(f, s::AbstractString) requires f to return AbstractChar; " *
            "try map(f, collect(s)) or a comprehension instead",
        )
        result *= mapped
    end
    return result
end

filter(f, s::AbstractString) = join(Iterators.filter(f, s))
reverse(s::AbstractString) = join(reverse!(collect(s)))
uppercase(s::AbstractString) = map(uppercase, s)
lowercase(s::AbstractString) = map(lowercase, s)
uppercasefirst(s::AbstractString) = isempty(s) ? "" : uppercase(s[1]) * SubString(s, nextind(s, 1))
lowercasefirst(s::AbstractString) = isempty(s) ? "" : lowercase(s[1]) * SubString(s, nextind(s, 1))

function replace(s::AbstractString, rule::Pair; count::Integer = typemax(Int))
    text, result = text_of(s), ""
    start = from = 1
    while count > 0 && from <= ncodeunits(text) + 1
        found = next_match(rule.first, text, from)
        found === nothing && break
        matched = rule.first isa AbstractString ? byte_span(text, first(found), last(found)) : text[first(found)]
        replacement = rule.second isa Function ? rule.second(matched) : rule.second
        result *= string(string_slice(text, start, first(found) - 1), replacement)
        start = last(found) + 1
        from = isempty(found) ? nextind(text, start, 1) : start
        count -= 1
    end
    return result * string_slice(text, start, ncodeunits(text))
end

escape_string(s::AbstractString) = host_pure(:escapeText, String, text_of(s), "\"")

# As a literal that reads back the same.
quoted(s::String) = "\"" * host_pure(:escapeText, String, s, "\"\$") * "\""
quoted(c::Char) = "'" * host_pure(:escapeText, String, text_of(c), "'") * "'"
