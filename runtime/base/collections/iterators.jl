# Lazy views of other iterators.

export Iterators, zip, enumerate

module Iterators

import Base: iterate, length, size, eltype, IteratorSize, IteratorEltype
import Base: SizeUnknown, HasLength, HasShape, IsInfinite, HasEltype, EltypeUnknown, Generator, Pairs, tail
import Core: tuple_map, tuple_fold

export enumerate, zip, flatten, product, take, drop, countfrom, repeated

is_sized(::Type{I}) where {I} = IteratorSize(I) isa Union{HasLength,HasShape}

map(f, itr, others...) = Generator(f, itr, others...)

struct Enumerate{I}
    itr::I
end
enumerate(itr) = Enumerate(itr)

@inline function iterate(e::Enumerate)
    step = iterate(e.itr)
    return step === nothing ? nothing : ((1, step[1]), (2, step[2]))
end

@inline function iterate(e::Enumerate, state::Tuple{Int,Any})
    step = iterate(e.itr, state[2])
    return step === nothing ? nothing : ((state[1], step[1]), (state[1] + 1, step[2]))
end

Base.isdone(e::Enumerate) = Base.isdone(e.itr)
Base.isdone(e::Enumerate, state::Tuple{Int,Any}) = Base.isdone(e.itr, state[2])
length(e::Enumerate) = length(e.itr)
size(e::Enumerate) = size(e.itr)
eltype(::Type{Enumerate{I}}) where {I} = Tuple{Int,eltype(I)}
IteratorSize(::Type{Enumerate{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{Enumerate{I}}) where {I} = IteratorEltype(I)

struct Filter{F,I}
    flt::F
    itr::I
end
filter(keep, itr) = Filter(keep, itr)

@inline function next_kept(f::Filter, step)
    while step !== nothing
        f.flt(step[1]) && return step
        step = iterate(f.itr, step[2])
    end
    return nothing
end

iterate(f::Filter) = next_kept(f, iterate(f.itr))
iterate(f::Filter, state) = next_kept(f, iterate(f.itr, state))
eltype(::Type{Filter{F,I}}) where {F,I} = eltype(I)
IteratorSize(::Type{<:Filter}) = SizeUnknown()
IteratorEltype(::Type{Filter{F,I}}) where {F,I} = IteratorEltype(I)

struct Flatten{I}
    it::I
end
flatten(itr) = Flatten(itr)

function first_inner(f::Flatten, outer)
    while outer !== nothing
        step = iterate(outer[1])
        step === nothing || return (step[1], (outer[2], outer[1], step[2]))
        outer = iterate(f.it, outer[2])
    end
    return nothing
end

iterate(f::Flatten) = first_inner(f, iterate(f.it))

function iterate(f::Flatten, state::Tuple{Any,Any,Any})
    step = iterate(state[2], state[3])
    return step === nothing ? first_inner(f, iterate(f.it, state[1])) : (step[1], (state[1], state[2], step[2]))
end

eltype(::Type{Flatten{I}}) where {I} = is_listed(I) ? fold_types(join_eltype, Union{}, listed_types(I)) : eltype(eltype(I))
length(f::Flatten) = sum(length, f.it; init = 0)
IteratorSize(::Type{<:Flatten}) = SizeUnknown()

function IteratorEltype(::Type{Flatten{I}}) where {I}
    is_listed(I) && return joint_eltype(listed_types(I))
    return IteratorEltype(I) isa HasEltype && isconcretetype(eltype(I)) ? IteratorEltype(eltype(I)) : EltypeUnknown()
end

# The type of a tuple, named or not, lists those of its items.
is_listed(::Type{I}) where {I} = I <: Union{Tuple,NamedTuple} && isconcretetype(I)
listed_types(::Type{T}) where {T<:Tuple} = T
listed_types(::Type{NamedTuple{names,T}}) where {names,T} = T
join_eltype(::Type{T}, ::Type{I}) where {T,I} = Base.promote_typejoin(T, eltype(I))

# `Zip` and `ProductIterator` keep a tuple of steps, each a result of `iterate`.

first_steps(::Tuple{}) = ()
@inline function first_steps(iterators::Tuple)
    step = iterate(iterators[1])
    step === nothing && return nothing
    rest = first_steps(tail(iterators))
    return rest === nothing ? nothing : (step, rest...)
end

with_items(::Nothing) = nothing
with_items(steps::Tuple) = (tuple_map(first, steps), steps)

# A tuple of types says only `DataType` of each, so these take the tuple type apart instead, which folds.
fold_types(f, result, ::Type{T}) where {T} =
    T === Tuple{} ? result : fold_types(f, f(result, fieldtype(T, 1)), Base.tuple_type_tail(T))

append_eltype(::Type{T}, ::Type{I}) where {T,I} = Base.tuple_type_append(T, eltype(I))
tuple_of_eltypes(::Type{T}) where {T} = fold_types(append_eltype, Tuple{}, T)
either_unknown(known, ::Type{I}) where {I} = known isa HasEltype ? IteratorEltype(I) : known
joint_eltype(::Type{T}) where {T} = fold_types(either_unknown, HasEltype(), T)

struct Zip{T<:Tuple}
    is::T
end
zip(iterators...) = Core.new(Zip{typeof(iterators)}, iterators)

zip_steps(::Tuple{}, ::Tuple{}) = ()
@inline function zip_steps(iterators::Tuple, steps::Tuple)
    step = iterate(iterators[1], steps[1][2])
    step === nothing && return nothing
    rest = zip_steps(tail(iterators), tail(steps))
    return rest === nothing ? nothing : (step, rest...)
end

# An iterator that is used up as it goes says whether it has ended. It is stepped last, so that it loses no item
# where another has ended.
is_consumed(itr) = Base.isdone(itr) !== missing
has_consumed(z::Zip) = tuple_fold((found, itr) -> found || is_consumed(itr), false, z.is)

iterate(z::Zip) = has_consumed(z) ? careful_steps(z.is, tuple_map(_ -> (), z.is)) : with_items(first_steps(z.is))
iterate(z::Zip, steps::Tuple) = has_consumed(z) ? careful_steps(z.is, tuple_map(tail, steps)) : with_items(zip_steps(z.is, steps))

# Each of `states` holds the arguments of `iterate` after the first.
function careful_steps(iterators::Tuple, states::Tuple)
    any_done(iterators, states) === true && return nothing
    early = steps_in_turn(Val(false), iterators, states, tuple_map(_ -> (), iterators))
    return early === nothing ? nothing : with_items(steps_in_turn(Val(true), iterators, states, early))
end

any_done(iterators::Tuple, states::Tuple) = tuple_fold(|, false, Base.map((itr, state) -> Base.isdone(itr, state...), iterators, states))

# `steps`, with new ones for the iterators that are consumed, or for those that are not.
function steps_in_turn(turn::Val{consumed}, iterators::Tuple, states::Tuple, steps::Tuple) where {consumed}
    iterators isa Tuple{} && return ()
    step = is_consumed(iterators[1]) == consumed ? iterate(iterators[1], states[1]...) : steps[1]
    step === nothing && return nothing
    rest = steps_in_turn(turn, tail(iterators), tail(states), tail(steps))
    return rest === nothing ? nothing : (step, rest...)
end

Base.isdone(z::Zip) = has_consumed(z) ? any_done(z.is, tuple_map(_ -> (), z.is)) : missing
Base.isdone(z::Zip, steps::Tuple) = has_consumed(z) ? any_done(z.is, tuple_map(tail, steps)) : missing

shorter(n::Int, itr) = IteratorSize(itr) isa IsInfinite ? n : min(n, Int(length(itr)))
length(z::Zip) = IteratorSize(z) isa IsInfinite ? throw_infinite() : tuple_fold(shorter, typemax(Int), z.is)

@noinline throw_infinite() = throw(ArgumentError("iterator is of undefined length"))

function size(z::Zip)
    shape = size(z.is[1])
    length(shape) == 1 && return (length(z),)
    all(itr -> size(itr) == shape, z.is) || throw(DimensionMismatch("dimensions must match"))
    return shape
end

joint_size(a, b) = a === b ? a : a isa SizeUnknown || b isa SizeUnknown ? SizeUnknown() : HasLength()
zip_size(joint, ::Type{I}) where {I} = joint === nothing ? IteratorSize(I) : joint_size(joint, IteratorSize(I))

eltype(::Type{Zip{T}}) where {T} = tuple_of_eltypes(T)
IteratorSize(::Type{Zip{T}}) where {T} = T === Tuple{} ? IsInfinite() : fold_types(zip_size, nothing, T)
IteratorEltype(::Type{Zip{T}}) where {T} = joint_eltype(T)

struct ProductIterator{T<:Tuple}
    iterators::T
end
product(iterators...) = ProductIterator(iterators)

product_steps(::Tuple{}, ::Tuple{}) = nothing
@inline function product_steps(iterators::Tuple, steps::Tuple)
    step = iterate(iterators[1], steps[1][2])
    step === nothing || return (step, tail(steps)...)
    rest = product_steps(tail(iterators), tail(steps))
    rest === nothing && return nothing
    restart = iterate(iterators[1])
    return restart === nothing ? nothing : (restart, rest...)
end

iterate(::ProductIterator{Tuple{}}) = ((), true)
iterate(::ProductIterator{Tuple{}}, state) = nothing
iterate(p::ProductIterator) = with_items(first_steps(p.iterators))
iterate(p::ProductIterator, steps) = with_items(product_steps(p.iterators, steps))

function extend_shape(shape::Tuple, itr)
    is_sized(typeof(itr)) || throw(ArgumentError("Cannot compute the size of a product with an iterator of unknown or infinite length"))
    return IteratorSize(itr) isa HasShape ? (shape..., size(itr)...) : (shape..., Int(length(itr)))
end

size(p::ProductIterator) = tuple_fold(extend_shape, (), p.iterators)
Base.ndims(p::ProductIterator) = length(size(p))
length(p::ProductIterator) = tuple_fold(Base.checked_mul, 1, size(p))

extend_axes(ranges::Tuple, itr) = (ranges..., (itr isa AbstractArray ? axes(itr) : tuple_map(Base.OneTo, extend_shape((), itr)))...)
Base.axes(p::ProductIterator) = tuple_fold(extend_axes, (), p.iterators)

function Base.has_own_axes(g::Base.Generator{<:ProductIterator})
    g.iter.iterators isa Tuple{Vararg{Union{Array,UnitRange,Base.OneTo,StepRange,Tuple}}} && return false
    return IteratorSize(g) isa HasShape && !(axes(g) isa Tuple{Vararg{Base.OneTo}})
end

add_ranks(::HasShape{N}, ::HasShape{M}) where {N,M} = HasShape{N + M}()
add_ranks(::HasShape{N}, ::HasLength) where {N} = HasShape{N + 1}()
add_ranks(a, b) = a isa IsInfinite || b isa IsInfinite ? IsInfinite() : SizeUnknown()
product_size(joint, ::Type{I}) where {I} = add_ranks(joint, IteratorSize(I))

eltype(::Type{ProductIterator{T}}) where {T} = tuple_of_eltypes(T)
IteratorSize(::Type{ProductIterator{T}}) where {T} = fold_types(product_size, HasShape{0}(), T)
IteratorEltype(::Type{ProductIterator{T}}) where {T} = joint_eltype(T)

struct Take{I}
    xs::I
    n::Int
end
take(itr, n::Integer) = n < 0 ? throw(ArgumentError("Take length must be non-negative")) : Take(itr, Int(n))

function iterate(t::Take, state::Tuple{Int,Vararg} = (t.n,))
    state[1] > 0 || return nothing
    step = iterate(t.xs, tail(state)...)
    return step === nothing ? nothing : (step[1], (state[1] - 1, step[2]))
end

take(t::Take, n::Integer) = take(t.xs, min(n, t.n))
Base.isdone(t::Take) = Base.isdone(t.xs)
Base.isdone(t::Take, state::Tuple{Int,Vararg}) = (state[1] <= 0) | Base.isdone(t.xs, tail(state)...)
length(t::Take) = shorter(t.n, t.xs)
eltype(::Type{Take{I}}) where {I} = eltype(I)
IteratorSize(::Type{Take{I}}) where {I} = IteratorSize(I) isa SizeUnknown ? SizeUnknown() : HasLength()
IteratorEltype(::Type{Take{I}}) where {I} = IteratorEltype(I)

struct Drop{I}
    xs::I
    n::Int
end
drop(itr, n::Integer) = n < 0 ? throw(ArgumentError("Drop length must be non-negative")) : Drop(itr, Int(n))

function iterate(d::Drop)
    step = iterate(d.xs)
    for _ in 1:d.n
        step === nothing && break
        step = iterate(d.xs, step[2])
    end
    return step
end

iterate(d::Drop, state) = iterate(d.xs, state)
drop(d::Drop, n::Integer) = drop(d.xs, n < 0 ? n : d.n + n)
drop(t::Take, n::Integer) = Take(drop(t.xs, n), max(0, t.n - Int(n)))
Base.isdone(d::Drop, state) = Base.isdone(d.xs, state)
length(d::Drop) = (count = length(d.xs); count > d.n ? count - d.n : zero(count - d.n))
eltype(::Type{Drop{I}}) where {I} = eltype(I)
IteratorSize(::Type{Drop{I}}) where {I} = is_sized(I) ? HasLength() : IteratorSize(I)
IteratorEltype(::Type{Drop{I}}) where {I} = IteratorEltype(I)

struct Count{T,S}
    start::T
    step::S
end
countfrom(start = 1) = Count(start, oneunit(start))
countfrom(start, step) = start isa Number && step isa Number ? Count(promote(start, step)...) : Count(convert(typeof(start + step), start), step)
iterate(c::Count, state = c.start) = (state, state + c.step)
eltype(::Type{<:Count{T}}) where {T} = T
IteratorSize(::Type{<:Count}) = IsInfinite()

struct Repeated{T}
    x::T
end
repeated(x) = Repeated(x)
repeated(x, n::Integer) = take(Repeated(x), n)
iterate(r::Repeated, ::Nothing = nothing) = (r.x, nothing)
Base.last(r::Repeated) = r.x
eltype(::Type{Repeated{T}}) where {T} = T
IteratorSize(::Type{<:Repeated}) = IsInfinite()

include("iterator-adaptors.jl")

end

using .Iterators: zip, enumerate
