# Open files, standard input and pipes. The host buffers each, and knows it by its descriptor.

export IOStream, Pipe, open, fd, redirect_stdout, redirect_stderr, redirect_stdin, redirect_stdio

mutable struct IOStream <: IO
    const name::String
    # -1 once it is closed.
    descriptor::Int
    const readable::Bool
    const writable::Bool
    mark::Int
end

# Held in memory, so that reading an empty one gives its end instead of waiting.
mutable struct Pipe <: IO
    const descriptor::Int
    open::Bool
    Pipe() = new(host_call(:openPipe, Int), true)
end

const BufferStream = Pipe
const SystemStream = Union{IOStream,StandardStream,Pipe}

@noinline throw_system(action::String) = throw(SystemError(action, -host_call(:takeFailureNumber, Int32)))

function open_file(path::String, modes::NTuple{5,Bool})
    reads, writes, creates, truncates, appends = modes
    flags = (reads ? "r" : "") * (writes ? "w" : "") * (creates ? "c" : "") * (truncates ? "t" : "") * (appends ? "a" : "")
    descriptor = host_call(:openFile, Int, path, flags)
    descriptor < 0 && throw_system("opening file " * quoted(path))
    return IOStream("<file " * path * ">", descriptor, reads, writes, -1)
end

function open(
    path::AbstractString;
    read::OptionalBool = nothing,
    write::OptionalBool = nothing,
    create::OptionalBool = nothing,
    truncate::OptionalBool = nothing,
    append::OptionalBool = nothing,
    lock::Bool = true,
)
    return open_file(text_of(path), open_modes(read, write, create, truncate, append))
end

function open(path::AbstractString, mode::AbstractString; lock::Bool = true)
    both = endswith(mode, "+")
    kind = string_slice(text_of(mode), 1, ncodeunits(mode) - both)
    kind === "r" || kind === "w" || kind === "a" || throw_argument("invalid open mode: " * mode)
    return open_file(text_of(path), (both || kind === "r", both || kind !== "r", kind !== "r", kind === "w", kind === "a"))
end

function open(f::Function, args...; options...)
    io = open(args...; options...)
    try
        return f(io)
    finally
        close(io)
    end
end

function close(io::IOStream)
    descriptor, io.descriptor = io.descriptor, -1
    descriptor < 0 || host_call(:closeStream, Bool, descriptor) || throw_system("close")
    return nothing
end

isopen(io::IOStream) = io.descriptor >= 0
isreadable(io::IOStream) = io.readable && isopen(io)
iswritable(io::IOStream) = io.writable && isopen(io)
fd(io::Union{IOStream,StandardStream}) = io.descriptor
show(io::IO, stream::IOStream) = put_text(io, "IOStream(" * stream.name * ")")

function write(io::IOStream, text::String)
    iswritable(io) || throw_argument("write failed, IOStream is not writeable")
    host_call(:writeStream, Bool, io.descriptor, text) || throw_system("write")
    return string_length(text)
end

write(io::IOStream, byte::UInt8) = write(io, byte_text(byte))
flush(io::IOStream) = (isopen(io) && (host_call(:flushStream, Bool, io.descriptor) || throw_system("flush")); nothing)

function position(io::IOStream)
    at = isopen(io) ? host_call(:streamPosition, Int, io.descriptor) : -1
    return at < 0 ? throw_system("position") : at
end

seek(io::IOStream, to::Integer) = isopen(io) && host_call(:seekStream, Bool, io.descriptor, Int(to)) ? io : throw_system("seek")
seekend(io::IOStream) = seek(io, isopen(io) ? host_call(:streamSize, Int, io.descriptor) : -1)
truncate(io::IOStream, size::Integer) =
    isopen(io) && host_call(:truncateStream, Bool, io.descriptor, Int(size)) ? io : throw_system("truncate")

function write(io::Pipe, text::String)
    io.open || throw(IOError("stream is closed or unusable", 0))
    host_call(:writeStream, Bool, io.descriptor + 1, text)
    return string_length(text)
end

write(io::Pipe, byte::UInt8) = write(io, byte_text(byte))
isopen(io::Pipe) = io.open
close(io::Pipe) = (io.open = false; nothing)
closewrite(io::Pipe) = close(io)

