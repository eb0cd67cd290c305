# Floats of random bits come back from their text, from their parts, and from BigFloat.

next_state(state::UInt64) = state * 0x5851f42d4c957f2d + 0x14057b7ef767814f

function survives(x::T) where {T}
    isequal(parse(T, string(x)), x) && isequal(T(big(x)), x) || return false
    isfinite(x) || return true
    return ldexp(frexp(x)...) === x && prevfloat(nextfloat(x)) == x && hash(x) == hash(big(x))
end

function check(::Type{T}, ::Type{U}) where {T,U}
    state, passed = UInt64(1), 0
    for _ in 1:1000
        state = next_state(state)
        bits = (state >> (64 - 8 * sizeof(U))) % U
        x = reinterpret(T, bits)
        survives(x) && (isnan(x) || reinterpret(U, x) === bits) ? (passed += 1) : println("differs at ", x)
    end
    println(T, " ", passed)
end

check(Float16, UInt16)
check(Float32, UInt32)
check(Float64, UInt64)
