# Sorting is stable and agrees with placing each item by counting; binary search agrees with counting too.

mutable struct Lcg
    state::Int
end

draw!(g::Lcg, count::Int) = (g.state = (1664525 * g.state + 1013904223) % 4294967296; (g.state >> 8) % count)

function order_by_counting(before, items)
    order = zeros(Int, length(items))
    for (i, x) in enumerate(items)
        order[1+count(j -> before(items[j], x) || (j < i && !before(x, items[j])), eachindex(items))] = i
    end
    return order
end

function agrees(items, by, rev::Bool)
    before(a, b) = rev ? isless(by(b), by(a)) : isless(by(a), by(b))
    order = order_by_counting(before, items)
    sorted = sort(items; by = by, rev = rev)
    isequal(sorted, items[order]) && sortperm(items; by = by, rev = rev) == order || return false
    return all(items) do x
        searchsorted(sorted, x; by = by, rev = rev) ==
        1+count(y -> before(y, x), items):count(y -> !before(x, y), items)
    end
end

function check(make_item, by, name::String)
    g = Lcg(1)
    println(name, " ", count(size -> agrees([make_item(draw!(g, 50)) for _ in 1:size], by, isodd(size)), 1:7:140))
end

check(n -> n - 25, identity, "integers")
check(n -> n * 2^50, identity, "wide integers")
check(n -> n == 0 ? NaN : n == 1 ? -0.0 : (n - 20) / 4, identity, "floats")
check(n -> string(n * n), length, "strings by length")
