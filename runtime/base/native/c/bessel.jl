# Bessel and Airy functions of a real order and a complex argument, as libm and Amos's library give them.
#
# All follow from I and K in the right half-plane, which Temme's method finds: K at an order within 1/2 of zero, by
# a series or a continued fraction; K at the wanted order by recurrence; and I from a ratio and their Wronskian.

# `1 / gamma(1 + μ)` as `even + μ odd`.
function inverse_gamma_parts(μ::Float64)
    abs(μ) < 1e-6 && return 1 - 0.6558780715202539 * μ^2, Float64(MathConstants.γ) - 0.04200263503409524 * μ^2
    inverse(x) = (parts = wide_exp(negated(wide_log_gamma(exact_sum(1.0, x)))); scaled(parts[1], 2.0^parts[2]))
    above, below = inverse(μ), inverse(-μ)
    return plus(above, below).high / 2, minus(above, below).high / 2μ
end

# `exp(z)` times K of the orders `μ` and `μ + 1`, for `abs(z) <= 2`.
function k_by_series(μ::Float64, z::ComplexF64)
    even, odd = inverse_gamma_parts(μ)
    logarithm = -log(z / 2)
    σ = μ * logarithm
    f = (μ == 0 ? 1.0 : π * μ / sinpi(μ)) * (even * logarithm * (σ == 0 ? one(σ) : sinh(σ) / σ) - odd * cosh(σ))
    p, q, factor = exp(σ) / 2(even + μ * odd), exp(-σ) / 2(even - μ * odd), one(z)
    this, next = f, p
    for k in 1:20
        f = (k * f + p + q) / (k * k - μ * μ)
        p, q, factor = p / (k - μ), q / (k + μ), factor * z * z / 4k
        this += factor * f
        next += factor * (p - k * f)
    end
    return this * exp(z), next * 2 / z * exp(z)
end

# The same further out. K is a confluent hypergeometric function, whose recurrence Miller's method runs backwards.
function k_by_recurrence(μ::Float64, z::ComplexF64)
    ratio, sum = zero(z), one(z)
    for k in ceil(Int, 20 + 500 / abs(z)):-1:1
        ratio = ((k - 0.5)^2 - μ * μ) / k / (2 * (z + k) - (k + 1) * ratio)
        sum = 1 + ratio * sum
    end
    this = sqrt(π / 2z) / sum
    return this, this * (z + μ + 0.5 - ratio) / z
end

# `exp(z) K(ν, z)`, and the ratio of the next order's to it.
function scaled_k(ν::Float64, z::ComplexF64)
    μ = ν - round(ν)
    this, next = abs(z) <= 2 ? k_by_series(μ, z) : k_by_recurrence(μ, z)
    for k in 1:round(Int, ν)
        this, next = next, this + 2 * (μ + k) / z * next
        isfinite(next) || return k == round(ν) ? this : complex(Inf), 2ν / z
    end
    return this, next / this
end

function hankel_series(ν::Float64, z::ComplexF64)
    term, sum = one(z), one(z)
    for k in 1:40
        term *= (4ν * ν - (2k - 1)^2) / (8k * z)
        sum += term
    end
    return sum
end

half_turns(x::Float64) = complex(cospi(x), sinpi(x))

# `exp(-real(z)) I(ν, z)`, where `z` is in the first quadrant.
function scaled_i(ν::Float64, z::ComplexF64)
    z == 0 && return complex(ν == 0 ? 1.0 : 0.0)
    if abs(z) > 25 + ν * ν / 2
        falling = exp(-2real(z)) * cis(-imag(z)) * half_turns(ν + 0.5) * hankel_series(ν, z)
        return (cis(imag(z)) * hankel_series(ν, -z) + falling) / sqrt(2π * z)
    end
    ratio = zero(z)
    for k in ceil(Int, 30 + abs(z) + 10 * cbrt(abs(z))):-1:1
        ratio = z / (2 * (ν + k) + z * ratio)
    end
    k, growth = scaled_k(ν, z)
    return isfinite(k) ? cis(imag(z)) / (z * (growth + ratio)) / k : zero(z)
