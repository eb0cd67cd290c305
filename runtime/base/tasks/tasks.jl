# Tasks, which take turns on the one thread.

export Task, @task, @async, @sync, schedule, yield, yieldto, wait, waitany, waitall, fetch, current_task, errormonitor
export istaskdone, istaskstarted, istaskfailed, task_local_storage, TaskFailedException, sleep, timedwait

mutable struct Task
    coroutine::Coroutine
    state::Symbol
    started::Bool
    sticky::Bool
    # What it returned, or what it threw.
    result::Any
    exception::Any
    # What `schedule` gives it to go on with, or to throw.
    message::Any
    interruption::Any
    interrupted::Bool
    # The queue that it waits in.
    queue::Union{Nothing,Vector{Task}}
    waiters::Vector{Task}
    storage::Any
    scope::Any

    global blank_task(coroutine::Coroutine) =
        new(coroutine, :runnable, false, true, nothing, nothing, nothing, nothing, false, nothing, Task[], nothing, nothing)
end

struct TaskFailedException <: Exception
    task::Task
end

function showerror(io::IO, e::TaskFailedException)
    put_text(io, "TaskFailedException\n\n    nested task error: ")
    showerror(io, e.task.exception)
end

function show(io::IO, task::Task)
    state = task.state === :runnable && task.started ? "runnable, started" : String(task.state)
    print(io, "Task (", state, ") @0x", string(objectid(task); base = 16, pad = 16))
end

function attach(task::Task, coroutine::Coroutine)
    task.coroutine = coroutine
    Core.host_call(:setTask, Nothing, coroutine, Core.host_keep(Coroutine, task))
    task
end

function current_task()
    if !Core.host_call(:hasTask, Bool)
        coroutine = Core.host_call(:currentCoroutine, Coroutine)
        attach(blank_task(coroutine), coroutine).started = true
    end
    Core.host_kept(Task, Core.host_call(:currentTask, Coroutine))
end

function Task(f, reserved_stack::Int = 0)
    task = blank_task(Core.host_call(:currentCoroutine, Coroutine))
    task.scope = current_task().scope
    attach(task, Core.host_coroutine(Coroutine, () -> run_task(task, f)))
end

function run_task(task::Task, f)
    task.started = true
    try
        throw_interruption(task)
        task.result = f()
        task.state = :done
    catch e
        task.result = task.exception = e
        task.state = :failed
        Core.host_call(:keepHandled, Nothing)
    end
    wake_all(task.waiters)
    nothing
end

istaskstarted(task::Task) = task.started
istaskdone(task::Task) = task.state !== :runnable
istaskfailed(task::Task) = task.state === :failed
task_result(task::Task) = task.result

function current_exceptions(task::Task; backtrace::Bool = true)
    istaskdone(task) || task === current_task() ||
        error("Inspecting the exception stack of a task which might be running concurrently isn't allowed.")
    return exceptions_of(task.coroutine, backtrace)
end

function throw_interruption(task::Task)
    task.interrupted || return nothing
    task.interrupted = false
    throw(task.interruption)
end

# Hands the thread on, until something wakes the running task.
pause() = (Core.suspend(); check_resumption())

function check_resumption()
    task = current_task()
    leave_queue(task)
    stuck = Core.host_call(:takeStuck, Int)
    stuck == 1 && error("deadlock: this task waits, and no other is left to wake it")
    stuck == 2 && Core.throw_unsupported("waiting for a promise at the top level of a program that holds the compiler")
    throw_interruption(task)
end

function leave_queue(task::Task)
    queue = task.queue
    queue === nothing && return nothing
    task.queue = nothing
    filter!(other -> other !== task, queue)
    nothing
end

function join_queue(queue::Vector{Task})
    task = current_task()
    task.queue = queue
    push!(queue, task)
end

wake(task::Task, first::Bool = false) = Core.host_call(:wake, Nothing, task.coroutine, first)

function wake_first(queue::Vector{Task})
    task = popfirst!(queue)
    task.queue = nothing
    wake(task)
    task
end

function wake_all(queue::Vector{Task})
    while !isempty(queue)
        wake_first(queue)
    end
end

wait_in(queue::Vector{Task}) = (join_queue(queue); pause())

function check_runnable(task::Task, caller::String)
    busy = istaskdone(task) || Core.host_call(:isQueued, Bool, task.coroutine)
    busy && error(caller, ": Task not runnable")
    leave_queue(task)
end

function schedule(task::Task)
    check_runnable(task, "schedule")
    wake(task)
    task
end

schedule(task::Task, value; error::Bool = false) = error ? interrupt(schedule(task), value) : deliver(schedule(task), value)

deliver(task::Task, value) = (task.message = value; task)
interrupt(task::Task, exception) = (task.interruption = exception; task.interrupted = true; task)

function take_message()
    task = current_task()
    message, task.message = task.message, nothing
    message
end

wait() = (pause(); take_message())
yield() = (wake(current_task()); pause(); nothing)

