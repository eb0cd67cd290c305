# `CartesianIndex`, the arrays of all of an array's indices, and the ranges that are their own axes.

CartesianIndex(at::NTuple{N,Integer}) where {N} = CartesianIndex{N}(at)
CartesianIndex(at::Integer...) = CartesianIndex{nfields(at)}(at)
CartesianIndex(parts::Union{Integer,CartesianIndex}...) = CartesianIndex(parts)
CartesianIndex(parts::Tuple{Vararg{Union{Integer,CartesianIndex}}}) =
    CartesianIndex(tuple_fold(with_components, (), parts))
CartesianIndex{N}(at::Integer...) where {N} = CartesianIndex{N}(at)
CartesianIndex{N}(at::Tuple{Vararg{Integer}}) where {N} = CartesianIndex{N}(fill_to_length(at, 1, Val{N}()))

with_components(at::Tuple, part) = part isa CartesianIndex ? (at..., part.I...) : (at..., part)

Tuple(index::CartesianIndex) = index.I
length(::CartesianIndex{N}) where {N} = N
length(::Type{CartesianIndex{N}}) where {N} = N
eltype(::Type{<:CartesianIndex}) = Int
firstindex(::CartesianIndex) = 1
lastindex(::CartesianIndex{N}) where {N} = N
getindex(index::CartesianIndex, d::Integer) = index.I[d]
get(index::CartesianIndex, d::Integer, default) = get(index.I, d, default)
setindex(index::CartesianIndex, i, d::Integer) = CartesianIndex(setindex(index.I, i, d))
convert(::Type{T}, index::CartesianIndex{1}) where {T<:Number} = convert(T, index.I[1])
convert(::Type{T}, index::CartesianIndex) where {T<:Tuple} = convert(T, index.I)

iterate(::CartesianIndex) =
    error("iteration is deliberately unsupported for CartesianIndex. Use `I` rather than `I...`, or use `Tuple(I)...`")

zero(::Type{CartesianIndex{N}}) where {N} = CartesianIndex{N}(tuple_build(_ -> 0, N))
oneunit(::Type{CartesianIndex{N}}) where {N} = CartesianIndex{N}(tuple_build(_ -> 1, N))
zero(index::CartesianIndex) = zero(typeof(index))
oneunit(index::CartesianIndex) = oneunit(typeof(index))

