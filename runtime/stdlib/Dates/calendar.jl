# Dates, instants and times of day, and their parts. Day 1 is 0001-01-01.

abstract type TimeZone end
struct UTC <: TimeZone end

Base.broadcastable(zone::TimeZone) = Ref(zone)

abstract type Instant <: AbstractTime end

struct UTInstant{P<:Period} <: Instant
    periods::P
end

UTD(n::Integer) = UTInstant(Day(n))
UTM(n::Integer) = UTInstant(Millisecond(n))

abstract type TimeType <: AbstractTime end
abstract type AbstractDateTime <: TimeType end

struct Date <: TimeType
    instant::UTInstant{Day}
    Date(instant::UTInstant{Day}) = new(instant)
end

struct DateTime <: AbstractDateTime
    instant::UTInstant{Millisecond}
    DateTime(instant::UTInstant{Millisecond}) = new(instant)
end

const DAY_MILLISECONDS = 86400000
const DAY_NANOSECONDS = 86400000000000

struct Time <: TimeType
    instant::Nanosecond
    Time(instant::Nanosecond) = new(Nanosecond(mod(instant.value, DAY_NANOSECONDS)))
end

const Dated = Union{Date,DateTime}
const Timed = Union{DateTime,Time}

value(t::Dated) = t.instant.periods.value
value(t::Time) = t.instant.value
days(t::Dated) = t isa Date ? value(t) : fld(value(t), DAY_MILLISECONDS)

isleapyear(y::Integer) = y % 4 == 0 && (y % 100 != 0 || y % 400 == 0)
daysinyear(y::Integer) = 365 + isleapyear(y)
daysinmonth(y::Integer, m::Integer) = m == 2 ? 28 + isleapyear(y) : m == 4 || m == 6 || m == 9 || m == 11 ? 30 : 31

days_before_year(y::Int) = 365 * (y - 1) + fld(y - 1, 4) - fld(y - 1, 100) + fld(y - 1, 400)
# The formula gives February 30 days, which the second term takes back.
days_before_month(y::Int, m::Int) = (367 * m - 362) ÷ 12 - (m > 2 ? 2 - isleapyear(y) : 0)
totaldays(y::Int, m::Int, d::Int) = days_before_year(y) + days_before_month(y, m) + d

function yearmonthday(n::Integer)
    y = floor(Int, n / 365.2425)
    while days_before_year(y + 1) < n
        y += 1
    end
    within = n - days_before_year(y)
    m = min(12, within ÷ 29 + 1)
    while days_before_month(y, m) >= within
        m -= 1
    end
    return y, m, within - days_before_month(y, m)
end

@noinline out_of_range(name::String, n::Int, low::Int, high::Int) = throw_argument("$name: $n out of range ($low:$high)")
in_range(name::String, n, low::Int, high::Int) = low <= Int(n) <= high ? Int(n) : out_of_range(name, Int(n), low, high)

const Part = Union{Number,AbstractChar}

function Date(y::Part, m::Part = 1, d::Part = 1)
    month = in_range("Month", m, 1, 12)
    return Date(UTD(totaldays(Int(y), month, in_range("Day", d, 1, daysinmonth(Int(y), month)))))
end

clock_milliseconds(h, mi, s, ms) =
    ((in_range("Hour", h, 0, 23) * 60 + in_range("Minute", mi, 0, 59)) * 60 + in_range("Second", s, 0, 59)) * 1000 +
    in_range("Millisecond", ms, 0, 999)

DateTime(y::Part, m::Part = 1, d::Part = 1, h::Part = 0, mi::Part = 0, s::Part = 0, ms::Part = 0) =
    DateTime(UTM(value(Date(y, m, d)) * DAY_MILLISECONDS + (h == 24 && mi == s == ms == 0 ? DAY_MILLISECONDS : clock_milliseconds(h, mi, s, ms))))

