# Numbers from text.

export parse, tryparse

function tryparse(::Type{T}, text::AbstractString; base::Integer = 10) where {T<:ArithmeticInteger}
    s = String(text)
    plain = base == 10 ? host_pure(:plainDecimal, Int, s) : -1
    return plain >= 0 && int_fits(T, plain) ? int_wrap(T, plain) : parse_exactly(T, s, base)
end

@noinline function parse_exactly(::Type{T}, s::String, base::Integer) where {T}
    first_bad_digit(T, s, base) == 0 || return nothing
    exact = host_pure(:parseInteger, BigInt, s, Int(base))
    return rem(exact, T) == exact ? rem(exact, T) : nothing
end

function parse(::Type{T}, text::AbstractString; base::Integer = 10) where {T<:ArithmeticInteger}
    value = tryparse(T, text; base = base)
    return value === nothing ? throw_bad_integer(T, String(text), Int(base)) : value
end

function first_bad_digit(::Type{T}, s::String, base::Integer) where {T}
    2 <= base <= 62 || throw_argument(string("invalid base: base must be 2 ≤ base ≤ 62, got ", base))
    return host_pure(:firstBadDigit, Int, s, Int(base), T <: Signed)
end

@noinline function throw_bad_integer(::Type{T}, s::String, base::Int) where {T}
    at = first_bad_digit(T, s, base)
    at == 0 && throw(OverflowError("overflow parsing " * quoted(s)))
    at < 0 && throw_argument("input string is empty or only contains whitespace")
    at > ncodeunits(s) && throw_argument("premature end of integer: " * quoted(s))
    throw_argument(string("invalid base ", base, " digit ", quoted(s[at]), " in ", quoted(s)))
end

function parse(::Type{T}, c::AbstractChar; base::Integer = 10) where {T<:ArithmeticInteger}
    value = tryparse(T, string(c); base = base)
    return value === nothing ? throw_argument(string("invalid base ", base, " digit ", quoted(Char(c)))) : value
end

function tryparse(::Type{T}, text::AbstractString) where {T<:Union{Float32,Float64}}
    s = String(text)
    host_pure(:isFloatText, Bool, s) || return nothing
    value = T === Float32 ? host_pure(:parseSingleText, Float32, s) : host_pure(:parseFloatText, Float64, s)
    # A number that is too large or too small for the type is refused.
    return (isinf(value) || iszero(value)) && host_pure(:hasNonzeroDigit, Bool, s) ? nothing : value
end

tryparse(::Type{Float16}, text::AbstractString) = (value = tryparse(Float32, text); value === nothing ? nothing : Float16(value))

function parse(::Type{T}, text::AbstractString) where {T<:IEEEFloat}
    value = tryparse(T, text)
    return value === nothing ? throw_bad_number(T, String(text)) : value
end

@noinline throw_bad_number(T, text::String) = throw_argument(string("cannot parse ", quoted(text), " as ", T))

parse(::Type{Bool}, c::AbstractChar; base::Integer = 10) = Bool(parse(Int, c; base = base))

function tryparse(::Type{Bool}, text::AbstractString)
    word = strip(text)
    (word == "true" || word == "false") && return word == "true"
    number = tryparse(UInt8, word)
    return number === nothing || number > 1 ? nothing : number == 1
end

function parse(::Type{Bool}, text::AbstractString)
    value = tryparse(Bool, text)
    return value === nothing ? throw_argument("invalid Bool representation: " * quoted(String(text))) : value
end
