# Orderings: values that say, through `lt`, which of two items comes first.
module Order

import Core: Typeof

export Ordering, Forward, Reverse, By, Lt, Perm, ForwardOrdering, ReverseOrdering, DirectOrdering, lt, ord

abstract type Ordering end

struct ForwardOrdering <: Ordering end

struct ReverseOrdering{O<:Ordering} <: Ordering
    fwd::O
end

struct By{F,O} <: Ordering
    by::F
    order::O
end

struct Lt{F} <: Ordering
    lt::F
end

# Orders indices by their items in `data`, and equal items by their indices.
struct Perm{O<:Ordering,V<:AbstractVector} <: Ordering
    order::O
    data::V
end

const Forward = Core.new(ForwardOrdering)
const Reverse = Core.new(ReverseOrdering{ForwardOrdering}, Forward)
const DirectOrdering = Union{ForwardOrdering,ReverseOrdering{ForwardOrdering}}

ReverseOrdering() = Reverse
ReverseOrdering(order::ReverseOrdering) = order.fwd
By(by) = By(by, Forward)
Base.reverse(order::Ordering) = ReverseOrdering(order)

lt(::ForwardOrdering, a, b) = isless(a, b)
lt(order::ReverseOrdering, a, b) = lt(order.fwd, b, a)
lt(order::By, a, b) = lt(order.order, order.by(a), order.by(b))
lt(order::Lt, a, b) = order.lt(a, b)

function lt(order::Perm, i::Integer, j::Integer)
    a, b = order.data[i], order.data[j]
    return lt(order.order, a, b) || (i < j && !lt(order.order, b, a))
end

ordtype(order::Ordering, items::AbstractArray) = eltype(items)
ordtype(order::ReverseOrdering, items::AbstractArray) = ordtype(order.fwd, items)
ordtype(order::Perm, items::AbstractArray) = ordtype(order.order, order.data)
ordtype(order::By, items::AbstractArray) = Base.mapped_type(order.by, eltype(items))

function ord(less, by, rev::Union{Bool,Nothing}, order::Ordering = Forward)
    less === isless || order isa DirectOrdering || error(
        "Passing both lt= and order= arguments is ambiguous; please pass order=Forward or order=Reverse " *
        "(or leave default)",
    )
    compared = less === isless ? order : order === Forward ? Lt(less) : ReverseOrdering(Lt(less))
    keyed = by === identity ? compared : keyed_by(by, compared)
    return rev === true ? ReverseOrdering(keyed) : keyed
end

keyed_by(by, order::Ordering) = Core.new(By{Typeof(by),typeof(order)}, by, order)
keyed_by(by, order::ReverseOrdering) = ReverseOrdering(keyed_by(by, order.fwd))

end

using .Order: Ordering, Forward, Reverse, By, Lt, Perm, ForwardOrdering, ReverseOrdering, lt, ord
