# Scoped values reach the tasks that start within them, and waiting for some or all of several tasks.
using Base.ScopedValues
const DEPTH = ScopedValue(0)
const NAME = ScopedValue{String}()
with(DEPTH => 1, NAME => "outer") do
    child = @async (yield(); (DEPTH[], NAME[]))
    @with DEPTH => 2 println(DEPTH[], " ", fetch(child))
end
println(DEPTH[], " ", isassigned(NAME))

tasks = [@async((foreach(_ -> yield(), 1:10i); i)) for i in 1:3]
done, remaining = waitany(tasks)
println(length(done), " ", length(remaining), " ", length(first(waitall(tasks))))
println(timedwait(() -> false, 0.002; pollint = 0.001))
