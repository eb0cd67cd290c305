# Broadcasting: builds the tree of a fused expression, finds its axes, and runs it as one loop.

@inline broadcasted(f, args...) = fuse(f, args...)

# Where the types of the operands are not known, naming them makes the call find its method at run time, for the few
# that really occur. Generic code for a whole tree of calls would be far larger.
@inline fuse(f, a::A) where {A} = styled(f, broadcastable(a::A))
@inline fuse(f, a::A, b::B) where {A,B} = styled(f, broadcastable(a::A), broadcastable(b::B))
@inline fuse(f, a::A, b::B, c::C) where {A,B,C} =
    styled(f, broadcastable(a::A), broadcastable(b::B), broadcastable(c::C))
@inline fuse(f, args...) = styled(f, tuple_map(broadcastable, args)...)

@inline styled(f, operands...) = broadcasted(combine_styles(operands...), f, operands...)
@inline broadcasted(style::BroadcastStyle, f, args...) = Broadcasted(style, f, args, nothing)

Broadcasted(f::Callable, args::Tuple, axes = nothing) = Broadcasted(combine_styles(args...), f, args, axes)
Broadcasted{S}(f, args::Tuple, axes = nothing) where {S} = Broadcasted(S(), f, args, axes)
convert(::Type{Broadcasted{S}}, bc::Broadcasted) where {S} = Broadcasted(S(), bc.f, bc.args, bc.axes)

broadcast(f, args...) = materialize(broadcasted(f, args...))
broadcast(f, row::AdjointRow, rest::Union{Number,AdjointRow}...) = on_columns(broadcast, adjoint, f, (row, rest...))
broadcast(f, row::TransposeRow, rest::Union{Number,TransposeRow}...) = on_columns(broadcast, transpose, f, (row, rest...))
broadcast!(f, destination, args...) = materialize!(destination, broadcasted(f, args...))
(dotted::BroadcastFunction)(args...; keywords...) =
    broadcast(isempty(keywords) ? dotted.f : with_keywords(dotted.f; keywords...), args...)

# Axes

@inline broadcast_axes(x) = x isa Union{Number,AbstractChar,Ref} ? () : axes(x)
@inline axes(bc::Broadcasted) = bc.axes === nothing ? combine_axes(bc.args...) : bc.axes
@inline combine_axes(operands...) = tuple_fold(with_operand_axes, (), operands)
@inline with_operand_axes(shape::Tuple, x) = broadcast_shape(shape, broadcast_axes(x))

broadcast_shape(shape::Tuple) = shape
broadcast_shape(a::Tuple, b::Tuple, c::Tuple, rest::Tuple...) = broadcast_shape(broadcast_shape(a, b), c, rest...)

@inline function broadcast_shape(a::Tuple, b::Tuple)
    nfields(a) === 0 && return b
    nfields(b) === 0 && return a
    return (common_axis(getfield(a, 1), getfield(b, 1)), broadcast_shape(tail(a), tail(b))...)
end

@inline function common_axis(a::OneTo{Int}, b::OneTo{Int})
    m, n = last(a), last(b)
    return axis_to(n === 1 || m === n ? m : m === 1 ? n : throw_unbroadcastable(a, b))
end

function common_axis(a, b)
    x, y = as_axis(a), as_axis(b)
    chosen = length(y) == 1 || same_axis(x, y) ? x : length(x) == 1 ? y : throw_unbroadcastable(x, y)
    a isa Integer && b isa Integer && return length(chosen)
    return chosen === x ? Broadcast.axistype(x, y) : Broadcast.axistype(y, x)
end

# The axis `a`, in a type that can also stand for `b`.
function Broadcast.axistype(a, b)
    typeof(a) === typeof(b) && return a
    return a isa OneTo && b isa OneTo ? oneto(Int(length(a))) : IdentityUnitRange(Int(first(a)):Int(last(a)))
end

@noinline throw_unbroadcastable(a, b) = throw_mismatch(
    "arrays could not be broadcast to a common size: a has axes " * axis_text(a) * " and b has axes " * axis_text(b),
)

@inline check_broadcast_axes(shape::Tuple, operands...) = (tuple_fold(checked_operand, shape, operands); nothing)

@inline function checked_operand(shape::Tuple, x)
    x isa Broadcasted ? check_broadcast_axes(shape, x.args...) : check_broadcast_shape(shape, broadcast_axes(x))
    return shape
end

@inline function check_broadcast_shape(shape::Tuple, own::Tuple)
    nfields(own) === 0 && return nothing
    axis = as_axis(getfield(own, 1))
    if length(axis) != 1
        nfields(shape) === 0 && throw_mismatch("cannot broadcast array to have fewer non-singleton dimensions")
        same_axis(as_axis(getfield(shape, 1)), axis) ||
            throw_mismatch("array could not be broadcast to match destination")
    end
    return check_broadcast_shape(later_axes(shape), tail(own))