Time(h::Part, mi::Part = 0, s::Part = 0, ms::Part = 0, us::Part = 0, ns::Part = 0) =
    Time(Nanosecond((clock_milliseconds(h, mi, s, ms) * 1000 + in_range("Microsecond", us, 0, 999)) * 1000 + in_range("Nanosecond", ns, 0, 999)))

@enum AMPM AM PM TWENTYFOURHOUR

adjusthour(h::Part, half::AMPM) = half == TWENTYFOURHOUR ? Int(h) : in_range("Hour", h, 1, 12) % 12 + 12 * (half == PM)
DateTime(y::Part, m::Part, d::Part, h::Part, mi::Part, s::Part, ms::Part, half::AMPM) = DateTime(y, m, d, adjusthour(h, half), mi, s, ms)
Time(h::Part, mi::Part, s::Part, ms::Part, us::Part, ns::Part, half::AMPM) = Time(adjusthour(h, half), mi, s, ms, us, ns)

"The `ArgumentError` that `T(parts...)` would throw, or `nothing`."
function validargs(::Type{T}, parts...) where {T<:TimeType}
    try
        T(parts...)
    catch e
        e isa ArgumentError || rethrow()
        return e
    end
    return nothing
end

# The parts of a date and a time, by the rank of their unit.
default_parts() = [1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0]
from_parts(::Type{Date}, n::Vector{Int}) = Date(n[1], n[3], n[5])
from_parts(::Type{DateTime}, n::Vector{Int}) = DateTime(n[1], n[3], n[5], n[6], n[7], n[8], n[9])
from_parts(::Type{Time}, n::Vector{Int}) = Time(n[6], n[7], n[8], n[9], n[10], n[11])

function from_periods(::Type{T}, given::Tuple) where {T}
    parts = default_parts()
    foreach(p -> parts[unit_rank(typeof(p))] = p.value, given)
    return from_parts(T, parts)
end

Date(p::Period, rest::Period...) = from_periods(Date, (p, rest...))
DateTime(p::Period, rest::Period...) = from_periods(DateTime, (p, rest...))
Time(p::TimePeriod, rest::TimePeriod...) = from_periods(Time, (p, rest...))

Date(t::Dated) = Date(UTD(days(t)))
DateTime(t::Dated) = t isa DateTime ? t : DateTime(UTM(value(t) * DAY_MILLISECONDS))
DateTime(d::Date, t::Time) = DateTime(d) + Millisecond(t.instant)
Time(t::Timed) = t isa Time ? t : Time(Nanosecond(clock_milliseconds(t) * 1000000))
convert(::Type{Date}, t::DateTime) = Date(t)
convert(::Type{DateTime}, d::Date) = DateTime(d)
convert(::Type{Time}, t::DateTime) = Time(t)
convert(::Type{Day}, d::Date) = Day(value(d))
convert(::Type{Date}, n::Day) = Date(UTInstant(n))
convert(::Type{Millisecond}, t::DateTime) = Millisecond(value(t))
convert(::Type{DateTime}, n::Millisecond) = DateTime(UTInstant(n))
promote_rule(::Type{Date}, ::Type{DateTime}) = DateTime

eps(::Union{Date,Type{Date}}) = Day(1)
eps(::Union{DateTime,Type{DateTime}}) = Millisecond(1)
eps(::Union{Time,Type{Time}}) = Nanosecond(1)
isfinite(::Type{<:TimeType}) = true
zero(::Union{T,Type{T}}) where {T<:TimeType} = zero(eps(T))
typemin(::Union{Date,Type{Date}}) = Date(-252522163911150, 1, 1)
typemax(::Union{Date,Type{Date}}) = Date(252522163911149, 12, 31)
typemin(::Union{DateTime,Type{DateTime}}) = DateTime(-146138511, 1, 1)
typemax(::Union{DateTime,Type{DateTime}}) = DateTime(146138512, 12, 31, 23, 59, 59)
typemin(::Union{Time,Type{Time}}) = Time(0)
typemax(::Union{Time,Type{Time}}) = Time(Nanosecond(-1))

