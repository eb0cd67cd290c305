# Unicode's classes of characters, their case and their width.

export isdigit, isxdigit, isletter, isspace, isuppercase, islowercase, isnumeric, ispunct, iscntrl, isprint
export uppercase, lowercase, titlecase, uppercasefirst, lowercasefirst, textwidth, transcode, ascii

# `property` is one of Unicode's, as a regular expression names it.
has_property(c::AbstractChar, property::String) = host_pure(:hasUnicodeProperty, Bool, char_bits(Char(c)), property)

isdigit(c::AbstractChar) = '0' <= c <= '9'
isxdigit(c::AbstractChar) = isdigit(c) || 'a' <= c <= 'f' || 'A' <= c <= 'F'
isletter(c::AbstractChar) = c <= '\x7f' ? ('a' <= c <= 'z' || 'A' <= c <= 'Z') : has_property(c, "L")
isuppercase(c::AbstractChar) = c <= '\x7f' ? ('A' <= c <= 'Z') : has_property(c, "Uppercase")
islowercase(c::AbstractChar) = c <= '\x7f' ? ('a' <= c <= 'z') : has_property(c, "Lowercase")
isspace(c::AbstractChar) = c <= '\x7f' ? (c == ' ' || '\t' <= c <= '\r') : (c == '\u85' || has_property(c, "Zs"))
isnumeric(c::AbstractChar) = c <= '\x7f' ? isdigit(c) : has_property(c, "N")
ispunct(c::AbstractChar) = has_property(c, "P")
iscntrl(c::AbstractChar) = has_property(c, "Cc")
isprint(c::AbstractChar) = host_pure(:isPrintable, Bool, char_bits(Char(c)))
iscased(c::AbstractChar) = has_property(c, "LC")

# `case` is "upper", "lower" or "title".
change_case(c::Char, case::String) = int_wrap(Char, host_pure(:changeCase, UInt32, char_bits(c), case))
flip_ascii_case(c::Char) = int_wrap(Char, int_xor(char_bits(c), 0x20000000))

uppercase(c::Char) = 'a' <= c <= 'z' ? flip_ascii_case(c) : isascii(c) ? c : change_case(c, "upper")
lowercase(c::Char) = 'A' <= c <= 'Z' ? flip_ascii_case(c) : isascii(c) ? c : change_case(c, "lower")
titlecase(c::Char) = isascii(c) ? uppercase(c) : change_case(c, "title")
uppercase(c::T) where {T<:AbstractChar} = T(uppercase(Char(c)))
lowercase(c::T) where {T<:AbstractChar} = T(lowercase(Char(c)))
titlecase(c::T) where {T<:AbstractChar} = T(titlecase(Char(c)))

uppercase(s::AbstractString) = host_pure(:changeTextCase, String, text_of(s), "upper")
lowercase(s::AbstractString) = host_pure(:changeTextCase, String, text_of(s), "lower")
uppercasefirst(s::AbstractString) = change_first(titlecase, text_of(s))
lowercasefirst(s::AbstractString) = change_first(lowercase, text_of(s))

change_first(f, s::String) = s === "" ? s : f(character_at(s, 1)) * text_from(s, after_character(s, 1))

# A combining mark belongs to the letter before it, and so divides no word.
function titlecase(s::AbstractString; wordsep::Function = !isletter, strict::Bool = true)
    result, starts_word = "", true
    for c in s
        divides = wordsep(c) && (isascii(c) || !has_property(c, "M"))
        result *= divides ? c : starts_word ? titlecase(c) : strict ? lowercase(c) : c
        starts_word = divides
    end
    return result
end

textwidth(c::AbstractChar) = host_pure(:characterWidth, Int, char_bits(Char(c)))
textwidth(s::AbstractString) = host_pure(:textWidth, Int, text_of(s))

category_code(c::AbstractChar) = category_code(lenient_codepoint(c))
category_code(code::Integer) = host_pure(:categoryCode, Int32, Int(code))
category_name(code::Int32) = host_pure(:categoryName, String, code)
category_abbrev(c) = category_name(category_code(c))
category_string(c) = host_pure(:categoryDescription, String, category_code(c))

function ascii(s::AbstractString)
    at = findfirst(!isascii, s)
    return at === nothing ? text_of(s) : throw_argument(string("invalid ASCII at index ", at, " in ", repr(s)))
end

# Between UTF-8, UTF-16 and UTF-32.
const CodeUnit = Union{UInt8,UInt16,UInt32,Int32}

transcode(::Type{String}, s::AbstractString) = text_of(s)
transcode(::Type{String}, units::AbstractVector{UInt8}) = bytes_text(units)
transcode(::Type{String}, units::AbstractVector{<:Union{UInt32,Int32}}) = join(Char(unit) for unit in units)
transcode(::Type{T}, units::AbstractVector{S}) where {T<:CodeUnit,S<:CodeUnit} =
    T === S ? units : transcode(T, transcode(String, units))

function transcode(::Type{String}, units::AbstractVector{UInt16})
    text, i = "", firstindex(units)
    while i <= lastindex(units)
        code = Int(units[i])
        if 0xd800 <= code < 0xdc00 && i < lastindex(units) && 0xdc00 <= units[i+1] < 0xe000
            code = 0x10000 + (code - 0xd800) * 1024 + (units[i+=1] - 0xdc00)
        end
        text *= Char(code)
        i += 1
    end
    return text
end

function transcode(::Type{T}, s::AbstractString) where {T<:CodeUnit}
    T === UInt8 && return codeunits(text_of(s))
    units = T[]
    for c in s
        code = Int(c)
        T === UInt16 && code > 0xffff ? push!(units, 0xd7c0 + code >> 10, 0xdc00 + code & 1023) : push!(units, code)
    end
    return units
end