end

instantiate(x) = x

@inline function instantiate(bc::Broadcasted)
    bc.axes === nothing || return (check_broadcast_axes(bc.axes, bc.args...); bc)
    return Broadcasted(bc.style, bc.f, bc.args, combine_axes(bc.args...))
end

# Elements

# The lane of a call is a flat tuple of this and its operands' lanes: the less they nest, the more stays in registers.
struct Callee{F}
    f::F
end

@inline lane(bc::Broadcasted{<:Any,<:Any,F}) where {F} = (Core.new(Callee{F}, bc.f), tuple_map(lane, bc.args)...)

lane_at(callee::Callee, ::Tuple) = callee
@inline lane_at(call::Tuple, at::Tuple) = tuple_map(x -> (@inline; lane_at(x, at)), call)
@inline lane_item(call::Tuple, at::Tuple) = first(call).f(tuple_map(x -> (@inline; lane_item(x, at)), tail(call))...)

@inline element_of(bc::Broadcasted, at::Tuple) = lane_item(lane(bc), at)

# Most broadcasts are over scalars and `Array`s of one size, where one linear index serves them all.
@inline is_flat(x, n::Int) = x isa Union{Number,AbstractChar,Ref}
@inline is_flat(a::Union{Array,BitArray}, n::Int) = length(a) === n
@inline is_flat(bc::Broadcasted, n::Int) = tuple_fold((so_far, x) -> (@inline; so_far && is_flat(x, n)), true, bc.args)

@inline flat_item(x::Union{Number,AbstractChar,Ref}, ::Int) = lane_item(x, ())
@inline flat_item(a::Union{Array,BitArray}, i::Int) = array_get(storage_of(a), i)
@inline flat_item(bc::Broadcasted, i::Int) = bc.f(tuple_map(x -> (@inline; flat_item(x, i)), bc.args)...)

@inline function fill_from!(destination::AbstractArray, bc::Broadcasted)
    destination isa Union{Array,BitArray} && is_flat(bc, length(destination)) ||
        return fill_from_lanes!(destination, bc)
    items = storage_of(destination)
    for i in 1:array_length(items)
        array_set!(items, i, coerce(eltype(items), flat_item(bc, i)))
    end
    return destination
end

# What inference knows of the elements.
fused_eltype(bc::Broadcasted) = return_type(element_of, Tuple{typeof(bc),NTuple{nfields(axes(bc)),Int32}})

# What generic code can tell where there are none.
tried_eltype(x) = x isa Broadcasted ? mapped_type(x.f, tuple_map(tried_eltype, x.args)...) : eltype(x)

combine_eltypes(f, args::Tuple) = fused_eltype(Broadcasted(nothing, f, args, nothing))

size(bc::Broadcasted) = tuple_map(length, axes(bc))
axes(bc::Broadcasted, d::Integer) = d <= ndims(bc) ? axes(bc)[d] : oneto(1)
length(bc::Broadcasted) = element_count(size(bc))
ndims(bc::Broadcasted) = nfields(axes(bc))
ndims(::Type{B}) where {B<:Broadcasted} = rank_of(IteratorSize(B))
rank_of(::HasShape{N}) where {N} = N
IndexStyle(bc::Broadcasted) = IndexStyle(typeof(bc))
IndexStyle(::Type{<:Broadcasted{<:Any,Axes}}) where {Axes} = Axes <: Tuple{Any} ? IndexLinear() : IndexCartesian()
eachindex(bc::Broadcasted) = ndims(bc) === 1 ? axes(bc)[1] : eachindex(IndexStyle(bc), bc)
eachindex(::IndexLinear, bc::Broadcasted) = ndims(bc) === 1 ? axes(bc)[1] : oneto(length(bc))
eachindex(::IndexCartesian, bc::Broadcasted) = CartesianIndices(axes(bc))
LinearIndices(bc::Broadcasted) = LinearIndices(axes(bc))
IteratorEltype(::Type{<:Broadcasted}) = EltypeUnknown()
IteratorSize(bc::Broadcasted) = HasShape{ndims(bc)}()
IteratorSize(::Type{B}) where {B<:Broadcasted} = HasShape{fieldcount(return_type(axes, Tuple{B}))}()

function getindex(bc::Broadcasted, given::Union{Integer,CartesianIndex}...)
    ranges = axes(bc)
    at = CartesianIndices(ranges)[given...].I
    return element_of(bc, map((i, axis) -> Int32(i - first(axis)), at, ranges))
end

function iterate(bc::Broadcasted, state::Union{Int,CartesianIndex}...)
    step = iterate(eachindex(bc), state...)
    return step === nothing ? nothing : (bc[step[1]], step[2])
