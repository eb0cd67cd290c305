# Saito and Matsumoto's dSFMT, with the period 2^19937 - 1. It makes floats, and integers are pieced together from their bits.

# Its unit is a block of 128 bits, kept as four halves of words, which holds two floats from 1 up to 2.
const RING = 191 # The blocks of the state, but for the last, which is mixed into each step.
const SHORTEST_RUN = 2 * RING # Julia draws a shorter run of floats through the store of them.
const STORE = 1002
const FRACTION_MASK = 0x000fffff
const EXPONENT_OF_ONE = 0x3ff00000

mutable struct MersenneTwister <: AbstractRNG
    seed::Any
    const state::Vector{UInt32}
    # How many floats it has jumped over.
    jumped::BigInt
    # How many floats the state has given, in all and at the last filling of each store.
    made::Int
    made_before_floats::Int
    made_before_words::Int
    # Floats from 0 up to 1 are taken from the front of their store, and words from the back of theirs.
    const floats::Vector{Float64}
    floats_taken::Int
    const word_halves::Vector{UInt32}
    words_left::Int

    MersenneTwister(seed = nothing) =
        seed!(new(nothing, zeros(UInt32, 4 * RING + 4), 0, 0, 0, 0, zeros(STORE), 0, zeros(UInt32, 2 * STORE), 0), seed)
end

@inline getproperty(rng::MersenneTwister, name::Symbol) =
    name === :ints ? reinterpret(UInt128, getfield(rng, :word_halves)) : getfield(rng, name)

word_at(halves::Vector{UInt32}, k::Int) = joined(halves[2k-1], halves[2k])

seed!(rng::MersenneTwister, ::Nothing) = seed!(rng, rand(RandomDevice(), UInt128))

function seed!(rng::MersenneTwister, seed)
    digest = seed_digest(seed)
    state = scramble!(rng.state, UInt32[digest_part(UInt32, digest, k) for k in 1:8])
    for k in 2:2:4*RING
        state[k] = state[k] & FRACTION_MASK | EXPONENT_OF_ONE
    end
    # The period is full only where this parity is odd.
    parity = count_ones((word_at(state, 2 * RING + 1) ⊻ 0x90014964b32f4329) & 0x3d84e1ac0dc82880) + isodd(state[end-1])
    iseven(parity) && (state[end-1] ⊻= 0x01)
    rng.seed = seed isa AbstractArray ? copy(seed) : seed
    rng.jumped, rng.made = 0, 0
    return empty_stores!(rng)
end

function empty_stores!(rng::MersenneTwister)
    rng.made_before_floats, rng.made_before_words = -1, -1
    rng.floats_taken, rng.words_left = STORE, 0
    return rng
end

# SFMT's initialisation by an array: one round that adds the key in, and one that stirs.
function scramble!(halves::Vector{UInt32}, key::Vector{UInt32})
    count, lag = length(fill!(halves, 0x8b8b8b8b)), 11
    for round in 1:2, i in 0:count-1
        here, before = i + 1, mod(i - 1, count) + 1
        middle = (i + (count - lag) ÷ 2) % count + 1
        beyond = (middle + lag - 1) % count + 1
        if round == 1
            mixed = halves[here] ⊻ halves[middle] ⊻ halves[before]
            mixed = (mixed ⊻ mixed >> 27) * UInt32(1664525)
            halves[middle] += mixed
            mixed += i == 0 ? length(key) % UInt32 : get(key, i, UInt32(0)) + i % UInt32
            halves[beyond] += mixed
        else
            mixed = halves[here] + halves[middle] + halves[before]
            mixed = (mixed ⊻ mixed >> 27) * UInt32(1566083941)
            halves[middle] ⊻= mixed
            mixed -= i % UInt32
            halves[beyond] ⊻= mixed
        end
        halves[here] = mixed
    end
    return halves
end

# Puts the float that follows the first `k` into an array of floats, less 1, or as it is into an array of halves.
@inline put_float!(floats::Array{Float64}, k::Int, low::UInt32, high::UInt32) = floats[k+1] = (high & FRACTION_MASK) * 0x1p-20 + low * 0x1p-52
@inline put_float!(halves::Vector{UInt32}, k::Int, low::UInt32, high::UInt32) = (halves[2k+1], halves[2k+2]) = (low, high)

fraction_halves(fraction::Float64) = (Int(fraction * 0x1p52) % UInt32, unsafe_trunc(UInt32, fraction * 0x1p20) | EXPONENT_OF_ONE)

