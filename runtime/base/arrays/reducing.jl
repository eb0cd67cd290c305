# Reductions along some of an array's dimensions.

export sum!, prod!, maximum!, minimum!, extrema!, any!, all!, count!, findmax!, findmin!

# How far apart in linear indices two neighbours along dimension `d` are.
gap_along(a::AbstractArray, d::Integer) = d > ndims(a) ? Int(length(a)) : size_to_strides(1, to_shape(size(a))...)[d]

# The indices of the slice along `dims` that passes through `at`.
@inline function slice_ranges(a::AbstractArray{<:Any,N}, dims, at::Tuple) where {N}
    return tuple_build(d -> d in dims ? (first(axes(a, d)):last(axes(a, d))) : (at[d]:at[d]), N)
end

# An array like `a`, with the given axes, of `f(at)` for each position. Its element type is found as `collect` finds it.
function tabulate(f, a::AbstractArray, ranges::Tuple)
    T = return_type(f, Tuple{Dims{nfields(ranges)}})
    (isconcretetype(T) || T === Union{} || (T isa Union && T <: eltype(a))) &&
        return tabulate!(f, similar(a, T, ranges))
    is_plain_shape(ranges) && return narrow_eltype(tabulate!(f, Array{Any}(undef, to_shape(ranges))), T)
    return on_axes(narrow_eltype(Array(tabulate!(f, similar(Array{Any}, ranges))), T), ranges)
end

function tabulate!(f, result::AbstractArray)
    each_position(at -> (@inline; @inbounds result[at...] = f(at)), axes(result))
    return result
end

function reduce_slice(f, op, a::AbstractArray, ranges::Tuple, init)
    init isa Absent || return fold_positions((x, at) -> (@inline; op(x, f(@inbounds a[at...]))), init, ranges)
    tuple_fold((found, r) -> found || isempty(r), false, ranges) && return reduce_nothing(f, op, a)
    start = reduce_first(op, f(a[tuple_map(first, ranges)...]))
    result, _ = fold_positions((start, true), ranges) do (x, is_first), at
        @inline
        (is_first ? x : op(x, f(@inbounds a[at...])), false)
    end
    return result
end

# The `count` elements from the linear index `i` on, `gap` apart.
function reduce_line(f, op, a::AbstractArray, i::Int, gap::Int, count::Int, init)
    count == 0 && return init isa Absent ? reduce_nothing(f, op, a) : init
    # Halving matters where the digits are few.
    eltype(a) <: Union{Float16,Float32} && init isa Absent && gap == 1 && return reduce_halves(f, op, a, i, i + count - 1)
    result = scan_start(op, f(@inbounds a[i]), init)
    for _ in 2:count
        result = op(result, f(@inbounds a[i+=gap]))
    end
    return result
end

function reduce_dims(f, op, a::AbstractArray, dims, init)
    ranges = reduced_indices(a, dims)
    if dims isa Integer && is_walked_linearly(a)
        gap, count = gap_along(a, dims), Int(size(a, dims))
        return reduced_array(at -> reduce_line(f, op, a, linear_position(a, at), gap, count, init), a, ranges, init)
    end
    return reduced_array(at -> reduce_slice(f, op, a, slice_ranges(a, dims, at), init), a, ranges, init)
end

reduce_dims(f, op, bc::Broadcasted, dims, init) = reduce_dims(f, op, materialize(bc), dims, init)

function mapreduce(f, op, bc::Broadcasted; dims = :, init = Absent())
    dims isa Colon || return reduce_dims(f, op, bc, dims, init)
    return reduce_items(f, op, IndexStyle(bc) isa IndexLinear ? materialize(bc) : bc, init)
end

# The type of `init`, if there is one, is the element type of the result.
reduced_array(f, a::AbstractArray, ranges::Tuple, init) =
    init isa Absent ? tabulate(f, a, ranges) : tabulate!(f, similar(a, typeof(init), ranges))

# The dimensions along which `a` must be reduced to fit `result`.
function dims_to_fit(result::AbstractArray, a::AbstractArray)
    dims = Int[]
    for d in 1:max(ndims(a), ndims(result))
        size(result, d) == 1 ? push!(dims, d) : same_axis(axes(result, d), axes(a, d)) ||
            throw_mismatch("reduction on array with indices " * axes_text(a) * " with output with indices " *
                           axes_text(result))
    end
    return dims
end

function reduce_into!(f, op, result::AbstractArray, a::AbstractArray, fresh::Bool)
    dims = dims_to_fit(result, a)
    return tabulate!(result) do at
        ranges = slice_ranges(a, dims, tuple_build(d -> d <= nfields(at) ? at[d] : first(axes(a, d)), ndims(a)))
        fresh ? reduce_slice(f, op, a, ranges, Absent()) : reduce_slice(f, op, a, ranges, result[at...])
    end
end

mapreducedim!(f, op, result::AbstractArray, a::AbstractArray) = reduce_into!(f, op, result, a, false)
reducedim!(op, result::AbstractArray, a::AbstractArray) = reduce_into!(identity, op, result, a, false)

