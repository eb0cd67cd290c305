# More irrational constants, and exact comparison with them.

export MathConstants

Float64(::Irrational{:γ}) = 0.5772156649015329
Float64(::Irrational{:φ}) = 1.618033988749895
Float64(::Irrational{:catalan}) = 0.915965594177219

is_above_its_float(x::AbstractIrrational) = BigFloat(x) > Float64(x)
is_above_its_float(::Union{Irrational{:π},Irrational{:ℯ}}) = true

function <(a::Union{Rational,BigFloat}, b::AbstractIrrational)
    bits = a isa BigFloat ? a.prec : 2 * bit_length(big(a.den))
    return a < setprecision(() -> BigFloat(b), bits + SPARE_BITS)
end

<(a::AbstractIrrational, b::Union{Rational,BigFloat}) = !isnan(b) && !(b < a)
<=(a::Union{Rational,BigFloat}, b::AbstractIrrational) = a < b
<=(a::AbstractIrrational, b::Union{Rational,BigFloat}) = a < b
==(::Union{Rational,BigFloat}, ::AbstractIrrational) = false
==(::AbstractIrrational, ::Union{Rational,BigFloat}) = false

promote_rule(::Type{BigFloat}, ::Type{<:AbstractIrrational}) = BigFloat
^(::Irrational{:ℯ}, q::Rational) = exp(q)
Rational{T}(x::AbstractIrrational) where {T<:Integer} = rationalize(T, BigFloat(x); tol = 0)
rationalize(::Type{T}, x::AbstractIrrational; tol::Real = 0) where {T<:Integer} = rationalize(T, BigFloat(x); tol = tol)

function show(io::IO, ::MIME"text/plain", x::Irrational)
    is_compact(io) && return show(io, x)
    print(io, x, " = ", first(text_of(Float64(x)), 15), "...")
end

macro irrational(name::Symbol, parts...)
    T, precise = Irrational{name}, esc(parts[end])
    rough = length(parts) > 1 ? esc(parts[1]) : :(Float64($precise))
    quote
        const $(esc(name)) = $T()
        Base.to_big(::$T, prec::Int, mode::Int) = rounded(setprecision(() -> $precise, prec + SPARE_BITS), prec, mode)
        Base.Float64(::$T) = $rough
    end
end

module MathConstants

import Base: π, pi, ℯ

export π, pi, ℯ, e, γ, eulergamma, catalan, φ, golden

const e = ℯ
const γ = Core.new(Irrational{:γ})
const φ = Core.new(Irrational{:φ})
const catalan = Core.new(Irrational{:catalan})
const eulergamma = γ
const golden = φ

end
