# A table as rows of Any.
rows = Any[Any["bob", 31, 1.8], Any["al", 25, 1.65], Any["cy", 40, missing]]
sort!(rows, by = r -> r[2]); for r in rows; println(rpad(r[1], 5), lpad(r[2], 3), " ", coalesce(r[3], "?")); end
println([r[1] for r in rows if r[2] > 26], maximum(r -> r[2], rows), sum(skipmissing(r[3] for r in rows)))
println(deepcopy(rows) == rows, isequal(deepcopy(rows), rows), unique(Any[1, 1.0, "a", "a"]), zip(1:2, "ab") |> collect)
