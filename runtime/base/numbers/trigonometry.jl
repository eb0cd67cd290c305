# Angles in degrees and half turns, reciprocal functions, and polynomials.

export sinpi, cospi, tanpi, sincospi, sind, cosd, tand, sincosd, asind, acosd, atand, sinc, cosc
export sec, csc, cot, secd, cscd, cotd, sech, csch, coth, asec, acsc, acot, asecd, acscd, acotd, asech, acsch, acoth
export mod2pi, rem2pi, evalpoly, fourthroot, ∜

# The sine of `x` plus some quarter turns, in a unit of which `quarter` make a quarter turn.
# The whole quarters come off exactly, so that `sinpi(1)` and `cosd(90)` are zero.
function sine_in_units(x::AbstractFloat, quarter::Float64, more::Int)
    isinf(x) && throw_domain(x, "`x` cannot be infinite.")
    isnan(x) && return x
    within = rem(abs(x), 4 * quarter)
    whole = round(Int, within / quarter)
    rest = within - whole * quarter
    turns = whole + more
    size = small_sine(rest, quarter, isodd(turns))
    value = oftype(x, turns & 2 == 0 || size == 0 ? size : -size)
    return more == 0 ? flipsign(value, x) : value
end

function small_sine(x::AbstractFloat, quarter::Float64, cosine::Bool)
    angle = x * π / (2 * quarter)
    return cosine ? cos(angle) : sin(angle)
end

# The angle in radians takes two floats.
function small_sine(x::Float64, quarter::Float64, cosine::Bool)
    unit, unit_rest =
        quarter == 90 ? (0.017453292519943295, 2.9486522708701687e-19) : (Float64(π), 1.2246467991473532e-16)
    angle = x * unit
    rest = product_error(x, unit) + x * unit_rest
    return host_pure(:smallSine, Float64, angle, rest, cosine)
end

sinpi(x::Real) = sine_in_units(float(x), 0.5, 0)
cospi(x::Real) = sine_in_units(float(x), 0.5, 1)
sind(x::Real) = sine_in_units(float(x), 90.0, 0)
cosd(x::Real) = sine_in_units(float(x), 90.0, 1)
sinpi(x::Number) = sin(π * x)
cospi(x::Number) = cos(π * x)
sind(x::Number) = sin(deg2rad(x))
cosd(x::Number) = cos(deg2rad(x))
tanpi(x::Number) = sinpi(x) / cospi(x)
tand(x::Number) = sind(x) / cosd(x)
sincospi(x) = (sinpi(x), cospi(x))
sincosd(x) = (sind(x), cosd(x))
deg2rad(x::Number) = x * (π / 180)
rad2deg(x::Number) = x * (180 / π)

is_far_along_reals(x::Number) = isinf(real(x)) && isfinite(imag(x))

function sinc(given::Number)
    x = float(given)
    is_far_along_reals(x) && return zero(x)
    T = typeof(real(x))
    # Near zero the series is the more exact.
    abs(x) < (T === Float64 ? 0.001 : T === Float32 ? 0.05 : sqrt(eps(T)) / 4) || return sinpi(x) / (π * x)
    return evalpoly(x * x, (one(T), -T(π)^2 / 6, T(π)^4 / 120))
end

sinc(n::Integer) = n == 0 ? one(n) : zero(n)

function cosc(x::Number)
    is_far_along_reals(x) && return zero(float(x))
    abs(x) > 0.25 && return (cospi(x) - sinc(float(x))) / x
    # Near zero those two terms cancel, and the series does not.
    square = -(π * x)^2
    term = total = -(π * (π * x)) / 3
    for k in 1:precision(real(term))
        term *= square / (2k * (2k + 3))
        total + term == total && break
        total += term
    end
    return total
end

in_degrees(angle) = angle isa AbstractArray ? map(rad2deg, angle) : rad2deg(angle)
asind(x) = in_degrees(asin(x))
acosd(x) = in_degrees(acos(x))
atand(x) = in_degrees(atan(x))
atand(y, x) = rad2deg(atan(y, x))

sec(x::Number) = inv(cos(x))
csc(x::Number) = inv(sin(x))
cot(x::Number) = inv(tan(x))
secd(x::Number) = inv(cosd(x))
cscd(x::Number) = inv(sind(x))
cotd(x::Number) = inv(tand(x))
sech(x::Number) = inv(cosh(x))
csch(x::Number) = inv(sinh(x))
coth(x::Number) = inv(tanh(x))
asec(x::Number) = acos(inv(x))
acsc(x::Number) = asin(inv(x))
acot(x::Number) = atan(inv(x))
asecd(x) = in_degrees(asec(x))
acscd(x) = in_degrees(acsc(x))
acotd(x) = in_degrees(acot(x))
asech(x::Number) = acosh(inv(x))
acsch(x::Number) = asinh(inv(x))
acoth(x::Number) = atanh(inv(x))

fourthroot(x::Number) = sqrt(sqrt(x))
const ∜ = fourthroot

mod2pi(x::Real) = rem2pi(x, RoundDown)

# In fixed point, with as many bits of π as the size of `x` needs.
function rem2pi(x::Real, mode::RoundingMode)
    angle = float(x)
    isfinite(angle) || return oftype(angle, NaN)
    angle == 0 && return angle
    bits = abs(exponent(angle)) + 2 * precision(angle) + 64
    turn = host_pure(:fixedPi, BigInt, bits + 1)
    return oftype(angle, rounded(rem(fixed_point(exact_big(angle), bits), turn, mode), -bits))
end

function evalpoly(x, coefficients::Tuple)
    nfields(coefficients) === 1 && return coefficients[1]
    return muladd(x, evalpoly(x, tail(coefficients)), coefficients[1])
end

function evalpoly(x, coefficients::AbstractVector)
    result = last(coefficients)
    for i in lastindex(coefficients)-1:-1:firstindex(coefficients)
        result = muladd(x, result, coefficients[i])
    end
    return result
end

hypot(x::Number) = abs(float(x))

function hypot(x::Number, y::Number)
    a, b = promote(abs(x), abs(y))
    return a isa Real ? hypot(a, b) : hypot_of_sizes((a, b))
end

hypot(x::Number, y::Number, z::Number, rest::Number...) = hypot_of_sizes(tuple_map(float_size, promote(x, y, z, rest...)))
float_size(x::Number) = abs(x isa Integer ? float(x) : x)

# A number with a unit is divided by that, where what is left is real.
function hypot_of_sizes(sizes::Tuple)
    unit = oneunit(sizes[1])
    !(unit isa Real) && unit / unit isa Real && return hypot(tuple_map(size -> size / unit, sizes)...) * unit
    return scaled_hypot(tuple_map(float, sizes))
end

function scaled_hypot(sizes::Tuple)
    largest = tuple_fold((most, size) -> isinf(size) || (!isinf(most) && (isnan(size) || most < size)) ? size : most, sizes[1], sizes)
    return iszero(largest) || !isfinite(largest) ? largest : largest * sqrt(sum(size -> abs2(size / largest), sizes))
end
