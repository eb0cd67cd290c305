# Untyped containers that once fed the linker's analysis on itself: each must stay a static bundle.
function flood(open, start)
    seen, frontier = Set(), Any[start]
    while !isempty(frontier)
        place = pop!(frontier)
        for step in ((1, 0), (0, 1), (-1, 0), (0, -1))
            next = place .+ step
            next in open && !(next in seen) && (push!(seen, next); push!(frontier, next))
        end
    end
    return seen
end
println(sort(collect(flood(Set([(0, 0), (0, 1), (1, 1), (5, 5)]), (0, 0)))))
println(Base.promote_op(t -> min.(abs.(t), 1) .* (2,), Tuple{Int,Int}))

rows = []
foreach(line -> push!(rows, [c == '#' for c in line]), ["#.#", "..#"])
marks = [[[] for _ in row] for row in rows]
push!(marks[1][2], (1, 0))
println(sum(sum([[count(!isempty, mark) + cell for (mark, cell) in zip(m, row)] for (m, row) in zip(marks, rows)])))

pupils = Any[(name = "Bo", year = 2), (name = "Al", year = 2), (name = "Cy", year = 1)]
in_year(year) = [pupil.name for pupil in pupils if pupil.year == year] |> sort
println([in_year(year) for year in [pupil.year for pupil in pupils] |> unique |> sort] |> Iterators.flatten |> collect)
println(parse(Bool, '1'))
