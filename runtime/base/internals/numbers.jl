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

const libgmp = "libgmp"
const Limb = UInt64
const BITS_PER_LIMB = 64
const ClongMax = Union{Int8,Int16,Int32,Int64}
const CulongMax = Union{UInt8,UInt16,UInt32,UInt64}
const CdoubleMax = Union{Float16,Float32,Float64}

module MPZ

add_ui(a::BigInt, b::Integer) = a + b
sub_ui(a::BigInt, b::Integer) = a - b
mul_ui(a::BigInt, b::Integer) = a * b
mul_si(a::BigInt, b::Integer) = a * b
pow_ui(a::BigInt, b::Integer) = a^b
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

const _fact_table64 = Int64[factorial(n) for n in 1:20]

# The place of a number's first digit: 1 for the units.
hidigit(x::Integer, base) = ndigits(x; base, pad = 0)
hidigit(x::Real, base) = iszero(x) ? 0 : 1 + floor(Int, base == 10 ? log10(abs(float(x))) : log(base, abs(float(x))))

rtoldefault(a::Union{T,Type{T}}, b::Union{S,Type{S}}, atol::Real) where {T<:Number,S<:Number} =
    (tolerance = max(rtoldefault(real(T)), rtoldefault(real(S))); atol > 0 ? zero(tolerance) : tolerance)

hash_uint(x::UInt) = hash(x)
const tuplehash_seed = 0x77cfa1eef01bca90

# Irrational numbers. A package adds methods to these only to promise that they fold.
_irrational_to_float(::Type{T}, x::AbstractIrrational, mode::RoundingMode) where {T} = setprecision(() -> T(BigFloat(x), mode), 256)
_irrational_to_rational(::Type{T}, x::AbstractIrrational) where {T<:Integer} = setprecision(() -> rationalize(T, BigFloat(x); tol = 0), 256)
_rationalize_irrational(::Type{T}, x::AbstractIrrational, tol::Real) where {T<:Integer} = rationalize(T, big(x); tol)
_lessrational(q::Rational, x::AbstractIrrational) = q < big(x)
lessrational(q::Rational, x::AbstractIrrational) = _lessrational(q, x)
_throw_argument_error_irrational_to_rational_bigint() = throw_argument("Cannot convert an AbstractIrrational to a Rational{BigInt}: use rationalize(BigInt, x) instead")

# `@fastmath` changes nothing here, so each of these is the usual operation.
Core.eval(FastMath, quote
    const FloatTypes = Base.IEEEFloat
    const ComplexTypes = Union{ComplexF32,ComplexF64}
    const fast_op = Dict{Symbol,Symbol}(:+ => :add_fast, :- => :sub_fast, :* => :mul_fast, :/ => :div_fast, :max => :max_fast, :min => :min_fast, :sqrt => :sqrt_fast)
end)

for (op, name) in (:(==) => :eq, :!= => :ne, :< => :lt, :<= => :le, :> => :gt, :>= => :ge, :^ => :pow)
    FastMath.fast_op[op] = Symbol(name, "_fast")
    Core.eval(FastMath, :($(Symbol(name, "_fast"))(a, b) = $op(a, b)))
end

for op in (:abs, :abs2, :cmp, :conj, :inv, :rem, :sign, :isfinite, :isinf, :isnan, :issubnormal, :acos, :acosh, :angle, :asin, :asinh,
           :atan, :atanh, :cbrt, :cis, :cos, :cosh, :exp, :exp2, :exp10, :expm1, :hypot, :log, :log2, :log10, :log1p, :minmax, :sin,
           :sincos, :sinh, :tan, :tanh)
    FastMath.fast_op[op] = Symbol(op, "_fast")
    Core.eval(FastMath, :($(Symbol(op, "_fast"))(items...) = $op(items...)))
end

module MPFR

import Base: BigFloat, setprecision

const MPFRRoundingMode = Base.RoundingMode
const libmpfr = "libmpfr"

version() = v"4.2.2"

# Reads as a `Ref` of the setting does.
struct Setting{F}
    current::F
end
Base.getindex(setting::Setting) = setting.current()

const ROUNDING_MODE = Setting(() -> rounding(BigFloat))
const DEFAULT_PRECISION = Setting(() -> precision(BigFloat))

end

# MPFR's functions take a rounding mode as a C integer. Ours take it as it is.
cconvert(::Type{Int32}, mode::RoundingMode) = mode
unsafe_convert(::Type{Int32}, mode::RoundingMode) = mode
