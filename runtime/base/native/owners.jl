# What a pointer can point into: an array, a string, a mutable struct, or memory from `malloc`.
#
# Access at the type of the owner's own elements or fields is an element or field operation. Any other goes through
# the bytes that Julia would hold the owner in. `load_from` and `store_in!` take the pointer's offset and the index
# apart, since the offset is mostly a constant, and the test of its alignment then folds.

@noinline throw_stray_pointer() = error("access through a pointer that is outside its object, or points to none")

@inline check_extent(offset::Int, count::Int, size::Int) = 0 <= offset && 0 <= count <= size - offset || throw_stray_pointer()

@inline element_offset(::Type{T}, offset::Int, i::Int) where {T} = offset + (i - 1) * aligned_sizeof(T)

# The index among `count` items of type `T` of the `i`th from an aligned `offset`.
@inline function item_index(::Type{T}, offset::Int, i::Int, count::Int) where {T}
    index = aligned_sizeof(T) == 0 ? 1 : div(offset, aligned_sizeof(T)) + i
    int_within(index, count) || throw_stray_pointer()
    return index
end

@inline is_aligned(::Type{T}, offset::Int) where {T} = aligned_sizeof(T) == 0 || rem(offset, aligned_sizeof(T)) == 0

@noinline decode_from(owner, ::Type{T}, offset::Int) where {T} = binary_value(T, read_bytes(owner, offset, sizeof(T)), 0)
@noinline encode_in!(owner, x, offset::Int) = write_bytes!(owner, offset, binary_text(x))

function overwritten(whole::String, offset::Int, part::String)
    check_extent(offset, ncodeunits(part), ncodeunits(whole))
    return string_slice(whole, 1, offset) * part * text_from(whole, offset + ncodeunits(part) + 1)
end

# No owner

load_from(::Nothing, ::Type{T}, offset::Int, i::Int) where {T} = throw_stray_pointer()
store_in!(::Nothing, ::Type{T}, x, offset::Int, i::Int) where {T} = throw_stray_pointer()
read_bytes(::Nothing, offset::Int, count::Int) = throw_stray_pointer()
write_bytes!(::Nothing, offset::Int, text::String) = throw_stray_pointer()

# Strings, each of which is followed by a zero byte

@inline function load_from(text::String, ::Type{T}, offset::Int, i::Int) where {T}
    T <: Union{UInt8,Int8} || return load_word(text, T, element_offset(T, offset, i))
    int_within(offset + i, ncodeunits(text)) && return string_byte(text, offset + i) % T
    return offset + i == ncodeunits(text) + 1 ? zero(T) : throw_stray_pointer()
end

# Packages read a short string as one wide word, and mask what lies past its end.
function load_word(text::String, ::Type{T}, offset::Int) where {T}
    check_extent(offset, 0, ncodeunits(text))
    return binary_value(T, zero_padded(string_slice(text, offset + 1, offset + sizeof(T)), sizeof(T)), 0)
end

function read_bytes(text::String, offset::Int, count::Int)
    check_extent(offset, count, ncodeunits(text) + 1)
    return string_slice(offset + count > ncodeunits(text) ? text * "\0" : text, offset + 1, offset + count)
end

store_in!(text::String, ::Type{T}, x, offset::Int, i::Int) where {T} = write_bytes!(text, offset, "")
write_bytes!(::String, offset::Int, text::String) = throw_unsupported("changing a string through a pointer")

function window_on(text::String, ::Type{T}, offset::Int, count::Int) where {T}
    return T[load_from(text, T, offset, i) for i in 1:count]
end

# Arrays

@inline function load_from(a::Array{S}, ::Type{T}, offset::Int, i::Int) where {S,T}
    S === T && is_aligned(T, offset) || return decode_from(a, T, element_offset(T, offset, i))
    return array_get(a, item_index(T, offset, i, length(a)))
end

@inline function store_in!(a::Array{S}, ::Type{T}, x, offset::Int, i::Int) where {S,T}
    S === T && is_aligned(T, offset) || return encode_in!(a, x, element_offset(T, offset, i))
    array_set!(a, item_index(T, offset, i, length(a)), x)
    return nothing
end

# The indices of the elements that hold some bytes.
function elements_around(a::Array{S}, offset::Int, count::Int) where {S}
    check_extent(offset, count, sizeof(a))
    return div(offset, aligned_sizeof(S))+1:cld(offset + count, aligned_sizeof(S))
