# The adaptors of module Iterators that cut, repeat, reverse or remember.

export rest, takewhile, dropwhile, cycle, partition, flatmap

struct Rest{I,S}
    itr::I
    st::S
end

rest(itr) = itr
rest(itr, state) = Rest(itr, state)
rest(itr::Rest, state) = Rest(itr.itr, state)
iterate(r::Rest, state = r.st) = iterate(r.itr, state)
eltype(::Type{<:Rest{I}}) where {I} = eltype(I)
IteratorSize(::Type{<:Rest{I}}) where {I} = IteratorSize(I) isa IsInfinite ? IsInfinite() : SizeUnknown()
IteratorEltype(::Type{<:Rest{I}}) where {I} = IteratorEltype(I)

function peel(itr)
    step = iterate(itr)
    return step === nothing ? nothing : (step[1], rest(itr, step[2]))
end

flatmap(f, iterators...) = flatten(map(f, iterators...))

struct TakeWhile{I,P}
    pred::P
    xs::I
end

takewhile(pred, itr) = TakeWhile(pred, itr)

function iterate(t::TakeWhile, state...)
    step = iterate(t.xs, state...)
    return step !== nothing && t.pred(step[1]) ? step : nothing
end

eltype(::Type{<:TakeWhile{I}}) where {I} = eltype(I)
IteratorSize(::Type{<:TakeWhile}) = SizeUnknown()
IteratorEltype(::Type{<:TakeWhile{I}}) where {I} = IteratorEltype(I)

struct DropWhile{I,P}
    pred::P
    xs::I
end

dropwhile(pred, itr) = DropWhile(pred, itr)
iterate(d::DropWhile) = next_kept(Filter(x -> !d.pred(x), d.xs), iterate(d.xs))
iterate(d::DropWhile, state) = iterate(d.xs, state)
eltype(::Type{<:DropWhile{I}}) where {I} = eltype(I)
IteratorSize(::Type{<:DropWhile}) = SizeUnknown()
IteratorEltype(::Type{<:DropWhile{I}}) where {I} = IteratorEltype(I)

struct Cycle{I}
    xs::I
end

cycle(itr) = Cycle(itr)
cycle(itr, count::Integer) = flatten(repeated(itr, count))
iterate(c::Cycle) = iterate(c.xs)

function iterate(c::Cycle, state)
    step = iterate(c.xs, state)
    return step === nothing ? iterate(c.xs) : step
end

Base.isdone(c::Cycle) = Base.isdone(c.xs)
Base.isdone(::Cycle, state) = false
eltype(::Type{Cycle{I}}) where {I} = eltype(I)
IteratorSize(::Type{<:Cycle}) = IsInfinite()
IteratorEltype(::Type{Cycle{I}}) where {I} = IteratorEltype(I)

struct Accumulate{F,I,T}
    f::F
    itr::I
    init::T
end

accumulate(f, itr; init = Base.Absent()) = Accumulate(f, itr, init)

function iterate(a::Accumulate)
    step = iterate(a.itr)
    step === nothing && return nothing
    result = a.init isa Base.Absent ? Base.reduce_first(a.f, step[1]) : a.f(a.init, step[1])
    return (result, (result, step[2]))
end

function iterate(a::Accumulate, state::Tuple{Any,Any})
    step = iterate(a.itr, state[2])
    step === nothing && return nothing
    result = a.f(state[1], step[1])
    return (result, (result, step[2]))
end

