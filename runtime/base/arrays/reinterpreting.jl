# The same bytes as another type.

struct ReinterpretArray{T,N,S,A<:AbstractArray{S},IsReshaped} <: AbstractArray{T,N}
    parent::A
end

struct PaddingError <: Exception
    S::Type
    T::Type
end

showerror(io::IO, e::PaddingError) =
    put_text(io, "Padding of type " * type_text(e.S) * " is not compatible with type " * type_text(e.T) * ".")

function check_reinterpretable(::Type{T}, ::Type{S}) where {T,S}
    isbitstype(T) && isbitstype(S) && return nothing
    culprit = isbitstype(T) ? S : T
    throw_argument("cannot reinterpret `" * type_text(S) * "` as `" * type_text(T) * "`, type `" * type_text(culprit) *
                   "` is not a bits type")
end

function reinterpret(::Type{T}, a::AbstractArray{S,N}) where {T,S,N}
    T === S && return a
    check_reinterpretable(T, S)
    if sizeof(T) != sizeof(S) && (N === 0 || sizeof(T) == 0 || rem(size(a, 1) * sizeof(S), sizeof(T)) != 0)
        throw_argument("cannot reinterpret an `" * type_text(S) * "` array to `" * type_text(T) *
                       "` whose first dimension has size `" *
                       text_of(size(a, 1)) * "`.\nThe resulting array would have non-integral first dimension.\n")
    end
    sizeof(T) == sizeof(S) || first(axes(a, 1)) == 1 ||
        throw_argument("cannot reinterpret an array whose first axis is " * axis_text(axes(a, 1)) * ". Try reshaping first.")
    return Core.new(ReinterpretArray{T,N,S,typeof(a),false}, a)
end

reinterpret(::Type{T}, a::ReinterpretArray{<:Any,<:Any,<:Any,<:Any,false}) where {T} = reinterpret(T, a.parent)

function reinterpret(::typeof(reshape), ::Type{T}, a::AbstractArray{S,N}) where {T,S,N}
    T === S && return a
    check_reinterpretable(T, S)
    fits = sizeof(T) > sizeof(S) ? size(a, 1) * sizeof(S) == sizeof(T) && first(axes(a, 1)) == 1 :
           sizeof(T) == sizeof(S) || (sizeof(T) > 0 && rem(sizeof(S), sizeof(T)) == 0)
    if !fits
        throw_argument("`reinterpret(reshape, " * type_text(T) *
                       ", a)` needs one element type to fill a whole column of the other, but `a` is a " * summary(a))
    end
    rank = sizeof(T) == sizeof(S) ? N : sizeof(T) < sizeof(S) ? N + 1 : N - 1
    return Core.new(ReinterpretArray{T,rank,S,typeof(a),true}, a)
end

reinterpret(::typeof(reshape), ::Type{T}, a::ReinterpretArray{<:Any,<:Any,<:Any,<:Any,true}) where {T} =
    reinterpret(reshape, T, a.parent)

function axes(a::ReinterpretArray{T,<:Any,S,<:Any,IsReshaped}) where {T,S,IsReshaped}
    ranges = axes(a.parent)
    sizeof(T) == sizeof(S) && return ranges
    IsReshaped && sizeof(T) > sizeof(S) && return tail(ranges)
    IsReshaped && return (oneto(size(a)[1]), ranges...)
    return (ranges[1] isa OneTo ? oneto(size(a)[1]) : oftype(ranges[1], 1:size(a)[1]), tail(ranges)...)
end

function size(a::ReinterpretArray{T,<:Any,S,<:Any,IsReshaped}) where {T,S,IsReshaped}
    dims = size(a.parent)
    sizeof(T) == sizeof(S) && return dims
    IsReshaped || return (div(dims[1] * sizeof(S), sizeof(T)), tail(dims)...)
    return sizeof(T) < sizeof(S) ? (div(sizeof(S), sizeof(T)), dims...) : tail(dims)
end

parent(a::ReinterpretArray) = a.parent
IndexStyle(::Type{<:ReinterpretArray{<:Any,<:Any,<:Any,A}}) where {A} = IndexStyle(A)
similar(a::ReinterpretArray, ::Type{T}, dims::Dims) where {T} = similar(a.parent, T, dims)
storage_of(a::ReinterpretArray) = storage_of(a.parent)
unaliascopy(a::ReinterpretArray) = Core.new(typeof(a), unaliascopy(a.parent))
is_library_array(a::ReinterpretArray) = is_library_array(a.parent)

# Whether every byte that a `T` reads from a run of `S`s is one that they define.
can_read_as(::Type{T}, ::Type{S}) where {T,S} = host_reflect(:canReadAs, Bool, T, S)

