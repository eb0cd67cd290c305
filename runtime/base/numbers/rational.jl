# Exact fractions, always in lowest terms with a denominator that is not negative.

export Rational, //, numerator, denominator, rationalize

struct Rational{T<:Integer} <: Real
    num::T
    den::T
    function Rational{T}(num::Integer, den::Integer) where {T<:Integer}
        num == 0 && den == 0 && throw_zero_ratio(T)
        promote_typeof(num, den) === T && (num isa Unsigned) == (den isa Unsigned) || return mixed_ratio(T, num, den)
        top, bottom = cancel(promote(num, den)...)
        return bottom < 0 ? new{T}(checked_neg(top), checked_neg(bottom)) : new{T}(top, bottom)
    end
end

@noinline throw_zero_ratio(T) = throw_argument(string("invalid rational: zero(", T, ")//zero(", T, ")"))

# The parts may fit `T` only once they are cancelled, and their signs settled. An abstract `T` takes their common type.
function mixed_ratio(::Type{T}, num::Integer, den::Integer) where {T}
    common = promote_typeof(num, den)
    S = isconcretetype(T) ? T : T === Unsigned ? unsigned(common) : common
    top, bottom = (num, den) isa NTuple{2,Union{Bool,BitInteger}} ? cancel(big(num), big(den)) : cancel(promote(num, den)...)
    bottom < 0 && ((top, bottom) = (-top, -bottom))
    return new(Rational{T}, convert(S, top), convert(S, bottom))
end

# From parts that are in lowest terms already.
unsafe_rational(::Type{T}, num, den) where {T} = new(Rational{T}, coerce(T, num), coerce(T, den))
unsafe_rational(num::Integer, den::Integer) = unsafe_rational(promote_typeof(num, den), num, den)

function cancel(a::Integer, b::Integer)
    # The size of the lowest integer is beyond its type.
    (is_lowest(a) && (b == 0 || b == a) || a == 0 && is_lowest(b)) && return promote(sign(a), sign(b))
    divisor = gcd(a, b)
    return (div(a, divisor), div(b, divisor))
end

divgcd(a::Integer, b::Integer) = cancel(a, b)

Rational(num::Integer, den::Integer) = Rational{promote_typeof(num, den)}(num, den)
Rational(n::Integer) = unsafe_rational(n, one(n))
Rational(q::Rational) = q
Rational(x::IEEEFloat) = Rational{Int}(x)
Rational{T}(n::Integer) where {T<:Integer} = unsafe_rational(T, n, one(n))
Rational{T}(q::Rational) where {T<:Integer} = unsafe_rational(T, q.num, q.den)

function Rational{T}(x::AbstractFloat) where {T<:Integer}
    q = T === BigInt && isfinite(x) ? exact_ratio(x) : rationalize(T, x; tol = 0)
    return oftype(x, q) == x ? q : throw_inexact(:Rational, Rational{T}, x)
end

function exact_ratio(x::AbstractFloat)
    mantissa, scale = binary_parts(x)
    return Rational{BigInt}(big(mantissa) << max(scale, 0), big(1) << max(-scale, 0))
end

(::Type{T})(q::Rational) where {T<:ArithmeticInteger} = q.den == 1 ? T(q.num) : throw_inexact(nameof(T), T, q)
Integer(q::Rational) = q.den == 1 ? q.num : throw_inexact(:Integer, Integer, q)
AbstractFloat(q::Rational{T}) where {T<:Integer} = float(T)(q)

function (::Type{T})(q::Rational) where {T<:IEEEFloat}
    q isa Rational{BigInt} && return T(BigFloat(q; precision = 128))
    return T(Float64(q.num) / Float64(q.den))
end

promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{Rational{S}}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:AbstractFloat} = promote_type(T, S)
widen(::Type{Rational{T}}) where {T<:Integer} = Rational{widen(T)}
big(::Type{<:Rational}) = Rational{BigInt}
big(q::Rational) = Rational{BigInt}(q)

const Fraction = Union{Integer,Rational}

//(a::Integer, b::Integer) = Rational(a, b)
//(a::Fraction, b::Fraction) = Rational(a) / Rational(b)
//(a::AbstractArray, b::Number) = map(x -> x // b, a)

numerator(q::Rational) = q.num
denominator(q::Rational) = q.den
numerator(n::Integer) = n
denominator(n::Integer) = one(n)

typemax(::Type{Rational{T}}) where {T<:Integer} = unsafe_rational(T, 1, 0)
typemin(::Type{Rational{T}}) where {T<:Integer} = T <: Signed ? unsafe_rational(T, -1, 0) : unsafe_rational(T, 0, 1)
isinteger(q::Rational) = q.den == 1
isfinite(q::Rational) = q.den != 0
isnan(::Rational) = false
iszero(q::Rational) = q.num == 0
signbit(q::Rational) = q.num < 0
sign(q::Rational) = Rational(sign(q.num))
ispow2(q::Rational) = ispow2(q.num) && ispow2(q.den)

