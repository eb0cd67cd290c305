# The generators. Each gives 32 bits at a time, and all are xoshiro128**, since JavaScript is quick only on 32-bit words.

abstract type AbstractRNG end

"The generator behind Base's `rand`."
struct TaskLocalRNG <: AbstractRNG end

mutable struct Words
    a::UInt32
    b::UInt32
    c::UInt32
    d::UInt32
end

struct Xoshiro <: AbstractRNG
    state::Words
    Xoshiro(seed = nothing) = seed!(new(Words(0, 0, 0, 0)), seed)
end

Xoshiro(a::Integer, b::Integer, c::Integer, d::Integer) = Xoshiro(UInt64[a, b, c, d])

struct MersenneTwister <: AbstractRNG
    state::Words
    MersenneTwister(seed = nothing) = seed!(new(Words(0, 0, 0, 0)), seed)
end

"Seeded from the host's `Math.random`, and so unfit for secrets."
struct RandomDevice <: AbstractRNG
    state::Words
    RandomDevice() = new(fill_words!(Words(0, 0, 0, 0), fresh_word))
end

const Seedable = Union{Xoshiro,MersenneTwister}
const GLOBAL_RNG = TaskLocalRNG()
default_rng() = TaskLocalRNG()
default_rng(thread::Int) = default_rng()

rotated(word::UInt32, count::Int) = (word << count) | (word >> (32 - count))

next_word(::TaskLocalRNG) = Base.random_word()
next_word(rng::AbstractRNG) = (rand(rng, SamplerType{UInt64}()) >> 32) % UInt32

function next_word(rng::Union{Seedable,RandomDevice})
    s = rng.state
    a, b = s.a, s.b
    c, d = s.c ⊻ a, s.d ⊻ b
    s.a, s.b, s.c, s.d = a ⊻ d, b ⊻ c, c ⊻ (b << 9), rotated(d, 11)
    return rotated(b * 0x00000005, 7) * 0x00000009
end

# Does not draw from the default generator, which the program may have seeded.
fresh_word() = Core.host_call(:unseededWord, UInt32)

function fill_words!(s::Words, make)
    s.a, s.b, s.c, s.d = make(), make(), make(), make() | 0x00000001
    return s
end

function seed!(rng::Seedable, seed = nothing)
    seed === nothing && return (fill_words!(rng.state, fresh_word); rng)
    mixed = Ref(hash(seed))
    fill_words!(rng.state, () -> (mixed[] = hash(mixed[], UInt(1)); (mixed[] ⊻ (mixed[] >> 32)) % UInt32))
    return rng
end

seed!(rng::TaskLocalRNG, seed = nothing) = (Base.seed_random!(seed === nothing ? fresh_word() : hash(seed)); rng)
seed!(seed::Union{Integer,AbstractString,AbstractVector,Nothing} = nothing) = seed!(default_rng(), seed)

const AnyXoshiro = Union{Xoshiro,TaskLocalRNG}

words(rng::Seedable) = (rng.state.a, rng.state.b, rng.state.c, rng.state.d)
words(::TaskLocalRNG) = ntuple(k -> Core.host_call(:randomStateWord, UInt32, k), 4)
set_words!(rng::Seedable, given::NTuple{4,UInt32}) = ((rng.state.a, rng.state.b, rng.state.c, rng.state.d) = given; rng)
set_words!(rng::TaskLocalRNG, (a, b, c, d)::NTuple{4,UInt32}) = (Core.host_call(:setRandomState, Nothing, a, b, c, d); rng)
copy!(to::AnyXoshiro, from::AnyXoshiro) = set_words!(to, words(from))
copy!(to::MersenneTwister, from::MersenneTwister) = set_words!(to, words(from))
copy(rng::AnyXoshiro) = copy!(Xoshiro(0), rng)
copy(rng::MersenneTwister) = copy!(MersenneTwister(0), rng)
==(a::AnyXoshiro, b::AnyXoshiro) = words(a) == words(b)
==(a::MersenneTwister, b::MersenneTwister) = words(a) == words(b)
seed!(rng::RandomDevice, ::Nothing = nothing) = rng
hash(rng::Seedable, h::UInt) = hash(words(rng), h)
show(io::IO, rng::Seedable) = print(io, typeof(rng), words(rng))
Base.broadcastable(rng::AbstractRNG) = Ref(rng)
