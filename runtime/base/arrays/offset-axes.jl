# Arrays whose axes do not start at 1. Base makes none itself: a package adds methods of `similar` and `reshape` for any
# ranges, and counts on Base to have more specific ones for the shapes of plain arrays.

const PlainShape = Tuple{Union{Integer,OneTo},Vararg{Union{Integer,OneTo}}}

is_plain_shape(dims::Tuple) = dims isa Tuple{Vararg{Union{Integer,OneTo}}}

similar(a::AbstractArray, ::Type{T}, dims::PlainShape) where {T} = similar(a, T, to_shape(dims))
similar(::Type{A}, dims::PlainShape) where {A<:AbstractArray} = similar(A, to_shape(dims))

reshape(a::AbstractArray, dims::Int...) = reshape(a, dims)
reshape(a::AbstractArray, dims::Union{Int,Colon}...) = reshape(a, dims)
reshape(a::AbstractArray, dims::PlainShape) = reshape(a, to_shape(dims))
reshape(a::AbstractArray, dims::Tuple{Vararg{Union{Integer,Colon}}}) = reshape(a, resolved_shape(length(a), dims))
reshape(a::AbstractArray, dims::Tuple{Integer,Vararg{Integer}}) = reshape(a, to_shape(dims))
reshape(v::AbstractVector, ::Tuple{Colon}) = v

# The elements of a plain array, in one with these axes.
on_axes(items::Array{T}, ranges::Tuple) where {T} =
    is_plain_shape(ranges) ? items : copyto!(similar(Array{T}, ranges), items)

# The axis that is left where a dimension is reduced.
reduced_index(axis::OneTo{T}) where {T} = OneTo{T}(1)
reduced_index(axis::OwnAxis) = axis.indices isa OneTo ? typeof(axis)(oneto(1)) : typeof(axis)(first(axis):first(axis))
reduced_index(axis::AbstractUnitRange) = typeof(axis)(first(axis):first(axis))

reduced_indices(a::AbstractArray, dims) = reduced_indices(axes(a), dims)

function reduced_indices(ranges::Indices{N}, dims) where {N}
    for d in dims
        d isa Integer || throw_argument("reduced dimension(s) must be integers")
        d >= 1 || throw_argument("region dimension(s) must be ≥ 1, got " * text_of(d))
    end
    return tuple_build(d -> d in dims ? reduced_index(ranges[d]) : ranges[d], N)
end

getindex(r::AbstractRange, ::Colon) = copy(r)
