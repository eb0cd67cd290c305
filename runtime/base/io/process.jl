# The running program: its arguments, the clock, and its end.

export ARGS, exit, time, time_ns

const ARGS = array_new(Vector{String}, 0)

function __init_ARGS__()
    count = host_call(:argumentCount, Int)
    array_resize!(ARGS, count)
    for i in 1:count
        array_set!(ARGS, i, host_call(:argumentAt, String, i))
    end
end

function exit(code::Integer = 0)
    run_exit_hooks(Int(code))
    host_call(:exitProcess, Nothing, Int(code))
    return nothing
end

time() = host_call(:secondsSinceEpoch, Float64)
time_ns() = host_call(:elapsedNanoseconds, UInt64)
