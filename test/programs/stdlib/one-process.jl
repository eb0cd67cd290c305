using Distributed, Mmap, Libdl
import Future as Later

@everywhere square(x) = x^2
println((myid(), nprocs(), nworkers(), workers()), pmap(square, 1:3), pmap(+, CachingPool(workers()), [1, 2], [3, 4]))
println(pmap(x -> x == 2 ? error("two") : x, 1:3; on_error = problem -> 0))
total = @distributed (+) for i in 1:10
    square(i)
end
seen = Int[]
@sync @distributed for i in 1:3
    push!(seen, i)
end
println(total, " ", fetch(@spawnat :any square(5)), " ", remotecall_fetch(square, 1, 6), " ", @fetch(square(7)))
jobs = RemoteChannel(() -> Channel{Int}(2))
remote_do(channel -> put!(channel, 8), 1, jobs)
println(take!(jobs))
try
    remotecall_fetch(sqrt, 1, -1)
catch problem
    println(problem isa RemoteException, " ", problem.captured.ex isa DomainError)
end

path = tempname()
write(path, Int32[1, 2, 3, 4])
println(mmap(path, Matrix{Int32}, (2, 2)), length(mmap(path)))
open(path, "r+") do file
    mapped = mmap(file, Vector{Int32}, 3, 8)
    mapped .+= 10
    Mmap.sync!(mapped)
end
println(reinterpret(Int32, read(path)))
rm(path)

println(Libdl.dlopen("no-such-library"; throw_error = false), " ", repr(find_library(["no-such-library"])), " ", Later.copy!([1], [2, 3]))
