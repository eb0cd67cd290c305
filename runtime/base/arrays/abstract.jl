# What an array type gets from `size` and `getindex`.

export size, axes, ndims, eachindex, firstindex, lastindex, IndexStyle, IndexLinear, IndexCartesian
export similar, parent, stride, strides, promote_shape

abstract type IndexStyle end
struct IndexLinear <: IndexStyle end
struct IndexCartesian <: IndexStyle end

IndexStyle(a::AbstractArray) = IndexStyle(typeof(a))
IndexStyle(::Type{<:AbstractArray}) = IndexCartesian()
IndexStyle(a::IndexStyle, b::IndexStyle) = a === b ? a : IndexCartesian()
IndexStyle(a::AbstractArray, rest::AbstractArray...) = IndexStyle(IndexStyle(a), IndexStyle(rest...))

eltype(::Type{<:AbstractArray{T}}) where {T} = @isdefined(T) ? T : Any
ndims(::AbstractArray{<:Any,N}) where {N} = N
ndims(::Type{<:AbstractArray{<:Any,N}}) where {N} = N
length(a::AbstractArray) = element_count(size(a))
isempty(a::AbstractArray) = length(a) == 0
axes(a) = tuple_map(oneto, size(a))
parent(a::AbstractArray) = a

element_count(dims::Tuple) = nfields(dims) === 1 ? getfield(dims, 1) : tuple_fold(*, 1, dims)

@inline size(a::AbstractArray{<:Any,N}, d) where {N} = d <= N ? size(a)[d] : 1
@inline axes(a::AbstractArray{<:Any,N}, d) where {N} = d <= N ? axes(a)[d] : oneto(1)
axes1(a) = first_axis(axes(a))
first_axis(ranges::Tuple) = nfields(ranges) === 0 ? oneto(1) : getfield(ranges, 1)
later_axes(ranges::Tuple) = nfields(ranges) === 0 ? () : without_first(ranges...)

# A vector's linear indices are its axis. Those of any other array start at 1.
linear_axis(a::AbstractArray) = oneto(length(a))
linear_axis(v::AbstractVector) = getfield(axes(v), 1)

eachindex(a::AbstractArray) = eachindex(IndexStyle(a), a)
eachindex(v::AbstractVector) = linear_axis(v)
eachindex(::IndexLinear, a::AbstractArray) = linear_axis(a)
eachindex(::IndexCartesian, a::AbstractArray) = CartesianIndices(axes(a))
eachindex(a::AbstractArray, b::AbstractArray, rest::AbstractArray...) =
    eachindex(IndexStyle(a, b, rest...), a, b, rest...)

function eachindex(style::IndexStyle, a::AbstractArray, b::AbstractArray, rest::AbstractArray...)
    indices, others = eachindex(style, a), eachindex(style, b, rest...)
    return indices == others ? indices : throw_unequal_indices(indices, others)
end

@noinline function throw_unequal_indices(a, b)
    what = a isa CartesianIndices ? "axes, got " : "indices, got "
    text(x) = x isa CartesianIndices ? tuple_text(axis_text, x.indices) : axis_text(x)
    throw_mismatch("all inputs to eachindex must have the same " * what * text(a) * " and " * text(b))
end

firstindex(a::AbstractArray) = first(linear_axis(a))
lastindex(a::AbstractArray) = last(linear_axis(a))
@inline firstindex(a, d) = first(axes(a, d))
@inline lastindex(a, d) = last(axes(a, d))
first(a::AbstractArray) = a[first(eachindex(a))]

function first(v::AbstractVector, n::Integer)
    n < 0 && throw_argument("Number of elements must be non-negative")
    return v[firstindex(v):firstindex(v)+Int(min(n, length(v)))-1]
end

keys(a::AbstractArray) = CartesianIndices(axes(a))
keys(v::AbstractVector) = LinearIndices(axes(v))
keys(style::IndexStyle, arrays::AbstractArray...) = eachindex(style, arrays...)
keytype(a::AbstractArray) = keytype(typeof(a))
keytype(::Type{<:AbstractArray{<:Any,N}}) where {N} = N === 1 ? Int : CartesianIndex{N}
valtype(a::AbstractArray) = eltype(a)
valtype(::Type{A}) where {A<:AbstractArray} = eltype(A)

has_offset_axes(arrays...) = tuple_fold((found, a) -> found || !tuple_fold(and_from_one, true, axes(a)), false, arrays)
and_from_one(so_far::Bool, axis) = so_far && first(axis) == 1

function require_one_based_indexing(arrays...)
    has_offset_axes(arrays...) || return true
    throw_argument("offset arrays are not supported but got an array with index other than 1")
