# The elementary functions of complex numbers. The sign of a zero part picks the side of a branch cut.

export cis, cispi

times_i(z::Complex) = Complex(-z.im, z.re)
over_i(z::Complex) = Complex(z.im, -z.re)

cis(x::Real) = Complex(cos(x), sin(x))
cis(z::Complex) = exp(times_i(z))
cispi(x::Real) = Complex(cospi(x), sinpi(x))
cispi(z::Complex) = exp(-(π * z.im)) * cispi(z.re)

function sqrt(z::Complex)
    x, y = reim(float(z))
    x == 0 && y == 0 && return Complex(zero(x), y)
    isinf(y) && return Complex(abs(y), y)
    size = hypot(x, y)
    isfinite(x) && x isa Float64 && size > 1.0e307 && return 2 * sqrt(Complex(x / 4, y / 4))
    root = sqrt((abs(x) + size) / 2)
    other = abs(y) / root / 2
    return x < 0 ? Complex(other, copysign(root, y)) : Complex(root, copysign(other, y))
end

function exp(z::Complex)
    x, y = reim(float(z))
    y == 0 && return Complex(exp(x), y)
    isfinite(y) || return x == -Inf ? Complex(-zero(x), copysign(zero(x), y)) : Complex(x == Inf ? -x : y - y, y - y)
    return exp(x) * cis(y)
end

function expm1(z::Complex)
    x, y = reim(float(z))
    isfinite(z) && x < 1 || return exp(z) - one(x)
    return Complex(expm1(x) - 2 * exp(x) * sin(y / 2)^2, exp(x) * sin(y))
end

function log(z::Complex)
    x, y = reim(float(z))
    long, short = max(abs(x), abs(y)), min(abs(x), abs(y))
    # Near the unit circle, the logarithm of the rounded size would lose its digits.
    size = 0.7 < long < 1.25 ? log1p((long - 1) * (long + 1) + short * short) / 2 : log(hypot(x, y))
    return Complex(size, atan(y, x))
end

function log1p(z::Complex)
    x, y = reim(float(z))
    return abs(z) < 0.5 ? Complex(log1p(x * (2 + x) + y * y) / 2, atan(y, 1 + x)) : log(1 + z)
end

log2(z::Complex) = log(z) / log(oftype(float(z.re), 2))
log10(z::Complex) = log(z) / log(oftype(float(z.re), 10))
exp2(z::Complex) = exp2(z.re) * cis(z.im * log(oftype(float(z.re), 2)))
exp10(z::Complex) = exp10(z.re) * cis(z.im * log(oftype(float(z.re), 10)))

function ^(z::Complex{T}, n::Integer) where {T<:Real}
    base = T === Bool ? Complex{Int}(z) : T <: AbstractIrrational ? float(z) : z
    return n < 0 && !(T <: Integer) ? power_by_squaring(inv(base), -n) : power_by_squaring(base, n)
end

^(z::Complex{<:AbstractIrrational}, n::Bool) = n ? z : one(z)
^(z::Complex, q::Rational) = z^oftype(float(z.re), q)
^(z::Complex, p::Real) = z^Complex(p)

function ^(x::Real, p::Complex)
    power = Complex(x)^p
    # The zero takes the sign that a tiny imaginary part of `p` would give it.
    return x > 0 && isreal(p) && !isinteger(p) ? Complex(power.re, oftype(power.re, x < 1 ? -p.im : p.im)) : power
end

^(::Irrational{:ℯ}, p::Complex) = exp(p)

function ^(base::Complex, power::Complex)
    z, p = tuple_map(float, promote(base, power))
    isreal(p) && return real_power(z, p.re)
    if isreal(z)
        iszero(z) && return p.re > 0 ? z : Complex(oftype(z.re, NaN), oftype(z.re, NaN))
        size, turn = abs(z.re), z.re > 0 ? z.im : copysign(oftype(z.re, π), z.im)
        z.re > 0 && return from_polar(size^p.re, p.im * log(size))
    else
        size, turn = abs(z), angle(z)
    end
    return from_polar(size^p.re * exp(-p.im * turn), p.re * turn + p.im * log(size))
end

function real_power(z::Complex, p::Real)
    iszero(p) && return Complex(one(p), flipsign(copysign(zero(p), p), z.im))
    if isinteger(p) && abs(p) < typemax(Int32)
        isreal(z) || return z^Int(p)
        iszero(z) && p < 0 && return Complex(oftype(p, NaN), oftype(p, NaN))
        size = p < 0 ? power_by_squaring(inv(z.re), Int(-p)) : power_by_squaring(z.re, Int(p))
        # The zero takes the sign that a tiny imaginary part would have.
        return Complex(size, xor(p < 0, iseven(p) && signbit(z.re)) ? -z.im : z.im)
    end
    isreal(z) || return from_polar(abs(z)^p, p * angle(z))
    iszero(z) && return p > 0 ? z : Complex(oftype(p, NaN), oftype(p, NaN))
    z.re > 0 && return Complex(z.re^p, flipsign(z.im, p))
    size = abs(z.re)^p
    return isfinite(p) ? size * Complex(cospi(p), flipsign(sinpi(p), z.im)) : from_polar(size, p)
