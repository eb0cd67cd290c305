# Divisors, modular arithmetic, counting and digits.

export gcd, lcm, gcdx, invmod, powermod, nextpow, prevpow, nextprod, factorial, binomial, isqrt
export digits, digits!, ndigits

gcd(a::Real) = abs(a)
lcm(a::Real) = abs(a)
gcd(a::Real, b::Real, c::Real, rest::Real...) = tuple_fold(gcd, gcd(gcd(a, b), c), rest)
lcm(a::Real, b::Real, c::Real, rest::Real...) = tuple_fold(lcm, lcm(lcm(a, b), c), rest)
gcd(a::Real, b::Real) = promoted(gcd, a, b)
lcm(a::Real, b::Real) = promoted(lcm, a, b)
gcdx(a::Real, b::Real) = promoted(gcdx, a, b)
gcd(items::AbstractArray{<:Real}) = foldl(gcd, items; init = zero(eltype(items)))

function lcm(items::AbstractArray{T}) where {T<:Real}
    isempty(items) || return abs(foldl(lcm, items))
    return T <: Integer ? one(T) : throw_argument("lcm has no identity for " * type_text(T))
end

unsigned_alike(a::Integer, b::Integer) = a isa Unsigned || b isa Unsigned ? promote(abs(a), abs(b)) : promote(a, b)

function gcd(a::Integer, b::Integer)
    x, y = unsigned_alike(a, b)
    while y != 0
        x, y = y, rem(x, y)
    end
    is_lowest(x) && throw_gcd_overflow(a, b)
    return abs(x)
end

@noinline throw_gcd_overflow(a, b) = throw(OverflowError(string("gcd(", a, ", ", b, ") overflows")))

function lcm(a::Integer, b::Integer)
    x, y = unsigned_alike(a, b)
    return x == 0 || y == 0 ? zero(x) : checked_abs(checked_mul(x, div(y, gcd(x, y))))
end

function gcdx(a::Integer, b::Integer)
    if promote_typeof(a, b) <: Unsigned && (a isa Signed || b isa Signed)
        divisor, u, v = gcdx(a isa Signed ? unsigned(abs(a)) : a, b isa Signed ? unsigned(abs(b)) : b)
        return (divisor, flipsign(u, a), flipsign(v, b))
    end
    x, y = promote(a, b)
    x == 0 && y == 0 && return (x, x, x)
    u, next_u, v, next_v = one(x), zero(x), zero(x), one(x)
    while y != 0
        q = div(x, y)
        x, y = y, rem(x, y)
        u, next_u = next_u, u - q * next_u
        v, next_v = next_v, v - q * next_v
    end
    return x < 0 ? (-x, -u, -v) : (x, u, v)
end

gcdx(a::Real) = (abs(a), a < 0 ? -one(a) : one(a))

function gcdx(a::Real, b::Real, c::Real, rest::Real...)
    pair, u, v = gcdx(a, b)
    others = gcdx(pair, c, rest...)
    return (others[1], u * others[2], v * others[2], tail(tail(others))...)
end

function invmod(n::Integer, m::Integer)
    m == 0 && throw_domain(m, "`m` must not be 0.")
    divisor, inverse = n isa Unsigned || m isa Unsigned || is_lowest(n) || is_lowest(m) ? gcdx(big(n), big(m)) : gcdx(n, m)
    divisor == 1 || throw_domain((n, m), string("Greatest common divisor is ", divisor, "."))
    T = promote_typeof(n, m)
    return convert(m isa BitUnsigned && T <: BitSigned ? unsigned(T) : T, mod(inverse, m))
end

invmod(n::BitInteger) = invmod(n, typeof(n))

function invmod(n::BitInteger, ::Type{T}) where {T<:BitInteger}
    isodd(n) || throw_domain(n, "Argument must be odd.")
    return rem(invmod(big(n), big(1) << bit_width(T)), T)
end

multiply_mod(a::T, b::T, m::T) where {T} =
    T <: BitInteger && !(-94906265 < m < 94906265) ? rem(mod(big(a) * big(b), big(m)), T) :
    T <: BitInteger ? rem(mod(Int(a) * Int(b), Int(m)), T) : mod(a * b, m)

function powermod(x::Integer, n::Integer, m::T) where {T<:Integer}
    n < 0 && return powermod(invmod(x, m), -big(n), m)
    result, square = mod(one(m), m), convert(T, mod(x, m))
    while n > 0
        isodd(n) && (result = multiply_mod(result, square, m))
        square = multiply_mod(square, square, m)
        n >>= 1
    end
    return result
end

function nextpow(base::Real, x::Real)
    x > 0 || throw_domain(x, "`x` must be positive.")
    base > 1 || throw_domain(base, "`a` must be greater than 1.")
    x <= 1 && return base isa Integer && x isa Integer && base == 2 ? one(x) : one(base)
    below = prevpow(base, x)
    below == x && return below
    below isa Integer || return below * base
    above, overflowed = mul_with_overflow(below, oftype(below, base))
    return overflowed ? throw(OverflowError("result is beyond the range of type of the base")) : above
end

