# Array literals, and concatenation. Anything but an array is a block of one element.

export vcat, hcat, hvcat, hvncat, cat

vect() = array_new(Vector{Any}, 0)
vect(item::T, items::T...) where {T} = array_of(Vector{T}, item, items...)
vect(items...) = converted_vector(promote_typeof(items...), items)

converted_vector(::Type{T}, items::Tuple) where {T} = array_of(Vector{T}, convert_each(T, items)...)

# `[a..., b]` is `vect_of_parts(a, (b,))`.
@inline function vect_of_parts(parts...)
    parts isa Tuple{Vararg{Tuple}} && return vect(tuple_fold((all, part) -> (all..., part...), (), parts)...)
    listed = tuple_map(part -> part isa Tuple ? part : Core.splat_items(part), parts)
    return joined_parts(tuple_fold(promote_part, Union{}, listed), listed)
end

promote_part(::Type{T}, part::Tuple) where {T} = tuple_fold(promote_with, T, part)

function promote_part(::Type{T}, part::Array{E}) where {T,E}
    isconcretetype(E) && return array_length(part) == 0 ? T : promote_type(T, E)
    found = T
    for item in part
        typeof(item) === found || (found = promote_type(found, typeof(item)))
    end
    return found
end

joined_parts(::Type{T}, parts::Tuple) where {T} = T === Union{} ? vect() : tuple_fold(append_part!, array_new(Vector{T}, 0), parts)
append_part!(result::Vector, part) = part isa Tuple ? tuple_fold(push!, result, part) : append!(result, part)

# `T[a, b]`
getindex(::Type{T}) where {T} = array_new(Vector{T}, 0)
getindex(::Type{T}, items...) where {T} = array_of(Vector{T}, convert_each(T, items)...)

# Blocks come in a tuple, where each keeps its own type, or in a vector.
@inline fold_blocks(f, state, blocks::Tuple) = tuple_fold(f, state, blocks)

function fold_blocks(f, state, blocks::AbstractVector)
    for block in blocks
        state = f(state, block)
    end
    return state
end

block_eltype(block) = block isa AbstractArray ? eltype(block) : typeof(block)
block_rank(block) = block isa AbstractArray ? ndims(block)::Int : 0
block_size(block, d::Int) = block isa AbstractArray ? Int(size(block, d))::Int : 1
block_items(block) = block isa AbstractArray ? block : (block,)

promote_block(::Type{T}, block) where {T} = promote_type(T, block_eltype(block))
common_eltype(blocks::Tuple) = nfields(blocks) === 0 ? Any : tuple_fold(promote_block, Union{}, blocks)
common_eltype(blocks::AbstractVector{B}) where {B} =
    isconcretetype(B) ? (B <: AbstractArray ? eltype(B) : B) : fold_blocks(promote_block, Union{}, blocks)

higher_rank(::Val{N}, block) where {N} = block_rank(block) > N::Int ? Val{block_rank(block)}() : Val{N}()
common_rank(least::Val, blocks::Tuple) = tuple_fold(higher_rank, least, blocks)
common_rank(least::Val, blocks::AbstractVector{B}) where {B} =
    isconcretetype(B) ? higher_rank(least, first(blocks)) : fold_blocks(higher_rank, least, blocks)

and_scalar(so_far::Bool, block) = so_far && !(block isa AbstractArray)
are_scalars(blocks::Tuple) = tuple_fold(and_scalar, true, blocks)

joined_like(block, ::Type{T}, dims::Tuple) where {T} =
    block isa AbstractArray ? similar(block, T, dims) : Array{T,nfields(dims)}(undef, dims)

# A standard library claims a concatenation that has one of its types among the blocks, wherever that stands.
struct Unclaimed end
block_claim(block) = Unclaimed()
claim_strength(::Unclaimed) = 0
stronger_claim(claim, block) = claim_strength(block_claim(block)) > claim_strength(claim) ? block_claim(block) : claim
claim_on(blocks::Tuple) = blocks isa Tuple{Vararg{Union{Array,Number}}} ? Unclaimed() : tuple_fold(stronger_claim, Unclaimed(), blocks)

