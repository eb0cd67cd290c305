# Output streams, and their contexts. Text is written as a `String`; a user's stream needs only to write a `UInt8`.

export stdin, stdout, stderr, devnull, write, flush, IOContext, displaysize, isopen, isreadable, iswritable, isreadonly

const StringOrChar = Union{AbstractString,AbstractChar}

function write(io::IO, text::String)
    for i in 1:string_length(text)
        write(io, string_byte(text, i))
    end
    return string_length(text)
end

write(io::IO, byte::UInt8) = error(typeof(io), " does not support byte I/O")
write(io::IO, text::Union{AbstractString,Char,Symbol}) = write(io, text_of(text))
write(io::IO, a, b, rest...) = tuple_fold((count, x) -> count + write(io, x), 0, (a, b, rest...))
flush(::IO) = nothing
isreadable(io::IO) = isopen(io)
iswritable(io::IO) = isopen(io)
isreadonly(io::IO) = isreadable(io) && !iswritable(io)

# No other thread can write meanwhile.
lock(::IO) = nothing
lock(f::Function, ::IO) = f()
unlock(::IO) = nothing

put_text(io::IO, text::String) = (write(io, text); nothing)

byte_text(byte::UInt8) = host_pure(:byteText, String, byte)
bytes_text(bytes::AbstractVector{UInt8}) = host_call(:bytesText, String, convert(Vector{UInt8}, bytes))

struct StandardStream <: IO
    descriptor::Int
end

const stdin = new(StandardStream, 0)
const stdout = new(StandardStream, 1)
const stderr = new(StandardStream, 2)

put_text(io::StandardStream, text::String) = write_output(getfield(io, :descriptor), text)
write(io::StandardStream, text::String) = (put_text(io, text); string_length(text))
write(io::StandardStream, byte::UInt8) = write(io, byte_text(byte))
flush(::StandardStream) = (host_call(:flushOutput, Nothing); nothing)
isopen(::StandardStream) = true

struct DevNull <: IO end
const devnull = new(DevNull)
write(::DevNull, text::String) = string_length(text)
write(::DevNull, ::UInt8) = 1
isopen(::DevNull) = true

# One of a context's properties, and those that were set before it.
struct Property
    key::Symbol
    value::Any
    earlier::Union{Property,Nothing}
end

# A stream that reads from its `pipe_reader`, and writes to its `pipe_writer`.
abstract type AbstractPipe <: IO end

struct IOContext{T<:IO} <: AbstractPipe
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
get(::IO, key, default) = default
get(io::StandardStream, key, default) = key === :color ? host_call(:showsColor, Bool, io.descriptor) : default

function get(context::IOContext, key, default)
    property = find_property(context, key)
    return property === nothing ? get(context.io, key, default) : property.value
end

function in(setting::Pair, io::IO)
    property = properties_of(io)
    while property !== nothing && !(property.key === setting.first && property.value === setting.second)
        property = property.earlier
    end
    return property !== nothing
end

function keys(io::IO)
    names, property = Symbol[], properties_of(io)
    while property !== nothing
        push!(names, property.key)
        property = property.earlier
    end
    return names
end

is_compact(::IO) = false
is_compact(context::IOContext) = get(context, :compact, false) === true

pipe_reader(context::IOContext) = context.io
pipe_writer(context::IOContext) = context.io

write(pipe::AbstractPipe, text::String) = write(pipe_writer(pipe), text)
write(pipe::AbstractPipe, byte::UInt8) = write(pipe_writer(pipe), byte)
flush(pipe::AbstractPipe) = flush(pipe_writer(pipe))
isopen(pipe::AbstractPipe) = isopen(pipe_writer(pipe)) || isopen(pipe_reader(pipe))
isreadable(pipe::AbstractPipe) = isreadable(pipe_reader(pipe))
iswritable(pipe::AbstractPipe) = iswritable(pipe_writer(pipe))

terminal_size(descriptor::Int) =
    (host_call(:terminalSize, Int, descriptor, true), host_call(:terminalSize, Int, descriptor, false))

displaysize() = terminal_size(-1)
displaysize(::IO) = displaysize()
displaysize(io::StandardStream) = terminal_size(io.descriptor)
displaysize(context::IOContext) =
    haskey(context, :displaysize) ? context[:displaysize]::Tuple{Int,Int} : displaysize(context.io)
