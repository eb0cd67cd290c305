# Threads, of which there is one, with atomics and locks.

export Threads, ReentrantLock, lock, unlock, trylock, islocked, @lock

abstract type AbstractLock end

mutable struct ReentrantLock <: AbstractLock
    depth::Int
    ReentrantLock() = new(0)
end

islocked(guard::ReentrantLock) = guard.depth > 0

function trylock(guard::ReentrantLock)
    guard.depth += 1
    true
end

function lock(guard::AbstractLock)
    trylock(guard) || error("deadlock: the lock is held, and no other task can release it")
    nothing
end

function unlock(guard::ReentrantLock)
    guard.depth == 0 && error("unlock count must match lock count")
    guard.depth -= 1
    nothing
end

function lock(f, guard::AbstractLock)
    lock(guard)
    try
        f()
    finally
        unlock(guard)
    end
end

function trylock(f, guard::AbstractLock)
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

module Threads

export @threads, @spawn, threadid, nthreads, threadpool, nthreadpools, Atomic, SpinLock
export atomic_cas!, atomic_xchg!, atomic_add!, atomic_sub!, atomic_and!, atomic_nand!, atomic_or!, atomic_xor!
export atomic_max!, atomic_min!, atomic_fence

threadid() = 1
maxthreadid() = 1
nthreads(pool::Symbol = :default) = pool === :interactive ? 0 : 1
threadpoolsize(pool::Symbol = :default) = nthreads(pool)
threadpool(id::Int = 1) = :default
nthreadpools() = 2

# The `let` keeps the loop's assignments local even in the REPL, as the closure of a real thread would.
macro threads(arguments...)
    loop = arguments[end]
    Base.isexpr(loop, :for) || throw(ArgumentError("@threads takes a `for` loop"))
    esc(Expr(:let, Expr(:block), loop))
end

macro spawn(arguments...)
    esc(Expr(:macrocall, GlobalRef(Base, Symbol("@async")), __source__, arguments[end]))
end

mutable struct SpinLock <: Base.AbstractLock
    held::Bool
    SpinLock() = new(false)
end

Base.islocked(guard::SpinLock) = guard.held
Base.trylock(guard::SpinLock) = !guard.held && (guard.held = true)

function Base.unlock(guard::SpinLock)
    guard.held || error("unlock count must match lock count")
    guard.held = false
    nothing
end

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