vcat(blocks...) = claimed_vcat(claim_on(blocks), blocks)
hcat(blocks...) = claimed_hcat(claim_on(blocks), blocks)
hvcat(rows::Union{Tuple,Int}, blocks...) = claimed_hvcat(claim_on(blocks), rows, blocks)

# Julia collects the elements of like vectors, which gives the narrowest type that holds them.
function hcat(leading::Vector{T}, rest::Vector{T}...) where {T}
    joined = claimed_hcat(Unclaimed(), (leading, rest...))
    return isconcretetype(T) || isempty(joined) ? joined : map(identity, joined)
end

@inline claimed_vcat(::Unclaimed, blocks::Tuple) =
    has_known_length(blocks) ? typed_vcat(common_eltype(blocks), blocks...) : cat_listed(blocks, Val{1}())
@inline claimed_hvcat(::Unclaimed, rows, blocks::Tuple) = typed_hvcat(common_eltype(blocks), rows, blocks...)

@inline function claimed_hcat(::Unclaimed, blocks::Tuple)
    has_known_length(blocks) || return cat_listed(blocks, Val{2}())
    if !are_scalars(blocks)
        blocks isa Tuple{Vararg{Union{Number,AdjointRow}}} && return adjoint(vcat(tuple_map(adjoint, blocks)...))
        blocks isa Tuple{Vararg{Union{Number,TransposeRow}}} && return transpose(vcat(tuple_map(transpose, blocks)...))
    end
    return typed_hcat(common_eltype(blocks), blocks...)
end

# `[a... b; c d]` is `hvcat_rows((a..., b), (c, d))`.
hvcat_rows(rows::Tuple...) = hvcat(tuple_map(length, rows), splat_each(rows...)...)
typed_hvcat_rows(::Type{T}, rows::Tuple...) where {T} = typed_hvcat(T, tuple_map(length, rows), splat_each(rows...)...)

@inline hvncat(d::Int, blocks...) = typed_hvncat(common_eltype(blocks), d, blocks...)

function typed_vcat(::Type{T}, blocks...) where {T}
    return are_scalars(blocks) ? T[blocks...] : join_along(T, common_rank(Val{1}(), blocks), 1, blocks)
end

function typed_hcat(::Type{T}, blocks...) where {T}
    nfields(blocks) === 0 && return T[]
    are_scalars(blocks) && return copyto!(Matrix{T}(undef, 1, nfields(blocks)), T[blocks...])
    return join_along(T, common_rank(Val{2}(), blocks), 2, blocks)
end

@inline function typed_hvncat(::Type{T}, d::Int, blocks...) where {T}
    d == 0 && nfields(blocks) === 1 && return lone_block(T, blocks[1])
    d > 0 || throw_argument("concatenation dimension must be positive")
    nfields(blocks) === 0 && return Array{T}(undef, tuple_build(_ -> 0, d))
    return join_along(T, common_rank(Val{d}(), blocks), d, blocks)
end

lone_block(::Type{T}, block) where {T} = block isa AbstractArray ? AbstractArray{T}(block) : fill!(Array{T,0}(undef), block)

# There is at least one block, and the result has `N` dimensions.
function join_along(::Type{T}, ::Val{N}, d::Int, blocks) where {T,N}
    leading = first(blocks)
    shape = tuple_build(k -> block_size(leading, k)::Int, N::Int)
    total = fold_blocks((n, block) -> n + checked_extent(block, d, shape)::Int, 0, blocks)::Int
    result = joined_like(leading, T, with_index(shape, d, total))
    # Each block gives a run of consecutive elements to each slab of the result.
    unit = 1
    for k in 1:d-1
        unit *= shape[k]
    end
    fold_blocks(RunWriter(result, d, unit, unit * total), 1, blocks)
    return result
end

function checked_extent(block, d::Int, shape::Tuple)
    for k in 1:nfields(shape)
        k == d || block_size(block, k) == shape[k] ||
            throw_unequal_blocks(nfields(shape), k, shape[k], block_size(block, k))
    end
    return block_size(block, d)
end

