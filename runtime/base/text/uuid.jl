# Universally unique identifiers, which the UUIDs library makes.

struct UUID
    value::UInt128
end

UUID(id::UUID) = id
UInt128(id::UUID) = id.value
isless(a::UUID, b::UUID) = a.value < b.value
broadcastable(id::UUID) = Ref(id)

function tryparse(::Type{UUID}, text::AbstractString)
    fits((k, c)) = k in (9, 14, 19, 24) ? c == '-' : isxdigit(c)
    return length(text) == 36 && all(fits, enumerate(text)) ? UUID(parse(UInt128, filter(isxdigit, text); base = 16)) : nothing
end

parse(::Type{UUID}, text::AbstractString) = (id = tryparse(UUID, text); id === nothing ? throw_argument("Malformed UUID string: " * repr(text)) : id)
UUID(text::AbstractString) = parse(UUID, text)

function print(io::IO, id::UUID)
    hex = string(id.value; base = 16, pad = 32)
    print(io, hex[1:8], "-", hex[9:12], "-", hex[13:16], "-", hex[17:20], "-", hex[21:32])
end

show(io::IO, id::UUID) = print(io, UUID, "(\"", id, "\")")
