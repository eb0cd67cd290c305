# The hash functions of FIPS 180-4 and FIPS 202, and HMAC over them.
module SHA

export update!, digest!, HMAC_CTX, shake128, shake256

abstract type SHA_CTX end

# The first `bits` bits of the fraction of a root of `n`.
function root_fraction(n::Int, degree::Int, bits::Int)
    scaled, root = big(n) << (degree * bits), big(0)
    for place in bits+8:-1:0
        (root + (big(1) << place))^degree <= scaled && (root += big(1) << place)
    end
    return root % UInt64
end

const PRIMES = [n for n in 2:409 if all(d -> n % d != 0, 2:isqrt(n))]
const ROUNDS_64 = UInt64[root_fraction(p, 3, 64) for p in PRIMES]
const ROUNDS_32 = UInt32[k >> 32 for k in ROUNDS_64[1:64]]
const STARTS = UInt64[root_fraction(p, 2, 64) for p in PRIMES[1:16]]
const SHA1_START = UInt32[0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0]
const START_512_224 = [0x8c3d37c819544da2, 0x73e1996689dcd4d6, 0x1dfab7ae32ff9c82, 0x679dd514582f9fcf,
                       0x0f6d2b697bd44da8, 0x77e36f7304c48942, 0x3f9d85a86a1d36c8, 0x1112e6ad91d692a1]
const START_512_256 = [0x22312194fc2bf72c, 0x9f555fa3c84c64c2, 0x2393b86b6f53b151, 0x963877195940eabd,
                       0x96283ee2a88effe3, 0xbe5e1e2553863992, 0x2b0199fc2c85b8aa, 0x0eb72ddc81c52ca2]

abstract type SHA2_CTX <: SHA_CTX end
abstract type SHA3_CTX <: SHA_CTX end

for (name, Context, Family, digest, block, start) in (
    (:sha1, :SHA1_CTX, SHA_CTX, 20, 64, SHA1_START),
    (:sha2_224, :SHA2_224_CTX, SHA2_CTX, 28, 64, STARTS[9:16] .% UInt32),
    (:sha2_256, :SHA2_256_CTX, SHA2_CTX, 32, 64, (STARTS[1:8] .>> 32) .% UInt32),
    (:sha2_384, :SHA2_384_CTX, SHA2_CTX, 48, 128, STARTS[9:16]),
    (:sha2_512, :SHA2_512_CTX, SHA2_CTX, 64, 128, STARTS[1:8]),
    (:sha2_512_224, :SHA2_512_224_CTX, SHA2_CTX, 28, 128, START_512_224),
    (:sha2_512_256, :SHA2_512_256_CTX, SHA2_CTX, 32, 128, START_512_256),
    (:sha3_224, :SHA3_224_CTX, SHA3_CTX, 28, 144, zeros(UInt64, 25)),
    (:sha3_256, :SHA3_256_CTX, SHA3_CTX, 32, 136, zeros(UInt64, 25)),
    (:sha3_384, :SHA3_384_CTX, SHA3_CTX, 48, 104, zeros(UInt64, 25)),
    (:sha3_512, :SHA3_512_CTX, SHA3_CTX, 64, 72, zeros(UInt64, 25)),
)
    keyed = Symbol(:hmac_, name)
    @eval begin
        export $name, $Context, $keyed
        mutable struct $Context <: $Family
            const state::$(typeof(start))
            const buffer::Vector{UInt8}
            bytecount::Int
            used::Bool
        end
        $Context() = $Context(copy($start), zeros(UInt8, $block), 0, false)
        digestlen(::Type{$Context}) = $digest
        blocklen(::Type{$Context}) = $block
        $name(data) = digest!(update!($Context(), data))
        $name(io::IO, chunk_size) = $name(io)
        $keyed(key::Vector{UInt8}, data) = digest!(update!(HMAC_CTX($Context(), key), data))
    end
end

for bits in (224, 256, 384, 512), (short, long) in (("sha#", "sha2_#"), ("hmac_sha#", "hmac_sha2_#"), ("SHA#_CTX", "SHA2_#_CTX"))
    alias = Symbol(replace(short, "#" => bits))
    @eval const $alias = $(Symbol(replace(long, "#" => bits)))
    @eval export $alias
end

Base.copy(context::T) where {T<:SHA_CTX} = T(copy(context.state), copy(context.buffer), context.bytecount, context.used)

bytes_of(data) = data isa AbstractString ? codeunits(data) : data isa IO ? read(data) : data

function update!(context::SHA_CTX, data)
    context.used && error("Cannot update CTX after `digest!` has been called on it")
    for byte in bytes_of(data)
        absorb!(context, byte)
    end
    return context
end

function absorb!(context::SHA_CTX, byte::UInt8)
    place = context.bytecount % length(context.buffer) + 1
    context.buffer[place] = byte
    context.bytecount += 1
    place == length(context.buffer) && compress!(context)
    return nothing
end

# The block as big-endian words, with room for `count` in all.
function schedule_of(context::SHA_CTX, count::Int)
    Word = eltype(context.state)
    words = zeros(Word, count)
    for (k, byte) in enumerate(context.buffer)
        at = (k - 1) ÷ sizeof(Word) + 1
        words[at] = words[at] << 8 | byte
    end
    return words
end

