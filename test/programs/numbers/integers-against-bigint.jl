# Every fixed-width integer operation agrees with BigInt arithmetic, cut to the type's width.

mutable struct Lcg
    state::BigInt
end

function draw!(g::Lcg, bits::Int)
    g.state = (g.state * 47026247687942121848144207491837523525 + 1) & ((big(1) << 256) - 1)
    return g.state >> (256 - bits)
end

# Values of every size, and those at the type's limits.
function sample!(g::Lcg, ::Type{T}) where {T}
    near = draw!(g, 2) - 1
    kind = Int(draw!(g, 3))
    kind == 0 && return (big(typemax(T)) + near) % T
    kind == 1 && return near % T
    size = draw!(g, 1 + Int(draw!(g, 8)) % (8 * sizeof(T)))
    return (isodd(kind) ? -size : size) % T
end

function throws(f, E)
    try
        f()
        return false
    catch e
        return e isa E
    end
end

function agrees(a::T, b::T, n::Int) where {T}
    x, y, width = big(a), big(b), 8 * sizeof(T)
    bits = mod(x, big(1) << width)
    same(result::T, exact::BigInt) = mod(big(result) - exact, big(1) << width) == 0
    fits(exact::BigInt) = typemin(T) <= exact <= typemax(T)
    same(a + b, x + y) && same(a - b, x - y) && same(a * b, x * y) && same(-a, -x) && same(abs(a), abs(x)) || return false
    same(a & b, x & y) && same(a | b, x | y) && same(xor(a, b), xor(x, y)) && same(~a, ~x) || return false
    same(a << n, x << n) && same(a >> n, x >> n) && same(a >>> n, bits >> n) && same(a^(n % 9), x^(n % 9)) || return false
    (a < b, a <= b, a == b, hash(a)) == (x < y, x <= y, x == y, hash(x)) || return false
    count_ones(a) == count_ones(bits) && leading_zeros(a) == width - ndigits(bits; base = 2, pad = 0) || return false
    trailing_zeros(a) == (a == 0 ? width : trailing_zeros(bits)) || return false
    Base.add_with_overflow(a, b)[2] != fits(x + y) && Base.sub_with_overflow(a, b)[2] != fits(x - y) || return false
    Base.mul_with_overflow(a, b)[2] != fits(x * y) && parse(T, string(a)) === a || return false
    (b == 0 || !fits(div(x, y))) && return throws(() -> div(a, b), DivideError)
    same(div(a, b), div(x, y)) && same(rem(a, b), rem(x, y)) && same(mod(a, b), x - y * fld(x, y)) || return false
    return same(fld(a, b), fld(x, y)) && same(cld(a, b), -fld(-x, y)) && same(div(a, b, RoundNearest), div(x, y, RoundNearest))
end

function check(::Type{T}) where {T}
    g, passed = Lcg(1), 0
    for _ in 1:300
        a, b, n = sample!(g, T), sample!(g, T), Int(draw!(g, 8)) % (8 * sizeof(T) + 3)
        agrees(a, b, n) ? (passed += 1) : println("differs at ", a, ", ", b, ", ", n)
    end
    println(T, " ", passed)
end

foreach(check, (Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Int128, UInt128))
