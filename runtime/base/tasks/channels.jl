# Channels: queues on which tasks wait for each other.

export AbstractChannel, Channel, put!, take!, bind, isready, isfull

abstract type AbstractChannel{T} end

mutable struct Channel{T} <: AbstractChannel{T}
    # Without a buffer, these are the items that a taker has been woken for.
    data::Vector{T}
    sz_max::Int
    state::Symbol
    excp::Any
    takers::Vector{Task}
    putters::Vector{Task}
    watchers::Vector{Task}

    function Channel{T}(size::Integer = 0) where {T}
        size < 0 && throw(ArgumentError("Channel size must be either 0, a positive integer or Inf"))
        new{T}(T[], size, :open, nothing, Task[], Task[], Task[])
    end
end

Channel{T}(size::Float64) where {T} = Channel{T}(size == Inf ? typemax(Int) : Int(size))
Channel(size::Union{Integer,Float64} = 0) = Channel{Any}(size)
Channel(producer::Function, size = 0; options...) = Channel{Any}(producer, size; options...)

function Channel{T}(producer::Function, size = 0; taskref = nothing, spawn::Bool = false, threadpool = nothing) where {T}
    channel = Channel{T}(size)
    task = Task(() -> producer(channel))
    bind(channel, task)
    taskref === nothing || (taskref[] = task)
    if spawn
        schedule(task)
    else
        wake(task, true)
        yield()
    end
    channel
end

eltype(::Type{<:AbstractChannel{T}}) where {T} = T
IteratorSize(::Type{<:Channel}) = SizeUnknown()

isbuffered(channel::Channel) = channel.sz_max > 0
isopen(channel::Channel) = channel.state === :open
n_avail(channel::Channel) = length(channel.putters) + (isbuffered(channel) ? length(channel.data) : 0)
isready(channel::Channel) = n_avail(channel) > 0
isempty(channel::Channel) = !isready(channel)
isfull(channel::Channel) = length(channel.data) >= channel.sz_max

# Tasks switch only where they wait, so a channel needs no lock of its own.
lock(::Channel) = nothing
unlock(::Channel) = nothing
trylock(::Channel) = true

closed_exception() = InvalidStateException("Channel is closed.", :closed)
check_open(channel::Channel) = isopen(channel) ? nothing : throw(channel.excp)

function close(channel::Channel, exception::Exception = closed_exception())
    isopen(channel) || return nothing
    channel.state, channel.excp = :closed, exception
    foreach(wake_all, (channel.takers, channel.watchers, channel.putters))
end

function bind(channel::Channel, task::Task)
    after_task(() -> close(channel, istaskfailed(task) ? TaskFailedException(task) : closed_exception()), task)
    channel
end

function put!(channel::Channel{T}, item) where {T}
    check_open(channel)
    value = convert(T, item)
    while isbuffered(channel) ? isfull(channel) : isempty(channel.takers)
        isbuffered(channel) || wake_all(channel.watchers)
        wait_in(channel.putters)
        check_open(channel)
    end
    push!(channel.data, value)
    if isbuffered(channel)
        wake_all(channel.takers)
        wake_all(channel.watchers)
    else
        wake_first(channel.takers)
        yield()
    end
    value
end

push!(channel::AbstractChannel, item) = (put!(channel, item); channel)
append!(channel::AbstractChannel, items) = (foreach(item -> put!(channel, item), items); channel)

# Waits until the first of `data` is the running task's, or the channel is closed without one.
function await_item(channel::Channel)
    if isbuffered(channel)
        while isempty(channel.data) && isopen(channel)
            wait_in(channel.takers)
        end
    elseif isopen(channel)
        isempty(channel.putters) || wake_first(channel.putters)
        wait_in(channel.takers)
    else
        return false
    end
    !isempty(channel.data)
end

function remove_item(channel::Channel)
    isbuffered(channel) && !isempty(channel.putters) && wake_first(channel.putters)
    popfirst!(channel.data)
end

take!(channel::Channel) = await_item(channel) ? remove_item(channel) : throw(channel.excp)
popfirst!(channel::AbstractChannel) = take!(channel)

function fetch(channel::Channel)
    isbuffered(channel) || error("`fetch` is not supported on an unbuffered Channel.")
    await_item(channel) ? channel.data[1] : throw(channel.excp)
end

function wait(channel::Channel)
    while !isready(channel)
        check_open(channel)
        wait_in(channel.watchers)
    end
end

function empty!(channel::Channel)
    isbuffered(channel) && (empty!(channel.data); wake_all(channel.putters))
    channel
end

function iterate(channel::Channel, state = nothing)
    await_item(channel) && return (remove_item(channel), nothing)
    reason = channel.excp
    reason isa InvalidStateException && reason.state === :closed ? nothing : throw(reason)
end

show(io::IO, channel::Channel) = print(io, typeof(channel), "(", channel.sz_max, ")")

function show(io::IO, ::MIME"text/plain", channel::Channel)
    show(io, channel)
    get(io, :compact, false)::Bool && return nothing
    count = n_avail(channel)
    print(io, !isopen(channel) ? " (closed)" : count == 0 ? " (empty)" : count == 1 ? " (1 item available)" : " ($count items available)")
end
