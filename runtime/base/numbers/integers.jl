# Bool, the fixed-width integers and BigInt: conversion, arithmetic and bits.

export <<, >>, >>>, typemin, typemax, signed, unsigned, big, iseven, isodd, sizeof
export count_ones, count_zeros, leading_zeros, trailing_zeros, ispow2

bit_width(::Type{<:Union{Int8,UInt8}}) = 8
bit_width(::Type{<:Union{Int16,UInt16,Float16}}) = 16
bit_width(::Type{<:Union{Int32,UInt32,Float32}}) = 32
bit_width(::Type{<:Union{Int64,UInt64,Float64}}) = 64
bit_width(::Type{<:Union{Int128,UInt128}}) = 128

sizeof(::Type{T}) where {T<:Union{BitInteger,IEEEFloat}} = int_div(bit_width(T), 8)
sizeof(::Type{Bool}) = 1
sizeof(x::Union{Bool,BitInteger,IEEEFloat}) = sizeof(typeof(x))

typemin(::Type{T}) where {T<:BitUnsigned} = int_wrap(T, 0)
typemax(::Type{T}) where {T<:BitUnsigned} = int_wrap(T, -1)
typemin(::Type{T}) where {T<:BitSigned} = int_shl(int_wrap(T, 1), int_sub(bit_width(T), 1))
typemax(::Type{T}) where {T<:BitSigned} = int_not(typemin(T))
typemin(::Type{Bool}) = false
typemax(::Type{Bool}) = true
typemin(x::Real) = typemin(typeof(x))
typemax(x::Real) = typemax(typeof(x))

zero(::Type{T}) where {T<:ArithmeticInteger} = int_wrap(T, 0)
one(::Type{T}) where {T<:ArithmeticInteger} = int_wrap(T, 1)

function (::Type{T})(x::NativeInteger) where {T<:ArithmeticInteger}
    x isa T && return x
    int_fits(T, x) || throw_inexact(failed_step(bit_count(int_wrap(T, 0)), bit_count(x), nameof(T)), T, x)
    return int_wrap(T, x)
end

# The operation that an `InexactError` names.
failed_step(to::Int, from::Int, name::Symbol) = int_eq(from, 0) ? name : int_lt(to, from) ? :trunc : :convert
bit_count(x::NativeInteger) = x isa BitInteger ? bit_width(typeof(x)) : 0

Bool(x::Real) = x == 0 ? false : x == 1 ? true : throw_inexact(:Bool, Bool, x)
Integer(x::Integer) = x
Integer(x::Real) = Int(x)
Signed(x::Real) = x isa Signed ? x : x isa BitUnsigned ? signed(typeof(x))(x) : Int(x)
Unsigned(x::Real) = x isa Unsigned ? x : x isa BitSigned ? unsigned(typeof(x))(x) : UInt(x)
BigInt(; nbits::Integer = 0) = BigInt(0)
big(x::Integer) = BigInt(x)
big(::Type{<:Integer}) = BigInt

signed_of_width(bits::Int) = bits == 64 ? Int64 : bits == 32 ? Int32 : bits == 16 ? Int16 : bits == 8 ? Int8 : Int128
unsigned_of_width(bits::Int) =
    bits == 64 ? UInt64 : bits == 32 ? UInt32 : bits == 16 ? UInt16 : bits == 8 ? UInt8 : UInt128

signed(::Type{T}) where {T<:Union{Signed,BitUnsigned}} = T <: Signed ? T : signed_of_width(bit_width(T))
unsigned(::Type{T}) where {T<:Union{Unsigned,BitSigned}} = T <: Unsigned ? T : unsigned_of_width(bit_width(T))
signed(x::ArithmeticInteger) = int_wrap(signed(typeof(x)), x)
unsigned(x::BitInteger) = int_wrap(unsigned(typeof(x)), x)
signed(::Type{Bool}) = Int
unsigned(::Type{Bool}) = UInt
signed(x::Bool) = Int(x)
unsigned(x::Bool) = UInt(x)

function widen(::Type{T}) where {T<:ArithmeticInteger}
    T <: Union{Int128,UInt128,BigInt} && return BigInt
    return T <: Signed ? signed_of_width(2 * bit_width(T)) : unsigned_of_width(2 * bit_width(T))
end

==(a::NativeInteger, b::NativeInteger) = int_eq(a, b)
<(a::NativeInteger, b::NativeInteger) = int_lt(a, b)
<=(a::NativeInteger, b::NativeInteger) = int_le(a, b)
isless(a::NativeInteger, b::NativeInteger) = int_lt(a, b)
min(a::T, b::T) where {T<:NativeInteger} = int_lt(b, a) ? b : a
max(a::T, b::T) where {T<:NativeInteger} = int_lt(b, a) ? a : b
min(a::Int, b::Int) = int_min(a, b)
max(a::Int, b::Int) = int_max(a, b)

-(x::ArithmeticInteger) = int_neg(x)
+(a::T, b::T) where {T<:ArithmeticInteger} = int_add(a, b)
-(a::T, b::T) where {T<:ArithmeticInteger} = int_sub(a, b)
*(a::T, b::T) where {T<:ArithmeticInteger} = int_mul(a, b)
/(a::BitInteger, b::BitInteger) = float_div(int_to_float(Float64, a), int_to_float(Float64, b))
/(a::T, b::T) where {T<:BitInteger} = float_div(int_to_float(Float64, a), int_to_float(Float64, b))
abs(x::ArithmeticInteger) = int_lt(x, 0) ? int_neg(x) : x

