# The gamma function and its logarithm. Both are worked out in pairs of doubles, and so are all but always rounded correctly.

# A number as the sum of a double and a far smaller one.
struct Wide
    high::Float64
    low::Float64
end

Wide(x::Real) = Wide(Float64(x), 0.0)
Base.Float64(x::Wide) = x.high

function exact_sum(a::Float64, b::Float64)
    sum = a + b
    taken = sum - a
    return Wide(sum, (a - (sum - taken)) + (b - taken))
end

# Dekker's product, of two numbers that are split in halves.
function exact_product(a::Float64, b::Float64)
    upper_half(x) = 134217729.0 * x - (134217729.0 * x - x)
    a1, b1, product = upper_half(a), upper_half(b), a * b
    a2, b2 = a - a1, b - b1
    return Wide(product, ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2)
end

function plus(a::Wide, b::Wide)
    highs, lows = exact_sum(a.high, b.high), exact_sum(a.low, b.low)
    partial = exact_sum(highs.high, highs.low + lows.high)
    return exact_sum(partial.high, partial.low + lows.low)
end

function times(a::Wide, b::Wide)
    product = exact_product(a.high, b.high)
    return exact_sum(product.high, product.low + (a.high * b.low + a.low * b.high))
end

negated(a::Wide) = Wide(-a.high, -a.low)
minus(a::Wide, b::Wide) = plus(a, negated(b))
scaled(a::Wide, factor::Float64) = Wide(a.high * factor, a.low * factor)

function over(a::Wide, b::Wide)
    first = a.high / b.high
    return exact_sum(first, minus(a, times(b, Wide(first))).high / b.high)
end

function wide_constant(x::BigFloat)
    high = Float64(x)
    return Wide(high, Float64(x - high))
end

const WIDE_PI = wide_constant(big(π))
const WIDE_LOG_2 = wide_constant(log(big(2.0)))
const WIDE_LOG_PI = wide_constant(log(big(π)))
const WIDE_LOG_ROOT_2PI = wide_constant(log(2 * big(π)) / 2)

# `exp(x)` as a number near one, and a power of two.
function wide_exp(x::Wide)
    doublings = round(x.high / WIDE_LOG_2.high)
    small = scaled(minus(x, times(WIDE_LOG_2, Wide(doublings))), 1 / 32)
    # The series of `expm1`. Its later terms are too small to need a pair.
    s = small.high
    tail = s * s * s * evalpoly(s, (1 / 6, 1 / 24, 1 / 120, 1 / 720, 1 / 5040, 1 / 40320, 1 / 362880))
    excess = plus(plus(small, scaled(times(small, small), 0.5)), Wide(tail))
    for _ in 1:5
        excess = plus(scaled(excess, 2.0), times(excess, excess))
    end
    return plus(Wide(1), excess), Int(doublings)
end

function rounded_exp(x::Wide, factor::Wide = Wide(1))
    abs(x.high) > 1500 && return exp(x.high) * factor.high
    fraction, doublings = wide_exp(x)
    return ldexp(times(fraction, factor).high, doublings)
end

# One step of Newton's method from the logarithm of a double.
function wide_log(x::Wide)
    guess = log(x.high)
    fraction, doublings = wide_exp(Wide(-guess))
    return plus(Wide(guess), minus(times(Wide(ldexp(x.high, doublings), ldexp(x.low, doublings)), fraction), Wide(1)))
end

function wide_sinpi(x::Float64)
    whole = round(x)
    angle = times(WIDE_PI, Wide(x - whole))
    square, sum = times(angle, angle), Wide(1)
    for k in 26:-2:2
        sum = minus(Wide(1), over(times(square, sum), Wide(k * (k + 1))))
    end
    return scaled(times(angle, sum), iseven(whole) ? 1.0 : -1.0)
end

# Stirling's series after its first term: the Bernoulli numbers B(2k), each over 2k (2k - 1).
const STIRLING_TERMS = (-1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400, 43867 / 244188, -174611 / 125400)

# For `x > 0`. A small one is first raised to where the series serves.
function wide_log_gamma(x::Wide)
    product = Wide(1)
    while x.high < 20
        product, x = times(product, x), plus(x, Wide(1))
    end
    series = plus(over(Wide(1), times(Wide(12), x)), Wide(evalpoly(1 / x.high^2, STIRLING_TERMS) / x.high^3))
    leading = minus(times(minus(x, Wide(0.5)), wide_log(x)), x)
    return minus(plus(plus(leading, WIDE_LOG_ROOT_2PI), series), wide_log(product))
end

# The logarithm of the function's size, and its sign, by reflection where `x < 0`.
function signed_log_gamma(x::Float64)
    x > 0 && return wide_log_gamma(Wide(x)), 1
    sine = wide_sinpi(x)
    size = wide_log(sine.high < 0 ? negated(sine) : sine)
    return minus(minus(WIDE_LOG_PI, size), wide_log_gamma(exact_sum(1.0, -x))), sine.high < 0 ? -1 : 1
end

function gamma(x::Float64)
    abs(x) < 0x1p-60 && return inv(x)
    (isnan(x) || x == -Inf || x < 0 && isinteger(x)) && return NaN
    x > 172 && return Inf
    logarithm, sign = signed_log_gamma(x)
    return sign * rounded_exp(logarithm)
end

# The series of `log(gamma(1 + t)) / t`: minus Euler's constant, and then `(-1)^k ζ(k) / k`.
const LOG_GAMMA_NEAR_ONE = (-Float64(MathConstants.γ), π^2 / 12, -1.2020569031595942 / 3, π^4 / 360, -1.03692775514337 / 5)

function log_gamma(x::Float64)
    isfinite(x) || return x * x, 1
    abs(x) < 0x1p-60 && return -log(abs(x)), signbit(x) ? -1 : 1
    x < 0 && isinteger(x) && return Inf, 1
    x > 0x1p70 && return x * (log(x) - 1), 1
    (x == 1 || x == 2) && return 0.0, 1
    # Near its zeros even a pair has too few digits left.
    abs(x - 1) < 0x1p-13 && return (x - 1) * evalpoly(x - 1, LOG_GAMMA_NEAR_ONE), 1
    abs(x - 2) < 0x1p-13 && return (x - 2) * evalpoly(x - 2, LOG_GAMMA_NEAR_ONE) + log1p(x - 2), 1
    logarithm, sign = signed_log_gamma(x)
    return logarithm.high, sign
end
