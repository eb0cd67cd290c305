# Comparing, shifting and rounding dates and times, and ranges of them.

==(a::Dated, b::Dated) = typeof(a) === typeof(b) ? value(a) == value(b) : DateTime(a) == DateTime(b)
isless(a::Dated, b::Dated) = typeof(a) === typeof(b) ? value(a) < value(b) : DateTime(a) < DateTime(b)
isless(a::Time, b::Time) = value(a) < value(b)
hash(t::Dated, h::UInt) = hash(days(t), hash(clock_milliseconds(t), h))

-(a::Dated, b::Dated) = a isa Date && b isa Date ? Day(value(a) - value(b)) : Millisecond(value(DateTime(a)) - value(DateTime(b)))
-(a::Time, b::Time) = a.instant - b.instant
+(d::Date, t::Time) = DateTime(d, t)
+(t::Time, d::Date) = DateTime(d, t)

+(d::Date, p::Union{Week,Day}) = Date(UTD(value(d) + Day(p).value))
+(t::DateTime, p::FixedPeriod) = DateTime(UTM(value(t) + toms(p)))
+(t::Time, p::TimePeriod) = Time(Nanosecond(value(t) + tons(p)))

# A day that the new month lacks becomes its last.
function +(t::Dated, p::CalendarPeriod)
    y, m, d = yearmonthday(t)
    years, months = fldmod(m - 1 + Month(p).value, 12)
    return t + Day(totaldays(y + years, months + 1, min(d, daysinmonth(y + years, months + 1))) - days(t))
end

# The coarsest units go first.
function +(t::TimeType, c::CompoundPeriod)
    n = c.counts
    if t isa Dated
        t = ((t + Year(n[1])) + Month(3 * n[2] + n[3])) + Day(7 * n[4] + n[5])
    elseif any(!iszero, n[1:5])
        throw(MethodError(+, (t, c)))
    end
    t isa Date && return any(!iszero, n[6:11]) ? throw(MethodError(+, (t, c))) : t
    return (t + Millisecond(((n[6] * 60 + n[7]) * 60 + n[8]) * 1000 + n[9])) + Nanosecond(1000 * n[10] + n[11])
end

+(p::AnyPeriod, t::TimeType) = t + p
-(t::TimeType, p::AnyPeriod) = t + -p
+(t::TimeType, a::Period, b::Period, rest::Period...) = t + CompoundPeriod(a, b, rest...)

# A time or a period with an array of the other, or of times, applies to each element.
+(t::TimeType, periods::AbstractArray{<:AnyPeriod}) = t .+ periods
+(periods::AbstractArray{<:AnyPeriod}, t::TimeType) = periods .+ t
+(p::AnyPeriod, times::AbstractArray{<:TimeType}) = p .+ times
+(times::AbstractArray{<:TimeType}, p::AnyPeriod) = times .+ p
-(times::AbstractArray{<:TimeType}, other::Union{TimeType,AnyPeriod}) = times .- other
-(t::TimeType, others::AbstractArray{<:Union{TimeType,AnyPeriod}}) = t .- others

+(::AbstractTime, ::Missing) = missing
+(::Missing, ::AbstractTime) = missing
-(::AbstractTime, ::Missing) = missing
-(::Missing, ::AbstractTime) = missing

Base.min(t::AbstractTime) = t
Base.max(t::AbstractTime) = t
Base.minmax(t::AbstractTime) = (t, t)

seconds_in(p::Period) = toms(p) / 1000
Base.sleep(p::Period) = sleep(seconds_in(p))
Base.Timer(timeout::Period; interval::Period = Second(0)) = Timer(seconds_in(timeout); interval = seconds_in(interval))
Base.Timer(callback::Function, timeout::Period; interval::Period = Second(0)) =
    Timer(callback, seconds_in(timeout); interval = seconds_in(interval))
Base.timedwait(is_done, timeout::Period; pollint::Period = Millisecond(100)) =
    timedwait(is_done, seconds_in(timeout); pollint = seconds_in(pollint))

const TimeRange = StepRange{<:TimeType,<:Period}

# How many whole steps lead from `start` towards `stop`.
function steps_between(start::TimeType, step::Period, stop::TimeType)
    step isa FixedPeriod && return div(stop - start, step)
    n = div(12 * (year(stop) - year(start)) + month(stop) - month(start), Month(step).value)
    return (step.value > 0 ? start + n * step > stop : start + n * step < stop) ? n - 1 : n
end

function Base.stepped_stop(start::TimeType, step::Period, stop::TimeType)
    iszero(step) && throw_argument("step cannot be zero")
    (step.value > 0 ? stop < start : stop > start) && return stop
    return start + steps_between(start, step, stop) * step
end

length(r::TimeRange) = isempty(r) ? 0 : steps_between(r.start, r.step, r.stop) + 1
iterate(r::TimeRange) = iterate(r, (length(r), 0))
iterate(r::TimeRange, (n, k)::Tuple{Int,Int}) = k < n ? (r.start + k * r.step, (n, k + 1)) : nothing

function in(t::T, r::StepRange{T,<:Period}) where {T<:TimeType}
    n = steps_between(r.start, r.step, t)
    return 0 <= n < length(r) && r[n+1] == t
end

check_precision(p::Period) = p.value >= 1 || throw(DomainError(p))

# Steps count from 0000-01-01, and weeks from the Monday after it.
function floor(t::Dated, p::Period)
    check_precision(p)
    if p isa CalendarPeriod
        months = 12 * year(t) + month(t) - 1
        years, m = fldmod(months - mod(months, Month(p).value), 12)
        return typeof(t)(Date(years, m + 1))
    end
    p isa DatePeriod && return typeof(t)(Date(t) - Day(mod(date2epochdays(Date(t)) - (p isa Week ? 2 : 0), Day(p).value)))
    return DateTime(t) - Millisecond(mod(datetime2epochms(DateTime(t)), toms(p)))
end

floor(t::Time, p::TimePeriod) = (check_precision(p); t - mod(t.instant, p))
floor(x::FixedPeriod, p::FixedPeriod) = (check_precision(p); div(x, p, RoundDown) * p)

const Roundable = Union{TimeType,FixedPeriod}

ceil(x::Roundable, p::Period) = (low = floor(x, p); low == x ? low : low + p)
floorceil(x::Roundable, p::Period) = (floor(x, p), ceil(x, p))

function round(x::Roundable, p::Period, mode::RoundingMode = RoundNearestTiesUp)
    low, high = floorceil(x, p)
    mode === RoundDown && return low
    mode === RoundUp && return high
    mode === RoundNearestTiesUp || throw(DomainError(mode))
    x isa Period && return 2 * mod(x, p) < p ? low : high
    return (x isa Time ? 2 * (x - low) < p : x - low < high - x) ? low : high
end

floor(x::Roundable, ::Type{P}) where {P<:Period} = floor(x, P(1))
ceil(x::Roundable, ::Type{P}) where {P<:Period} = ceil(x, P(1))
round(x::Roundable, ::Type{P}, mode::RoundingMode = RoundNearestTiesUp) where {P<:Period} = round(x, P(1), mode)
trunc(t::TimeType, ::Type{P}) where {P<:Period} = floor(t, P(1))

for rounding in (:floor, :ceil, :round)
    @eval $rounding(::Type{Date}, t::TimeType, ::Type{P}, mode::RoundingMode...) where {P<:Period} = $rounding(Date(t), P(1), mode...)
end
