# `x^n`.

export ^

# Every power has one type, though `x * x` may not have that of `x`.
^(x::Number, n::Integer) =
    power_by_squaring(x isa NativeReal ? x : convert(promote_type(typeof(x), typeof(x * x)), x), n)
^(x::Number, y::Number) = promoted(^, x, y)

# The compiler works out `10^9` and `2^32`, which it could not through a loop.
@inline ^(x::Int, n::Int) =
    is_constant(x) && is_constant(n) && 0 <= n < 64 ? host_pure(:integerPower, Int, x, n) : power_by_squaring(x, n)

function ^(x::Float64, n::Integer)
    power = host_pure(:wholePower, Float64, x, Float64(n))
    # A huge odd count is even as a float.
    return x < 0 && power > 0 && isodd(n) ? -power : power
end

function ^(x::T, n::Integer) where {T<:Union{Float16,Float32}}
    n == 3 && return x * x * x
    n == -2 && return abs2(inv(x))
    wide = n < 0 ? inv(widen(x)) : widen(x)
    return T(power_by_squaring(wide, n isa BitSigned ? unsigned(abs(n)) : abs(n)))
end

function ^(x::T, y::T) where {T<:IEEEFloat}
    (x == 1 || (x == -1 && isinf(y))) && return one(T)
    if x < 0 && isfinite(x) && isfinite(y) && !isinteger(y)
        advice = "Replace x^y with (x+0im)^y, Complex(x)^y, or similar."
        throw_domain(x, "Exponentiation yielding a complex result requires a complex argument.\n" * advice)
    end
    T === Float64 && isinteger(y) && return host_pure(:wholePower, Float64, x, y)
    return isinteger(y) && abs(y) < 1.0e9 ? x^Int(y) : float_math(:pow, x, y)
end

^(x::BigInt, n::Integer) =
    n < 0 || n > typemax(Int32) ? power_by_squaring(x, n) : host_pure(:bigPower, BigInt, x, Int(n))
^(x::BitInteger, n::BigInt) = big(x)^n

function power_by_squaring(x, n::Integer, times = *)
    n == 0 && return one(x)
    if n < 0
        isone(x) && return x
        x == -1 && return iseven(n) ? one(x) : x
        throw_negative_power(x, n)
    end
    while iseven(n)
        x = times(x, x)
        n >>= 1
    end
    result = x
    while (n >>= 1) > 0
        x = times(x, x)
        isodd(n) && (result = times(result, x))
    end
    return result
end

@noinline function throw_negative_power(x, n)
    p = string(n)
    decimal = "Make x or $p a float by adding a zero decimal (e.g., 2.0^$p or 2^$p.0 instead of 2^$p)"
    others = "or write 1/x^$(-n), float(x)^$p, x^float($p) or (x//1)^$p."
    throw_domain(n, "Cannot raise an integer x to a negative power $p.\n$decimal $others")
end

# What `x^p` becomes where `p` is a literal integer.
literal_pow(f, x, ::Val{p}) where {p} = f(x, p)

@inline function literal_pow(::typeof(^), x, ::Val{p}) where {p}
    int_le(0, p) && return x^p
    return x isa Union{NativeReal,AbstractFloat} ? float(x)^p : inv(x)^int_neg(p)
end

const HardwareNumber = Union{BitInteger,Float32,Float64}
literal_pow(::typeof(^), x::HardwareNumber, ::Val{2}) = x * x
literal_pow(::typeof(^), x::HardwareNumber, ::Val{3}) = (x * x) * x
literal_pow(::typeof(^), x::HardwareNumber, ::Val{-1}) = inv(x)
literal_pow(::typeof(^), x::HardwareNumber, ::Val{-2}) = abs2(inv(x))
