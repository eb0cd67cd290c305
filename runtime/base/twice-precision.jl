# A number as the sum of two floats, in which ranges of `Float64`s are worked out. The arithmetic is Dekker's.

struct TwicePrecision{T}
    hi::T
    lo::T
end

const Twice = TwicePrecision{Float64}

TwicePrecision{T}(x::Number) where {T} = (hi = convert(T, x); TwicePrecision{T}(hi, convert(T, isfinite(hi) ? x - hi : 0)))

function TwicePrecision{T}(x::TwicePrecision) where {T}
    x isa TwicePrecision{T} && return x
    hi = convert(T, x.hi)
    isfinite(hi) || return TwicePrecision{T}(hi, hi)
    return TwicePrecision{T}(canonicalize2(hi, convert(T, (x.hi - hi) + x.lo))...)
end

TwicePrecision(x::Number) = TwicePrecision{typeof(x)}(x)
eltype(::Type{TwicePrecision{T}}) where {T} = T
convert(::Type{T}, x::TwicePrecision) where {T<:Number} = T <: Union{BigFloat,Float64} ? convert(T, x.hi) + convert(T, x.lo) : convert(T, x.hi + x.lo)
convert(::Type{TwicePrecision{T}}, x::Union{Number,TwicePrecision}) where {T} = TwicePrecision{T}(x)
Float64(x::TwicePrecision) = convert(Float64, x)
Float32(x::TwicePrecision) = convert(Float32, x)
zero(::Type{TwicePrecision{T}}) where {T} = TwicePrecision{T}(zero(T), zero(T))
zero(x::TwicePrecision) = zero(typeof(x))
float(x::TwicePrecision) = x

twice(x::Twice) = x
twice(x::Real) = Twice(Float64(x), 0.0)

# `large + small`, with all that fits moved into the first part.
function normalized_sum(large::Float64, small::Float64)
    hi = large + small
    return Twice(hi, (large - hi) + small)
end

# Infinities and zeros have no second part.
finished(hi::Float64, lo::Float64) = hi == 0 || !isfinite(hi) ? Twice(hi, hi) : normalized_sum(hi, lo)

-(x::Twice) = Twice(-x.hi, -x.lo)
-(a::Twice, b::Twice) = a + -b

function +(a::Twice, x::Real)
    hi, lo = two_sum(a.hi, Float64(x))
    return normalized_sum(hi, lo + a.lo)
end

function +(a::Twice, b::Twice)
    large, small = abs(a.hi) > abs(b.hi) ? (a, b) : (b, a)
    hi = large.hi + small.hi
    return normalized_sum(hi, (large.hi - hi) + small.hi + small.lo + large.lo)
end

function *(a::Twice, x::Real)
    factor = Float64(x)
    x == 0 && return Twice(a.hi * factor, a.lo * factor)
    x isa Integer || return finished(a.hi * factor, a.lo * factor + product_error(a.hi, factor))
    short = shortened(a, bits_to_count(abs(factor)))
    return normalized_sum(short.hi * factor, short.lo * factor)
end

/(a::Twice, x::Real) = a / twice(x)

function /(a::Twice, b::Twice)
    hi = a.hi / b.hi
    remainder = (a.hi - hi * b.hi) - product_error(hi, b.hi) + a.lo - hi * b.lo
    return finished(hi, remainder / b.hi)
end

# The least `k` for which `2^k >= count`.
function bits_to_count(count::Float64)
    bits, reach = 0, 1.0
    while reach < count
        bits, reach = bits + 1, 2 * reach
    end
    return bits
end

without_low_bits(x::Float64, bits::Int) = host_pure(:withoutLowBits, Float64, x, bits)

# The same number, whose first part times any integer of that many bits is exact.
function shortened(x::Twice, bits::Int)
    hi = without_low_bits(x.hi, bits)
    return Twice(hi, (x.hi - hi) + x.lo)
end

exact_product(a::Float64, b::Float64) = Twice(a * b, product_error(a, b))