+(x::Bool) = int_wrap(Int, x)
-(x::Bool) = int_neg(int_wrap(Int, x))
+(a::Bool, b::Bool) = int_add(int_wrap(Int, a), int_wrap(Int, b))
-(a::Bool, b::Bool) = int_sub(int_wrap(Int, a), int_wrap(Int, b))
*(a::Bool, b::Bool) = int_and(a, b)
abs(x::Bool) = x
sign(x::Bool) = x

~(x::NativeInteger) = int_not(x)
(&)(a::T, b::T) where {T<:NativeInteger} = int_and(a, b)
(|)(a::T, b::T) where {T<:NativeInteger} = int_or(a, b)
xor(a::T, b::T) where {T<:NativeInteger} = int_xor(a, b)

isodd(x::ArithmeticInteger) = int_not(iseven(x))
iseven(x::ArithmeticInteger) = int_eq(int_and(x, int_wrap(typeof(x), 1)), 0)
isodd(x::Real) = isinteger(x) && !iszero(rem(x, 2))
iseven(x::Real) = isinteger(x) && iszero(rem(x, 2))
isfinite(::Integer) = true

# A negative count shifts the other way, and a count beyond the width shifts everything out.

function <<(x::T, n::Int) where {T<:BitInteger}
    int_lt(n, 0) && return shift_right(x, n < -128 ? 128 : int_neg(n))
    return int_lt(n, bit_width(T)) ? int_shl(x, n) : int_wrap(T, 0)
end

function >>(x::T, n::Int) where {T<:BitInteger}
    int_lt(n, 0) && return n > -bit_width(T) ? int_shl(x, int_neg(n)) : int_wrap(T, 0)
    return shift_right(x, n)
end

function >>>(x::T, n::Int) where {T<:BitInteger}
    int_lt(n, 0) && return n > -bit_width(T) ? int_shl(x, int_neg(n)) : int_wrap(T, 0)
    return int_lt(n, bit_width(T)) ? int_ushr(x, n) : int_wrap(T, 0)
end

shift_right(x::T, n::Int) where {T<:BitSigned} = int_shr(x, int_lt(n, bit_width(T)) ? n : int_sub(bit_width(T), 1))
shift_right(x::T, n::Int) where {T<:BitUnsigned} = int_lt(n, bit_width(T)) ? int_ushr(x, n) : int_wrap(T, 0)

<<(x::BigInt, n::Int) = n < 0 ? int_shr(x, -n) : int_shl(x, n)
>>(x::BigInt, n::Int) = n < 0 ? int_shl(x, -n) : int_shr(x, n)
>>>(x::BigInt, n::Int) = x >> n
<<(x::Bool, n::Int) = Int(x) << n
>>(x::Bool, n::Int) = Int(x) >> n
>>>(x::Bool, n::Int) = Int(x) >>> n

# An integer type of a user's need define its shifts only for a `UInt` count.
<<(x::Integer, n::Integer) = shift_by_any(<<, >>, x, n)
>>(x::Integer, n::Integer) = shift_by_any(>>, <<, x, n)
>>>(x::Integer, n::Integer) = shift_by_any(>>>, <<, x, n)

@inline function shift_by_any(shift, opposite, x::Integer, n::Integer)
    n isa Int && return n >= 0 ? shift(x, unsigned(n)) : opposite(x, unsigned(-n))
    n isa UInt && !(x isa Union{BitInteger,BigInt,Bool}) && throw_no_method(shift, (x, n))
    return shift(x, shift_count(n))
end

shift_count(n::Integer) = n > 2147483647 ? 2147483647 : n < -2147483647 ? -2147483647 : Int(n)

# Bits are counted in halves of 32.
function count_ones(x::BitInteger)
    width = bit_width(typeof(x))
    width > 64 && return host_pure(:countOnes, Int, x, width)
    width <= 32 && return ones_in(int_wrap(Int32, unsigned(x)))
    return int_add(ones_in(int_wrap(Int32, x)), ones_in(int_wrap(Int32, int_shr(x, 32))))
end

function leading_zeros(x::BitInteger)
    width = bit_width(typeof(x))
    width > 64 && return x < 0 ? 0 : width - host_pure(:bitLength, Int, x)
    width <= 32 && return zeros_above(int_wrap(Int32, unsigned(x))) - (32 - width)
    upper = int_wrap(Int32, int_shr(x, 32))
    return int_eq(upper, 0) ? 32 + zeros_above(int_wrap(Int32, x)) : zeros_above(upper)
end

function trailing_zeros(x::BitInteger)
    bit_width(typeof(x)) == 64 || return count_ones(~x & (x - one(x)))
    lower = int_wrap(Int32, x)
    return int_eq(lower, 0) ? 32 + zeros_below(int_wrap(Int32, int_shr(x, 32))) : zeros_below(lower)
end

ones_in(word::Int32) = int_wrap(Int, host_pure(:onesIn, UInt8, word))
zeros_above(word::Int32) = int_wrap(Int, host_pure(:zerosAbove, UInt8, word))
zeros_below(word::Int32) = 32 - zeros_above(~word & (word - one(word)))
count_zeros(x::BitInteger) = count_ones(~x)
ispow2(x::Integer) = x > 0 && iszero(x & (x - one(x)))
