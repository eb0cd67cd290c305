# Hash tables. Entries stand in the order of their insertion, and `slots` leads to them by linear probing.
# A deleted entry keeps its place, with a negative hash, until the table is next rebuilt.
# Fields and elements are set without conversion, which would link every `convert` for a type made at run time.

export Dict, IdDict, WeakKeyDict

# The keys of a `WeakKeyDict` are never collected.
for Table in (:Dict, :IdDict, :WeakKeyDict)
    @eval mutable struct $Table{K,V} <: AbstractDict{K,V}
        slots::Vector{Int32}
        hashes::Vector{Int32}
        keys::Vector{K}
        vals::Vector{V}
        count::Int
        # No entry before this one is left.
        head::Int
        # Whether it was made at compile time, when mutable objects had other hashes.
        staged::Bool
        $Table{K,V}() where {K,V} = blank_table($Table{K,V}, K, V)
    end
end

const HashTable = Union{Dict,IdDict,WeakKeyDict}

is_compile_time() = host_call(:isCompileTime, Bool)
no_slots(count::Int) = array_new(Vector{Int32}, count)

blank_table(::Type{D}, ::Type{K}, ::Type{V}) where {D,K,V} =
    new(D, no_slots(8), no_slots(0), array_new(Vector{K}, 0), array_new(Vector{V}, 0), 0, 1, is_compile_time())

function key_hash(d::HashTable, key)
    key isa PlainKey || isbits(key) || (d.staged && !is_compile_time() && hash_anew!(d))
    return table_hash(d, key)
end

@noinline function hash_anew!(d::HashTable)
    for entry in 1:array_length(d.hashes)
        is_deleted(d, entry) || array_set!(d.hashes, entry, table_hash(d, array_get(d.keys, entry)))
    end
    setfield!(d, :slots, slots_for(d.hashes))
    return setfield!(d, :staged, false)
end

function table_hash(d::HashTable, key)
    h = d isa IdDict ? identity_hash(key, int_wrap(Int32, 0)) : short_hash(key)
    return int_ushr(h::Int32, 2)
end

# Of one of these types, equal keys are the same in every way.
const PlainKey = Union{String,Symbol,Char,Int,Tuple{Vararg{Int}}}

function is_same_key(d::HashTable, a, b)
    d isa IdDict && return a === b
    return (!(a isa PlainKey) && a === b) || isequal(a, b)::Bool
end

slot_mask(slots::Vector{Int32}) = int_wrap(Int32, int_sub(array_length(slots), 1))
next_slot(slot::Int32, mask::Int32) = int_and(int_add(slot, int_wrap(Int32, 1)), mask)
entry_in(slots::Vector{Int32}, slot::Int32) = int_wrap(Int, array_get(slots, int_add(int_wrap(Int, slot), 1)))
is_deleted(d::HashTable, entry::Int) = int_lt(array_get(d.hashes, entry), 0)

# The place of `key` among the entries, or 0.
function find_entry(d::HashTable, key, h::Int32)
    slots = d.slots
    mask = slot_mask(slots)
    slot = int_and(h, mask)
    while true
        entry = entry_in(slots, slot)
        int_eq(entry, 0) && return 0
        int_eq(array_get(d.hashes, entry), h) && is_same_key(d, key, array_get(d.keys, entry)) && return entry
        slot = next_slot(slot, mask)
    end
end

find_entry(d::HashTable, key) = find_entry(d, key, key_hash(d, key))

function claim_slot!(slots::Vector{Int32}, hashes::Vector{Int32}, entry::Int)
    mask = slot_mask(slots)
    slot = int_and(array_get(hashes, entry), mask)
    while !int_eq(entry_in(slots, slot), 0) && int_le(0, array_get(hashes, entry_in(slots, slot)))
        slot = next_slot(slot, mask)
    end
    array_set!(slots, int_add(int_wrap(Int, slot), 1), int_wrap(Int32, entry))
    return nothing
end

# `part` keeps the instances for keys and for values apart, or the linker would think that items cross between them.
function drop_deleted!(items::Vector, hashes::Vector{Int32}, part::Val)
    kept = 0
    for entry in 1:array_length(hashes)
        int_lt(array_get(hashes, entry), 0) || array_set!(items, kept += 1, array_get(items, entry))
    end
    array_resize!(items, kept)
    return nothing
end

function slots_for(hashes::Vector{Int32}, room::Int = 3 * array_length(hashes))
    capacity = 8
    while capacity < room
        capacity *= 2
    end
    slots = no_slots(capacity)
    for entry in 1:array_length(hashes)
        claim_slot!(slots, hashes, entry)
    end
    return slots
