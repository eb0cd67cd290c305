# Arrays whose elements lie evenly spaced in memory along each dimension.

export StridedArray, StridedVector, StridedMatrix, StridedVecOrMat, DenseVecOrMat

const FastSubArray = SubArray{T,N,P,I,true} where {T,N,P,I}
const ContiguousIndices = Union{Tuple{AbstractUnitRange,Vararg{Any}},Tuple{Vararg{Real}}}
const FastContiguousSubArray = SubArray{T,N,P,I,true} where {T,N,P,I<:ContiguousIndices}
const Contiguous = Union{DenseArray,FastContiguousSubArray{<:Any,<:Any,<:DenseArray}}

const StridedReinterpretArray = ReinterpretArray{T,N,S,A,IsReshaped} where {T,N,A<:Contiguous,IsReshaped,S}
const StridedReshapedArray = ReshapedArray{T,N,A} where {T,N,A<:Union{Contiguous,StridedReinterpretArray}}
const StridedIndex = Union{Int,AbstractRange{<:BitInteger},ReshapedArray{<:Any,<:Any,<:AbstractUnitRange}}
const StridedParent = Union{DenseArray,StridedReshapedArray,StridedReinterpretArray}
const StridedSubArray = SubArray{T,N,A,I} where {T,N,A<:StridedParent,I<:Tuple{Vararg{StridedIndex}}}

const StridedArray =
    Union{DenseArray{T,N},StridedSubArray{T,N},StridedReshapedArray{T,N},StridedReinterpretArray{T,N}} where {T,N}
const StridedVector = StridedArray{T,1} where {T}
const StridedMatrix = StridedArray{T,2} where {T}
const StridedVecOrMat = Union{StridedVector{T},StridedMatrix{T}} where {T}
const DenseVecOrMat = Union{DenseVector{T},DenseMatrix{T}} where {T}

stride(v::SubArray{<:Any,N}, d::Integer) where {N} = d <= N ? strides(v)[d] : N === 0 ? 1 : strides(v)[N] * size(v, N)

function strides(v::SubArray)
    v.indices isa Tuple{Vararg{StridedIndex}} ||
        throw_argument("strides is invalid for a view whose indices are not ranges")
    return view_strides(v.parent, v.indices, 1)
end

function view_strides(a::AbstractArray, indices::Tuple, d::Int)
    nfields(indices) === 0 && return ()
    index, rest = getfield(indices, 1), view_strides(a, tail(indices), d + 1)
    index isa ReshapedArray && return (size_to_strides(stride(a, d), size(index)...)..., rest...)
    return index isa Int ? rest : (stride(a, d) * Int(step(index)), rest...)
end

# A dimension of the result must not reach across a place where the parent's elements change their spacing.
function strides(a::ReshapedArray)
    a.parent isa Contiguous && return size_to_strides(1, a.dims...)
    lengths, gaps = Int[], Int[]
    for (n, gap) in zip(size(a.parent), strides(a.parent))
        n == 1 && continue
        !isempty(gaps) && gap == gaps[end] * lengths[end] ? (lengths[end] *= n) : (push!(lengths, n); push!(gaps, gap))
    end
    found, run, covered = Int[], 1, 1
    for n in a.dims
        run < length(lengths) && covered == lengths[run] && ((run, covered) = (run + 1, 1))
        push!(found, get(gaps, run, 1) * covered)
        covered *= n
        isempty(a) || rem(get(lengths, run, 1), covered) == 0 || throw_argument("Input is not strided.")
    end
    return tuple_build(d -> found[d], ndims(a))
end

function strides(a::ReinterpretArray{T,<:Any,S,<:Any,IsReshaped}) where {T,S,IsReshaped}
    a.parent isa Contiguous && return size_to_strides(1, size(a)...)
    gaps = strides(a.parent)
    sizeof(T) == sizeof(S) && return gaps
    rescaled(gap) = rem(gap * sizeof(S), sizeof(T)) == 0 ? div(gap * sizeof(S), sizeof(T)) :
                    throw_argument("Parent's strides could not be exactly divided!")
    IsReshaped && sizeof(T) < sizeof(S) && return (1, tuple_map(rescaled, gaps)...)
    gaps[1] == 1 || throw_argument("Parent must be contiguous in the 1st dimension!")
    return IsReshaped ? tuple_map(rescaled, tail(gaps)) : (1, tuple_map(rescaled, tail(gaps))...)
end
