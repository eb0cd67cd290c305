# C's mathematical library. Where Julia's function of the same name throws, C's gives NaN.

for name in (:sin, :cos, :tan, :asin, :acos, :atan, :sinh, :cosh, :tanh, :asinh, :acosh, :atanh, :exp, :expm1, :log,
             :log1p, :log2, :log10, :sqrt, :cbrt, :ceil, :floor, :trunc)
    @eval $(Symbol("c_", name))(x::Float64) = Core.float_math($(QuoteNode(name)), x)
    @eval $(Symbol("c_", name, "f"))(x::Float32) = Core.float_math($(QuoteNode(name)), x)
end

round_away(x::Float64) = round(x, RoundNearestTiesAway)
unsigned_log_gamma(x::Float64) = log_gamma(x)[1]

for (name, f) in (:fabs => abs, :exp2 => exp2, :exp10 => exp10, :rint => round, :nearbyint => round, :round => round_away,
                  :erf => erf, :erfc => erfc, :tgamma => gamma, :lgamma => unsigned_log_gamma)
    @eval $(Symbol("c_", name))(x::Float64) = $f(x)
    @eval $(Symbol("c_", name, "f"))(x::Float32) = Float32($f(Float64(x)))
end

function power(x::Float64, y::Float64)
    (x == 1 || x == -1 && isinf(y)) && return 1.0
    return x < 0 && !isinteger(y) ? Core.float_math(:pow, x, y) : x^y
end

smaller(x::Float64, y::Float64) = isnan(x) ? y : isnan(y) ? x : min(x, y)
larger(x::Float64, y::Float64) = isnan(x) ? y : isnan(y) ? x : max(x, y)
excess_over(x::Float64, y::Float64) = x <= y ? 0.0 : x - y
nearest_remainder(x::Float64, y::Float64) = rem(x, y, RoundNearest)

for (name, f) in (:pow => power, :atan2 => atan, :hypot => hypot, :fmod => rem, :remainder => nearest_remainder,
                  :copysign => copysign, :fmin => smaller, :fmax => larger, :fdim => excess_over)
    @eval $(Symbol("c_", name))(x::Float64, y::Float64) = $f(x, y)
    @eval $(Symbol("c_", name, "f"))(x::Float32, y::Float32) = Float32($f(Float64(x), Float64(y)))
end

for (T, suffix) in (Float64 => "", Float32 => "f")
    named(name) = Symbol("c_", name, suffix)
    @eval begin
        $(named(:fma))(x::$T, y::$T, z::$T) = fma(x, y, z)
        $(named(:ldexp))(x::$T, n::Integer) = ldexp(x, n)
        $(named(:scalbn))(x::$T, n::Integer) = ldexp(x, n)
        $(named(:nextafter))(x::$T, y::$T) = x < y ? nextfloat(x) : x > y ? prevfloat(x) : x == y ? y : x + y
        $(named(:logb))(x::$T) = iszero(x) ? $T(-Inf) : isfinite(x) ? $T(exponent(x)) : abs(x)
        $(named(:ilogb))(x::$T) = iszero(x) ? -Int(typemax(Cint)) : isfinite(x) ? exponent(x) : Int(typemax(Cint))
        $(named(:lround))(x::$T) = unsafe_trunc(Int, round(x, RoundNearestTiesAway))
        $(named(:lrint))(x::$T) = unsafe_trunc(Int, round(x))
        $(named(:frexp))(x::$T, power::Ptr) = (unsafe_store!(power, frexp(x)[2]); frexp(x)[1])
        $(named(:modf))(x::$T, whole::Ptr) = (unsafe_store!(whole, modf(x)[2]); modf(x)[1])
        function $(Symbol(named(:lgamma), "_r"))(x::$T, sign::Ptr)
            logarithm, found = log_gamma(Float64(x))
            unsafe_store!(sign, found)
            return $T(logarithm)
        end
    end
end