end

@noinline function rehash!(d::HashTable)
    if d.count < array_length(d.hashes)
        drop_deleted!(d.keys, d.hashes, Val{:keys}())
        drop_deleted!(d.vals, d.hashes, Val{:others}())
        drop_deleted!(d.hashes, d.hashes, Val{:others}())
        setfield!(d, :head, 1)
    end
    setfield!(d, :slots, slots_for(d.hashes))
    return d
end

function sizehint!(d::HashTable, n; shrink::Bool = true)
    room = max(2 * Int(n), 3 * length(d))
    (shrink || room > array_length(d.slots)) && setfield!(d, :slots, slots_for(rehash!(d).hashes, room))
    return d
end

# Gives the place of a new entry, whose key and value are still to be set. So one instance serves keys of all types.
@noinline function add_entry!(d::HashTable, h::Int32)
    2 * array_length(d.hashes) < array_length(d.slots) || rehash!(d)
    entry = append_hash!(d.slots, d.hashes, h)
    array_resize!(d.keys, entry)
    array_resize!(d.vals, entry)
    setfield!(d, :count, length(d) + 1)
    return entry
end

@noinline function append_hash!(slots::Vector{Int32}, hashes::Vector{Int32}, h::Int32)
    entry = int_add(array_length(hashes), 1)
    array_resize!(hashes, entry)
    array_set!(hashes, entry, h)
    claim_slot!(slots, hashes, entry)
    return entry
end

function delete_entry!(d::HashTable, entry::Int)
    array_set!(d.hashes, entry, int_wrap(Int32, -1))
    setfield!(d, :count, length(d) - 1)
    while d.head <= array_length(d.hashes) && is_deleted(d, d.head)
        setfield!(d, :head, d.head + 1)
    end
    return array_get(d.vals, entry)
end

function stored_key(d::AbstractDict{K}, key) where {K}
    d isa WeakKeyDict && key === nothing && throw_argument("`nothing` is not a valid WeakKeyDict key")
    # Text is converted only once it proves to be a new key.
    (key isa K || (K === String && key isa SubString{String} && d isa Dict)) && return key
    d isa IdDict && throw_key_type(key, K)
    d isa Dict || throw_invalid_key(key, K)
    converted = convert(K, key)::K
    return isequal(converted, key) ? converted : throw_invalid_key(key, K)
end

@noinline throw_key_type(key, K) = Core.throw_type_error(:IdDict, K, key)
@noinline throw_invalid_key(key, K) = throw_argument(string(repr(key), " is not a valid key for type ", K))

function setindex!(d::HashTable, given_value, given_key)
    key, value = stored_key(d, given_key), coerce(valtype(d), given_value)
    h = key_hash(d, key)
    entry = find_entry(d, key, h)
    if int_eq(entry, 0) || !(keytype(d) <: PlainKey)
        kept = key isa SubString{String} && keytype(d) === String ? String(key) : key
        int_eq(entry, 0) && (entry = add_entry!(d, h))
        array_set!(d.keys, entry, kept)
    end
    array_set!(d.vals, entry, value)
    return d
end

function getindex(d::HashTable, key)
    entry = find_entry(d, key)
    return int_eq(entry, 0) ? throw_missing_key(key) : array_get(d.vals, entry)
end

function get(d::HashTable, key, default)
    entry = find_entry(d, key)
    return int_eq(entry, 0) ? default : array_get(d.vals, entry)
end

function get(make::Callable, d::HashTable, key)
    entry = find_entry(d, key)
    return int_eq(entry, 0) ? make() : array_get(d.vals, entry)
end

function get!(make::Callable, d::HashTable, key)
    entry = find_entry(d, key)
    int_eq(entry, 0) || return array_get(d.vals, entry)
    # `make` may change the table, so the key is looked up anew.
    value = coerce(valtype(d), make())
    d[key] = value
    return value
end

function getkey(d::HashTable, key, default)
    entry = find_entry(d, key)
    return int_eq(entry, 0) ? default : array_get(d.keys, entry)
end

haskey(d::HashTable, key) = !int_eq(find_entry(d, key), 0)
length(d::HashTable) = int_small(d.count)

function pop!(d::HashTable, key, default = Absent())
    entry = find_entry(d, key)
    return !int_eq(entry, 0) ? delete_entry!(d, entry) : default isa Absent ? throw_missing_key(key) : default
end

