# Binary floats of any precision, on BigInt. Each operation finds its exact result and rounds it once.

export BigFloat, setprecision, setrounding

# The value is `mantissa * 2^scale`. Where the mantissa is zero it is `sketch`: a zero, an infinity or NaN.
# Otherwise `sketch` is its sign, so that arithmetic on sketches settles every special case.
struct BigFloat <: AbstractFloat
    mantissa::BigInt
    scale::Int
    prec::Int
    sketch::Float64
    BigFloat(mantissa::BigInt, scale::Int, prec::Int, sketch::Float64) = new(mantissa, scale, prec, sketch)
end

# The places of the settings that the host keeps.
const BIG_PRECISION = 0
const BIG_MODE = 1
const BIG_LITERAL_PRECISION = 2

# A rounding mode is held as its place in `BIG_MODES`, from 0.
const BIG_MODES = (RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero)
const BIG_NEAREST = 0
const BIG_TO_ZERO = 1
const BIG_UP = 2
const BIG_DOWN = 3
const BIG_FROM_ZERO = 4

big_precision() = host_call(:bigSetting, Int, BIG_PRECISION)
big_mode() = host_call(:bigSetting, Int, BIG_MODE)
literal_precision() = host_call(:bigSetting, Int, BIG_LITERAL_PRECISION)
set_big!(setting::Int, value::Int) = host_call(:setBigSetting, Nothing, setting, value)

mode_number(::RoundingMode{name}) where {name} =
    name === :Nearest ? BIG_NEAREST : name === :ToZero ? BIG_TO_ZERO : name === :Up ? BIG_UP :
    name === :Down ? BIG_DOWN : name === :FromZero ? BIG_FROM_ZERO : throw_argument("invalid rounding mode for BigFloat")

function with_big_setting(f, setting::Int, value::Int)
    before = host_call(:bigSetting, Int, setting)
    set_big!(setting, value)
    try
        return f()
    finally
        set_big!(setting, before)
    end
end

function bits_for(count::Integer, base::Integer)
    base > 1 || throw_domain(base, "`base` cannot be less than 2.")
    count > 0 || throw_domain(count, "`precision` cannot be less than 1.")
    return base == 2 ? Int(count) : ceil(Int, count * log2(base))
end

function setprecision(::Type{BigFloat}, count::Integer; base::Integer = 2)
    set_big!(BIG_PRECISION, bits_for(count, base))
    set_big!(BIG_LITERAL_PRECISION, big_precision())
    return count
end

setprecision(count::Integer; base::Integer = 2) = setprecision(BigFloat, count; base = base)
setprecision(f::Function, count::Integer; base::Integer = 2) =
    with_big_setting(f, BIG_PRECISION, bits_for(count, base))
setprecision(f::Function, ::Type{BigFloat}, count::Integer; base::Integer = 2) = setprecision(f, count; base = base)
setrounding(::Type{BigFloat}, mode::RoundingMode) = (set_big!(BIG_MODE, mode_number(mode)); mode)
setrounding(f::Function, ::Type{BigFloat}, mode::RoundingMode) = with_big_setting(f, BIG_MODE, mode_number(mode))
rounding(::Type{BigFloat}) = BIG_MODES[big_mode()+1]
significant_bits(::Type{BigFloat}) = big_precision()
significant_bits(x::BigFloat) = x.prec

is_special(x::BigFloat) = x.mantissa == 0
special_big(x::Float64, prec::Int = big_precision()) = BigFloat(big(0), 0, prec, x)

# `n / 2^count`, rounded to a whole number.
function shift_rounded(n::BigInt, count::Int, mode::Int)
    count <= 0 && return n << -count
    size = abs(n)
    kept = size >> count
    cut = size - (kept << count)
    if cut != 0 && mode != BIG_TO_ZERO
        half = big(1) << (count - 1)
        away = mode == BIG_NEAREST ? cut > half || (cut == half && isodd(kept)) :
               mode == BIG_FROM_ZERO || (mode == BIG_UP) == (n > 0)
        away && (kept += 1)
    end
    return n < 0 ? -kept : kept
