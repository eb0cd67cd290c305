# What any number gets from a few methods of its own.

export -, /, ~, zero, one, oneunit, iszero, isone, inv, abs, abs2, sign, signbit, copysign, flipsign, clamp, muladd
export real, imag, conj, adjoint, transpose, isreal, isinteger, isfinite, isinf, isnan, float, widen, isapprox, ≈, ≉

convert(::Type{T}, x::Number) where {T<:Number} = x isa T ? x : T(x)::T
Number(x::Number) = x
Real(x::Real) = x

+(x::Number) = x
*(x::Number) = x
+(a::Number, b::Number) = promoted_wrapping(+, a, b)
-(a::Number, b::Number) = promoted_wrapping(-, a, b)
*(a::Number, b::Number) = promoted_wrapping(*, a, b)
/(a::Number, b::Number) = promoted(/, a, b)
/(a::T, b::T) where {T<:Integer} = float(a) / float(b)
(&)(a::Integer, b::Integer) = promoted_wrapping(&, a, b)
(|)(a::Integer, b::Integer) = promoted_wrapping(|, a, b)
xor(a::Integer, b::Integer) = promoted_wrapping(xor, a, b)
muladd(a, b, c) = a * b + c

# A number type's own method is reached by promotion. Those of Base only multiply and add, and so lose nothing by mixing.
function muladd(a::Number, b::Number, c::Number)
    typeof(a) === typeof(b) === typeof(c) || (a, b, c) isa NTuple{3,Union{NativeReal,Complex}} || return muladd(promote(a, b, c)...)
    return a * b + c
end

==(a::Number, b::Number) = typeof(a) === typeof(b) ? a === b : promoted(==, a, b)
<(a::Real, b::Real) = promoted(<, a, b)
<=(a::Real, b::Real) = typeof(a) === typeof(b) ? (a < b) | (a == b) : promoted(<=, a, b)

# The total order, in which -0.0 comes before 0.0, and NaN last.
function isless(a::Real, b::Real)
    a isa AbstractFloat || b isa AbstractFloat || return a < b
    return a < b || (a == b ? signbit(a) && !signbit(b) : isnan(b) && !isnan(a))
end

function isequal(a::Real, b::Real)
    a isa AbstractFloat || b isa AbstractFloat || return a == b
    return a == b ? signbit(a) == signbit(b) : isnan(a) && isnan(b)
end

min(a::Real, b::Real) = typeof(a) === typeof(b) ? (b < a ? b : a) : promoted(min, a, b)
max(a::Real, b::Real) = typeof(a) === typeof(b) ? (b < a ? a : b) : promoted(max, a, b)
minmax(a::Real, b::Real) = (min(a, b), max(a, b))

function clamp(x, low, high)
    T = promote_typeof(x, low, high)
    return x > high ? convert(T, high) : x < low ? convert(T, low) : convert(T, x)
end

zero(::Type{T}) where {T<:Number} = convert(T, 0)
one(::Type{T}) where {T<:Number} = convert(T, 1)
zero(x::Number) = zero(typeof(x))
one(x::Number) = one(typeof(x))
oneunit(::Type{T}) where {T} = T(one(T))
oneunit(x) = oftype(x, one(x))
iszero(x) = x == zero(x)
isone(x) = x == one(x)
inv(x::Number) = one(x) / x

signbit(x::Real) = x < 0
abs(x::Real) = signbit(x) ? -x : x
abs2(x::Real) = x * x
abs2(x::Number) = abs(x)^2
sign(x::Number) = iszero(x) ? x / abs(oneunit(x)) : x / abs(x)
sign(x::Real) = x < zero(x) ? oftype(one(x), -1) : x > zero(x) ? one(x) : x
flipsign(x::Real, y::Real) = signbit(y) ? -x : +x
copysign(x::Real, y::Real) = signbit(x) == signbit(y) ? +x : -x

real(x::Real) = x
real(::Type{T}) where {T<:Real} = T
imag(x::Real) = zero(x)
conj(x::Real) = x
adjoint(x::Number) = conj(x)
transpose(x::Number) = x

isreal(::Real) = true
isinteger(::Integer) = true
isnan(x::Number) = x != x
isfinite(x::Number) = iszero(x - x)
isinf(x::Number) = !isnan(x) && !isfinite(x)

float(x) = AbstractFloat(x)
float(::Type{T}) where {T<:Number} = typeof(float(zero(T)))
real(::Type{T}) where {T<:Number} = typeof(real(zero(T)))
big(::Type{T}) where {T<:Number} = typeof(big(zero(T)))
widen(x::Number) = convert(widen(typeof(x)), x)

default_tolerance(x::AbstractFloat) = sqrt(eps(typeof(x)))
default_tolerance(x::Number) = 0

function isapprox(a::Number, b::Number; atol::Real = 0, rtol = nothing, nans::Bool = false, norm = abs)
    a == b && return true
    isfinite(a) && isfinite(b) || return nans && isnan(a) && isnan(b)
    relative = rtol !== nothing ? rtol : atol > 0 ? 0 : max(default_tolerance(a), default_tolerance(b))
    # The gap between two integers, and the size of the lowest, may be beyond their type.
    gap = a isa BitInteger && b isa BitInteger ? Float64(abs(BigInt(a) - BigInt(b))) : a - b
    return norm(gap) <= max(atol, relative * max(norm(a isa BitSigned ? float(a) : a), norm(b isa BitSigned ? float(b) : b)))
end
isapprox(b; options...) = a -> isapprox(a, b; options...)
rtoldefault(::Type{T}) where {T<:Number} = default_tolerance(zero(T))
const ≈ = isapprox
≉(a, b; options...) = !isapprox(a, b; options...)
