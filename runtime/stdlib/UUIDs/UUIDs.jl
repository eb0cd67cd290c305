# The identifiers of RFC 9562.
module UUIDs

using Random, SHA
import Base: UUID

export UUID, uuid1, uuid4, uuid5, uuid7, uuid_version

const namespace_dns = UUID(0x6ba7b8109dad11d180b400c04fd430c8)
const namespace_url = UUID(0x6ba7b8119dad11d180b400c04fd430c8)
const namespace_oid = UUID(0x6ba7b8129dad11d180b400c04fd430c8)
const namespace_x500 = UUID(0x6ba7b8149dad11d180b400c04fd430c8)

uuid_version(id::UUID) = Int(id.value >> 76 & 0xf)
marked(bits::UInt128, version::Int) = UUID(bits & ~(UInt128(0xf) << 76 | UInt128(3) << 62) | UInt128(version) << 76 | UInt128(2) << 62)

uuid4(rng::AbstractRNG = RandomDevice()) = marked(rand(rng, UInt128), 4)
uuid7(rng::AbstractRNG = RandomDevice()) = marked(floor(UInt128, 1000 * time()) << 80 | rand(rng, UInt128) >> 48, 7)

# The clock counts tenths of microseconds from 1582-10-15. The node is random, which its multicast bit says.
function uuid1(rng::AbstractRNG = RandomDevice())
    ticks = round(UInt128, 1e7 * time()) + 0x01b21dd213814000
    clock = (ticks & 0xffffffff) << 96 | (ticks >> 32 & 0xffff) << 80 | ticks >> 48 << 64
    return marked(clock | rand(rng, UInt64) | UInt128(1) << 40, 1)
end

function uuid5(namespace::UUID, name::String)
    digest = sha1(append!([(namespace.value >> 8k) % UInt8 for k in 15:-1:0], codeunits(name)))
    return marked(foldl((bits, byte) -> bits << 8 | byte, digest[1:16]; init = UInt128(0)), 5)
end

end
