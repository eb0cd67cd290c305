# What packages build their own collections with.

# Stands for a missing entry. No collection holds it.
const secret_table_token = Symbol("#no such entry")

# The size of a hash table for `n` entries: a power of two.
_tablesz(n::Integer) = n < 16 ? oftype(n, 16) : nextpow(oftype(n, 2), n)

# The type that `collect` expects of the items.
macro default_eltype(itr)
    :(expected_eltype($(esc(itr))))
end

function expected_eltype(itr)
    itr isa Generator && itr.f isa Type && return itr.f
    return host_reflect(:joinMembers, Type, inferred_eltype(itr))
end

with_item!(collection::AbstractDict, item) = setindex!(collection, item[2], item[1])
with_item!(collection, item) = push!(collection, item)

can_hold(::AbstractDict{K,V}, item) where {K,V} = item[1] isa K && item[2] isa V
can_hold(collection, item) = item isa eltype(collection)

# An empty collection of the same kind, for `item` and for what is there already.
function roomier(d::AbstractDict{K,V}, item) where {K,V}
    A, B = typeof(item[1]), typeof(item[2])
    return isempty(d) ? empty(d, A, B) : merge!(empty(d, promote_typejoin(K, A), promote_typejoin(V, B)), d)
end

function roomier(collection, item)
    T = isempty(collection) ? typeof(item) : promote_typejoin(eltype(collection), typeof(item))
    return push_all!(emptymutable(collection, T), collection)
end

# The items in a collection of the kind of `template`, whose element type is the join of theirs.
function grow_to!(template, itr)
    result = template
    for item in itr
        !isempty(result) && can_hold(result, item) || (result = roomier(result, item))
        with_item!(result, item)
    end
    return result
end

# A dictionary of the entries, of the type `kind(K, V)`. `T` is what is known of each entry's type.
function dict_with_eltype(kind, entries, ::Type{T}) where {T}
    E = entries isa Generator ? inferred_eltype(entries) : T
    isconcretetype(E) && E <: Union{Pair,Tuple{Any,Any}} && return kind(fieldtype(E, 1), fieldtype(E, 2))(entries)
    isiterable(typeof(entries)) && (E === Union{} || !(E <: Number)) || _throw_dict_kv_error()
    return grow_to!(kind(Any, Any)(), entries)
end
dict_with_eltype(kind, ::Type{<:Pair{K,V}}) where {K,V} = kind(K, V)()
dict_with_eltype(kind, ::Type) = kind(Any, Any)()

# `filter!`, for a dictionary that allows deleting as it is walked.
function filter_in_one_pass!(keeps, d::AbstractDict)
    for entry in d
        keeps(entry) || delete!(d, entry.first)
    end
    return d
end

function show_vector(io::IO, items, opening = '[', closing = ']')
    T = eltype(items)
    listed = sprint(show, collect(T, items); context = io)
    start = isempty(items) || !startswith(listed, '[') ? ncodeunits(type_text(T)) : 0
    print(io, listed[1:prevind(listed, start + 1)], opening, listed[start+2:prevind(listed, end)], closing)
end

function show_delim_array(io::IO, items, opening, between, closing, after_single::Bool, from = 1, most = typemax(Int))
    print(io, opening)
    count = 0
    for item in Iterators.take(Iterators.drop(items, from - 1), max(most, 1))
        (count += 1) > 1 && print(io, between, ' ')
        show(io, item)
    end
    print(io, after_single && count == 1 ? between : "", closing)
end

mapreduce_empty(f, op, ::Type{T}) where {T} = reduce_nothing(f, op, Vector{T}())
mapreduce_first(f, op, x) = reduce_first(op, f(x))

# Wraps the operator of a fold.
struct BottomRF{F}
    rf::F
end
(op::BottomRF)(so_far, x) = op.rf(so_far, x)
reduce_empty(op::BottomRF, ::Type{T}) where {T} = reduce_empty(op.rf, T)

