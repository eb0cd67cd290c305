# Joins a whole collection of arrays.

export stack

stack(f, itr; dims = :) = stack(Generator(f, itr); dims = dims)
stack(f, a, b, rest...; dims = :) = stack(Generator(f, a, b, rest...); dims = dims)

function stack(itr; dims = :)
    itr isa Tuple && return stack_parts(tuple_map(as_array, itr), (nfields(itr),), dims)
    arrays = Generator(as_array, itr)
    parts = collect(isconcretetype(inferred_eltype(arrays)) ? inferred_eltype(arrays) : Any, arrays)
    listed = parts isa Vector ? parts : collect(eltype(parts), Iterators.take(parts, length(parts)))
    stacked = stack_parts(listed, size(parts), dims)
    is_plain_shape(axes(parts)) && (!isconcretetype(eltype(parts)) || is_plain_shape(axes(listed[1]))) && return stacked
    inner = axes(listed[1])
    ranges = dims isa Colon ? (inner..., axes(parts)...) : (inner[1:dims-1]..., linear_axis(parts), inner[dims:end]...)
    return on_axes(collect(stacked), ranges)
end

as_array(x) = x isa AbstractArray ? x : collect(x)
axes_text(a::AbstractArray) = tuple_text(bounds_text, axes(a))

function stack_parts(parts::Union{Tuple,Vector}, outer::Dims, dims)
    isempty(parts) && throw_argument("`stack` on an empty collection is not allowed")
    leading, T = first(parts), common_eltype(parts)
    inner = tuple_build(d -> block_size(leading, d)::Int, block_rank(leading)::Int)
    fold_blocks(nothing, parts) do _, part
        block_rank(part)::Int == nfields(inner) && all(d -> block_size(part, d)::Int == inner[d], 1:nfields(inner)) ||
            throw_uneven_slices(axes_text(part), axes_text(leading))
        nothing
    end
    dims isa Colon && return interleave!(similar(leading, T, (inner..., outer...)), parts, element_count(inner))
    1 <= dims <= nfields(inner) + 1 ||
        throw_argument("cannot stack slices ndims(x) = " * text_of(nfields(inner)) * " along dims = " * text_of(dims))
    shape = tuple_build(d -> d < dims ? inner[d] : d == dims ? length(parts) : inner[d-1], nfields(inner) + 1)
    result = similar(leading, T, shape)
    return interleave!(result, parts, size_to_strides(1, shape...)[dims])
end

@noinline throw_uneven_slices(found::String, expected::String) =
    throw_mismatch("stack expects uniform slices, got axes(x) == " * found * " while first had " * expected)

# The parts take turns to give `run` elements each.
function interleave!(result::AbstractArray, parts::Union{Tuple,Vector}, run::Int)
    fold_blocks((start, part) -> (write_runs!(result, start, run, run * length(parts), part); start + run), 1, parts)
    return result
end

function reduce(::typeof(vcat), blocks::AbstractVector{<:AbstractVecOrMat})
    isempty(blocks) && throw_empty_reduction()
    return join_along(common_eltype(blocks), common_rank(Val{1}(), blocks), 1, blocks)
end

function reduce(::typeof(hcat), blocks::AbstractVector{<:AbstractVecOrMat})
    isempty(blocks) && throw_empty_reduction()
    return join_along(common_eltype(blocks), Val{2}(), 2, blocks)
end
