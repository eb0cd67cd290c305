# The arithmetic of `TwicePrecision` for any float, on which packages build ranges of their own.

function canonicalize2(large, small)
    hi = large + small
    return (hi, (large - hi) + small)
end

add12(x, y) = ((a, b) = promote(x, y); abs(b) > abs(a) ? canonicalize2(b, a) : canonicalize2(a, b))
mul12(x, y) = ((a, b) = promote(x, y); hi = a * b; (hi, iszero(hi) || !isfinite(hi) ? hi : fma(a, b, -hi)))

function div12(x, y)
    (a, above), (b, below) = tuple_map(frexp, promote(x, y))
    ratio = a / b
    iszero(ratio) || !isfinite(ratio) || return tuple_map(part -> ldexp(part, above - below), canonicalize2(ratio, -fma(ratio, b, -a) / b))
    return (ratio, ratio)
end

truncbits(x::T, count::Integer) where {T<:IEEEFloat} = from_bits(T, raw_bits(x) >> count << count)

# Two floats that add up to `n`, of which the first has its lower bits clear.
function splitprec(::Type{T}, n::Integer) where {T<:AbstractFloat}
    hi = truncbits(T(n), cld(precision(T), 2))
    return (hi, T(n - oftype(n, hi)))
end

(::Type{T})(x::TwicePrecision) where {T<:Union{Float16,BigFloat}} = T(x.hi) + T(x.lo)
==(a::TwicePrecision, b::TwicePrecision) = a.hi == b.hi && a.lo == b.lo
promote_rule(::Type{TwicePrecision{T}}, ::Type{TwicePrecision{S}}) where {T,S} = TwicePrecision{promote_type(T, S)}
promote_rule(::Type{TwicePrecision{T}}, ::Type{S}) where {T,S<:Number} = TwicePrecision{promote_type(T, S)}

*(a::Twice, b::Twice) = finished(a.hi * b.hi, (a.hi * b.lo + a.lo * b.hi) + product_error(a.hi, b.hi))
-(a::Twice, x::Real) = a + -x
-(x::TwicePrecision{T}) where {T} = TwicePrecision{T}(-x.hi, -x.lo)

# Those of narrower floats are worked out in `Float64`s.
const NarrowTwice = Union{TwicePrecision{Float16},TwicePrecision{Float32}}

for op in (:+, :-, :*, :/)
    @eval $op(a::TwicePrecision{<:IEEEFloat}, b::TwicePrecision{<:IEEEFloat}) = promote_typeof(a, b)($op(Twice(a), Twice(b)))
    @eval $op(a::NarrowTwice, x::Real) = $op(a, TwicePrecision{promote_type(eltype(a), typeof(x))}(x))
    @eval $op(x::Real, b::TwicePrecision{<:IEEEFloat}) = $op(TwicePrecision{promote_type(eltype(b), typeof(x))}(x), b)
end
