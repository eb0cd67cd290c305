# The xoshiro256++ generators, whose step is in `library/random.ts`.

struct Xoshiro <: AbstractRNG
    # The four words of the state, and a fifth, from which Julia seeds new tasks.
    words::Vector{UInt64}
    Xoshiro(a::Integer, b::Integer, c::Integer, d::Integer, e::Integer) = new(UInt64[a, b, c, d, e])
end

blank_xoshiro() = Core.new(Xoshiro, Core.array_new(Vector{UInt64}, 5))
Xoshiro(a::Integer, b::Integer, c::Integer, d::Integer) = start_at!(k -> UInt64((a, b, c, d)[k]), blank_xoshiro())
Xoshiro(seed = nothing) = seed!(blank_xoshiro(), seed)

@inline function getproperty(rng::Xoshiro, name::Symbol)
    k = name === :s0 ? 1 : name === :s1 ? 2 : name === :s2 ? 3 : name === :s3 ? 4 : name === :s4 ? 5 : 0
    return k == 0 ? getfield(rng, name) : state_word(rng, k)
end

"The default generator."
struct TaskLocalRNG <: AbstractRNG end

TaskLocalRNG(::Nothing) = TaskLocalRNG()
default_rng() = TaskLocalRNG()
default_rng(thread::Int) = TaskLocalRNG()

const GLOBAL_RNG = TaskLocalRNG()
const AnyXoshiro = Union{Xoshiro,TaskLocalRNG}

# The host keeps the default generator's state, so that nothing draws from it at compile time.
state_word(rng::Xoshiro, k::Int) = Core.array_get(getfield(rng, :words), k)
state_word(::TaskLocalRNG, k::Int) = Core.host_call(:defaultStateWord, UInt64, k)
set_word!(rng::Xoshiro, k::Int, word::UInt64) = Core.array_set!(rng.words, k, word)
set_word!(::TaskLocalRNG, k::Int, word::UInt64) = Core.host_call(:setDefaultStateWord, Nothing, k, word)
state_of(rng::AnyXoshiro) = ntuple(k -> state_word(rng, k), Val(5))

function start_at!(word_at, rng::AnyXoshiro)
    fifth = UInt64(0)
    for k in 1:4
        word = word_at(k)
        set_word!(rng, k, word)
        fifth += word * ((2k - 1) % UInt64)
    end
    set_word!(rng, 5, fifth)
    return rng
end

seed!(rng::AnyXoshiro, seed) = (digest = seed_digest(seed); start_at!(k -> digest_part(UInt64, digest, k), rng))
seed!(rng::AnyXoshiro, ::Nothing) = start_at!(_ -> rand(RandomDevice(), UInt64), rng)

copy!(to::AnyXoshiro, from::AnyXoshiro) = (foreach(k -> set_word!(to, k, state_word(from, k)), 1:5); to)
copy(rng::AnyXoshiro) = copy!(blank_xoshiro(), rng)
==(a::AnyXoshiro, b::AnyXoshiro) = state_of(a) == state_of(b)
hash(rng::AnyXoshiro, h::UInt) = hash(state_of(rng), h)
show(io::IO, rng::Xoshiro) = print(io, Xoshiro, state_of(rng))

@inline drawn_halves() = (Core.host_call(:drawnHalf, UInt32, 0), Core.host_call(:drawnHalf, UInt32, 1))
@inline step!(state::Vector{UInt64}, before::Int) = (Core.host_call(:stepXoshiro, Nothing, state, before); drawn_halves())
@inline next_halves(rng::Xoshiro) = step!(rng.words, 0)
@inline next_halves(::TaskLocalRNG) = (Core.host_call(:stepDefault, Nothing); drawn_halves())

function rand(rng::AnyXoshiro, ::SamplerType{T}) where {T<:Union{Bool,BitInteger}}
    sizeof(T) == 16 && return (UInt128(rand(rng, UInt64)) << 64 | rand(rng, UInt64)) % T
    low, high = next_halves(rng)
    return sizeof(T) == 8 ? joined(low, high) % T : (high >> (32 - 8 * sizeof(T))) % T
end

rand(rng::AnyXoshiro, ::SamplerTrivial{UInt52Raw{UInt64}}) = bits_52(rng) % UInt64
bits_52(rng::AnyXoshiro) = upper_52(next_halves(rng)...)
@inline upper_52(low::UInt32, high::UInt32) = Core.float_to_int(Int, high * 0x1p20 + (low >> 12))

@inline function ziggurat_bits(rng::AnyXoshiro)
    low, high = next_halves(rng)
    return (high * 0x1p20 + (low >> 12), Int(low >> 12))
end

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
    lanes = Vector{UInt64}(undef, 4 * LANES)
    for k in 1:4, lane in 0:LANES-1
        lanes[4*lane+k] = LANE_FACTORS[k] * rand(rng, UInt64)
    end
    return lanes
end

# Calls `store(k, low, high)`, from `k = 0` on, until there are enough words for `bytes`. Whole rows come from the lanes.
@inline function each_word(store, rng::AnyXoshiro, bytes::Int)
    in_rows = LANES * (bytes ÷ (8 * LANES))
    lanes = in_rows > 0 ? fork_lanes(rng) : UInt64[]
    for k in 0:(bytes+7)>>3-1
        low, high = k < in_rows ? step!(lanes, 4 * (k & (LANES - 1))) : next_halves(rng)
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
        @inbounds A[k+1] = from_word(T, low, high)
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
                spread_bits!(A, step!(lanes, 4 * lane), done + 8 * lane, 8, 8 * LANES)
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
