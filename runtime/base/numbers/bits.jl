# The bits of integers and floats.

export leading_ones, trailing_ones, bswap, bitreverse, bitrotate, bitstring, reinterpret, nand, nor, ⊼, ⊽, widemul
export hton, ntoh, htol, ltoh
export Cchar, Cuchar, Cshort, Cushort, Cint, Cuint, Clong, Culong, Clonglong, Culonglong, Cintmax_t, Cuintmax_t
export Csize_t, Cssize_t, Cptrdiff_t, Cwchar_t, Cfloat, Cdouble

const Cchar = Int8
const Cuchar = UInt8
const Cshort = Int16
const Cushort = UInt16
const Cint = Int32
const Cuint = UInt32
const Cwchar_t = Int32
const Clong = Int64
const Culong = UInt64
const Clonglong = Int64
const Culonglong = UInt64
const Cintmax_t = Int64
const Cuintmax_t = UInt64
const Csize_t = UInt64
const Cssize_t = Int64
const Cptrdiff_t = Int64
const Cfloat = Float32
const Cdouble = Float64

nand(items...) = ~(&)(items...)
nor(items...) = ~(|)(items...)
(&)(x::Integer) = x
(|)(x::Integer) = x
xor(x::Integer) = x
const ⊼ = nand
const ⊽ = nor

hastypemax(::Type{T}) where {T} = has_method(Tuple{typeof(typemax),Type{T}})

widemul(a::Number, b::Number) = widen(a) * widen(b)
widemul(a::Bool, b::Number) = a * b
widemul(a::Number, b::Bool) = a * b
widemul(a::Bool, b::Bool) = a * b
widemul(a::Signed, b::Unsigned) = widen(a) * signed(widen(b))
widemul(a::Unsigned, b::Signed) = widemul(b, a)

bit_length(x::BigInt) = host_pure(:bigWidth, Int, x)
top_set_bit(x::BitInteger) = bit_width(typeof(x)) - leading_zeros(x)
top_set_bit(x::BigInt) = bit_length(x)
leading_ones(x::Integer) = leading_zeros(~x)
trailing_ones(x::Integer) = trailing_zeros(~x)
trailing_zeros(x::BigInt) = x == 0 ? throw_domain(x, "`x` must be non-zero") : bit_length(x & -x) - 1
count_zeros(x::BigInt) = count_ones(~x)
count_ones(x::Bool) = Int(x)

function count_ones(x::BigInt)
    x < 0 && throw_domain(x, "`count_ones` of a negative BigInt is infinite.")
    return host_pure(:countOnes, Int, x, bit_length(x))
end

# Reverses the order of the groups of `size` bits.
function reverse_groups(x::T, size::Int) where {T<:BitInteger}
    result, mask = zero(T), rem((1 << size) - 1, T)
    for _ in 1:div(bit_width(T), size)
        result = (result << size) | (x & mask)
        x >>>= size
    end
    return result
end

bitreverse(x::BitInteger) = reverse_groups(x, 1)
bswap(x::BitInteger) = reverse_groups(x, 8)
bswap(x::Bool) = x
bswap(x::IEEEFloat) = reinterpret(typeof(x), bswap(raw_bits(x)))

# Bytes are stored least significant first.
hton(x) = bswap(x)
ntoh(x) = bswap(x)
htol(x) = x
ltoh(x) = x

function bitrotate(x::T, count::Integer) where {T<:BitInteger}
    left = Int(count & (bit_width(T) - 1))
    return (x << left) | (x >>> (bit_width(T) - left))
end

# A primitive value's bits, as an unsigned integer of its width.
raw_bits(x) = int_wrap(unsigned_of_width(primitive_width(typeof(x))), x)
raw_bits(x::Float64) = host_pure(:doubleBits, UInt64, x)
raw_bits(x::Float32) = host_pure(:singleBits, UInt32, x)

function raw_bits(x::Float16)
    size = abs(Float64(x))
    power = size < floatmin(Float16) ? -14 : isfinite(x) ? exponent(size) : 16
    fraction = isfinite(x) ? Int(ldexp(size, 10 - power)) : isnan(x) ? 1536 : 1024
    return rem((signbit(x) << 15) + ((power + 14) << 10) + fraction, UInt16)
end

from_bits(::Type{T}, bits) where {T} = int_wrap(T, bits)
from_bits(::Type{Float64}, bits) = host_pure(:doubleOfBits, Float64, bits)
from_bits(::Type{Float32}, bits) = host_pure(:singleOfBits, Float32, bits)

function from_bits(::Type{Float16}, bits)
    power, fraction = (Int(bits) >> 10) & 31, Int(bits) & 1023
    size = power == 31 ? (fraction == 0 ? Inf : NaN) : ldexp(fraction + (power > 0) * 1024.0, max(power, 1) - 25)
    return Float16(bits >= 0x8000 ? -size : size)
end

primitive_width(T::Type) = host_reflect(:primitiveWidth, Int, T)

function reinterpret(::Type{T}, x::Union{NativeReal,AbstractChar}) where {T<:Union{NativeReal,AbstractChar}}
    primitive_width(T) == primitive_width(typeof(x)) ||
        error("bitcast: argument size does not match size of target type")
    return x isa T ? x : from_bits(T, raw_bits(x))
end

function bitstring(x)
    isprimitivetype(typeof(x)) || throw_argument(string(typeof(x), " not a primitive type"))
    return string(raw_bits(x); base = 2, pad = primitive_width(typeof(x)))
end

reinterpret(::Type{Unsigned}, x::IEEEFloat) = raw_bits(x)
reinterpret(::Type{Signed}, x::IEEEFloat) = signed(raw_bits(x))
