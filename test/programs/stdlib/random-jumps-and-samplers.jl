using Random, Test
import Future

twister = MersenneTwister(1)
rand(twister)
ahead = Future.randjump(twister, 1000)
println(rand(ahead), " ", ahead)
println(rand(Random.jump_128(Xoshiro(1))), " ", Random.jump_192(Xoshiro(1), 3))
println(Xoshiro(7).s2, " ", Xoshiro("a seed that is longer than one block of the digest, which has 64 bytes"))

for rng in (Xoshiro(3), MersenneTwister(3))
    println(rand(rng, Random.SamplerRangeFast(1:1000)), " ", rand(rng, Random.SamplerRangeInt(Int16(-5):Int16(90))))
    println(rand(rng, Random.SamplerRangeInt(1:2^60)), " ", rand(rng, Random.SamplerRangeNDL(0x01:0x09)))
    println(rand(rng, Random.UInt104()), " ", rand(rng, Random.UInt23()), " ", rand(rng, Int128(1):Int128(2)^90))
end

# Each test set starts from the last seed, and leaves the generator as it found it.
Random.seed!(11)
println(rand(1:1000))
@testset showtiming = false "outer" begin
    println(rand(1:1000), " ", rand(1:1000))
    @testset "inner" begin
        @test rand() < 1
        println(rand(1:1000))
    end
    println(rand(1:1000))
end
println(Test.guardseed(() -> rand(1:1000)), " ", rand(1:1000))
