# What packages ask about numbers.

Core.eval(Math, :(import Base: significand_bits, exponent_bits, exponent_bias, exponent_max, significand_mask, exponent_mask, sign_mask))

# How many values a type has, or `typemax(Int)` where there are more.
function max_values(T::Type)
    T isa Union && return Int(min(big(max_values(T.a)) + max_values(T.b), typemax(Int)))
    return T === Bool ? 2 : issingletontype(T) ? 1 : T <: BitInteger && sizeof(T) < 8 ? 1 << (8 * sizeof(T)) : typemax(Int)
end

checked_den(num::Integer, den::Integer) = den < 0 ? unsafe_rational(checked_neg(num), checked_neg(den)) : unsafe_rational(num, den)

# A divisor that is prepared for many divisions. JavaScript's own division is quicker than a wide product would be.
module MultiplicativeInverses

export multiplicativeinverse

abstract type MultiplicativeInverse{T} <: Number end

for (Name, Kind) in ((:SignedMultiplicativeInverse, Signed), (:UnsignedMultiplicativeInverse, Unsigned))
    @eval begin
        struct $Name{T<:$Kind} <: MultiplicativeInverse{T}
            divisor::T
            $Name{T}(divisor) where {T<:$Kind} = iszero(divisor) ? throw(ArgumentError("cannot divide by zero")) : new{T}(divisor)
        end
        $Name(divisor::$Kind) = $Name{typeof(divisor)}(divisor)
        multiplicativeinverse(divisor::$Kind) = $Name(divisor)
    end
end

Base.div(a::T, b::MultiplicativeInverse{T}) where {T<:Integer} = b.divisor == -1 ? -a : div(a, b.divisor)
Base.rem(a::T, b::MultiplicativeInverse{T}) where {T<:Integer} = rem(a, b.divisor)

end

using .MultiplicativeInverses

# `x` less the nearest multiple of π/2, as two floats, after the number of those quarter turns.
Core.eval(Math, quote
    struct DoubleFloat64
        hi::Float64
        lo::Float64
    end

    function rem_pio2_kernel(x::Union{Float32,Float64})
        setprecision(1280) do
            quarters = round(BigInt, x / (big(π) / 2))
            rest = x - quarters * (big(π) / 2)
            (abs(quarters) < 1 << 20 ? Int(quarters) : Int(rem(quarters, 4)), DoubleFloat64(rest, rest - Float64(rest)))
        end
    end
end)

# The operations of GMP that give a new number. A `BigInt` cannot be changed, so those that work in place are missing.
module GMP

import Base: BigInt

export BigInt

const Limb = UInt64
const BITS_PER_LIMB = 64

module MPZ

add(a::BigInt, b::BigInt) = a + b
sub(a::BigInt, b::BigInt) = a - b
mul(a::BigInt, b::BigInt) = a * b
neg(a::BigInt) = -a
tdiv_q(a::BigInt, b::BigInt) = div(a, b)
tdiv_r(a::BigInt, b::BigInt) = rem(a, b)
fdiv_q(a::BigInt, b::BigInt) = fld(a, b)
fdiv_r(a::BigInt, b::BigInt) = mod(a, b)
invert(a::BigInt, b::BigInt) = invmod(a, b)
cmp(a::BigInt, b::BigInt) = Base.cmp(a, b)
sizeinbase(a::BigInt, base::Integer) = ndigits(a; base)
tstbit(a::BigInt, place::Integer) = isodd(a >> place)

end

module MPQ

cmp(a::Rational{BigInt}, b::Rational{BigInt}) = Base.cmp(a, b)

end

end

ndigits0z(n::Integer, base::Integer = 10) = ndigits(n; base, pad = 0)
const ndigits0zpb = ndigits0z