end

function rounded(mantissa::BigInt, scale::Int, prec::Int = big_precision(), mode::Int = big_mode())
    mantissa == 0 && return special_big(0.0, prec)
    excess = max(bit_length(mantissa) - prec, 0)
    return BigFloat(shift_rounded(mantissa, excess, mode), scale + excess, prec, mantissa < 0 ? -1.0 : 1.0)
end

rounded(x::BigFloat, prec::Int = big_precision(), mode::Int = big_mode()) =
    is_special(x) ? special_big(x.sketch, prec) : rounded(x.mantissa, x.scale, prec, mode)

# An odd last bit stands for whatever was cut off below it.
rounded_inexact(truncated::BigInt, inexact::Bool, scale::Int, prec::Int, mode::Int) =
    rounded(2 * truncated + (inexact ? sign(truncated) : big(0)), scale - 1, prec, mode)

function big_quotient(a::BigInt, b::BigInt, scale::Int, prec::Int, mode::Int)
    shift = max(prec + 3 + bit_length(b) - bit_length(a), 0)
    q = div(a << shift, b)
    return rounded_inexact(q, q * b != a << shift, scale - shift, prec, mode)
end

# The same number, with as many bits as it takes.
exact_big(x::BigFloat) = x
exact_big(n::Integer) = rounded(BigInt(n), 0, max(bit_length(BigInt(n)), 1), BIG_NEAREST)

function exact_big(x::IEEEFloat)
    isfinite(x) && x != 0 || return special_big(Float64(x), 53)
    mantissa, scale = binary_parts(x)
    return rounded(big(mantissa), scale, 53, BIG_NEAREST)
end

to_big(x::Union{Integer,IEEEFloat,BigFloat}, prec::Int, mode::Int) = rounded(exact_big(x), prec, mode)

# As in Julia, each part is rounded first, and the denominator the other way.
function to_big(q::Rational, prec::Int, mode::Int)
    q.den == 0 && return special_big(q.num > 0 ? Inf : -Inf, prec)
    opposite = mode == BIG_NEAREST ? mode : mode == BIG_UP || mode == BIG_FROM_ZERO ? BIG_DOWN : BIG_UP
    above, below = to_big(q.num, prec, mode), to_big(q.den, prec, opposite)
    return big_quotient(above.mantissa, below.mantissa, above.scale - below.scale, prec, mode)
end

const BigFloatSource = Union{Integer,IEEEFloat,BigFloat,Rational,Irrational,AbstractString}

BigFloat(x::BigFloatSource; precision::Integer = big_precision()) = to_big(x, bits_for(precision, 2), big_mode())
BigFloat(x::BigFloatSource, mode::RoundingMode; precision::Integer = big_precision()) =
    to_big(x, bits_for(precision, 2), mode_number(mode))
BigFloat(x::BigFloatSource, precision::Integer) = BigFloat(x; precision = precision)
BigFloat(; precision::Integer = big_precision()) = special_big(NaN, bits_for(precision, 2))

AbstractFloat(n::BigInt) = BigFloat(n)
big(x::Union{AbstractFloat,AbstractIrrational}) = convert(BigFloat, x)
big(::Type{<:Union{AbstractFloat,AbstractIrrational}}) = BigFloat
widen(::Type{<:Union{Float64,BigFloat}}) = BigFloat
Rational(x::BigFloat) = Rational{BigInt}(x)
binary_parts(x::BigFloat) = (x.mantissa, x.scale)
decompose(x::BigFloat) = float_parts(x)

promote_rule(::Type{BigFloat}, ::Type{<:Real}) = BigFloat
promote_rule(::Type{BigInt}, ::Type{<:AbstractFloat}) = BigFloat

(::Type{T})(x::BigFloat) where {T<:IEEEFloat} = to_machine_float(T, x, big_mode())
(::Type{T})(x::BigFloat, mode::RoundingMode) where {T<:IEEEFloat} = to_machine_float(T, x, mode_number(mode))