# The bytes that a value takes up under Julia, with all that it refers to.
summarysize(@nospecialize(x)) = bytes_within(x, IdSet{Any}())

function bytes_within(@nospecialize(x), seen::IdSet{Any})::Int
    x isa Union{Type,Module,Symbol} && return 0
    isbits(x) && return sizeof(typeof(x))
    x isa String && return 8 + ncodeunits(x)
    x isa BigInt && return 16 + 8 * cld(ndigits(x; base = 2), 64)
    ismutable(x) && in!(x, seen) && return 0
    if x isa Array
        inner = isbitstype(eltype(x)) ? 0 : sum(i -> isassigned(x, i) ? bytes_within(x[i], seen) : 0, 1:length(x); init = 0)
        return 32 + 8 * ndims(x) + sizeof(x) + inner
    end
    is_apart(i) = isdefined(x, i) && !isbitstype(fieldtype(typeof(x), i))
    return sizeof(typeof(x)) + sum(i -> is_apart(i) ? bytes_within(getfield(x, i), seen) : 0, 1:nfields(x); init = 0)
end

afoldl(op, start, items...) = tuple_fold(op, start, items)
mapreduce_impl(f, op, items::AbstractArray, low::Integer, high::Integer) = reduce_halves(f, op, items, Int(low), Int(high))
pairwise_blocksize(f, op) = 1024

# The place of a key in the field `vals` of a `Dict`. Where it has none, a negative number to hand to `_setindex!`.
ht_keyindex(d::Dict, key) = (entry = find_entry(d, key); entry == 0 ? -1 : entry)
ht_keyindex2!(d::Dict, key) = ht_keyindex(d, key)
_setindex!(d::Dict, value, key, place::Integer) = (d[key] = value; nothing)

typesplit(T::Type, unwanted::Type) = host_reflect(:withoutMember, Type, T, unwanted)
promote_typejoin_union(T::Type) = host_reflect(:joinMembers, Type, T)
typejoin_union_tuple(::Type{T}) where {T<:Tuple} = Tuple{tuple_map(promote_typejoin_union, fieldtypes(T))...}

# Traits of number types, which Base itself does not consult.
abstract type ArithmeticStyle end
struct ArithmeticRounds <: ArithmeticStyle end
struct ArithmeticWraps <: ArithmeticStyle end
struct ArithmeticUnknown <: ArithmeticStyle end
ArithmeticStyle(x) = ArithmeticStyle(typeof(x))
ArithmeticStyle(::Type{T}) where {T} =
    T <: AbstractFloat ? ArithmeticRounds() : T <: Integer ? ArithmeticWraps() : ArithmeticUnknown()

abstract type OrderStyle end
struct Ordered <: OrderStyle end
struct Unordered <: OrderStyle end
OrderStyle(x) = OrderStyle(typeof(x))
OrderStyle(::Type{T}) where {T} = T <: Union{Real,AbstractString,Symbol} ? Ordered() : Unordered()

copymutable(itr) = collect(itr)

const _InitialValue = Absent
const maxallowedprobe = 16
const maxprobeshift = 6

ht_keyindex2_shorthash!(d::Dict, key) = (ht_keyindex(d, key), 0x00)
_setindex!(d::Dict, value, key, place::Integer, tag::UInt8) = _setindex!(d, value, key, place)

# Base's own sort needs no preparing.
Core.eval(Sort, :(InitialOptimizations(algorithm) = algorithm))

Core.eval(Iterators, quote
    flatten_length(flat, ::Type) = sum(length, flat.it; init = 0)
    flatten_iteratorsize(outer, ::Type) = Base.SizeUnknown()
end)

const undef_ref_str = "#undef"

show_supertypes(io::IO, T::DataType) = (print(io, T); T === Any || (print(io, " <: "); show_supertypes(io, supertype(T))); nothing)
show_supertypes(T::DataType) = show_supertypes(stdout, T)
