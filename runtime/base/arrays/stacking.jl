# Joins a whole collection of arrays.

export stack

stack(f, itr; dims = :) = stack(Generator(f, itr); dims = dims)
stack(f, a, b, rest...; dims = :) = stack(Generator(f, a, b, rest...); dims = dims)

function stack(itr; dims = :)
    parts = collect(Generator(as_array, itr))
    isempty(parts) && throw_argument("`stack` on an empty collection is not allowed")
    inner = size(first(parts))
    for part in parts
        size(part) == inner ||
            throw_mismatch("stack expects uniform slices, got axes(x) == " * axes_text(part) * " while first had " * axes_text(first(parts)))
    end
    T = common_eltype(vec_of(parts))
    dims isa Colon && return interleave!(similar(first(parts), T, (inner..., size(parts)...)), parts, element_count(inner))
    1 <= dims <= nfields(inner) + 1 ||
        throw_argument("cannot stack slices ndims(x) = " * text_of(nfields(inner)) * " along dims = " * text_of(dims))
    shape = tuple_build(d -> d < dims ? inner[d] : d == dims ? length(parts) : inner[d-1], nfields(inner) + 1)
    return interleave!(similar(first(parts), T, shape), parts, size_to_strides(1, shape...)[dims])
end

as_array(x) = x isa AbstractArray ? x : collect(x)
axes_text(a::AbstractArray) = tuple_text(bounds_text, axes(a))
vec_of(parts::Array) = parts isa Vector ? parts : parts[:]

# The parts take turns to give `run` elements each.
function interleave!(result::AbstractArray, parts::Array, run::Int)
    for k in 1:length(parts)
        write_runs!(result, 1 + (k - 1) * run, run, run * length(parts), parts[k])
    end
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
