# The parts of a format, with which packages write readers of their own. Ours does not use them.

abstract type AbstractDateToken end

struct DatePart{letter} <: AbstractDateToken
    width::Int
    fixed::Bool
end

struct Delim{T,length} <: AbstractDateToken
    d::T
end

const CONVERSION_SPECIFIERS = Dict{Char,Any}(
    'y' => Year, 'Y' => Year, 'm' => Month, 'u' => Month, 'U' => Month, 'd' => Day, 'e' => Day, 'E' => Day,
    'H' => Hour, 'I' => Hour, 'M' => Minute, 'S' => Second, 's' => Millisecond, 'p' => AMPM,
)

# Each gives 0 for a word that is no such name.
number_among(names::Vector{String}, word::AbstractString) = something(findfirst(name -> lowercase(name) == lowercase(word), names), 0)
monthname_to_value(word::AbstractString, locale::DateLocale) = number_among(locale.months, word)
monthabbr_to_value(word::AbstractString, locale::DateLocale) = number_among(locale.short_months, word)
dayname_to_value(word::AbstractString, locale::DateLocale) = number_among(locale.weekdays, word)
dayabbr_to_value(word::AbstractString, locale::DateLocale) = number_among(locale.short_weekdays, word)
