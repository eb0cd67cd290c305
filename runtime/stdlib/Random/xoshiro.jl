# The xoshiro256++ generators, whose step is in `library/random.ts`. Each 64-bit word is kept as two halves, the lower first.

struct Xoshiro <: AbstractRNG
    # The four words of the state, and a fifth, from which Julia seeds new tasks.
    halves::Vector{UInt32}
    Xoshiro(a::Integer, b::Integer, c::Integer, d::Integer, e::Integer) = new(halves_of(UInt64[a, b, c, d, e]))
end

Xoshiro(a::Integer, b::Integer, c::Integer, d::Integer) = start_at!(Xoshiro(0, 0, 0, 0, 0), halves_of(UInt64[a, b, c, d]))
Xoshiro(seed = nothing) = seed!(Xoshiro(0, 0, 0, 0, 0), seed)

function halves_of(words::Vector{UInt64})
    halves = Vector{UInt32}(undef, 2 * length(words))
    for k in eachindex(words)
        halves[2k-1], halves[2k] = split_word(words[k])
    end
    return halves
end

word_at(halves::Vector{UInt32}, k::Int) = joined(halves[2k-1], halves[2k])

"The default generator."
struct TaskLocalRNG <: AbstractRNG end

TaskLocalRNG(::Nothing) = TaskLocalRNG()
default_rng() = TaskLocalRNG()
default_rng(thread::Int) = TaskLocalRNG()

const GLOBAL_RNG = TaskLocalRNG()
const AnyXoshiro = Union{Xoshiro,TaskLocalRNG}

# The host keeps the default generator's state, so that nothing draws from it at compile time.
state_of(rng::Xoshiro) = rng.halves
state_of(::TaskLocalRNG) = UInt32[Core.host_call(:defaultStateHalf, UInt32, k) for k in 1:10]
set_half!(rng::Xoshiro, k::Int, half::UInt32) = rng.halves[k] = half
set_half!(::TaskLocalRNG, k::Int, half::UInt32) = Core.host_call(:setDefaultStateHalf, Nothing, k, half)

function set_state!(rng::AnyXoshiro, halves::Vector{UInt32})
    for k in eachindex(halves)
        set_half!(rng, k, halves[k])
    end
    return rng
end

function start_at!(rng::AnyXoshiro, halves::Vector{UInt32})
    fifth = UInt64(0)
    for k in 1:4
        fifth += word_at(halves, k) * UInt64(2k - 1)
    end
    low, high = split_word(fifth)
    set_half!(rng, 9, low)
    set_half!(rng, 10, high)
    return set_state!(rng, halves)
end

seed!(rng::AnyXoshiro, seed) = start_at!(rng, seed_halves(seed))
seed!(rng::AnyXoshiro, ::Nothing) = start_at!(rng, fill_each!(unseeded_half, zeros(UInt32, 8)))

copy!(to::AnyXoshiro, from::AnyXoshiro) = set_state!(to, state_of(from))
copy(rng::AnyXoshiro) = copy!(Xoshiro(0, 0, 0, 0, 0), rng)
==(a::AnyXoshiro, b::AnyXoshiro) = state_of(a) == state_of(b)
hash(rng::AnyXoshiro, h::UInt) = hash(state_of(rng), h)
show(io::IO, rng::Xoshiro) = print(io, Xoshiro, ntuple(k -> word_at(rng.halves, k), 5))

@inline with_lower_half(high::Int32) = (Core.host_call(:lastLowerHalf, Int32) % UInt32, high % UInt32)
@inline step!(state::Vector{UInt32}, before::Int) = with_lower_half(Core.host_call(:stepXoshiro, Int32, state, before))
@inline next_halves(rng::Xoshiro) = step!(rng.halves, 0)
@inline next_halves(::TaskLocalRNG) = with_lower_half(Core.host_call(:stepDefault, Int32))

function rand(rng::AnyXoshiro, ::SamplerType{T}) where {T<:Union{Bool,BitInteger}}
    sizeof(T) == 16 && return (UInt128(rand(rng, UInt64)) << 64 | rand(rng, UInt64)) % T
    low, high = next_halves(rng)
    return sizeof(T) == 8 ? joined(low, high) % T : (high >> (32 - 8 * sizeof(T))) % T
end

rand(rng::AnyXoshiro, ::SamplerTrivial{UInt52Raw{UInt64}}) = bits_52(rng) % UInt64
bits_52(rng::AnyXoshiro) = upper_52(next_halves(rng)...)
@inline upper_52(low::UInt32, high::UInt32) = Int(high) * 1048576 + Int(low >> 12)

rand(rng::AnyXoshiro, ::UnitSampler{Float64}) = from_word(Float64, next_halves(rng)...)
rand(rng::AnyXoshiro, ::UnitSampler{Float32}) = from_half(Float32, rand(rng, UInt32))
rand(rng::AnyXoshiro, ::UnitSampler{Float16}) = from_half(Float16, UInt32(rand(rng, UInt16)))

