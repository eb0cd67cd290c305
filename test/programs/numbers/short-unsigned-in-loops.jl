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
