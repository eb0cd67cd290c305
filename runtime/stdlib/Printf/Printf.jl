# Formats values as C's `printf` does. The macros parse their format when they expand, and call only the conversions
# that it names.
module Printf

export @printf, @sprintf

using Base: text_of, put_text

# One conversion, such as `%-8.3f`. `precision` is -1 where none is given.
struct Spec
    conversion::Char
    left::Bool
    plus::Bool
    space::Bool
    zeros::Bool
    alternate::Bool
    width::Int
    precision::Int
end

# A width or a precision of `*`, which an argument gives.
const FROM_ARGUMENT = -2

with_width(s::Spec, width::Integer) =
    Spec(s.conversion, s.left || width < 0, s.plus, s.space, s.zeros, s.alternate, abs(width), s.precision)
with_precision(s::Spec, precision::Integer) =
    Spec(s.conversion, s.left, s.plus, s.space, s.zeros, s.alternate, s.width, max(precision, -1))

struct InvalidFormatStringError <: Exception
    message::String
    format::String
end

Base.showerror(io::IO, e::InvalidFormatStringError) =
    print(io, "InvalidFormatStringError: ", e.message, "\n    \"", e.format, "\"")

# `texts` has what stands before, between and after the conversions.
struct Format
    str::String
    texts::Vector{String}
    specs::Vector{Spec}
end

function Format(given::AbstractString)
    source = String(given)
    texts, specs = [""], Spec[]
    i = 1
    while i <= ncodeunits(source)
        if source[i] != '%' || get(source, i + 1, ' ') == '%'
            texts[end] *= source[i]
            i = source[i] == '%' ? i + 2 : nextind(source, i)
        else
            spec, i = parse_spec(source, i + 1)
            push!(specs, spec)
            push!(texts, "")
        end
    end
    return Format(source, texts, specs)
end

function after_all(characters::String, source::String, i::Int)
    while i <= ncodeunits(source) && source[i] in characters
        i += 1
    end
    return i
end

function parse_count(source::String, i::Int)
    get(source, i, ' ') == '*' && return (FROM_ARGUMENT, i + 1)
    count = 0
    while isdigit(get(source, i, ' '))
        count = 10 * count + (source[i] - '0')
        i += 1
    end
    return (count, i)
end

function parse_spec(source::String, start::Int)
    i = after_all("-+ 0#", source, start)
    flags = source[start:i-1]
    width, i = parse_count(source, i)
    precision, i = get(source, i, ' ') == '.' ? parse_count(source, i + 1) : (-1, i)
    i = after_all("hlLqjzt", source, i)
    i > ncodeunits(source) && throw(InvalidFormatStringError("Format specifier is incomplete", source))
    conversion = source[i]
    conversion in "diuoxXeEfFgGaAcCsSpn" || throw(InvalidFormatStringError("'" * conversion * "' is not a valid type specifier", source))
    return (Spec(conversion, '-' in flags, '+' in flags, ' ' in flags, '0' in flags, '#' in flags, width, precision), i + 1)
end

Base.show(io::IO, f::Format) = print(io, "Printf.Format(", repr(f.str), ")")

macro format_str(source) Format(unescape_string(source)) end

filler(unit::String, count::Int) = count > 0 ? Core.host_pure(:repeatText, String, unit, count) : ""
aligned(spec::Spec, text::String, width::Int) =
    spec.left ? text * filler(" ", spec.width - width) : filler(" ", spec.width - width) * text

function signed_text(spec::Spec, negative::Bool, prefix::String, digits::String, may_fill::Bool)
    lead = (negative ? "-" : spec.plus ? "+" : spec.space ? " " : "") * prefix
    width = ncodeunits(lead) + ncodeunits(digits)
    may_fill && spec.zeros && !spec.left && return lead * filler("0", spec.width - width) * digits
    return aligned(spec, lead * digits, width)
end

function format_integer(spec::Spec, x::Integer)
    kind = spec.conversion
    radix = kind == 'o' ? 8 : kind == 'x' || kind == 'X' ? 16 : 10
    n = x isa Base.ArithmeticInteger ? x : x isa Bool ? Int(x) : BigInt(x)
    digits = Core.host_pure(:formatInteger, String, n, radix, spec.precision, kind == 'X')
    prefix = !spec.alternate || radix == 10 ? "" : radix == 8 ? "0" : "0" * kind
    return signed_text(spec, n < 0, prefix, digits, spec.precision < 0)
end

function format_integer(spec::Spec, x)
    x isa AbstractChar && return format_integer(spec, codepoint(x))
    spec.conversion in "oxX" && return format_integer(spec, Integer(x))
    return format_float(Spec('f', spec.left, spec.plus, spec.space, spec.zeros, spec.alternate, spec.width, 0), x)
end

# A user's number type may extend this.
tofloat(x) = Float64(x)
tofloat(x::Union{BigInt,BigFloat}) = BigFloat(x)