function to_machine_float(::Type{T}, x::BigFloat, mode::Int) where {T}
    is_special(x) && return T(x.sketch)
    last_place = max(exponent(x), exponent(floatmin(T))) - significand_bits(T)
    whole = shift_rounded(x.mantissa, min(last_place - x.scale, bit_length(x.mantissa) + 2), mode)
    size = T(ldexp(Float64(abs(whole)), last_place))
    is_inwards = mode == BIG_TO_ZERO || mode == (x.sketch > 0 ? BIG_DOWN : BIG_UP)
    return copysign(is_inwards ? min(size, floatmax(T)) : size, x.sketch)
end

function (::Type{T})(x::BigFloat) where {T<:ArithmeticInteger}
    isinteger(x) || throw_inexact(nameof(T), T, x)
    n = fixed_point(x, 0)
    return rem(n, T) == n ? rem(n, T) : throw_inexact(nameof(T), T, x)
end

Integer(x::BigFloat) = BigInt(x)

# `x * 2^bits`, without its fraction.
fixed_point(x::BigFloat, bits::Int) = shift_rounded(x.mantissa, -(x.scale + bits), BIG_TO_ZERO)

isnan(x::BigFloat) = isnan(x.sketch)
isfinite(x::BigFloat) = isfinite(x.sketch)
iszero(x::BigFloat) = x.sketch == 0
signbit(x::BigFloat) = signbit(x.sketch)
isinteger(x::BigFloat) = is_special(x) ? iszero(x) : x.scale + trailing_zeros(x.mantissa) >= 0
hash(x::BigFloat, h::UInt) = abs(x.scale) > 1 << 24 ? hash(exponent(x), h) : decomposed_hash(decompose(x)..., h)

function exponent(x::BigFloat)
    is_special(x) && throw_domain(x, "`x` must be non-zero and finite.")
    return x.scale + bit_length(x.mantissa) - 1
end

ldexp(x::BigFloat, n::Integer) = is_special(x) ? x : rounded(x.mantissa, x.scale + Int(n))
negated(x::BigFloat) = BigFloat(-x.mantissa, x.scale, x.prec, -x.sketch)
-(x::BigFloat) = rounded(negated(x))

function big_sum(a::BigFloat, b::BigFloat)
    isfinite(a) && isfinite(b) && !(iszero(a) && iszero(b)) || return special_big(a.sketch + b.sketch)
    iszero(a) && return rounded(b)
    iszero(b) && return rounded(a)
    exponent(a) < exponent(b) && return big_sum(b, a)
    # A term far below the last bit matters only by its sign.
    lowest = min(a.scale, exponent(a) - big_precision()) - 4
    exponent(b) < lowest && return rounded((a.mantissa << (a.scale - lowest)) + sign(b.mantissa), lowest)
    scale = min(a.scale, b.scale)
    return rounded((a.mantissa << (a.scale - scale)) + (b.mantissa << (b.scale - scale)), scale)
end

big_product(a::BigFloat, b::BigFloat) =
    is_special(a) || is_special(b) ? special_big(a.sketch * b.sketch) :
    rounded(a.mantissa * b.mantissa, a.scale + b.scale)

big_ratio(a::BigFloat, b::BigFloat) =
    is_special(a) || is_special(b) ? special_big(a.sketch / b.sketch) :
    big_quotient(a.mantissa, b.mantissa, a.scale - b.scale, big_precision(), big_mode())

# A float with the sign of `a - b`, or NaN where they have no order.
function big_order(a::BigFloat, b::BigFloat)
    is_special(a) || is_special(b) || a.sketch != b.sketch || return big_order_alike(a, b)
    return a.sketch == b.sketch ? 0.0 : a.sketch - b.sketch
end

function big_order_alike(a::BigFloat, b::BigFloat)
    exponent(a) == exponent(b) || return a.sketch * (exponent(a) - exponent(b))
    scale = min(a.scale, b.scale)
    return Float64(cmp(a.mantissa << (a.scale - scale), b.mantissa << (b.scale - scale)))
end

# An integer or a machine float takes part with all its bits.
const BigOperand = Union{NativeReal,BigFloat}

