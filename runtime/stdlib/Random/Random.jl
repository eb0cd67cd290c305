# Generators that can be seeded and copied, and the draws that Base's `rand` and `randn` lack.
module Random

import Base: ==, copy, copy!, eltype, getindex, hash, rand, randn, show
using Base: BitInteger, throw_argument

export AbstractRNG, MersenneTwister, Xoshiro, TaskLocalRNG, RandomDevice, rand!, randn!, randexp, randexp!, bitrand, randstring,
    randsubseq, randsubseq!, shuffle, shuffle!, randperm, randperm!, randcycle, randcycle!

include("generators.jl")
include("samplers.jl")
include("draws.jl")

end
