# The functions of GMP that packages call. Each takes pointers to its `BigInt`s, those for its results first.

const Big = Ptr{BigInt}

set_big!(result::Big, value::Integer) = (unsafe_store!(result, value); nothing)

for (name, op) in (:add => +, :sub => -, :mul => *)
    @eval $(Symbol("c___gmpz_", name))(result::Big, a::Big, b::Big) = set_big!(result, $op(unsafe_load(a), unsafe_load(b)))
    @eval $(Symbol("c___gmpz_", name, "_ui"))(result::Big, a::Big, b::Integer) = set_big!(result, $op(unsafe_load(a), b))
end

c___gmpz_set(result::Big, a::Big) = set_big!(result, unsafe_load(a))
c___gmpz_set_si(result::Big, n::Integer) = set_big!(result, n)
c___gmpz_set_ui(result::Big, n::Integer) = set_big!(result, n)
c___gmpz_pow_ui(result::Big, a::Big, n::Integer) = set_big!(result, unsafe_load(a)^Int(n))
c___gmpz_powm(result::Big, a::Big, n::Big, m::Big) = set_big!(result, powermod(unsafe_load(a), unsafe_load(n), unsafe_load(m)))
c___gmpz_gcd(result::Big, a::Big, b::Big) = set_big!(result, gcd(unsafe_load(a), unsafe_load(b)))
c___gmpz_fac_ui(result::Big, n::Integer) = set_big!(result, factorial(big(n)))
c___gmpz_bin_uiui(result::Big, n::Integer, k::Integer) = set_big!(result, binomial(big(n), big(k)))
c___gmpz_mfac_uiui(result::Big, n::Integer, step::Integer) = set_big!(result, prod(big, Int(n):-Int(step):1; init = big(1)))
c___gmpz_2fac_ui(result::Big, n::Integer) = c___gmpz_mfac_uiui(result, n, 2)
c___gmpz_primorial_ui(result::Big, n::Integer) = set_big!(result, prod(big, filter(is_small_prime, 2:Int(n)); init = big(1)))

# The `n`th Fibonacci number and the next, by doubling.
function fibonacci_pair(n::Int)
    n == 0 && return (big(0), big(1))
    a, b = fibonacci_pair(n >> 1)
    even, odd = a * (2b - a), a * a + b * b
    return iseven(n) ? (even, odd) : (odd, even + odd)
end

c___gmpz_fib_ui(result::Big, n::Integer) = set_big!(result, fibonacci_pair(Int(n))[1])

function c___gmpz_lucnum_ui(result::Big, n::Integer)
    this, next = fibonacci_pair(Int(n))
    return set_big!(result, 2next - this)
end

whole_root(x::BigInt, degree::Int) = iszero(x) || degree == 1 ? x : flipsign(Core.host_pure(:bigRoot, BigInt, abs(x), degree), x)

function c___gmpz_root(result::Big, a::Big, degree::Integer)
    x = unsafe_load(a)
    set_big!(result, whole_root(x, Int(degree)))
    return unsafe_load(result)^Int(degree) == x
end

function c___gmpz_rootrem(result::Big, rest::Big, a::Big, degree::Integer)
    x = unsafe_load(a)
    set_big!(result, whole_root(x, Int(degree)))
    return set_big!(rest, x - unsafe_load(result)^Int(degree))
end

is_square(x::BigInt) = x >= 0 && isqrt(x)^2 == x
c___gmpz_perfect_square_p(a::Big) = is_square(unsafe_load(a))

function c___gmpz_perfect_power_p(a::Big)
    x = unsafe_load(a)
    abs(x) <= 1 && return true
    return any(degree -> is_small_prime(degree) && whole_root(x, degree)^degree == x, (x < 0 ? 3 : 2):Base.bit_length(abs(x)))
end

function kronecker(a::BigInt, n::BigInt)
    n == 0 && return Int(abs(a) == 1)
    iseven(a) && iseven(n) && return 0
    flips_by_two(odd) = mod(odd, 8) == 3 || mod(odd, 8) == 5
    result = n < 0 && a < 0 ? -1 : 1
    isodd(trailing_zeros(n)) && flips_by_two(a) && (result = -result)
    n = abs(n) >> trailing_zeros(n)
    a = mod(a, n)
    while a != 0
        isodd(trailing_zeros(a)) && flips_by_two(n) && (result = -result)
        a >>= trailing_zeros(a)
        mod(a, 4) == 3 && mod(n, 4) == 3 && (result = -result)
        a, n = mod(n, a), a
    end
    return n == 1 ? result : 0
end

c___gmpz_jacobi(a::Big, n::Big) = kronecker(unsafe_load(a), unsafe_load(n))
c___gmpz_legendre(a::Big, n::Big) = c___gmpz_jacobi(a, n)
c___gmpz_kronecker_si(a::Big, n::Integer) = kronecker(unsafe_load(a), big(n))
c___gmpz_si_kronecker(a::Integer, n::Big) = kronecker(big(a), unsafe_load(n))

is_small_prime(n::Int) = n >= 2 && all(divisor -> rem(n, divisor) != 0, 2:isqrt(n))

# Miller and Rabin's test.
function is_strong_probable_prime(n::BigInt, base::Int)
    twos = trailing_zeros(n - 1)
    x = powermod(big(base), (n - 1) >> twos, n)
    x == 1 && return true
    for _ in 1:twos
        x == n - 1 && return true
        x = x * x % n
    end
    return false
end

# Lucas's strong test, with Selfridge's parameters: P = 1, and the first D of 5, -7, 9, … that is no square modulo `n`.
function is_lucas_probable_prime(n::BigInt)
    is_square(n) && return false
    d = 5
    while kronecker(big(d), n) != -1
        d = d > 0 ? -d - 2 : -d + 2
    end
    q, twos = div(1 - d, 4), trailing_zeros(n + 1)
    halved(x) = mod(isodd(x) ? (x + n) >> 1 : x >> 1, n)
    u, v, power = big(0), big(2), big(1)
    for bit in Base.bit_length(n + 1)-1:-1:twos
        u, v, power = u * v % n, mod(v * v - 2power, n), power * power % n
        isodd((n + 1) >> bit) && ((u, v, power) = (halved(u + v), halved(d * u + v), mod(power * q, n)))
    end
    u == 0 && return true
    for _ in 1:twos
        v == 0 && return true
        v, power = mod(v * v - 2power, n), power * power % n
    end
    return false
end

# The test of Baillie, Pomerance, Selfridge and Wagstaff: 2 where `n` is surely prime, and 1 where no exception is known.
function primality(n::BigInt)
    n < 1000000 && return is_small_prime(Int(n)) ? 2 : 0
    isodd(n) && is_strong_probable_prime(n, 2) && is_lucas_probable_prime(n) || return 0
    return Base.bit_length(n) <= 64 ? 2 : 1
end

c___gmpz_probab_prime_p(a::Big, rounds::Integer) = primality(abs(unsafe_load(a)))

function c___gmpz_nextprime(result::Big, a::Big)
    n = max(unsafe_load(a), 1) + 1
    while primality(n) == 0
        n += 1
    end
    return set_big!(result, n)
end
