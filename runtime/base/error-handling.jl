# Exceptions that hold others, and calls that are tried again.

export CapturedException, CompositeException, InvalidStateException, retry, ExponentialBackOff
export current_exceptions, backtrace, catch_backtrace, stacktrace, StackTraces

# A program cannot see its own stack, so every trace is empty.
module StackTraces

struct StackFrame
    func::Symbol
    file::Symbol
    line::Int
end

const StackTrace = Vector{StackFrame}

end

backtrace() = StackTraces.StackFrame[]
catch_backtrace() = backtrace()
stacktrace(trace = nothing, c_funcs::Bool = false) = backtrace()
show_backtrace(::IO, trace) = nothing
display_error(io::IO, e, trace = nothing) = (put_text(io, "ERROR: "); showerror(io, e); put_text(io, "\n"))

# The scheduler's side of a task.
mutable struct Coroutine end

current_exceptions(; backtrace::Bool = true) = exceptions_of(host_call(:currentCoroutine, Coroutine), backtrace)

# Each is thrown and caught again, which is how the linker learns what it may be.
function exceptions_of(coroutine::Coroutine, backtrace::Bool)
    stack = NamedTuple{(:exception, :backtrace),Tuple{Any,Any}}[]
    while host_call(:exposeHandled, Bool, coroutine, length(stack) + 1)
        try
            rethrow()
        catch exception
            push!(stack, eltype(stack)((exception, backtrace ? catch_backtrace() : nothing)))
        end
        host_call(:restoreHandled, Nothing)
    end
    host_call(:restoreHandled, Nothing)
    return stack
end

struct CapturedException <: Exception
    ex::Any
    processed_bt::Vector{Any}
    CapturedException(ex, trace) = new(ex, Any[])
end

showerror(io::IO, e::CapturedException) = showerror(io, e.ex)

struct CompositeException <: Exception
    exceptions::Vector{Any}
end
CompositeException() = CompositeException(Any[])

length(e::CompositeException) = length(e.exceptions)
isempty(e::CompositeException) = isempty(e.exceptions)
iterate(e::CompositeException, i::Int = 1) = iterate(e.exceptions, i)
push!(e::CompositeException, item) = push!(e.exceptions, item)
pushfirst!(e::CompositeException, item) = pushfirst!(e.exceptions, item)

function showerror(io::IO, e::CompositeException)
    isempty(e) && return put_text(io, "CompositeException()\n")
    showerror(io, e.exceptions[1])
    others = length(e) - 1
    others > 0 && print(io, "\n\n...and ", others, others == 1 ? " more exception.\n" : " more exceptions.\n")
    return nothing
end

struct InvalidStateException <: Exception
    msg::String
    state::Symbol
end

showerror(io::IO, e::InvalidStateException) = labelled(io, "InvalidStateException: ", e.msg)

# `n` delays in seconds, each about `factor` times the one before, give or take the share `jitter`.
struct ExponentialBackOff
    n::Int
    factor::Float64
    jitter::Float64
    first_delay::Float64
    max_delay::Float64

    function ExponentialBackOff(; n = 1, factor = 5.0, jitter = 0.1, first_delay = 0.05, max_delay = 10.0)
        min(n, factor, jitter, first_delay, max_delay) >= 0 || error("all inputs must be non-negative")
        return new(n, factor, jitter, first_delay, max_delay)
    end
end

ExponentialBackOff(n, first_delay, max_delay, factor, jitter) = ExponentialBackOff(; n, factor, jitter, first_delay, max_delay)
length(delays::ExponentialBackOff) = delays.n
eltype(::Type{ExponentialBackOff}) = Float64

function iterate(delays::ExponentialBackOff, (given, wanted)::Tuple{Int,Float64} = (0, delays.first_delay))
    given == delays.n && return nothing
    delay = min(wanted, delays.max_delay)
    return (delay, (given + 1, delay * delays.factor * (1 + delays.jitter * (2 * rand() - 1))))
end

# `check` gets the state of `delays` and the exception, and gives whether to go on, or a new state with that.
function call_until_done(f, delays, check)
    step = iterate(delays)
    while step !== nothing
        delay, state = step
        try
            return f()
        catch problem
            verdict = check === nothing ? true : check(state, problem)
            verdict isa Bool || (state = verdict[1])
            last(verdict) || rethrow()
        end
        sleep(delay)
        step = iterate(delays, state)
    end
    return f()
end

retry(f; delays = ExponentialBackOff(), check = nothing) =
    (args...; options...) -> call_until_done(() -> f(args...; options...), delays, check)
