# Timers, and mapping with a task for each item.

export Timer, asyncmap, asyncmap!

mutable struct Timer
    timeout::Float64
    interval::Float64
    isopen::Bool
    # Whether it has gone off with nobody waiting.
    set::Bool
    waiters::Vector{Task}
    ticker::Task

    function Timer(timeout::Real; interval::Real = 0.0)
        timeout >= 0 || throw(ArgumentError("timer cannot have negative timeout of $timeout seconds"))
        interval >= 0 || throw(ArgumentError("timer cannot have negative repeat interval of $interval seconds"))
        timer = new(timeout, interval, true, false, Task[])
        timer.ticker = Task(() -> tick(timer))
        Core.host_call(:wakeAfter, Nothing, timer.ticker.coroutine, timer.timeout)
        timer
    end
end

function Timer(callback::Function, timeout::Real; interval::Real = 0.0, spawn = nothing)
    timer = Timer(timeout; interval)
    errormonitor(@async while await_tick(timer)
        callback(timer)
        isopen(timer) || break
    end)
    timer
end

function tick(timer::Timer)
    while timer.isopen
        timer.set, timer.isopen = true, timer.interval > 0
        wake_all(timer.waiters)
        timer.isopen && sleep(timer.interval)
    end
end

function await_tick(timer::Timer)
    while !timer.set && timer.isopen
        wait_in(timer.waiters)
    end
    went_off, timer.set = timer.set, false
    went_off
end

wait(timer::Timer) = await_tick(timer) ? nothing : throw(EOFError())
isopen(timer::Timer) = timer.isopen

function close(timer::Timer)
    timer.isopen = false
    Core.host_call(:stopSleeping, Nothing, timer.ticker.coroutine)
    wake_all(timer.waiters)
end

function asyncmap(f, collections...; ntasks = 0, batch_size = nothing)
    most = ntasks isa Integer ? ntasks : ntasks()
    most >= 0 || throw(ArgumentError("ntasks must be specified as a positive integer or a 0-arg function"))
    gate = Semaphore(most == 0 ? 100 : most)
    start(args...) = schedule(Task(() -> acquire(() -> f(args...), gate)))
    batch_size === nothing && return map(fetch_captured, map(start, collections...))
    items = length(collections) == 1 ? collections[1] : zip(collections...)
    batches = [start(collect(batch)) for batch in Iterators.partition(items, batch_size)]
    [result for batch in batches for result in fetch_captured(batch)]
end

function fetch_captured(task::Task)
    wait(task; throw = false)
    istaskfailed(task) ? throw(CapturedException(task.exception, nothing)) : task.result
end

asyncmap!(f, results, collections...; options...) = copyto!(results, asyncmap(f, collections...; options...))
