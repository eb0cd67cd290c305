# Division with a rounding mode.

export fldmod1

# Whether an inexact result moves away from zero. `half` compares what was cut off with one half.
function rounds_away(::RoundingMode{name}, negative::Bool, odd::Bool, half::Int) where {name}
    name === :ToZero && return false
    name === :FromZero && return true
    name === :Up && return !negative
    name === :Down && return negative
    half == 0 || return half > 0
    return name === :Nearest ? odd : name === :NearestTiesUp ? !negative : true
end

function div(a::Integer, b::Integer, mode::RoundingMode)
    q, r = div(a, b), rem(a, b)
    r == 0 && return q
    negative = (a < 0) != (b < 0)
    half = cmp(abs(r), b < 0 ? -(b + abs(r)) : b - abs(r))
    return rounds_away(mode, negative, isodd(q), half) ? oftype(q, negative ? q - one(q) : q + one(q)) : q
end

function div(a::Real, b::Real, mode::RoundingMode)
    typeof(a) === typeof(b) || return div(promote(a, b)..., mode)
    a isa NarrowFloat && return oftype(a, round(widen(a) / widen(b), mode))
    return round((a - rem(a, b, mode)) / b)
end

function rem(a::Real, b::Real, mode::RoundingMode)
    mode === RoundToZero && return rem(a, b)
    mode === RoundDown && return mod(a, b)
    mode === RoundUp && return mod(a, -b)
    mode === RoundFromZero && return signbit(a) == signbit(b) ? mod(a, -b) : mod(a, b)
    a isa Integer && b isa Integer && return a - b * div(a, b, mode)
    r = rem(a, b)
    odd = abs(rem(a, 2 * b)) >= abs(b)
    away = rounds_away(mode, signbit(a) != signbit(b), odd, cmp(abs(r), abs(b) - abs(r)))
    return away ? r - copysign(b, a) : r
end

divrem(a, b, mode::RoundingMode) = (div(a, b, mode), rem(a, b, mode))
fldmod1(a, b) = (fld1(a, b), mod1(a, b))

mod(n::Integer, r::AbstractUnitRange{<:Integer}) = mod(n - first(r), length(r)) + first(r)
clamp(x, ::Type{BigInt}) = convert(BigInt, x)
clamp(x, ::Type{T}) where {T} = convert(T, x > typemax(T) ? typemax(T) : x < typemin(T) ? typemin(T) : x)
clamp(n::Integer, r::AbstractUnitRange{<:Integer}) = clamp(n, first(r), last(r))
