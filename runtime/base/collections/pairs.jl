# `Pair`, `Pairs` (which holds a function's keyword arguments) and `Ref`.

export =>, pairs

const (=>) = Pair

length(::Pair) = 2
firstindex(::Pair) = 1
lastindex(::Pair) = 2
getindex(p::Pair, i::Real) = getfield(p, Int(i))
iterate(p::Pair, i::Int = 1) = i <= 2 ? (getfield(p, i), i + 1) : nothing
first(p::Pair) = p.first
last(p::Pair) = p.second
reverse(p::Pair{A,B}) where {A,B} = new(Pair{B,A}, p.second, p.first)
eltype(::Type{Pair{A,B}}) where {A,B} = Union{A,B}

==(a::Pair, b::Pair) = (a.first == b.first) & (a.second == b.second)
isequal(a::Pair, b::Pair) = isequal(a.first, b.first) && isequal(a.second, b.second)
isless(a::Pair, b::Pair) = isless((a.first, a.second), (b.first, b.second))

convert(::Type{Pair{A,B}}, p::Pair) where {A,B} = Pair{A,B}(p.first, p.second)
promote_rule(::Type{Pair{A,B}}, ::Type{Pair{C,D}}) where {A,B,C,D} = Pair{promote_type(A, C),promote_type(B, D)}

# An indexed collection, seen as a dictionary.
struct Pairs{K,V,I,A} <: AbstractDict{K,V}
    data::A
    itr::I
end

pairs_of(::Type{K}, data, keys) where {K} = new(Pairs{K,eltype(data),typeof(keys),typeof(data)}, data, keys)
Pairs(data, keys) = pairs_of(eltype(keys), data, keys)
pairs(t::NamedTuple) = pairs_of(Symbol, t, nothing)
pairs(items::Union{Tuple,AbstractVector}) = pairs_of(Int, items, keys(items))
pairs(dictionary::AbstractDict) = dictionary
pairs(collection) = Generator(splat(Pair), zip(keys(collection), values(collection)))

values(itr) = itr
eltype(::Type{<:AbstractDict{K,V}}) where {K,V} = Pair{K,V}

keys(p::Pairs{Symbol,<:Any,Nothing,<:NamedTuple}) = keys(getfield(p, :data))
keys(p::Pairs) = getfield(p, :itr)
values(p::Pairs) = getfield(p, :data)
length(p::Pairs) = length(keys(p))
size(p::Pairs) = size(keys(p))
axes(p::Pairs) = axes(keys(p))
IteratorSize(::Type{<:Pairs{<:Any,<:Any,I,A}}) where {I,A} = A <: AbstractArray ? IteratorSize(I) : HasLength()
isempty(p::Pairs) = isempty(keys(p))
getindex(p::Pairs, key) = values(p)[key]
setindex!(p::Pairs, x, key) = (values(p)[key] = x; p)
haskey(p::Pairs, key) = values(p) isa NamedTuple ? key isa Symbol && haskey(values(p), key) : key in keys(p)
get(p::Pairs, key, default) = haskey(p, key) ? p[key] : default
merge(a::NamedTuple, p::Pairs{Symbol,<:Any,Nothing,<:NamedTuple}) = merge(a, values(p))

function iterate(p::Pairs{K,V}, state...) where {K,V}
    step = iterate(keys(p), state...)
    return step === nothing ? nothing : (new(Pair{K,V}, step[1], p[step[1]]), step[2])
end

mutable struct RefValue{T} <: Ref{T}
    x::T
    RefValue{T}() where {T} = new{T}()
    RefValue{T}(x) where {T} = new{T}(x)
end

RefValue(x) = new(RefValue{typeof(x)}, x)
Ref(x) = new(RefValue{typeof(x)}, x)
Ref{T}() where {T} = RefValue{T}()
Ref{T}(x) where {T} = RefValue{T}(x)

getindex(r::RefValue) = r.x
setindex!(r::RefValue, x) = (r.x = x; r)
isassigned(r::RefValue) = isdefined(r, :x)
convert(::Type{Ref{T}}, x) where {T} = x isa Ref{T} ? x : RefValue{T}(x)
eltype(::Type{<:Ref{T}}) where {T} = T
length(::Ref) = 1
size(::Ref) = ()
axes(::Ref) = ()
ndims(::Union{Ref,Type{<:Ref}}) = 0
IteratorSize(::Type{<:Ref}) = HasShape{0}()
iterate(r::Ref) = (r[], nothing)
iterate(::Ref, ::Nothing) = nothing

# A reference to one element of an array.
struct RefArray{T,A<:AbstractArray{T}} <: Ref{T}
    x::A
    i::Int
end

Ref(a::AbstractArray{T}, i::Integer) where {T} = RefArray{T,typeof(a)}(a, i)
getindex(r::RefArray) = r.x[r.i]
setindex!(r::RefArray, x) = (r.x[r.i] = x; r)
