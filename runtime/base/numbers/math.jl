# The elementary functions, from JavaScript's `Math`, with Julia's domain checks.

export sqrt, √, cbrt, ∛, exp, exp2, exp10, expm1, log, log2, log10, log1p, hypot, deg2rad, rad2deg
export sin, cos, tan, sincos, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh

# A real type that is its own float needs a method of `f` itself.
function via_float(f, x::Real)
    converted = float(x)
    return typeof(converted) === typeof(x) ? throw_no_method(f, (x,)) : f(converted)
end

function via_floats(f, a::Real, b::Real)
    x, y = promote(a, b)
    typeof(float(x)) === typeof(a) === typeof(b) &&
        return f === hypot ? sqrt(a * a + b * b) : throw_no_method(f, (a, b))
    return f(float(x), float(y))
end

@noinline throw_complex_result(name::String, x) = throw_domain(
    x,
    "$name was called with a negative real argument but will only return a complex result if called with a " *
    "complex argument. Try $name(Complex(x)).",
)
@noinline throw_infinite_angle(name::String, x) = throw_domain(x, "$name(x) is only defined for finite x.")
@noinline throw_beyond_one(name::String, x) = throw_domain(x, "$name(x) is not defined for |x| > 1.")

sqrt(x::IEEEFloat) = float_lt(x, 0.0) ? throw_complex_result("sqrt", x) : float_math(:sqrt, x)
log(x::IEEEFloat) = float_lt(x, 0.0) ? throw_complex_result("log", x) : float_math(:log, x)
log2(x::IEEEFloat) = float_lt(x, 0.0) ? throw_complex_result("log2", x) : float_math(:log2, x)
log10(x::IEEEFloat) = float_lt(x, 0.0) ? throw_complex_result("log10", x) : float_math(:log10, x)
log1p(x::IEEEFloat) = x < -1 ? throw_complex_result("log1p", x) : float_math(:log1p, x)
sin(x::IEEEFloat) = isinf(x) ? throw_infinite_angle("sin", x) : float_math(:sin, x)
cos(x::IEEEFloat) = isinf(x) ? throw_infinite_angle("cos", x) : float_math(:cos, x)
tan(x::IEEEFloat) = isinf(x) ? throw_infinite_angle("tan", x) : float_math(:tan, x)
asin(x::IEEEFloat) = abs(x) > 1 ? throw_beyond_one("asin", x) : float_math(:asin, x)
acos(x::IEEEFloat) = abs(x) > 1 ? throw_beyond_one("acos", x) : float_math(:acos, x)
atanh(x::IEEEFloat) = abs(x) > 1 ? throw_beyond_one("atanh", x) : float_math(:atanh, x)
acosh(x::IEEEFloat) = x < 1 ? throw_domain(x, "acosh(x) is only defined for x ≥ 1.") : float_math(:acosh, x)
cbrt(x::IEEEFloat) = float_math(:cbrt, x)
exp(x::IEEEFloat) = float_math(:exp, x)
expm1(x::IEEEFloat) = float_math(:expm1, x)
sinh(x::IEEEFloat) = float_math(:sinh, x)
cosh(x::IEEEFloat) = float_math(:cosh, x)
tanh(x::IEEEFloat) = float_math(:tanh, x)
atan(x::IEEEFloat) = float_math(:atan, x)
asinh(x::IEEEFloat) = float_math(:asinh, x)
exp2(x::IEEEFloat) = abs(x) < 2000 && isinteger(x) ? ldexp(one(x), Int(x)) : float_math(:pow, oftype(x, 2), x)
exp10(x::IEEEFloat) = abs(x) < 400 && isinteger(x) ? oftype(x, host_pure(:powerOfTen, Float64, x)) : float_math(:pow, oftype(x, 10), x)

sqrt(x::Real) = via_float(sqrt, x)
log(x::Real) = via_float(log, x)
log2(x::Real) = via_float(log2, x)
log10(x::Real) = via_float(log10, x)
log1p(x::Real) = via_float(log1p, x)
sin(x::Real) = via_float(sin, x)
cos(x::Real) = via_float(cos, x)
tan(x::Real) = via_float(tan, x)
asin(x::Real) = via_float(asin, x)
acos(x::Real) = via_float(acos, x)
atanh(x::Real) = via_float(atanh, x)
acosh(x::Real) = via_float(acosh, x)
cbrt(x::Real) = via_float(cbrt, x)
exp(x::Real) = via_float(exp, x)
expm1(x::Real) = via_float(expm1, x)
sinh(x::Real) = via_float(sinh, x)
cosh(x::Real) = via_float(cosh, x)
tanh(x::Real) = via_float(tanh, x)
atan(x::Real) = via_float(atan, x)
asinh(x::Real) = via_float(asinh, x)
exp2(x::Real) = via_float(exp2, x)
exp10(x::Real) = via_float(exp10, x)
exp2(x::AbstractFloat) = 2^x
exp10(x::AbstractFloat) = 10^x
cbrt(x::AbstractFloat) = x < 0 ? -(-x)^(1 // 3) : x^(1 // 3)

const √ = sqrt
const ∛ = cbrt

log(base::Number, x::Number) = base === ℯ ? log(x) : /(tuple_map(log, promote(x, base))...)
sincos(x) = (sin(x), cos(x))
atan(y::T, x::T) where {T<:IEEEFloat} = float_math(:atan2, y, x)
atan(y::Real, x::Real) = via_floats(atan, y, x)
hypot(x::T, y::T) where {T<:IEEEFloat} = T(host_pure(:hypotenuse, Float64, x, y))
hypot(x::Real, y::Real) = via_floats(hypot, x, y)
deg2rad(x::Real) = float(x) * (oftype(float(x), π) / 180)
rad2deg(x::Real) = float(x) * (180 / oftype(float(x), π))
