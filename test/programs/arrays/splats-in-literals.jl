# A literal with `...` has the promoted type of the items that it really gets.
extend(items, last) = [items..., last]
for result in (extend(["a"], "b"), extend([1, 2], 0.5), extend(Float64[], 1), extend(Any[1, 2], 3), extend(Any[1, "a"], 3),
               extend(1:2, 3), extend("ab", 'c'), extend((1, 2.5), 3), extend([1 2; 3 4], 5), extend([[1]], [2.5]))
    println(typeof(result), " ", result)
end
println([Int[]...], " ", [Dict(1 => 2)...], " ", [0, (i^2 for i in 1:3)..., [nothing]...], " ", [(1 => 2)..., 3...])
println(indexin('a', ['b', 'a']))
