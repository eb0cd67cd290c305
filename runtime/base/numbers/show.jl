# Numbers as text.

text_of(n::ArithmeticInteger) = host_pure(:decimalText, String, n)
text_of(x::Bool) = x ? "true" : "false"
text_of(x::Float64) = host_pure(:floatText, String, x)
text_of(x::IEEEFloat) = host_pure(:narrowFloatText, String, x, bit_width(typeof(x)))

string(n::ArithmeticInteger) = text_of(n)
string(x::Bool) = text_of(x)

function string(n::NativeInteger; base::Integer = 10, pad::Integer = 1)
    2 <= abs(base) <= 62 || throw_domain(base, "base must satisfy 2 ≤ abs(base) ≤ 62")
    return host_pure(:integerText, String, n isa Bool ? Int(n) : n, Int(base), Int(pad))
end

print(io::IO, n::BitUnsigned) = put_text(io, text_of(n))
print(io::IO, x::Union{Float16,Float32}) = put_text(io, float_text(io, x))

show(io::IO, n::Union{Bool,BitSigned,BigInt}) = put_text(io, text_of(n))
show(io::IO, n::BitUnsigned) = put_text(io, "0x" * string(n; base = 16, pad = 2 * sizeof(n)))
show(io::IO, x::Float64) = put_text(io, float_text(io, x))
show(io::IO, ::Irrational{name}) where {name} = put_text(io, String(name))

function show(io::IO, x::Float32)
    is_compact(io) && return print(io, x)
    text = float_text(io, x)
    put_text(io, !isfinite(x) ? text * "32" : occursin('e', text) ? replace(text, 'e' => 'f') : text * "f0")
end

function show(io::IO, x::Float16)
    is_compact(io) && return print(io, x)
    put_text(io, isfinite(x) ? "Float16(" * text_of(x) * ")" : text_of(x) * "16")
end

float_text(io::IO, x::IEEEFloat) = is_compact(io) ? host_pure(:compactFloatText, String, text_of(x), x) : text_of(x)

show(io::IO, q::Rational) = (show(io, q.num); put_text(io, "//"); show(io, q.den))
show_element(io::IO, q::Rational, implied::Bool) = implied && q.den == 1 ? show(io, q.num) : show(io, q)
show(io::IO, z::Complex{Bool}) = put_text(io, z == im ? "im" : string("Complex(", z.re, ",", z.im, ")"))

function show(io::IO, z::Complex)
    is_negative = signbit(z.im) && !isnan(z.im)
    show(io, z.re)
    put_text(io, is_compact(io) ? (is_negative ? "-" : "+") : (is_negative ? " - " : " + "))
    show(io, !is_negative ? z.im : z.im isa BitSigned && is_lowest(z.im) ? -big(z.im) : -z.im)
    put_text(io, z.im isa Integer || (z.im isa AbstractFloat && isfinite(z.im)) ? "im" : "*im")
end
