# A wait that nothing can end is an error. Julia waits for ever.
try
    take!(Channel{Int}(1))
catch e
    println(e.msg)
end