length(a::Accumulate) = length(a.itr)
size(a::Accumulate) = size(a.itr)
IteratorSize(::Type{<:Accumulate{<:Any,I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Accumulate}) = EltypeUnknown()

struct PartitionIterator{I}
    c::I
    n::Int
end

function partition(itr, n::Integer)
    n < 1 && throw(ArgumentError("cannot create partitions of length $n"))
    return PartitionIterator(itr, Int(n))
end

length(p::PartitionIterator) = cld(length(p.c), p.n)
IteratorSize(::Type{PartitionIterator{I}}) where {I} = is_sized(I) ? HasLength() : IteratorSize(I)
IteratorEltype(::Type{<:PartitionIterator}) = EltypeUnknown()
eltype(::Type{PartitionIterator{I}}) where {I} = Core.return_type(first, Tuple{PartitionIterator{I}})

function iterate(p::PartitionIterator{<:AbstractArray}, from::Int = firstindex(p.c))
    from > lastindex(p.c) && return nothing
    indices = from:from+min(p.n - 1, lastindex(p.c) - from)
    return (p.c isa AbstractRange ? p.c[indices] : view(p.c, indices), last(indices) + 1)
end

function iterate(p::PartitionIterator{<:AbstractString}, from::Int = 1)
    from > ncodeunits(p.c) && return nothing
    next = min(nextind(p.c, from, p.n), ncodeunits(p.c) + 1)
    return (SubString(p.c, from, prevind(p.c, next)), next)
end

# The state is `nothing` once the source has ended.
iterate(p::PartitionIterator) = next_part(p, iterate(p.c))
iterate(p::PartitionIterator, state::Union{Some,Nothing}) =
    state === nothing ? nothing : next_part(p, iterate(p.c, state.value))
iterate(p::PartitionIterator{<:Union{AbstractArray,AbstractString}}) = iterate(p, firstindex(p.c))

function next_part(p::PartitionIterator, step)
    step === nothing && return nothing
    part = Vector{eltype(p.c)}()
    while step !== nothing
        push!(part, step[1])
        length(part) == p.n && return (part, Some(step[2]))
        step = iterate(p.c, step[2])
    end
    return (part, nothing)
end

struct Reverse{I}
    itr::I
end

reverse(itr) = Reverse(itr isa Base.EachStringIndex ? collect(itr) : itr)
reverse(r::Reverse) = r.itr
reverse(itr::Union{AbstractRange,Tuple,NamedTuple,Pair}) = Base.reverse(itr)
reverse(itr::Union{Number,AbstractChar,Repeated}) = itr
reverse(g::Generator) = Generator(g.f, reverse(g.iter))
reverse(f::Filter) = Filter(f.flt, reverse(f.itr))
reverse(f::Flatten) = flatmap(reverse, reverse(f.it))
reverse(itr::Union{Take,Drop}) = reverse(collect(itr))
reverse(c::Cycle) = Cycle(reverse(c.xs))
reverse(p::ProductIterator) = ProductIterator(tuple_map(reverse, p.iterators))
reverse(e::Enumerate) = zip(length(e):-1:1, reverse(e.itr))
reverse(p::Base.Pairs) = map(key -> key => p[key], reverse(keys(p)))

function reverse(z::Zip)
    all(itr -> is_sized(typeof(itr)), z.is) && all(itr -> length(itr) == length(z), z.is) ||
        throw(ArgumentError("Cannot reverse zipped iterators of unknown, infinite, or unequal lengths"))
    return Zip(tuple_map(reverse, z.is))
end

iterate(r::Reverse{<:AbstractArray}, i = lastindex(r.itr)) = i < firstindex(r.itr) ? nothing : (r.itr[i], i - 1)
iterate(r::Reverse{<:AbstractString}, i::Int = lastindex(r.itr)) = i < 1 ? nothing : (r.itr[i], prevind(r.itr, i))
length(r::Reverse) = length(r.itr)
size(r::Reverse) = size(r.itr)
eltype(::Type{Reverse{I}}) where {I} = eltype(I)
IteratorSize(::Type{Reverse{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{Reverse{I}}) where {I} = IteratorEltype(I)
Base.keys(z::Zip) = Base.OneTo(length(z))
Base.last(r::Reverse) = first(r.itr)
Base.last(itr::Union{Generator,Filter,Flatten,ProductIterator,Enumerate}) = first(reverse(itr))
Base.last(z::Zip) = tuple_map(itr -> first(drop(itr, length(z) - 1)), z.is)

# Remembers how far it has been iterated.
mutable struct Stateful{I,S}
    itr::I
    upcoming::Union{S,Nothing}
end

function Stateful(itr)
    S = Core.return_type(some_step, Tuple{typeof(itr),Bool})
    return Stateful{typeof(itr),S}(itr, iterate(itr))
end

# Never called: what inference says of it is the type of every step.
function some_step(itr, wanted::Bool)
    step = iterate(itr)
    while step !== nothing
        wanted && return step
        step = iterate(itr, step[2])
    end
    throw(nothing)
end

function reset!(s::Stateful, itr = s.itr)
    s.itr = itr
    s.upcoming = iterate(s.itr)
    return s
end

function Base.popfirst!(s::Stateful)
    step = s.upcoming
    step === nothing && throw(EOFError())
    s.upcoming = iterate(s.itr, step[2])
    return step[1]
end

Base.peek(s::Stateful, default = nothing) = (step = s.upcoming; step === nothing ? default : step[1])
Base.isdone(s::Stateful, state...) = s.upcoming === nothing
iterate(s::Stateful, ::Nothing = nothing) = s.upcoming === nothing ? nothing : (popfirst!(s), nothing)
eltype(::Type{<:Stateful{I}}) where {I} = eltype(I)
IteratorSize(::Type{<:Stateful{I}}) where {I} = IteratorSize(I) isa IsInfinite ? IsInfinite() : SizeUnknown()
IteratorEltype(::Type{<:Stateful{I}}) where {I} = IteratorEltype(I)

# The traits of several iterators that are walked in step, given those of each.
zip_iteratorsize() = IsInfinite()
zip_iteratorsize(first, rest...) = tuple_fold(joint_size, first, rest)
zip_iteratoreltype(traits...) = traits isa Tuple{Vararg{HasEltype}} ? HasEltype() : EltypeUnknown()
_counttuple(::Type{T}) where {T<:Tuple} = (count = Core.host_reflect(:fieldCount, Int, T); count < 0 ? nothing : count)