end

# One call with no call nested in it.
function Broadcast.flatten(bc::Broadcasted)
    return Broadcasted(bc.style, (items...) -> first(apply_to_leaves(bc, items)), with_leaves((), bc), bc.axes)
end

with_leaves(leaves::Tuple, x) = x isa Broadcasted ? tuple_fold(with_leaves, leaves, x.args) : (leaves..., x)

# The value of the tree `x` where its leaves are the first of `items`, and the items that are left.
function apply_to_leaves(x, items::Tuple)
    x isa Broadcasted || return (first(items), tail(items))
    args, left = tuple_fold(((), items), x.args) do (done, unused), operand
        value, rest = apply_to_leaves(operand, unused)
        ((done..., value), rest)
    end
    return (x.f(args...), left)
end

show(io::IO, dotted::BroadcastFunction) = print(io, "Base.Broadcast.BroadcastFunction(", dotted.f, ")")
show(io::IO, ::MIME"text/plain", dotted::BroadcastFunction) = show(io, dotted)
show(io::IO, bc::Broadcasted) = print(io, "Base.Broadcast.Broadcasted(", bc.f, ", ", bc.args, ")")

# Making a new container

@inline materialize(x) = x
@inline materialize(bc::B) where {B<:Broadcasted} = copy(instantiate(bc::B))

@inline copy(bc::Broadcasted{<:AbstractArrayStyle{0}}) = element_of(bc, ())

@inline function copy(bc::Broadcasted{TupleStyle})
    axes(bc)
    return tuple_build(k -> tuple_element(bc, k), value_of(longest_tuple(Val{1}(), bc)))
end

# The length goes by its type, since inference passes no constants into a recursive call.
longest_tuple(so_far::Val, x) = so_far
longest_tuple(so_far::Val, bc::Broadcasted) = tuple_fold(longest_tuple, so_far, bc.args)
longest_tuple(::Val{1}, items::Tuple) = Val{nfields(items)}()

@inline tuple_element(t::Tuple, k::Int) = getfield(t, nfields(t) === 1 ? 1 : k)
@inline tuple_element(bc::Broadcasted, k::Int) = bc.f(tuple_map(x -> tuple_element(x, k), bc.args)...)
@inline tuple_element(x, ::Int) = x[]

similar(bc::Broadcasted, ::Type{T}) where {T} = similar(bc, T, axes(bc))
similar(::Broadcasted{<:Union{DefaultArrayStyle,ArrayConflict}}, ::Type{T}, dims) where {T} =
    similar(T === Bool ? BitArray : Array{T}, dims)

@inline function copy(bc::Broadcasted)
    T = is_generic() && length(bc) == 0 ? tried_eltype(bc) : fused_eltype(bc)
    isconcretetype(T) || T === Union{} || return copy_narrowed(bc, T)
    # A new array shares memory with nothing.
    return bc.style isa DefaultArrayStyle ? fill_from!(similar(bc, T), bc) : copyto!(similar(bc, T), bc)
end

# The element type is the join of the types of the elements, as for `collect`.
function copy_narrowed(bc::Broadcasted, ::Type{T}) where {T}
    items = Array{Any}(undef, size(bc))
    if bc.style isa DefaultArrayStyle && axes(bc) isa Tuple{Vararg{OneTo}}
        result = narrowed_within(fill_from_lanes!(items, bc), T, site_of(bc))
        return Bool <: T && result isa Array{Bool,ndims(items)} ? bits_of(result) : result
    end
    result = narrow_eltype(copyto!(items, Generator(identity, bc)), T)
    return copyto!(similar(bc, eltype(result)), result)
end

# Where `T` is a small union, the result has one of a few types that the compiler knows.
function narrowed_within(items::Array{Any}, ::Type{T}, site::Type) where {T}
    members = host_reflect(:unionMembers, Tuple, T)
    T isa Union && nfields(members) <= 3 || return narrow_eltype(items, T, site)
    return narrowed_among(items, Union{}, T, Val{nfields(members)}())
end

# `Found` joins those members of `T` beyond the first `K` that some item has.
function narrowed_among(items::Array{Any,N}, ::Type{Found}, ::Type{T}, ::Val{K}) where {N,Found,T,K}
    K === 0 && return Array{Found === Union{} ? host_reflect(:joinMembers, Type, T) : Found,N}(items)
    member = getfield(host_reflect(:unionMembers, Tuple, T), K)
    isconcretetype(member) || return narrow_eltype(items, T)
    any(item -> item isa member, items) || return narrowed_among(items, Found, T, Val{K - 1}())
    return narrowed_among(items, promote_typejoin(Found, member), T, Val{K - 1}())
