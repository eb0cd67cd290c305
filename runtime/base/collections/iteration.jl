# The iteration interface, and what follows from it alone.

export iterate, length, eltype, isempty, first, last, only, in, ∈, ∉, ∋, ∌, foreach, keytype, valtype, peek

# The two traits of the manual's iteration interface. A value has those of its type.
abstract type IteratorEltype end
abstract type IteratorSize end

struct HasEltype <: IteratorEltype end
struct HasLength <: IteratorSize end
struct HasShape{N} <: IteratorSize end
struct EltypeUnknown <: IteratorEltype end
struct IsInfinite <: IteratorSize end
struct SizeUnknown <: IteratorSize end

IteratorEltype(itr) = IteratorEltype(typeof(itr))
IteratorSize(itr) = IteratorSize(typeof(itr))
IteratorEltype(::Type{T}) where {T} = T === Any ? EltypeUnknown() : HasEltype()
IteratorSize(::Type{T}) where {T} = T === Any ? SizeUnknown() : HasLength()
IteratorSize(::Type{<:AbstractArray{T,rank} where {T}}) where {rank} = HasShape{rank}()

eltype(x) = eltype(typeof(x))
eltype(::Type) = Any
keytype(x::AbstractDict) = keytype(typeof(x))
valtype(x::AbstractDict) = valtype(typeof(x))
keytype(::Type{<:AbstractDict{K}}) where {K} = K
valtype(::Type{<:AbstractDict{<:Any,V}}) where {V} = V

# An iterator that is used up as it goes can say here that it has ended.
isdone(itr, state...) = missing
isiterable(::Type{T}) where {T} = has_method(Tuple{typeof(iterate),T})
haslength(itr) = IteratorSize(itr) isa Union{HasLength,HasShape}

function isempty(itr)
    done = isdone(itr)
    return done === missing ? iterate(itr) === nothing : done
end

function first(itr)
    step = iterate(itr)
    return step === nothing ? throw_argument("collection must be non-empty") : step[1]
end

function first(itr, n::Integer)
    n < 0 && throw_argument("Number of elements must be non-negative")
    return collect(Iterators.take(itr, n))
end

last(items) = items[lastindex(items)]

function last(itr, n::Integer)
    n < 0 && throw_argument("Number of elements must be non-negative")
    items = itr isa AbstractVector ? itr : collect(itr)
    return items[lastindex(items)-Int(min(n, length(items)))+1:lastindex(items)]
end

function only(itr)
    step = iterate(itr)
    step === nothing && throw_argument("Collection is empty, must contain exactly 1 element")
    iterate(itr, step[2]) === nothing ||
        throw_argument("Collection has multiple elements, must contain exactly 1 element")
    return step[1]
end

function in(x, itr)
    unknown = false
    for item in itr
        same = item == x
        same === missing ? (unknown = missing) : same && return true
    end
    return unknown
end

in(itr) = Fix{2}(in, itr)
const ∈ = in
∉(x, itr) = !(x in itr)
∉(itr) = Fix{2}(∉, itr)
∋(itr, x) = x in itr
∌(itr, x) = !(x in itr)
∋(x) = Fix{2}(∋, x)
∌(x) = Fix{2}(∌, x)

function foreach(f, itr)
    for x in itr
        f(x)
    end
end
foreach(f, a, b, rest...) = foreach(splat(f), zip(a, b, rest...))

# Whether two collections are as long as each other, and `same` holds for their items in turn.
function same_items(same, a, b)
    x, y = iterate(a), iterate(b)
    unknown = true
    while x !== nothing && y !== nothing
        holds = same(x[1], y[1])
        holds === missing ? (unknown = missing) : holds || return false
        x, y = iterate(a, x[2]), iterate(b, y[2])
    end
    return x === nothing && y === nothing && unknown
end

# The order of a dictionary: -1, 0 or 1.
function compare_items(a, b)
    x, y = iterate(a), iterate(b)
    while x !== nothing && y !== nothing
        isequal(x[1], y[1]) || return isless(x[1], y[1]) ? -1 : 1
        x, y = iterate(a, x[2]), iterate(b, y[2])
    end
    return x !== nothing ? 1 : y !== nothing ? -1 : 0
end

# A number or a character is a collection of itself.
const Scalar = Union{Number,AbstractChar}
iterate(x::Scalar) = (x, nothing)
iterate(::Scalar, ::Nothing) = nothing
length(::Scalar) = 1
size(::Scalar) = ()
size(::Scalar, d::Integer) = d < 1 ? throw(BoundsError()) : 1
ndims(::Scalar) = 0
firstindex(::Scalar) = 1
lastindex(::Scalar) = 1
firstindex(x::Scalar, d::Integer) = size(x, d)
lastindex(x::Scalar, d::Integer) = size(x, d)
getindex(x::Scalar) = x
getindex(x::Scalar, i::Integer) = i == 1 ? x : throw_boundserror(x, i)
getindex(x::Scalar, i::Integer, j::Integer, rest::Integer...) = all(isone, (i, j, rest...)) ? x : throw_boundserror(x, (i, j, rest...))
isempty(::Scalar) = false
axes(::Scalar) = ()
axes(x::Scalar, d::Integer) = OneTo(size(x, d))
get(x::Number, index::Union{Integer,Tuple}, default) = all(isone, index) ? x : default
get(default::Callable, x::Number, index::Union{Integer,Tuple}) = all(isone, index) ? x : default()
keys(::Number) = OneTo(1)
eachindex(::Number) = OneTo(1)
ndims(::Type{<:Scalar}) = 0
map(f, x::Number, others::Number...) = f(x, others...)
copy(x::Number) = x
eltype(::Type{T}) where {T<:Scalar} = T
IteratorSize(::Type{<:Scalar}) = HasShape{0}()

function peek end
