# Meta.parse from a position, greedily and an atom at a time.
text = "[é, 2] .+ f(10); \"a b\" * s"
println(Meta.parse(text, 1, greedy = false), " ", Meta.parse(text, 12, greedy = false), " ", Meta.parse(text, 14, greedy = false))
println(Meta.parse(text, 19, greedy = false), " ", Meta.parse(text, 19))
println(Meta.parse("f(1,").head, " ", try Meta.parse("1 2") catch e; e isa Meta.ParseError end)
