# Who runs when: unbuffered channels, locks, semaphores, events, timers and interruptions.
log = String[]
channel = Channel{Int}(0)
@sync begin
    @async (for i in 1:2; push!(log, "put $i"); put!(channel, i); push!(log, "sent $i"); end; close(channel))
    @async for item in channel; push!(log, "got $item"); end
end
println(join(log, ", "))

guard, inside = ReentrantLock(), Int[]
@sync for i in 1:3
    @async lock(guard) do
        lock(() -> push!(inside, i), guard)
        yield()
        push!(inside, -i)
    end
end
println(inside, " ", islocked(guard))

gate, active, most = Base.Semaphore(2), Ref(0), Ref(0)
@sync for _ in 1:5
    @async begin
        Base.acquire(gate)
        most[] = max(most[], active[] += 1)
        yield()
        active[] -= 1
        Base.release(gate)
    end
end
println(most[])

woken = Int[]
@sync for (i, seconds) in enumerate((0.3, 0.0, 0.15))
    @async (sleep(seconds); push!(woken, i))
end
println(woken)

ticks, event = Ref(0), Base.Event()
timer = Timer(0.001; interval = 0.001) do t
    (ticks[] += 1) == 3 && (close(t); notify(event))
end
wait(event)
println(ticks[], " ", isopen(timer))

never = Condition()
victim = @async try wait(never) catch e; "stopped by $(e.msg)" end
yield()
notify(never, ErrorException("a signal"); error = true)
println(fetch(victim))

# Each task rethrows its own exception.
nested = map(1:2) do i
    @async try
        try error("own $i") catch; yield(); rethrow() end
    catch e
        e.msg
    end
end
println(fetch.(nested))

abstract type Job end
struct Quick <: Job end
struct Slow <: Job; turns::Int; end
work(::Quick) = 0
work(job::Slow) = (foreach(_ -> yield(), 1:job.turns); job.turns)
println(sum(work, Job[Quick(), Slow(2), Slow(3)]))

task_local_storage(:name, "main")
println(fetch(@async get(task_local_storage(), :name, "none")), " ", task_local_storage(:name))
x = 1
late = @async $x + 10
x = 2
println(fetch(late))
failed = Channel{Int}(_ -> error("producer"))
println(try collect(failed) catch e; typeof(e) end)
@async println("ready as the program ends")
@async (sleep(60); println("never printed"))
