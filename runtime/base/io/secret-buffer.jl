# A stream for passwords, which never shows its bytes, and can be wiped.

mutable struct SecretBuffer <: IO
    data::Vector{UInt8}
    size::Int
    ptr::Int
    SecretBuffer(; sizehint::Integer = 128) = new(zeros(UInt8, sizehint), 0, 1)
end

SecretBuffer(text::AbstractString) = SecretBuffer!(text_bytes(String(text)))
convert(::Type{SecretBuffer}, text::AbstractString) = SecretBuffer(text)

# It wipes `bytes`.
function SecretBuffer!(bytes::Vector{UInt8})
    secret = SecretBuffer(; sizehint = length(bytes))
    foreach(byte -> write(secret, byte), bytes)
    securezero!(bytes)
    return seekstart(secret)
end

securezero!(items::AbstractArray{<:Number}) = fill!(items, 0)
shred!(secret::SecretBuffer) = (securezero!(secret.data); secret.size = 0; seekstart(secret))
isshredded(secret::SecretBuffer) = all(iszero, secret.data)

function shred!(f::Function, secret)
    try
        return f(secret)
    finally
        shred!(secret)
    end
end

function write(secret::SecretBuffer, byte::UInt8)
    if secret.ptr > length(secret.data)
        outgrown = secret.data
        secret.data = copyto!(zeros(UInt8, 2 * secret.ptr), outgrown)
        securezero!(outgrown)
    end
    secret.data[secret.ptr] = byte
    secret.size = max(secret.size, secret.ptr)
    secret.ptr += 1
    return 1
end

write(io::IO, secret::SecretBuffer) = sum(i -> write(io, secret.data[i]), 1:secret.size; init = 0)
peek(secret::SecretBuffer, ::Type{UInt8}) = eof(secret) ? throw(EOFError()) : secret.data[secret.ptr]
read(secret::SecretBuffer, ::Type{UInt8}) = (byte = peek(secret, UInt8); secret.ptr += 1; byte)
position(secret::SecretBuffer) = secret.ptr - 1
seek(secret::SecretBuffer, to::Integer) = (secret.ptr = clamp(to, 0, secret.size) + 1; secret)
seekend(secret::SecretBuffer) = seek(secret, secret.size)
bytesavailable(secret::SecretBuffer) = secret.size - position(secret)
eof(secret::SecretBuffer) = bytesavailable(secret) == 0
isempty(secret::SecretBuffer) = secret.size == 0
==(a::SecretBuffer, b::SecretBuffer) = a.ptr == b.ptr && view(a.data, 1:a.size) == view(b.data, 1:b.size)
hash(::SecretBuffer, h::UInt) = hash(:SecretBuffer, h)
show(io::IO, ::SecretBuffer) = put_text(io, "SecretBuffer(\"*******\")")