end

# Whether `a` is made of the library's own types alone. Nothing can have hooked into those, so they may take short cuts.
is_library_array(a::AbstractArray) = false

# `a` with its zeros stored, so that they take part in arithmetic with a NaN.
densified(a::AbstractArray) = a

is_walked_linearly(a::AbstractArray) = a isa AbstractVector || IndexStyle(a) isa IndexLinear

# The state of the iteration. A wrapper may hand it on through a method for any state, so ours may not name it.
struct ArrayCursor{P<:Dims}
    at::P
end

@inline function iterate(a::AbstractArray)
    isempty(a) && return nothing
    at = is_walked_linearly(a) ? (Int(firstindex(a)),) : tuple_map(axis -> Int(first(axis)), axes(a))
    return (a[at...], Core.new(ArrayCursor{typeof(at)}, at))
end

@inline function iterate(a::AbstractArray, cursor)
    cursor isa ArrayCursor || throw_no_method(iterate, (a, cursor))
    more, at = next_position(is_walked_linearly(a) ? (linear_axis(a),) : axes(a), cursor.at)
    return more ? (@inbounds(a[at...]), Core.new(typeof(cursor), at)) : nothing
end

# Whether a position follows `at` in column-major order, and which.
@inline function next_position(ranges::Tuple, at::Dims)
    nfields(at) === 0 && return (false, ())
    range, i = getfield(ranges, 1), getfield(at, 1)
    (range isa AbstractUnitRange ? i < last(range) : i != last(range)) &&
        return (true, (i + Int(step(range)), tail(at)...))
    more, rest = next_position(tail(ranges), tail(at))
    return (more, (Int(first(range)), rest...))
end

# Whether the compiler knows the length of `items`. The result's type where it does not must cover that where it does.
# Ask it in the method that branches on it: a helper in between may be called dynamically, and its answer is no constant.
@inline has_known_length(items::Tuple) = tuple_unrolls(items)

# The items in a vector, of the one type that the compiler knows them to have, or else of `Any`.
@inline listed_items(items::Tuple) =
    has_known_length(items) ? Any[items...] : array_of(Vector{tuple_item_type(items)}, items...)

# What `f`, which has no effects, gives for elements of these arrays. Generic code has no inference, and tries it.
@inline function result_eltype(f, arrays::AbstractArray...)
    T = return_type(f, Tuple{tuple_map(eltype, arrays)...})
    (is_generic() || !is_constant(T)) && tuple_fold((so_far, a) -> so_far && isconcretetype(eltype(a)), true, arrays) || return T
    # An operator may have no elements to read.
    tried = are_concrete_numbers(tuple_map(eltype, arrays)) ? tried_type(f, tuple_map(eltype, arrays)) : Any
    return tried !== Any || any(isempty, arrays) ? tried : typeof(f(tuple_map(first, arrays)...))
end

# `state = f(state, at)` for each combination `at` of the items of `ranges`, as nested loops: the first is innermost.
@inline fold_positions(f, state, ::Tuple{}, outer::Tuple = ()) = f(state, outer)

@inline function fold_positions(f, state, ranges::Tuple, outer::Tuple = ())
    for i in getfield(ranges, nfields(ranges))
        at = (i, outer...)
        state = nfields(ranges) === 1 ? f(state, at) : fold_positions(f, state, front(ranges), at)
    end
    return state
end

@inline each_position(f, ranges::Tuple) = fold_positions((_, at) -> (@inline; f(at); nothing), nothing, ranges)

# `at` with `i` in place `d`.
@inline with_index(at::Tuple, d::Int, i) = tuple_build(k -> k == d ? i : getfield(at, k), nfields(at))

similar(a::AbstractArray{T}) where {T} = similar(a, T)
similar(a::AbstractArray, ::Type{T}) where {T} = similar(a, T, axes(a))
similar(a::AbstractArray{T}, dims::Tuple) where {T} = similar(a, T, dims)
similar(a::AbstractArray{T}, dims::DimOrInd...) where {T} = similar(a, T, dims)
similar(a::AbstractArray, ::Type{T}, dims::DimOrInd...) where {T} = similar(a, T, dims)
similar(a::AbstractArray, ::Type{T}, dims::Tuple{Vararg{DimOrInd}}) where {T} = similar(a, T, to_shape(dims))
similar(::AbstractArray, ::Type{T}, dims::Dims{N}) where {T,N} = Array{T,N}(undef, dims)
similar(::Type{A}, dims::DimOrInd...) where {A<:AbstractArray} = similar(A, dims)
similar(::Type{A}, dims::Tuple) where {A<:AbstractArray} = similar(A, to_shape(dims))
similar(::Type{A}, dims::Dims) where {A<:AbstractArray} = A(undef, dims)