function yieldto(task::Task, value = nothing)
    check_runnable(task, "yieldto")
    wake(deliver(task, value), true)
    wait()
end

throwto(task::Task, exception) = yieldto(interrupt(task, exception))

function yield(task::Task, value = nothing)
    task === current_task() && error("Cannot yield to currently running task!")
    check_runnable(task, "yield")
    wake(current_task())
    yieldto(task, value)
end

function wait(task::Task; throw::Bool = true)
    task === current_task() && error("deadlock detected: cannot wait on current task")
    while !istaskdone(task)
        wait_in(task.waiters)
    end
    throw && istaskfailed(task) && Core.throw(TaskFailedException(task))
    nothing
end

fetch(task::Task) = (wait(task); task.result)
fetch(x) = x

# Runs `f` in a task of its own, once `task` has ended.
function after_task(f, task::Task)
    follower = Task(f)
    istaskdone(task) ? wake(follower) : push!(task.waiters, follower)
    task
end

function errormonitor(task::Task)
    after_task(task) do
        istaskfailed(task) || return nothing
        put_text(stderr, "Unhandled Task ")
        report_error(task.exception)
    end
end

function wait_until(enough, tasks, throws::Bool)
    all_tasks = Task[task isa Task ? task : error("Expected an iterator of `Task` object") for task in tasks]
    watchers = Task[]
    foreach(task -> after_task(() -> wake_all(watchers), task), all_tasks)
    while !isempty(all_tasks) && !enough(all_tasks)
        wait_in(watchers)
    end
    failures = Any[TaskFailedException(task) for task in all_tasks if istaskfailed(task)]
    throws && !isempty(failures) && throw(CompositeException(failures))
    (filter(istaskdone, all_tasks), filter(!istaskdone, all_tasks))
end

waitany(tasks; throw::Bool = true) = wait_until(all -> any(istaskdone, all), tasks, throw)

function waitall(tasks; failfast::Bool = true, throw::Bool = true)
    wait_until(each -> all(istaskdone, each) || (failfast && any(istaskfailed, each)), tasks, throw)
end

function sleep(seconds::Real)
    seconds >= 0 || throw(ArgumentError("cannot sleep for $seconds seconds"))
    coroutine = current_task().coroutine
    Core.host_call(:wakeAfter, Nothing, coroutine, Float64(seconds))
    try
        pause()
    catch
        Core.host_call(:stopSleeping, Nothing, coroutine)
        rethrow()
    end
    nothing
end

function timedwait(is_done, timeout::Real; pollint::Real = 0.1)
    pollint >= 0.001 || throw(ArgumentError("pollint must be ≥ 1 millisecond"))
    deadline = time() + timeout
    while !is_done()
        time() >= deadline && return :timed_out
        sleep(pollint)
    end
    :ok
end

function task_local_storage()
    task = current_task()
    task.storage === nothing && (task.storage = IdDict{Any,Any}())
    task.storage::IdDict{Any,Any}
end

task_local_storage(key) = task_local_storage()[key]
task_local_storage(key, value) = (task_local_storage()[key] = value)

function task_local_storage(body, key, value)
    storage = task_local_storage()
    had, old = haskey(storage, key), get(storage, key, nothing)
    storage[key] = value
    try
        body()
    finally
        had ? (storage[key] = old) : delete!(storage, key)
    end
end

# The variable through which `@sync` learns of the tasks that start within it.
const sync_varname = Symbol("#sync")

struct StartedTasks
    tasks::Vector{Any}
end

put!(started::StartedTasks, task) = push!(started.tasks, task)

function sync_end((; tasks)::StartedTasks)
    failures = CompositeException()
    index = 0
    while index < length(tasks)
        try
            wait(tasks[index += 1])
        catch e
            push!(failures, e)
        end
    end
    isempty(failures) || throw(failures)
    nothing
end

macro sync(block)
    started = esc(sync_varname)
    quote
        let $started = StartedTasks(Any[])
            value = $(esc(block))
            sync_end($started)
            value
        end
    end
end

# Replaces each `$x` by a variable, and lists its assignment in `bindings`.
function lift_interpolations(code, bindings::Vector{Any})
    code isa Expr && code.head !== :quote && code.head !== :macrocall || return code
    if code.head === :$
        name = gensym()
        push!(bindings, Expr(:(=), name, code.args[1]))
        return name
    end
    lifted = Expr(code.head)
    for arg in code.args
        push!(lifted.args, lift_interpolations(arg, bindings))
    end
    lifted
end

macro task(code)
    :(Task(() -> $(esc(code))))
end

macro async(code)
    bindings = Any[]
    body = lift_interpolations(code, bindings)
    made = Expr(:let, Expr(:block, bindings...), Expr(:call, Task, Expr(:->, Expr(:tuple), Expr(:block, __source__, body))))
    quote
        local task = $(esc(made))
        $(Expr(:isdefined, esc(sync_varname))) && put!($(esc(sync_varname)), task)
        schedule(task)
    end
end
