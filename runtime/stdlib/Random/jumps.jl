# Jumping ahead. A generator's step `T` is linear over the bits of its state. So where a polynomial `p` has `p(T) s = 0`,
# `T^n s` is `r(T) s` for `r = x^n mod p` (Haramoto and others, 2008). A polynomial over GF(2) is held as a `BigInt`.

degree_of(polynomial::BigInt) = Base.top_set_bit(polynomial) - 1

function polynomial_product(a::BigInt, b::BigInt)
    product = big(0)
    for power in 0:degree_of(b)
        isodd(b >> power) && (product ⊻= a << power)
    end
    return product
end

# The shortest recurrence of a sequence of bits, by Berlekamp and Massey's algorithm. Beside each of its two candidates
# stands that one's product with the rest of the sequence, whose lowest bit is the next discrepancy.
function minimal_polynomial(bits::Vector{Bool})
    errors = parse(BigInt, join(bit ? '1' : '0' for bit in reverse(bits)); base = 2)
    current, earlier, earlier_errors, degree, age = big(1), big(1), errors << 1, 0, 1
    for n in 0:length(bits)-1
        if isodd(errors)
            mended, mended_errors = current ⊻ earlier << age, errors ⊻ earlier_errors
            2 * degree <= n && ((earlier, earlier_errors, degree, age) = (current, errors, n + 1 - degree, 0))
            current, errors = mended, mended_errors
        end
        errors >>= 1
        age += 1
    end
    return parse(BigInt, reverse(string(current; base = 2, pad = degree + 1)); base = 2)
end

function power_of_x(n::BigInt, modulus::BigInt)
    degree = degree_of(modulus)
    # The multiples of the modulus, by their eight highest bits.
    multiples = zeros(BigInt, 256)
    for factor in 0:255
        multiple = polynomial_product(modulus, big(factor))
        multiples[Int(multiple >> degree)+1] = multiple
    end
    result = big(1)
    for bit in string(n; base = 2)
        result = parse(BigInt, string(result; base = 2); base = 4) << (bit == '1')
        for shift in 8*(degree÷8):-8:0
            result ⊻= multiples[Int(result >> (degree + shift))+1] << shift
        end
    end
    return result
end

# `polynomial(T) state`, where `advance!` is `T`.
function applied(advance!, polynomial::BigInt, state::Vector)
    moving, total = copy(state), zero(state)
    for bit in reverse(string(polynomial; base = 2))
        bit == '1' && map!(xor, total, total, moving)
        advance!(moving)
    end
    return total
end

# One bit's recurrence may not hold for the whole state, so what it leaves over is treated in the same way.
function annihilator(advance!, state::Vector)
    place = findfirst(!iszero, state)
    place === nothing && return big(1)
    moving, shift = copy(state), trailing_zeros(state[place])
    bits = Bool[(bit = isodd(moving[place] >> shift); advance!(moving); bit) for _ in 1:16*sizeof(state)]
    factor = minimal_polynomial(bits)
    return polynomial_product(factor, annihilator(advance!, applied(advance!, factor, state))::BigInt)
end

function advanced(advance!, state::Vector, steps::Integer)
    steps < 0 && throw(DomainError(steps, "the number of steps must be non-negative"))
    return applied(advance!, power_of_x(big(steps), annihilator(advance!, state)), state)
end

function jump_by!(rng::Xoshiro, steps::BigInt)
    state = advanced(words -> step!(words, 0), rng.words[1:4], steps)
    copyto!(rng.words, state)
    return rng
end

"Advances `rng` as `n * 2^128` draws would."
jump_128!(rng::Xoshiro, n::Integer = 1) = jump_by!(rng, big(n) << 128)
jump_192!(rng::Xoshiro, n::Integer = 1) = jump_by!(rng, big(n) << 192)
jump_128(rng::Xoshiro, n::Integer = 1) = jump_128!(copy(rng), n)
jump_192(rng::Xoshiro, n::Integer = 1) = jump_192!(copy(rng), n)

# Turns the ring of blocks, so that the one after the first `before` halves comes first.
turn_ring!(state::Vector{UInt32}, before::Int) = copyto!(state, [state[before+1:4*RING]; state[1:before]])

function twist_and_turn!(state::Vector{UInt32})
    Core.host_call(:twistBlock, Nothing, state, 0)
    renewed = state[1:4]
    copyto!(state, 1, state, 5, 4 * RING - 4)
    copyto!(state, 4 * RING - 3, renewed, 1, 4)
end

"Advances `rng` as drawing `steps` floats would, after those that it has in store."
function jump!(rng::MersenneTwister, steps::Integer)
    iseven(steps) || throw(DomainError(steps, "steps must be even"))
    at = 2 * rng.made % (4 * RING)
    state = advanced(twist_and_turn!, turn_ring!(copy(rng.state), at), steps >> 1)
    copyto!(rng.state, turn_ring!(state, 4 * RING - at))
    rng.jumped += steps
    return empty_stores!(rng)
end

jump(rng::MersenneTwister, steps::Integer) = jump!(copy(rng), steps)
