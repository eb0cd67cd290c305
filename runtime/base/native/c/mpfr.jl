# The functions of MPFR that packages call. Each rounds its result to the precision of the number that it replaces.

const BigReal = Ptr{BigFloat}

function set_rounded!(f, result::BigReal, mode::RoundingMode)
    bits = precision(unsafe_load(result))
    unsafe_store!(result, BigFloat(setprecision(f, bits + Base.SPARE_BITS)::BigFloat, mode; precision = bits))
    return 0
end

c_mpfr_const_log2(result::BigReal, mode) = set_rounded!(() -> log(big(2.0)), result, mode)
c_mpfr_const_pi(result::BigReal, mode) = set_rounded!(() -> big(π), result, mode)
c_mpfr_const_euler(result::BigReal, mode) = set_rounded!(() -> big(MathConstants.γ), result, mode)
c_mpfr_const_catalan(result::BigReal, mode) = set_rounded!(() -> big(MathConstants.catalan), result, mode)
