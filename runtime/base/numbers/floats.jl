# Float16, Float32 and Float64: conversion, arithmetic and order.

export Inf, Inf16, Inf32, Inf64, NaN, NaN16, NaN32, NaN64, eps, floatmin, floatmax, maxintfloat, nextfloat, prevfloat

const Inf = float_div(1.0, 0.0)
const NaN = float_div(0.0, 0.0)
const Inf64 = Inf
const NaN64 = NaN
const Inf32 = float_convert(Float32, Inf)
const NaN32 = float_convert(Float32, NaN)
const Inf16 = float_convert(Float16, Inf)
const NaN16 = float_convert(Float16, NaN)

(::Type{T})(x::NativeInteger) where {T<:IEEEFloat} = int_to_float(T, x)
(::Type{T})(x::IEEEFloat) where {T<:IEEEFloat} = float_convert(T, x)
AbstractFloat(x::AbstractFloat) = x
AbstractFloat(x::Real) = Float64(x)
float(x::IEEEFloat) = x
float(x::BitInteger) = int_to_float(Float64, x)
widen(::Type{Float16}) = Float32
widen(::Type{Float32}) = Float64

# The upper limit is a power of two, and so exact.
is_within(::Type{T}, x::IEEEFloat) where {T<:BitInteger} =
    float_le(int_to_float(Float64, typemin(T)), x) && float_lt(x, float_add(int_to_float(Float64, typemax(T)), 1.0))
is_within(::Type{BigInt}, x::IEEEFloat) = isfinite(x)

function (::Type{T})(x::IEEEFloat) where {T<:ArithmeticInteger}
    float_eq(float_math(:trunc, x), x) && is_within(T, x) || throw_inexact(nameof(T), T, x)
    return float_to_int(T, x)
end

zero(::Type{T}) where {T<:IEEEFloat} = float_convert(T, 0.0)
one(::Type{T}) where {T<:IEEEFloat} = float_convert(T, 1.0)

-(x::IEEEFloat) = float_neg(x)
+(a::T, b::T) where {T<:IEEEFloat} = float_add(a, b)
-(a::T, b::T) where {T<:IEEEFloat} = float_sub(a, b)
*(a::T, b::T) where {T<:IEEEFloat} = float_mul(a, b)
/(a::T, b::T) where {T<:IEEEFloat} = float_div(a, b)

# Promotion would give the same, through more layers than such common calls deserve.
+(a::Float64, b::Int) = float_add(a, int_to_float(Float64, b))
-(a::Float64, b::Int) = float_sub(a, int_to_float(Float64, b))
*(a::Float64, b::Int) = float_mul(a, int_to_float(Float64, b))
/(a::Float64, b::Int) = float_div(a, int_to_float(Float64, b))
+(a::Int, b::Float64) = float_add(int_to_float(Float64, a), b)
-(a::Int, b::Float64) = float_sub(int_to_float(Float64, a), b)
*(a::Int, b::Float64) = float_mul(int_to_float(Float64, a), b)
/(a::Int, b::Float64) = float_div(int_to_float(Float64, a), b)

# `false` is a strong zero: it cancels even `Inf` and `NaN`.
*(a::Bool, b::IEEEFloat) = a ? b : copysign(zero(b), b)
*(a::IEEEFloat, b::Bool) = b * a
+(a::Bool, b::IEEEFloat) = a ? one(b) + b : b
+(a::IEEEFloat, b::Bool) = b + a

==(a::NativeReal, b::NativeReal) = float_eq(a, b)
<(a::NativeReal, b::NativeReal) = float_lt(a, b)
<=(a::NativeReal, b::NativeReal) = float_le(a, b)
min(a::T, b::T) where {T<:IEEEFloat} = float_math(:min, a, b)
max(a::T, b::T) where {T<:IEEEFloat} = float_math(:max, a, b)

isequal(a::NativeInteger, b::NativeInteger) = int_eq(a, b)

abs(x::IEEEFloat) = float_math(:abs, x)
sign(x::IEEEFloat) = float_math(:sign, x)
signbit(x::IEEEFloat) = float_lt(x, 0.0) || (int_not(float_lt(0.0, x)) && host_pure(:hasSignBit, Bool, x))
flipsign(x::IEEEFloat, y::Real) = signbit(y) ? negated(x) : x
copysign(x::IEEEFloat, y::Real) = signbit(x) === signbit(y) ? x : negated(x)
negated(x::T) where {T<:IEEEFloat} = isnan(x) ? host_pure(:signedNaN, T, int_not(signbit(x))) : float_neg(x)
isnan(x::IEEEFloat) = int_not(float_eq(x, x))
isinf(x::IEEEFloat) = float_eq(float_math(:abs, x), Inf)
isfinite(x::IEEEFloat) = float_lt(float_math(:abs, x), Inf)
isinteger(x::AbstractFloat) = x - trunc(x) == 0

typemin(::Type{T}) where {T<:IEEEFloat} = T(-Inf)
typemax(::Type{T}) where {T<:IEEEFloat} = T(Inf)
floatmin(::Type{Float64}) = 2.2250738585072014e-308
floatmin(::Type{Float32}) = Float32(1.1754943508222875e-38)
floatmin(::Type{Float16}) = Float16(6.103515625e-5)
floatmax(::Type{Float64}) = 1.7976931348623157e308
floatmax(::Type{Float32}) = Float32(3.4028234663852886e38)
floatmax(::Type{Float16}) = Float16(65504.0)
eps(::Type{Float64}) = 2.220446049250313e-16
eps(::Type{Float32}) = Float32(1.1920928955078125e-7)
eps(::Type{Float16}) = Float16(0.0009765625)
maxintfloat(::Type{T}) where {T<:IEEEFloat} = 2 / eps(T)
floatmin(x::AbstractFloat = 0.0) = floatmin(typeof(x))
floatmax(x::AbstractFloat = 0.0) = floatmax(typeof(x))
maxintfloat(::Type{T}, ::Type{S}) where {T,S<:Integer} = min(maxintfloat(T), T(typemax(S)))
maxintfloat(x::AbstractFloat = 0.0) = maxintfloat(typeof(x))
eps() = eps(Float64)

function eps(x::T) where {T<:IEEEFloat}
    isfinite(x) || return T(NaN)
    return ldexp(eps(T), exponent(max(abs(x), floatmin(T))))
end

function nextfloat(x::T) where {T<:IEEEFloat}
    isfinite(x) || return x == -Inf ? -floatmax(T) : x
    x >= 0 && return x + eps(x)
    # Just below a power of two, floats lie twice as close.
    return -(-x - eps(-x - eps(x)))
end
prevfloat(x::IEEEFloat) = -nextfloat(-x)
