# The distributions of R's mathematical library: `dNAME` is the density, `pNAME` a tail and `qNAME` the quantile.
#
# Each has a density's logarithm, in pairs of doubles since its terms cancel, and both of its tails, each found by itself
# so that a small one keeps its digits. A quantile is then a search by halving.

# Where the package Rmath leaves its generators.
const c_unif_rand_ptr = Ref(C_NULL)
const c_norm_rand_ptr = Ref(C_NULL)
const c_exp_rand_ptr = Ref(C_NULL)

const IMPOSSIBLE = Wide(-Inf)
const UNDEFINED = Wide(NaN)

wide_sum(terms::Wide...) = all(term -> isfinite(term.high), terms) ? foldl(plus, terms) : Wide(sum(Float64, terms))
log_power(base::Wide, power::Float64) = power == 0 ? Wide(0) : 0 < base.high < Inf ? times(wide_log(base), Wide(power)) : Wide(power * log(base.high))
log_factorial(n::Float64) = wide_log_gamma(exact_sum(n, 1.0))
log_choose(n::Float64, k::Float64) = minus(log_factorial(n), plus(log_factorial(k), log_factorial(n - k)))
log_beta(a::Float64, b::Float64) = minus(plus(wide_log_gamma(Wide(a)), wide_log_gamma(Wide(b))), wide_log_gamma(exact_sum(a, b)))
from_log(x::Wide) = isnan(x.high) ? NaN : rounded_exp(x)
is_count(k::Float64) = k >= 0 && isinteger(k)
complement(x::Float64) = exact_sum(1.0, -x)

# The density of Poisson's distribution, for any `k > -1`.
log_poisson(k::Float64, λ::Float64) = wide_sum(log_power(Wide(λ), k), Wide(-λ), negated(log_factorial(k)))

# `1 / (b(1) + a(2) / (b(2) + …))`, by Lentz's method.
function continued_fraction(a, b)
    away_from_zero(x) = abs(x) < 1e-300 ? 1e-300 : x
    value = upper = away_from_zero(b(1))
    lower = 0.0
    for k in Iterators.countfrom(2)
        upper, lower = away_from_zero(b(k) + a(k) / upper), inv(away_from_zero(b(k) + a(k) * lower))
        value *= upper * lower
        abs(upper * lower - 1) > 3e-16 || return inv(value)
    end
end

function incomplete_gamma(a::Float64, x::Float64)
    (x <= 0 || x == Inf || a == 0) && return x <= 0 ? (0.0, 1.0) : (1.0, 0.0)
    leading = from_log(log_poisson(a, x))
    if x < a + 1
        term, sum, k = 1.0, 1.0, 0
        while term > 1e-17 * sum
            term *= x / (a + (k += 1))
            sum += term
        end
        return leading * sum, 1 - leading * sum
    end
    upper = a * leading * continued_fraction(k -> (k - 1) * (a - k + 1), k -> x - a + 2k - 1)
    return 1 - upper, upper
end

# `y` is `1 - x`.
function incomplete_beta(a::Float64, b::Float64, x::Wide, y::Wide)
    (x.high <= 0 || y.high <= 0) && return x.high <= 0 ? (0.0, 1.0) : (1.0, 0.0)
    x.high * (b + 1) > y.high * (a + 1) && return reverse(incomplete_beta(b, a, y, x))
    function numerator(k)
        m = (k - 1) >> 1
        return x.high * (iseven(k) ? -(a + m) * (a + b + m) : m * (b - m)) / ((a + k - 2) * (a + k - 1))
    end
    lower = from_log(wide_sum(log_power(x, a), log_power(y, b), negated(log_beta(a, b)))) / a * continued_fraction(numerator, k -> 1.0)
    return lower, 1 - lower
end

# The shares of `x` and of `y` in their sum.
shares(x::Float64, y::Float64) = x > 1e290 ? (Wide(1), Wide(y / x)) : (over(Wide(x), exact_sum(x, y)), over(Wide(y), exact_sum(x, y)))

# The sum of `f(k)`, one or two numbers, with the weights of Poisson's distribution, from its mode outwards.
function poisson_mixture(f, λ::Float64)
    weighted(k) = from_log(log_poisson(k, λ)) .* f(k)
    total = weighted(floor(λ))
    for direction in (1, -1)
        k, previous = floor(λ) + direction, total
        while k >= 0
            term = weighted(k)
            total = total .+ term
            is_spent = all(term .<= previous) && all(term .<= 1e-18 .* total) && log_poisson(k, λ).high < -45
            (is_spent || any(isnan, total)) && break
            k, previous = k + direction, term
        end
    end
    return total