end

# Each of these takes any `z`, and gives its function times `exp(shift)`. The scaled forms then cannot overflow.

is_below(z::ComplexF64) = signbit(imag(z))
grown(x::ComplexF64, by::Union{Float64,ComplexF64}) = by == 0 ? x : x * exp(by / 2) * exp(by / 2)

function bessel_i(ν::Float64, z::ComplexF64, shift::Union{Float64,ComplexF64})
    is_below(z) && return conj(bessel_i(ν, conj(z), conj(shift)))
    real(z) < 0 && return half_turns(ν) * bessel_i(ν, -z, shift)
    return grown(scaled_i(ν, z), real(z) + shift)
end

function bessel_k(ν::Float64, z::ComplexF64, shift::ComplexF64)
    is_below(z) && return conj(bessel_k(ν, conj(z), conj(shift)))
    real(z) >= 0 && return grown(scaled_k(ν, z)[1], shift - z)
    return half_turns(-ν) * grown(scaled_k(ν, -z)[1], shift + z) - π * im * bessel_i(ν, -z, shift)
end

turned_right(z::ComplexF64) = complex(imag(z), -real(z))

function bessel_j(ν::Float64, z::ComplexF64, shift::Union{Float64,ComplexF64})
    is_below(z) && return conj(bessel_j(ν, conj(z), conj(shift)))
    return half_turns(ν / 2) * bessel_i(ν, turned_right(z), shift)
end

function first_hankel(ν::Float64, z::ComplexF64, shift::ComplexF64)
    is_below(z) && real(z) < 0 && return 2bessel_j(ν, z, shift) - second_hankel(ν, z, shift)
    return 2 / π * half_turns(-(ν + 1) / 2) * bessel_k(ν, turned_right(z), shift)
end

second_hankel(ν::Float64, z::ComplexF64, shift::ComplexF64) = conj(first_hankel(ν, conj(z), conj(shift)))

function bessel_y(ν::Float64, z::ComplexF64, shift::Float64)
    is_below(z) && return conj(bessel_y(ν, conj(z), shift))
    return turned_right(first_hankel(ν, z, complex(shift)) - bessel_j(ν, z, shift))
end

# Airy's `Ai`, or its derivative, times `exp(shift)`. Beyond a third of a turn it is a sum of two values within that.
function airy_a(z::ComplexF64, derivative::Bool, shift::ComplexF64)
    abs(z) < 1e-9 && return (derivative ? complex(-0.2588194037928068) : 0.3550280538878172 - 0.2588194037928068 * z) * exp(shift)
    abs(angle(z)) <= 2π / 3 && return airy_by_k(z, derivative, shift)
    ω = half_turns(2 / 3)
    weight = derivative ? conj(ω) : ω
    return -weight * airy_by_k(ω * z, derivative, shift) - conj(weight) * airy_by_k(conj(ω) * z, derivative, shift)
end

function airy_by_k(z::ComplexF64, derivative::Bool, shift::ComplexF64)
    # Rounding must not take the phase across K's branch cut.
    phase = airy_phase(z)
    k = bessel_k(derivative ? 2 / 3 : 1 / 3, complex(real(phase), copysign(imag(phase), imag(z))), shift)
    return (derivative ? -z : sqrt(z)) * k / (π * sqrt(3.0))
end

airy_phase(z::ComplexF64) = 2 * z * sqrt(z) / 3

function airy_b(z::ComplexF64, derivative::Bool, shift::ComplexF64)
    ω, weight = half_turns(2 / 3), half_turns(derivative ? 5 / 6 : 1 / 6)
    return weight * airy_a(ω * z, derivative, shift) + conj(weight) * airy_a(conj(ω) * z, derivative, shift)
end

# libm

function real_j(n::Integer, x::Float64)
    isfinite(x) || return isnan(x) ? x : 0.0
    value = real(bessel_j(Float64(abs(n)), complex(abs(x)), 0.0))
    return isodd(n) && (n < 0) != (x < 0) ? -value : value
end