sum!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) = reduce_into!(f, add_sum, result, a, init)
prod!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) = reduce_into!(f, mul_prod, result, a, init)
maximum!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) = reduce_into!(f, max, result, a, init)
minimum!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) = reduce_into!(f, min, result, a, init)
any!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) = reduce_into!(f, |, result, a, init)
all!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) = reduce_into!(f, &, result, a, init)
count!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) = sum!(x -> f(x)::Bool, result, a; init = init)
extrema!(f, result::AbstractArray, a::AbstractArray; init::Bool = true) =
    reduce_into!(x -> (y = f(x); (y, y)), (p, q) -> (min(p[1], q[1]), max(p[2], q[2])), result, a, init)

sum!(result::AbstractArray, a::AbstractArray; init::Bool = true) = sum!(identity, result, a; init = init)
prod!(result::AbstractArray, a::AbstractArray; init::Bool = true) = prod!(identity, result, a; init = init)
maximum!(result::AbstractArray, a::AbstractArray; init::Bool = true) = maximum!(identity, result, a; init = init)
minimum!(result::AbstractArray, a::AbstractArray; init::Bool = true) = minimum!(identity, result, a; init = init)
any!(result::AbstractArray, a::AbstractArray; init::Bool = true) = any!(identity, result, a; init = init)
all!(result::AbstractArray, a::AbstractArray; init::Bool = true) = all!(identity, result, a; init = init)
count!(result::AbstractArray, a::AbstractArray; init::Bool = true) = count!(identity, result, a; init = init)
extrema!(result::AbstractArray, a::AbstractArray; init::Bool = true) = extrema!(identity, result, a; init = init)

# In each slice, the first value of `f` that no other `beats`, and its index.
function find_best_dims(beats, f, a::AbstractArray, dims)
    ranges = reduced_indices(a, dims)
    isempty(a) && !isempty(CartesianIndices(ranges)) && throw_argument("collection slices must be non-empty")
    indices = tabulate(a, ranges) do corner
        _, best = fold_positions((f(a[corner...]), corner), slice_ranges(a, dims, corner)) do so_far, at
            value = f(a[at...])
            beats(value, so_far[1]) ? (value, at) : so_far
        end
        a isa AbstractVector ? best[1] : CartesianIndex(best)
    end
    return tabulate(at -> f(a[indices[at...]]), a, ranges), indices
end

# Without `init`, what `values` holds takes part.
function find_best_into!(find, values::AbstractArray, indices::AbstractArray, a::AbstractArray, init::Bool)
    for (k, best, at) in zip(eachindex(values), find(a; dims = dims_to_fit(values, a))...)
        init || iszero(indices[k]) || find((values[k], best))[2] == 2 || continue
        values[k], indices[k] = best, at
    end
    return values, indices
end

findmax!(values::AbstractArray, indices::AbstractArray, a::AbstractArray; init::Bool = true) = find_best_into!(findmax, values, indices, a, init)
findmin!(values::AbstractArray, indices::AbstractArray, a::AbstractArray; init::Bool = true) = find_best_into!(findmin, values, indices, a, init)

function unique_dims(a::AbstractArray{<:Any,N}, d::Integer) where {N}
    1 <= d <= N || return copy(a)
    all_of = tuple_map(axis -> collect(axis), axes(a))
    firsts = unique(i -> a[with_index(all_of, Int(d), [i])...], all_of[d])
    result = a[with_index(all_of, Int(d), firsts)...]
    is_plain_shape(axes(a)) && return result
    return copyto!(similar(result, with_index(tuple_map(UnitRange, axes(a)), Int(d), 1:length(firsts))), result)
end

pairs(a::AbstractArray) = pairs_of(keytype(a), a, keys(a))
pairs(::IndexLinear, a::AbstractArray) = pairs_of(Int, a, LinearIndices(a))
pairs(::IndexCartesian, a::AbstractArray{<:Any,N}) where {N} = pairs_of(CartesianIndex{N}, a, CartesianIndices(a))

# This one does not recurse itself, so that the sum of a short vector can be inlined.
reduce_halves(::typeof(identity), ::typeof(add_sum), items::Array{Float64}, low::Int, high::Int) =
    high - low < 1024 ? sum_run(items, low, high) : sum_halves(items, low, high)

function sum_halves(items::Array{Float64}, low::Int, high::Int)
    high - low < 1024 && return sum_run(items, low, high)
    middle = (low + high) >> 1
    return sum_halves(items, low, middle) + sum_halves(items, middle + 1, high)
end

# Four sums at once do not wait for one another. Julia's vector instructions reorder a long sum likewise.
function sum_run(items::Array{Float64}, low::Int, high::Int)
    a, b, c, d = -0.0, -0.0, -0.0, -0.0
    start, count, k = narrowed(low), narrowed(high - low + 1), narrowed(0)
    if count >= 64
        while int_lt(int_add(k, narrowed(3)), count)
            i = int_add(start, k)
            a, b = a + item_after(items, i, 0), b + item_after(items, i, 1)
            c, d = c + item_after(items, i, 2), d + item_after(items, i, 3)
            k = int_add(k, narrowed(4))
        end
        a = (a + b) + (c + d)
    end
    while int_lt(k, count)
        a += item_after(items, int_add(start, k), 0)
        k = int_add(k, narrowed(1))
    end
    return a
end

@inline item_after(items::Array, i::Int32, gap::Int) = array_get(items, int_wrap(Int, int_add(i, narrowed(gap))))