end

# The mean of `f(s)`, where `ν s²` has the chi-squared distribution: the trapezoidal rule in `log(s)`.
function chi_mixture(f, ν::Float64, sharpness::Float64)
    ν == Inf && return f(1.0)
    step = 0.4 / max(sqrt(2ν), sharpness, 4.0)
    weight(k) = exp(ν * (k * step - expm1(2k * step) / 2))
    total, weights = f(1.0), 1.0
    for direction in (1, -1)
        k = direction
        while weight(k) > 1e-20 * max(minimum(total), 1e-30)
            total, weights = total .+ weight(k) .* f(exp(k * step)), weights + weight(k)
            k += direction
        end
    end
    return total ./ weights
end

normal_below(z::Float64) = erfc(-z / sqrt(2.0)) / 2
normal_density(z::Float64) = exp(-z * z / 2 - WIDE_LOG_ROOT_2PI.high)

norm_density(x, μ, σ) = Wide(-((x - μ) / σ)^2 / 2 - WIDE_LOG_ROOT_2PI.high - log(σ))
norm_tails(x, μ, σ) = (normal_below((x - μ) / σ), normal_below((μ - x) / σ))

gamma_density(x, shape, scale) = 0 <= x < Inf ? wide_sum(log_poisson(shape - 1, x / scale), log_power(Wide(scale), -1.0)) : IMPOSSIBLE
gamma_tails(x, shape, scale) = incomplete_gamma(shape, x / scale)
exp_density(x, scale) = gamma_density(x, 1.0, scale)
exp_tails(x, scale) = x <= 0 ? (0.0, 1.0) : (-expm1(-x / scale), exp(-x / scale))
chisq_density(x, ν) = gamma_density(x, ν / 2, 2.0)
chisq_tails(x, ν) = incomplete_gamma(ν / 2, x / 2)

log_beta_density(x::Wide, y::Wide, a, b) = wide_sum(log_power(x, a - 1), log_power(y, b - 1), negated(log_beta(a, b)))
beta_density(x, a, b) = 0 <= x <= 1 ? log_beta_density(Wide(x), complement(x), a, b) : IMPOSSIBLE
beta_tails(x, a, b) = incomplete_beta(a, b, Wide(x), isfinite(x) ? complement(x) : Wide(-x))

t_density(x, ν) = ν == Inf ? norm_density(x, 0.0, 1.0) : wide_sum(Wide(-(ν + 1) / 2 * log1p(x * x / ν) - log(ν) / 2), negated(log_beta(ν / 2, 0.5)))

function t_tails(x, ν)
    ν == Inf && return norm_tails(x, 0.0, 1.0)
    inner, outer = incomplete_beta(0.5, ν / 2, shares(x * x, ν)...)
    return x < 0 ? (outer / 2, 0.5 + inner / 2) : (0.5 + inner / 2, outer / 2)
end

f_density(x, m, n) = nf_density(x, m, n, 0.0)
f_tails(x, m, n) = nf_tails(x, m, n, 0.0)

pois_density(k, λ) = is_count(k) ? log_poisson(k, λ) : IMPOSSIBLE
pois_tails(k, λ) = k < 0 ? (0.0, 1.0) : k == Inf ? (1.0, 0.0) : reverse(incomplete_gamma(floor(k) + 1, λ))

binom_density(k, n, p) = is_count(k) && k <= n ? wide_sum(log_choose(n, k), log_power(Wide(p), k), log_power(complement(p), n - k)) : IMPOSSIBLE
binom_tails(k, n, p) = k < 0 ? (0.0, 1.0) : k >= n ? (1.0, 0.0) : reverse(beta_tails(p, floor(k) + 1, n - floor(k)))

nbinom_density(k, r, p) = is_count(k) ? wide_sum(log_choose(k + r - 1, k), log_power(Wide(p), r), log_power(complement(p), k)) : IMPOSSIBLE
nbinom_tails(k, r, p) = k < 0 ? (0.0, 1.0) : k == Inf ? (1.0, 0.0) : beta_tails(p, r, floor(k) + 1)

