# How a program starts and ends, and what becomes of its objects.

export @main, atexit, finalizer, finalize, WeakRef, disable_sigint, reenable_sigint

# The compiler looks for this mark once it has read the whole program.
macro main(arguments...)
    Core.eval(__module__, :(const var"#starts at main" = true))
    esc(isempty(arguments) ? :main : Expr(:call, :main, arguments...))
end

function run_main(main)
    status = main(ARGS)
    status === nothing || exit(Int32(status))
    return nothing
end

const exit_hooks = Any[]

# Only `atexit` sets it, so that other programs do not link the loop.
mutable struct ExitRunner
    run::Any
end
const exit_runner = ExitRunner(nothing)

# In a closed program that never calls `atexit` this is a constant, and the end of the script takes no code.
has_exit_hooks = false

function atexit(f::Function)
    host_call(:postponeCall, Bool, atexit, f) && return nothing
    push!(exit_hooks, f)
    exit_runner.run = run_each_hook
    global has_exit_hooks = true
    return nothing
end

end_script() = has_exit_hooks ? run_exit_hooks(0) : nothing
run_exit_hooks(status::Int) = (runner = exit_runner.run; runner === nothing || runner(status); nothing)

function run_each_hook(status::Int)
    while !isempty(exit_hooks)
        hook = pop!(exit_hooks)
        try
            applicable(hook, Int32(status)) ? hook(Int32(status)) : hook()
        catch exception
            report_error(exception)
        end
    end
end

# JavaScript runs no code for an object that it has collected, so only `finalize` runs these.
const finalizers = Pair{Any,Any}[]

function finalizer(f, object)
    ismutable(object) || error("objects of type ", typeof(object), " cannot be finalized because they are not mutable")
    push!(finalizers, Pair{Any,Any}(object, f))
    return object
end

function finalize(object)
    for k in length(finalizers):-1:1
        k <= length(finalizers) && finalizers[k].first === object && popat!(finalizers, k).second(object)
    end
end

# Nothing promises that an object is ever collected, and this one is not.
mutable struct WeakRef
    value::Any
end

WeakRef() = WeakRef(nothing)
==(a::WeakRef, b::WeakRef) = isequal(a.value, b.value)
hash(ref::WeakRef, h::UInt) = hash(ref.value, h)

# An interrupt ends the process, and never arrives as an exception.
disable_sigint(f::Function) = f()
reenable_sigint(f::Function) = f()