# Puts `count` floats, an even number, straight from the state into `target`.
function generate!(rng::MersenneTwister, target::Array, count::Int)
    state, at = rng.state, 2 * rng.made % (4 * RING)
    @inbounds for k in 0:2:count-1
        Core.host_call(:twistBlock, Nothing, state, at)
        put_float!(target, k, state[at+1], state[at+2])
        put_float!(target, k + 1, state[at+3], state[at+4])
        at = at + 4 == 4 * RING ? 0 : at + 4
    end
    rng.made += count
    return target
end

@noinline function refill_floats!(rng::MersenneTwister)
    rng.made_before_floats, rng.floats_taken = rng.made, 0
    generate!(rng, rng.floats, STORE)
    return nothing
end

reserve_floats!(rng::MersenneTwister, count::Int) = rng.floats_taken + count > STORE ? refill_floats!(rng) : nothing

# A float's word lacks 12 random bits. Another block, shifted left further each time, has enough of them for four blocks.
function mix_block!(halves::Vector{UInt32}, block::Int, donors::Vector{UInt32}, donor::Int, shift::Int)
    whole, bits = shift >> 5, shift & 31
    # From the top down, so that a block can be its own donor.
    for k in 3:-1:whole
        from = 4 * donor - 3 + k - whole
        halves[4*block-3+k] ⊻= donors[from] << bits | (k > whole ? donors[from-1] >> (32 - bits) : UInt32(0))
    end
end

@noinline function refill_words!(rng::MersenneTwister)
    rng.made_before_words, rng.words_left = rng.made, STORE
    generate!(rng, rng.word_halves, STORE)
    spare_floats = 2 * cld(STORE ÷ 2, 4)
    donors = generate!(rng, Vector{UInt32}(undef, 2 * spare_floats), spare_floats)
    for block in 1:STORE÷2
        mix_block!(rng.word_halves, block, donors, (block + 3) >> 2, 48 - 12 * ((block - 1) & 3))
    end
end

rng_native_52(::MersenneTwister) = Float64

function rand(rng::MersenneTwister, ::UnitSampler{Float64})
    reserve_floats!(rng, 1)
    return @inbounds rng.floats[rng.floats_taken+=1]
end

rand(rng::MersenneTwister, ::SamplerTrivial{CloseOpen12_64}) = 1 + rand(rng)
rand(rng::MersenneTwister, ::SamplerTrivial{UInt52Raw{UInt64}}) = joined(fraction_halves(rand(rng))...)
bits_52(rng::MersenneTwister) = Core.float_to_int(Int, rand(rng) * 0x1p52)

@inline function next_halves(rng::MersenneTwister)
    rng.words_left == 0 && refill_words!(rng)
    before = 2 * (rng.words_left -= 1)
    return rng.word_halves[before+1], rng.word_halves[before+2]
end

function rand(rng::MersenneTwister, ::SamplerType{T}) where {T<:Union{Bool,BitInteger}}
    sizeof(T) < 8 && return bits_52(rng) % T
    sizeof(T) == 8 && return joined(next_halves(rng)...) % T
    # A block that has lost one of its words is passed over.
    rng.words_left -= rng.words_left % 2
    return (UInt128(rand(rng, UInt64)) << 64 | rand(rng, UInt64)) % T
end

rand(rng::MersenneTwister, ::SamplerTrivial{UInt104Raw{UInt128}}) = (reserve_floats!(rng, 2); two_raw_draws(rng))

function rand!(rng::MersenneTwister, A::Array{Float64}, ::UnitSampler{Float64})
    direct = 2 * (length(A) ÷ 2 - 1)
    if direct < SHORTEST_RUN
        direct = 0
        reserve_floats!(rng, 1)
    end
    generate!(rng, A, direct)
    for k in direct+1:length(A)
        A[k] = rand(rng)
    end
    return A
end

function fill_bits_52!(rng::MersenneTwister, A::Array{Float64})
    length(A) < 13 && return false
    rand!(rng, A) .*= 0x1p52
    return true
end

function blocks_of(floats::Vector{Float64})
    halves = Vector{UInt32}(undef, 2 * length(floats))
    foreach(k -> put_float!(halves, k - 1, fraction_halves(floats[k])...), eachindex(floats))
    return halves
end

float_blocks(rng::MersenneTwister, count::Int) = blocks_of(rand(rng, 2 * count))

