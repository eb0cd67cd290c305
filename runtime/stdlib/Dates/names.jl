# The numbers of months and weekdays, and their names by locale.

const January = 1
const Jan = 1
const February = 2
const Feb = 2
const March = 3
const Mar = 3
const April = 4
const Apr = 4
const May = 5
const June = 6
const Jun = 6
const July = 7
const Jul = 7
const August = 8
const Aug = 8
const September = 9
const Sep = 9
const October = 10
const Oct = 10
const November = 11
const Nov = 11
const December = 12
const Dec = 12

const Monday = 1
const Mon = 1
const Tuesday = 2
const Tue = 2
const Wednesday = 3
const Wed = 3
const Thursday = 4
const Thu = 4
const Friday = 5
const Fri = 5
const Saturday = 6
const Sat = 6
const Sunday = 7
const Sun = 7

struct DateLocale
    months::Vector{String}
    short_months::Vector{String}
    weekdays::Vector{String}
    short_weekdays::Vector{String}
end

function english_locale()
    months = String.(split("January February March April May June July August September October November December"))
    weekdays = String.(split("Monday Tuesday Wednesday Thursday Friday Saturday Sunday"))
    return DateLocale(months, [name[1:3] for name in months], weekdays, [name[1:3] for name in weekdays])
end

const ENGLISH = english_locale()
const LOCALES = Dict{String,DateLocale}("english" => ENGLISH)
const Locale = Union{AbstractString,DateLocale}

locale_of(locale::Locale) = locale isa DateLocale ? locale : LOCALES[locale]

monthname(m::Integer, given::Locale = ENGLISH; locale::Locale = given) = locale_of(locale).months[m]
monthabbr(m::Integer, given::Locale = ENGLISH; locale::Locale = given) = locale_of(locale).short_months[m]
dayname(d::Integer, given::Locale = ENGLISH; locale::Locale = given) = locale_of(locale).weekdays[d]
dayabbr(d::Integer, given::Locale = ENGLISH; locale::Locale = given) = locale_of(locale).short_weekdays[d]
monthname(t::Dated, given::Locale = ENGLISH; locale::Locale = given) = monthname(month(t), locale)
monthabbr(t::Dated, given::Locale = ENGLISH; locale::Locale = given) = monthabbr(month(t), locale)
dayname(t::Dated, given::Locale = ENGLISH; locale::Locale = given) = dayname(dayofweek(t), locale)
dayabbr(t::Dated, given::Locale = ENGLISH; locale::Locale = given) = dayabbr(dayofweek(t), locale)
