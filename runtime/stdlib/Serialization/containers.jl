# Tuples, arrays and tables, and the types whose fields here are not Julia's.

function serialize(s::AbstractSerializer, items::Tuple)
    isempty(items) && return writetag(s.io, VALUE_TAGS)
    write_length(s.io, length(items), TUPLE_TAG, LONGTUPLE_TAG, Int32)
    foreach(i -> serialize(s, getfield(items, i)), 1:length(items))
end

function serialize(s::AbstractSerializer, items::Base.SimpleVector)
    write(s.io, UInt8(SIMPLEVECTOR_TAG), Int32(length(items)))
    foreach(item -> serialize(s, item), collect(items))
end

function serialize(s::AbstractSerializer, code::Expr)
    serialize_cycle(s, code) && return nothing
    write_length(s.io, length(code.args), EXPR_TAG, LONGEXPR_TAG, Int32)
    serialize(s, code.head)
    foreach(item -> serialize(s, item), code.args)
end

function serialize(s::AbstractSerializer, array::Array{T}) where {T}
    serialize_cycle(s, array) && return nothing
    writetag(s.io, ARRAY_TAG)
    T === UInt8 || serialize(s, T)
    serialize(s, array isa Vector ? length(array) : size(array))
    write_elements(s, array)
    return nothing
end

function write_elements(s::AbstractSerializer, array::Array{T}) where {T}
    isbitstype(T) && return write(s.io, array)
    for i in 1:length(array)
        isassigned(array, i) ? serialize(s, array[i]) : writetag(s.io, UNDEFREF_TAG)
    end
end

# Each byte is a run: its value in the top bit, and its length in the rest.
function write_elements(s::AbstractSerializer, array::Array{Bool})
    start = 1
    for i in 1:length(array)
        i < length(array) && array[i+1] == array[start] && i - start < 126 && continue
        write(s.io, UInt8(128 * array[start] + i - start + 1))
        start = i + 1
    end
end

function read_array(s::AbstractSerializer)
    number = next_number!(s)
    head = deserialize(s)
    T, dims = head isa Type ? (head, deserialize(s)) : (UInt8, head)
    return read_elements!(s, numbered!(s, number, Array{T}(undef, dims)))
end

function read_elements!(s::AbstractSerializer, array::Array{T}) where {T}
    isbitstype(T) && return read!(s.io, array)
    foreach(i -> read_if_set(value -> array[i] = value::T, s), 1:length(array))
    return array
end

function read_elements!(s::AbstractSerializer, array::Array{Bool})
    done = 0
    while done < length(array)
        run = read_tag(s)
        array[done+1:done+run%128] .= run >= 128
        done += run % 128
    end
    return array
end

function serialize(s::AbstractSerializer, table::Union{Dict,IdDict})
    serialize_cycle(s, table) && return nothing
    writetag(s.io, table isa IdDict ? IDDICT_TAG : REF_OBJECT_TAG)
    serialize(s, typeof(table))
    write(s.io, Int32(length(table)))
    for (key, value) in table
        serialize(s, key)
        serialize(s, value)
    end
end

function deserialize(s::AbstractSerializer, ::Type{D}) where {D<:Union{Dict,IdDict}}
    table = D()
    resolve_ref_immediately(s, table)
    for _ in 1:read(s.io, Int32)
        key = deserialize(s)
        table[key] = deserialize(s)
    end
    return table
end

# Only the part that is seen is written.
serialize(s::AbstractSerializer, text::SubString{String}) = serialize_any(s, SubString(String(text)))
serialize(s::AbstractSerializer, text::LazyString) = serialize_any(s, LazyString(String(text)))

serialize(s::AbstractSerializer, n::BigInt) = (serialize_type(s, BigInt); serialize(s, string(n; base = 62)))
deserialize(s::AbstractSerializer, ::Type{BigInt}) = parse(BigInt, deserialize(s)::String; base = 62)

function serialize(s::AbstractSerializer, regex::Regex)
    serialize_type(s, Regex)
    serialize(s, regex.pattern)
    serialize(s, regex.compile_options)
    serialize(s, regex.match_options)
end

deserialize(s::AbstractSerializer, ::Type{Regex}) = Regex(deserialize(s)::String, deserialize(s)::UInt32, deserialize(s)::UInt32)

# Julia keeps bits in words of 64.
function packed(positions, count::Int)
    words = zeros(UInt64, cld(count, 64))
    foreach(k -> words[k>>6+1] |= UInt64(1) << (k & 63), positions)
    return words
end

is_set(words::Vector{UInt64}, k::Int) = isodd(words[k>>6+1] >> (k & 63))

function write_object(s::AbstractSerializer, object, fields...)
    serialize_cycle_header(s, object) || foreach(field -> serialize(s, field), fields)
    return nothing
end

serialize(s::AbstractSerializer, bits::BitArray) = write_object(s, bits, packed(findall(vec(bits)) .- 1, length(bits)), length(bits), size(bits))

function deserialize(s::AbstractSerializer, ::Type{BitArray{N}}) where {N}
    words, count, dims = deserialize(s)::Vector{UInt64}, deserialize(s)::Int, deserialize(s)::NTuple{N,Int}
    bits = BitArray{N}(undef, N == 1 ? (count,) : dims)
    foreach(i -> bits[i] = is_set(words, i - 1), 1:count)
    return bits
end

function serialize(s::AbstractSerializer, set::BitSet)
    isempty(set) && return write_object(s, set, UInt64[], -1 << 60)
    offset = first(set) >> 6
    return write_object(s, set, packed(collect(set) .- 64offset, last(set) - 64offset + 1), offset)
end

function deserialize(s::AbstractSerializer, ::Type{BitSet})
    words, offset = deserialize(s)::Vector{UInt64}, deserialize(s)::Int
    return BitSet(64offset + k for k in 0:64*length(words)-1 if is_set(words, k))
end
