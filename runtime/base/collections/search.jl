# Finds the indices of items.

export findfirst, findlast, findnext, findprev, findall, findmax, findmin, argmax, argmin

const Sequence = Union{AbstractVector,Tuple,AbstractString}

nextind(::Union{AbstractVector,Tuple}, i::Integer) = Int(i) + 1
prevind(::Union{AbstractVector,Tuple}, i::Integer) = Int(i) - 1

function findnext(f::Function, items::Sequence, start::Integer)
    i, stop = Int(start), lastindex(items)
    while i <= stop
        f(items[i]) && return i
        i = nextind(items, i)
    end
    return nothing
end

function findprev(f::Function, items::Sequence, start::Integer)
    i = Int(start)
    while i >= firstindex(items)
        f(items[i]) && return i
        i = prevind(items, i)
    end
    return nothing
end

findfirst(pattern, items::Sequence) = findnext(pattern, items, firstindex(items))
findlast(pattern, items::Sequence) = findprev(pattern, items, lastindex(items))
findfirst(items::Sequence) = findfirst(identity, items)
findlast(items::Sequence) = findlast(identity, items)
findall(items::Sequence) = findall(identity, items)
findall(f::Function, items::Sequence) = Int[i for i in eachindex(items) if f(items[i])]

# The first value of `f` that no other `beats`, with its key.
function find_best(beats, f, items)
    return fold_items(p -> (f(p[2]), p[1]), (best, x) -> beats(x[1], best[1]) ? x : best, pairs(items), Absent())
end

is_above(a, b) = isless(b, a)
# NaN is both the greatest and the least.
is_below(a, b) = (b == b) && (a != a || isless(a, b))

findmax(f, items) = find_best(is_above, f, items)
findmin(f, items) = find_best(is_below, f, items)
findmax(items) = findmax(identity, items)
findmin(items) = findmin(identity, items)
argmax(items) = findmax(items)[2]
argmin(items) = findmin(items)[2]
argmax(f, items) = fold_items(x -> (f(x), x), (best, x) -> is_above(x[1], best[1]) ? x : best, items, Absent())[2]
argmin(f, items) = fold_items(x -> (f(x), x), (best, x) -> is_below(x[1], best[1]) ? x : best, items, Absent())[2]
