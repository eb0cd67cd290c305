# What a dictionary gets from `iterate`, `length`, `get` and `setindex!`.

export getkey, get!, delete!, merge!, mergewith, mergewith!

struct KeySet{K,T<:AbstractDict{K}} <: AbstractSet{K}
    dict::T
end

struct ValueIterator{T<:AbstractDict}
    dict::T
end

keys(d::AbstractDict{K}) where {K} = new(KeySet{K,typeof(d)}, d)
values(d::AbstractDict) = ValueIterator(d)
eachindex(d::AbstractDict) = keys(d)
length(view::Union{KeySet,ValueIterator}) = length(view.dict)
isempty(view::Union{KeySet,ValueIterator}) = isempty(view.dict)
eltype(::Type{ValueIterator{T}}) where {T} = valtype(T)
sort(view::Union{KeySet,ValueIterator}; options...) = sort!(collect(view); options...)
in(key, view::KeySet) = haskey(view.dict, key)

@inline function iterate(view::Union{KeySet,ValueIterator}, state...)
    step = iterate(view.dict, state...)
    return step === nothing ? nothing : (step[1][view isa KeySet ? 1 : 2], step[2])
end

@noinline throw_missing_key(key) = throw(KeyError(key))

isempty(d::AbstractDict) = haslength(d) ? length(d) == 0 : iterate(d) === nothing
haskey(d::AbstractDict, key) = get(d, key, Absent()) !== Absent()
getkey(d::AbstractDict, key, default) = something(findfirst_item(isequal(key), keys(d)), Some(default))
sizehint!(d::Union{AbstractDict,AbstractSet}, n; first::Bool = false, shrink::Bool = true) = d

function findfirst_item(f, items)
    for item in items
        f(item) && return Some(item)
    end
    return nothing
end

function getindex(d::AbstractDict, key)
    value = get(d, key, Absent())
    return value isa Absent ? throw_missing_key(key) : value
end

getindex(d::AbstractDict, a, b, rest...) = d[(a, b, rest...)]
setindex!(d::AbstractDict, value, a, b, rest...) = setindex!(d, value, (a, b, rest...))
push!(d::AbstractDict, p::Pair) = (d[p.first] = p.second; d)

get(make::Callable, d::AbstractDict, key) = haskey(d, key) ? d[key] : make()
get!(d::AbstractDict, key, default) = get!(Returns(default), d, key)

function get!(make::Callable, d::AbstractDict, key)
    haskey(d, key) || (d[key] = make())
    return d[key]
end

function in(p::Pair, d::AbstractDict, same = (==))
    value = get(d, p.first, Absent())
    return value isa Absent ? false : same(value, p.second)
end

in(x, ::AbstractDict) = error(
    "AbstractDict collections only contain Pairs;\nEither look for e.g. A=>B instead, or use the `keys` or " *
    "`values`\nfunction if you are looking for a key or value respectively.",
)

function same_entries(same, a::AbstractDict, b::AbstractDict)
    (a isa IdDict) == (b isa IdDict) && length(a) == length(b) || return false
    return all(a) do (key, value)
        other = get(b, key, Absent())
        other isa Absent ? false : same(value, other)
    end
end

==(a::AbstractDict, b::AbstractDict) = same_entries(==, a, b)
isequal(a::AbstractDict, b::AbstractDict) = a === b || same_entries(isequal, a, b)
hash(d::AbstractDict, h::UInt) = hash_unordered(d, ~h)

empty(d::AbstractDict) = empty(d, keytype(d), valtype(d))
empty(d::AbstractDict, ::Type{V}) where {V} = empty(d, keytype(d), V)
empty(::AbstractDict, ::Type{K}, ::Type{V}) where {K,V} = Dict{K,V}()
copy(d::AbstractDict) = merge!(empty(d), d)
copy!(to::AbstractDict, from::AbstractDict) = to === from ? to : merge!(empty!(to), from)
convert(::Type{T}, d::AbstractDict) where {T<:AbstractDict} = d isa T ? d : converted_dictionary(T, d)

function converted_dictionary(::Type{T}, d::AbstractDict) where {T}
    result = T(d)
    length(result) == length(d) || error("key collision during dictionary conversion")
    return result
end

function store_pairs!(d::AbstractDict, items)
    for (key, value) in items
        d[key] = value
    end
    return d
end

merge!(d::AbstractDict, others::AbstractDict...) = tuple_fold(store_pairs!, d, others)

function mergewith!(combine, d::AbstractDict, others::AbstractDict...)
    foreach(others) do other
        for (key, value) in other
            d[key] = haskey(d, key) ? combine(d[key], value) : value
        end
    end
    return d
end

with_entries_of(::Type{Pair{K,V}}, d::AbstractDict) where {K,V} =
    Pair{promote_type(K, keytype(d)),promote_type(V, valtype(d))}
dictionary_of(::Type{Pair{K,V}}) where {K,V} = Dict{K,V}()

# A copy of `d` that can also hold the entries of the others.
widened_copy(d::AbstractDict, others::Tuple) =
    store_pairs!(dictionary_of(tuple_fold(with_entries_of, Pair{keytype(d),valtype(d)}, others)), d)

merge(d::AbstractDict, others::AbstractDict...) = merge!(widened_copy(d, others), others...)
mergewith(combine, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, widened_copy(d, others), others...)
merge(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith(combine, d, others...)
merge!(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, d, others...)
mergewith(combine) = (dictionaries...) -> mergewith(combine, dictionaries...)
mergewith!(combine) = (dictionaries...) -> mergewith!(combine, dictionaries...)

filter(f, d::AbstractDict) = store_pairs!(empty(d), Iterators.filter(f, d))

function filter!(f, d::AbstractDict)
    for p in collect(d)
        f(p) || delete!(d, p.first)
    end
    return d
end

function map!(f, view::ValueIterator)
    for (key, value) in pairs(view.dict)
        view.dict[key] = f(value)
    end
    return view
end

map(f, ::AbstractDict) = error("map is not defined on dictionaries")
