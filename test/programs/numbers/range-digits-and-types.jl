# Ranges of floats have Julia's digits, and ranges of other types its lengths, parts and conversions.
attempt(f) = try repr(f()) catch e; string(nameof(typeof(e))) end
bits(r) = foldl((seed, x) -> 31seed + reinterpret(Int, Float64(x)), r; init = 0)

function float_digits()
    ends = [0.0, 0.1, -0.7, 1 / 3, 2π, -ℯ, sqrt(2), 1e-9, 12345.678, -1e300]
    println(sum(bits(range(a, b; length = n)) for a in ends, b in ends, n in (2, 7, 100)))
    println(sum(bits(range(Float32(a), Float32(b); length = n)) for a in ends[1:9], b in ends[1:9], n in (2, 7, 100)))
    println(sum(bits(a:(b-a)/n:b) for a in ends, b in ends, n in (1, 10, 33) if a != b))
    println(sum(bits(range(a; step = b, length = 12)) for a in ends, b in ends))
    r = range(-1.3, 2π; length = 41)
    println(map(bits, (r[3:4:end], reverse(r), 3r, r / 7, r .+ 0.1, 0.1r, r + (0:0.1:4), r - (1:41))))
    println(collect(range(0, 2π; length = 5)), " ", sum(0.1:0.1:0.9), " ", (0.0:3.0) / Inf)
    println(collect(range(-floatmax(), floatmax(); length = 3)), " ", length(3 * 0.05:0.05:0.2))
end

function integer_kinds()
    println(length(typemin(Int):3:typemax(Int)), " ", length(1:typemin(Int):typemin(Int)), " ", repr(length(UInt(9):-2:UInt(1))))
    println((big(1):big(10)^30)[big(10)^25], " ", -(0x01:0x03) |> length, " ", step(false:true), " ", typeof(range(0x01; length = 0x03)))
    println((3:4)[false:true], " ", (2:2:20)[Int8(2):Int8(4)], " ", (0.5:2.0)[false:true], " ", first(Base.OneTo(9), 2))
    println(intersect(1:10^12, [3, 1, 0]), " ", intersect(1:5, 4), " ", findall(in(5:20), -7:3:42), " ", 10^11 // 1 in 0:2:10^12)
    println(argmax(10^12:-1:1), " ", argmin(10^12:-1:1), " ", insorted(3, 5:-1:1), " ", intersect(typemin(Int):2:typemax(Int), 1:7))
    println(attempt(() -> StepRange(1.5, 1, 4.5)), " ", attempt(() -> LinRange{Int}(1, 5, 4)), " ", attempt(() -> Base.OneTo(true)))
end

function conversions()
    println(promote(0:0.25:1, 1:2), " ", convert(StepRangeLen{Float64}, 0.0f0:0.1f0:0.3f0), " ", LinRange(0:3))
    println(map(Float32, 0:0.5:2), " ", eltype([1:2, 1:2:5]), " ", LinRange{Float32}(1.5, 2.5, 3), " ", range(2.0; step = im, length = 2))
end

float_digits()
integer_kinds()
conversions()
println(typeof(0x01:2:0x05), " ", 3.0 in -4 * 2^53:5, " ", isdisjoint(Int8(127):Int8(3):Int8(127), Int8(-128):Int8(3):Int8(127)))
