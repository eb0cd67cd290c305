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
    results, workers, failures, taken = Vector{Any}(undef, length(jobs)), Task[], Any[], Ref(0)
    function hire()
        isempty(workers) || length(workers) < (ntasks isa Function ? ntasks() : ntasks == 0 ? 100 : ntasks) || return
        push!(workers, schedule(Task(() -> work_through(f, jobs, results, taken, failures, hire))))
    end
    hire()
    foreach(wait, workers)
    return isempty(failures) ? results : throw(CapturedException(failures[1], nothing))
end

function work_through(f, jobs::AbstractArray, results::Vector{Any}, taken::Ref{Int}, failures::Vector{Any}, before_job)
    while taken[] < length(jobs) && isempty(failures)
        k = taken[] += 1
        k < length(jobs) && before_job()
        try
            results[k] = f(jobs[firstindex(jobs)-1+k])
        catch problem
            push!(failures, problem)
        end
    end
end

asyncmap!(f, results, collections...; options...) = copyto!(results, asyncmap(f, collections...; options...))