function real_y(n::Integer, x::Float64)
    0 < x < Inf || return x == 0 ? -Inf : x == Inf ? 0.0 : NaN
    value = imag(first_hankel(Float64(abs(n)), complex(x), 0.0im))
    return (isodd(n) && n < 0 ? -1 : 1) * (isfinite(value) ? value : -Inf)
end

for (T, suffix) in (Float64 => "", Float32 => "f"), (letter, f) in ("j" => real_j, "y" => real_y)
    @eval $(Symbol("c_", letter, "n", suffix))(n::Integer, x::$T) = $T($f(n, Float64(x)))
    @eval $(Symbol("c_", letter, "0", suffix))(x::$T) = $T($f(0, Float64(x)))
    @eval $(Symbol("c_", letter, "1", suffix))(x::$T) = $T($f(1, Float64(x)))
end

# Amos's library, which is Fortran, and so takes all by reference. Its `scaling` is 1 for none, and 2 for the scaled form.

const AMOS_BAD_INPUT = 1
const AMOS_OVERFLOW = 2
const AMOS_TOO_LARGE = 4

# Stores `f(z)` and the status. A function that is real on the positive axis has no rounding error in its other part there.
function amos_result(f, x::Ptr, y::Ptr, order::Float64, re::Ptr, im::Ptr, status::Ptr; has_pole = false, is_real = true)
    z = complex(unsafe_load(x), unsafe_load(y))
    problem = order < 0 || has_pole && z == 0 ? AMOS_BAD_INPUT : max(abs(z), order) > 2.0^30 ? AMOS_TOO_LARGE : 0
    value = problem == 0 && !isnan(z) && !isnan(order) ? f(z)::ComplexF64 : complex(NaN, NaN)
    unsafe_store!(status, problem == 0 && !isfinite(value) && !isnan(z) && !isnan(order) ? AMOS_OVERFLOW : problem)
    unsafe_store!(re, real(value))
    unsafe_store!(im, is_real && imag(z) == 0 && real(z) >= 0 ? 0.0 : imag(value))
    return nothing
end

shift_for(scaling::Ptr, shift) = unsafe_load(scaling) == 2 ? shift : zero(shift)

c_zbesi_(x, y, ν, scaling, count, re, im, underflows, status) =
    amos_result(z -> bessel_i(unsafe_load(ν), z, shift_for(scaling, -abs(real(z)))), x, y, unsafe_load(ν), re, im, status)
c_zbesj_(x, y, ν, scaling, count, re, im, underflows, status) =
    amos_result(z -> bessel_j(unsafe_load(ν), z, shift_for(scaling, -abs(imag(z)))), x, y, unsafe_load(ν), re, im, status)
c_zbesk_(x, y, ν, scaling, count, re, im, underflows, status) =
    amos_result(z -> bessel_k(unsafe_load(ν), z, shift_for(scaling, z)), x, y, unsafe_load(ν), re, im, status; has_pole = true)
c_zbesy_(x, y, ν, scaling, count, re, im, underflows, work_re, work_im, status) =
    amos_result(z -> bessel_y(unsafe_load(ν), z, shift_for(scaling, -abs(imag(z)))), x, y, unsafe_load(ν), re, im, status; has_pole = true)

function c_zbesh_(x, y, ν, scaling, kind, count, re, im, underflows, status)
    amos_result(x, y, unsafe_load(ν), re, im, status; has_pole = true, is_real = false) do z
        shift = shift_for(scaling, turned_right(z))
        unsafe_load(kind) == 1 ? first_hankel(unsafe_load(ν), z, shift) : second_hankel(unsafe_load(ν), z, -shift)
    end
end

c_zairy_(x, y, derivative, scaling, re, im, underflows, status) =
    amos_result(z -> airy_a(z, unsafe_load(derivative) == 1, shift_for(scaling, airy_phase(z))), x, y, 0.0, re, im, status)
c_zbiry_(x, y, derivative, scaling, re, im, status) =
    amos_result(z -> airy_b(z, unsafe_load(derivative) == 1, shift_for(scaling, complex(-abs(real(airy_phase(z)))))), x, y, 0.0, re, im, status)