@noinline function throw_unequal_blocks(rank::Int, d::Int, expected::Int, found::Int)
    a, b = text_of(expected), text_of(found)
    rank > 2 && throw_mismatch("mismatch in dimension " * text_of(d) * " (expected " * a * " got " * b * ")")
    what = d == 1 ? "rows" : "columns"
    throw_mismatch("number of " * what * " of each array must match (got (" * a * ", " * b * "))")
end

struct RunWriter{A}
    result::A
    d::Int
    unit::Int
    slab::Int
end

# Writes a block whose first element goes to `start`, and says where the next block's goes.
function (writer::RunWriter)(start::Int, block)
    run = writer.unit * block_size(block, writer.d)
    write_runs!(writer.result, start, run, writer.slab, block)
    return start + run
end

# Writes the elements of `block` in runs of `run`, whose starts are `gap` apart.
function write_runs!(result::AbstractArray, start::Int, run::Int, gap::Int, block)
    if block isa Array && result isa Array && eltype(block) === eltype(result)
        from = 1
        while from <= array_length(block)
            array_copy!(result, start, block, from, run)
            start, from = start + gap, from + run
        end
    elseif block isa AbstractArray
        k = 0
        for item in block
            result[start+k] = item
            (k += 1) == run && ((start, k) = (start + gap, 0))
        end
    else
        result[start] = block
    end
    return nothing
end

function typed_hvcat(::Type{T}, width::Int, blocks...) where {T}
    count = nfields(blocks)
    rem(count, width) == 0 ||
        throw_argument(string("number of arrays ", count,
                              " is not a multiple of the requested number of block columns ", width))
    return join_rows(T, fill(width, div(count, width)), blocks)
end

typed_hvcat(::Type{T}, rows::Tuple, blocks...) where {T} = join_rows(T, Int[rows...], blocks)

# `counts` says how many of the blocks stand in each row of blocks.
function join_rows(::Type{T}, counts::Vector{Int}, blocks::Tuple) where {T}
    are_scalars(blocks) && return from_rows(counts, T[blocks...])
    common_rank(Val{2}(), blocks) isa Val{2} || return join_groups(T, Any[blocks...], (counts, [length(blocks)]), true)
    heights, widths = Int[tuple_map(b -> block_size(b, 1), blocks)...], Int[tuple_map(b -> block_size(b, 2), blocks)...]
    rows, columns, starts = block_layout(counts, heights, widths)
    result = joined_like(blocks[1], T, (rows, columns))
    tuple_fold((k, block) -> (write_runs!(result, starts[k], heights[k], rows, block); k + 1), 1, blocks)
    return result
end

function from_rows(counts::Vector{Int}, items::Vector{T}) where {T}
    rows, columns = length(counts), isempty(counts) ? 0 : counts[1]
    for i in 1:rows
        counts[i] == columns || throw_ragged("row ", i, columns, counts[i])
    end
    rows * columns == length(items) || throw_block_count(rows * columns, length(items))
    result = Matrix{T}(undef, rows, columns)
    for i in 1:rows, j in 1:columns
        @inbounds result[i, j] = items[(i-1)*columns+j]
    end
    return result
end

# The size of the whole, and the linear index at which each block starts.
function block_layout(counts::Vector{Int}, heights::Vector{Int}, widths::Vector{Int})
    expected = fold_blocks(+, 0, counts)
    expected == length(heights) || throw_block_count(expected, length(heights))
    tops, lefts = similar(heights), similar(heights)
    rows, columns, k = 0, 0, 0
    for row in 1:length(counts)
        height, left = heights[k+1], 0
        for _ in 1:counts[row]
            heights[k+=1] == height ||
                throw_mismatch("mismatched height in block row " * text_of(row) * expected_text(height, heights[k]))
            tops[k], lefts[k] = rows, left
            left += widths[k]
        end
        row == 1 || left == columns || throw_ragged("block row ", row, columns, left)
        rows, columns = rows + height, left
    end
    for i in 1:k
        tops[i] += 1 + rows * lefts[i]
    end
    return rows, columns, tops
end

expected_text(expected::Int, found::Int) = " (expected " * text_of(expected) * ", got " * text_of(found) * ")"

