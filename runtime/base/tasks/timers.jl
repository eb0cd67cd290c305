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
    ntasks isa Function || ntasks isa Integer && ntasks >= 0 ||
        throw_argument("ntasks must be specified as a positive integer or a 0-arg function")
    batch_size === nothing || batch_size isa Integer && batch_size > 0 ||
        throw_argument("batch_size must be specified as a positive integer")
    calls = collect(zip(collections...))
    if batch_size === nothing
        results = share_among_tasks(args -> f(args...), calls, ntasks)
    else
        batches = [collect(batch) for batch in Iterators.partition(calls, batch_size)]
        results = collect(Any, Iterators.flatten(share_among_tasks(f, batches, ntasks)))
    end
    # `map` gives the results the shape and the kind of the collections.
    collections[1] isa Union{AbstractArray,Tuple,AbstractString} || return map(identity, reshape(results, size(calls)))
    return map((_...) -> popfirst!(results), collections...)
end

# Each of some tasks takes the next job until none is left. A function `ntasks` is asked again for each job.
function share_among_tasks(f, jobs::AbstractArray, ntasks)
    results, waiting, workers = Vector{Any}(undef, length(jobs)), Channel{Int}(0), Task[]
    work() = try
        foreach(k -> results[k] = f(jobs[firstindex(jobs)-1+k]), waiting)
    catch problem
        close(waiting, CapturedException(problem, nothing))
        rethrow()
    end
    limit() = ntasks isa Function ? max(ntasks(), 1) : ntasks == 0 ? 100 : ntasks
    for k in 1:length(jobs)
        length(workers) < limit() && (push!(workers, schedule(Task(work))); yield())
        put!(waiting, k)
    end
    close(waiting)
    foreach(fetch_captured, workers)
    return results
end

function fetch_captured(task::Task)
    wait(task; throw = false)
    istaskfailed(task) ? throw(CapturedException(task.exception, nothing)) : task.result
end

asyncmap!(f, results, collections...; options...) = copyto!(results, asyncmap(f, collections...; options...))
