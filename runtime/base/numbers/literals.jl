# Literals too long for an `Int64`, and complex numbers and fractions from text. The macros are Core's.

export @int128_str, @uint128_str, @big_str

without_underscores(text::String) = host_pure(:withoutUnderscores, String, text)

integer_literal(::Type{T}, text::String) where {T} = parse(T, without_underscores(text))

# A float is read when the code runs, since its precision may have been set by then.
function big_literal(text::String)
    digits = without_underscores(text)
    n = tryparse(BigInt, digits)
    n === nothing || return n
    host_pure(:isFloatText, Bool, digits) && return Expr(:call, big_float_literal, digits)
    return Expr(:call, throw_argument, "invalid number format " * text * " for BigInt or BigFloat")
end

big_float_literal(text::String) = to_big(text, literal_precision(), BIG_NEAREST)

function tryparse(::Type{Complex{T}}, source::AbstractString) where {T<:Real}
    text = String(source)
    re = tryparse(T, host_pure(:complexPart, String, text, false))
    im = tryparse(T, host_pure(:complexPart, String, text, true))
    return re === nothing || im === nothing ? nothing : Complex{T}(re, im)
end

function tryparse(::Type{Rational{T}}, text::AbstractString) where {T<:Integer}
    parts = split(text, occursin("//", text) ? "//" : "/"; limit = 2)
    num, den = tryparse(T, parts[1]), length(parts) == 1 ? one(T) : tryparse(T, parts[2])
    return num === nothing || den === nothing ? nothing : Rational{T}(num, den)
end

function parse(::Type{T}, text::AbstractString) where {T<:Union{Complex,Rational}}
    value = tryparse(T, text)
    return value === nothing ? throw_bad_number(T, String(text)) : value
end