@noinline throw_ragged(what::String, row::Int, expected::Int, found::Int) =
    throw_mismatch(what * text_of(row) * " has mismatched number of columns" * expected_text(expected, found))

@noinline throw_block_count(expected::Int, found::Int) =
    throw_argument("argument count does not match specified shape" * expected_text(expected, found))

hvncat(shape::Tuple, row_first::Bool, blocks...) = typed_hvncat(common_eltype(blocks), shape, row_first, blocks...)

function typed_hvncat(::Type{T}, shape::Tuple, row_first::Bool, blocks...) where {T}
    nfields(shape) === 0 && return typed_hvncat(T, 0, blocks...)
    all(level -> !isempty(level) && all(>(0), level), shape) || throw_argument("the shape must consist of positive integers")
    shape isa Tuple{Tuple} && row_first && return typed_hvncat(T, (shape[1], shape[1]), true, blocks...)
    shape isa Dims || return join_groups(T, Any[blocks...], tuple_map(level -> Int[level...], shape), row_first)
    element_count(shape) == nfields(blocks) || throw_block_count(element_count(shape), nfields(blocks))
    order = row_first && nfields(shape) > 1 ? (shape[2], shape[1], tail(tail(shape))...) : shape
    spans = tail(size_to_strides(1, order..., 1))
    return join_groups(T, Any[blocks...], tuple_map(span -> fill(span, div(nfields(blocks), span)), spans), row_first)
end

# Each level lists how many of the original blocks make up each group along its dimension.
function join_groups(::Type{T}, blocks::Vector{Any}, levels::Tuple, row_first::Bool) where {T}
    rank = common_rank(Val{nfields(levels)}(), blocks)
    weights = fill(1, length(blocks))
    for level in 1:nfields(levels)
        d = row_first && nfields(levels) > 1 && level <= 2 ? 3 - level : level
        joined, k = Any[], 0
        for wanted in levels[level]
            from, weight = k + 1, 0
            while weight < wanted && k < length(blocks)
                weight += weights[k+=1]
            end
            weight == wanted || throw_block_count(wanted, weight)
            push!(joined, join_along(T, rank, d, blocks[from:k]))
        end
        k == length(blocks) || throw_block_count(k, length(blocks))
        blocks, weights = joined, levels[level]
    end
    return only(blocks)
end

@inline cat(blocks...; dims) =
    has_known_length(blocks) && !isempty(blocks) ? cat_blocks(blocks, dims) : cat_listed(blocks, dims)
@inline cat_listed(blocks::Tuple, dims) = isempty(blocks) ? Any[] : cat_blocks(listed_items(blocks), dims)

@inline function cat_blocks(blocks::Union{Tuple,Vector}, dims)
    dims isa Val && return cat_blocks(blocks, value_of(dims))
    T = common_eltype(blocks)
    all(>(0), dims) || throw_argument("concatenation dimension must be positive")
    dims isa Integer && return join_along(T, common_rank(Val{Int(dims)}(), blocks), Int(dims), blocks)
    return join_diagonally(T, common_rank(Val{highest(dims)}(), blocks), dims, blocks)
end

highest(dims) = dims isa Tuple ? tuple_fold(max, 1, dims) : maximum(dims)

value_of(::Val{x}) where {x} = x
value_of(n::Int) = n

function join_diagonally(::Type{T}, ::Val{N}, dims, blocks::Union{Tuple,Vector}) where {T,N}
    extent(d) = d in dims ? fold_blocks((n, block) -> n + block_size(block, d), 0, blocks) : block_size(blocks[1], d)
    result = joined_like(blocks[1], T, tuple_build(extent, N))
    length(dims) > 1 && fill!(result, zero(T))
    fold_blocks(tuple_build(_ -> 0, N), blocks) do before, block
        for d in 1:N
            d in dims || block_size(block, d) == size(result, d) ||
                throw_unequal_blocks(3, d, size(result, d), block_size(block, d))
        end
        ranges = tuple_build(d -> before[d]+1:before[d]+block_size(block, d), nfields(before))
        copyto!(view(result, ranges...), block_items(block))
        tuple_build(d -> d in dims ? last(ranges[d]) : 0, nfields(before))
    end
    return result
end
