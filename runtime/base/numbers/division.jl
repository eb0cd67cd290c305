# Division to whole numbers, remainders, checked arithmetic and a little number theory.

export div, ÷, rem, %, mod, fld, cld, divrem, fldmod, mod1, fld1, gcd, lcm, factorial, binomial, isqrt, digits, ndigits

div(a::Real, b::Real) = promoted(div, a, b)
rem(a::Real, b::Real) = promoted(rem, a, b)
const ÷ = div
const % = rem

is_lowest(x::BitSigned) = int_eq(x, typemin(typeof(x)))
is_lowest(x::Integer) = false

function div(a::T, b::T) where {T<:ArithmeticInteger}
    int_eq(b, 0) && throw_divide()
    int_eq(b, -1) && is_lowest(a) && throw_divide()
    return int_div(a, b)
end

function rem(a::T, b::T) where {T<:ArithmeticInteger}
    int_eq(b, 0) && throw_divide()
    return int_rem(a, b)
end

div(a::Bool, b::Bool) = b ? a : throw_divide()
rem(a::Bool, b::Bool) = b ? false : throw_divide()

# Between signed and unsigned, a quotient or remainder has the signedness of `a`, and a modulus that of `b`.
magnitude(x::BitSigned) = unsigned(abs(x))
div(a::BitSigned, b::BitUnsigned) = flipsign(signed(div(magnitude(a), b)), a)
div(a::BitUnsigned, b::BitSigned) = unsigned(flipsign(signed(div(a, magnitude(b))), b))
rem(a::BitSigned, b::BitUnsigned) = flipsign(signed(rem(magnitude(a), b)), a)
rem(a::BitUnsigned, b::BitSigned) = rem(a, magnitude(b))

function mod(a::BitSigned, b::BitUnsigned)
    r = rem(magnitude(a), b)
    return a < 0 && r != 0 ? b - r : r
end

function mod(a::BitUnsigned, b::BitSigned)
    r = signed(rem(a, b))
    return b < 0 && r != 0 ? r + b : r
end

rem(x::NativeInteger, ::Type{T}) where {T<:ArithmeticInteger} = int_wrap(T, x)
rem(x::NativeInteger, ::Type{Bool}) = isodd(x)
mod(x::Integer, ::Type{T}) where {T<:Integer} = rem(x, T)

function mod(a::T, b::T) where {T<:ArithmeticInteger}
    int_eq(b, 0) && throw_divide()
    r = int_rem(a, b)
    return (int_lt(b, 0) ? int_lt(0, r) : int_lt(r, 0)) ? int_add(r, b) : r
end

function mod(a::Real, b::Real)
    typeof(a) === typeof(b) || return promoted(mod, a, b)
    r = rem(a, b)
    return r == 0 ? (r isa AbstractFloat ? copysign(r, b) : r) : (r > 0) == (b > 0) ? r : oftype(r, r + b)
end

function fld(a::Integer, b::Integer)
    q = div(a, b)
    return (a < 0) != (b < 0) && rem(a, b) != 0 ? oftype(q, q - one(q)) : q
end

function cld(a::Integer, b::Integer)
    q = div(a, b)
    return (a < 0) == (b < 0) && rem(a, b) != 0 ? oftype(q, q + one(q)) : q
end

rem(a::T, b::T) where {T<:IEEEFloat} = float_rem(a, b)
div(a::T, b::T) where {T<:IEEEFloat} = round((a - rem(a, b)) / b)
fld(a::Real, b::Real) = round((a - mod(a, b)) / b)
cld(a::Real, b::Real) = round((a - mod(a, -b)) / b)

divrem(a, b) = (div(a, b), rem(a, b))
fldmod(a, b) = (fld(a, b), mod(a, b))
fld1(a::Real, b::Real) = cld(a, b)

function mod1(a::Real, b::Real)
    r = mod(a, b)
    return r == 0 ? oftype(r, b) : r
end