are_alike_primitives(::Type{T}, ::Type{S}) where {T,S} =
    isprimitivetype(T) && isprimitivetype(S) && sizeof(T) == sizeof(S)

# The parent's elements that hold element `i`, as bytes; the index of the first of them; and where element `i` starts.
function bytes_around(a::ReinterpretArray{T,<:Any,S}, i::Int) where {T,S}
    before, skipped = divrem((i - 1) * sizeof(T), sizeof(S))
    count, from = cld(skipped + sizeof(T), sizeof(S)), Int(firstindex(a.parent)) + before
    bytes = zeros(UInt8, count * sizeof(S))
    for k in 0:count-1
        store_bytes!(bytes, k * sizeof(S), a.parent[from+k])
    end
    return bytes, from, skipped
end

function getindex(a::ReinterpretArray{T,<:Any,S}, at::Int...) where {T,S}
    can_read_as(T, S) || throw(PaddingError(T, S))
    check_element(a, at)
    sizeof(T) == 0 && return load_bytes(T, UInt8[], 0)
    i = Int(linear_position(a, at) - firstindex(a)) + 1
    are_alike_primitives(T, S) && return reinterpret(T, a.parent[firstindex(a.parent)+i-1])
    bytes, _, skipped = bytes_around(a, i)
    return load_bytes(T, bytes, skipped)
end

function setindex!(a::ReinterpretArray{T,<:Any,S}, x, at::Int...) where {T,S}
    can_read_as(S, T) || throw(PaddingError(T, S))
    check_element(a, at)
    sizeof(T) == 0 && return (coerce(T, x); a)
    bytes, from, skipped = bytes_around(a, Int(linear_position(a, at) - firstindex(a)) + 1)
    store_bytes!(bytes, skipped, coerce(T, x))
    for k in 0:div(length(bytes), sizeof(S))-1
        a.parent[from+k] = load_bytes(S, bytes, k * sizeof(S))
    end
    return a
end

# Where either type has fields, their padding does not count.
function reinterpret(::Type{T}, x) where {T}
    check_reinterpretable(T, typeof(x))
    packed_size(T) == packed_size(typeof(x)) ||
        throw_argument("Packed sizes of types " * type_text(T) * " and " * type_text(typeof(x)) * " do not match")
    isprimitivetype(T) && isprimitivetype(typeof(x)) && return from_bits(T, raw_bits(x))
    bytes = zeros(UInt8, packed_size(T))
    store_bytes!(bytes, 0, x, true)
    return load_bytes(T, bytes, 0, true)
end

packed_size(::Type{T}) where {T} = host_reflect(:packedSize, Int, T)
offset_of(::Type{T}, i::Int, packed::Bool) where {T} =
    packed ? host_reflect(:packedOffset, Int, T, i) : host_reflect(:fieldOffset, Int, T, i)

bits_type(size::Int) = size == 1 ? UInt8 : size == 2 ? UInt16 : size == 4 ? UInt32 : size == 8 ? UInt64 : UInt128

# Little-endian, as on every machine that Julia runs on.
function store_bytes!(bytes::Vector{UInt8}, offset::Int, x::T, packed::Bool = false) where {T}
    if isprimitivetype(T)
        bits = reinterpret(bits_type(sizeof(T)), x)
        for k in 1:sizeof(T)
            bytes[offset+k] = int_wrap(UInt8, int_ushr(bits, 8 * (k - 1)))
        end
    else
        tuple_fold(1, tuple_build(i -> getfield(x, i), nfields(x))) do i, field
            store_bytes!(bytes, offset + offset_of(T, i, packed), field, packed)
            i + 1
        end
    end
    return nothing
end

function load_bytes(::Type{T}, bytes::Vector{UInt8}, offset::Int, packed::Bool = false) where {T}
    isprimitivetype(T) && return reinterpret(T, load_bits(bits_type(sizeof(T)), bytes, offset))
    fields = load_fields(T, Val{fieldcount(T)}(), bytes, offset, packed)
    return T <: Tuple ? fields : Core.new(T, fields...)
end

function load_bits(::Type{U}, bytes::Vector{UInt8}, offset::Int) where {U}
    bits = zero(U)
    for k in 1:sizeof(U)
        bits = int_or(bits, int_shl(int_wrap(U, bytes[offset+k]), 8 * (k - 1)))
    end
    return bits
end

function load_fields(::Type{T}, ::Val{N}, bytes::Vector{UInt8}, offset::Int, packed::Bool) where {T,N}
    N === 0 && return ()
    field = load_bytes(fieldtype(T, N), bytes, offset + offset_of(T, N, packed), packed)
    return (load_fields(T, Val{N - 1}(), bytes, offset, packed)..., field)
end