function prevpow(base::Real, x::Real)
    x >= 1 || throw_domain(x, "`x` must be ≥ 1.")
    base > 1 || throw_domain(base, "`a` must be greater than 1.")
    base isa Integer && x isa Integer && return power_within(base, x)
    count = floor(Int, log(base, x))
    return base^count > x ? base^(count - 1) : float(base)^(count + 1) <= x ? base^(count + 1) : base^count
end

# A power has the type of its base, but a power of 2 that of `x`.
function power_within(base::Integer, x::Integer)
    power = largest_power(oftype(base == 2 ? x : base + zero(x), base), x)
    base == 2 && return power
    return base isa BitInteger && power > typemax(base) ? throw_domain(x, "`x` is beyond the range of type of the base") : oftype(base, power)
end

function largest_power(base::Integer, x::Integer)
    power, limit = one(base), div(x, base)
    while power <= limit
        power *= base
    end
    return power
end

nextprod(factors::Union{Tuple,AbstractVector}, x::Real) = least_product(collect(Int, factors), 1, ceil(Int, x))

function least_product(factors::Vector{Int}, from::Int, x::Int)
    x <= 1 && return 1
    from > length(factors) && return typemax(Int)
    best, power = least_product(factors, from + 1, x), 1
    while power < x && power <= div(typemax(Int), factors[from])
        power *= factors[from]
        rest = least_product(factors, from + 1, cld(x, power))
        rest <= div(best, power) && (best = power * rest)
    end
    return best
end

function factorial(n::Integer)
    n < 0 && throw_domain(n, "`n` must not be negative.")
    limit = n isa Union{Int128,UInt128} ? (n isa Int128 ? 33 : 34) : 20
    if n isa BitInteger && n > limit
        advice = string("consider using `factorial(big(", n, "))` instead")
        throw(OverflowError(string(n, " is too large to look up in the table; ", advice)))
    end
    return product_between(one(promote_type(typeof(n), Int)), 2, Int(n))
end

# Halving keeps the factors of each BigInt product alike in size.
function product_between(result::T, low::Int, high::Int) where {T}
    middle = (low + high) >> 1
    high - low > 32 && return product_between(result, low, middle) * product_between(result, middle + 1, high)
    for k in low:high
        result *= k
    end
    return result
end

function binomial(n::Integer, k::Integer)
    T = promote_type(typeof(n), typeof(k))
    k < 0 && return zero(T)
    n < 0 && return convert(T, isodd(k) ? -binomial(k - n - one(n), k) : binomial(k - n - one(n), k))
    k > n && return zero(T)
    min(k, n - k) > typemax(Int) && throw(OverflowError(string("binomial(", n, ", ", k, ") overflows")))
    exact = big(1)
    for i in 1:Int(min(k, n - k))
        exact = div(exact * (n - i + 1), i)
        T <: BitInteger && exact > typemax(T) && throw(OverflowError(string("binomial(", n, ", ", k, ") overflows")))
    end
    return convert(T, exact)
end

function binomial(x::Number, k::Integer)
    result = one(x) / one(k)
    for i in 1:k
        result *= (x - (i - 1)) / i
    end
    return k < 0 ? zero(result) : result
end

function isqrt(n::Integer)
    n < 4503599627370496 && return oftype(n, trunc(sqrt(Float64(n))))
    return oftype(n, host_pure(:bigRoot, BigInt, BigInt(n), 2))
end

digits(n::Integer; base::Integer = 10, pad::Integer = 1) = digits(typeof(base), n; base = base, pad = pad)

function digits(::Type{T}, n::Integer; base::Integer = 10, pad::Integer = 1) where {T<:Integer}
    return digits!(Vector{T}(undef, ndigits(n; base = base, pad = pad)), n; base = base)
end

check_base(base::Integer) = -1 <= base <= 1 ? throw_domain(base, "The base must not be in `[-1, 0, 1]`.") : nothing

# Whether arithmetic on the two would be unsigned, though one of them is negative.
signs_clash(n::Integer, base::Integer) = n + zero(base) isa Unsigned && (n < 0 || base < 0)

# In a negative base no digit is negative.
without_last_digit(n::Integer, base::Integer) = base > 0 ? div(n, base) : cld(n, base)

function digits!(places::AbstractVector{<:Integer}, number::Integer; base::Integer = 10)
    check_base(base)
    signs_clash(number, base) && return digits!(places, big(number); base = big(base))
    n = number + zero(base)
    if n isa BigInt && 2 <= base <= 10
        text = string(abs(n); base = base)
        for (k, i) in enumerate(eachindex(places))
            places[i] = k > ncodeunits(text) ? 0 : flipsign(codeunit(text, ncodeunits(text) + 1 - k) - 48, n)
        end
        return places
    end
    for i in eachindex(places)
        places[i] = base > 0 ? rem(n, base) : mod(n, -base)
        n = without_last_digit(n, base)
    end
    return places
end

function ndigits(number::Integer; base::Integer = 10, pad::Integer = 1)
    check_base(base)
    signs_clash(number, base) && return ndigits(big(number); base = big(base), pad)
    n, count = number + zero(base), 0
    n isa BigInt && n != 0 && 2 <= base <= 36 && return max(Int(pad), ncodeunits(string(abs(n); base = base)))
    while n != 0
        n = without_last_digit(n, base)
        count += 1
    end
    return max(count, Int(pad))
end
