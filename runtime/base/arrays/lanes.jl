# Reads and writes arrays a column at a time, for the loops of broadcasting.
#
# `lane(x, outer)` fixes all indices but the first, so that the innermost loop is left with one addition for each operand.
# Places in a lane count from 0. They are `Int32`s, whose arithmetic needs no overflow check. A lane of one element has a
# mask of 0, which makes it give that element at every place.

struct DenseLane{A<:Array}
    items::A
    start::Int32
    mask::Int32
end

struct IndexedLane{A,R<:Tuple}
    items::A
    start::Int
    mask::Int32
    rest::R
end

@inline lane_mask(n) = n == 1 ? int_wrap(Int32, 0) : int_wrap(Int32, -1)
@inline dense_lane(a::Array, start::Int, n::Int) = Core.new(DenseLane{typeof(a)}, a, int_wrap(Int32, start), lane_mask(n))

# `outer`, but with the one index of each axis that has no other.
@inline function pinned(ranges::Tuple, outer::Tuple)
    nfields(ranges) === 0 && return ()
    axis = getfield(ranges, 1)
    i = nfields(outer) === 0 || length(axis) == 1 ? first(axis) : getfield(outer, 1)
    return (i, pinned(tail(ranges), later_axes(outer))...)
end

@inline lane(x::Union{Number,AbstractChar,Ref}, outer::Tuple) = x
@inline lane(v::Vector, outer::Tuple) = dense_lane(v, 1, array_length(v))

@inline function lane(a::Array{<:Any,N}, outer::Tuple) where {N}
    N === 0 && return dense_lane(a, 1, 1)
    return dense_lane(a, array_index(a, 1, pinned(tail(axes(a)), outer)...), array_size(a, 1))
end

@inline lane(x, outer::Tuple) = indexed_lane(x, outer)

@inline function indexed_lane(x, outer::Tuple)
    ranges = axes(x)
    axis, rest = first_axis(ranges), nfields(ranges) === 0 ? (nothing,) : pinned(tail(ranges), outer)
    return Core.new(IndexedLane{typeof(x),typeof(rest)}, x, Int(first(axis)), lane_mask(length(axis)), rest)
end

@inline place_in(l::DenseLane, k::Int32) = int_wrap(Int, int_add(getfield(l, :start), int_and(k, getfield(l, :mask))))

# A `rest` of `(nothing,)` marks an array of no dimensions.
@inline place_in(l::IndexedLane, k::Int32) =
    l.rest isa Tuple{Nothing} ? () : (l.start + int_wrap(Int, int_and(k, l.mask)), l.rest...)

@inline lane_item(x::Union{Number,AbstractChar}, ::Int32) = x
@inline lane_item(r::Ref, ::Int32) = r[]
@inline lane_item(l::DenseLane, k::Int32) = array_get(getfield(l, :items), place_in(l, k))
@inline lane_item(l::IndexedLane, k::Int32) = @inbounds l.items[place_in(l, k)...]

@inline lane_store!(l::DenseLane{<:Array{T}}, k::Int32, x) where {T} = array_set!(getfield(l, :items), place_in(l, k), coerce(T, x))
@inline lane_store!(l::IndexedLane, k::Int32, x) = @inbounds setindex!(l.items, x, place_in(l, k)...)

# `source` has the axes of `destination`, or 1 in their place, and shares no memory with it in another order.
function fill_from_lanes!(destination::AbstractArray, source)
    ranges = axes(destination)
    count = Int32(length(first_axis(ranges)))
    int_eq(count, 0) && return destination
    fold_positions(nothing, later_axes(ranges)) do _, outer
        @inline
        to, from = lane(destination, outer), lane(source, outer)
        k = int_wrap(Int32, 0)
        while int_lt(k, count)
            lane_store!(to, k, lane_item(from, k))
            k = int_add(k, int_wrap(Int32, 1))
        end
        nothing
    end
    return destination
end
