# `Set`, `IdSet` and `BitSet`.

export Set, IdSet, BitSet, in!

struct Set{T} <: AbstractSet{T}
    dict::Dict{T,Nothing}
    Set{T}() where {T} = new{T}(Dict{T,Nothing}())
end

struct IdSet{T} <: AbstractSet{T}
    dict::IdDict{T,Nothing}
    IdSet{T}() where {T} = new{T}(IdDict{T,Nothing}())
end

const HashSet = Union{Set,IdSet}

function push_all!(collection, items)
    for item in items
        push!(collection, item)
    end
    return collection
end

function Set(items)
    T = IteratorEltype(items) isa HasEltype ? eltype(items) : inferred_eltype(items)
    (IteratorEltype(items) isa HasEltype || isconcretetype(T)) && return Set{T}(items)
    loose = Set{Any}(items).dict
    members = narrow_eltype(loose.keys, T, site_of(items))
    D = Dict{eltype(members),Nothing}
    table = new(D, loose.slots, loose.hashes, members, loose.vals, loose.count, 1, loose.staged)
    return new(Set{eltype(members)}, table)
end

Set() = Set{Any}()
IdSet() = IdSet{Any}()
IdSet(items) = IdSet{eltype(items)}(items)
Set{T}(items) where {T} = push_all!(Set{T}(), items)
IdSet{T}(items) where {T} = push_all!(IdSet{T}(), items)

length(s::HashSet) = s.dict.count
isempty(s::HashSet) = s.dict.count == 0
in(x, s::HashSet) = haskey(s.dict, x)
push!(s::HashSet, x) = (s.dict[x] = nothing; s)
delete!(s::HashSet, x) = (delete!(s.dict, x); s)
empty!(s::HashSet) = (empty!(s.dict); s)
pop!(s::HashSet) = isempty(s) ? throw_argument("set must be non-empty") : pop!(s.dict).first
rehash!(s::HashSet) = (hash_anew!(s.dict); s)
sizehint!(s::Set, n; shrink::Bool = true) = (sizehint!(s.dict, n; shrink); s)
copy(s::HashSet) = new(typeof(s), copy(s.dict))
empty(::IdSet{T}, ::Type{U} = T) where {T,U} = IdSet{U}()
in!(x, s::AbstractSet) = x in s || (push!(s, x); false)

function pop!(s::HashSet, x, default = Absent())
    entry = find_entry(s.dict, x)
    entry == 0 && return default isa Absent ? throw_missing_key(x) : default
    delete_entry!(s.dict, entry)
    return array_get(s.dict.keys, entry)
end

@inline function iterate(s::HashSet, from::Int = s.dict.head)
    entry = next_entry(s.dict, from)
    return int_eq(entry, 0) ? nothing : (array_get(s.dict.keys, entry), int_add(entry, 1))
end

# Bit `k` of `words[i]` stands for `32 * (i + offset) + k`.
mutable struct BitSet <: AbstractSet{Int}
    words::Vector{Int32}
    offset::Int
    count::Int
    BitSet() = new(Vector{Int32}(), 0, 0)
end

BitSet(items) = push_all!(BitSet(), items)

bit_of(n::Int) = int_shl(int_wrap(Int32, 1), n & 31)
word_index(s::BitSet, n::Int) = (n >> 5) - s.offset

function in(n::Int, s::BitSet)
    i = word_index(s, n)
    return 1 <= i <= length(s.words) && array_get(s.words, i) & bit_of(n) != 0
end

in(x, s::BitSet) = x isa Real && isinteger(x) && typemin(Int) <= x <= typemax(Int) && Int(x) in s

function push!(s::BitSet, x)
    n = convert(Int, x)
    n in s && return s
    isempty(s.words) && (s.offset = (n >> 5) - 1)
    while word_index(s, n) < 1
        pushfirst!(s.words, 0)
        s.offset -= 1
    end
    while word_index(s, n) > length(s.words)
        push!(s.words, 0)
    end
    s.words[word_index(s, n)] |= bit_of(n)
    s.count += 1
    return s
end

function delete!(s::BitSet, x)
    x in s || return s
    s.words[word_index(s, Int(x))] &= ~bit_of(Int(x))
    s.count -= 1
    return s
end

# The state is the least number not yet looked at.
function iterate(s::BitSet, from::Int = 32 * (s.offset + 1))
    for i in word_index(s, from):length(s.words)
        base = 32 * (i + s.offset)
        word = s.words[i] & (Int32(-1) << max(from - base, 0))
        word == 0 || return (base + trailing_zeros(word), base + trailing_zeros(word) + 1)
    end
    return nothing
end

function last(s::BitSet)
    i = findlast(!iszero, s.words)
    return i === nothing ? throw_argument("collection must be non-empty") :
           32 * (i + s.offset) + 31 - leading_zeros(s.words[i])
end

length(s::BitSet) = s.count
empty(::BitSet, ::Type{T} = Int) where {T} = T === Int ? BitSet() : Set{T}()
empty!(s::BitSet) = (empty!(s.words); s.count = 0; s)
pop!(s::BitSet) = pop!(s, last(s))
popfirst!(s::BitSet) = pop!(s, first(s))
pop!(s::BitSet, x, default = Absent()) =
    x in s ? (delete!(s, x); Int(x)) : default isa Absent ? throw_missing_key(x) : default
