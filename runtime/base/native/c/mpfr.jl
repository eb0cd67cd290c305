# The functions of MPFR that packages call. Each rounds its result to the precision of the number that it replaces.

const BigReal = Ptr{BigFloat}

function set_rounded!(f, result::BigReal, mode::RoundingMode)
    bits = precision(unsafe_load(result))
    unsafe_store!(result, BigFloat(setprecision(f, bits + Base.SPARE_BITS)::BigFloat, mode; precision = bits))
    return 0
end

c_mpfr_const_log2(result::BigReal, mode) = set_rounded!(() -> log(big(2.0)), result, mode)
c_mpfr_const_pi(result::BigReal, mode) = set_rounded!(() -> big(π), result, mode)
c_mpfr_const_euler(result::BigReal, mode) = set_rounded!(() -> big(MathConstants.γ), result, mode)
c_mpfr_const_catalan(result::BigReal, mode) = set_rounded!(() -> big(MathConstants.catalan), result, mode)

for (name, op) in (:add => +, :sub => -, :mul => *, :div => /)
    @eval $(Symbol("c_mpfr_", name))(result::BigReal, a::BigReal, b::BigReal, mode) = set_rounded!(() -> $op(unsafe_load(a), unsafe_load(b)), result, mode)
end

c_mpfr_neg(result::BigReal, a::BigReal, mode) = set_rounded!(() -> -unsafe_load(a), result, mode)
c_mpfr_set_z(result::BigReal, n::Ptr{BigInt}, mode) = set_rounded!(() -> BigFloat(unsafe_load(n)), result, mode)

with_more_bits(f, count::Real) = setprecision(f, precision(BigFloat) + ceil(Int, count))::BigFloat

# The sum of `term(k, previous)` from `k = 1` on, after `first`, until the terms fall and no longer count.
function big_series(term, first::BigFloat)
    previous, sum = first, first
    for k in Iterators.countfrom(1)
        next = term(k, previous)::BigFloat
        abs(next) <= abs(previous) && sum + next == sum && return sum
        previous, sum = next, sum + next
    end
end

# The lower incomplete gamma function, over `x^a exp(-x)`.
gamma_series(a::BigFloat, x::BigFloat) = big_series((k, term) -> term * x / (a + k), inv(a))

# For `x > 0`. Cut off far enough out, the integral differs from the whole by less than the precision shows.
function big_log_gamma(x::BigFloat)
    (x == 1 || x == 2) && return zero(x)
    isinteger(x) && x < 10000 && return log(BigFloat(factorial(BigInt(x) - 1)))
    return with_more_bits(2 * x.prec) do
        cut = ceil(x + sqrt(2x * precision(BigFloat))) + precision(BigFloat)
        x * log(cut) - cut + log(gamma_series(x, cut))
    end
end

function big_signed_log_gamma(x::BigFloat)
    isfinite(x) && !(x <= 0 && isinteger(x)) || return BigFloat(log_gamma(Float64(x))[1]), 1
    x > 0 && return big_log_gamma(x), 1
    return log(π / abs(sinpi(x))) - big_log_gamma(1 - x), sinpi(x) < 0 ? -1 : 1
end

function big_gamma(x::BigFloat)
    isfinite(x) && !(x <= 0 && isinteger(x)) || return BigFloat(gamma(Float64(x)))
    isinteger(x) && x < 10000 && return BigFloat(factorial(BigInt(x) - 1))
    logarithm, sign = big_signed_log_gamma(x)
    return sign * exp(logarithm)
end

function big_erf(x::BigFloat)
    (iszero(x) || isnan(x)) && return x
    x * x > precision(BigFloat) && return sign(x)
    return x * exp(-x * x) * gamma_series(big(0.5), x * x) / sqrt(big(π))
end

function big_erfc(x::BigFloat)
    x * x > precision(BigFloat) && x > 0 || return with_more_bits(() -> 1 - big_erf(x), x > 0 ? 1.5 * Float64(x)^2 : 0)
    return isinf(x) ? zero(x) : exp(-x * x) / (x * sqrt(big(π))) * big_series((k, term) -> term * (0.5 - k) / (x * x), one(x))
end

c_mpfr_gamma(result::BigReal, x::BigReal, mode) = set_rounded!(() -> big_gamma(unsafe_load(x)), result, mode)
c_mpfr_erf(result::BigReal, x::BigReal, mode) = set_rounded!(() -> big_erf(unsafe_load(x)), result, mode)
c_mpfr_erfc(result::BigReal, x::BigReal, mode) = set_rounded!(() -> big_erfc(unsafe_load(x)), result, mode)

function c_mpfr_lgamma(result::BigReal, sign::Ptr, x::BigReal, mode)
    set_rounded!(result, mode) do
        logarithm, found = big_signed_log_gamma(unsafe_load(x))
        unsafe_store!(sign, found)
        logarithm
    end
end

function c_mpfr_lngamma(result::BigReal, x::BigReal, mode)
    set_rounded!(result, mode) do
        logarithm, sign = big_signed_log_gamma(unsafe_load(x))
        sign < 0 ? BigFloat(NaN) : logarithm
    end
end

function c_mpfr_beta(result::BigReal, a::BigReal, b::BigReal, mode)
    x, y = unsafe_load(a), unsafe_load(b)
    return set_rounded!(() -> big_gamma(x) * big_gamma(y) / big_gamma(x + y), result, mode)
end
