# BigFloat's elementary functions, constants and decimal text. All work with spare bits, and round at the end.

const SPARE_BITS = 64

# `f()` at a precision that is raised by enough to survive cancellation near zero in `x`.
function with_spare_bits(f, x::BigFloat)
    lost = is_special(x) ? 0 : min(2 * abs(exponent(x)), 4 * big_precision())
    return rounded(with_big_setting(f, BIG_PRECISION, max(big_precision(), x.prec) + SPARE_BITS + lost)::BigFloat)
end

function big_root(x::BigFloat, degree::Int)
    is_special(x) && return x
    shift = degree * (big_precision() + 3) + mod(x.scale, degree)
    scaled = abs(x.mantissa) << shift
    root = host_pure(:bigRoot, BigInt, scaled, degree)
    inexact = root^degree != scaled
    return rounded_inexact(flipsign(root, x), inexact, div(x.scale - shift, degree), big_precision(), big_mode())
end

sqrt(x::BigFloat) = x < 0 ? throw_domain(x, "NaN result for non-NaN input.") : big_root(x, 2)
cbrt(x::BigFloat) = big_root(x, 3)

function exp(x::BigFloat)
    (is_special(x) || exponent(x) > 60) && return BigFloat(exp(Float64(x)))
    bits = big_precision() + SPARE_BITS + max(exponent(x), 0)
    doublings, rest = fldmod(fixed_point(x, bits), host_pure(:fixedLogTwo, BigInt, bits))
    return rounded(host_pure(:fixedTaylor, BigInt, rest, 0, 1, bits), Int(doublings) - bits)
end

function log(x::BigFloat)
    x < 0 && throw_complex_result("log", x)
    (is_special(x) || x == 1) && return BigFloat(log(x.sketch))
    doublings = exponent(x)
    bits = big_precision() + SPARE_BITS + (-1 <= doublings <= 0 ? x.prec : 0)
    fraction = host_pure(:fixedLog, BigInt, fixed_point(x, bits - doublings), bits)
    return rounded(fraction + doublings * host_pure(:fixedLogTwo, BigInt, bits), -bits)
end

# The sine of `x` plus `more` quarter turns.
function big_sine(x::BigFloat, more::Int)
    bits = big_precision() + SPARE_BITS + abs(exponent(x)) + x.prec
    quarters, rest = fldmod(fixed_point(x, bits), host_pure(:fixedPi, BigInt, bits - 1))
    turns = Int(mod(quarters + more, 4))
    size = host_pure(:fixedTaylor, BigInt, rest, iseven(turns) ? 1 : 0, 2, bits)
    return rounded(turns < 2 ? size : -size, -bits)
end

sin(x::BigFloat) = is_special(x) ? BigFloat(sin(x.sketch)) : big_sine(x, 0)
cos(x::BigFloat) = is_special(x) ? BigFloat(cos(x.sketch)) : big_sine(x, 1)

function atan(x::BigFloat)
    (iszero(x) || isnan(x)) && return x
    abs(x) > 1 && return with_spare_bits(() -> copysign(BigFloat(π) / 2, x) - atan(inv(x)), one(x))
    bits = big_precision() + SPARE_BITS - exponent(x)
    return rounded(flipsign(host_pure(:fixedAtan, BigInt, abs(fixed_point(x, bits)), bits), x), -bits)
end

function atan(y::BigFloat, x::BigFloat)
    with_spare_bits(one(x)) do
        (is_special(x) || is_special(y)) && return atan(y.sketch, x.sketch) / Float64(π) * BigFloat(π)
        return x > 0 ? atan(y / x) : atan(y / x) + copysign(BigFloat(π), y)
    end
end

factorial(x::BigFloat) = x >= 0 && isinteger(x) ? BigFloat(factorial(BigInt(x))) : throw_domain(x, "Must be a non-negative integer.")

within_one(name::String, x::BigFloat) = abs(x) > 1 ? throw_beyond_one(name, x) : x

tan(x::BigFloat) = with_spare_bits(() -> sin(x) / cos(x), x)
asin(x::BigFloat) = with_spare_bits(() -> atan(within_one("asin", x), sqrt((1 - x) * (1 + x))), x)
acos(x::BigFloat) = (within_one("acos", x); with_spare_bits(() -> atan(sqrt((1 - x) * (1 + x)), x), x))
expm1(x::BigFloat) = abs(x) < eps(BigFloat)^2 ? x : with_spare_bits(() -> exp(x) - 1, x)
log1p(x::BigFloat) = abs(x) < eps(BigFloat)^2 ? x : with_spare_bits(() -> log(1 + x), x)
log2(x::BigFloat) = with_spare_bits(() -> log(x) / log(BigFloat(2)), one(x))
log10(x::BigFloat) = with_spare_bits(() -> log(x) / log(BigFloat(10)), one(x))
exp2(x::BigFloat) = isinteger(x) && abs(x) <= 1 << 62 ? rounded(big(1), Int(x)) : BigFloat(2)^x
exp10(x::BigFloat) = BigFloat(10)^x
sinh(x::BigFloat) = with_spare_bits(() -> (expm1(x) - expm1(-x)) / 2, x)
cosh(x::BigFloat) = with_spare_bits(() -> (exp(x) + exp(-x)) / 2, x)
tanh(x::BigFloat) = with_spare_bits(() -> (less = expm1(-2 * abs(x)); copysign(less / (less + 2), x)), x)
asinh(x::BigFloat) = isinf(x) ? x : with_spare_bits(() -> copysign(log1p(abs(x) + x^2 / (1 + sqrt(1 + x^2))), x), x)
acosh(x::BigFloat) = with_spare_bits(() -> log(x + sqrt(x - 1) * sqrt(x + 1)), x)
atanh(x::BigFloat) = with_spare_bits(() -> (log1p(within_one("atanh", x)) - log1p(-x)) / 2, x)
hypot(x::BigFloat, y::BigFloat) = isinf(x) || isinf(y) ? special_big(Inf) : with_spare_bits(() -> sqrt(x^2 + y^2), x)

