# Julia's intrinsics on the bits of a primitive type, by which packages make integers and short strings of their own.

bitcast(::Type{T}, x) where {T} = x isa T ? x : from_bits(T, x isa IEEEFloat ? raw_bits(x) : T <: IEEEFloat ? unsigned_bits(x) : x)

# The bits of `x` as a number that is not negative, and as one with a sign.
unsigned_bits(x) = sizeof(typeof(x)) <= 16 ? int_wrap(unsigned_of_width(8 * sizeof(typeof(x))), x) : int_wrap(BigInt, x)

function signed_bits(x)
    bits, width = big(unsigned_bits(x)), 8 * sizeof(typeof(x))
    return isodd(bits >> (width - 1)) ? bits - big(1) << width : bits
end

zext_int(::Type{T}, x) where {T} = int_wrap(T, unsigned_bits(x))
sext_int(::Type{T}, x) where {T} = int_wrap(T, signed_bits(x))
trunc_int(::Type{T}, x) where {T} = int_wrap(T, x)

for (name, op) in (:add_int => +, :sub_int => -, :mul_int => *, :and_int => &, :or_int => |, :xor_int => xor, :udiv_int => div, :urem_int => rem)
    @eval $name(a::T, b::T) where {T} = int_wrap(T, $op(unsigned_bits(a), unsigned_bits(b)))
end

not_int(x::T) where {T} = int_wrap(T, ~unsigned_bits(x))
neg_int(x::T) where {T} = int_wrap(T, -unsigned_bits(x))
shl_int(x::T, count) where {T} = int_wrap(T, unsigned_bits(x) << limited_shift(x, count))
lshr_int(x::T, count) where {T} = int_wrap(T, unsigned_bits(x) >> limited_shift(x, count))
ashr_int(x::T, count) where {T} = int_wrap(T, signed_bits(x) >> limited_shift(x, count))
limited_shift(x, count) = 0 <= count < 8 * sizeof(typeof(x)) ? Int(count) : 8 * sizeof(typeof(x))

eq_int(a::T, b::T) where {T} = a === b
ne_int(a::T, b::T) where {T} = a !== b
ult_int(a::T, b::T) where {T} = unsigned_bits(a) < unsigned_bits(b)
ule_int(a::T, b::T) where {T} = unsigned_bits(a) <= unsigned_bits(b)
slt_int(a::T, b::T) where {T} = signed_bits(a) < signed_bits(b)
sle_int(a::T, b::T) where {T} = signed_bits(a) <= signed_bits(b)

ctpop_int(x::T) where {T} = int_wrap(T, count_ones(unsigned_bits(x)))
ctlz_int(x::T) where {T} = int_wrap(T, 8 * sizeof(T) - top_set_bit(unsigned_bits(x)))
cttz_int(x::T) where {T} = int_wrap(T, unsigned_bits(x) == 0 ? 8 * sizeof(T) : trailing_zeros(unsigned_bits(x)))
bswap_int(x::T) where {T} = binary_value(T, bytes_text(reverse!(text_bytes(binary_text(x)))), 0)

const BIT_INTRINSICS = (
    :bitcast, :zext_int, :sext_int, :trunc_int, :add_int, :sub_int, :mul_int, :and_int, :or_int, :xor_int, :udiv_int, :urem_int,
    :not_int, :neg_int, :shl_int, :lshr_int, :ashr_int, :eq_int, :ne_int, :ult_int, :ule_int, :slt_int, :sle_int, :ctpop_int,
    :ctlz_int, :cttz_int, :bswap_int,
)

Core.eval(Core, :(module Intrinsics
    sqrt_llvm(x) = Core.float_math(:sqrt, x)
end))

for name in BIT_INTRINSICS, owner in (Core, Core.Intrinsics)
    Core.eval(owner, :(import Base: $name))
end