checked_add(a::Integer, b::Integer) = promoted(checked_add, a, b)
checked_sub(a::Integer, b::Integer) = promoted(checked_sub, a, b)
checked_mul(a::Integer, b::Integer) = promoted(checked_mul, a, b)

function checked_add(a::T, b::T) where {T<:ArithmeticInteger}
    result = a + b
    (result < a) == (b < 0) || throw_overflow("+", a, b)
    return result
end

function checked_sub(a::T, b::T) where {T<:ArithmeticInteger}
    result = a - b
    (result > a) == (b < 0) || throw_overflow("-", a, b)
    return result
end

function checked_mul(a::T, b::T) where {T<:ArithmeticInteger}
    result = a * b
    overflowed = b == -1 ? is_lowest(a) : b != 0 && int_div(result, b) != a
    overflowed && throw_overflow("*", a, b)
    return result
end

gcd(a::Integer) = abs(a)
lcm(a::Integer) = abs(a)
gcd(a::Integer, b::Integer, c::Integer, rest::Integer...) = tuple_fold(gcd, gcd(gcd(a, b), c), rest)
lcm(a::Integer, b::Integer, c::Integer, rest::Integer...) = tuple_fold(lcm, lcm(lcm(a, b), c), rest)
gcd(items::AbstractArray{<:Integer}) = foldl(gcd, items; init = zero(eltype(items)))
lcm(items::AbstractArray{<:Integer}) = foldl(lcm, items; init = one(eltype(items)))

function gcd(a::Integer, b::Integer)
    x, y = promote(a, b)
    while y != 0
        x, y = y, rem(x, y)
    end
    is_lowest(x) && throw(OverflowError(string("gcd(", a, ", ", b, ") overflows")))
    return abs(x)
end

function lcm(a::Integer, b::Integer)
    x, y = promote(a, b)
    return x == 0 || y == 0 ? zero(x) : abs(checked_mul(x, div(y, gcd(x, y))))
end

function factorial(n::Integer)
    n < 0 && throw_domain(n, "`n` must not be negative.")
    limit = n isa Union{Int128,UInt128} ? (n isa Int128 ? 33 : 34) : 20
    if n isa BitInteger && n > limit
        advice = string("consider using `factorial(big(", n, "))` instead")
        throw(OverflowError(string(n, " is too large to look up in the table; ", advice)))
    end
    result = one(promote_type(typeof(n), Int))
    for k in 2:Int(n)
        result *= k
    end
    return result
end

function binomial(n::Integer, k::Integer)
    T = promote_type(typeof(n), typeof(k))
    k < 0 && return zero(T)
    n < 0 && return convert(T, isodd(k) ? -binomial(k - n - 1, k) : binomial(k - n - 1, k))
    k > n && return zero(T)
    result = one(T)
    for i in 1:Int(min(k, n - k))
        exact = div(big(result) * (n - i + 1), i)
        result = rem(exact, T)
        result == exact || throw(OverflowError(string("binomial(", n, ", ", k, ") overflows")))
    end
    return result
end

function isqrt(n::Integer)
    root = oftype(n, trunc(sqrt(Float64(n))))
    root == 0 && return root
    # One step of Newton's method lands on or above the answer, and further steps descend to it.
    root = (root + div(n, root)) >> 1
    while root > div(n, root)
        root = (root + div(n, root)) >> 1
    end
    return root
end

digits(n::Integer; base::Integer = 10, pad::Integer = 1) = digits(typeof(base), n; base = base, pad = pad)

function digits(::Type{T}, n::Integer; base::Integer = 10, pad::Integer = 1) where {T<:Integer}
    base >= 2 || throw_domain(base, "base must be ≥ 2")
    result = T[]
    while n != 0 || length(result) < pad
        push!(result, rem(n, base))
        n = div(n, base)
    end
    return result
end

ndigits(n::Integer; base::Integer = 10, pad::Integer = 1) = length(digits(Int, n; base = base, pad = pad))
