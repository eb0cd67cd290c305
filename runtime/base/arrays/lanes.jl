# Walks several arrays in step, for the loops of broadcasting.
#
# `lane(x)` works out once where the elements of `x` lie, so that `lane_item` is left with a product and a sum for each
# dimension. Its indices count from 0, and are `Int32`s, whose arithmetic needs no overflow check. A dimension of one
# element has a stride of 0, which repeats it.

struct StridedLane{A<:Array,S<:Tuple}
    items::A
    start::Int32
    strides::S
end

# For any other kind of array. Its strides are 1 or 0.
struct IndexedLane{A,P<:Tuple,S<:Tuple}
    items::A
    start::P
    strides::S
end

@inline narrowed(n::Int) = int_wrap(Int32, n)
@inline lane_stride(stride::Int, n::Integer) = n == 1 ? narrowed(0) : narrowed(stride)

@inline function strided_lane(a::Array, start::Int, strides::Tuple, dims::Tuple)
    moves = map(lane_stride, strides, dims)
    return Core.new(StridedLane{typeof(a),typeof(moves)}, a, narrowed(start), moves)
end

function indexed_lane(x)
    start = tuple_map(axis -> Int(first(axis)), axes(x))
    moves = tuple_map(axis -> lane_stride(1, length(axis)), axes(x))
    return Core.new(IndexedLane{typeof(x),typeof(start),typeof(moves)}, x, start, moves)
end

lane(x) = indexed_lane(x)
lane(x::Union{Number,AbstractChar,Ref}) = x
@inline lane(a::Array) = strided_lane(a, 1, strides(a), size(a))

@inline function moved(start::Int32, strides::Tuple, at::Tuple)
    (nfields(strides) === 0 || nfields(at) === 0) && return start
    return int_add(moved(start, tail(strides), tail(at)), int_mul(getfield(strides, 1), getfield(at, 1)))
end

@inline function moved(start::Tuple, strides::Tuple, at::Tuple)
    (nfields(start) === 0 || nfields(at) === 0) && return start
    i = getfield(start, 1) + int_wrap(Int, int_mul(getfield(strides, 1), getfield(at, 1)))
    return (i, moved(tail(start), tail(strides), tail(at))...)
end

lane_at(x::Union{Number,AbstractChar,Ref}, ::Tuple) = x
@inline lane_at(l::Union{StridedLane,IndexedLane}, at::Tuple) =
    Core.new(typeof(l), l.items, moved(l.start, l.strides, at), l.strides)

lane_item(x::Union{Number,AbstractChar}, ::Tuple) = x
lane_item(r::Ref, ::Tuple) = r[]
@inline lane_item(l::StridedLane, at::Tuple) = array_get(l.items, int_wrap(Int, moved(l.start, l.strides, at)))
@inline lane_item(l::IndexedLane, at::Tuple) = @inbounds l.items[moved(l.start, l.strides, at)...]

@inline lane_store!(l::StridedLane{<:Array{T}}, at::Tuple, x) where {T} =
    array_set!(l.items, int_wrap(Int, moved(l.start, l.strides, at)), coerce(T, x))
@inline lane_store!(l::IndexedLane, at::Tuple, x) = @inbounds setindex!(l.items, x, moved(l.start, l.strides, at)...)

# `source` has the axes of `destination`, or 1 in their place, and shares no memory with it in another order.
function fill_from_lanes!(destination::AbstractArray, source)
    to, from, dims = lane(destination), lane(source), size(destination)
    if nfields(dims) > 0 && (has_view(destination) || has_view(source)) && is_unit(to) && is_unit(from)
        copy_units!(to, from, tuple_map(Int32, dims))
    else
        copy_lane!(to, from, tuple_map(Int32, dims), ())
    end
    return destination
end

# Views mostly run along memory. A loop of their own, with its strides known to be 1, saves a product for each operand.
has_view(x) = x isa Broadcasted ? tuple_fold((found, arg) -> found || has_view(arg), false, x.args) : x isa SubArray

@inline is_unit(x) = true
@inline is_unit(l::StridedLane) = nfields(l.strides) === 0 || int_eq(getfield(l.strides, 1), 1)
@inline is_unit(call::Tuple) = tuple_fold((so_far, x) -> (@inline; so_far && is_unit(x)), true, call)

@inline as_unit(x) = x
@inline as_unit(l::StridedLane) =
    nfields(l.strides) === 0 ? l : Core.new(typeof(l), l.items, l.start, (narrowed(1), tail(l.strides)...))
@inline as_unit(call::Tuple) = tuple_map(x -> (@inline; as_unit(x)), call)

function copy_units!(to, from, counts::Tuple)
    k, count = narrowed(0), getfield(counts, nfields(counts))
    while int_lt(k, count)
        copy_lane!(as_unit(to), as_unit(from), front(counts), (k,))
        k = int_add(k, narrowed(1))
    end
end

@inline function copy_lane!(to, from, counts::Tuple, outer::Tuple)
    nfields(counts) === 0 && return (lane_store!(to, outer, lane_item(from, outer)); nothing)
    if nfields(counts) === 1 && nfields(outer) > 0
        top = (narrowed(0), outer...)
        return copy_lane!(lane_at(to, top), lane_at(from, top), counts, ())
    end
    k, count, inner = narrowed(0), getfield(counts, nfields(counts)), front(counts)
    while int_lt(k, count)
        copy_lane!(to, from, inner, (k, outer...))
        k = int_add(k, narrowed(1))
    end
    return nothing
end