function compress!(context::SHA1_CTX)
    w = schedule_of(context, 80)
    a, b, c, d, e = context.state
    for t in 1:80
        t > 16 && (w[t] = bitrotate(w[t-3] ⊻ w[t-8] ⊻ w[t-14] ⊻ w[t-16], 1))
        mixed = t <= 20 ? (b & c ⊻ ~b & d) + 0x5a827999 : t <= 40 ? (b ⊻ c ⊻ d) + 0x6ed9eba1 :
                t <= 60 ? (b & c ⊻ b & d ⊻ c & d) + 0x8f1bbcdc : (b ⊻ c ⊻ d) + 0xca62c1d6
        a, b, c, d, e = bitrotate(a, 5) + mixed + e + w[t], a, bitrotate(b, 30), c, d
    end
    map!(+, context.state, context.state, [a, b, c, d, e])
end

@inline big_sigma(x, (p, q, r)) = bitrotate(x, -p) ⊻ bitrotate(x, -q) ⊻ bitrotate(x, -r)
@inline small_sigma(x, (p, q, r)) = bitrotate(x, -p) ⊻ bitrotate(x, -q) ⊻ (x >> r)

function compress!(context::SHA2_CTX)
    wide = eltype(context.state) === UInt64
    rounds = wide ? ROUNDS_64 : ROUNDS_32
    w = schedule_of(context, length(rounds))
    a, b, c, d, e, f, g, h = context.state
    for t in 1:length(rounds)
        t > 16 && (w[t] = small_sigma(w[t-2], wide ? (19, 61, 6) : (17, 19, 10)) + w[t-7] + small_sigma(w[t-15], wide ? (1, 8, 7) : (7, 18, 3)) + w[t-16])
        first = h + big_sigma(e, wide ? (14, 18, 41) : (6, 11, 25)) + (e & f ⊻ ~e & g) + rounds[t] + w[t]
        second = big_sigma(a, wide ? (28, 34, 39) : (2, 13, 22)) + (a & b ⊻ a & c ⊻ b & c)
        a, b, c, d, e, f, g, h = first + second, a, b, c, d + first, e, f, g
    end
    map!(+, context.state, context.state, [a, b, c, d, e, f, g, h])
end

function compress!(context::SHA3_CTX)
    A, register = reshape(context.state, 5, 5), 1
    for (k, byte) in enumerate(context.buffer)
        A[(k-1)÷8+1] ⊻= UInt64(byte) << (8 * ((k - 1) % 8))
    end
    for _ in 1:24
        parity = [A[x, 1] ⊻ A[x, 2] ⊻ A[x, 3] ⊻ A[x, 4] ⊻ A[x, 5] for x in 1:5]
        for x in 1:5, y in 1:5
            A[x, y] ⊻= parity[mod1(x - 1, 5)] ⊻ bitrotate(parity[mod1(x + 1, 5)], 1)
        end
        x, y, moving = 1, 0, A[2, 1]
        for t in 1:24
            x, y = y, (2x + 3y) % 5
            A[x+1, y+1], moving = bitrotate(moving, t * (t + 1) ÷ 2), A[x+1, y+1]
        end
        for y in 1:5
            row = A[:, y]
            for x in 1:5
                A[x, y] ⊻= ~row[mod1(x + 1, 5)] & row[mod1(x + 2, 5)]
            end
        end
        for j in 0:6
            isodd(register) && (A[1] ⊻= UInt64(1) << (2^j - 1))
            register = register << 1 ⊻ (register >> 7) * 0x171
        end
    end
end

function pad!(context::SHA_CTX)
    block, bits = length(context.buffer), 8 * context.bytecount
    absorb!(context, 0x80)
    while context.bytecount % block != block - block ÷ 8
        absorb!(context, 0x00)
    end
    foreach(k -> absorb!(context, (bits >> 8k) % UInt8), block÷8-1:-1:0)
end

function pad!(context::SHA3_CTX, domain::UInt8 = 0x06)
    left = length(context.buffer) - context.bytecount % length(context.buffer)
    foreach(k -> absorb!(context, (k == 1) * domain | (k == left) * 0x80), 1:left)
end

function digest!(context::SHA_CTX)
    context.used || pad!(context)
    context.used = true
    width = sizeof(eltype(context.state))
    place(k) = context isa SHA3_CTX ? k % width : width - 1 - k % width
    return UInt8[(context.state[k÷width+1] >> (8 * place(k))) % UInt8 for k in 0:digestlen(typeof(context))-1]
end

# The sponge of SHA-3 with another rate, squeezed for as many bytes as are wanted.
function shake(rate::Int, data, count::Integer)
    context = SHA3_256_CTX(zeros(UInt64, 25), zeros(UInt8, rate), 0, false)
    pad!(update!(context, data), 0x1f)
    fill!(context.buffer, 0x00)
    bytes = UInt8[]
    for k in 0:Int(count)-1
        k > 0 && k % rate == 0 && compress!(context)
        push!(bytes, (context.state[k%rate÷8+1] >> (8 * (k % 8))) % UInt8)
    end
    return bytes
end

shake128(data, count::UInt) = shake(168, data, count)
shake256(data, count::UInt) = shake(136, data, count)

struct HMAC_CTX{T<:SHA_CTX}
    context::T
    outer::Vector{UInt8}
    function HMAC_CTX(context::T, key::Vector{UInt8}, block::Integer = blocklen(T)) where {T<:SHA_CTX}
        padded = copyto!(zeros(UInt8, block), length(key) > block ? digest!(update!(T(), key)) : key)
        return new{T}(update!(context, padded .⊻ 0x36), padded .⊻ 0x5c)
    end
end

update!(keyed::HMAC_CTX, data) = (update!(keyed.context, data); keyed)
digest!(keyed::HMAC_CTX{T}) where {T} = digest!(update!(update!(T(), keyed.outer), digest!(keyed.context)))

end
