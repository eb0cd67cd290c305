# Floats as text, written into bytes from a position on. Each writer gives the position after its text.
module Ryu

neededdigits(::Type{Float64}) = 309 + 17
neededdigits(::Type{Float32}) = 39 + 9 + 2
neededdigits(::Type{Float16}) = 9 + 5 + 9

function put_bytes!(bytes::AbstractVector{UInt8}, position::Integer, text::String)
    copyto!(bytes, position, codeunits(text), 1, ncodeunits(text))
    return position + ncodeunits(text)
end

function with_sign(text::String, x, plus::Bool, space::Bool)
    signbit(x) && !isnan(x) && return "-" * text
    return plus ? "+" * text : space ? " " * text : text
end

with_marks(text::String, exponent_mark::UInt8, point::UInt8) =
    exponent_mark == UInt8('e') && point == UInt8('.') ? text : replace(text, 'e' => Char(exponent_mark), '.' => Char(point))

rounded_text(x, conversion::String, precision::Integer, keeps_point::Bool) =
    isfinite(x) ? Core.host_pure(:formatFloat, String, abs(Float64(x)), conversion, Int(precision), keeps_point) : string(abs(x))

function without_trailing_zeros(text::String)
    '.' in text || return text
    stop = something(findfirst('e', text), ncodeunits(text) + 1)
    return rstrip(rstrip(text[1:stop-1], '0'), '.') * text[stop:end]
end

function shortest_text(x, plus = false, space = false, hash = true, precision = -1, exponent_mark = UInt8('e'), padded = false, point = UInt8('.'))
    precision == -1 && !padded || Core.throw_unsupported("`Ryu.writeshortest` with a precision or a padded exponent")
    text = Base.text_of(abs(x))
    hash || !endswith(text, ".0") || (text = text[1:end-2])
    return with_sign(with_marks(text, exponent_mark, point), x, plus, space)
end

function fixed_text(x, precision, plus = false, space = false, hash = false, point = UInt8('.'), trimmed = false)
    text = rounded_text(x, "f", precision, hash)
    return with_sign(with_marks(trimmed ? without_trailing_zeros(text) : text, UInt8('e'), point), x, plus, space)
end

function exponent_text(x, precision, plus = false, space = false, hash = false, exponent_mark = UInt8('e'), point = UInt8('.'), trimmed = false)
    text = rounded_text(x, "e", precision, hash)
    return with_sign(with_marks(trimmed ? without_trailing_zeros(text) : text, exponent_mark, point), x, plus, space)
end

for (writer, text) in (:writeshortest => :shortest_text, :writefixed => :fixed_text, :writeexp => :exponent_text)
    @eval $writer(x::Base.IEEEFloat, options...) = $text(x, options...)
    @eval $writer(bytes::AbstractVector{UInt8}, position::Integer, x::Base.IEEEFloat, options...) = put_bytes!(bytes, position, $text(x, options...))
end

end
