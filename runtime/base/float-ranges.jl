# Ranges that are a reference value, a step and a length. With floats they hit the decimals that were meant:
# `0.1:0.1:0.3` has three elements, and ends in 0.3.

export StepRangeLen

# A number as the sum of two floats, of which `lo` is below the last bit of `hi`.
struct TwicePrecision{T}
    hi::T
    lo::T
end

const Twice = TwicePrecision{Float64}

twice(x::Twice) = x
twice(x::Real) = Twice(Float64(x), 0.0)
twice(hi::Float64, lo::Float64) = isfinite(hi) && lo != 0 ? Twice(two_sum(hi, lo)...) : Twice(hi, 0.0)
convert(::Type{T}, x::Twice) where {T<:Number} = convert(T, x.hi + x.lo)

function +(a::Twice, b::Twice)
    hi, lo = two_sum(a.hi, b.hi)
    return twice(hi, lo + (a.lo + b.lo))
end

-(x::Twice) = Twice(-x.hi, -x.lo)
-(a::Twice, b::Twice) = a + -b
+(a::Twice, x::Real) = a + twice(x)
*(a::Twice, x::Real) = (y = Float64(x); twice(a.hi * y, product_error(a.hi, y) + a.lo * y))

function /(a::Twice, x::Real)
    hi = a.hi / Float64(x)
    return twice(hi, (a - twice(hi) * x).hi / Float64(x))
end

# Element `i` is `ref + (i - offset) * step`.
struct StepRangeLen{T,R,S,L<:Integer} <: AbstractRange{T}
    ref::R
    step::S
    len::L
    offset::L
    function StepRangeLen{T,R,S,L}(ref, step, len::Integer, offset::Integer = 1) where {T,R,S,L}
        len < 0 && throw_negative_length(len)
        return new{T,R,S,L}(ref, step, len, offset)
    end
end

@noinline throw_negative_length(len) = throw_argument(string("length cannot be negative, got ", len))

StepRangeLen{T}(ref::R, step::S, len::Integer, offset::Integer = 1) where {T,R,S} =
    StepRangeLen{T,R,S,Int}(ref, step, len, offset)
StepRangeLen(ref, step, len::Integer, offset::Integer = 1) =
    StepRangeLen{ref isa Twice ? Float64 : typeof(ref + zero(step))}(ref, step, len, offset)

# A narrower float needs only a `Float64` to be worked out in.
precise_range(::Type{T}, ref::Twice, step::Twice, len::Integer, offset::Integer) where {T} =
    T === Float64 ? StepRangeLen{T}(ref, step, len, offset) : StepRangeLen{T}(ref.hi, step.hi, len, offset)

# A small `d` for which `x` is the float nearest to some `n / d`, found by continued fractions; else 0.
function plain_denominator(x::T) where {T<:IEEEFloat}
    limit = T === Float64 ? 16777216.0 : 2048.0
    rest, previous, d = abs(Float64(x)), 0.0, 1.0
    while d <= limit && abs(x) * d <= limit + 0.5
        T(round(Float64(x) * d) / d) == x && return d
        rest = 1 / (rest - floor(rest))
        previous, d = d, floor(rest) * d + previous
    end
    return 0.0
end

# A factor that makes both numbers whole and leaves them exact; else 0.
function common_scale(a::T, b::T) where {T<:IEEEFloat}
    p, q = plain_denominator(a), plain_denominator(b)
    (p == 0 || q == 0) && return 0.0
    divisor, rest = p, q
    while rest != 0
        divisor, rest = rest, rem(divisor, rest)
    end
    scale = p / divisor * q
    return max(abs(a), abs(b)) * scale <= maxintfloat(T) ? scale : 0.0
end

# The place of the element nearest to zero. As the reference, it suffers no cancellation.
function smallest_place(start::Float64, step::Float64, len::Integer)
    place = round(-start / step) + 1
    return place >= len ? max(Int(len), 1) : place > 1 ? Int(place) : 1
end

function stepped_floats(start::T, step::T, len::Integer) where {T<:AbstractFloat}
    T <: IEEEFloat || return StepRangeLen{T}(start, step, len)
    scale = common_scale(start, step)
    scale == 0 && return precise_range(T, twice(start), twice(step), len, 1)
    whole_start, whole_step = round(start * scale), round(step * scale)
    offset = smallest_place(whole_start, whole_step, len)
    ref = offset == 1 ? twice(whole_start) : twice(whole_step) * (offset - 1) + whole_start
    return precise_range(T, ref / scale, twice(whole_step) / scale, len, offset)
end

