# For where the number of an array's dimensions, or of the arguments in `a[indices...]`, `f.(arrays...)` or
# `Iterators.product(pools...)`, is known only at run time.
#
# The usual code recurses over tuples, which costs nothing where it unrolls, and links a great deal where it cannot.
# These loops keep their lists in vectors instead.

function fold_any_positions(f, state, ranges::Tuple)
    pools = Vector{Int}[]
    for d in 1:nfields(ranges)
        push!(pools, append!(Int[], getfield(ranges, d)))
    end
    for at in PoolProduct{Int}(pools)
        state = f(state, at)
    end
    return state
end

# The linear indices that `given` selects in `a`, and the size of the selection.
function selected_positions(a::Array, given::Tuple)
    positions, shape, stride = [1], Int[], 1
    for d in 1:nfields(given)
        n = nfields(given) === 1 ? array_length(a) : d <= ndims(a) ? array_size(a, d) : 1
        index = getfield(given, d)
        chosen = listed_index(index, n)::Vector{Int}
        all(i -> is_index(i, n), chosen) || throw_boundserror(a, given)
        index isa Int || push!(shape, length(chosen))
        positions = Int[before + stride * (i - 1) for i in chosen for before in positions]
        stride *= n
    end
    stride == array_length(a) || throw_boundserror(a, given)
    return positions, shape
end

listed_index(index::PlainIndex, n::Int) = append!(Int[], index isa Colon ? (1:n) : index)

function gather_any_rank(a::Array{T}, given::Tuple) where {T}
    positions, shape = selected_positions(a, given)
    isempty(shape) && return array_get(a, positions[1])
    result = array_new(Array{T,length(shape)}, shape...)
    for k in 1:length(positions)
        array_set!(result, k, array_get(a, positions[k]))
    end
    return result
end

function scatter_any_rank!(a::Array{T}, x, given::Tuple) where {T}
    positions, shape = selected_positions(a, given)
    isempty(shape) && return setindex!(a, x, positions[1])
    x isa AbstractArray || return scatter!(a, x, ())
    dims = Int[size(x)...]
    length(x) == length(positions) && (length(dims) == 1 || filter(!isone, dims) == filter(!isone, shape)) ||
        throw_bad_assignment((dims...,), (shape...,))
    items = copyto!(Vector{T}(undef, length(positions)), x)
    for k in 1:length(positions)
        array_set!(a, positions[k], items[k])
    end
    return a
end

# An array of unknown rank is worked on as a copy with trailing dimensions of 1.
const PADDED_RANK = 8

function padded(a::Array{T}) where {T}
    ndims(a) <= PADDED_RANK || throw_unsupported("more than 8 dimensions where their number is known only at run time")
    result = array_new(Array{T,PADDED_RANK}, tuple_build(d -> d <= ndims(a) ? array_size(a, d) : 1, PADDED_RANK)...)
    array_copy!(result, 1, a, 1, array_length(a))
    return result
end

unpadded(a::Array{T}, rank::Int) where {T} = array_reshape(Array{T,rank}, a, tuple_build(d -> size(a, d), rank)...)
unpadded(b::BitArray, rank::Int) = bits_of(unpadded(b.items, rank))

struct PaddedOperand{T} <: AbstractArray{T,PADDED_RANK}
    items::Array{T,PADDED_RANK}
    rank::Int
end

struct PaddedStyle <: AbstractArrayStyle{Any} end

# The answer to a question about a type is a constant only where the compiler knows the type.
@inline has_known_type(a::Array) = has_known_length(tuple_build(identity, host_reflect(:fieldCount, Int, typeof(a))))

loosened(a::Array) = copyto!(array_new(Array{Any,ndims(a)}, size(a)...), a)

@inline function broadcastable(a::Array)
    has_known_type(a) && return a
    return RefValue{Any}(has_known_length(size(a)) ? loosened(a) : PaddedOperand(padded(a), ndims(a)))[]
end

BroadcastStyle(::Type{<:PaddedOperand}) = PaddedStyle()
size(operand::PaddedOperand) = size(operand.items)
getindex(operand::PaddedOperand, at::Int...) = operand.items[at...]
lane(operand::PaddedOperand) = lane(operand.items)

function true_rank(rank::Int, x)
    x isa Broadcasted && return tuple_fold(true_rank, rank, x.args)
    return max(rank, x isa PaddedOperand ? x.rank : nfields(broadcast_axes(x)))
end

function copy(bc::Broadcasted{PaddedStyle})
    result, rank = copy(Broadcasted(DefaultArrayStyle{PADDED_RANK}(), bc.f, bc.args, bc.axes)), true_rank(0, bc)
    return rank == 0 ? result[1] : unpadded(result, rank)
end

# Arrays of one type, as one operand of a broadcast, whose elements are tuples of theirs.
struct Abreast{T,N} <: AbstractArray{Tuple{Vararg{T}},N}
    arrays::Vector{Array{T,N}}
    dims::Dims{N}
end

size(group::Abreast) = group.dims

function getindex(group::Abreast, at::Int...)
    position = full_position(group, at)
    return ([a[map(min, position, size(a))...] for a in group.arrays]...,)
end

# It holds copies, since a destination may be among the arrays.
function broadcasted_abreast(f, arrays::Vector{Array{T,N}}) where {T,N}
    dims = fold_blocks((shape, a) -> broadcast_shape(shape, size(a)), tuple_build(_ -> 1, N), arrays)
    group = Abreast{T,N}(map(copy, arrays), dims)
    return RefValue{Broadcasted}(Broadcasted(DefaultArrayStyle{N}(), splat(f), (group,), nothing))[]
end

# Its type leaves out the number of pools, so that the compiler knows it.
struct PoolProduct{T}
    pools::Vector{Vector{T}}
end

function Iterators.product(pools::A...) where {A<:Union{AbstractVector,String}}
    has_known_length(pools) && return Iterators.ProductIterator(pools)
    listed = Vector{eltype(A)}[collect(pool) for pool in array_of(Vector{A}, pools...)]
    return RefValue{Any}(PoolProduct{eltype(A)}(listed))[]
end
Iterators.product() = PoolProduct{Int}(Vector{Int}[])

size(p::PoolProduct) = (Int[length(pool) for pool in p.pools]...,)
ndims(p::PoolProduct) = length(p.pools)
length(p::PoolProduct) = prod(length, p.pools; init = 1)
IteratorEltype(::Type{<:PoolProduct}) = EltypeUnknown()

function collect_sized(::Type{T}, itr::Union{PoolProduct,Generator{<:PoolProduct}}, ::HasLength) where {T}
    return store_all!(array_new(Array{T,ndims(itr)}, size(itr)...), itr)
end

# The state is the number of combinations that have been given.
function iterate(p::PoolProduct{T}, done::Int = 0) where {T}
    items, rest = Vector{T}(), done
    for pool in p.pools
        isempty(pool) && return nothing
        push!(items, pool[rem(rest, length(pool))+1])
        rest = div(rest, length(pool))
    end
    return rest == 0 ? ((items...,), done + 1) : nothing
end
