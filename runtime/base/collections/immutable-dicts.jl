# Dictionaries that are never changed: each addition gives a new one.

# A dictionary that is a linked list, in which a new entry hides an older one with its key.
struct ImmutableDict{K,V} <: AbstractDict{K,V}
    parent::Union{ImmutableDict{K,V},Nothing}
    key::K
    value::V
    ImmutableDict{K,V}() where {K,V} = new{K,V}(nothing)
    ImmutableDict{K,V}(parent::ImmutableDict, key, value) where {K,V} = new{K,V}(parent, key, value)
end

ImmutableDict{K,V}(key, value) where {K,V} = ImmutableDict{K,V}(ImmutableDict{K,V}(), key, value)
ImmutableDict(d::ImmutableDict{K,V}, p::Pair) where {K,V} = ImmutableDict{K,V}(d, p.first, p.second)
ImmutableDict(d::ImmutableDict, p::Pair, q::Pair, rest::Pair...) = ImmutableDict(ImmutableDict(d, p), q, rest...)
ImmutableDict(p::Pair{K,V}, rest::Pair...) where {K,V} = ImmutableDict(ImmutableDict{K,V}(), p, rest...)

function iterate(d::ImmutableDict{K,V}, link::ImmutableDict{K,V} = d) where {K,V}
    parent = link.parent
    return parent === nothing ? nothing : (Pair{K,V}(link.key, link.value), parent)
end

length(d::ImmutableDict) = count(Returns(true), d)
empty(::ImmutableDict, ::Type{K}, ::Type{V}) where {K,V} = ImmutableDict{K,V}()

function get(d::ImmutableDict, key, default)
    for p in d
        isequal(p.first, key) && return p.second
    end
    return default
end

# Hidden entries count too.
in(p::Pair, d::ImmutableDict, same = (==)) = any(entry -> isequal(entry.first, p.first) && same(p.second, entry.second), d)

# Each change copies the table.
struct PersistentDict{K,V} <: AbstractDict{K,V}
    table::IdDict{K,V}
end

PersistentDict{K,V}(entries::Pair...) where {K,V} = PersistentDict{K,V}(IdDict{K,V}(entries))
PersistentDict{K,V}(d::PersistentDict{K,V}, p::Pair, rest::Pair...) where {K,V} = PersistentDict(d, p, rest...)
PersistentDict(p::Pair, rest::Pair...) = PersistentDict(IdDict(p, rest...))
PersistentDict(d::PersistentDict, key, value) = typeof(d)(setindex!(copy(d.table), value, key))
PersistentDict(d::PersistentDict, p::Pair, rest::Pair...) = typeof(d)(store_pairs!(copy(d.table), (p, rest...)))

delete(d::PersistentDict, key) = typeof(d)(delete!(copy(d.table), key))
get(d::PersistentDict, key, default) = get(d.table, key, default)
iterate(d::PersistentDict, state...) = iterate(d.table, state...)
length(d::PersistentDict) = length(d.table)
