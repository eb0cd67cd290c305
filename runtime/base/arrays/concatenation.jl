# Array literals, and concatenation in up to two dimensions.

export vcat, hcat, hvcat

vect() = array_new(Vector{Any}, 0)
vect(item::T, items::T...) where {T} = array_of(Vector{T}, item, items...)
vect(items...) = getindex(promote_typeof(items...), items...)

# `T[a, b]`
getindex(::Type{T}) where {T} = array_new(Vector{T}, 0)
getindex(::Type{T}, items...) where {T} = array_of(Vector{T}, convert_each(T, items)...)

# Anything but an array is a block of one element.
block_eltype(block) = block isa AbstractArray ? eltype(block) : typeof(block)
block_size(block, d::Int) = block isa AbstractArray ? size(block, d) : 1
promote_block(::Type{T}, block) where {T} = promote_type(T, block_eltype(block))
common_eltype(blocks::Tuple) = nfields(blocks) === 0 ? Any : tuple_fold(promote_block, Union{}, blocks)

vcat(blocks...) = typed_vcat(common_eltype(blocks), blocks...)
hcat(blocks...) = typed_hcat(common_eltype(blocks), blocks...)
hvcat(rows::Union{Tuple,Int}, blocks...) = typed_hvcat(common_eltype(blocks), rows, blocks...)

is_column(so_far::Bool, block) = so_far && !(block isa AbstractArray && !(block isa AbstractVector))
append_block!(result::Vector, block) = block isa AbstractArray ? append!(result, block) : push!(result, block)

function typed_vcat(::Type{T}, blocks...) where {T}
    tuple_fold(is_column, true, blocks) && return tuple_fold(append_block!, Vector{T}(), blocks)
    return join_blocks(T, fill(1, nfields(blocks)), blocks)
end

typed_hcat(::Type{T}, blocks...) where {T} = nfields(blocks) === 0 ? T[] : join_blocks(T, [nfields(blocks)], blocks)
typed_hvcat(::Type{T}, rows::Tuple, blocks...) where {T} = join_blocks(T, Int[rows...], blocks)
typed_hvcat(::Type{T}, width::Int, blocks...) where {T} =
    join_blocks(T, fill(width, div(nfields(blocks), width)), blocks)

# `counts` says how many of the blocks stand in each row of blocks.
function join_blocks(::Type{T}, counts::Vector{Int}, blocks::Tuple) where {T}
    rows, columns = joined_size(counts, blocks)
    result = Matrix{T}(undef, rows, columns)
    top, k = 0, 0
    for count in counts
        left = 0
        for _ in 1:count
            block = blocks[k+=1]
            for j in 1:block_size(block, 2), i in 1:block_size(block, 1)
                result[top+i, left+j] = block isa AbstractArray ? block[i, j] : block
            end
            left += block_size(block, 2)
        end
        top += block_size(blocks[k], 1)
    end
    return result
end

function joined_size(counts::Vector{Int}, blocks::Tuple)
    rows, columns, k = 0, -1, 0
    for count in counts
        height, width = block_size(blocks[k+1], 1), 0
        for _ in 1:count
            block = blocks[k+=1]
            block isa AbstractArray && ndims(block) > 2 &&
                throw_unsupported("jl2js does not support concatenating arrays of more than two dimensions")
            block_size(block, 1) == height || throw_unequal_blocks("rows", height, block_size(block, 1))
            width += block_size(block, 2)
        end
        columns < 0 || width == columns || throw_unequal_blocks("columns", columns, width)
        rows, columns = rows + height, width
    end
    k == nfields(blocks) ||
        throw_argument(string("argument count ", nfields(blocks), " does not match specified shape"))
    return rows, max(columns, 0)
end

@noinline throw_unequal_blocks(what::String, a::Int, b::Int) =
    throw(DimensionMismatch("number of $what of each array must match (got ($a, $b))"))
