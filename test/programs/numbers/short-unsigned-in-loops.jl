function scramble(x::UInt32, rounds)
    y = ~x
    for round in 1:rounds
        x ⊻= x << 13
        iseven(round) && continue
        for _ in 1:2
            y = (y >> 1) ⊻ x
        end
        x > y && round > 40 && break
    end
    return x, y
end
println(scramble(0xfffffff0, 0), scramble(0x92d68ca2, 7), scramble(0x00000001, 100))

for a in (0x00, 0xff, 0xfffe, 0xffffffff), b in (7, -7, -1, 2^40, typemin(Int))
    println(repr((div(a, b), rem(a, b), mod(a, b))))
end
println(try 0x01 % length(ARGS) catch e; e end)

function buckets(x::UInt32, size)
    counts, total, mixed = zeros(Int, 7), 0.0, UInt64(0)
    for _ in 1:50
        x = x * 0x0019660d + 0x3c6ef35f
        small = x % 7
        counts[mod1(small + 3, 7)] += small < 4 ? 1 : 2
        total += (x % size) / 2^32 + (small << 50)
        mixed += (small - 3) ⊻ (small << 62) + (x % size) * (x % 2^32)
    end
    return counts, total, mixed
end
println(buckets(0x00000001, 1000 + length(ARGS)))
println((2^32, 10^9 + 7, 2^63, 3^40, (-2)^63, 0^0, 2^64, 2^-1))