yearmonthday(t::Dated) = yearmonthday(days(t))
yearmonth(t::Union{Dated,Integer}) = (year(t), month(t))
monthday(t::Union{Dated,Integer}) = (month(t), day(t))
year(t::Union{Dated,Integer}) = yearmonthday(t)[1]
month(t::Union{Dated,Integer}) = yearmonthday(t)[2]
day(t::Union{Dated,Integer}) = yearmonthday(t)[3]
dayofmonth(t::Dated) = day(t)
quarterofyear(t::Union{Dated,Integer}) = (month(t) + 2) ÷ 3
quarter(t::Union{Dated,Integer}) = quarterofyear(t)

clock_milliseconds(t::TimeType) = t isa Time ? value(t) ÷ 1000000 : t isa Date ? 0 : mod(value(t), DAY_MILLISECONDS)
hour(t::Timed) = clock_milliseconds(t) ÷ 3600000
minute(t::Timed) = clock_milliseconds(t) ÷ 60000 % 60
second(t::Timed) = clock_milliseconds(t) ÷ 1000 % 60
millisecond(t::Timed) = clock_milliseconds(t) % 1000
microsecond(t::Time) = value(t) ÷ 1000 % 1000
nanosecond(t::Time) = value(t) % 1000

dayofweek(n::Integer) = mod1(n, 7)
dayofweek(t::Dated) = dayofweek(days(t))
dayofyear(t::Dated) = days(t) - days_before_year(year(t))
dayofyear(y::Integer, m::Integer, d::Integer) = days_before_month(Int(y), Int(m)) + d
dayofquarter(t::Dated) = days(t) - days(firstdayofquarter(t)) + 1
dayofweekofmonth(t::Dated) = cld(day(t), 7)
daysofweekinmonth(t::Dated) = dayofweekofmonth(t) + (daysinmonth(t) - day(t)) ÷ 7
isleapyear(t::Dated) = isleapyear(year(t))
daysinyear(t::Dated) = daysinyear(year(t))
daysinmonth(t::Dated) = daysinmonth(year(t), month(t))
week(n::Integer) = week(Date(UTD(n)))
# An ISO week belongs to the year of its Thursday.
week(t::Dated) = cld(dayofyear(Date(UTD(days(t) - dayofweek(t) + 4))), 7)

Year(t::Dated) = Year(year(t))
Quarter(t::Dated) = Quarter(quarterofyear(t))
Month(t::Dated) = Month(month(t))
Week(t::Dated) = Week(week(t))
Day(t::Dated) = Day(day(t))
Hour(t::Timed) = Hour(hour(t))
Minute(t::Timed) = Minute(minute(t))
Second(t::Timed) = Second(second(t))
Millisecond(t::Timed) = Millisecond(millisecond(t))
Microsecond(t::Time) = Microsecond(microsecond(t))
Nanosecond(t::Time) = Nanosecond(nanosecond(t))

const UNIXEPOCH = 62135683200000
const JULIANEPOCH = -148731076800000

unix2datetime(seconds::Real) = DateTime(UTM(UNIXEPOCH + trunc(Int64, Int64(1000) * seconds)))
datetime2unix(t::DateTime) = (value(t) - UNIXEPOCH) / 1000
julian2datetime(n::Real) = DateTime(UTM(JULIANEPOCH + round(Int64, DAY_MILLISECONDS * n)))
datetime2julian(t::DateTime) = (value(t) - JULIANEPOCH) / DAY_MILLISECONDS
rata2datetime(n::Integer) = DateTime(Date(UTD(n)))
datetime2rata(t::Dated) = days(t)
date2epochdays(d::Date) = value(d) + 365
epochdays2date(n::Integer) = Date(UTD(n - 365))
datetime2epochms(t::DateTime) = value(t) + 365 * DAY_MILLISECONDS
epochms2datetime(n::Integer) = DateTime(UTM(n - 365 * DAY_MILLISECONDS))

now(::Type{UTC}) = unix2datetime(time())
now() = now(UTC) + Second(Core.host_call(:secondsAheadOfUtc, Int))
today() = Date(now())
