# Finds the indices of items.

export findfirst, findlast, findnext, findprev, findall, findmax, findmin, argmax, argmin

const Sequence = Union{AbstractVector,Tuple,AbstractString}

nextind(::Union{AbstractArray,Tuple,NamedTuple}, i::Integer) = Int(i) + 1
prevind(::Union{AbstractArray,Tuple,NamedTuple}, i::Integer) = Int(i) - 1

function findnext(f::Function, items, start)
    start isa CartesianIndex && return findnext_cartesian(f, items, start)
    i, stop = Int(start), lastindex(items)
    while i <= stop
        f(items[i]) && return i
        i = nextind(items, i)
    end
    return nothing
end

function findprev(f::Function, items, start)
    start isa CartesianIndex && return findprev_cartesian(f, items, start)
    i = Int(start)
    while i >= firstindex(items)
        f(items[i]) && return i
        i = prevind(items, i)
    end
    return nothing
end

findfirst(pattern, items::Sequence) = findnext(pattern, items, firstindex(items))
findlast(pattern, items::Sequence) = findprev(pattern, items, lastindex(items))
findnext(items, start) = findnext(identity, items, start)
findprev(items, start) = findprev(identity, items, start)
findall(f::Function, items::Sequence) = Int[i for i in eachindex(items) if f(items[i])]

# Here membership goes by `isequal`, as in a set.
find_members(members, items) = findall(x -> x in members, items)
findall(wanted::Fix{2,typeof(in)}, items::AbstractArray) = find_members(searchable(wanted.x), items)
findall(wanted::Fix{2,typeof(in)}, items::Tuple) = find_members(searchable(wanted.x), items)
findall(wanted::Fix{2,typeof(in)}, items::AbstractVector) = find_members(searchable(wanted.x), items)

# Any other collection is searched through its keys.
function findfirst(f::Function, items)
    for (key, x) in pairs(items)
        f(x) && return key
    end
    return nothing
end

findfirst(f::Function, items::Sequence) = findnext(f, items, firstindex(items))
findlast(f::Function, items::Sequence) = findprev(f, items, lastindex(items))
findlast(f::Function, items) = (found = findall(f, items); isempty(found) ? nothing : last(found))
findall(f::Function, items) = [key for (key, x) in pairs(items) if f(x)]
findfirst(items) = findfirst(identity, items)
findlast(items) = findlast(identity, items)
findall(items) = findall(identity, items)

# The first value of `f` that no other `beats`, with its key.
function find_best(beats, f, items)
    return fold_items(p -> (f(p[2]), p[1]), (best, x) -> beats(x[1], best[1]) ? x : best, pairs(items), Absent())
end

is_above(a, b) = isless(b, a)
# NaN and `missing` are both the greatest and the least.
is_below(a, b) = isunordered(a) || isunordered(b) ? isless(b, a) : isless(a, b)

isgreater(a, b) = is_below(b, a)

findmax(f, items; dims = :) = dims isa Colon ? find_best(is_above, f, items) : find_best_dims(is_above, f, items, dims)
findmin(f, items; dims = :) = dims isa Colon ? find_best(is_below, f, items) : find_best_dims(is_below, f, items, dims)
findmax(items; dims = :) = findmax(identity, items; dims = dims)
findmin(items; dims = :) = findmin(identity, items; dims = dims)
argmax(items; dims = :) = findmax(items; dims = dims)[2]
argmin(items; dims = :) = findmin(items; dims = dims)[2]
argmax(f, items) = fold_items(x -> (f(x), x), (best, x) -> is_above(x[1], best[1]) ? x : best, items, Absent())[2]
argmin(f, items) = fold_items(x -> (f(x), x), (best, x) -> is_below(x[1], best[1]) ? x : best, items, Absent())[2]