end

# A size of zero needs no angle.
from_polar(size::Real, turn::Real) =
    isfinite(turn) ? size * cis(turn) : iszero(size) ? zero(Complex{typeof(size)}) : Complex(turn - turn, turn - turn)

function sin(z::Complex)
    x, y = reim(float(z))
    isfinite(x) || return Complex(x - x, y == 0 || isinf(y) ? y : x - x)
    return Complex(x == 0 ? x : sin(x) * cosh(y), cos(x) * sinh(y))
end

function cos(z::Complex)
    x, y = reim(float(z))
    isfinite(x) || return Complex(isinf(y) ? abs(y) : x - x, y == 0 ? (isnan(x) ? zero(y) : -flipsign(y, x)) : x - x)
    return Complex(cos(x) * cosh(y), x == 0 ? (isnan(y) ? x : -flipsign(x, y)) : -sin(x) * sinh(y))
end

function tanh(z::Complex)
    x, y = reim(float(z))
    isnan(x) && y == 0 && return Complex(x, y)
    isinf(x) && !isfinite(y) && return Complex(sign(x), copysign(zero(x), y))
    abs(x) > precision(x) && return Complex(sign(x), 4 * sin(y) * cos(y) * exp(-2 * abs(x)))
    slope, rise = tan(y), sinh(x)
    stretch = 1 + slope * slope
    return Complex(stretch * sqrt(1 + rise * rise) * rise, slope) / (1 + stretch * rise * rise)
end

sinh(z::Complex) = over_i(sin(times_i(float(z))))
cosh(z::Complex) = cos(over_i(float(z)))
tan(z::Complex) = over_i(tanh(times_i(float(z))))

# Kahan's forms, from the roots of `1 - z` and `1 + z`. Where a part is not finite, the size is as infinite as it is.
function asin(z::Complex)
    x, y = reim(float(z))
    isfinite(z) || return Complex(x == 0 ? x : atan(x, abs(y)), copysign(abs(z), y))
    below, above = sqrt(1 - float(z)), sqrt(1 + float(z))
    return Complex(atan(x, real(below * above)), asinh(imag(conj(below) * above)))
end

function acos(z::Complex)
    x, y = reim(float(z))
    isfinite(z) || return Complex(x == 0 ? oftype(x, π) / 2 : atan(abs(y), x), isnan(y) ? abs(z) : -copysign(abs(z), y))
    below, above = sqrt(1 - float(z)), sqrt(1 + float(z))
    return Complex(2 * atan(below.re, above.re), asinh(imag(conj(above) * below)))
end

function acosh(z::Complex)
    isfinite(z) || return Complex(abs(z), angle(z))
    below, above = sqrt(float(z) - 1), sqrt(float(z) + 1)
    return Complex(asinh(real(conj(below) * above)), 2 * atan(below.im, above.re))
end

function atanh(z::Complex)
    x, y = reim(float(z))
    x == 0 && isnan(y) && return Complex(x, y)
    signbit(x) && return -atanh(Complex(copysign(x, 1), flipsign(y, -1)))
    is_far = isinf(z) || isinf(abs2(Complex(x, y)))
    is_far && return Complex(real(inv(Complex(x, y))), isnan(y) ? y : copysign(oftype(x, π) / 2, y))
    x == 1 && abs(y) < sqrt(eps(x)) && y != 0 && return Complex((log(oftype(x, 2)) - log(abs(y))) / 2, copysign(oftype(x, π) / 2 + abs(y) / 2, y) / 2)
    return Complex(log1p(4 * x / ((1 - x)^2 + y^2)) / 4, atan(2 * y, (1 - x) * (1 + x) - y^2) / 2)
end

asinh(z::Complex) = over_i(asin(times_i(float(z))))
atan(z::Complex) = over_i(atanh(times_i(float(z))))

# The real part is reduced exactly, and a factor that is zero stays so however large the other is.
scaled_by(factor::Real, size::Real) = iszero(factor) ? flipsign(oftype(size, factor), size) : factor * size
sinpi(z::Complex) = !isfinite(z) ? sin(π * z) : Complex(scaled_by(sinpi(z.re), cosh(π * z.im)), scaled_by(cospi(z.re), sinh(π * z.im)))
cospi(z::Complex) = !isfinite(z) ? cos(π * z) : Complex(scaled_by(cospi(z.re), cosh(π * z.im)), -scaled_by(sinpi(z.re), sinh(π * z.im)))
