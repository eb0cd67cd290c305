# Walks several arrays in step, for the loops of broadcasting.
#
# `lane(x)` stands at the first element of `x`. `lane_along` moves it along a later dimension, and `lane_item` reads along
# the first, so that the innermost loop is left with a product and a sum for each operand. Moves count from 0, and are
# `Int32`s, whose arithmetic needs no overflow check. A dimension of one element has a stride of 0, which repeats it.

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
    start, moves = tuple_map(axis -> Int(first(axis)), axes(x)), tuple_map(axis -> lane_stride(1, length(axis)), axes(x))
    return Core.new(IndexedLane{typeof(x),typeof(start),typeof(moves)}, x, start, moves)
end

lane(x) = indexed_lane(x)
lane(x::Union{Number,AbstractChar,Ref}) = x
@inline lane(a::Array) = strided_lane(a, 1, strides(a), size(a))

@inline lane_move(strides::Tuple, ::Val{D}, k::Int32) where {D} =
    int_lt(nfields(strides), D) ? narrowed(0) : int_mul(getfield(strides, D), k)

lane_along(x::Union{Number,AbstractChar,Ref}, ::Val, ::Int32) = x
@inline lane_along(l::StridedLane, d::Val, k::Int32) = Core.new(typeof(l), l.items, int_add(l.start, lane_move(l.strides, d, k)), l.strides)
@inline lane_along(l::IndexedLane, d::Val, k::Int32) = Core.new(typeof(l), l.items, place_in(l, d, k), l.strides)

@inline place_in(l::StridedLane, k::Int32) = int_wrap(Int, int_add(l.start, lane_move(l.strides, Val{1}(), k)))

@inline function place_in(l::IndexedLane, d::Val{D}, k::Int32) where {D}
    int_lt(nfields(l.start), D) && return l.start
    return with_index(l.start, D, getfield(l.start, D) + int_wrap(Int, lane_move(l.strides, d, k)))
end

lane_item(x::Union{Number,AbstractChar}, ::Int32) = x
lane_item(r::Ref, ::Int32) = r[]
@inline lane_item(l::StridedLane, k::Int32) = array_get(l.items, place_in(l, k))
@inline lane_item(l::IndexedLane, k::Int32) = @inbounds l.items[place_in(l, Val{1}(), k)...]

@inline lane_store!(l::StridedLane{<:Array{T}}, k::Int32, x) where {T} = array_set!(l.items, place_in(l, k), coerce(T, x))
@inline lane_store!(l::IndexedLane, k::Int32, x) = @inbounds setindex!(l.items, x, place_in(l, Val{1}(), k)...)

# `source` has the axes of `destination`, or 1 in their place, and shares no memory with it in another order.
@inline function fill_from_lanes!(destination::AbstractArray, source)
    counts = ndims(destination) === 0 ? (narrowed(1),) : tuple_map(Int32, size(destination))
    copy_lane!(lane(destination), lane(source), counts, Val{nfields(counts)}())
    return destination
end

@inline function copy_lane!(to, from, counts::Tuple, d::Val{D}) where {D}
    k = narrowed(0)
    while int_lt(k, getfield(counts, D))
        if D === 1
            lane_store!(to, k, lane_item(from, k))
        else
            copy_lane!(lane_along(to, d, k), lane_along(from, d, k), counts, Val{D - 1}())
        end
        k = int_add(k, narrowed(1))
    end
    return nothing
end
