# Dates and times of the proleptic Gregorian calendar, without time zones or leap seconds.
module Dates

import Base: +, -, *, /, ==, <, abs, ceil, convert, div, eps, floor, gcd, hash, in, isfinite, isless, iszero, iterate, lcm, length, mod,
    one, oneunit, parse, print, promote_rule, rem, round, show, sign, signbit, trunc, tryparse, typemax, typemin, zero
using Base: throw_argument

export Period, DatePeriod, TimePeriod, Year, Quarter, Month, Week, Day, Hour, Minute, Second, Millisecond, Microsecond, Nanosecond,
    TimeZone, UTC, TimeType, DateTime, Date, Time, canonicalize, yearmonthday, yearmonth, monthday, year, month, week, day, hour, minute,
    second, millisecond, microsecond, nanosecond, dayofmonth, dayofweek, isleapyear, daysinmonth, daysinyear, dayofyear, dayname, dayabbr,
    dayofweekofmonth, daysofweekinmonth, monthname, monthabbr, quarterofyear, dayofquarter, Monday, Tuesday, Wednesday, Thursday, Friday,
    Saturday, Sunday, Mon, Tue, Wed, Thu, Fri, Sat, Sun, January, February, March, April, May, June, July, August, September, October,
    November, December, Jan, Feb, Mar, Apr, Jun, Jul, Aug, Sep, Oct, Nov, Dec, unix2datetime, datetime2unix, now, today, rata2datetime,
    datetime2rata, julian2datetime, datetime2julian, firstdayofweek, lastdayofweek, firstdayofmonth, lastdayofmonth, firstdayofyear,
    lastdayofyear, firstdayofquarter, lastdayofquarter, tonext, toprev, tofirst, tolast, ISODateTimeFormat, ISODateFormat, ISOTimeFormat,
    DateFormat, RFC1123Format, AM, PM, @dateformat_str

include("periods.jl")
include("calendar.jl")
include("names.jl")
include("arithmetic.jl")
include("adjusters.jl")
include("formats.jl")
include("internals.jl")

end
