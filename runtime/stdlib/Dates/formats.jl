# Writing and reading dates and times.

"A pattern such as `yyyy-mm-dd`. It is read as it is used, so that making one costs nothing."
struct DateFormat{S,T}
    pattern::String
    locale::DateLocale
    # Julia spells the pattern in the parameters, which packages therefore name. Here they never vary.
    DateFormat(pattern::AbstractString, locale::Locale = ENGLISH) = new{:pattern,Tuple}(pattern, locale_of(locale))
end

macro dateformat_str(pattern)
    return Expr(:call, DateFormat, pattern)
end

const ISODateFormat = DateFormat("yyyy-mm-dd")
const ISODateTimeFormat = DateFormat("yyyy-mm-dd\\THH:MM:SS.s")
const ISOTimeFormat = DateFormat("HH:MM:SS.s")
const RFC1123Format = DateFormat("e, dd u yyyy HH:MM:SS")

default_format(::Type{T}) where {T<:TimeType} = T === Date ? ISODateFormat : T === Time ? ISOTimeFormat : ISODateTimeFormat
show(io::IO, format::DateFormat) = print(io, "dateformat\"", format.pattern, "\"")
Base.broadcastable(format::DateFormat) = Ref(format)

# A run of one code letter; or, with width 0, a character that stands for itself.
struct Token
    letter::Char
    width::Int
end

function tokens(format::DateFormat)
    found, escaped = Token[], false
    for c in format.pattern
        if escaped || !(c in "\\yYmuUdeEHIMSsp")
            push!(found, Token(c, 0))
        elseif c != '\\'
            repeats = !isempty(found) && found[end].letter == c && found[end].width > 0
            push!(found, Token(c, repeats ? pop!(found).width + 1 : 1))
        end
        escaped = !escaped && c == '\\'
    end
    return found
end

padded(n::Int, width::Int) = string(n; pad = width)
fraction_digits(n::Int, width::Int) = String(rstrip(padded(n, width), '0'))

function token_text(t::TimeType, token::Token, locale::DateLocale)
    c, width = token.letter, token.width
    width == 0 && return string(c)
    clock = clock_milliseconds(t)
    hours = clock ÷ 3600000
    c == 'H' && return padded(hours, width)
    c == 'I' && return padded(mod1(hours, 12), width)
    c == 'M' && return padded(clock ÷ 60000 % 60, width)
    c == 'S' && return padded(clock ÷ 1000 % 60, width)
    c == 's' && return rpad(fraction_digits(clock % 1000, 3), width, '0')
    c == 'p' && return hours < 12 ? "AM" : "PM"
    t isa Time && throw_argument("a Time has no part for the code '$c'")
    c == 'Y' && return padded(year(t), width)
    c == 'y' && return last(padded(year(t), width), width)
    c == 'm' && return padded(month(t), width)
    c == 'd' && return padded(day(t), width)
    c == 'u' && return locale.short_months[month(t)]
    c == 'U' && return locale.months[month(t)]
    return (c == 'e' ? locale.short_weekdays : locale.weekdays)[dayofweek(t)]
end

format(t::TimeType, pattern::DateFormat) = join(String[token_text(t, token, pattern.locale) for token in tokens(pattern)])
format(t::TimeType, pattern::AbstractString; locale::Locale = ENGLISH) = format(t, DateFormat(pattern, locale))
format(io::IO, t::TimeType, pattern::DateFormat) = print(io, format(t, pattern))

clock_text(t::Timed) = padded(hour(t), 2) * ":" * padded(minute(t), 2) * ":" * padded(second(t), 2)
print(io::IO, d::Date) = print(io, padded(year(d), 4), "-", padded(month(d), 2), "-", padded(day(d), 2))
print(io::IO, t::DateTime) = print(io, Date(t), "T", clock_text(t), millisecond(t) == 0 ? "" : "." * padded(millisecond(t), 3))
print(io::IO, t::Time) = (rest = value(t) % 1000000000; print(io, clock_text(t), rest == 0 ? "" : "." * fraction_digits(rest, 9)))
show(io::IO, ::MIME"text/plain", t::Union{Dated,Time}) = print(io, t)
show(io::IO, t::Dated) = print(io, typeof(t), "(\"", t, "\")")

