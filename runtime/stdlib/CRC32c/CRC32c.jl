# The cyclic redundancy check with Castagnoli's polynomial.
module CRC32c

export crc32c

const TABLE = UInt32[foldl((crc, _) -> crc >> 1 ⊻ (crc & 0x1) * 0x82f63b78, 1:8; init = UInt32(byte)) for byte in 0:255]

function crc32c(bytes::AbstractArray{UInt8}, start::UInt32 = 0x00000000)
    crc = ~start
    for byte in bytes
        crc = TABLE[Int(crc % UInt8 ⊻ byte)+1] ⊻ crc >> 8
    end
    return ~crc
end

crc32c(text::AbstractString, start::UInt32 = 0x00000000) = crc32c(codeunits(text), start)
crc32c(io::IO, start::UInt32 = 0x00000000) = crc32c(read(io), start)
crc32c(io::IO, count::Integer, start::UInt32 = 0x00000000) = crc32c(read(io, count), start)

end
