# The error function and its kin, for real arguments, in the pairs of doubles of `gamma.jl`.

const WIDE_INVERSE_ROOT_PI = wide_constant(1 / sqrt(big(π)))

# Below this the series is the faster, and above it the continued fraction.
const ERF_SERIES_LIMIT = 2.5

# The sum of `x square^k / (k! (2k + 1))`, times `2 / √π`: `erf` where `square` is `-x²`, and `erfi` where it is `x²`.
function erf_series(x::Float64, square::Wide)
    power, sum, k = Wide(x), Wide(x), 0
    while abs(power.high) > 0x1p-80 * abs(sum.high)
        k += 1
        power = over(times(power, square), Wide(k))
        sum = plus(sum, over(power, Wide(2k + 1)))
    end
    return scaled(times(sum, WIDE_INVERSE_ROOT_PI), 2.0)
end

small_erf(x::Float64) = erf_series(x, negated(exact_product(x, x)))

# `exp(x²) erfc(x)` by Laplace's continued fraction, from its far end. Only the last steps need pairs.
function large_erfcx(x::Float64)
    tail = x
    for k in ceil(Int, 12 + 400 / (x * x)):-1:5
        tail = x + (k / 2) / tail
    end
    denominator = Wide(tail)
    for k in 4:-1:1
        denominator = plus(Wide(x), over(Wide(k / 2), denominator))
    end
    return over(WIDE_INVERSE_ROOT_PI, denominator)
end

large_erfc(x::Float64) = x > 28 ? 0.0 : rounded_exp(negated(exact_product(x, x)), large_erfcx(x))

function erf(x::Float64)
    abs(x) < 0x1p-500 && return x * 2WIDE_INVERSE_ROOT_PI.high
    isnan(x) && return x
    return abs(x) < ERF_SERIES_LIMIT ? small_erf(x).high : copysign(1 - large_erfc(abs(x)), x)
end

function erfc(x::Float64)
    isnan(x) && return x
    abs(x) < ERF_SERIES_LIMIT && return minus(Wide(1), small_erf(x)).high
    return x > 0 ? large_erfc(x) : 2 - large_erfc(-x)
end

function erfcx(x::Float64)
    (isnan(x) || x > 1e100) && return WIDE_INVERSE_ROOT_PI.high / x
    x >= ERF_SERIES_LIMIT && return large_erfcx(x).high
    x < -27 && return Inf
    return rounded_exp(exact_product(x, x), x > -ERF_SERIES_LIMIT ? minus(Wide(1), small_erf(x)) : exact_sum(2.0, -large_erfc(-x)))
end

function erfi(x::Float64)
    abs(x) < 7 && return erf_series(x, exact_product(x, x)).high
    return abs(x) < 27 ? rounded_exp(exact_product(x, x), times(Wide(2dawson(x)), WIDE_INVERSE_ROOT_PI)) : x * Inf
end

# `exp(-x²)` times the integral of `exp(t²)` from 0 to `x`. Far out its asymptotic series serves.
function dawson(x::Float64)
    square = exact_product(x, x)
    abs(x) < 7 && return rounded_exp(negated(square), over(erf_series(x, square), scaled(WIDE_INVERSE_ROOT_PI, 2.0)))
    sum = 1.0
    for k in 40:-1:1
        sum = 1 + sum * (k - 0.5) / (x * x)
    end
    return sum / 2 / x
end
