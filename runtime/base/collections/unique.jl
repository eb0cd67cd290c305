# Finds and replaces items by `isequal`.

export unique, unique!, allunique, allequal, indexin, replace, replace!

# An empty set for the values of `f`.
function set_for(f, items)
    T = inferred_eltype(Generator(f, items))
    return Set{isconcretetype(T) ? T : Any}()
end

unique(f, items; seen::Set = set_for(f, items)) = collect(Iterators.filter(x -> !in!(f(x), seen), items))

unique(items) = unique(identity, items)
unique(items::AbstractArray; dims = :) = dims isa Colon ? unique(identity, items) : unique_dims(items, dims)
unique(r::AbstractRange) = allunique(r) ? r : r[1:1]

unique!(f, items::AbstractVector; seen::Set = set_for(f, items)) = filter!(x -> !in!(f(x), seen), items)
unique!(items::AbstractVector) = unique!(identity, items)

function allunique(f, items)
    haslength(items) && length(items) < 2 && return true
    seen = set_for(f, items)
    return !any(x -> in!(f(x), seen), items)
end

allunique(items) = allunique(identity, items)
allunique(r::AbstractRange) = !iszero(step(r)) || length(r) <= 1
allequal(f, items) = allequal(Generator(f, items))

function allequal(items)
    haslength(items) && length(items) < 2 && return true
    step = iterate(items)
    step === nothing && return true
    model = step[1]
    while (step = iterate(items, step[2])) !== nothing
        isequal(step[1], model) || return false
    end
    return true
end

function indexin(items, a::AbstractArray)
    places = Dict{eltype(a),eltype(keys(a))}()
    for (i, x) in zip(keys(a), a)
        get!(places, x, i)
    end
    return Union{Nothing,valtype(places)}[get(places, x, nothing) for x in items]
end

# Gives the replacement of an item, or `Absent()` while `count` allows no more or none applies.
mutable struct Replacer{R}
    rules::R
    count::Int
end

function replacer(rules, count)
    count isa Integer && count < 0 && throw_domain(count, "`count` must not be negative (got $count)")
    return Replacer(rules, count === nothing ? -1 : Int(min(count, typemax(Int))))
end

replacement(f::Callable, x) = (y = f(x); y === x ? Absent() : y)
replacement(::Tuple{}, x) = Absent()
replacement(rules::Tuple, x) = isequal(rules[1].first, x) ? rules[1].second : replacement(tail(rules), x)

function (r::Replacer)(x)
    y = r.count == 0 ? Absent() : replacement(r.rules, x)
    y isa Absent && return x
    r.count -= 1
    return y
end

function replace_into!(to::AbstractArray, from::AbstractArray, r::Replacer)
    for (i, x) in zip(eachindex(to), from)
        to[i] = r(x)
    end
    return to
end

function replace_into!(to::Union{AbstractSet,AbstractDict}, from, r::Replacer)
    changes = [(x, r(x)) for x in from]
    # Replacements come last, so that they win over items that stay.
    if to === from
        foreach(((old, new),) -> old === new || pop!(to, to isa AbstractDict ? first(old) : old), changes)
    else
        foreach(((old, new),) -> old === new && push!(to, new), changes)
    end
    foreach(((old, new),) -> old === new || push!(to, new), changes)
    return to
end

const Replaceable = Union{AbstractArray,AbstractSet,AbstractDict}

replace!(items::Replaceable, rules::Pair...; count = nothing) = replace_into!(items, items, replacer(rules, count))
replace!(f::Callable, items::Replaceable; count = nothing) = replace_into!(items, items, replacer(f, count))
replace(items::Tuple, rules::Pair...; count = nothing) = map(replacer(rules, count), items)
replace(f::Callable, items::Tuple; count = nothing) = map(replacer(f, count), items)
replace(f::Callable, items::AbstractArray; count = nothing) = map(replacer(f, count), items)
replace(f::Callable, items::Union{AbstractSet,AbstractDict}; count = nothing) = replace!(f, copy(items); count = count)

function replace(d::AbstractDict, rules::Pair...; count = nothing)
    entry = tuple_fold(with_replacement, eltype(d), rules)
    return replace_into!(empty(d, fieldtype(entry, 1), fieldtype(entry, 2)), d, replacer(rules, count))
end

with_replacement(::Type{T}, ::Pair{A,B}) where {T,A,B} = promote_type(T, B)

# Replacing every `missing` takes `Missing` out of the element type.
without_replaced(::Type{T}, ::Pair{A,B}) where {T,A,B} =
    issingletontype(A) && A !== B ? host_reflect(:withoutMember, Type, T, A) : T

function replace(items::Union{AbstractArray,AbstractSet}, rules::Pair...; count = nothing)
    kept = count === nothing ? tuple_fold(without_replaced, eltype(items), rules) : eltype(items)
    T = tuple_fold(with_replacement, kept, rules)
    return replace_into!(items isa AbstractSet ? empty(items, T) : similar(items, T), items, replacer(rules, count))
end