end

function elements_text(a::Array, indices::UnitRange{Int})
    eltype(a) === UInt8 && return bytes_text(a[indices])
    text = ""
    for i in indices
        text *= binary_text(a[i])
    end
    return text
end

function read_bytes(a::Array{S}, offset::Int, count::Int) where {S}
    skipped = rem(offset, aligned_sizeof(S))
    return string_slice(elements_text(a, elements_around(a, offset, count)), skipped + 1, skipped + count)
end

function write_bytes!(a::Array{S}, offset::Int, text::String) where {S}
    indices = elements_around(a, offset, ncodeunits(text))
    S === UInt8 && return host_call(:storeBytes, Nothing, a, text, offset)
    bytes = overwritten(elements_text(a, indices), rem(offset, aligned_sizeof(S)), text)
    for i in indices
        a[i] = binary_value(S, bytes, (i - first(indices)) * aligned_sizeof(S))
    end
    return nothing
end

# A vector on the same memory.
function window_on(a::Array{T}, ::Type{T}, offset::Int, count::Int) where {T}
    is_aligned(T, offset) || throw_unsupported("`unsafe_wrap` of a pointer into the middle of an element")
    check_extent(offset, count * aligned_sizeof(T), sizeof(a))
    window = array_reshape(Vector{T}, a, length(a))
    host_call(:narrowAlias, Nothing, window, item_index(T, offset, 1, length(a)) - 1, count)
    return window
end

window_on(owner, ::Type{T}, offset::Int, count::Int) where {T} =
    owner === nothing ? throw_stray_pointer() : throw_unsupported("`unsafe_wrap` of what is not an array of that element type")

# Mutable structs. Most hold one tuple or one number, so their first field is tried first.

@inline load_from(object, ::Type{T}, offset::Int, i::Int) where {T} = load_field(object, Val{1}(), T, offset, i)
@inline store_in!(object, ::Type{T}, x, offset::Int, i::Int) where {T} = store_field!(object, Val{1}(), T, x, offset, i)

@inline field_start(object, k::Int) = host_reflect(:fieldOffset, Int, typeof(object), k)

@inline is_in_later_field(object, k::Int, ::Type{T}, offset::Int, i::Int) where {T} =
    k < nfields(object) && element_offset(T, offset, i) >= field_start(object, k + 1)

# Whether a `T` at that place reaches past the field that it starts in.
@inline spans_fields(object, k::Int, ::Type{T}, offset::Int, i::Int) where {T} =
    k < nfields(object) && element_offset(T, offset, i + 1) > field_start(object, k + 1)

@inline function load_field(object, ::Val{K}, ::Type{T}, offset::Int, i::Int) where {K,T}
    is_in_later_field(object, K, T, offset, i) && return load_field(object, Val{K + 1}(), T, offset, i)
    spans_fields(object, K, T, offset, i) && return decode_from(object, T, element_offset(T, offset, i))
    return part_of(getfield(object, K), T, offset - field_start(object, K), i)
end

@inline function store_field!(object, ::Val{K}, ::Type{T}, x, offset::Int, i::Int) where {K,T}
    is_in_later_field(object, K, T, offset, i) && return store_field!(object, Val{K + 1}(), T, x, offset, i)
    spans_fields(object, K, T, offset, i) && return encode_in!(object, x, element_offset(T, offset, i))
    within = offset - field_start(object, K)
    if fieldtype(typeof(object), K) === T && element_offset(T, within, i) == 0
        setfield!(object, K, x)
    else
        setfield!(object, K, with_part(getfield(object, K), T, x, within, i))
    end
    return nothing
end

@inline holds_only(value, ::Type{T}) where {T} = value isa Tuple{T,Vararg{T}}

@inline function part_of(value, ::Type{T}, offset::Int, i::Int) where {T}
    value isa T && return element_offset(T, offset, i) == 0 ? value : throw_stray_pointer()
    holds_only(value, T) && is_aligned(T, offset) && return getfield(value, item_index(T, offset, i, nfields(value)))
    return decode_from(binary_text(value), T, checked_offset(value, T, offset, i))
end

