# Output streams. Text is written as a `String`; a user's stream needs only to write a `UInt8`.

export stdout, stderr, devnull, write, flush, IOContext

function write(io::IO, text::String)
    for i in 1:string_length(text)
        write(io, string_byte(text, i))
    end
    return string_length(text)
end

write(io::IO, byte::UInt8) = error(typeof(io), " does not support byte I/O")
write(io::IO, text::Union{AbstractString,AbstractChar,Symbol}) = write(io, text_of(text))
write(io::IO, bytes::AbstractVector{UInt8}) = write(io, bytes_text(bytes))
write(io::IO, a, b, rest...) = tuple_fold((count, x) -> count + write(io, x), 0, (a, b, rest...))
flush(::IO) = nothing

put_text(io::IO, text::String) = (write(io, text); nothing)

byte_text(byte::UInt8) = host_pure(:byteText, String, byte)
bytes_text(bytes::AbstractVector{UInt8}) = host_call(:bytesText, String, convert(Vector{UInt8}, bytes))

struct StandardStream <: IO
    descriptor::Int
end

const stdout = new(StandardStream, 1)
const stderr = new(StandardStream, 2)

put_text(io::StandardStream, text::String) =
    (host_call(:writeOutput, Nothing, getfield(io, :descriptor), text); nothing)
write(io::StandardStream, text::String) = (put_text(io, text); string_length(text))
write(io::StandardStream, byte::UInt8) = write(io, byte_text(byte))
flush(::StandardStream) = (host_call(:flushOutput, Nothing); nothing)

struct DevNull <: IO end
const devnull = new(DevNull)
write(::DevNull, text::String) = string_length(text)
write(::DevNull, ::UInt8) = 1

# One of a context's properties, and those that were set before it.
struct Property
    key::Symbol
    value::Any
    earlier::Union{Property,Nothing}
end

struct IOContext{T<:IO} <: IO
    io::T
    properties::Union{Property,Nothing}
end

bare_stream(io::IO) = io
bare_stream(context::IOContext) = context.io
properties_of(::IO) = nothing
properties_of(context::IOContext) = context.properties
add_property(earlier, setting::Pair) = Property(setting.first, setting.second, earlier)

IOContext(io::IO, settings::Pair...) = IOContext(bare_stream(io), tuple_fold(add_property, properties_of(io), settings))
IOContext(io::IO, context::IO) = IOContext(bare_stream(io), properties_of(context))

function find_property(io::IO, key)
    property = properties_of(io)
    while property !== nothing && property.key !== key
        property = property.earlier
    end
    return property
end

haskey(io::IO, key) = find_property(io, key) !== nothing
getindex(io::IO, key) = haskey(io, key) ? get(io, key, nothing) : throw(KeyError(key))

function get(io::IO, key, default)
    property = find_property(io, key)
    return property === nothing ? default : property.value
end

is_compact(::IO) = false
is_compact(context::IOContext) = get(context, :compact, false) === true

write(context::IOContext, text::String) = write(context.io, text)
write(context::IOContext, byte::UInt8) = write(context.io, byte)
flush(context::IOContext) = flush(context.io)