function hyper_density(k, good, bad, drawn)
    is_count(k) && drawn - bad <= k <= min(good, drawn) || return IMPOSSIBLE
    return minus(plus(log_choose(good, k), log_choose(bad, drawn - k)), log_choose(good + bad, drawn))
end

function hyper_tails(x, good, bad, drawn)
    k = floor(x)
    k < max(0, drawn - bad) && return (0.0, 1.0)
    k >= min(good, drawn) && return (1.0, 0.0)
    # The shorter tail is summed, from its largest term.
    k * (good + bad) > drawn * good && return reverse(hyper_lower_tails(drawn - k - 1, bad, good, drawn))
    return hyper_lower_tails(k, good, bad, drawn)
end

function hyper_lower_tails(k, good, bad, drawn)
    term = sum = from_log(hyper_density(k, good, bad, drawn))
    while term > 1e-18 * sum
        term *= k * (bad - drawn + k) / ((drawn + 1 - k) * (good + 1 - k))
        sum, k = sum + term, k - 1
    end
    return sum, 1 - sum
end

mixed_density(f, λ) = λ == 0 ? f(0.0) : (density = poisson_mixture(k -> from_log(f(k)), λ / 2); log_power(Wide(density), 1.0))
mixed_tails(f, λ) = λ == 0 ? f(0.0) : poisson_mixture(f, λ / 2)

nchisq_density(x, ν, λ) = mixed_density(k -> chisq_density(x, ν + 2k), λ)
nchisq_tails(x, ν, λ) = mixed_tails(k -> chisq_tails(x, ν + 2k), λ)
nbeta_density(x, a, b, λ) = mixed_density(k -> beta_density(x, a + k, b), λ)
nbeta_tails(x, a, b, λ) = mixed_tails(k -> beta_tails(x, a + k, b), λ)

function nf_density(x, m, n, λ)
    0 <= x < Inf || return IMPOSSIBLE
    share, rest = shares(m * x, n)
    return wide_sum(mixed_density(k -> log_beta_density(share, rest, m / 2 + k, n / 2), λ), log_power(rest, 2.0), log_power(Wide(m / n), 1.0))
end

nf_tails(x, m, n, λ) = x <= 0 ? (0.0, 1.0) : mixed_tails(k -> incomplete_beta(m / 2 + k, n / 2, shares(m * x, n)...), λ)

nt_density(x, ν, δ) = isinf(x) ? IMPOSSIBLE : log_power(Wide(chi_mixture(s -> s * normal_density(x * s - δ), ν, abs(δ))), 1.0)
nt_tails(x, ν, δ) = isinf(x) ? norm_tails(x, 0.0, 1.0) : chi_mixture(s -> norm_tails(x * s, δ, 1.0), ν, abs(δ))

# The chance that the range of `count` normal numbers is below `width`, and above it.
function normal_range_tails(width::Float64, count::Float64)
    width > 75 && return (1.0, 0.0)
    step, below, above = 0.2, 0.0, 0.0
    for z in -8.0:step:8.0+width/2
        largest = normal_below(z)
        weight = step * count * normal_density(z) * largest^(count - 1)
        log_within = (count - 1) * log1p(-min(normal_below(z - width) / largest, 1.0))
        below, above = below + weight * exp(log_within), above - weight * expm1(log_within)
    end
    return below, above
end

function tukey_tails(x, ranges, count, ν)
    x <= 0 && return (0.0, 1.0)
    return chi_mixture(ν, 0.0) do s
        below, above = normal_range_tails(x * s, count)
        (below^ranges, -expm1(ranges * log1p(-min(above, 1.0))))
    end
end

function tail_probability((lower, upper)::Tuple{Float64,Float64}, is_lower::Bool, is_log::Bool)
    wanted, other = is_lower ? (lower, upper) : (upper, lower)
    return !is_log ? wanted : wanted < 0.5 ? log(wanted) : log1p(-other)
end

# Doubles in their order, as integers.
ordinal(x::Float64) = flipsign(reinterpret(Int, abs(x)), x)
from_ordinal(n::Int) = flipsign(reinterpret(Float64, abs(n)), n)