float_digits(x::Float64, kind::String, spec::Spec) =
    Core.host_pure(:formatFloat, String, abs(x), kind, spec.precision, spec.alternate)

function float_digits(x::AbstractFloat, kind::String, spec::Spec)
    ratio = Rational{BigInt}(abs(x))
    return Core.host_pure(:formatRatio, String, numerator(ratio), denominator(ratio), kind, spec.precision, spec.alternate)
end

function format_float(spec::Spec, given)
    x = tofloat(given)
    isfinite(x) || return signed_text(spec, x < 0, "", isnan(x) ? "NaN" : "Inf", false)
    kind = text_of(spec.conversion)
    return signed_text(spec, signbit(x), kind == "a" ? "0x" : kind == "A" ? "0X" : "", float_digits(x, kind, spec), true)
end

function format_text(spec::Spec, x)
    text = text_of(x)
    if spec.precision >= 0
        width = 0
        for i in eachindex(text)
            (width += textwidth(text[i])) > spec.precision || continue
            text = text[1:prevind(text, i)]
            break
        end
    end
    return spec.width == 0 ? text : aligned(spec, text, textwidth(text))
end

format_literal(spec::Spec, x) = format_text(spec, x isa Union{AbstractString,Symbol} ? repr(x) : x)
format_character(spec::Spec, x) = format_text(spec, Char(first(x)))

format_pointer(spec::Spec, x) = aligned(spec, "0x" * string(UInt(x); base = 16, pad = 16), 18)

function formatter(spec::Spec)
    spec.conversion == 'p' && return format_pointer
    spec.conversion in "diuoxX" && return format_integer
    spec.conversion in "cC" && return format_character
    return spec.conversion in "sS" ? (spec.alternate ? format_literal : format_text) : format_float
end

function argument_count(f::Format)
    needed = length(f.specs)
    for spec in f.specs
        needed += (spec.width == FROM_ARGUMENT) + (spec.precision == FROM_ARGUMENT)
    end
    return needed
end

function check_count(f::Format, given::Int)
    needed = argument_count(f)
    needed == given && return nothing
    throw(ArgumentError("Number of format specifiers and number of provided args differ: $needed != $given"))
end

# The state is the text so far, the number of the conversion, and what its stars have been given.
function take_argument(f::Format, (text, number, spec), x)
    spec.width == FROM_ARGUMENT && return (text, number, with_width(spec, x::Integer))
    spec.precision == FROM_ARGUMENT && return (text, number, with_precision(spec, x::Integer))
    # `%n` prints nothing, and stores how many bytes came before it.
    converted = x isa Ref{<:Integer} && spec.conversion == 'n' ? (x[] = ncodeunits(text); "") : formatter(spec)(spec, x)::String
    return (text * converted * f.texts[number+1], number + 1, f.specs[min(number + 1, end)])
end

function format(f::Format, args...)
    check_count(f, length(args))
    isempty(args) && return f.texts[1]
    return Core.tuple_fold((state, x) -> take_argument(f, state, x), (f.texts[1], 1, f.specs[1]), args)[1]
end

format(io::IO, f::Format, args...) = put_text(io, format(f, args...))

function format(bytes::Vector{UInt8}, start::Integer, f::Format, args...)
    text = format(f, args...)
    copyto!(bytes, start, codeunits(text), 1, ncodeunits(text))
    return start + ncodeunits(text)
end

function formatting_code(source::String, args::Vector{Any})
    f = Format(source)
    pending = Any[esc(arg) for arg in args]
    is_general = any(arg -> Base.isexpr(arg, :...), args) || any(spec -> spec.conversion == 'n', f.specs)
    # As in Julia, a wrong number of arguments throws only where the call is reached.
    (is_general || argument_count(f) != length(args)) && return :(format($f, $(pending...)))
    code = Expr(:call, string, f.texts[1])
    for (i, spec) in enumerate(f.specs)
        given = spec
        spec.width == FROM_ARGUMENT && (given = :(with_width($given, $(popfirst!(pending)))))
        spec.precision == FROM_ARGUMENT && (given = :(with_precision($given, $(popfirst!(pending)))))
        push!(code.args, Expr(:call, formatter(spec), given, popfirst!(pending)), f.texts[i+1])
    end
    return code
end

macro sprintf(source, args...)
    source isa String || throw(ArgumentError("First argument to `@sprintf` must be a format string."))
    return formatting_code(source, Base.listed_trees(args))
end

macro printf(first, args...)
    first isa String && return :(put_text(stdout, $(formatting_code(first, Base.listed_trees(args)))))
    if isempty(args) || !(args[1] isa String)
        throw(ArgumentError("First argument to `@printf` after `io` must be a format string."))
    end
    return :(put_text($(esc(first)), $(formatting_code(args[1], Base.listed_trees(args, 2)))))
end

end