@inline function with_part(value, ::Type{T}, x, offset::Int, i::Int) where {T}
    holds_only(value, T) && is_aligned(T, offset) && return with_item(value, x, item_index(T, offset, i, nfields(value)))
    return binary_value(typeof(value), overwritten(binary_text(value), element_offset(T, offset, i), binary_text(x)), 0)
end

@inline function with_item(items::Tuple, x, index::Int)
    tuple_unrolls(items) || return host_call(:withItem, typeof(items), items, index, (x,))
    return tuple_build(k -> k == index ? x : getfield(items, k), nfields(items))
end

function checked_offset(value, ::Type{T}, offset::Int, i::Int) where {T}
    check_extent(element_offset(T, offset, i), sizeof(T), sizeof(typeof(value)))
    return element_offset(T, offset, i)
end

function fields_text(object)
    parts = tuple_build(k -> (field_start(object, k), binary_text(getfield(object, k))), nfields(object))
    return zero_padded(tuple_fold((text, part) -> zero_padded(text, part[1]) * part[2], "", parts), sizeof(typeof(object)))
end

function read_bytes(object, offset::Int, count::Int)
    check_extent(offset, count, sizeof(typeof(object)))
    return string_slice(fields_text(object), offset + 1, offset + count)
end

function write_bytes!(object, offset::Int, text::String)
    bytes = overwritten(fields_text(object), offset, text)
    tuple_build(nfields(object)) do k
        setfield!(object, k, binary_value(fieldtype(typeof(object), k), bytes, field_start(object, k)))
    end
    return nothing
end

# Memory from `malloc`. It is an array of the type that is first stored in it, or of bytes once it is used for several.

mutable struct Allocation
    size::Int
    items::Any
    # Whether an array from `unsafe_wrap` shares the items, which must then stay.
    wrapped::Bool
end

allocate(size::Integer) = size > typemax(Int32) ? C_NULL : pointer_into(Cvoid, Allocation(Int(size), nothing, false), 0)

function items_for!(block::Allocation, ::Type{T}) where {T}
    if block.items === nothing
        fills = aligned_sizeof(T) > 0 && rem(block.size, aligned_sizeof(T)) == 0
        block.items = fills ? Vector{T}(undef, div(block.size, aligned_sizeof(T))) : zeros(UInt8, block.size)
    end
    return block.items
end

# Another type's bytes might not survive in a `Bool`, a NaN or padding.
function as_bytes!(block::Allocation)
    items = items_for!(block, UInt8)
    block.wrapped || items isa Vector{UInt8} || (block.items = text_bytes(read_bytes(items, 0, block.size)))
    return block.items
end

@inline function load_from(block::Allocation, ::Type{T}, offset::Int, i::Int) where {T}
    items = items_for!(block, T)
    return items isa Vector{T} ? load_from(items, T, offset, i) : decode_from(block, T, element_offset(T, offset, i))
end

@inline function store_in!(block::Allocation, ::Type{T}, x, offset::Int, i::Int) where {T}
    items = items_for!(block, T)
    items isa Vector{T} && is_aligned(T, offset) || return encode_in!(block, x, element_offset(T, offset, i))
    return store_in!(items, T, x, offset, i)
end

read_bytes(block::Allocation, offset::Int, count::Int) = read_bytes(items_for!(block, UInt8), offset, count)::String
write_bytes!(block::Allocation, offset::Int, text::String) = write_bytes!(as_bytes!(block), offset, text)

function window_on(block::Allocation, ::Type{T}, offset::Int, count::Int) where {T}
    if !block.wrapped && !(items_for!(block, T) isa Vector{T}) && rem(block.size, aligned_sizeof(T)) == 0
        block.items = T[decode_from(block, T, at) for at in 0:aligned_sizeof(T):block.size-1]
    end
    block.wrapped = true
    return window_on(block.items, T, offset, count)
end

function deallocate(p::Ptr)
    block = owner_of(p)
    p == C_NULL && return nothing
    block isa Allocation && byte_offset(p) == 0 || throw_argument("`free` needs a pointer that `malloc` gave")
    block.size, block.items = 0, nothing
    return nothing
end

function reallocate(p::Ptr, size::Integer)
    block, fresh = owner_of(p), allocate(size)
    block isa Allocation && fresh != C_NULL && put_text_at!(fresh, text_at(p, min(block.size, Int(size))))
    deallocate(p)
    return fresh
end
