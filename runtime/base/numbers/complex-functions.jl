# The elementary functions of complex numbers. The sign of a zero part picks the side of a branch cut.

export cis, cispi

times_i(z::Complex) = Complex(-z.im, z.re)
over_i(z::Complex) = Complex(z.im, -z.re)

cis(x::Real) = Complex(cos(x), sin(x))
cis(z::Complex) = exp(times_i(z))
cispi(x::Real) = Complex(cospi(x), sinpi(x))
cispi(z::Complex) = exp(-π * z.im) * cispi(z.re)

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
    isfinite(y) || return x == -Inf ? Complex(zero(x), zero(x)) : Complex(x == Inf ? x : y - y, y - y)
    return exp(x) * cis(y)
end

function expm1(z::Complex)
    x, y = reim(float(z))
    isfinite(z) && x < 1 || return exp(z) - 1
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
    base = T === Bool ? Complex{Int}(z) : z
    return n < 0 && !(T <: Integer) ? power_by_squaring(inv(base), -n) : power_by_squaring(base, n)
end

^(z::Complex, q::Rational) = z^oftype(float(z.re), q)
^(z::Complex, p::Real) = z^Complex(p)
^(x::Real, p::Complex) = Complex(x)^p
^(::Irrational{:ℯ}, p::Complex) = exp(p)

function ^(base::Complex, power::Complex)
    z, p = promote(float(base), float(power))
    isinteger(p) && abs(p.re) < 2147483647 && return z^Int(p.re)
    iszero(z) && return p.re > 0 ? zero(z) : Complex(oftype(z.re, NaN), oftype(z.re, NaN))
    if isreal(z) && isreal(p)
        size = abs(z.re)^p.re
        z.re > 0 && return Complex(size, flipsign(z.im, p.re))
        return size * Complex(cospi(p.re), flipsign(sinpi(p.re), z.im))
    end
    size, turn = abs(z), angle(z)
    phase = p.re * turn + p.im * log(size)
    return size^p.re * exp(-p.im * turn) * cis(isfinite(phase) ? phase : oftype(phase, NaN))
end

function sin(z::Complex)
    x, y = reim(float(z))
    isfinite(x) || return Complex(x - x, y == 0 || isinf(y) ? y : x - x)
    return Complex(x == 0 ? x : sin(x) * cosh(y), cos(x) * sinh(y))
end

function cos(z::Complex)
    x, y = reim(float(z))
    isfinite(x) || return Complex(isinf(y) ? abs(y) : x - x, y == 0 ? zero(y) : x - x)
    return Complex(cos(x) * cosh(y), x == 0 ? -flipsign(x, y) : -sin(x) * sinh(y))
end

function tanh(z::Complex)
    x, y = reim(float(z))
    isfinite(y) || return isinf(x) ? Complex(sign(x), zero(x)) : Complex(y - y, y - y)
    abs(x) > precision(x) && return Complex(sign(x), 4 * sin(y) * cos(y) * exp(-2 * abs(x)))
    slope, rise = tan(y), sinh(x)
    stretch = 1 + slope * slope
    return Complex(stretch * sqrt(1 + rise * rise) * rise, slope) / (1 + stretch * rise * rise)
end

sinh(z::Complex) = over_i(sin(times_i(float(z))))
cosh(z::Complex) = cos(times_i(float(z)))
tan(z::Complex) = over_i(tanh(times_i(float(z))))

# Kahan's forms, from the roots of `1 - z` and `1 + z`.
function asin(z::Complex)
    below, above = sqrt(1 - float(z)), sqrt(1 + float(z))
    return Complex(atan(float(z.re), real(below * above)), asinh(imag(conj(below) * above)))
end

function acos(z::Complex)
    below, above = sqrt(1 - float(z)), sqrt(1 + float(z))
    return Complex(2 * atan(below.re, above.re), asinh(imag(conj(above) * below)))
end

function acosh(z::Complex)
    below, above = sqrt(float(z) - 1), sqrt(float(z) + 1)
    return Complex(asinh(real(conj(below) * above)), 2 * atan(below.im, above.re))
end

function atanh(z::Complex)
    x, y = reim(float(z))
    signbit(x) && return -atanh(Complex(-x, -y))
    isinf(abs2(Complex(x, y))) && return Complex(real(inv(Complex(x, y))), copysign(oftype(x, π) / 2, y))
    return Complex(log1p(4 * x / ((1 - x)^2 + y^2)) / 4, atan(2 * y, (1 - x) * (1 + x) - y^2) / 2)
end

asinh(z::Complex) = over_i(asin(times_i(float(z))))
atan(z::Complex) = over_i(atanh(times_i(float(z))))