# Both ends are the pipe itself: `reader, writer = redirect_stdout()`.
iterate(io::Pipe, done::Int = 0) = done < 2 ? (io, done + 1) : nothing
@inline getproperty(io::Pipe, name::Symbol) = name === :in || name === :out ? io : getfield(io, name)

# The descriptor to read from, or -1 where there is nothing to read.
input_of(io::IOStream) = io.readable ? io.descriptor : -1
input_of(io::StandardStream) = io.descriptor == 0 ? host_call(:redirectionOf, Int, 0) : -1
input_of(io::Pipe) = io.descriptor

checked_input(text::String) = text === "" && host_call(:hasFailed, Bool) ? throw_system("read") : text

read_text(io::SystemStream, count::Int) =
    (from = input_of(io); from < 0 ? "" : checked_input(host_call(:readStream, String, from, count)))
peek_text(io::SystemStream, count::Int) =
    (from = input_of(io); from < 0 ? "" : checked_input(host_call(:peekStream, String, from, count)))
read_through(io::SystemStream, delimiter::String) =
    (from = input_of(io); from < 0 ? "" : checked_input(host_call(:readStreamThrough, String, from, delimiter)))
bytesavailable(io::SystemStream) = (from = input_of(io); from < 0 ? 0 : host_call(:bufferedBytes, Int, from))
eof(io::SystemStream) = peek_text(io, 1) === ""
skip(io::Union{StandardStream,Pipe}, count::Integer) = (read_text(io, Int(count)); io)
close(io::StandardStream) = flush(io)

read(path::AbstractString, args...) = open(io -> read(io, args...), path)
read(path::AbstractString, ::Type{T}) where {T} = open(io -> read(io, T), path)
read!(path::AbstractString, target) = open(io -> read!(io, target), path)
readline(path::AbstractString; keep::Bool = false) = open(io -> next_line(io, keep), path)
readuntil(path::AbstractString, delimiter; keep::Bool = false) = open(io -> readuntil(io, delimiter; keep = keep), path)
countlines(path::AbstractString; eol::AbstractChar = '\n') = open(io -> countlines(io; eol = eol), path)
write(path::AbstractString, first, rest...) = open(io -> write(io, first, rest...), path, "w")

redirection_to(io::Union{IOStream,StandardStream}, ::Int) = io.descriptor
redirection_to(io::Pipe, standard::Int) = io.descriptor + (standard > 0)
redirection_to(::DevNull, ::Int) = -1
redirection_to(context::IOContext, standard::Int) = redirection_to(context.io, standard)

struct RedirectStdStream <: Function
    descriptor::Int
end

const redirect_stdin = new(RedirectStdStream, 0)
const redirect_stdout = new(RedirectStdStream, 1)
const redirect_stderr = new(RedirectStdStream, 2)

function (redirect::RedirectStdStream)(io::IO = Pipe())
    host_call(:redirectStream, Nothing, redirect.descriptor, redirection_to(io, redirect.descriptor))
    return io
end

function (redirect::RedirectStdStream)(f::Function, io::IO)
    earlier = host_call(:redirectionOf, Int, redirect.descriptor)
    redirect(io)
    try
        return f()
    finally
        host_call(:redirectStream, Nothing, redirect.descriptor, earlier)
    end
end

redirected(f, ::RedirectStdStream, ::Nothing) = f()
redirected(f, redirect::RedirectStdStream, io::IO) = redirect(f, io)
redirected(f, redirect::RedirectStdStream, path::AbstractString) =
    open(io -> redirect(f, io), path, redirect.descriptor == 0 ? "r" : "w")

function redirect_stdio(f; stdin = nothing, stdout = nothing, stderr = nothing)
    # One file, opened twice, would have each stream write over the other.
    if stdout isa AbstractString && stdout == stderr
        return open(io -> redirect_stdio(f; stdin = stdin, stdout = io, stderr = io), stdout, "w")
    end
    inner = () -> redirected(f, redirect_stdout, stdout)
    return redirected(() -> redirected(inner, redirect_stderr, stderr), redirect_stdin, stdin)
end

function redirect_stdio(; stdin = nothing, stdout = nothing, stderr = nothing)
    stdin === nothing || redirect_stdin(stdin)
    stdout === nothing || redirect_stdout(stdout)
    stderr === nothing || redirect_stderr(stderr)
    return nothing
end
