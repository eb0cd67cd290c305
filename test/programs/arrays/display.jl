# The REPL's form of an array: its summary, aligned columns, pages, and what a small screen leaves out.

shown(x; context = nothing) = println(sprint(show, MIME"text/plain"(), x; context))
cramped(x, rows, columns) = shown(x; context = (:limit => true, :displaysize => (rows, columns)))

shown([1.5, -22.25, Inf, 1e10])
shown([1/3 2; 100.5 -1e-7])
shown(Any[1 "two"; 3.5 'c'])
shown([7 => "a", 100 => "bcd"])
shown(Vector{String}(undef, 2))
shown(reshape(1:4, 2, 1, 2))
shown(view([5 6; 7 8], 2, :))
shown([5 6] .> 5)
cramped(collect(1.0:100), 10, 40)
cramped(reshape(collect(1:900), 30, 30), 11, 33)
println(sprint(show, collect(1:21); context = :limit => true))
