# Ranges of floats, which hit the decimals that were meant: `0.1:0.1:0.3` has three elements, and ends in 0.3.

export StepRangeLen, range

# Element `i` is `(start + (i - 1) * step) / scale`. Where they can be, the three are whole,
# so that only the division rounds.
struct StepRangeLen{T} <: AbstractRange{T}
    start::Float64
    step::Float64
    scale::Float64
    len::Int
end

# A small `d` for which `x` is the float nearest to some `n / d`, found by continued fractions; else 0.
function plain_denominator(x::T) where {T<:AbstractFloat}
    rest, previous, d = abs(Float64(x)), 0.0, 1.0
    while d <= 1.0e9
        T(round(Float64(x) * d) / d) == x && return d
        rest = 1 / (rest - floor(rest))
        previous, d = d, floor(rest) * d + previous
    end
    return 0.0
end

# A factor that makes both numbers whole and leaves them exact; else 0.
function common_scale(a::AbstractFloat, b::AbstractFloat)
    p, q = plain_denominator(a), plain_denominator(b)
    (p == 0 || q == 0) && return 0.0
    scale = p / gcd(Int(p), Int(q)) * q
    return max(abs(a), abs(b), 1) * scale <= maxintfloat() ? scale : 0.0
end

function stepped_floats(start::T, step::T, len::Integer) where {T<:AbstractFloat}
    scale = common_scale(start, step)
    scale == 0 && return StepRangeLen{T}(start, step, 1.0, len)
    return StepRangeLen{T}(round(start * scale), round(step * scale), scale, len)
end

function float_range(start::T, step::T, stop::T) where {T<:AbstractFloat}
    step == 0 && throw_argument("range step cannot be zero")
    longest = stepped_floats(start, step, max(0, round(Int, (stop - start) / step) + 1))
    overshoots = longest.len > 0 && (step > 0 ? last(longest) > stop : last(longest) < stop)
    return overshoots ? StepRangeLen{T}(longest.start, longest.step, longest.scale, longest.len - 1) : longest
end

function spaced_floats(start::T, stop::T, len::Integer) where {T<:AbstractFloat}
    len == 1 && start != stop &&
        throw_argument(string("range(", start, ", stop=", stop, ", length=1): endpoints differ"))
    gaps = max(len - 1, 1)
    scale = common_scale(start, stop)
    scale == 0 && return StepRangeLen{T}(Float64(start) * gaps, Float64(stop) - start, gaps, len)
    first = round(start * scale)
    return StepRangeLen{T}(first * gaps, round(stop * scale) - first, scale * gaps, len)
end

element_at(r::StepRangeLen{T}, i::Int) where {T} = T((r.start + (i - 1) * r.step) / r.scale)

length(r::StepRangeLen) = r.len
first(r::StepRangeLen) = element_at(r, 1)
last(r::StepRangeLen) = element_at(r, r.len)
step(r::StepRangeLen{T}) where {T} = T(r.step / r.scale)
iterate(r::StepRangeLen, i::Int = 1) = i <= r.len ? (element_at(r, i), i + 1) : nothing
reverse(r::StepRangeLen) = r[r.len:-1:1]

@inline function getindex(r::StepRangeLen, i::Int)
    @boundscheck 1 <= i <= r.len || throw_boundserror(r, i)
    return element_at(r, i)
end

function getindex(r::StepRangeLen{T}, indices::OrdinalRange{Int}) where {T}
    checkbounds(r, indices)
    return StepRangeLen{T}(r.start + (first(indices) - 1) * r.step, r.step * step(indices), r.scale, length(indices))
end

range(; start = nothing, stop = nothing, length = nothing, step = nothing) = range_from(start, step, stop, length)
range(start; stop = nothing, length = nothing, step = nothing) = range_from(start, step, stop, length)
range(start, stop; length = nothing, step = nothing) = range_from(start, step, stop, length)
range(start, stop, length::Integer) = range_from(start, nothing, stop, length)

function range_from(start, step, stop, len)
    if len === nothing
        stop === nothing && throw_argument("Cannot construct range from arguments: give `stop` or `length`")
        return step === nothing ? (something(start, 1):stop) : (start:step:stop)
    end
    len < 0 && throw_argument(string("length cannot be negative, got ", len))
    if start === nothing
        return range_from(stop === nothing ? 1 : stop - (len - 1) * something(step, 1), step, nothing, len)
    elseif stop !== nothing
        step === nothing || throw_argument("Cannot construct range from arguments: too many are given")
        return spaced_floats(promote(float(start), float(stop))..., len)
    elseif start isa AbstractFloat || step isa AbstractFloat
        return stepped_floats(promote(start, something(step, 1))..., len)
    end
    return step === nothing ? (start:start+(len-1)) : (start:step:start+(len-1)*step)
end
