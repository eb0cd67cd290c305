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

literal_pow(::typeof(^), z::Complex{<:HardwareNumber}, ::Val{2}) = z * z
literal_pow(::typeof(^), z::Complex{<:HardwareNumber}, ::Val{3}) = z * z * z

# Smith's method: dividing through by the larger part of the divisor keeps its square from overflowing.
function complex_quotient(a::Complex{T}, b::Complex{T}) where {T<:Real}
    T <: Union{Float16,Float32} && return Complex{T}(ComplexF64(a) / ComplexF64(b))
    T <: Rational && return a // b
    T <: Integer && return complex_quotient(float(a), float(b))
    isinf(b) && isfinite(a) && return Complex(zero(T) * sign(a.re) * sign(b.re), -zero(T) * sign(a.im) * sign(b.im))
    if T === Float64 && max(abs(a.re), abs(a.im), abs(b.re), abs(b.im)) > 8.0e307 && isfinite(a) && isfinite(b)
        return complex_quotient(a / 4, b / 4)
    end
    if abs(b.im) <= abs(b.re)
        ratio = b.im / b.re
        return over_size(a.re + a.im * ratio, a.im - a.re * ratio, b.re + b.im * ratio)
    end
    ratio = b.re / b.im
    return over_size(a.im + a.re * ratio, -(a.re - a.im * ratio), b.im + b.re * ratio)
end

over_size(re, im, size) =
    size isa Float64 && abs(size) > 1.0e-300 ? Complex(re, im) * inv(size) : Complex(re, im) / size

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
