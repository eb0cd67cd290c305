# Integer arithmetic that reports overflow.
module Checked

import Base: ArithmeticInteger, is_lowest, promoted, throw_overflow
import Core: int_div

export checked_neg, checked_abs, checked_add, checked_sub, checked_mul, checked_div, checked_rem, checked_fld
export checked_mod, checked_cld, checked_pow, checked_length, add_with_overflow, sub_with_overflow, mul_with_overflow

function add_with_overflow(a::T, b::T) where {T<:Integer}
    result = a + b
    return (result, (result < a) != (b < 0))
end

function sub_with_overflow(a::T, b::T) where {T<:Integer}
    result = a - b
    return (result, (result > a) != (b < 0))
end

function mul_with_overflow(a::T, b::T) where {T<:Integer}
    result = a * b
    T <: Union{BigInt,Bool} && return (result, false)
    return (result, b == -1 ? is_lowest(a) : b != 0 && div(result, b) != a)
end

unless_overflowed(outcome::Tuple, op::String, a, b) = outcome[2] ? throw_overflow(op, a, b) : outcome[1]

checked_add(a::T, b::T) where {T<:Integer} = unless_overflowed(add_with_overflow(a, b), "+", a, b)
checked_sub(a::T, b::T) where {T<:Integer} = unless_overflowed(sub_with_overflow(a, b), "-", a, b)
checked_mul(a::T, b::T) where {T<:Integer} = unless_overflowed(mul_with_overflow(a, b), "*", a, b)
checked_add(a::Integer, b::Integer) = promoted(checked_add, a, b)
checked_sub(a::Integer, b::Integer) = promoted(checked_sub, a, b)
checked_mul(a::Integer, b::Integer) = promoted(checked_mul, a, b)
checked_add(a) = +a
checked_mul(a) = a
checked_add(a, b, c, rest...) = checked_add(checked_add(a, b), c, rest...)
checked_mul(a, b, c, rest...) = checked_mul(checked_mul(a, b), c, rest...)

@noinline throw_unary_overflow(what::String, x) =
    throw(OverflowError(string("checked arithmetic: cannot compute ", what, " for x = ", x, "::", typeof(x))))

checked_neg(x::Integer) = is_lowest(x) || (x isa Unsigned && x != 0) ? throw_unary_overflow("-x", x) : -x
checked_abs(x::Integer) = is_lowest(x) ? throw_unary_overflow("|x|", x) : abs(x)
checked_div(a::Integer, b::Integer) = div(a, b)
checked_rem(a::Integer, b::Integer) = rem(a, b)
checked_fld(a::Integer, b::Integer) = fld(a, b)
checked_mod(a::Integer, b::Integer) = mod(a, b)
checked_cld(a::Integer, b::Integer) = cld(a, b)
checked_pow(x::Integer, n::Integer) = Base.power_by_squaring(x, n, checked_mul)

const SignedInt = Base.BitSigned
const UnsignedInt = Base.BitUnsigned

function checked_length(r)
    r isa OrdinalRange{<:ArithmeticInteger} && !isempty(r) || return length(r)
    count = div(big(last(r)) - first(r), step(r)) + 1
    return count == length(r) ? length(r) : throw_overflow("-", last(r), first(r))
end

end

using .Checked
