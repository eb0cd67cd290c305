# A float as a significand and an exponent.

export exponent, significand, frexp, ldexp, modf, issubnormal, precision, fma, unsafe_trunc
export get_zero_subnormals, set_zero_subnormals, rounding

significant_bits(::Type{Float16}) = 11
significant_bits(::Type{Float32}) = 24
significant_bits(::Type{Float64}) = 53
significant_bits(x::IEEEFloat) = significant_bits(typeof(x))
significand_bits(::Type{T}) where {T<:IEEEFloat} = significant_bits(T) - 1
exponent_bits(::Type{T}) where {T<:IEEEFloat} = bit_width(T) - significant_bits(T)

function precision(x::Union{AbstractFloat,Type{<:AbstractFloat}}; base::Integer = 2)
    base > 1 || throw_domain(base, "`base` cannot be less than 2.")
    return base == 2 ? significant_bits(x) : floor(Int, significant_bits(x) / log2(base))
end

function exponent(x::IEEEFloat)
    isfinite(x) || throw_domain(x, "Cannot be NaN or Inf.")
    x == 0 && throw_domain(x, "Cannot be ±0.0.")
    return host_pure(:exponentOf, Int, x)
end

exponent(x::Integer) = x == 0 ? throw_domain(x, "cannot be zero") : bit_length(BigInt(x)) - 1
exponent(x::Real) = via_float(exponent, x)

ldexp(x::T, n::Integer) where {T<:IEEEFloat} = T(host_pure(:scaleByTwo, Float64, x, shift_count(n)))
significand(x::AbstractFloat) = isfinite(x) && x != 0 ? ldexp(x, -exponent(x)) : x
frexp(x::AbstractFloat) = isfinite(x) && x != 0 ? (ldexp(x, -exponent(x) - 1), exponent(x) + 1) : (x, 0)
modf(x::Real) = isinf(x) ? (flipsign(zero(x), x), x) : (rem(x, one(x)), trunc(x))
issubnormal(x::IEEEFloat) = x != 0 && abs(x) < floatmin(x)
ispow2(x::AbstractFloat) = significand(x) == 1

get_zero_subnormals() = false
set_zero_subnormals(yes::Bool) = !yes
rounding(::Type{<:IEEEFloat}) = RoundNearest

unsafe_trunc(::Type{T}, x::IEEEFloat) where {T<:ArithmeticInteger} =
    is_within(T, x) ? float_to_int(T, trunc(x)) : isfinite(x) ? int_wrap(T, float_to_int(BigInt, trunc(x))) : zero(T)
unsafe_trunc(::Type{T}, x::Integer) where {T<:Integer} = rem(x, T)

# A finite float is exactly `mantissa * 2^scale`.
function binary_parts(x::IEEEFloat)
    scale = x == 0 ? 0 : exponent(x) - significand_bits(typeof(x))
    return (float_to_int(Int, ldexp(Float64(x), -scale)), scale)
end

function nextfloat(x::T, steps::Integer) where {T<:IEEEFloat}
    isnan(x) && return x
    limit = BigInt(raw_bits(T(Inf)))
    place = clamp(flipsign(BigInt(raw_bits(abs(x))), x) + steps, -limit, limit)
    return flipsign(from_bits(T, rem(abs(place), unsigned_of_width(bit_width(T)))), place == 0 ? x : sign(T(place)))
end

prevfloat(x::AbstractFloat, steps::Integer) = nextfloat(x, -steps)

fma(a::Number, b::Number, c::Number) = a * b + c
fma(a::Real, b::Real, c::Real) =
    promote_typeof(a, b, c) <: AbstractFloat ? fused_multiply_add(promote(a, b, c)...) : a * b + c

# The exact sum of two floats, as its nearest float and what is left.
function two_sum(a::Float64, b::Float64)
    total = a + b
    from_b = total - a
    return (total, (a - (total - from_b)) + (b - from_b))
end

product_error(a::Float64, b::Float64) = host_pure(:productError, Float64, a, b)

fused_multiply_add(a, b, c) = a * b + c

# Rounding to an odd last bit keeps a second rounding from going wrong.
function odd_sum(a::Float64, b::Float64)
    total, lost = two_sum(a, b)
    return isfinite(total) && lost != 0 && iseven(raw_bits(total)) ? (lost > 0 ? nextfloat(total) : prevfloat(total)) : total
end

fused_multiply_add(a::T, b::T, c::T) where {T<:IEEEFloat} = T(odd_sum(Float64(a) * Float64(b), Float64(c)))

function fused_multiply_add(a::Float64, b::Float64, c::Float64)
    isfinite(a) && isfinite(b) && a != 0 && b != 0 || return a * b + c
    isfinite(c) || return c
    # The error of a product is a float only well within the range of them.
    max(abs(a), abs(b), abs(c)) < 1.0e290 && 1.0e-280 < abs(a * b) < 1.0e290 || return host_pure(:exactMultiplyAdd, Float64, a, b, c)
    high, low = two_sum(a * b, c)
    rest = odd_sum(low, product_error(a, b))
    return rest == 0 ? high : high + rest
end

# `Float32(x, RoundDown)`
function directed_float(::Type{T}, x::Real, mode::RoundingMode) where {T}
    nearest = T(x)
    is_up = mode === RoundUp || (mode === RoundToZero && x < 0) || (mode === RoundFromZero && x > 0)
    mode isa Union{RoundingMode{:Up},RoundingMode{:Down},RoundingMode{:ToZero},RoundingMode{:FromZero}} ||
        return nearest
    return is_up ? (nearest < x ? nextfloat(nearest) : nearest) : (nearest > x ? prevfloat(nearest) : nearest)
end

(::Type{T})(x::Real, mode::RoundingMode) where {T<:IEEEFloat} = directed_float(T, x, mode)
