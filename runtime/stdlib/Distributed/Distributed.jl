# Distributed computing as Julia does it before any worker is added: process 1 is the only worker.
module Distributed

using Base: throw_argument

export @distributed, @everywhere, @fetch, @fetchfrom, @spawn, @spawnat, AbstractWorkerPool, CachingPool, Future, ProcessExitedException,
    RemoteChannel, RemoteException, WorkerPool, addprocs, clear!, default_worker_pool, myid, nprocs, nworkers, pmap, procs, remote,
    remote_do, remotecall, remotecall_fetch, remotecall_wait, rmprocs, workers

myid() = 1
nprocs() = 1
nworkers() = 1
procs(pid::Integer = 1) = [1]
workers() = [1]
addprocs(count = nothing; options...) = count == 0 ? Int[] : Core.throw_unsupported("`addprocs`, since a bundle is one process")
rmprocs(pids...; waitfor = typemax(Int)) = @async nothing

abstract type AbstractWorkerPool end

for Pool in (:WorkerPool, :CachingPool)
    @eval struct $Pool <: AbstractWorkerPool
        workers::Set{Int}
        $Pool(pids = Int[]) = new(Set{Int}(pids))
    end
end

default_worker_pool() = WorkerPool()
clear!(pool::CachingPool) = pool
nworkers(pool::AbstractWorkerPool) = 1
workers(pool::AbstractWorkerPool) = [1]
procs(pool::AbstractWorkerPool) = [1]
Base.length(pool::AbstractWorkerPool) = length(pool.workers)
Base.push!(pool::AbstractWorkerPool, pid::Int) = (push!(pool.workers, pid); pool)

struct RemoteException <: Exception
    pid::Int
    captured::CapturedException
end

Base.showerror(io::IO, e::RemoteException) = showerror(io, e.captured)

struct ProcessExitedException <: Exception
    worker_id::Int
end

const Place = Union{Integer,AbstractWorkerPool}

check_place(place::Place) = place isa Integer && place != 1 ? error("no process with id ", place, " exists") : nothing

function outcome_of(f, args...; options...)
    try
        return f(args...; options...)
    catch problem
        return RemoteException(1, CapturedException(problem, nothing))
    end
end

rethrown(outcome) = outcome isa RemoteException ? throw(outcome) : outcome

abstract type AbstractRemoteRef end

struct Future <: AbstractRemoteRef
    where::Int
    slot::Channel{Any}
    Future(pid::Integer = 1) = (check_place(pid); new(1, Channel{Any}(1)))
end

Base.put!(future::Future, value) = isready(future) ? error("Future can be set only once") : (put!(future.slot, value); future)
Base.fetch(future::Future) = rethrown(fetch(future.slot))
Base.wait(future::Future) = (fetch(future); future)
Base.isready(future::Future) = isready(future.slot)

struct RemoteChannel{C<:AbstractChannel} <: AbstractRemoteRef
    where::Int
    channel::C
end

RemoteChannel(make::Function, pid::Integer = 1) = (check_place(pid); RemoteChannel(1, make()))
RemoteChannel(pid::Integer = 1) = RemoteChannel(() -> Channel{Any}(1), pid)
Base.put!(remote::RemoteChannel, value) = (put!(remote.channel, value); remote)
Base.wait(remote::RemoteChannel) = (wait(remote.channel); remote)
Base.eltype(::Type{RemoteChannel{C}}) where {C} = eltype(C)
Base.IteratorSize(::Type{<:RemoteChannel}) = Base.SizeUnknown()

for name in (:take!, :fetch, :isready, :isempty, :isopen, :close, :iterate)
    @eval Base.$name(remote::RemoteChannel, args...) = $name(remote.channel, args...)
end

function remotecall(f, place::Place, args...; options...)
    check_place(place)
    future = Future()
    @async put!(future, outcome_of(f, args...; options...))
    return future
end

remotecall_fetch(f, place::Place, args...; options...) = (check_place(place); rethrown(outcome_of(f, args...; options...)))
remotecall_wait(f, place::Place, args...; options...) = wait(remotecall(f, place, args...; options...))
remote_do(f, place::Place, args...; options...) = (remotecall(f, place, args...; options...); nothing)
remote(place::Place, f) = (args...; options...) -> remotecall_fetch(f, place, args...; options...)
remote(f) = remote(1, f)

function pmap(f, collections...; distributed = true, batch_size = 1, on_error = nothing, retry_delays = (), retry_check = nothing)
    batch_size >= 1 || throw_argument("batch_size must be positive")
    handled = on_error === nothing ? f : (items...) -> try f(items...) catch problem; on_error(problem) end
    return map(isempty(retry_delays) ? handled : retry(handled; delays = retry_delays, check = retry_check), collections...)
end

pmap(f, ::AbstractWorkerPool, collections...; options...) = pmap(f, collections...; options...)

# The code runs in an `@async`, so that an enclosing `@sync` waits for it.
macro spawnat(place, code) :(future_of($(esc(place)), $(esc(:($Base.@async $outcome_of(() -> $code)))))) end
macro spawn(code) esc(:($Distributed.@spawnat :any $code)) end
macro fetchfrom(place, code) :(remotecall_fetch(() -> $(esc(code)), $(esc(place)) === :any ? 1 : $(esc(place)))) end
macro fetch(code) :(remotecall_fetch(() -> $(esc(code)), 1)) end

function future_of(place, task::Task)
    future = Future(place === :any ? 1 : place)
    @async put!(future, fetch(task))
    return future
end

macro everywhere(args...)
    code = esc(Expr(:toplevel, args[end], nothing))
    return length(args) == 1 ? code : :(1 in $(esc(args[1])) ? $code : nothing)
end

macro distributed(args...)
    loop = args[end]
    Base.isexpr(loop, :for) && length(args) <= 2 || throw_argument("malformed @distributed loop")
    length(args) == 1 && return esc(:($Base.@async $loop))
    variable, range = loop.args[1].args
    return :(mapfoldl($(esc(:(($variable,) -> $(loop.args[2])))), $(esc(args[1])), $(esc(range))))
end

end
