# The submodules in which Julia keeps some of these names, and the layout of a float's bits.

uabs(x::Integer) = x isa BitSigned ? magnitude(x) : abs(x)
uinttype(::Type{T}) where {T<:IEEEFloat} = unsigned_of_width(bit_width(T))
inttype(::Type{T}) where {T<:IEEEFloat} = signed_of_width(bit_width(T))
exponent_bias(::Type{T}) where {T<:IEEEFloat} = exponent(floatmax(T))
exponent_max(::Type{T}) where {T<:IEEEFloat} = exponent(floatmax(T))
sign_mask(::Type{T}) where {T<:IEEEFloat} = raw_bits(-zero(T))
exponent_mask(::Type{T}) where {T<:IEEEFloat} = raw_bits(T(Inf))
significand_mask(::Type{T}) where {T<:IEEEFloat} = ~raw_bits(T(-Inf))

module Math

import Base: sin, cos, tan, sincos, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, sinpi, cospi, sinc
import Base: exp, exp2, exp10, expm1, log, log2, log10, log1p, sqrt, cbrt, hypot, frexp, ldexp, exponent, significand
import Base: clamp, modf, mod2pi, rem2pi, deg2rad, rad2deg, evalpoly, @evalpoly

macro horner(x, coefficients...)
    :(evalpoly($(esc(x)), $(esc(Expr(:tuple, coefficients...)))))
end

end

# `@fastmath` changes nothing here, so these are the usual operations.
module FastMath

import Base: @fastmath

export @fastmath

add_fast(items...) = +(items...)
sub_fast(items...) = -(items...)
mul_fast(items...) = *(items...)
div_fast(a, b) = a / b
max_fast(items...) = max(items...)
min_fast(items...) = min(items...)
sqrt_fast(x) = x < 0 ? oftype(float(x), NaN) : sqrt(x)

end

module Rounding

import Base: RoundingMode, RoundNearest, RoundNearestTiesAway, RoundNearestTiesUp, RoundToZero, RoundFromZero
import Base: RoundUp, RoundDown, rounding, setrounding

end
