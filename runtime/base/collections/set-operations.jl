# The algebra of sets, on any collections. A result is a set if the first argument is, and else a vector in order.

export union, union!, ∪, intersect, intersect!, ∩, setdiff, setdiff!, symdiff, symdiff!
export issubset, ⊆, ⊇, ⊈, ⊉, ⊊, ⊋, issetequal, isdisjoint

eltype(::Type{<:AbstractSet{T}}) where {T} = @isdefined(T) ? T : Any
empty(::AbstractSet{T}, ::Type{U} = T) where {T,U} = Set{U}()
copy(s::AbstractSet) = push_all!(empty(s), s)
copymutable(s::AbstractSet) = push_all!(emptymutable(s), s)
copy!(to::AbstractSet, from::AbstractSet) = to === from ? to : push_all!(empty!(to), from)
convert(::Type{T}, s::AbstractSet) where {T<:AbstractSet} = s isa T ? s : T(s)
hash(s::AbstractSet, h::UInt) = hash_unordered(s, h)
filter(f, s::AbstractSet) = push_all!(emptymutable(s), Iterators.filter(f, s))
map(f, ::AbstractSet) = error("map is not defined on sets")

function filter!(f, s::AbstractSet)
    for x in collect(s)
        f(x) || delete!(s, x)
    end
    return s
end

# An empty collection that can be added to, of the kind that the algebra of sets gives for `items`.
emptymutable(items, ::Type{T} = eltype(items)) where {T} = items isa AbstractSet ? empty(items, T) : Vector{T}()
as_set(items) = items isa AbstractSet ? items : Set(items)

# Something quick to search with `in`.
searchable(items) = hasfastin(items) ? items : Set(items)
hasfastin(items) = hasfastin(typeof(items))
hasfastin(::Type{T}) where {T} = T <: Union{AbstractSet,AbstractDict,AbstractRange}

union!(s::AbstractSet, others...) = tuple_fold(push_all!, s, others)
union!(v::AbstractVector, others...) = unique!(tuple_fold(append!, v, others))
union(items, others...) = union!(emptymutable(items, promote_eltype(items, others...)), items, others...)

union(s::BitSet, others...) = union!(copy(s), others...)

keep_shared!(s, other) = filter!(in(searchable(other)), s)
intersect!(s::AbstractSet, others...) = tuple_fold(keep_shared!, s, others)
intersect!(v::AbstractVector, others...) = tuple_fold(keep_shared!, unique!(v), others)

function intersect(items, others...)
    sets = tuple_map(searchable, others)
    shared = Iterators.filter(x -> all(set -> x in set, sets), items)
    return union!(emptymutable(items, promote_eltype(items, others...)), shared)
end

function drop_shared!(s::AbstractSet, other)
    for x in (other === s ? collect(other) : other)
        delete!(s, x)
    end
    return s
end

drop_shared!(v::AbstractVector, other) = filter!(∉(searchable(other)), v)
setdiff!(s::AbstractSet, others...) = tuple_fold(drop_shared!, s, others)
setdiff!(v::AbstractVector, others...) = tuple_fold(drop_shared!, unique!(v), others)
setdiff(items, others...) = setdiff!(push_all!(emptymutable(items, eltype(items)), items), others...)

function toggle_each!(s::AbstractSet, other)
    for x in (other === s ? collect(other) : as_set(other))
        x in s ? delete!(s, x) : push!(s, x)
    end
    return s
end

symdiff!(s::AbstractSet, others...) = tuple_fold(toggle_each!, s, others)
symdiff(items, others...) = symdiff!(emptymutable(items, promote_eltype(items, others...)), items, others...)

function symdiff!(v::AbstractVector, others...)
    odd = symdiff!(Set{eltype(v)}(v), others...)
    return filter!(in(odd), union!(v, others...))
end

function issubset(a, b)
    (a isa AbstractSet && b isa AbstractSet && length(a) > length(b)) && return false
    haystack = b isa AbstractArray && length(b) > 70 ? searchable(b) : b
    return all(x -> x in haystack, a)
end

isdisjoint(a, b) = !any(in(searchable(b)), a)
issetequal(a, b) = as_set(a) == as_set(b)
⊇(a, b) = issubset(b, a)
⊈(a, b) = !issubset(a, b)
⊉(a, b) = !issubset(b, a)
⊊(a, b) = issubset(a, b) && !issubset(b, a)
⊋(a, b) = b ⊊ a

issubset(b) = Fix{2}(issubset, b)
isdisjoint(b) = Fix{2}(isdisjoint, b)
issetequal(b) = Fix{2}(issetequal, b)
⊇(b) = Fix{2}(⊇, b)
⊈(b) = Fix{2}(⊈, b)
⊉(b) = Fix{2}(⊉, b)
⊊(b) = Fix{2}(⊊, b)
⊋(b) = Fix{2}(⊋, b)

const ∪ = union
const ∩ = intersect
const ⊆ = issubset

==(a::AbstractSet, b::AbstractSet) = length(a) == length(b) && issubset(a, b)
<(a::AbstractSet, b::AbstractSet) = a ⊊ b
<=(a::AbstractSet, b::AbstractSet) = issubset(a, b)