@inline componentwise(f, a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = CartesianIndex{N}(map(f, a.I, b.I))

+(index::CartesianIndex) = index
-(index::CartesianIndex{N}) where {N} = CartesianIndex{N}(tuple_map(-, index.I))
+(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = componentwise(+, a, b)
-(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = componentwise(-, a, b)
min(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = componentwise(min, a, b)
max(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = componentwise(max, a, b)
*(k::Integer, index::CartesianIndex{N}) where {N} = CartesianIndex{N}(tuple_map(i -> k * i, index.I))
*(index::CartesianIndex, k::Integer) = k * index
isless(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = isless(reverse(a.I), reverse(b.I))
hash(index::CartesianIndex, seed::UInt) = hash(index.I, hash(:CartesianIndex, seed))

show(io::IO, index::CartesianIndex) = put_text(io, "CartesianIndex(" * joined_text(text_of, index.I, ", ") * ")")

to_index_range(n::Integer) = oneto(Int(n))
to_index_range(r::OrdinalRange{Int,Int}) = r
to_index_range(r::OrdinalRange{<:Integer}) =
    r isa AbstractUnitRange ? convert(AbstractUnitRange{Int}, r) : (Int(first(r)):Int(step(r)):Int(last(r)))

function CartesianIndices(shape::Tuple)
    ranges = tuple_map(to_index_range, shape)
    return CartesianIndices{nfields(ranges),typeof(ranges)}(ranges)
end
CartesianIndices(a::AbstractArray) = CartesianIndices(axes(a))
convert(::Type{T}, region::CartesianIndices) where {T<:Tuple} = convert(T, region.indices)
convert(::Type{CartesianIndices{N,R}}, region::CartesianIndices{N}) where {N,R} = CartesianIndices{N,R}(region.indices)
promote_rule(::Type{CartesianIndices{N,A}}, ::Type{CartesianIndices{N,B}}) where {N,A,B} = CartesianIndices{N,promote_axes(A, B)}
promote_axes(::Type{A}, ::Type{B}) where {A,B} = Tuple{map(promote_type, fieldtypes(A), fieldtypes(B))...}
CartesianIndices(corner::CartesianIndex) = CartesianIndices(corner.I)

(::Colon)(low::CartesianIndex{N}, high::CartesianIndex{N}) where {N} = CartesianIndices(map(:, low.I, high.I))
(::Colon)(low::CartesianIndex{N}, gaps::CartesianIndex{N}, high::CartesianIndex{N}) where {N} =
    CartesianIndices(tuple_build(d -> low.I[d]:gaps.I[d]:high.I[d], N))

size(region::CartesianIndices) = tuple_map(length, region.indices)
axes(region::CartesianIndices) = tuple_map(axes1, region.indices)
isempty(region::CartesianIndices) = tuple_fold((found, r) -> found || isempty(r), false, region.indices)
first(region::CartesianIndices) = CartesianIndex(tuple_map(first, region.indices))
last(region::CartesianIndices) = CartesianIndex(tuple_map(last, region.indices))
step(region::CartesianIndices) = CartesianIndex(tuple_map(step, region.indices))
copy(region::CartesianIndices) = region
intersect(a::CartesianIndices{N}, b::CartesianIndices{N}) where {N} =
    CartesianIndices(map(intersect, a.indices, b.indices))

in(index::CartesianIndex{N}, region::CartesianIndices{N}) where {N} =
    tuple_fold(&, true, map(in, index.I, region.indices))

function ==(a::CartesianIndices{N}, b::CartesianIndices{N}) where {N}
    return size(a) == size(b) && (isempty(a) || a.indices == b.indices)
end

function reverse(region::CartesianIndices{N}; dims = :) where {N}
    check_reversed_dims(dims, N)
    dims isa Colon && return CartesianIndices(tuple_map(reverse, region.indices))
    return CartesianIndices(tuple_build(d -> d in dims ? reverse(region.indices[d]) : region.indices[d], N))
end

@inline function getindex(region::CartesianIndices{N}, at::Int...) where {N}
    @boundscheck check_element(region, at)
    return CartesianIndex{N}(map(index_at, region.indices, full_position(region, at)))
end

const RangeOrMask = Union{RangeOrColon,OrdinalRange{Bool}}

function getindex(region::CartesianIndices{N}, one::RangeOrMask, rest::RangeOrMask...) where {N}
    indices = checked_indices(region, (one, rest...))
    # A mask that is a range still picks a range.
    indices = map((given, index) -> given isa OrdinalRange{Bool} ? positions_in(given) : index, (one, rest...), indices)
    return nfields(indices) === N ? CartesianIndices(map(index_at, region.indices, indices)) : gather(region, indices)
end

getindex(region::CartesianIndices{N}, part::CartesianIndices{N}) where {N} = N === 0 ? region : region[part.indices...]

@inline iterate(region::CartesianIndices) = isempty(region) ? nothing : (first(region), first(region))

@inline function iterate(region::CartesianIndices{N}, previous::CartesianIndex{N}) where {N}
    more, at = next_position(region.indices, previous.I)
    return more ? (CartesianIndex{N}(at), CartesianIndex{N}(at)) : nothing
end

show(io::IO, region::CartesianIndices) = print(io, "CartesianIndices(", tuple_map(shown_axis, region.indices), ")")
shown_axis(r) = r isa OneTo ? last(r) : r

function nextind(a::AbstractArray{<:Any,N}, index::CartesianIndex{N}) where {N}
    more, at = next_position(axes(a), index.I)
    return CartesianIndex{N}(more ? at : with_index(at, N, index.I[N] + 1))
end

function prevind(a::AbstractArray{<:Any,N}, index::CartesianIndex{N}) where {N}
    more, at = next_position(tuple_map(reverse, axes(a)), index.I)
    return CartesianIndex{N}(more ? at : with_index(at, N, index.I[N] - 1))
end

function LinearIndices(shape::Tuple)
    ranges = tuple_map(to_index_range, shape)
    return LinearIndices{nfields(ranges),typeof(ranges)}(ranges)
end
LinearIndices(a::AbstractArray) = LinearIndices(axes(a))
convert(::Type{LinearIndices{N,R}}, indices::LinearIndices{N}) where {N,R} = LinearIndices{N,R}(indices.indices)
promote_rule(::Type{LinearIndices{N,A}}, ::Type{LinearIndices{N,B}}) where {N,A,B} = LinearIndices{N,promote_axes(A, B)}

IndexStyle(::Type{<:LinearIndices}) = IndexLinear()
size(indices::LinearIndices) = tuple_map(length, indices.indices)
axes(indices::LinearIndices) = tuple_map(axes1, indices.indices)
first(indices::LinearIndices) = firstindex(indices)
last(indices::LinearIndices) = lastindex(indices)
copy(indices::LinearIndices) = indices
in(i::Integer, indices::LinearIndices) = i in linear_axis(indices)
iterate(indices::LinearIndices) = iterate(linear_axis(indices))
iterate(indices::LinearIndices, i::Int) = iterate(linear_axis(indices), i)

@inline function getindex(indices::LinearIndices, i::Int)
    @boundscheck check_element(indices, (i,))
    return i
end

function getindex(indices::LinearIndices, r::AbstractRange{Int})
    checkbounds(indices, r)
    return r
end

show(io::IO, indices::LinearIndices) = print(io, "LinearIndices(", indices.indices, ")")

const OwnAxis = Union{Slice,IdentityUnitRange}

is_library_array(::Union{UnitRange,OneTo,StepRange,ComputedRange,OwnAxis,CartesianIndices,LinearIndices}) = true

Slice(s::Slice) = s
first(r::OwnAxis) = Int(first(r.indices))
last(r::OwnAxis) = Int(last(r.indices))
length(r::OwnAxis) = Int(length(r.indices))
size(r::OwnAxis) = (length(r),)
axes(r::OwnAxis) = (r.indices isa Union{OneTo,IdentityUnitRange} ? r.indices : IdentityUnitRange(r.indices),)
firstindex(r::OwnAxis) = first(r)
lastindex(r::OwnAxis) = last(r)
@inline iterate(r::OwnAxis) = iterate(r.indices)
@inline iterate(r::OwnAxis, i::Int) = iterate(r.indices, i)

@inline function getindex(r::OwnAxis, i::Int)
    @boundscheck check_element(r, (i,))
    return i
end

range_part(::OwnAxis, indices::OrdinalRange{Int}) = indices

show(io::IO, r::Slice) = print(io, "Base.Slice(", r.indices, ")")
show(io::IO, r::IdentityUnitRange) = print(io, "Base.IdentityUnitRange(", r.indices, ")")

size(index::LogicalIndex) = size(index.positions)
getindex(index::LogicalIndex, i::Int) = index.positions[i]
show(io::IO, index::LogicalIndex) = summary(io, index.mask)

# `indices[i]`, where `i` is known to be within bounds.
@inline index_at(indices, i) = @inbounds indices[i]
@inline index_at(r::UnitRange{Int}, i::Int) = first(r) - 1 + i
@inline index_at(r::StepRange{Int,Int}, i::Int) = first(r) + (i - 1) * step(r)
@inline index_at(::Union{OwnAxis,OneTo{Int}}, i::Int) = i
index_at(indices, ::Slice) = indices

function findnext_cartesian(f::Function, a::AbstractArray, start::CartesianIndex)
    index = start
    while index <= last(CartesianIndices(a))
        f(a[index]) && return index
        index = nextind(a, index)
    end
    return nothing
end

function findprev_cartesian(f::Function, a::AbstractArray, start::CartesianIndex)
    index = start
    while index >= first(CartesianIndices(a))
        f(a[index]) && return index
        index = prevind(a, index)
    end
    return nothing
end

getindex(r::Ref, ::CartesianIndex{0}) = r[]
getindex(x::Scalar, index::CartesianIndex) = x[index.I...]
setindex!(r::Ref, x, ::CartesianIndex{0}) = setindex!(r, x)