# The `T` that the low `sizeof(T)` bytes give. A float takes the highest bits of those.
@inline from_word(::Type{Float64}, low::UInt32, high::UInt32) = high * 0x1p-32 + (low >> 11) * 0x1p-53
@inline from_word(::Type{T}, low::UInt32, high::UInt32) where {T<:Integer} = joined(low, high) % T
@inline from_half(::Type{Float32}, half::UInt32) = Float32((half >> 8) * 0x1p-24)
@inline from_half(::Type{Float16}, half::UInt32) = Float16(((half & 0xffff) >> 5) * 0x1p-11)
@inline from_half(::Type{T}, half::UInt32) where {T<:Integer} = half % T

# Julia fills a long array from eight generators side by side, which it seeds from the given one.
const LANES = 8
const LANE_FACTORS = (0x02011ce34bce797f, 0x5a94851fb48a6e05, 0x3688cf5d48899fa7, 0x867b4bb4c42e5661)

function fork_lanes(rng::AnyXoshiro)
    lanes = Vector{UInt32}(undef, 8 * LANES)
    for k in 1:4, lane in 0:LANES-1
        lanes[8*lane+2k-1], lanes[8*lane+2k] = split_word(LANE_FACTORS[k] * rand(rng, UInt64))
    end
    return lanes
end

# Calls `store(k, low, high)`, from `k = 0` on, until there are enough words for `bytes`. Whole rows come from the lanes.
@inline function each_word(store, rng::AnyXoshiro, bytes::Int)
    in_rows = LANES * (bytes ÷ (8 * LANES))
    lanes = in_rows > 0 ? fork_lanes(rng) : UInt32[]
    for k in 0:(bytes+7)>>3-1
        low, high = k < in_rows ? step!(lanes, 8 * (k & (LANES - 1))) : next_halves(rng)
        store(k, low, high)
    end
end

# The arrays whose memory Julia fills at once.
const Contiguous{T} = Union{Array{T},Memory{T},SubArray{T,<:Any,<:Union{Array,Memory},<:Tuple{AbstractUnitRange,Vararg{Any}},true}}

rand!(rng::AnyXoshiro, A::Contiguous{T}, ::UnitSampler{T}) where {T<:IEEEFloat} = fill_from_words!(rng, A)
rand!(rng::AnyXoshiro, A::Contiguous{T}, ::SamplerType{T}) where {T<:BitInteger} = fill_from_words!(rng, A)

function fill_from_words!(rng::AnyXoshiro, A::AbstractArray{T}) where {T}
    each_word((k, low, high) -> store_word!(from_half, A, k, low, high), rng, sizeof(T) * length(A))
    return A
end

# Puts into `A` what the word that follows the first `k` of its memory holds. `convert_half` makes the small elements.
@inline function store_word!(convert_half, A::AbstractArray{T}, k::Int, low::UInt32, high::UInt32) where {T}
    if sizeof(T) == 8
        A[k+1] = from_word(T, low, high)
    elseif sizeof(T) == 16
        A[k>>1+1] = iseven(k) ? from_word(T, low, high) : A[k>>1+1] | from_word(T, low, high) << 64
    else
        before = k * (8 ÷ sizeof(T))
        for place in before+1:min(before + 8 ÷ sizeof(T), length(A))
            shift = 8 * sizeof(T) * (place - before - 1)
            A[place] = convert_half(T, (shift < 32 ? low : high) >> (shift & 31))
        end
    end
    return nothing
end

# Eight elements take the same bit of each of a word's bytes, so a word serves eight such groups.
function rand!(rng::AnyXoshiro, A::Contiguous{Bool}, ::SamplerType{Bool})
    done = 0
    if length(A) >= 640
        lanes = fork_lanes(rng)
        while length(A) - done >= 64 * LANES
            for lane in 0:LANES-1
                spread_bits!(A, step!(lanes, 8 * lane), done + 8 * lane, 8, 8 * LANES)
            end
            done += 64 * LANES
        end
    end
    while done < length(A)
        groups = clamp((length(A) - done) ÷ 8, 1, 8)
        spread_bits!(A, next_halves(rng), done, groups, 8)
        done += 8 * groups
    end
    return A
end

function spread_bits!(A::AbstractArray{Bool}, (low, high)::NTuple{2,UInt32}, before::Int, groups::Int, stride::Int)
    for group in 0:groups-1, byte in 0:7
        place = before + group * stride + byte + 1
        place <= length(A) && (A[place] = isodd((byte < 4 ? low : high) >> (8 * (byte & 3) + group)))
    end
end

function fill_bits_52!(rng::AnyXoshiro, A::Array{Float64})
    length(A) < 7 && return false
    each_word((k, low, high) -> A[k+1] = upper_52(low, high), rng, 8 * length(A))
    return true
end
