# Where a generator's first state comes from: the host, or the SHA-256 digest of a seed.

"Draws from the host's `Math.random`, and so is unfit for secrets."
struct RandomDevice <: AbstractRNG end

RandomDevice(::Nothing) = RandomDevice()
seed!(device::RandomDevice, ::Nothing) = device

unseeded_half() = Core.host_call(:unseededHalf, UInt32)
rand(::RandomDevice, ::SamplerType{UInt64}) = joined(unseeded_half(), unseeded_half())

seed!(rng::AbstractRNG) = seed!(rng, nothing)
seed!(seed = nothing) = seed!(default_rng(), seed)

"The 32 bytes that stand for a seed."
hash_seed(seed::Union{Integer,AbstractString,AbstractArray{UInt32},AbstractArray{UInt64}}) = SHA.sha2_256(seed_bytes(seed))

# The last byte of each kind of seed sets it apart from the other kinds.
function seed_bytes(seed::Integer)
    bytes = UInt8[]
    rest = seed < 0 ? ~seed : seed
    while isempty(bytes) || !iszero(rest) || length(bytes) % 4 != 0
        push!(bytes, rest % UInt8)
        rest >>= 8
    end
    return seed < 0 ? push!(bytes, 0x01) : bytes
end

seed_bytes(seed::AbstractArray) = push!(UInt8[(UInt64(word) >> shift) % UInt8 for word in seed for shift in 0:8:56], 0x10)

function seed_bytes(seed::AbstractString)
    bytes = collect(codeunits(String(seed)))
    padding = 4 - length(bytes) % 4
    return push!(append!(bytes, fill(padding % UInt8, padding)), 0x05)
end

# The digest of `seed`, read as little-endian numbers of 32 bits.
function seed_halves(seed)
    digest, halves = hash_seed(seed), zeros(UInt32, 8)
    for k in 0:31
        halves[k>>2+1] |= UInt32(digest[k+1]) << (8 * (k & 3))
    end
    return halves
end