function float_range(start::T, step::T, stop::T) where {T<:AbstractFloat}
    step == 0 && throw_argument("range step cannot be zero")
    count = max(0, round(Int, (stop - start) / step) + 1)
    longest = stepped_floats(start, step, count)
    is_beyond(x) = step > 0 ? x > stop : x < stop
    if T <: IEEEFloat && plain_denominator(stop) == 0
        # A stop that is no plain fraction was computed, most likely from the step as it stands.
        count -= count > 0 && is_beyond(start + (count - 1) * step)
        return precise_range(T, twice(start), twice(step), count, 1)
    end
    is_literal = !(T <: IEEEFloat) || common_scale(start, step) == 0
    overshoots = count > 0 && is_beyond(is_literal ? start + (count - 1) * step : last(longest))
    return overshoots ? stepped_floats(start, step, count - 1) : longest
end

function spaced_floats(start::T, stop::T, len::Integer) where {T<:IEEEFloat}
    check_endpoints(start, stop, len)
    isfinite(start) && isfinite(stop) ||
        throw_argument(string("start and stop must be finite, got ", start, " and ", stop))
    len < 2 && return precise_range(T, twice(start), twice(start) - twice(stop), len, 1)
    scale = common_scale(start, stop)
    low, high = scale == 0 ? (Float64(start), Float64(stop)) : (round(start * scale), round(stop * scale))
    scale, gaps = max(scale, 1.0), len - 1
    step = isfinite(high - low) ? (twice(high) + -low) / gaps : twice(high) / gaps - twice(low) / gaps
    offset = smallest_place(low, step.hi, len)
    ref = offset == 1 ? twice(low) : offset == len ? twice(high) :
          max(abs(low), abs(high)) > 1.0e280 ? step * (offset - 1) + low :
          (twice(low) * (len - offset) + twice(high) * (offset - 1)) / gaps
    return precise_range(T, ref / scale, T === Float64 ? in_two_parts(step / scale) : step / scale, len, offset)
end

# The same number, in a form whose multiples are exact.
function in_two_parts(x::Twice)
    x.lo == 0 && isfinite(Float32(x.hi)) || return x
    return Twice(Float32(x.hi), x.hi - Float32(x.hi))
end

function check_endpoints(start, stop, len::Integer)
    len < 0 && throw_argument(string("range(", start, ", stop=", stop, ", length=", len, "): negative length"))
    len == 1 && start != stop &&
        throw_argument(string("range(", start, ", stop=", stop, ", length=1): endpoints differ"))
    return nothing
end

precise_element(r::StepRangeLen, i::Integer) = i == r.offset ? r.ref : r.ref + r.step * (i - r.offset)
element_at(r::StepRangeLen{T}, i::Integer) where {T} = convert(T, precise_element(r, i))

function element_at(r::StepRangeLen{T,Twice,Twice}, i::Integer) where {T}
    steps = Float64(i - r.offset)
    hi, lo = two_sum(r.ref.hi, steps * r.step.hi)
    # A step that is one plain float is multiplied as one.
    lost = r.step.lo == 0 ? 0.0 : product_error(steps, r.step.hi)
    rest = lo + (lost + (steps * r.step.lo + r.ref.lo))
    return convert(T, steps == 0 ? r.ref.hi : isfinite(hi) ? hi + rest : hi)
end

length(r::StepRangeLen) = r.len
step(r::StepRangeLen{T}) where {T} = T <: AbstractFloat ? convert(T, r.step) : r.step
reverse(r::StepRangeLen{T}) where {T} = StepRangeLen{T}(r.ref, -r.step, r.len, r.len - r.offset + 1)

function getindex(r::StepRangeLen{T}, indices::OrdinalRange{Int}) where {T}
    checkbounds(r, indices)
    offset = clamp(div(r.offset - first(indices), step(indices), RoundNearest) + 1, 1, max(length(indices), 1))
    ref = precise_element(r, first(indices) + (offset - 1) * step(indices))
    return StepRangeLen{T}(ref, r.step * step(indices), length(indices), offset)
end

precise_parts(r::StepRangeLen, x) =
    r.ref isa Twice && !(x isa Union{BitInteger,Bool,IEEEFloat}) ? (r.ref.hi, step(r)) : (r.ref, r.step)

function map_parts(to_ref, to_step, r::StepRangeLen, x)
    ref, step = precise_parts(r, x)
    return StepRangeLen{typeof(to_ref(first(r), x))}(to_ref(ref, x), to_step(step, x), r.len, r.offset)
end

-(r::StepRangeLen{T}) where {T} = StepRangeLen{T}(-r.ref, -r.step, r.len, r.offset)
*(k::Number, r::StepRangeLen) = map_parts(*, *, r, k)
/(r::StepRangeLen, k::Number) = map_parts(/, /, r, k)
shift_range(r::StepRangeLen, x) = map_parts(+, (step, _) -> step, r, x)
