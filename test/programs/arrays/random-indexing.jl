# Seeded checks of indexing, views and broadcasts against plain loops, on `Array` and on the least of array types.

mutable struct Dice
    state::Int
end

function roll(dice::Dice, n::Int)
    dice.state = (dice.state * 48271) % 2147483647
    return dice.state % n + 1
end

struct Grid <: AbstractMatrix{Int}
    rows::Vector{Vector{Int}}
    width::Int
end
Base.size(g::Grid) = (length(g.rows), g.width)
Base.getindex(g::Grid, i::Int, j::Int) = g.rows[i][j]
Base.setindex!(g::Grid, x, i::Int, j::Int) = (g.rows[i][j] = x)

dense(dice, m, n) = [roll(dice, 1000) for _ in 1:m, _ in 1:n]
grid(dice, m, n) = Grid([[roll(dice, 1000) for _ in 1:n] for _ in 1:m], n)
snapshot(a) = [a[i, j] for i in 1:size(a, 1), j in 1:size(a, 2)]

# Each kind of index comes with the positions that it selects.
span(dice, n) = (r = roll(dice, n):roll(dice, n); (r, [i for i in r]))
backwards(dice, n) = (r = roll(dice, n):-roll(dice, 2):1; (r, [i for i in r]))
whole(dice, n) = (:, [i for i in 1:n])
list(dice, n) = (v = [roll(dice, n) for _ in 2:roll(dice, 5)]; (v, v))
mask(dice, n) = (v = [roll(dice, 2) == 1 for _ in 1:n]; (v, [i for i in 1:n if v[i]]))

function holds(found, f, m, n)
    size(found) == (m, n) || return false
    for j in 1:n, i in 1:m
        found[i, j] == f(i, j) && found[i+m*(j-1)] == f(i, j) || return false
    end
    return true
end

function selection_holds(dice, make, down, across)
    a = make(dice, roll(dice, 5), roll(dice, 5))
    (I, is), (J, js) = down(dice, size(a, 1)), across(dice, size(a, 2))
    m, n, before = length(is), length(js), snapshot(a)
    holds(a[I, J], (i, j) -> before[is[i], js[j]], m, n) || return false
    v = view(a, I, J)
    holds(v, (i, j) -> before[is[i], js[j]], m, n) || return false
    holds(view(v, m:-1:1, :), (i, j) -> before[is[m+1-i], js[j]], m, n) || return false

    fresh, expected = dense(dice, m, n), snapshot(a)
    for j in 1:n, i in 1:m
        expected[is[i], js[j]] = fresh[i, j]
    end
    roll(dice, 2) == 1 ? (a[I, J] = fresh) : (v .= fresh)
    return a == expected
end

function broadcast_holds(dice, make)
    m, n = roll(dice, 4) - 1, roll(dice, 4)
    some(k) = roll(dice, 3) == 1 ? 1 : k
    a, b, v = make(dice, m, n), make(dice, some(m), some(n)), [roll(dice, 9) for _ in 1:some(m)]
    expected(i, j) = a[i, j] * 2 - b[min(i, end), min(j, end)] * v[min(i, end)]
    return holds(a .* 2 .- b .* v, expected, m, n)
end

function overlap_holds(dice, make)
    a = make(dice, 5, 5)
    m, n = roll(dice, 4), roll(dice, 4)
    top, left, down, across = roll(dice, 6 - m), roll(dice, 6 - n), roll(dice, 6 - m), roll(dice, 6 - n)
    before, expected = snapshot(a), snapshot(a)
    for j in 0:n-1, i in 0:m-1
        expected[top+i, left+j] += before[down+i, across+j]
    end
    @views a[top:top+m-1, left:left+n-1] .+= a[down:down+m-1, across:across+n-1]
    return a == expected
end

function check(property, label)
    dice = Dice(2024)
    println(label, ": ", count(_ -> property(dice), 1:200))
end

check(dice -> selection_holds(dice, dense, span, backwards), "Array, ranges")
check(dice -> selection_holds(dice, dense, whole, span), "Array, whole columns")
check(dice -> selection_holds(dice, dense, list, mask), "Array, list and mask")
check(dice -> selection_holds(dice, grid, backwards, list), "Grid, range and list")
check(dice -> selection_holds(dice, grid, mask, whole), "Grid, mask")
check(dice -> broadcast_holds(dice, dense), "Array, broadcast")
check(dice -> broadcast_holds(dice, grid), "Grid, broadcast")
check(dice -> overlap_holds(dice, dense), "Array, overlap")