end

# Writing into a container

@inline materialize!(destination, x) = materialize!(destination, broadcasted(identity, x))

@inline function materialize!(destination::D, bc::B) where {D,B<:Broadcasted}
    return materialize!(combine_styles(destination::D, bc::B), destination, bc)
end

@inline function materialize!(::BroadcastStyle, destination, bc::Broadcasted)
    return copyto!(destination, instantiate(Broadcasted(bc.style, bc.f, bc.args, axes(destination))))
end

@inline copyto!(destination::AbstractArray, bc::Broadcasted) =
    copyto!(destination, Broadcasted(nothing, bc.f, bc.args, bc.axes))

@inline function copyto!(destination::AbstractArray, bc::Broadcasted{Nothing})
    same_axes(axes(destination), axes(bc)) || throw_unfit_destination(axes(destination), axes(bc))
    return fill_from!(destination, Broadcast.preprocess(destination, bc))
end

@noinline throw_unfit_destination(a::Tuple, b::Tuple) = throw_mismatch(
    "destination axes " * tuple_text(axis_text, a) * " are not compatible with source axes " * tuple_text(axis_text, b),
)

# Copies the operands that writing to `destination` could change. It may itself be one: each element is read first.
@inline Broadcast.preprocess(destination, x) = Broadcast.broadcast_unalias(destination, x)
@inline Broadcast.broadcast_unalias(destination, x) = mightalias(destination, x) && destination !== x ? unaliascopy(x) : x

@inline function Broadcast.preprocess(destination, bc::Broadcasted)
    return Core.new(typeof(bc), bc.style, bc.f, tuple_map(x -> Broadcast.preprocess(destination, x), bc.args), bc.axes)
end

# As `broadcast`, but an array of no dimensions stays an array.
function broadcast_preserving_zero_d(f, args...)
    bc = broadcasted(f, args...)
    return nfields(axes(bc)) === 0 ? fill(materialize(bc)) : materialize(bc)
end

# Shifting or scaling a range gives a range.

const VectorStyle = DefaultArrayStyle{1}

function shift_range_back(r::AbstractRange, x::Number)
    r isa AbstractUnitRange && x isa Integer && return (first(r)-x):(last(r)-x)
    r isa OrdinalRange && x isa Integer && return (first(r)-x):step(r):(last(r)-x)
    return shift_range(r, -as_signed_step(x))
end

broadcasted(::VectorStyle, ::typeof(big), r::Union{UnitRange,OneTo,StepRange{<:Real},ComputedRange}) = big(r)
broadcasted(::VectorStyle, ::typeof(+), r::AbstractRange) = r
broadcasted(::VectorStyle, ::typeof(-), r::AbstractRange{<:Number}) = -r
broadcasted(::VectorStyle, ::typeof(+), r::AbstractRange, x::Number) = shift_range(r, x)
broadcasted(::VectorStyle, ::typeof(+), x::Number, r::AbstractRange) = shift_range(r, x)
broadcasted(::VectorStyle, ::typeof(-), r::AbstractRange, x::Number) = shift_range_back(r, x)
broadcasted(::VectorStyle, ::typeof(-), x::Number, r::AbstractRange{<:Number}) = shift_range(-r, x)
broadcasted(::VectorStyle, ::typeof(+), a::AbstractRange{<:Number}, b::AbstractRange{<:Number}) = a + b
broadcasted(::VectorStyle, ::typeof(-), a::AbstractRange{<:Number}, b::AbstractRange{<:Number}) = a - b

# Packages add methods for their own numbers and any range, so these may not name the type of its elements.
broadcasted(style::VectorStyle, ::typeof(*), x::Number, r::AbstractRange) = eltype(r) <: Number ? x * r : Broadcasted(style, *, (x, r))
broadcasted(style::VectorStyle, ::typeof(*), r::AbstractRange, x::Number) = eltype(r) <: Number ? r * x : Broadcasted(style, *, (r, x))
broadcasted(style::VectorStyle, ::typeof(/), r::AbstractRange, x::Number) = eltype(r) <: Number ? r / x : Broadcasted(style, /, (r, x))
broadcasted(style::VectorStyle, ::typeof(\), x::Number, r::AbstractRange) = eltype(r) <: Number ? r / x : Broadcasted(style, \, (x, r))

broadcasted(::typeof(+), region::CartesianIndices{N}, by::CartesianIndex{N}) where {N} =
    CartesianIndices(map((r, i) -> r .+ i, region.indices, by.I))
broadcasted(::typeof(+), by::CartesianIndex{N}, region::CartesianIndices{N}) where {N} = region .+ by
broadcasted(::typeof(-), region::CartesianIndices{N}, by::CartesianIndex{N}) where {N} = region .+ (-by)
