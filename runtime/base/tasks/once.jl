# Functions that work out their value once. With one thread, once for each thread is once for the process.

export OncePerProcess, OncePerThread, OncePerTask

for Once in (:OncePerProcess, :OncePerThread)
    @eval mutable struct $Once{T,F} <: Function
        const initializer::F
        const guard::ReentrantLock
        result::Union{Nothing,Some{T}}
        started::Bool
        $Once{T,F}(initializer) where {T,F} = new{T,F}(initializer, ReentrantLock(), nothing, false)
    end
end

function (once::Union{OncePerProcess{T},OncePerThread{T}})() where {T}
    once.result === nothing && lock(once.guard) do
        once.result === nothing || return
        once.started && error(nameof(typeof(once)), " initializer failed previously")
        once.started = true
        once.result = Some{T}(once.initializer())
    end
    return (once.result::Some{T}).value
end

getindex(once::OncePerThread, thread::Integer) = thread == 1 ? once() : throw_argument("thread id outside of allocated range")

mutable struct OncePerTask{T,F} <: Function
    const initializer::F
    OncePerTask{T,F}(initializer) where {T,F} = new{T,F}(initializer)
end

(once::OncePerTask{T})() where {T} = get!(() -> convert(T, once.initializer()), task_local_storage(), once)::T

for Once in (:OncePerProcess, :OncePerThread, :OncePerTask)
    @eval $Once{T}(initializer) where {T} = $Once{T,Typeof(initializer)}(initializer)
    @eval $Once(initializer) = $Once{mapped_type(initializer)}(initializer)
end