function pop!(d::HashTable)
    isempty(d) && throw_argument("dict must be non-empty")
    p = pair_at(d, d.head)
    delete_entry!(d, d.head)
    return p
end

delete!(d::HashTable, key) = (pop!(d, key, nothing); d)

function empty!(d::HashTable)
    array_resize!(d.hashes, 0)
    array_resize!(d.keys, 0)
    array_resize!(d.vals, 0)
    setfield!(d, :slots, no_slots(8))
    setfield!(d, :count, 0)
    setfield!(d, :head, 1)
    return d
end

pair_at(d::AbstractDict{K,V}, entry::Int) where {K,V} =
    new(Pair{K,V}, array_get(d.keys, entry), array_get(d.vals, entry))

# The first entry from `entry` on that is not deleted, or 0.
function next_entry(d::HashTable, from::Int)
    entry = int_small(from)
    while int_le(entry, array_length(d.hashes))
        is_deleted(d, entry) || return entry
        entry = int_add(entry, 1)
    end
    return 0
end

@inline function iterate(d::HashTable, from::Int = d.head)
    entry = int_small(next_entry(d, from))
    return int_eq(entry, 0) ? nothing : (pair_at(d, entry), int_add(entry, 1))
end

copy(d::HashTable) =
    new(typeof(d), copy(d.slots), copy(d.hashes), copy(d.keys), copy(d.vals), d.count, d.head, d.staged)

empty(::IdDict, ::Type{K}, ::Type{V}) where {K,V} = IdDict{K,V}()
empty(::WeakKeyDict, ::Type{K}, ::Type{V}) where {K,V} = WeakKeyDict{K,V}()

# One thread needs no lock.
lock(::WeakKeyDict) = nothing
unlock(::WeakKeyDict) = nothing
lock(f, ::WeakKeyDict) = f()
trylock(f, ::WeakKeyDict) = f()
islocked(::WeakKeyDict) = false

# Constructors

store_pair!(d::AbstractDict, p::Pair) = setindex!(d, p.second, p.first)

for Table in (:Dict, :IdDict, :WeakKeyDict)
    @eval begin
        $Table{K,V}(items) where {K,V} = store_pairs!($Table{K,V}(), items)
        $Table{K,V}(p::Pair, rest::Pair...) where {K,V} = tuple_fold(store_pair!, $Table{K,V}(), (p, rest...))
        $Table() = $Table{Any,Any}()
        $Table(p::Pair, rest::Pair...) = table_of_pairs($Table, (p, rest...))
        $Table(items) = table_of($Table, items)
    end
end

join_pair(::Type{Pair{K,V}}, ::Pair{A,B}) where {K,V,A,B} = Pair{promote_typejoin(K, A),promote_typejoin(V, B)}
empty_table(::Type{D}, ::Type{<:Union{Pair{K,V},Tuple{K,V}}}) where {D,K,V} = D{K,V}()

same_or_any(::Type{T}, ::Type{S}) where {T,S} = T === S || T === Union{} ? S : Any
match_pair(::Type{Pair{K,V}}, ::Pair{A,B}) where {K,V,A,B} = Pair{same_or_any(K, A),same_or_any(V, B)}

table_of_pairs(::Type{D}, items::Tuple) where {D} =
    tuple_fold(store_pair!, empty_table(D, tuple_fold(D === WeakKeyDict ? match_pair : join_pair, Pair{Union{},Union{}}, items)), items)

@noinline _throw_dict_kv_error() = throw_argument("AbstractDict(kv): kv needs to be an iterator of 2-tuples or pairs")

function table_of(::Type{D}, items) where {D}
    items === nothing && _throw_dict_kv_error()
    T = IteratorEltype(items) isa HasEltype ? eltype(items) : inferred_eltype(items)
    isconcretetype(T) && T <: Union{Pair,Tuple{Any,Any}} && return store_pairs!(empty_table(D, T), items)
    if T !== Union{} && T <: Union{Number,Nothing,Tuple{},Tuple{Any},Tuple{Any,Any,Any,Vararg}}
        return isempty(items) ? D{Any,Any}() : _throw_dict_kv_error()
    end
    return narrowed_table(D, store_pairs!(D{Any,Any}(), items), site_of(items))
end

# The same entries, with the types that only they can tell.
function narrowed_table(::Type{D}, d::HashTable, site::Type) where {D}
    keys, vals = narrow_eltype(d.keys, Any, site), narrow_eltype(d.vals, Any, Tuple{site})
    return new(D{eltype(keys),eltype(vals)}, d.slots, d.hashes, keys, vals, d.count, 1, d.staged)
end