# Blocks at the front complete those at the back, and are then drawn again, until so few are left that one more will do.
function integer_blocks(rng::MersenneTwister, count::Int)
    halves, unfinished = float_blocks(rng, count), count
    while unfinished >= 5
        donors = 0
        while unfinished - donors >= 5
            donors += 1
            for shift in 48:-12:12
                mix_block!(halves, unfinished, halves, donors, shift)
                unfinished -= 1
            end
        end
        copyto!(halves, float_blocks(rng, donors))
    end
    unfinished == 0 && return halves
    reserve_floats!(rng, 2)
    donor = blocks_of(reverse!([rand(rng), rand(rng)]))
    foreach(block -> mix_block!(halves, block, donor, 1, 12 * block), 1:unfinished)
    return halves
end

# Mixes each block with itself, so that its random bits lie where they are needed.
function self_mixed!(halves::Vector{UInt32}, shift::Int)
    foreach(block -> mix_block!(halves, block, halves, block, shift), 1:length(halves)÷4)
    return halves
end

# Fills `A` from `halves` as far as they go, and by `draw` from there on.
function store_blocks!(convert_half, A::Array{T}, halves::Vector{UInt32}, draw) where {T}
    for k in 0:length(halves)÷2-1
        store_word!(convert_half, A, k, halves[2k+1], halves[2k+2])
    end
    for k in 4*length(halves)÷sizeof(T)+1:length(A)
        A[k] = draw()
    end
    return A
end

whole_blocks(A::Array{T}) where {T} = sizeof(T) * length(A) ÷ 16

rand!(rng::MersenneTwister, A::Array{T}, ::SamplerType{T}) where {T<:BitInteger} =
    store_blocks!(from_half, A, integer_blocks(rng, whole_blocks(A)), () -> rand(rng, T))

rand!(rng::MersenneTwister, A::Array{T}, ::UnitSampler{T}) where {T<:Union{Float16,Float32}} =
    store_blocks!(fraction_from_low_bits, A, self_mixed!(float_blocks(rng, whole_blocks(A)), 26), () -> rand(rng, T))

function rand!(rng::MersenneTwister, A::Array{Bool}, ::SamplerType{Bool})
    halves = whole_blocks(A) > 0 ? float_blocks(rng, whole_blocks(A)) : UInt32[]
    spare = Ref(isempty(halves) ? rand(rng, UInt52Raw()) : word_at(halves, 1) ⊻ word_at(halves, 1) >> 17)
    next_spare() = (bit = isodd(spare[]); spare[] >>= 1; bit)
    return store_blocks!(from_half, A, self_mixed!(halves, 5), next_spare)
end

# How far a generator has come, as Julia prints it: the jumps, the floats made, and for each store when it was filled and
# how much of it is used.
function progress(rng::MersenneTwister)
    floats = rng.made_before_floats < 0 ? (0, 0) : (rng.made_before_floats, rng.floats_taken)
    rng.made_before_words >= 0 && return BigInt[rng.jumped, rng.made, floats..., rng.made_before_words, STORE - rng.words_left]
    return rng.made_before_floats >= 0 ? BigInt[rng.jumped, rng.made, floats...] : BigInt[rng.jumped, rng.made]
end

function MersenneTwister(seed, progress::Union{NTuple{2,Integer},NTuple{4,Integer},NTuple{6,Integer}})
    made, before_floats, floats_taken, before_words, words_taken = (map(Int, Base.tail(progress))..., 0, 0, 0, 0)
    rng = iszero(progress[1]) ? MersenneTwister(seed) : jump!(MersenneTwister(seed), progress[1])
    while rng.made < made
        if rng.made == before_floats && (before_floats, floats_taken) != (0, 0)
            refill_floats!(rng)
            rng.floats_taken = floats_taken
        elseif rng.made == before_words && (before_words, words_taken) != (0, 0)
            refill_words!(rng)
            rng.words_left -= words_taken
        else
            generate!(rng, zeros(2), 2)
        end
    end
    return rng
end

show(io::IO, rng::MersenneTwister) =
    print(io, MersenneTwister, "(", repr(rng.seed), rng.made == rng.jumped == 0 ? "" : ", ($(join(progress(rng), ", ")))", ")")

function copy!(to::MersenneTwister, from::MersenneTwister)
    to.seed, to.made, to.made_before_floats, to.made_before_words = from.seed, from.made, from.made_before_floats, from.made_before_words
    to.jumped, to.floats_taken, to.words_left = from.jumped, from.floats_taken, from.words_left
    copyto!(to.state, from.state)
    copyto!(to.floats, from.floats)
    copyto!(to.word_halves, from.word_halves)
    return to
end

copy(rng::MersenneTwister) = copy!(MersenneTwister(0), rng)
==(a::MersenneTwister, b::MersenneTwister) = a.state == b.state && progress(a) == progress(b)
hash(rng::MersenneTwister, h::UInt) = hash(rng.state, hash(progress(rng), h))