^(x::BigFloat, n::Integer) =
    with_spare_bits(() -> n < 0 ? inv(power_by_squaring(x, -n)) : power_by_squaring(x, n), one(x))

function ^(x::BigFloat, y::BigFloat)
    isinteger(y) && abs(y) < 4.0e18 && return x^Int(y)
    (is_special(x) || is_special(y) || x < 0) && return BigFloat(Float64(x)^Float64(y))
    return with_spare_bits(() -> exp(y * log(x)), y)
end

fixed_constant(::Irrational{:π}, bits::Int) = host_pure(:fixedPi, BigInt, bits)
fixed_constant(::Irrational{:ℯ}, bits::Int) = host_pure(:fixedTaylor, BigInt, big(1) << bits, 0, 1, bits)
fixed_constant(::Irrational{:γ}, bits::Int) = host_pure(:fixedGamma, BigInt, bits)
fixed_constant(::Irrational{:catalan}, bits::Int) = host_pure(:fixedCatalan, BigInt, bits)
fixed_constant(::Irrational{:φ}, bits::Int) = ((big(1) << bits) + isqrt(big(5) << (2 * bits))) >> 1

to_big(x::Irrational, prec::Int, mode::Int) =
    rounded(fixed_constant(x, prec + SPARE_BITS), -prec - SPARE_BITS, prec, mode)

function to_big(source::AbstractString, prec::Int, mode::Int)
    text = String(source)
    host_pure(:isFloatText, Bool, text) || throw_bad_number(BigFloat, text)
    rough = host_pure(:parseFloatText, Float64, text)
    whole, power = host_pure(:decimalDigits, BigInt, text), host_pure(:decimalScale, Int, text)
    whole == 0 && return rounded(exact_big(rough), prec, mode)
    power >= 0 && return rounded(whole * big(5)^power, power, prec, mode)
    return big_quotient(whole, big(5)^-power, power, prec, mode)
end

tryparse(::Type{BigFloat}, text::AbstractString) =
    host_pure(:isFloatText, Bool, String(text)) ? BigFloat(text) : nothing
parse(::Type{BigFloat}, text::AbstractString) = BigFloat(text)
unsafe_trunc(::Type{T}, x::BigFloat) where {T<:Integer} = isfinite(x) ? trunc(BigInt, x) % T : zero(T)

# The first `count` digits of `x`, which is finite and not zero, and the power of ten of the first.
function decimal_digits(x::BigFloat, count::Int)
    abs(exponent(x)) > 1 << 26 && return far_decimal_digits(x, count)
    power = floor(Int, exponent(x) * 0.3010299956639812) - 1
    while true
        tens = count - 1 - power
        top = (abs(x.mantissa) << max(x.scale, 0)) * big(10)^max(tens, 0)
        text = string(div(top, big(10)^max(-tens, 0) << max(-x.scale, 0), RoundNearest))
        ncodeunits(text) == count && return (text, power)
        power += 1
    end
end

# Where the exact power of ten would not fit in memory.
function far_decimal_digits(x::BigFloat, count::Int)
    setprecision(x.prec + 4 * SPARE_BITS) do
        logarithm = log10(abs(x))
        power = floor(Int, logarithm)
        text, rest = decimal_digits(exp10(logarithm - power), count)
        (text, power + rest)
    end::Tuple{String,Int}
end

function big_text(x::BigFloat, count::Int)
    is_special(x) && return text_of(x.sketch)
    text, power = decimal_digits(x, count)
    return (signbit(x) ? "-" : "") * host_pure(:bigFloatText, String, text, power)
end

text_of(x::BigFloat) = big_text(x, 1 + ceil(Int, x.prec * 0.3010299956639812))
show(io::IO, x::BigFloat) = put_text(io, is_compact(io) ? big_text(x, 6) : text_of(x))

function small_sine(x::BigFloat, quarter::Float64, cosine::Bool)
    closer = setprecision(big_precision() + 64) do
        angle = x * π / (2 * quarter)
        cosine ? cos(angle) : sin(angle)
    end
    return BigFloat(closer; precision = big_precision())
end
