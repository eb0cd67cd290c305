# `hash` and `objectid`. A `UInt64` is a BigInt, and slow, so tables use only the lower half of a hash.
# `short_hash` finds that half in 32-bit arithmetic, unless a user's own `hash` has a say.

export hash, objectid

hash_word(word::Integer, seed::Int32) = host_pure(:hashWord, Int32, int_wrap(Int32, word), seed)
lower_half(h::UInt) = host_pure(:halfOfHash, Int32, h, 0)
upper_half(h::UInt) = host_pure(:halfOfHash, Int32, h, 1)
from_halves(upper::Int32, lower::Int32) = host_pure(:joinHalves, UInt, upper, lower)
as_seed(lower::Int32) = from_halves(int_wrap(Int32, 0), lower)
type_hash(T::Type) = int_wrap(Int32, host_reflect(:hashType, Int, T))

# Both halves of a hash, from a function that gives one.
function long_hash(f, x, h::UInt)
    lower = lower_half(h)
    return from_halves(f(x, hash_word(upper_half(h), int_not(lower))), f(x, lower))
end

# A hash that agrees with `===`.
function identity_hash(x, seed::Int32)
    x isa Union{String,Symbol} && return atom_hash(x, seed)
    x isa Type && return hash_word(type_hash(x), seed)
    start = hash_word(type_hash(typeof(x)), seed)
    x isa NativeReal && return atom_hash(x, start)
    (x isa Union{Array,Module} || ismutable(x)) && return hash_word(host_call(:serialOf, Int, x), start)
    return isprimitivetype(typeof(x)) ? hash_word(int_wrap(Int32, x), start) : fields_hash(x, start)
end

function fields_hash(x, seed::Int32)
    fields = tuple_build(i -> isdefined(x, i) ? getfield(x, i) : nothing, nfields(x))
    return tuple_fold((h, field) -> identity_hash(field, h)::Int32, seed, fields)
end

objectid(x) = long_hash(identity_hash, x, int_wrap(UInt, 0))

const Atom = Union{NativeReal,String,SubString{String},Symbol,Char}

atom_hash(x::Union{ArithmeticInteger,IEEEFloat}, seed::Int32) = host_pure(:hashNumber, Int32, x, seed)
atom_hash(x::Bool, seed::Int32) = hash_word(x, seed)
atom_hash(s::String, seed::Int32) = host_pure(:hashText, Int32, s, seed)
atom_hash(s::SubString{String}, seed::Int32) = host_pure(:hashSlice, Int32, s.string, s.offset, s.ncodeunits, seed)
atom_hash(name::Symbol, seed::Int32) = host_pure(:hashText, Int32, text_of(name), int_not(seed))
atom_hash(c::Char, seed::Int32) = hash_word(int_wrap(Int32, c), int_not(seed))

hash(x) = hash(x, int_wrap(UInt, 0))
hash(x, h::UInt) = long_hash(identity_hash, x, h)
hash(x::Symbol, h::UInt) = long_hash(atom_hash, x, h)
hash(x::NativeReal, h::UInt) = long_hash(atom_hash, x, h)
hash(x::Real, h::UInt) = applicable(decompose, x) ? decomposed_hash(decompose(x)..., h) : long_hash(identity_hash, x, h)
hash(s::AbstractString, h::UInt) = hash(String(s)::String, h)
hash(s::Union{String,SubString{String}}, h::UInt) = long_hash(atom_hash, s, h)
hash(c::AbstractChar, h::UInt) = long_hash(atom_hash, Char(c), h)
hash(c::Char, h::UInt) = long_hash(atom_hash, c, h)

# Adds an item of a collection. The lower half must not depend on the upper, which `short_hash` never sees.
function hash_item(h::UInt, x)
    own = hash(x, as_seed(lower_half(h)))::UInt
    return from_halves(hash_word(upper_half(own), upper_half(h)), lower_half(own))
end

hash(t::Tuple, h::UInt) = tuple_fold(hash_item, from_halves(upper_half(h), hash_word(nfields(t), lower_half(h))), t)

# These hash as a tuple of their parts, which begins with a mark of their kind.
const Composite = Union{Pair,NamedTuple}
hashed_parts(p::Pair) = (:Pair, p.first, p.second)
hashed_parts(t::NamedTuple) = (keys(t), values(t)...)
hash(x::Composite, h::UInt) = hash(hashed_parts(x), h)

hash(a::AbstractArray, h::UInt) = from_halves(array_hashes(a, upper_half(h), lower_half(h))...)

# Of a long array only some items count, since a range may be too long to visit.
@inline function array_hashes(a::AbstractArray, upper::Int32, seed::Int32)
    stride = max(1, Int(length(a)) >> 15)
    lower, i = hash_word(last(axes(a, 1)), hash_word(length(a), seed)), firstindex(a)
    ndims(a) > 1 && (lower = hash_word(last(axes(a, 2)), lower))
    while i <= lastindex(a)
        lower = short_hash(a[i], lower)::Int32
        upper = hash_word(lower, upper)
        i += stride
    end
    return (upper, lower)
end

function hash_unordered(items, h::UInt)
    total = int_wrap(UInt, 0)
    for item in items
        total += hash(item)
    end
    return hash(total, h)
end

hashes_as(x, ::Type{T}) where {T} = same_method(Tuple{typeof(hash),typeof(x),UInt}, Tuple{typeof(hash),T,UInt})

# The lower half of `hash(x, as_seed(seed))`.
function short_hash(x, seed::Int32)
    x isa Atom && return atom_hash(x, seed)
    x isa Tuple && hashes_as(x, Tuple{}) && return items_hash(x, seed)
    x isa Composite && hashes_as(x, Pair{Int,Int}) && return short_hash(hashed_parts(x), seed)
    x isa CartesianIndex && hashes_as(x, CartesianIndex{1}) && return short_hash(x.I, seed)
    x isa Array && hashes_as(x, Vector{Int}) && return array_hashes(x, seed, seed)[2]
    x isa Complex{<:NativeReal} &&
        return isequal(x.im, 0) ? atom_hash(x.re, seed) : short_hash((x.re, x.im), seed)
    hashes_as(x, Absent) && return identity_hash(x, seed)
    return lower_half(hash(x, as_seed(seed))::UInt)
end

items_hash(t::Tuple, seed::Int32) = tuple_fold((h, x) -> short_hash(x, h)::Int32, hash_word(nfields(t), seed), t)

# The lower half of `hash(x)`.
function short_hash(x)
    x isa Atom && return atom_hash(x, int_wrap(Int32, 0))
    is_usual = same_method(Tuple{typeof(hash),typeof(x)}, Tuple{typeof(hash),Absent})
    return is_usual ? short_hash(x, int_wrap(Int32, 0)) : int_wrap(Int32, hash(x)::Integer)
end
