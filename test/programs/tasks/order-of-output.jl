# Other tasks run while one prints, each up to its own next output.
squares = Channel{Int}(2) do channel
    for i in 1:4
        println("making ", i)
        put!(channel, i^2)
    end
end
foreach(square -> println("using ", square), squares)
@sync for name in ("a", "b", "c")
    @async for round in 1:2
        println(name, round)
        name == "b" || yield()
    end
end
count = Ref(0)
counter = @async count[] += 1
println("printing lets it run")
println(count[])
jobs = Channel{Int}(10); foreach(i -> put!(jobs, i), 1:6); close(jobs)
@sync for w in 1:3
    @async for j in jobs
        println("worker $w job $j")
    end
end
ev = Base.Event()
ts = [@async (println("waiting $i"); wait(ev); println("woke $i")) for i in 1:2]
yield(); println("notify"); notify(ev); foreach(wait, ts)
println(asyncmap(x -> x^2, [1 2; 3 4]; ntasks = 2), asyncmap(+, (1, 2), (3, 4)), asyncmap(identity, 1:3; batch_size = 2))
