# Reads numbers, dates and times.

function read_digits!(is_digit, r::Reader)
    digits = take_while!(is_digit, r)
    while accept!(r, '_')
        upcoming(r) == END && digits != "" && digits != "0" && fail(r, ErrTrailingUnderscoreNumber)
        digits != "" && is_digit(upcoming(r)) || fail(r, ErrUnderscoreNotSurroundedByDigits)
        digits *= take_while!(is_digit, r)
    end
    return digits
end

# As the first of three types that holds it.
function read_integer(r::Reader, digits::String, base::Int, ::Type{Short}, ::Type{Long}) where {Short,Long}
    value = Base.tryparse(BigInt, digits; base)
    value === nothing && fail(r, ErrGenericValueError)
    typemin(Short) <= value <= typemax(Short) && return Short(value)
    return typemin(Long) <= value <= typemax(Long) ? Long(value) : value
end

function read_number_or_date!(r::Reader)
    start = r.next
    sign = accept!(r, '-') ? "-" : accept!(r, '+') ? "+" : ""
    accept!(r, "inf") && return sign == "-" ? -Inf : Inf
    accept!(r, "nan") && return NaN
    upcoming(r) == '.' && fail(r, ErrLeadingDot)
    isdigit(upcoming(r)) || (advance!(r); fail(r, ErrUnexpectedStartOfValue))
    for (prefix, base) in ("0x" => 16, "0o" => 8, "0b" => 2)
        accept!(r, prefix) || continue
        sign == "" || fail(r, ErrSignInNonBase10Number)
        return read_integer(r, read_digits!(isxdigit, r), base, UInt64, UInt128)
    end
    whole = read_digits!(isdigit, r)
    if upcoming(r) == '-' || upcoming(r) == ':' || (length(whole) > 1 && whole[1] == '0')
        r.next = start
        return read_date_or_time!(r)
    end
    written = sign * whole
    upcoming(r) in ".eE" || return read_integer(r, written, 10, Int64, Int128)
    if accept!(r, '.')
        isdigit(upcoming(r)) || fail(r, ErrNoTrailingDigitAfterDot)
        written *= "." * read_digits!(isdigit, r)
    end
    if accept!(r, 'e') || accept!(r, 'E')
        written *= (accept!(r, '-') ? "e-" : (accept!(r, '+'); "e")) * read_digits!(isdigit, r)
    end
    upcoming(r) == '.' && (advance!(r); fail(r, ErrGenericValueError))
    value = Base.tryparse(Float64, written)
    return value === nothing ? fail(r, ErrGenericValueError) : value
end

# A number of exactly `width` digits, after a separator.
function read_part!(r::Reader, separator::String, width::Int, allowed::UnitRange{Int})
    digits = accept!(r, separator) ? take_while!(isdigit, r) : ""
    length(digits) == width && Base.parse(Int, digits) in allowed || fail(r, ErrParsingDateTime)
    return Base.parse(Int, digits)
end

function read_time!(r::Reader)
    parts = (read_part!(r, "", 2, 0:23), read_part!(r, ":", 2, 0:59), read_part!(r, ":", 2, 0:59))
    fraction = accept!(r, '.') ? take_while!(isdigit, r) : "0"
    fraction == "" && fail(r, ErrParsingDateTime)
    return (parts..., Base.parse(Int, first(fraction * "00", 3)))
end

is_digit_at(r::Reader, i::Int) = i <= ncodeunits(r.text) && isdigit(Char(codeunit(r.text, i)))

function read_date_or_time!(r::Reader)
    is_digit_at(r, r.next + 2) || return ended(r, Time(read_time!(r)...))
    year, month = read_part!(r, "", 4, 0:9999), read_part!(r, "-", 2, 1:12)
    day = read_part!(r, "-", 2, 1:daysinmonth(year, month))
    has_time = accept!(r, 'T') || accept!(r, 't') || (is_digit_at(r, r.next + 1) && accept!(r, ' '))
    has_time || return ended(r, Date(year, month, day))
    time = read_time!(r)
    upcoming(r) in "+-" && fail(r, ErrOffsetDateNotSupported)
    accept!(r, 'Z') || accept!(r, 'z')
    return ended(r, DateTime(year, month, day, time...))
end

function ended(r::Reader, value)
    c = upcoming(r)
    return c == END || is_blank(c) || c in ",]}#" ? value : fail(r, ErrParsingDateTime)
end