# The least `x` from `low` to `high` at which the distribution reaches `p`.
function search_quantile(tails, p::Float64, is_lower::Bool, is_log::Bool, low::Float64, high::Float64, is_discrete::Bool)
    (is_log ? p <= 0 : 0 <= p <= 1) || return NaN
    given, other = is_log ? (exp(p), -expm1(p)) : (p, 1 - p)
    given == 0 && is_log && p > -Inf && Core.throw_unsupported("a quantile of R's library at a probability below 1e-308")
    lower, upper = is_lower ? (given, other) : (other, given)
    (lower == 0 || upper == 0) && return lower == 0 ? low : high
    # A probability that came from the same distribution must give its own point back.
    slack = is_discrete ? 64eps() : 0.0
    reaches(x) = lower <= upper ? tails(x)[1] >= lower * (1 - slack) : tails(x)[2] <= upper * (1 + slack) + (is_lower && is_discrete && !is_log) * eps() / 2
    below, above = is_discrete ? (low - 1, low) : (max(low, -1.0), min(high, 1.0))
    while above < high && !reaches(above)
        below, above = above, min(high, 2above + 1)
    end
    while !is_discrete && below > low && reaches(below)
        below, above = max(low, 2below), below
    end
    while true
        middle = is_discrete ? floor((below + above) / 2) : from_ordinal((ordinal(below) >> 1) + (ordinal(above) + 1) >> 1)
        below < middle < above || return above
        reaches(middle) ? (above = middle) : (below = middle)
    end
end

# Each with its parameters, what those must meet, and its least and its greatest value.
for (name, parameters, valid, low, high) in (
    (:norm, (:μ, :σ), :(σ > 0), -Inf, Inf),
    (:gamma, (:shape, :scale), :(shape > 0 && scale > 0), 0.0, Inf),
    (:exp, (:scale,), :(scale > 0), 0.0, Inf),
    (:chisq, (:ν,), :(ν > 0), 0.0, Inf),
    (:beta, (:a, :b), :(a > 0 && b > 0), 0.0, 1.0),
    (:t, (:ν,), :(ν > 0), -Inf, Inf),
    (:f, (:m, :n), :(m > 0 && n > 0), 0.0, Inf),
    (:pois, (:λ,), :(λ >= 0), 0.0, :(λ == 0 ? 0.0 : Inf)),
    (:binom, (:n, :p), :(is_count(n) && 0 <= p <= 1), 0.0, :(p == 0 ? 0.0 : n)),
    (:nbinom, (:r, :p), :(r > 0 && 0 < p <= 1), 0.0, :(p == 1 ? 0.0 : Inf)),
    (:hyper, (:good, :bad, :drawn), :(good >= 0 && bad >= 0 && 0 <= drawn <= good + bad), :(max(0.0, drawn - bad)), :(min(good, drawn))),
    (:nchisq, (:ν, :λ), :(ν > 0 && λ >= 0), 0.0, Inf),
    (:nbeta, (:a, :b, :λ), :(a > 0 && b > 0 && λ >= 0), 0.0, 1.0),
    (:nf, (:m, :n, :λ), :(m > 0 && n > 0 && λ >= 0), 0.0, Inf),
    (:nt, (:ν, :δ), :(ν > 0), -Inf, Inf),
    (:tukey, (:ranges, :count, :ν), :(ranges >= 1 && count >= 2 && ν >= 2), 0.0, Inf),
)
    density, tails = Symbol(name, "_density"), Symbol(name, "_tails")
    is_discrete = name in (:pois, :binom, :nbinom, :hyper)
    is_valid = :(!any(isnan, (x, $(parameters...))) && $valid)
    # R's own names for the normal distribution have the number of its arguments in them.
    named(letter, count) = Symbol("c_", letter, name, name === :norm ? count : "")
    name === :tukey || @eval function $(named("d", 4))(x::Float64, $(parameters...), is_log::Integer)
        $is_valid || return NaN
        logarithm = $density(x, $(parameters...))
        return is_log != 0 ? logarithm.high : from_log(logarithm)
    end
    @eval function $(named("p", 5))(x::Float64, $(parameters...), is_lower::Integer, is_log::Integer)
        $is_valid || return NaN
        result = tail_probability($tails(x, $(parameters...)), is_lower != 0, is_log != 0)
        result == -Inf && $low < x < $high && Core.throw_unsupported("the logarithm of a probability of R's library below 1e-308")
        return result
    end
    @eval function $(named("q", 5))(x::Float64, $(parameters...), is_lower::Integer, is_log::Integer)
        $is_valid || return NaN
        return search_quantile(at -> $tails(at, $(parameters...)), x, is_lower != 0, is_log != 0, $low, $high, $is_discrete)
    end
end
