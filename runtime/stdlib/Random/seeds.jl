# Where a generator's first state comes from: the host, or the SHA-256 digest of a seed.

"Draws from the host's `Math.random`, and so is unfit for secrets."
struct RandomDevice <: AbstractRNG end

RandomDevice(::Nothing) = RandomDevice()
seed!(device::RandomDevice, ::Nothing) = device

unseeded_half() = Core.host_call(:unseededHalf, UInt32)
rand(::RandomDevice, ::SamplerType{UInt64}) = joined(unseeded_half(), unseeded_half())

seed!(rng::AbstractRNG) = seed!(rng, nothing)

function seed!(seed = nothing)
    seed!(default_rng(), seed)
    Core.host_call(:keepAsSeed, Nothing)
    return default_rng()
end

"The generator as `seed!` last left it."
get_tls_seed() = with_last_seed(() -> copy(default_rng()))

function with_last_seed(f)
    Core.host_call(:enterReseededRandom, Nothing)
    try
        return f()
    finally
        Core.host_call(:leaveOwnRandom, Nothing)
    end
end

const Seed = Union{Integer,AbstractString,AbstractArray{UInt32},AbstractArray{UInt64}}

"The 32 bytes that stand for a seed."
hash_seed(seed::Seed) = Base.text_bytes(seed_digest(seed))
seed_digest(seed::Seed) = Core.host_pure(:sha256, String, seed_bytes(seed))

# The last byte of each kind of seed sets it apart from the other kinds.
function seed_bytes(seed::Integer)
    size = seed < 0 ? ~BigInt(seed) : BigInt(seed)
    bytes = Core.host_pure(:integerBytes, String, size, 4)
    while !iszero(size >>= 32)
        bytes *= Core.host_pure(:integerBytes, String, size, 4)
    end
    return seed < 0 ? bytes * "\x01" : bytes
end

seed_bytes(seed::AbstractArray) = join(Core.host_pure(:integerBytes, String, word, 8) for word in seed) * "\x10"

function seed_bytes(seed::AbstractString)
    text = String(seed)
    padding = 4 - ncodeunits(text) % 4
    return text * Char(padding)^padding * "\x05"
end

# The `k`th of the little-endian numbers of type `T` that make up a digest.
digest_part(::Type{T}, digest::String, k::Int) where {T} =
    Core.host_pure(:bytesInteger, BigInt, Core.string_slice(digest, sizeof(T) * (k - 1) + 1, sizeof(T) * k)) % T