-(q::Rational) = unsafe_rational(checked_neg(q.num), q.den)
inv(q::Rational) = q.num < 0 ? unsafe_rational(-q.den, checked_neg(q.num)) : unsafe_rational(q.den, q.num)

# Applies `op` to the numerators over the least common denominator.
function over_common(op, a::Rational{T}, b::Rational{T}) where {T<:Integer}
    a.den == 0 && b.den == 0 && return op(a.num, b.num) == 0 ? throw_divide() : a
    own, other = cancel(a.den, b.den)
    return Rational(op(checked_mul(a.num, other), checked_mul(b.num, own)), checked_mul(a.den, other))
end

+(a::Rational{T}, b::Rational{T}) where {T<:Integer} = over_common(checked_add, a, b)
-(a::Rational{T}, b::Rational{T}) where {T<:Integer} = over_common(checked_sub, a, b)
rem(a::Rational{T}, b::Rational{T}) where {T<:Integer} = over_common(rem, a, b)

function /(a::Rational{T}, b::Rational{T}) where {T<:Integer}
    left, below_right = cancel(a.num, b.num)
    right, below_left = cancel(b.den, a.den)
    top, bottom = checked_mul(left, right), checked_mul(below_left, below_right)
    return below_right < 0 ? unsafe_rational(checked_neg(top), checked_neg(bottom)) : unsafe_rational(top, bottom)
end

function *(a::Rational{T}, b::Rational{T}) where {T<:Integer}
    left, below_right = cancel(a.num, b.den)
    right, below_left = cancel(b.num, a.den)
    return unsafe_rational(checked_mul(left, right), checked_mul(below_left, below_right))
end

^(q::Rational, n::Integer) = n < 0 ? power_by_squaring(inv(q), -n) : power_by_squaring(q, n)
^(x::Number, q::Rational) = x^(q.num / q.den)
^(x::AbstractFloat, q::Rational) = x^oftype(x, q)

round(q::Rational, mode::RoundingMode) = q.den == 0 ? q : Rational(div(q.num, q.den, mode))
round(::Type{T}, q::Rational, mode::RoundingMode = RoundNearest) where {T<:Integer} = convert(T, div(q.num, q.den, mode))
floor(::Type{T}, q::Rational) where {T<:Integer} = round(T, q, RoundDown)
ceil(::Type{T}, q::Rational) where {T<:Integer} = round(T, q, RoundUp)
trunc(::Type{T}, q::Rational) where {T<:Integer} = round(T, q, RoundToZero)

function rounded_ratio(a::Fraction, b::Fraction, mode::RoundingMode)
    q = a // b
    return div(q.num, q.den, mode)
end

div(a::Fraction, b::Fraction, mode::RoundingMode) = rounded_ratio(a, b, mode)
div(a::Rational{T}, b::Rational{T}) where {T<:Integer} = rounded_ratio(a, b, RoundToZero)
fld(a::Fraction, b::Fraction) = rounded_ratio(a, b, RoundDown)
cld(a::Fraction, b::Fraction) = rounded_ratio(a, b, RoundUp)
gcd(a::Fraction, b::Fraction) = gcd(numerator(a), numerator(b)) // lcm(denominator(a), denominator(b))
lcm(a::Fraction, b::Fraction) = lcm(numerator(a), numerator(b)) // gcd(denominator(a), denominator(b))

function gcdx(a::Fraction, b::Fraction)
    divisor = gcd(a, b)
    if divisor.num == 0 || divisor.den == 0
        return (divisor, oftype(divisor.num, denominator(a) == 0), oftype(divisor.num, denominator(b) == 0))
    end
    _, u, v = gcdx(div(a, divisor), div(b, divisor))
    return (divisor, u, v)
end

is_short(n::Integer) = -2147483648 < n < 2147483648

function cross_less(a::Integer, b::Integer, c::Integer, d::Integer)
    is_short(a) && is_short(b) && is_short(c) && is_short(d) && return Int(a) * Int(d) < Int(c) * Int(b)
    return big(a) * big(d) < big(c) * big(b)
end

==(a::Rational, b::Rational) = a.num == b.num && a.den == b.den
==(q::Rational, n::Integer) = q.den == 1 && q.num == n
==(n::Integer, q::Rational) = q == n
<(a::Rational, b::Rational) = a.den == b.den ? a.num < b.num : cross_less(a.num, a.den, b.num, b.den)
<(q::Rational, n::Integer) = q < Rational(n)
<(n::Integer, q::Rational) = Rational(n) < q
<=(a::Rational, b::Rational) = !(b < a)
<=(q::Rational, n::Integer) = !(n < q)
<=(n::Integer, q::Rational) = !(q < n)

