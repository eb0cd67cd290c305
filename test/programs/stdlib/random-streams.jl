# A seed gives Julia's numbers. Each line ends with one more draw, which shows that no more and no fewer bits were taken.
using Random

# Depends on each element and on its place.
digest(items) = foldl((sum, x) -> (31 * sum + Int(x isa Integer ? x % UInt16 : floor(x * 2048.0))) % 1000003, items; init = 0)

function scalars(rng)
    println(rand(rng), " ", rand(rng, Float32), " ", rand(rng, Float16), " ", rand(rng, ComplexF64), " ", rand(rng, Char) + 0 |> UInt32)
    println(map(T -> rand(rng, T), (Bool, Int8, UInt16, Int32, Int64, UInt128, UInt64, Int128)))
    println(rand(rng, 1:6), " ", rand(rng, -3:2^40), " ", rand(rng, typemin(Int):typemax(Int)), " ", rand(rng, 0x01:0xf0), " ", rand(rng, 2:3:50))
    println(map(bits -> rand(rng, Int128(1):Int128(2)^bits), (9, 60, 90, 120)), " ", rand(rng, big(1):big(10)^45), " ", rand(rng, BigFloat))
    println(map(items -> rand(rng, items), ((1.5, 2.5), (:a, :b, :c), ('a', 'b', 'c', 'd'), (1, 2, 3, 4, 5), "añb→c", BitSet([2, 9, 30]))))
    println(randn(rng), " ", randexp(rng), " ", randn(rng, ComplexF32), " ", randstring(rng, 5), " ", randstring(rng, "añb", 4))
    println(shuffle(rng, 1:9), randperm(rng, 6), randcycle(rng, 6), shuffle(rng, [true, false, true, true]), " ", digest(randperm(rng, 300)))
    println(randsubseq(rng, 1:10, 0.4), randsubseq(rng, 1:60, 0.1), " ", rand(rng))
end

function arrays(rng)
    lengths = (0, 3, 8, 21, 130, 700, 1601)
    foreach((Float64, Float32, Float16, UInt8, Int64, Int128, Bool)) do T
        println(T, " ", [digest(rand(rng, T, n)) for n in lengths], " ", rand(rng))
    end
    println([digest(randn(rng, n)) for n in lengths], [digest(randexp(rng, n)) for n in lengths], " ", digest(bitrand(rng, 600)))
    println(digest(randn(rng) for _ in 1:20000), " ", digest(randexp(rng) for _ in 1:20000), " ", digest(rand(rng, 1:1000, 3000)))
    println(digest(rand!(rng, view(zeros(40), 3:30))), " ", digest(rand!(rng, view(zeros(40), 1:2:40))), " ", rand(rng))
    println(rng)
end

foreach((Xoshiro(2024), MersenneTwister(2024))) do rng
    scalars(rng)
    arrays(rng)
end

println(map(seed -> rand(Xoshiro(seed), UInt16), (0, -7, 2^40, big(3)^50, "text", UInt32[1, 2])))
Random.seed!(5)
println(rand(), " ", rand(1:10, 3), " ", randn(2), " ", copy(Random.default_rng()))
twister = MersenneTwister(3)
println(twister, " ", rand(twister, Int), " ", rand(twister), " ", twister, " ", twister == MersenneTwister(3, (0, 2256, 1254, 1, 0, 1)))

# A generator of our own gets all of this from its words.
mutable struct Counter <: AbstractRNG
    state::UInt64
end
Random.rand(rng::Counter, ::Random.SamplerType{UInt64}) = rng.state = rng.state * 0x5851f42d4c957f2d + 0x14057b7ef767814f
Random.rng_native_52(::Counter) = UInt64
own = Counter(1)
println(rand(own), " ", rand(own, 1:100, 3), " ", randn(own), " ", shuffle(own, 1:5))

# A task has a stream of its own, and leaves its parent's alone.
Random.seed!(9)
tasks = [@async (rand(), fetch(@async rand(1:1000))) for _ in 1:2]
println(fetch(tasks[2]), " ", fetch(tasks[1]), " ", rand())
shares = zeros(2)
Threads.@threads for k in 1:2
    shares[k] = rand()
end
println(shares, " ", rand())
