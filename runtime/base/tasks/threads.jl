# Threads, of which there is one, with atomics.

export Threads

module Threads

export @threads, @spawn, threadid, nthreads, threadpool, nthreadpools, Atomic, SpinLock
export atomic_cas!, atomic_xchg!, atomic_add!, atomic_sub!, atomic_and!, atomic_nand!, atomic_or!, atomic_xor!
export atomic_max!, atomic_min!, atomic_fence

threadid() = 1
threadid(task::Task) = Int(istaskstarted(task))
maxthreadid() = 1
nthreads(pool::Symbol = :default) = pool === :interactive ? 0 : 1
threadpoolsize(pool::Symbol = :default) = nthreads(pool)
threadpool(::Union{Int,Task} = 1) = :default
ngcthreads() = 1
nthreadpools() = 2

# The `let` keeps the loop's assignments local even in the REPL, as the closure of a real thread would.
macro threads(arguments...)
    loop = arguments[end]
    Base.isexpr(loop, :for) || throw(ArgumentError("@threads takes a `for` loop"))
    :(enter_own_random(); $(esc(Expr(:let, Expr(:block), loop))); leave_own_random())
end

enter_own_random() = Core.host_call(:enterOwnRandom, Nothing)
leave_own_random() = Core.host_call(:leaveOwnRandom, Nothing)

macro spawn(arguments...)
    esc(Expr(:macrocall, GlobalRef(Base, Symbol("@async")), __source__, arguments[end]))
end

mutable struct SpinLock <: Base.AbstractLock
    held::Bool
    SpinLock() = new(false)
end

Base.islocked(guard::SpinLock) = guard.held
Base.trylock(guard::SpinLock) = !guard.held && (guard.held = true)

function Base.lock(guard::SpinLock)
    trylock(guard) || error("deadlock: the spin lock is held, and the one thread cannot wait for it")
    nothing
end

function Base.unlock(guard::SpinLock)
    guard.held || error("unlock count must match lock count")
    guard.held = false
    nothing
end

const Condition = Base.GenericCondition{ReentrantLock}
const Event = Base.Event

mutable struct Atomic{T}
    value::T
    Atomic{T}(value = zero(T)) where {T} = new{T}(value)
end
Atomic() = Atomic{Int}()

Base.eltype(::Type{Atomic{T}}) where {T} = T
Base.getindex(cell::Atomic) = cell.value
Base.setindex!(cell::Atomic, value) = (cell.value = value; cell)

# Each of these returns the value from before.
function atomic_xchg!(cell::Atomic{T}, value::T) where {T}
    old = cell.value
    cell.value = value
    old
end

atomic_cas!(cell::Atomic{T}, expected::T, value::T) where {T} = atomic_xchg!(cell, cell.value === expected ? value : cell.value)
atomic_add!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, cell.value + value)
atomic_sub!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, cell.value - value)
atomic_and!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, cell.value & value)
atomic_nand!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, ~(cell.value & value))
atomic_or!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, cell.value | value)
atomic_xor!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, xor(cell.value, value))
atomic_max!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, max(cell.value, value))
atomic_min!(cell::Atomic{T}, value::T) where {T} = atomic_xchg!(cell, min(cell.value, value))
atomic_fence() = nothing

end
