# `Char`: the UTF-8 bytes of one character, left-aligned in 32 bits.

export codepoint, ncodeunits, isvalid, isascii, isdigit, isxdigit, isletter, isspace, isuppercase, islowercase
export isnumeric, ispunct, iscntrl, isprint, uppercase, lowercase

char_bits(c::Char) = int_wrap(UInt32, c)
ascii_char(code::Integer) = int_wrap(Char, int_shl(int_wrap(UInt32, code), 24))
isascii(c::Char) = int_lt(char_bits(c), 0x80000000)

function codepoint(c::Char)
    isascii(c) && return int_ushr(char_bits(c), 24)
    code = host_pure(:codePointOf, Int, char_bits(c))
    return code < 0 ? throw(InvalidCharError(c)) : int_wrap(UInt32, code)
end

function Char(x::Number)
    0 <= x < 128 && return ascii_char(Int(x))
    code = UInt32(x)
    code < 0x00200000 || throw(CodePointError(code))
    return int_wrap(Char, host_pure(:bitsOfCodePoint, UInt32, code))
end

struct InvalidCharError <: Exception
    char::Char
end

struct CodePointError <: Exception
    code::UInt32
end

Char(c::AbstractChar) = c isa Char ? c : Char(codepoint(c))
(::Type{T})(c::AbstractChar) where {T<:Union{NativeReal,Integer}} = T(codepoint(c))
convert(::Type{T}, c::AbstractChar) where {T<:Number} = T(codepoint(c))
convert(::Type{Char}, x::Number) = Char(x)
rem(c::AbstractChar, ::Type{T}) where {T<:Number} = rem(codepoint(c), T)
typemin(::Type{Char}) = '\0'
sizeof(::Union{Char,Type{Char}}) = 4

==(a::Char, b::Char) = a === b
<(a::Char, b::Char) = int_lt(char_bits(a), char_bits(b))
<=(a::Char, b::Char) = int_le(char_bits(a), char_bits(b))
==(a::AbstractChar, b::AbstractChar) = Char(a) === Char(b)
isless(a::AbstractChar, b::AbstractChar) = Char(a) < Char(b)

-(a::AbstractChar, b::AbstractChar) = Int(a) - Int(b)
-(c::T, n::Integer) where {T<:AbstractChar} = T(Int(c) - Int(n))
+(c::T, n::Integer) where {T<:AbstractChar} = T(Int(c) + Int(n))
+(n::Integer, c::AbstractChar) = c + n

text_of(c::Char) = host_pure(:characterText, String, char_bits(c))
ncodeunits(c::Char) = string_length(text_of(c))
isvalid(c::Char) = host_pure(:isValidCharacter, Bool, char_bits(c))

# `property` is one of Unicode's, as a regular expression names it.
has_property(c::AbstractChar, property::String) = host_pure(:hasUnicodeProperty, Bool, char_bits(Char(c)), property)

isdigit(c::AbstractChar) = '0' <= c <= '9'
isxdigit(c::AbstractChar) = isdigit(c) || 'a' <= c <= 'f' || 'A' <= c <= 'F'
isletter(c::AbstractChar) = c <= '\x7f' ? ('a' <= c <= 'z' || 'A' <= c <= 'Z') : has_property(c, "L")
isuppercase(c::AbstractChar) = c <= '\x7f' ? ('A' <= c <= 'Z') : has_property(c, "Uppercase")
islowercase(c::AbstractChar) = c <= '\x7f' ? ('a' <= c <= 'z') : has_property(c, "Lowercase")
isspace(c::AbstractChar) = c <= '\x7f' ? (c == ' ' || '\t' <= c <= '\r') : (c == '\u85' || has_property(c, "Zs"))
isnumeric(c::AbstractChar) = has_property(c, "N")
ispunct(c::AbstractChar) = has_property(c, "P")
iscntrl(c::AbstractChar) = has_property(c, "Cc")
isprint(c::AbstractChar) = host_pure(:isPrintable, Bool, char_bits(Char(c)))

uppercase(c::Char) = 'a' <= c <= 'z' ? c - 32 : isascii(c) ? c : change_case(c, true)
lowercase(c::Char) = 'A' <= c <= 'Z' ? c + 32 : isascii(c) ? c : change_case(c, false)
change_case(c::Char, upper::Bool) = int_wrap(Char, host_pure(:changeCase, UInt32, char_bits(c), upper))
