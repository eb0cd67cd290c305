# Faddeeva's function `exp(-z²) erfc(-iz)`, and by it the error functions of a complex argument, as OpenSpecFun names them.

const FADDEEVA_STEP = 0.5

function exp_minus_square(z::ComplexF64)
    x, y = reim(z)
    size = exp((y - x) * (y + x))
    return size == 0 ? zero(z) : size * cis(-2 * x * y)
end

# The trapezoidal rule on its integral, with the residue of the pole that the rule misses. Of two grids, it takes the
# one whose points lie further from `z`.
function faddeeva(z::ComplexF64)
    real(z) == 0 && return complex(erfcx(imag(z)), real(z))
    imag(z) == 0 && return complex(exp(-real(z)^2), 2 * WIDE_INVERSE_ROOT_PI.high * dawson(real(z)))
    imag(z) < 0 && return 2exp_minus_square(z) - faddeeva(-z)
    abs(z) < 1e9 || return im * WIDE_INVERSE_ROOT_PI.high / z
    has_zero = 0.25 <= mod(real(z) / FADDEEVA_STEP, 1) <= 0.75
    sum = has_zero ? inv(z) : zero(z)
    for k in 13:-1:1
        t = (has_zero ? k : k - 0.5) * FADDEEVA_STEP
        sum += 2 * z * exp(-t * t) / ((z - t) * (z + t))
    end
    sum *= im * FADDEEVA_STEP / π
    imag(z) < π / FADDEEVA_STEP || return sum
    wave = exp(-2π * im * z / FADDEEVA_STEP)
    return sum + 2exp_minus_square(z) / (has_zero ? 1 - wave : 1 + wave)
end

turned_left(z::ComplexF64) = complex(-imag(z), real(z))

function complex_erfc(z::ComplexF64)
    imag(z) == 0 && return complex(erfc(real(z)), -imag(z))
    real(z) == 0 && return complex(1.0, -erfi(imag(z)))
    return real(z) < 0 ? 2 - complex_erfc(-z) : exp_minus_square(z) * faddeeva(turned_left(z))
end

function complex_erf(z::ComplexF64)
    imag(z) == 0 && return complex(erf(real(z)), imag(z))
    real(z) == 0 && return complex(real(z), erfi(imag(z)))
    abs(z) < 1 || return real(z) < 0 ? complex_erfc(-z) - 1 : 1 - complex_erfc(z)
    sum = zero(z)
    for k in 20:-1:0
        sum = inv(2k + 1) - sum * z * z / (k + 1)
    end
    return 2 * WIDE_INVERSE_ROOT_PI.high * z * sum
end

complex_erfi(z::ComplexF64) = turned_right(complex_erf(turned_left(z)))

function complex_dawson(z::ComplexF64)
    imag(z) == 0 && return complex(dawson(real(z)), -imag(z))
    half_root_pi = 0.5 / WIDE_INVERSE_ROOT_PI.high
    abs(z) < 1 && return half_root_pi * exp_minus_square(z) * complex_erfi(z)
    return half_root_pi * turned_left(exp_minus_square(z) - faddeeva(z))
end

c_Faddeeva_w(z::ComplexF64, tolerance) = faddeeva(z)
c_Faddeeva_erf(z::ComplexF64, tolerance) = complex_erf(z)
c_Faddeeva_erfc(z::ComplexF64, tolerance) = complex_erfc(z)
c_Faddeeva_erfcx(z::ComplexF64, tolerance) = faddeeva(turned_left(z))
c_Faddeeva_erfi(z::ComplexF64, tolerance) = complex_erfi(z)
c_Faddeeva_Dawson(z::ComplexF64, tolerance) = complex_dawson(z)

c_Faddeeva_w_im(x::Float64) = imag(faddeeva(complex(x)))
c_Faddeeva_erfcx_re(x::Float64) = erfcx(x)
c_Faddeeva_erfi_re(x::Float64) = erfi(x)
c_Faddeeva_Dawson_re(x::Float64) = dawson(x)
