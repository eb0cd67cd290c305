# Rounding to whole numbers, to integer types and to decimal places.

export round, floor, ceil, trunc, RoundingMode, RoundNearest, RoundNearestTiesAway, RoundNearestTiesUp
export RoundToZero, RoundFromZero, RoundUp, RoundDown

struct RoundingMode{name} end
const RoundNearest = new(RoundingMode{:Nearest})
const RoundNearestTiesAway = new(RoundingMode{:NearestTiesAway})
const RoundNearestTiesUp = new(RoundingMode{:NearestTiesUp})
const RoundToZero = new(RoundingMode{:ToZero})
const RoundFromZero = new(RoundingMode{:FromZero})
const RoundUp = new(RoundingMode{:Up})
const RoundDown = new(RoundingMode{:Down})

floor(x::IEEEFloat) = float_math(:floor, x)
ceil(x::IEEEFloat) = float_math(:ceil, x)
trunc(x::IEEEFloat) = float_math(:trunc, x)

# JavaScript sends a tie up, and Julia to the even neighbour.
function round(x::T) where {T<:IEEEFloat}
    nearest = float_math(:round, x)
    return nearest - x == 0.5 ? T(2) * float_math(:round, x / T(2)) : nearest
end

round(x::IEEEFloat, ::RoundingMode{:Nearest}) = round(x)
round(x::IEEEFloat, ::RoundingMode{:NearestTiesUp}) = float_math(:round, x)
round(x::IEEEFloat, ::RoundingMode{:NearestTiesAway}) = copysign(float_math(:round, abs(x)), x)
round(x::IEEEFloat, ::RoundingMode{:ToZero}) = trunc(x)
round(x::IEEEFloat, ::RoundingMode{:FromZero}) = copysign(ceil(abs(x)), x)
round(x::IEEEFloat, ::RoundingMode{:Up}) = ceil(x)
round(x::IEEEFloat, ::RoundingMode{:Down}) = floor(x)
round(x::Integer, ::RoundingMode) = x

round(x::Real; options...) = round(x, RoundNearest; options...)
floor(x::Real; options...) = round(x, RoundDown; options...)
ceil(x::Real; options...) = round(x, RoundUp; options...)
trunc(x::Real; options...) = round(x, RoundToZero; options...)

round(x) = round(x, RoundNearest)
floor(x) = round(x, RoundDown)
ceil(x) = round(x, RoundUp)
trunc(x) = round(x, RoundToZero)

function round(x::Real, mode::RoundingMode; digits = nothing, sigdigits = nothing, base = 10)
    if digits !== nothing
        sigdigits === nothing || throw_argument("`round` cannot use both `digits` and `sigdigits` arguments.")
        return round_places(float(x), mode, digits, base)
    elseif sigdigits !== nothing
        (iszero(x) || !isfinite(x)) && return float(x)
        leading = 1 + (base == 2 ? exponent(float(x)) : floor(Int, base == 10 ? log10(abs(x)) : log(base, abs(x))))
        return round_places(float(x), mode, sigdigits - leading, base)
    end
    return x isa AbstractFloat ? throw_no_method(round, (x, mode)) : round(float(x), mode)
end

function round_places(x::AbstractFloat, mode::RoundingMode, places::Integer, base)
    isfinite(x) || return x
    scale = oftype(x, base)^abs(places)
    if places < 0
        result = round(x / scale, mode) * scale
        isfinite(result) && return result
        is_away = mode === RoundUp ? x > 0 : mode === RoundDown && x < 0
        return copysign(is_away ? oftype(x, Inf) : zero(x), x)
    elseif isfinite(scale)
        result = round(x * scale, mode) / scale
    else
        root = oftype(x, base)^oftype(x, places / 2)
        result = round(x * root * root, mode) / root / root
    end
    return isfinite(result) ? result : x
end

round(::Type{T}, x) where {T} = convert(T, round(x))
round(::Type{T}, x, mode::RoundingMode) where {T} = convert_towards(T, round(x, mode), mode)
floor(::Type{T}, x) where {T} = convert_towards(T, floor(x), RoundDown)
ceil(::Type{T}, x) where {T} = convert_towards(T, ceil(x), RoundUp)
trunc(::Type{T}, x) where {T} = convert_towards(T, trunc(x), RoundToZero)

# A whole number may lie between two floats.
convert_towards(::Type{T}, whole, mode::RoundingMode) where {T} = T <: IEEEFloat ? T(whole, mode) : convert(T, whole)
