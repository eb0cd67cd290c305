# Complex numbers: conversion and arithmetic.

export Complex, ComplexF64, ComplexF32, ComplexF16, im, complex, reim, angle

struct Complex{T<:Real} <: Number
    re::T
    im::T
end

const ComplexF64 = Complex{Float64}
const ComplexF32 = Complex{Float32}
const ComplexF16 = Complex{Float16}
const im = new(Complex{Bool}, false, true)

Complex(re::Real, im::Real) = Complex(promote(re, im)...)
Complex(re::Real) = Complex(re, zero(re))
Complex(z::Complex) = z
Complex{T}(re::Real) where {T<:Real} = Complex{T}(re, 0)
Complex{T}(z::Complex) where {T<:Real} = Complex{T}(z.re, z.im)
(::Type{T})(z::Complex) where {T<:Real} = isreal(z) ? T(z.re)::T : throw_inexact(nameof(T), T, z)

complex(z::Complex) = z
complex(re::Real) = Complex(re)
complex(re::Real, im::Real) = Complex(re, im)
complex(::Type{T}) where {T<:Real} = Complex{T}
complex(::Type{Complex{T}}) where {T<:Real} = Complex{T}

promote_rule(::Type{Complex{T}}, ::Type{S}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
promote_rule(::Type{Complex{T}}, ::Type{Complex{S}}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
widen(::Type{Complex{T}}) where {T<:Real} = Complex{widen(T)}
real(::Type{Complex{T}}) where {T<:Real} = T
big(::Type{Complex{T}}) where {T<:Real} = Complex{big(T)}
big(z::Complex) = Complex(big(z.re), big(z.im))
float(z::Complex) = Complex(float(z.re), float(z.im))
float(::Type{Complex{T}}) where {T<:Real} = Complex{float(T)}

real(z::Complex) = z.re
imag(z::Complex) = z.im
reim(z) = (real(z), imag(z))
conj(z::Complex) = Complex(z.re, -z.im)
abs2(z::Complex) = z.re * z.re + z.im * z.im
abs(z::Complex) = hypot(z.re, z.im)
angle(z::Number) = atan(imag(z), real(z))
flipsign(z::Complex, y::Real) = signbit(y) ? -z : z
bswap(z::Complex) = Complex(bswap(z.re), bswap(z.im))

isreal(z::Complex) = iszero(z.im)
isinteger(z::Complex) = isreal(z) && isinteger(z.re)
iseven(z::Complex) = isreal(z) && iseven(z.re)
isodd(z::Complex) = isreal(z) && isodd(z.re)
ispow2(z::Complex) = isreal(z) && ispow2(z.re)
isfinite(z::Complex) = isfinite(z.re) && isfinite(z.im)
isnan(z::Complex) = isnan(z.re) || isnan(z.im)
isinf(z::Complex) = isinf(z.re) || isinf(z.im)
default_tolerance(z::Complex) = default_tolerance(z.re)

==(a::Complex, b::Complex) = a.re == b.re && a.im == b.im
==(z::Complex, x::Real) = isreal(z) && z.re == x
==(x::Real, z::Complex) = z == x
isequal(a::Complex, b::Complex) = isequal(a.re, b.re) && isequal(a.im, b.im)
isequal(z::Complex, x::Real) = isequal(z.re, x) && isequal(z.im, zero(x))
isequal(x::Real, z::Complex) = isequal(z, x)
hash(z::Complex, h::UInt) = isequal(z.im, 0) ? hash(z.re, h) : hash((z.re, z.im), h)

+(z::Complex) = Complex(+z.re, +z.im)
-(z::Complex) = Complex(-z.re, -z.im)
+(a::Complex, b::Complex) = Complex(a.re + b.re, a.im + b.im)
-(a::Complex, b::Complex) = Complex(a.re - b.re, a.im - b.im)
*(a::Complex, b::Complex) = Complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)
+(x::Real, z::Complex) = Complex(x + z.re, z.im)
+(z::Complex, x::Real) = Complex(z.re + x, z.im)
-(z::Complex, x::Real) = Complex(z.re - x, z.im)
-(x::Real, z::Complex) = (re = x - z.re; Complex(re, -oftype(re, z.im)))
*(x::Real, z::Complex) = Complex(x * z.re, x * z.im)
*(z::Complex, x::Real) = Complex(z.re * x, z.im * x)
/(z::Complex, x::Real) = Complex(z.re / x, z.im / x)
/(x::Real, z::Complex) = x * inv(convert(promote_typeof(x, z), z))
/(a::Complex, b::Complex) = complex_quotient(promote(a, b)...)

//(z::Complex, x::Real) = Complex(z.re // x, z.im // x)
//(x::Number, z::Complex) = (x * conj(z)) // abs2(z)
numerator(z::Complex{<:Fraction}) = (below = denominator(z); Complex(scaled_numerator(z.re, below), scaled_numerator(z.im, below)))
denominator(z::Complex{<:Fraction}) = lcm(denominator(z.re), denominator(z.im))
scaled_numerator(q::Fraction, below::Integer) = checked_mul(numerator(q), div(below, denominator(q)))

literal_pow(::typeof(^), z::Complex{<:HardwareNumber}, ::Val{2}) = z * z
literal_pow(::typeof(^), z::Complex{<:HardwareNumber}, ::Val{3}) = z * z * z

# Smith's method: dividing through by the larger part of the divisor keeps its square from overflowing.
function complex_quotient(a::Complex{T}, b::Complex{T}) where {T<:Real}
    T <: Union{Float16,Float32} && return Complex{T}(ComplexF64(a) / ComplexF64(b))
    T <: Rational && return a // b
    T <: Integer && return complex_quotient(float(a), float(b))
    isinf(b) && isfinite(a) && return Complex(zero(T) * sign(a.re) * sign(b.re), -zero(T) * sign(a.im) * sign(b.im))
    T === Float64 && return scaled_quotient(a, b)
    if abs(b.im) <= abs(b.re)
        ratio = b.im / b.re
        return Complex(a.re + a.im * ratio, a.im - a.re * ratio) / (b.re + b.im * ratio)
    end
    ratio = b.re / b.im
    return Complex(a.im + a.re * ratio, -(a.re - a.im * ratio)) / (b.im + b.re * ratio)
end

# Baudin and Smith's refinement (2012) scales both numbers away from the ends of the range, and minds underflow.
function scaled_quotient(above::ComplexF64, below::ComplexF64)
    top_scale, bottom_scale = safe_scale(above), safe_scale(below)
    a, b = above * top_scale, below * bottom_scale
    is_steep = !(abs(b.im) <= abs(b.re))
    p, q, large, small = is_steep ? (a.im, a.re, b.im, b.re) : (a.re, a.im, b.re, b.im)
    re, im = quotient_part(p, q, large, small), quotient_part(q, -p, large, small)
    return Complex(re, is_steep ? -im : im) * (bottom_scale / top_scale)
end

safe_scale(z::ComplexF64) = (size = max(abs(z.re), abs(z.im)); size >= 0x1p1023 ? 0.5 : size <= 0x1p-969 ? 0x1p105 : 1.0)

function quotient_part(p::Float64, q::Float64, large::Float64, small::Float64)
    ratio = small / large
    reciprocal = inv(large + small * ratio)
    ratio == 0 && return (p + small * (q / large)) * reciprocal
    return q * ratio == 0 ? p * reciprocal + (q * reciprocal) * ratio : (p + q * ratio) * reciprocal
end

function inv(z::Complex{T}) where {T<:Real}
    T <: Integer && return inv(float(z))
    isinf(z) && return Complex(copysign(zero(T), z.re), flipsign(-zero(T), z.im))
    return T <: IEEEFloat ? complex_quotient(Complex(one(T), -zero(T)), z) : conj(z) / abs2(z)
end

function round(z::Complex, re_mode::RoundingMode = RoundNearest, im_mode::RoundingMode = re_mode; options...)
    return Complex(round(z.re, re_mode; options...), round(z.im, im_mode; options...))
end

rationalize(::Type{T}, z::Complex; options...) where {T<:Integer} =
    Complex(rationalize(T, z.re; options...), rationalize(T, z.im; options...))
rationalize(z::Complex; options...) = rationalize(Int, z; options...)
