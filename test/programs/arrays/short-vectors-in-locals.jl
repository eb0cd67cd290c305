using LinearAlgebra

const PULL = [0.0, 0.0, -8.0]

# Others' vectors meet the function's own, and may have any length.
function drift(points, n)
    centre, total = zeros(3), 0.0
    for _ in 1:n, point in points
        away = point .- centre
        total += sum(abs, away) + maximum(PULL - away)
        centre = centre + 0.25 * away
    end
    return total, centre
end
println(drift([[1.0, 2.0, 4.0], [8.0]], 2))
println(try drift([[1.0, 2.0]], 1) catch e; e isa DimensionMismatch end)

function recorded(n)
    at, speed, path = [0.0, 0.0], [1.0, 2.0], Vector{Float64}[]
    for _ in 1:n
        speed .*= 0.5
        at .+= speed
        push!(path, copy(at))
    end
    return path, at, speed
end
println(recorded(3))

# Here the vectors' identity shows.
function shared(n)
    at, path = [1.0, 1.0], Vector{Float64}[]
    for i in 1:n
        isodd(i) && (at = 2 * at)
        push!(path, at)
    end
    path[1][1] = 0
    return path
end
println(shared(4))

function changed_afterwards(n)
    at, path, total = [1.0, 1.0], Vector{Float64}[], 0.0
    for _ in 1:n
        at = 2 * at
        next = -at
        push!(path, next)
        path[end][1] = 100
        total += next[1]
    end
    return total
end
println(changed_afterwards(3))

function twice(n)
    at = [1.0, 1.0]
    other = at
    for _ in 1:n
        at = 2 * at
    end
    return at, other
end
println(===(twice(0)...), " ", ===(twice(1)...))

shade(x, y) = dot(normalize([x, y, 0.0] + [0.0, 0.0, 12.0]), 13 * [0.0, 1.0, 0.0])
println(round(shade(3.0, 4.0 + length(ARGS)); digits = 9))

# The memory of one round's arrays serves the next only where nothing holds on to it.
function rounds(n)
    items, kept, total = collect(1:400), Vector{Int}[], 0
    for k in 1:n
        scaled = map(x -> x * k % 7, items)
        small = filter(<(k), scaled)
        large = filter(>(k), map(x -> x % 5, items))
        push!(small, 2^40 * (k % 2))
        push!(kept, large)
        total += sum(small) + length(small) + scaled[end]
    end
    return total, map(sum, kept)
end
println(rounds(5))