to_shape(dims::Tuple) = tuple_map(to_length, dims)
to_length(n::Integer) = Int(n)
to_length(axis::AbstractUnitRange) = first(axis) == 1 ? Int(length(axis)) : throw_offset_axis(axis)

@noinline throw_offset_axis(axis) =
    throw_argument("an array with the axis " * axis_text(axis) * " needs a method of `similar` for such axes")

strides(a::DenseArray) = size_to_strides(1, size(a)...)
elsize(a::AbstractArray) = elsize(typeof(a))
elsize(::Type{A}) where {A<:AbstractArray} = aligned_sizeof(eltype(A))
size_to_strides(stride::Int) = ()
size_to_strides(stride::Int, n, rest...) = (stride, size_to_strides(stride * n, rest...)...)

function stride(a::AbstractArray{<:Any,N}, d::Integer) where {N}
    gaps = strides(a)
    d <= N && return gaps[d]
    return N === 0 ? 1 : tuple_fold(+, 0, map((gap, n) -> gap * (n - 1), gaps, size(a))) + gaps[1]
end

same_axis(a, b) = length(a) == length(b) && (first(a) == first(b) || isempty(a))

function same_axes(a::Tuple, b::Tuple)
    nfields(a) === nfields(b) || return false
    return nfields(a) === 0 || (same_axis(getfield(a, 1), getfield(b, 1)) && same_axes(tail(a), tail(b)))
end

function ==(a::AbstractArray, b::AbstractArray)
    same_axes(axes(a), axes(b)) || return false
    is_walked_linearly(b) || return same_items(==, a, b)
    result, k = true, firstindex(b)
    for item in a
        same = item == b[k]
        same === false && return false
        # A comparison may give `missing`, which a later `false` still overrules.
        same isa Bool || (result = same)
        k += 1
    end
    return result
end

isequal(a::AbstractArray, b::AbstractArray) = same_axes(axes(a), axes(b)) && same_items(isequal, a, b)
cmp(a::AbstractVector, b::AbstractVector) = compare_items(a, b)
isless(a::AbstractVector, b::AbstractVector) = compare_items(a, b) < 0
isless(a::AbstractArray{<:Any,0}, b::AbstractArray{<:Any,0}) = isless(a[], b[])

reverseind(v::AbstractVector, i::Integer) = firstindex(v) + lastindex(v) - i

promote_shape(a::AbstractArray, b::AbstractArray) = promote_shape(axes(a), axes(b))

function promote_shape(a::Tuple, b::Tuple)
    d = first_mismatch(a, b, 1)
    d == 0 || throw_shapes(a, b, d)
    return nfields(a) < nfields(b) ? b : a
end

# The first dimension in which two shapes differ, where a missing one counts as 1; else 0.
function first_mismatch(a::Tuple, b::Tuple, d::Int)
    nfields(a) === 0 && nfields(b) === 0 && return 0
    same_axis(as_axis(first_axis(a)), as_axis(first_axis(b))) || return d
    return first_mismatch(later_axes(a), later_axes(b), d + 1)
end

as_axis(n::Integer) = oneto(Int(n))
as_axis(axis::AbstractRange) = axis

@noinline throw_mismatch(message::String) = throw(DimensionMismatch(message))

@noinline function throw_shapes(a::Tuple, b::Tuple, d::Int)
    throw_mismatch("a has " * shape_text(a) * ", b has " * shape_text(b) * ", mismatch at dim " * text_of(d))
end

# These spell out their text, so that a check of shapes links no `show`.
tuple_text(f, items::Tuple) = "(" * joined_text(f, items, ", ") * (nfields(items) === 1 ? ",)" : ")")
joined_text(f, items::Tuple, between::String) =
    tuple_fold((text, x) -> text === "" ? f(x) : text * between * f(x), "", items)
size_text(dims::Tuple) = tuple_text(text_of, dims)
axis_text(axis) = axis isa OneTo ? "Base.OneTo(" * text_of(last(axis)) * ")" : bounds_text(axis)
bounds_text(axis) = text_of(first(axis)) * ":" * text_of(last(axis))

function shape_text(shape::Tuple)
    shape isa Tuple{Vararg{Union{Integer,OneTo}}} || return "axes " * tuple_text(axis_text, shape)
    return "size " * size_text(to_shape(shape))
end

function dims_text(dims::Tuple)
    nfields(dims) === 0 && return "0-dimensional"
    return joined_text(text_of, dims, "×") * (nfields(dims) === 1 ? "-element" : "")
end