+(a::BigFloat, b::BigOperand) = big_sum(a, exact_big(b))
+(a::NativeReal, b::BigFloat) = big_sum(exact_big(a), b)
+(a::BigFloat, b::Bool) = b ? a + 1 : rounded(a)
+(a::Bool, b::BigFloat) = b + a
-(a::BigFloat, b::BigOperand) = big_sum(a, negated(exact_big(b)))
-(a::NativeReal, b::BigFloat) = big_sum(exact_big(a), negated(b))
*(a::BigFloat, b::BigOperand) = big_product(a, exact_big(b))
*(a::NativeReal, b::BigFloat) = big_product(exact_big(a), b)
/(a::BigFloat, b::BigOperand) = big_ratio(a, exact_big(b))
/(a::NativeReal, b::BigFloat) = big_ratio(exact_big(a), b)
/(a::BigInt, b::BigInt) = big_ratio(BigFloat(a), BigFloat(b))
==(a::BigFloat, b::BigOperand) = big_order(a, exact_big(b)) == 0
==(a::NativeReal, b::BigFloat) = b == a
<(a::BigFloat, b::BigOperand) = big_order(a, exact_big(b)) < 0
<(a::NativeReal, b::BigFloat) = big_order(exact_big(a), b) < 0
<=(a::BigFloat, b::BigOperand) = big_order(a, exact_big(b)) <= 0
<=(a::NativeReal, b::BigFloat) = big_order(exact_big(a), b) <= 0
min(a::BigFloat, b::BigFloat) = isnan(a) ? a : isnan(b) || isless(b, a) ? b : a
max(a::BigFloat, b::BigFloat) = isless(a, b) ? b : a

fused_multiply_add(a::BigFloat, b::BigFloat, c::BigFloat) =
    with_big_setting(() -> a * b, BIG_PRECISION, a.prec + b.prec) + c

function rem(a::BigFloat, b::BigFloat)
    isfinite(a) && isinf(b) && return a
    (is_special(a) || is_special(b)) && return special_big(rem(a.sketch, b.sketch))
    exponent(a) < exponent(b) && return rounded(a)
    scale = min(a.scale, b.scale)
    divisor = abs(b.mantissa) << (b.scale - scale)
    return copysign(rounded(rem(a.mantissa * powermod(big(2), a.scale - scale, divisor), divisor), scale), a)
end

div(a::BigFloat, b::BigFloat) = round((a - rem(a, b)) / b)

function round(x::BigFloat, mode::RoundingMode)
    (is_special(x) || x.scale >= 0) && return x
    return copysign(rounded(div(x.mantissa, big(1) << -x.scale, mode), 0), x)
end

function nextfloat(x::BigFloat)
    is_special(x) && return iszero(x) ? floatmin(BigFloat) : x == -Inf ? -floatmax(BigFloat) : x
    shift = x.prec + 2
    next = rounded((x.mantissa << shift) + 1, x.scale - shift, x.prec, BIG_UP)
    exponent(next) < -(1 << 62) && return special_big(-0.0, x.prec)
    return exponent(next) >= (1 << 62) - 1 ? special_big(Inf, x.prec) : next
end

prevfloat(x::BigFloat) = negated(nextfloat(negated(x)))
nextfloat(x::BigFloat, steps::Integer) =
    foldl((y, _) -> steps > 0 ? nextfloat(y) : prevfloat(y), 1:abs(steps); init = x)
eps(::Type{BigFloat}) = rounded(big(1), 1 - big_precision())
eps(x::BigFloat) =
    iszero(x) ? floatmin(BigFloat) : is_special(x) ? BigFloat() : rounded(big(1), exponent(x) + 1 - x.prec)
floatmin(::Type{BigFloat}) = rounded(big(1), -(1 << 62))
floatmax(::Type{BigFloat}) = rounded((big(1) << big_precision()) - 1, (1 << 62) - 1 - big_precision())
maxintfloat(::Type{BigFloat}) = rounded(big(1), big_precision())
typemin(::Type{BigFloat}) = special_big(-Inf)
typemax(::Type{BigFloat}) = special_big(Inf)
