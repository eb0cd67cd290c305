# Makes ranges of floats that hit the decimals that were meant: `0.1:0.1:0.3` has three elements, and ends in 0.3.
#
# Where the given floats are the nearest to plain fractions, the range is worked out from those. Otherwise they are
# taken as they stand. The reference value is the element nearest to zero, which so suffers no cancellation.

# A narrower float needs only a `Float64` to be worked out in.
function precise_range(::Type{T}, ref::Twice, step::Twice, len::Integer, offset::Integer) where {T}
    T === Float64 && return StepRangeLen{T}(ref, step, len, offset)
    return StepRangeLen{T}(ref.hi + ref.lo, step.hi + step.lo, len, offset)
end

literal_range(start::T, step::T, len::Integer) where {T} = precise_range(T, twice(start), twice(step), len, 1)

# The last convergent of the continued fraction of `x` whose terms are small, or the first that rounds to `x`.
# Its denominator is 0 where there is none.
function plain_fraction(x::T) where {T<:IEEEFloat}
    limit = T === Float64 ? 16777216.0 : 2048.0
    rest, fraction, previous = x, (1.0, 0.0), (0.0, 1.0)
    while abs(rest) <= limit
        whole = trunc(rest)
        next = (Float64(whole) * fraction[1] + previous[1], Float64(whole) * fraction[2] + previous[2])
        max(abs(next[1]), abs(next[2])) <= limit || break
        fraction, previous = next, fraction
        T(fraction[1]) / T(fraction[2]) == x && break
        rest = one(T) / (rest - whole)
    end
    return fraction
end

is_fraction_of(x::T, fraction::Tuple) where {T} = fraction[2] != 0 && T(fraction[1] / fraction[2]) == x

# The least factor that makes two fractions whole, if `a` and `b` times that are exact; else 0.
function common_scale(a::T, b::T, p::Float64, q::Float64) where {T<:IEEEFloat}
    (p == 0 || q == 0) && return 0.0
    divisor, rest = abs(p), abs(q)
    while rest != 0
        divisor, rest = rest, rem(divisor, rest)
    end
    scale = p / divisor * q
    return max(abs(a), abs(b)) * T(abs(scale)) <= maxintfloat(T) ? scale : 0.0
end

# The same, where both floats must be those fractions exactly.
function exact_scale(a::T, b::T) where {T<:IEEEFloat}
    p, q = plain_fraction(a), plain_fraction(b)
    return is_fraction_of(a, p) && is_fraction_of(b, q) ? common_scale(a, b, p[2], q[2]) : 0.0
end

# Adding zero turns -0.0 into 0.0.
scaled_whole(x::T, scale::Float64) where {T} = Float64(round(x * T(scale))) + 0.0

# The index that is nearest to `place`.
nearest_index(place::Float64, len::Integer) = place >= len ? len : place > 1 ? round(typeof(len), place) : one(len)

# The range that starts at `start / scale` and goes by `step / scale`.
function fraction_range(::Type{T}, start::Float64, step::Float64, scale::Float64, len::Integer) where {T}
    is_flat = len < 2 || step == 0
    offset = is_flat ? one(len) : nearest_index(-start / step + 1, len)
    ref = exact_product(Float64(offset - 1), step) + start
    return precise_range(T, ref / scale, shortened(twice(step) / scale, is_flat ? 0 : spare_bits(len, offset)), len, offset)
end

function stepped_floats(start::T, step::T, len::Integer) where {T<:AbstractFloat}
    T <: IEEEFloat || return StepRangeLen{T}(start, step, len)
    scale = exact_scale(start, step)
    scale == 0 && return literal_range(start, step, len)
    return fraction_range(T, scaled_whole(start, scale), scaled_whole(step, scale), scale, len)
end

is_between(a, x, b) = a <= x <= b || b <= x <= a

