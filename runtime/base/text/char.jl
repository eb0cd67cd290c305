# `Char`: the UTF-8 bytes of one character, left-aligned in 32 bits. Any other character type needs `codepoint`.

export codepoint, ncodeunits, isvalid, isascii

char_bits(c::Char) = int_wrap(UInt32, c)
ascii_char(code::Integer) = int_wrap(Char, int_shl(int_wrap(UInt32, code), 24))
isascii(c::Char) = int_lt(char_bits(c), 0x80000000)
isascii(c::AbstractChar) = codepoint(c) < 128

struct InvalidCharError{T<:AbstractChar} <: Exception
    char::T
end

struct CodePointError{T<:Integer} <: Exception
    code::T
end

codepoint(c::Char) = isascii(c) ? int_ushr(char_bits(c), 24) : wide_codepoint(c)

@noinline function wide_codepoint(c::Char)
    code = host_pure(:codePointOf, Int, char_bits(c))
    return code < 0 ? throw(InvalidCharError{Char}(c)) : int_wrap(UInt32, code)
end

Char(x::Number) = 0 <= x < 128 ? ascii_char(Int(x)) : wide_char(UInt32(x))

@noinline function wide_char(code::UInt32)
    int_lt(code, 0x00200000) || throw(CodePointError{UInt32}(code))
    return int_wrap(Char, host_pure(:bitsOfCodePoint, UInt32, code))
end

Char(c::AbstractChar) = c isa Char ? c : Char(codepoint(c))
AbstractChar(x::Number) = Char(x)
(::Type{T})(x::Number) where {T<:AbstractChar} = x isa UInt32 ? throw_no_method(T, (x,)) : T(UInt32(x))
(::Type{T})(c::AbstractChar) where {T<:AbstractChar} = c isa T ? c : T(codepoint(c))
(::Type{T})(c::AbstractChar) where {T<:Number} = T(codepoint(c))
convert(::Type{T}, c::AbstractChar) where {T<:Number} = T(codepoint(c))
convert(::Type{T}, x::Union{Number,AbstractChar}) where {T<:AbstractChar} = x isa T ? x : T(x)
rem(c::AbstractChar, ::Type{T}) where {T<:Number} = rem(codepoint(c), T)
typemin(::Union{Char,Type{Char}}) = '\0'
typemax(::Union{Char,Type{Char}}) = int_wrap(Char, 0xffffffff)
widen(::Type{T}) where {T<:AbstractChar} = T
widen(c::AbstractChar) = c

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
ncodeunits(c::AbstractChar) = string_length(text_of(Char(c)))

isvalid(c::AbstractChar) = host_pure(:isValidCharacter, Bool, char_bits(Char(c)))
isvalid(::Type{Char}, c::AbstractChar) = isvalid(c)
isvalid(::Type{Char}, code::Integer) = 0 <= code < 0xd800 || 0xdfff < code <= 0x10ffff

# The code that the bytes spell, even where fewer would have done; -1 where they spell none.
lenient_codepoint(c::AbstractChar) = host_pure(:lenientCodePointOf, Int, char_bits(Char(c)))
ismalformed(c::AbstractChar) = lenient_codepoint(c) < 0
isoverlong(c::AbstractChar) = lenient_codepoint(c) != host_pure(:codePointOf, Int, char_bits(Char(c)))