function show(io::IO, t::Time)
    parts = [hour(t), minute(t), second(t), millisecond(t), microsecond(t), nanosecond(t)]
    while length(parts) > 1 && parts[end] == 0
        pop!(parts)
    end
    print(io, Time, "(", join(parts, ", "), ")")
end

# The place past the run of at most `most` characters from `start` that pass `test`.
function run_end(test, text::Vector{Char}, start::Int, most::Int)
    i = start
    while i <= length(text) && i - start < most && test(text[i])
        i += 1
    end
    return i
end

names_for(c::Char, locale::DateLocale) =
    c == 'u' ? locale.short_months : c == 'U' ? locale.months : c == 'e' ? locale.short_weekdays : c == 'E' ? locale.weekdays : ["AM", "PM"]

# Reads one token. Gives its value and the place after it, which is 0 where the text does not fit.
function read_token(text::Vector{Char}, start::Int, token::Token, most::Int, locale::DateLocale)
    c = token.letter
    token.width == 0 && return 0, text[start] == c ? start + 1 : 0
    if c in "uUeEp"
        stop = run_end(isletter, text, start, c == 'p' ? 2 : c in "ue" ? max(3, most) : length(text))
        word = lowercase(String(text[start:stop-1]))
        number = findfirst(name -> lowercase(name) == word, names_for(c, locale))
        return number === nothing ? (0, 0) : (number, stop)
    end
    digits = c in "yY" && text[start] in "+-" ? start + 1 : start
    stop, n = run_end(isdigit, text, digits, min(most, c == 's' ? 9 : 15)), 0
    for i in digits:stop-1
        n = 10 * n + (text[i] - '0')
    end
    c == 's' && (n *= 10^(9 - (stop - digits)))
    return text[start] == '-' ? -n : n, stop == digits ? 0 : stop
end

# The parts that `source` spells, or else a message. Parts missing at its end keep their defaults.
function read_parts(source::AbstractString, format::DateFormat)
    text, pattern, parts, at, half = collect(source), tokens(format), default_parts(), 1, 0
    for (k, token) in enumerate(pattern)
        at > length(text) && break
        c, is_fixed = token.letter, k < length(pattern) && pattern[k+1].width > 0
        n, after = read_token(text, at, token, is_fixed ? token.width : length(text), format.locale)
        directive = token.width == 0 ? "Delim($c)" : "DatePart($(c^token.width))"
        after == 0 && return "Unable to parse date time. Expected directive $directive at char $at"
        at = after
        token.width == 0 && continue
        c == 'p' && (half = n)
        c == 's' && ((parts[9], parts[10], parts[11]) = (n ÷ 1000000, n ÷ 1000 % 1000, n % 1000))
        rank = c in "yY" ? 1 : c in "muU" ? 3 : c == 'd' ? 5 : c in "HI" ? 6 : c == 'M' ? 7 : c == 'S' ? 8 : 0
        rank > 0 && (parts[rank] = n)
    end
    at <= length(text) && return "Found extra characters at the end of date time string"
    half > 0 && !(1 <= parts[6] <= 12) && return "Hour: $(parts[6]) out of range (1:12)"
    half > 0 && (parts[6] = parts[6] % 12 + 12 * (half - 1))
    return parts
end

function parse(::Type{T}, text::AbstractString, format::DateFormat = default_format(T)) where {T<:TimeType}
    isempty(text) && throw_argument("Cannot parse an empty string as a " * (T === DateTime ? "DateTime" : "Date or Time"))
    parts = read_parts(text, format)
    parts isa String && throw_argument(parts)
    T === DateTime && parts[10] + parts[11] > 0 && throw_argument("a DateTime has no part finer than a millisecond")
    return from_parts(T, parts)
end

function tryparse(::Type{T}, text::AbstractString, format::DateFormat = default_format(T)) where {T<:TimeType}
    try
        return parse(T, text, format)
    catch e
        e isa ArgumentError || rethrow()
        return nothing
    end
end

(::Type{T})(text::AbstractString, format::DateFormat = default_format(T)) where {T<:Union{Dated,Time}} = parse(T, text, format)
(::Type{T})(text::AbstractString, pattern::AbstractString; locale::Locale = ENGLISH) where {T<:Union{Dated,Time}} =
    parse(T, text, DateFormat(pattern, locale))
