# Division to whole numbers, and remainders.

export div, ÷, rem, %, mod, fld, cld, divrem, fldmod, mod1, fld1

div(a::Real, b::Real) = promoted_wrapping(div, a, b)
rem(a::Real, b::Real) = promoted_wrapping(rem, a, b)
const ÷ = div
const % = rem

is_lowest(x::BitSigned) = int_eq(x, typemin(typeof(x)))
is_lowest(x::Integer) = false

function div(a::T, b::T) where {T<:ArithmeticInteger}
    int_eq(b, 0) && throw_divide()
    int_eq(b, -1) && is_lowest(a) && throw_divide()
    return int_div(a, b)
end

function rem(a::T, b::T) where {T<:ArithmeticInteger}
    int_eq(b, 0) && throw_divide()
    return int_rem(a, b)
end

div(a::Bool, b::Bool) = b ? a : throw_divide()
rem(a::Bool, b::Bool) = b ? false : throw_divide()

# Between signed and unsigned, a quotient or remainder has the signedness of `a`, and a modulus that of `b`.
magnitude(x::BitSigned) = unsigned(abs(x))
div(a::BitSigned, b::BitUnsigned) = flipsign(signed(div(magnitude(a), b)), a)
div(a::BitUnsigned, b::BitSigned) = unsigned(flipsign(signed(div(a, magnitude(b))), b))
rem(a::BitSigned, b::BitUnsigned) = flipsign(signed(rem(magnitude(a), b)), a)
rem(a::BitUnsigned, b::BitSigned) = rem(a, magnitude(b))

function mod(a::BitSigned, b::BitUnsigned)
    r = rem(magnitude(a), b)
    return a < 0 && r != 0 ? b - r : r
end

function mod(a::BitUnsigned, b::BitSigned)
    r = signed(rem(a, b))
    return b < 0 && r != 0 ? r + b : r
end

# These need no 64-bit word to be worked out.
const ShortUnsigned = Union{UInt8,UInt16,UInt32}
@inline div(a::ShortUnsigned, b::Int) = int_wrap(UInt, div(Int(a), b))
@inline rem(a::ShortUnsigned, b::Int) = int_wrap(UInt, rem(Int(a), b))
mod(a::ShortUnsigned, b::Int) = mod(Int(a), b)

rem(x::NativeInteger, ::Type{T}) where {T<:ArithmeticInteger} = int_wrap(T, x)
rem(x::NativeInteger, ::Type{Bool}) = isodd(x)
rem(x::NativeInteger, ::Type{Signed}) = signed(x)
rem(x::NativeInteger, ::Type{Unsigned}) = unsigned(x)
rem(x::NativeInteger, ::Type{Integer}) = x
mod(x::Integer, ::Type{T}) where {T<:Integer} = rem(x, T)

function mod(a::T, b::T) where {T<:ArithmeticInteger}
    int_eq(b, 0) && throw_divide()
    r = int_rem(a, b)
    return (int_lt(b, 0) ? int_lt(0, r) : int_lt(r, 0)) ? int_add(r, b) : r
end

function mod(a::Real, b::Real)
    typeof(a) === typeof(b) || return promoted_wrapping(mod, a, b)
    r = rem(a, b)
    return r == 0 ? (r isa AbstractFloat ? copysign(r, b) : r) : (r > 0) == (b > 0) ? r : oftype(r, r + b)
end

function fld(a::Integer, b::Integer)
    q = div(a, b)
    return (a < 0) != (b < 0) && rem(a, b) != 0 ? oftype(q, q - one(q)) : q
end

function cld(a::Integer, b::Integer)
    q = div(a, b)
    return (a < 0) == (b < 0) && rem(a, b) != 0 ? oftype(q, q + one(q)) : q
end

rem(a::T, b::T) where {T<:IEEEFloat} = float_rem(a, b)
div(a::Float64, b::Float64) = round((a - rem(a, b)) / b)

# The quotient of two narrow floats in the next wider type rounds to the right whole number.
const NarrowFloat = Union{Float16,Float32}
div(a::T, b::T) where {T<:NarrowFloat} = T(trunc(widen(a) / widen(b)))
fld(a::T, b::T) where {T<:NarrowFloat} = T(floor(widen(a) / widen(b)))
cld(a::T, b::T) where {T<:NarrowFloat} = T(ceil(widen(a) / widen(b)))

fld(a::Real, b::Real) = typeof(a) === typeof(b) ? round((a - mod(a, b)) / b) : fld(promote(a, b)...)
cld(a::Real, b::Real) = typeof(a) === typeof(b) ? round((a - mod(a, -b)) / b) : cld(promote(a, b)...)

divrem(a, b) = (div(a, b), rem(a, b))
fldmod(a, b) = (fld(a, b), mod(a, b))
fld1(a::Real, b::Real) = cld(a, b)

function mod1(a::Real, b::Real)
    r = mod(a, b)
    return r == 0 ? oftype(r, b) : r
end
