# Integer arithmetic at the edges of each form that a value can take: int32, safe double, and bigint.
const EDGES = [0, 1, -1, 2, 7, -7, 31, 65535, 65536, 10^9 + 7, 2^31 - 1, 2^31, -2^31, -2^31 - 1, 2^32 - 1, 2^32, 3037000499,
               3037000500, -3037000500, 2^52 + 1, 2^53 - 1, 2^53, 2^53 + 1, 1 - 2^53, -2^53, 2^62 + 12345,
               6364136223846793005, typemax(Int), typemin(Int), typemin(Int) + 1]

mix(h::UInt64, x) = (h ⊻ (h >> 29) ⊻ (x % UInt64)) * 0xbf58476d1ce4e5b9 + 0x01
mix(h::UInt64, x::Float64) = mix(h, reinterpret(UInt64, x))
mix(h::UInt64, xs::Tuple) = foldl(mix, xs; init = h)

function over_pairs(f, T)
    h = 0x0000000000000001
    for a in EDGES, b in EDGES
        h = mix(h, f(a % T, b % T))
    end
    return h
end

safe(b) = b == 0 || b == -1 ? oftype(b, 3) : b

for T in (Int, UInt)
    println(over_pairs((a, b) -> (a + b, a - b, a * b, a & b, a | b, a ⊻ b, a + 1, a - 1), T))
    println(over_pairs((a, b) -> (a ÷ safe(b), a % safe(b), mod(a, safe(b)), a % 1000, a % 1024, a ÷ 10), T))
    println(over_pairs((a, b) -> (a << (b & 127), a >> (b & 127), a >>> (b & 63), a >> 3, a >> 40, a >>> 1, a << 13), T))
    println(over_pairs((a, b) -> (a < b, a <= b, a == b, a == 0, a > 5, a < typemax(Int), Float64(a), a % Int32, a % UInt8), T))
    println(over_pairs((a, b) -> (count_ones(a), leading_zeros(a), trailing_zeros(a), trailing_zeros(a % Int16), leading_zeros(a % Int8)), T))
end

function remainders()
    h = 0x0000000000000001
    for a in EDGES, b in EDGES
        h = mix(h, (a * b % 1_000_000_007, (a * b + 12345) % 4294967296, (a * b - 9) % 2147483648, mod(a * b, 1009)))
        for c in EDGES
            m = safe(c)
            h = mix(h, (a * b % m, (a * b + c) % 998244353, (c - a * b) % 65537, (a * 31 + b) % m))
        end
    end
    return h
end
println(remainders())

# Each `Int` here is computed as a machine word.
function words(seed, m)
    s, x, poly, h = seed, seed, 0, 0x0000000000000001
    for i in 1:40
        s = s * 6364136223846793005 + m
        x ⊻= x << 13
        x ⊻= x >>> 7
        poly = 31poly + m
        i % 7 == 0 && continue
        h = mix(h, (s >> 33, s >> (i & 63), s % safe(m), s ÷ safe(m), s < m, s == x, s / 2, abs(s), x & 0xff, min(s, x)))
    end
    return mix(h, (s, x, poly))
end
println(over_pairs(words, Int))

function counted(from, to)
    count, last = from, 0
    for i in from:to
        count += 1
        last = i
    end
    return count, last
end
println([counted(e - 2, e + 1) for e in (2^31, 2^53, -2^53, typemax(Int) - 1)], counted(3, 2), counted(typemax(Int), typemin(Int)))