function float_range(start::T, step::T, stop::T) where {T<:AbstractFloat}
    step == 0 && throw_argument("range step cannot be zero")
    T <: IEEEFloat || return StepRangeLen(start, step, max(0, floor(Int, (stop - start) / step) + 1))
    scale, ending = exact_scale(start, step), plain_fraction(stop)
    if scale != 0 && is_fraction_of(stop, ending)
        from, by = scaled_whole(start, scale), scaled_whole(step, scale)
        count, ending_over = Int(scale) * Int(ending[1]) + Int(ending[2]) * Int(by - from), Int(by) * Int(ending[2])
        len = max(0, div(count, ending_over))
        # Those products may have overflowed.
        is_between(start, start + (len - 1) * step, stop + step / 2) && !is_between(start, start + len * step, stop) &&
            return fraction_range(T, from, by, scale, len)
    end
    gaps = (stop - start) / step
    len = gaps < 0 ? 0 : round(Int, gaps) + 1
    reached = start + (len - 1) * step
    overshoots = gaps > 0 && (start < stop < reached || start > stop > reached)
    return literal_range(start, step, overshoots ? len - 1 : len)
end

function spaced_floats(start::T, stop::T, len::Integer) where {T<:IEEEFloat}
    check_endpoints(start, stop, len)
    len < 2 && return precise_range(T, twice(start), Twice(Float64(start), -Float64(stop)), len, 1)
    start == stop && return literal_range(start, zero(T), len)
    scale = common_scale(start, stop, plain_fraction(start)[2], plain_fraction(stop)[2])
    if scale != 0
        low, high = scaled_whole(start, scale), scaled_whole(stop, scale)
        T(low / scale) == start && T(high / scale) == stop && return spaced_fractions(T, low, high, scale, len)
    end
    return spaced_literally(start, stop, len)
end

# From `low / scale` to `high / scale`, where `len` is at least 2.
function spaced_fractions(::Type{T}, low::Float64, high::Float64, scale::Float64, len::Integer) where {T}
    gaps = Float64(len - 1)
    offset = nearest_index(-low / (high - low) * gaps + 1, len)
    weighted = exact_product(Float64(len - offset), low) + exact_product(Float64(offset - 1), high)
    whole = exact_product(gaps, scale)
    step = shortened(Twice(two_sum(high, -low)...) / whole, spare_bits(len, offset))
    return precise_range(T, weighted / whole, step, len, offset)
end

# Takes a short step, and then chooses the second parts of it and of the reference so that both ends come out exact.
function spaced_literally(start::T, stop::T, len::Integer) where {T<:IEEEFloat}
    isfinite(start) && isfinite(stop) ||
        throw_argument(string("start and stop must be finite, got ", start, " and ", stop))
    gaps = len - 1
    span, shrunk_by = isfinite(stop - start) ? (stop - start, one(len)) : (stop / len - start / len, len)
    offset = nearest_index(Float64(-(start / span) / shrunk_by * gaps + 1), len)
    before, after = as_signed(offset - 1), as_signed(len - offset)
    if before == 0 || after == 0
        ref, step = before == 0 ? start : stop, T(span / gaps * shrunk_by)
    else
        share = before / gaps
        ref = T((1 - share) * start + share * stop)
        step = T(before < after ? (ref - start) / before : (stop - ref) / after)
    end
    len == 2 && !isfinite(step) && return precise_range(T, twice(start), Twice(-Float64(start), Float64(stop)), len, 1)
    reach = T((prevfloat(floatmax(T)) - abs(ref)) / max(before, after))
    dropped = spare_bits(len, offset, cld(precision(T), 2)) + 53 - precision(T)
    short = T(without_low_bits(Float64(clamp(step, -reach, reach)), dropped))
    start_miss, stop_miss = shortfall(start, ref, T(-before * short)), shortfall(stop, ref, T(after * short))
    step_rest = T((stop_miss - start_miss) / gaps)
    return precise_range(T, Twice(ref, start_miss + before * step_rest), Twice(short, step_rest), len, offset)
end

# `wanted - (a + b)`, with nothing lost in the sum.
function shortfall(wanted::T, a::T, b::T) where {T}
    large, small = abs(a) > abs(b) ? (a, b) : (b, a)
    total = large + small
    return (wanted - total) - ((large - total) + small)
end

function check_endpoints(start, stop, len::Integer)
    len < 0 && throw_argument(string("range(", start, ", stop=", stop, ", length=", len, "): negative length"))
    len == 1 && start != stop &&
        throw_argument(string("range(", start, ", stop=", stop, ", length=1): endpoints differ"))
    return nothing
end
