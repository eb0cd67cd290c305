# Moving to the first or last day of something, or to the nearest time that passes a test.

firstdayofweek(t::Dated) = floor(t, Week)
firstdayofmonth(t::Dated) = floor(t, Month)
firstdayofquarter(t::Dated) = floor(t, Quarter)
firstdayofyear(t::Dated) = floor(t, Year)
lastdayofweek(t::Dated) = firstdayofweek(t) + Day(6)
lastdayofmonth(t::Dated) = firstdayofmonth(t) + Month(1) - Day(1)
lastdayofquarter(t::Dated) = firstdayofquarter(t) + Month(3) - Day(1)
lastdayofyear(t::Dated) = firstdayofyear(t) + Year(1) - Day(1)

function adjust(test::Function, start::TimeType, step::Period, limit::Int)
    t = start
    for _ in 1:limit
        test(t) && return t
        t += step
    end
    throw_argument("Adjustment limit reached: $limit iterations")
end

adjust(test::Function, start::TimeType; step::Period = Day(1), limit::Int = 10000) = adjust(test, start, step, limit)

# The default step is the unit below the last part given.
Date(test::Function, parts::Real...; step::Period = Day(1), limit::Int = 10000) = adjust(test, Date(parts...), step, limit)
DateTime(test::Function, parts::Real...; step::Period = period_of_rank(clamp(length(parts) + 3, 5, 9), 1), limit::Int = 10000) =
    adjust(test, DateTime(parts...), step, limit)
Time(test::Function, parts::Real...; step::Period = period_of_rank(clamp(length(parts) + 6, 8, 11), 1), limit::Int = 10000) =
    adjust(test, Time(parts...), step, limit)

tonext(test::Function, t::TimeType; step::Period = Day(1), limit::Int = 10000, same::Bool = false) =
    adjust(test, same ? t : t + step, step, limit)
toprev(test::Function, t::TimeType; step::Period = Day(-1), limit::Int = 10000, same::Bool = false) = tonext(test, t; step, limit, same)
known_weekday(weekday::Int) = 1 <= weekday <= 7 ? weekday : throw(KeyError(weekday))
tonext(t::Dated, weekday::Int; same::Bool = false) = tonext(==(known_weekday(weekday)) ∘ dayofweek, t; same)
toprev(t::Dated, weekday::Int; same::Bool = false) = toprev(==(known_weekday(weekday)) ∘ dayofweek, t; same)
tofirst(t::Dated, weekday::Int; of::Type = Month) = tonext(of === Year ? firstdayofyear(t) : firstdayofmonth(t), weekday; same = true)
tolast(t::Dated, weekday::Int; of::Type = Month) = toprev(of === Year ? lastdayofyear(t) : lastdayofmonth(t), weekday; same = true)

ismonday(t::Dated) = dayofweek(t) == Monday
istuesday(t::Dated) = dayofweek(t) == Tuesday
iswednesday(t::Dated) = dayofweek(t) == Wednesday
isthursday(t::Dated) = dayofweek(t) == Thursday
isfriday(t::Dated) = dayofweek(t) == Friday
issaturday(t::Dated) = dayofweek(t) == Saturday
issunday(t::Dated) = dayofweek(t) == Sunday
