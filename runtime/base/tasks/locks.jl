# Locks, conditions, events and semaphores.

export ReentrantLock, Lockable, lock, unlock, trylock, islocked, @lock, Condition, notify, ConcurrencyViolationError

struct ConcurrencyViolationError <: Exception
    msg::AbstractString
end

abstract type AbstractLock end

mutable struct ReentrantLock <: AbstractLock
    depth::Int
    owner::Union{Nothing,Task}
    waiters::Vector{Task}
    ReentrantLock() = new(0, nothing, Task[])
end

islocked(guard::ReentrantLock) = guard.depth > 0

function trylock(guard::ReentrantLock)
    islocked(guard) && guard.owner !== current_task() && return false
    guard.owner = current_task()
    guard.depth += 1
    true
end

function lock(guard::ReentrantLock)
    while !trylock(guard)
        join_queue(guard.waiters)
        Core.suspend_for_lock()
        check_resumption()
    end
end

function unlock(guard::ReentrantLock)
    guard.depth == 0 && error("unlock count must match lock count")
    guard.owner === current_task() || error("unlock from wrong thread")
    (guard.depth -= 1) > 0 && return nothing
    guard.owner = nothing
    isempty(guard.waiters) || wake_first(guard.waiters)
    nothing
end

show(io::IO, ::ReentrantLock) = print(io, "ReentrantLock()")

function lock(f, guard)
    lock(guard)
    try
        f()
    finally
        unlock(guard)
    end
end

function trylock(f, guard)
    trylock(guard) || return false
    try
        f()
    finally
        unlock(guard)
    end
end

macro lock(guard, code)
    quote
        held = $(esc(guard))
        lock(held)
        try
            $(esc(code))
        finally
            unlock(held)
        end
    end
end

# A value that may be read only while its lock is held.
struct Lockable{T,L<:AbstractLock}
    value::T
    lock::L
end

Lockable(value) = Lockable(value, ReentrantLock())
getindex(cell::Lockable) = (assert_havelock(cell.lock); cell.value)
lock(f, cell::Lockable) = lock(() -> f(cell.value), cell.lock)

# The lock of a condition that one thread alone uses.
struct AlwaysLockedST <: AbstractLock end
lock(::AlwaysLockedST) = nothing
unlock(::AlwaysLockedST) = nothing
trylock(::AlwaysLockedST) = true
islocked(::AlwaysLockedST) = true

function assert_havelock(guard::AbstractLock)
    held = guard isa ReentrantLock ? guard.owner === current_task() : islocked(guard)
    held || throw(ConcurrencyViolationError("lock must be held"))
    nothing
end

struct GenericCondition{L<:AbstractLock}
    waitq::Vector{Task}
    lock::L
    GenericCondition{L}(guard::L = L()) where {L<:AbstractLock} = new{L}(Task[], guard)
end

GenericCondition(guard::AbstractLock) = GenericCondition{typeof(guard)}(guard)
show(io::IO, condition::GenericCondition) = print(io, GenericCondition, "(", condition.lock, ")")

# A copy is held by no task, and none waits for it.
deepcopy_internal(guard::ReentrantLock, copies::IdDict) = get!(ReentrantLock, copies, guard)::ReentrantLock
deepcopy_internal(condition::GenericCondition, copies::IdDict) = GenericCondition(deepcopy_internal(condition.lock, copies))

const Condition = GenericCondition{AlwaysLockedST}

for f in (:lock, :unlock, :trylock, :islocked)
    @eval $f(holder::Union{Lockable,GenericCondition}) = $f(holder.lock)
end

isempty(condition::GenericCondition) = isempty(condition.waitq)

function wait(condition::GenericCondition; first::Bool = false)
    guard = condition.lock
    assert_havelock(guard)
    join_queue(condition.waitq)
    first && pushfirst!(condition.waitq, pop!(condition.waitq))
    depth = guard isa ReentrantLock ? guard.depth : 1
    foreach(_ -> unlock(guard), 1:depth)
    try
        wait()
    finally
        foreach(_ -> lock(guard), 1:depth)
    end
end

notify(condition::GenericCondition, value = nothing; all::Bool = true, error::Bool = false) = notify(condition, value, all, error)

function notify(condition::GenericCondition, value, all::Bool, error::Bool)
    assert_havelock(condition.lock)
    count = 0
    while !isempty(condition) && (all || count == 0)
        task = wake_first(condition.waitq)
        error ? interrupt(task, value) : deliver(task, value)
        count += 1
    end
    count
end

mutable struct Event
    waiters::Vector{Task}
    autoreset::Bool
    set::Bool
    Event(autoreset::Bool = false) = new(Task[], autoreset, false)
end

function wait(event::Event)
    event.set ? (event.set = !event.autoreset) : wait_in(event.waiters)
    nothing
end

function notify(event::Event)
    if event.autoreset && !isempty(event.waiters)
        wake_first(event.waiters)
    else
        event.set = true
        wake_all(event.waiters)
    end
    nothing
end

reset(event::Event) = (event.set = false; nothing)

mutable struct Semaphore
    sem_size::Int
    curr_cnt::Int
    waiters::Vector{Task}
    Semaphore(size) = size > 0 ? new(size, 0, Task[]) : throw(ArgumentError("Semaphore size must be > 0"))
end

function acquire(semaphore::Semaphore)
    while semaphore.curr_cnt >= semaphore.sem_size
        wait_in(semaphore.waiters)
    end
    semaphore.curr_cnt += 1
    nothing
end

function release(semaphore::Semaphore)
    semaphore.curr_cnt > 0 || error("release count must match acquire count")
    semaphore.curr_cnt -= 1
    isempty(semaphore.waiters) || wake_first(semaphore.waiters)
    nothing
end

function acquire(f, semaphore::Semaphore)
    acquire(semaphore)
    try
        f()
    finally
        release(semaphore)
    end
end
