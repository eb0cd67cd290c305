# Random numbers. A seed gives the same ones as in Julia, so each draw takes just the bits that Julia's takes.
module Random

import Base: ==, copy, copy!, eltype, getindex, getproperty, hash, rand, randn, show
using Base: BitInteger, IEEEFloat, throw_argument

export AbstractRNG, MersenneTwister, Xoshiro, TaskLocalRNG, RandomDevice, rand!, randn!, randexp, randexp!, bitrand, randstring,
    randsubseq, randsubseq!, shuffle, shuffle!, randperm, randperm!, randcycle, randcycle!
public seed!, default_rng, Sampler, SamplerType, SamplerTrivial, SamplerSimple

include("samplers.jl")
include("seeds.jl")
include("numbers.jl")
include("ranges.jl")
include("collections.jl")
include("xoshiro.jl")
include("mersenne-twister.jl")
include("jumps.jl")
include("ziggurat.jl")
include("permutations.jl")

end
