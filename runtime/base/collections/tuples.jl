# Tuples. The `tuple_…` intrinsics unroll wherever the length is known.

export ntuple, map, filter, reverse

length(t::Tuple) = nfields(t)
isempty(t::Tuple) = nfields(t) === 0
firstindex(::Tuple) = 1
lastindex(t::Tuple) = nfields(t)
keys(t::Tuple) = OneTo(nfields(t))
eachindex(t::Tuple) = OneTo(nfields(t))
eachindex(t::Tuple, others::Tuple...) = OneTo(max(nfields(t), tuple_map(nfields, others)...))
keys(t::Tuple, others::Tuple...) = eachindex(t, others...)
keytype(::Union{Tuple,Type{<:Tuple}}) = Int
valtype(t::Union{Tuple,Type{<:Tuple}}) = eltype(t)
axes(t::Tuple) = (OneTo(nfields(t)),)
eltype(::Type{T}) where {T<:Tuple} = host_reflect(:tupleElementType, Type, T)
tuple_type_tail(T::Type) = host_reflect(:tupleTypeTail, Type, T)
tuple_type_append(T::Type, last::Type) = host_reflect(:tupleTypeAppend, Type, T, last)

getindex(t::Tuple, i::Int) = getfield(t, i)
getindex(t::Tuple, i::Integer) = getfield(t, Int(i))
getindex(t::Tuple, ::Colon) = t
getindex(t::Tuple, indices::AbstractVector) = tuple_build(k -> t[indices[firstindex(indices)-1+k]], length(indices))
getindex(t::Tuple, mask::AbstractVector{Bool}) =
    length(mask) == length(t) ? t[findall(mask)] : throw_boundserror(t, mask)
get(t::Tuple, i::Integer, default) = 1 <= i <= nfields(t) ? t[i] : default

iterate(t::Tuple) = nfields(t) === 0 ? nothing : (getfield(t, 1), 2)
iterate(t::Tuple, i::Int) = int_le(i, nfields(t)) ? (getfield(t, i), int_add(i, 1)) : nothing

first(t::Tuple) = nfields(t) === 0 ? throw_argument("tuple must be non-empty") : getfield(t, 1)
last(t::Tuple) = getfield(t, nfields(t))
tail(t::Tuple) = nfields(t) === 0 ? throw_argument("Cannot call tail on an empty tuple.") : without_first(t...)
front(t::Tuple) =
    nfields(t) === 0 ? throw_argument("Cannot call front on an empty tuple.") :
    tuple_build(i -> getfield(t, i), int_sub(nfields(t), 1))
only(t::Tuple) =
    nfields(t) === 1 ? getfield(t, 1) :
    throw_argument(string("Tuple contains ", nfields(t), " elements, must contain exactly 1 element"))
empty(::Tuple) = ()
size(t::Tuple, d::Integer) = d == 1 ? nfields(t) : throw_argument(string("invalid tuple dimension ", d))
get(make::Callable, t::Tuple, i::Integer) = 1 <= i <= nfields(t) ? t[i] : make()
circshift(t::Tuple, shift::Integer) = tuple_build(i -> getfield(t, mod1(i - shift, nfields(t))), nfields(t))
in(x, t::Tuple) = any(==(x), t)
reverse(t::Tuple) = tuple_build(i -> getfield(t, int_sub(int_add(nfields(t), 1), i)), nfields(t))
setindex(t::Tuple, x, at::Integer) = (t[at]; tuple_build(i -> i == at ? x : getfield(t, i), nfields(t)))

# The tuple, with `filler` up to the length `N`.
function fill_to_length(items::Tuple, filler, ::Val{N}) where {N}
    nfields(items) > N && throw_argument(string("input tuple of length ", nfields(items), ", requested ", N))
    return (items..., tuple_build(_ -> filler, N - nfields(items))...)
end

@inline function ntuple(f, n::Integer)
    n < 0 && throw_argument(string("tuple length should be ≥ 0, got ", n))
    return tuple_build(f, Int(n))
end
ntuple(f, ::Val{N}) where {N} = N::Int < 0 ? throw_argument("tuple length should be ≥ 0, got " * text_of(N)) : tuple_build(f, N)

map(f, t::Tuple) = tuple_map(f, t)
map(f, a::Tuple, b::Tuple) = tuple_build(i -> f(getfield(a, i), getfield(b, i)), min(nfields(a), nfields(b)))

function map(f, a::Tuple, b::Tuple, c::Tuple, rest::Tuple...)
    tuples = (a, b, c, rest...)
    return tuple_build(i -> f(tuple_map(t -> getfield(t, i), tuples)...), min(tuple_map(nfields, tuples)...))
end

filter(f, t::Tuple) = tuple_fold((kept, x) -> f(x) ? (kept..., x) : kept, (), t)
foreach(f, t::Tuple) = tuple_fold((_, x) -> (f(x); nothing), nothing, t)

Tuple(itr) = (itr...,)
Tuple{}() = ()

function (::Type{T})(itr) where {T<:Tuple}
    count = host_reflect(:fieldCount, Int, T)
    (count < 0 || itr isa Tuple) && return convert(T, (itr...,))
    items = collect_items(Iterators.take(itr, count))
    length(items) < count && throw_argument(string("too few elements for tuple type ", T))
    return convert(T, tuple_build(i -> items[i], count))
end

function convert(::Type{T}, t::Tuple) where {T<:Tuple}
    t isa T && return t
    host_reflect(:allowsLength, Bool, T, nfields(t)) || throw_no_method(convert, (T, t))
    return tuple_build(i -> coerce(host_reflect(:tupleElementAt, Type, T, i), getfield(t, i)), nfields(t))
end

# Short tuples are compared a head at a time, so that each element keeps its own type.
function same_elements(same, a::Tuple, b::Tuple)
    nfields(a) === nfields(b) || return false
    nfields(a) === 0 && return true
    int_lt(16, nfields(a)) && return same_items(same, a, b)
    holds = same(getfield(a, 1), getfield(b, 1))
    holds === false && return false
    others = same_elements(same, without_first(a...), without_first(b...))
    return holds === missing ? missing & others : others
end

function precedes(less, same, a::Tuple, b::Tuple)
    nfields(b) === 0 && return false
    nfields(a) === 0 && return true
    same(getfield(a, 1), getfield(b, 1)) === true || return less(getfield(a, 1), getfield(b, 1))
    return precedes(less, same, without_first(a...), without_first(b...))
end

==(a::Tuple, b::Tuple) = same_elements(==, a, b)
isequal(a::Tuple, b::Tuple) = same_elements(isequal, a, b)
<(a::Tuple, b::Tuple) = precedes(<, ==, a, b)
isless(a::Tuple, b::Tuple) = precedes(isless, isequal, a, b)