as_fraction(x::AbstractFloat) = isinf(x) ? unsafe_rational(BigInt, x > 0 ? 1 : -1, 0) : exact_ratio(x)

==(q::Rational, x::AbstractFloat) = !isnan(x) && q == as_fraction(x)
==(x::AbstractFloat, q::Rational) = q == x
<(q::Rational, x::AbstractFloat) = !isnan(x) && q < as_fraction(x)
<(x::AbstractFloat, q::Rational) = !isnan(x) && as_fraction(x) < q
<=(q::Rational, x::AbstractFloat) = !isnan(x) && q <= as_fraction(x)
<=(x::AbstractFloat, q::Rational) = !isnan(x) && as_fraction(x) <= q

hash(q::Rational, h::UInt) = ratio_hash(q.num, q.den, h)

# Of a fraction in lowest terms. Only one over a power of two can equal a float.
function ratio_hash(num::Integer, den::Integer, h::UInt)
    den == 1 && return hash(num, h)
    den == 0 && return hash(num / den, h)
    ispow2(den) && -9007199254740992 < num < 9007199254740992 && return hash(ldexp(Float64(num), -trailing_zeros(den)), h)
    return hash(num, hash(den, h))
end

# The `num`, `pow` and `den` for which a real is `num * 2^pow / den`. A type that defines it hashes as equal numbers do.
decompose(n::NativeInteger) = (n, 0, 1)
decompose(q::Rational) = (q.num, 0, q.den)

decompose(x::IEEEFloat) = float_parts(x)

function float_parts(x::AbstractFloat)
    isfinite(x) || return (isnan(x) ? 0 : x > 0 ? 1 : -1, 0, 0)
    mantissa, scale = binary_parts(x)
    return (abs(mantissa), scale, signbit(x) ? -1 : 1)
end

function decomposed_hash(num::Integer, pow::Integer, den::Integer, h::UInt)
    (num == 0 || den == 0) && return hash(Float64(num) / Float64(den), h)
    top, bottom = cancel(big(num) << max(pow, 0), big(den) << max(-pow, 0))
    return ratio_hash(flipsign(top, bottom), abs(bottom), h)
end

rationalize(x::Real; tol::Real = default_closeness(x)) = rationalize(Int, x; tol = tol)
rationalize(::Type{T}, q::Fraction; tol::Real = 0) where {T<:Integer} = nearby_fraction(T, big(Rational(q)), tol)
rationalize(::Type{T}, x::AbstractFloat, tol::Real) where {T<:Integer} = rationalize(T, x; tol)
default_closeness(x::Real) = x isa AbstractFloat ? eps(x) : 0

function rationalize(::Type{T}, x::AbstractFloat; tol::Real = eps(x)) where {T<:Integer}
    tol < 0 && throw_argument(string("negative tolerance ", tol))
    T <: Unsigned && x < 0 && throw(OverflowError("cannot negate unsigned number"))
    isnan(x) && throw_inexact(nameof(T), T, x)
    return isinf(x) ? Rational{T}(as_fraction(x)) : nearby_fraction(T, exact_ratio(x), tol)
end

# The simplest fraction within `tol` of `q`, by continued fractions; or the last of them that `T` can hold.
function nearby_fraction(::Type{T}, q::Rational{BigInt}, tol::Real) where {T}
    q.den == 0 && return Rational{T}(q)
    target, allowed = abs(q), tol isa AbstractFloat ? exact_ratio(tol) : big(Rational(tol))
    top, bottom = target.num, target.den
    earlier, latest = (big(0), big(1)), (big(1), big(0))
    advanced(count, a, b) = (a[1] + count * b[1], a[2] + count * b[2])
    is_close(parts) = parts[2] != 0 && abs(parts[1] // parts[2] - target) <= allowed
    while true
        count = div(top, bottom)
        done = is_close(advanced(count, earlier, latest))
        low = latest[2] == 0 ? count : big(1)
        while done && low < count
            middle = (low + count) >> 1
            is_close(advanced(middle, earlier, latest)) ? (count = middle) : (low = middle + 1)
        end
        next = advanced(count, earlier, latest)
        T <: BitInteger && max(next[1], next[2]) > typemax(T) && break
        earlier, latest = latest, next
        done && break
        top, bottom = bottom, rem(top, bottom)
    end
    return unsafe_rational(T, flipsign(latest[1], q), latest[2])
end
