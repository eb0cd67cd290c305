# A pointer is the object that it points into, its owner, and a count of bytes from that object's start.
# `owners.jl` has the access to each kind of owner.

export Ptr, C_NULL, Cstring, pointer, pointer_from_objref, unsafe_pointer_to_objref
export unsafe_load, unsafe_store!, unsafe_swap!, unsafe_modify!, unsafe_replace!
export unsafe_string, unsafe_wrap, unsafe_read, unsafe_write

# One that was made from a number has the owner `nothing`, and that number as its offset.
struct Ptr{T} <: Ref{T}
    owner::Any
    offset::Int
    Ptr{T}() where {T} = new{T}(nothing, 0)
end

# Where all of these are inlined, inference knows the owner's type, and the optimiser drops the pointer.
@inline pointer_into(::Type{T}, owner, offset::Int) where {T} = Core.new(Ptr{T}, owner, offset)
@inline owner_of(p::Ptr) = getfield(p, :owner)
@inline byte_offset(p::Ptr) = getfield(p, :offset)

@inline Ptr{T}(p::Ptr) where {T} = pointer_into(T, owner_of(p), byte_offset(p))
Ptr{T}(address::Union{Int,UInt}) where {T} = pointer_into(T, nothing, address % Int)
@inline convert(::Type{Ptr{T}}, x::Union{Ptr,Int,UInt}) where {T} = Ptr{T}(x)
reinterpret(::Type{Ptr{T}}, x::Union{Ptr,Int,UInt}) where {T} = Ptr{T}(x)
sizeof(::Type{<:Ptr}) = 8

const C_NULL = Ptr{Cvoid}()

# Addresses

# Each owner has 4 GB of addresses. They serve to compare and hash pointers: none leads back to its owner.
first_address(::Nothing) = 0
first_address(text::String) = (1 << 52) + (Int(atom_hash(text, Int32(0)) & 0xfffff) << 32)
first_address(owner) = host_call(:serialOf, Int, owner) << 32
first_address(a::Array{T}) where {T} =
    (host_call(:serialOfStorage, Int, a) << 32) + host_call(:placeInStorage, Int, a) * aligned_sizeof(T)

@inline address_of(p::Ptr) = first_address(owner_of(p))::Int + byte_offset(p)

@inline Int64(p::Ptr) = address_of(p)
@inline UInt64(p::Ptr) = address_of(p) % UInt
convert(::Type{T}, p::Ptr) where {T<:Integer} = T(UInt(p))
reinterpret(::Type{T}, p::Ptr) where {T<:Union{Int,UInt}} = T(p)

@inline +(p::Ptr{T}, bytes::Integer) where {T} = pointer_into(T, owner_of(p), byte_offset(p) + bytes % Int)
@inline -(p::Ptr{T}, bytes::Integer) where {T} = pointer_into(T, owner_of(p), byte_offset(p) - bytes % Int)
@inline +(bytes::Integer, p::Ptr) = p + bytes

function distance_between(a::Ptr, b::Ptr)
    owner_of(a) === owner_of(b) && return byte_offset(a) - byte_offset(b)
    return address_of(a) - address_of(b)
end

-(a::Ptr, b::Ptr) = distance_between(a, b) % UInt
isless(a::Ptr{T}, b::Ptr{T}) where {T} = a < b
<(a::Ptr, b::Ptr) = distance_between(a, b) < 0
isequal(a::Ptr, b::Ptr) = a === b
==(a::Ptr, b::Ptr) = (owner_of(a) isa Array && owner_of(b) isa Array) ? distance_between(a, b) == 0 :
                     owner_of(a) === owner_of(b) && byte_offset(a) == byte_offset(b)

show(io::IO, p::Ptr) = print(io, typeof(p), "(", repr(UInt(p)), ")")

# Taking pointers

@inline function pointer_from_objref(object)
    ismutable(object) || error("pointer_from_objref cannot be used on immutable objects")
    return pointer_into(Cvoid, object, 0)
end

unsafe_pointer_to_objref(p::Ptr) = byte_offset(p) == 0 && p != C_NULL ? owner_of(p) : throw_stray_pointer()

@inline pointer(a::AbstractArray{T}) where {T} = unsafe_convert(Ptr{T}, cconvert(Ptr{T}, a))
@inline pointer(a::AbstractArray, i::Integer) = pointer(a) + bytes_before(a, Int(i))
@inline pointer(text::Union{String,SubString{String}}) = unsafe_convert(Ptr{UInt8}, text)
@inline pointer(text::Union{String,SubString{String}}, i::Integer) = pointer(text) + (Int(i) - 1)
pointer(ref::MemoryRef) = pointer(ref.mem, ref.index)

@inline function bytes_before(a::AbstractArray, i::Int)
    a isa DenseArray && return (i - firstindex(a)) * elsize(a)
    at = CartesianIndices(a)[ndims(a) == 1 ? i : i - firstindex(a) + 1].I
    return sum(tuple_build(d -> (at[d] - first(axes(a, d))) * stride(a, d), ndims(a)); init = 0) * elsize(a)
end

# What a call into C keeps alive for an argument of type `T`.
@inline cconvert(::Type{T}, x) where {T} = x isa T ? x : convert(T, x)
@inline cconvert(::Type{<:Ptr}, x) = x
cconvert(::Type{<:Union{Ptr{UInt8},Ptr{Int8}}}, text::AbstractString) = text isa SubString{String} ? text : String(text)
cconvert(::Type{Ref{T}}, x) where {T} = x isa Union{Ptr,Array{T},Memory{T}} && !(x isa T) ? x : convert(Ref{T}, x)
cconvert(::Type{P}, a::Union{SubArray,ReinterpretArray}) where {P<:Ptr} = a
cconvert(::Type{P}, a::Union{ReshapedArray,PermutedDimsArray,Transpose{<:Number},Adjoint{<:Real}}) where {P<:Ptr} = cconvert(P, parent(a))

# What that call is then given.
@inline unsafe_convert(::Type{T}, x::T) where {T} = x
@inline unsafe_convert(::Type{T}, x::T) where {T<:Ptr} = x
@inline unsafe_convert(::Type{P}, p::Ptr) where {P<:Ptr} = convert(P, p)
@inline unsafe_convert(::Type{Ref{T}}, x) where {T} = unsafe_convert(Ptr{T}, x)
@inline unsafe_convert(::Type{Ref{T}}, x::Ref{T}) where {T} = unsafe_convert(Ptr{T}, x)

@inline unsafe_convert(::Type{Ptr{T}}, ref::RefValue{T}) where {T} = pointer_into(T, ref, 0)
@inline unsafe_convert(::Type{Ptr{Cvoid}}, ref::RefValue) = pointer_into(Cvoid, ref, 0)
@inline unsafe_convert(::Type{Ptr{Cvoid}}, ref::RefValue{Cvoid}) = pointer_into(Cvoid, ref, 0)
@inline unsafe_convert(::Type{Ptr{T}}, ref::RefValue{NTuple{N,T}}) where {N,T} = pointer_into(T, ref, 0)
unsafe_convert(::Type{Ptr{T}}, ref::RefArray) where {T} = Ptr{T}(pointer(ref.x, ref.i))
unsafe_convert(::Type{Ptr{T}}, ref::MemoryRef) where {T} = Ptr{T}(pointer(ref))

@inline unsafe_convert(::Type{Ptr{T}}, a::Array) where {T} = pointer_into(T, a, 0)
@inline unsafe_convert(::Type{Ptr{T}}, m::Memory) where {T} = pointer_into(T, m.items, 0)
unsafe_convert(::Type{Ptr{T}}, a::AbstractArray) where {T} = error("conversion to pointer not defined for ", typeof(a))
unsafe_convert(::Type{Ptr{T}}, units::CodeUnits) where {T} = Ptr{T}(pointer(units.s))
unsafe_convert(::Type{Ptr{T}}, a::Union{ReshapedArray,ReinterpretArray}) where {T} = Ptr{T}(pointer(parent(a)))
unsafe_convert(::Type{Ptr{T}}, a::Union{Transpose,Adjoint{<:Real}}) where {T} = Ptr{T}(pointer(parent(a)))

function unsafe_convert(::Type{Ptr{T}}, v::SubArray{<:Any,<:Any,<:Any,<:Tuple{Vararg{StridedIndex}}}) where {T}
    a, indices = v.parent, v.indices
    before = nfields(indices) == 1 && ndims(a) > 1 ? bytes_before(a, first(indices[1])) :
             sum(tuple_build(d -> (first(indices[d]) - first(axes(a, d))) * stride(a, d), nfields(indices)); init = 0) * elsize(a)
    return Ptr{T}(pointer(a)) + before
end

const ByteOrVoid = Union{UInt8,Int8,Cvoid}

@inline unsafe_convert(::Type{Ptr{T}}, text::String) where {T<:ByteOrVoid} = pointer_into(T, text, 0)
@inline unsafe_convert(::Type{Ptr{T}}, text::SubString{String}) where {T<:ByteOrVoid} = pointer_into(T, text.string, text.offset)
unsafe_convert(::Type{Ptr{T}}, name::Symbol) where {T<:ByteOrVoid} = pointer_into(T, String(name), 0)

# Strings that end at their first zero byte

struct Cstring
    start::Ptr{Cchar}
    Cstring(p::Union{Ptr{Int8},Ptr{UInt8},Ptr{Cvoid}}) = new(Ptr{Cchar}(p))
end

pointer(text::Cstring) = text.start
Ptr{T}(text::Cstring) where {T} = Ptr{T}(text.start)
convert(::Type{Ptr{T}}, text::Cstring) where {T} = Ptr{T}(text)
convert(::Type{Cstring}, p::Ptr) = Cstring(p)
==(a::Cstring, b::Ptr) = a.start == b
==(a::Ptr, b::Cstring) = a == b.start
show(io::IO, text::Cstring) = print(io, "Cstring(", repr(UInt(text.start)), ")")

containsnul(text::AbstractString) = '\0' in text
containsnul(p::Ptr, count) = containsnul(text_at(p, Int(count)))

cconvert(::Type{Cstring}, text::Union{AbstractString,Symbol}) = String(text)
eltype(::Type{Cstring}) = Int8
cconvert(::Type{Cstring}, bytes::Array{<:Union{Int8,UInt8}}) = Cstring(pointer(bytes))

function unsafe_convert(::Type{Cstring}, text::String)
    containsnul(text) && throw_argument("embedded NULs are not allowed in C strings: " * repr(text))
    return Cstring(pointer(text))
end

# Access

@inline unsafe_load(p::Ptr{T}, i::Integer = 1) where {T} = load_from(owner_of(p), T, byte_offset(p), Int(i))::T
unsafe_load(p::Ptr, order::Symbol) = unsafe_load(p)
unsafe_load(p::Ptr, i::Integer, order::Symbol) = unsafe_load(p, i)

@inline function unsafe_store!(p::Ptr{T}, x, i::Integer = 1) where {T}
    store_in!(owner_of(p), T, coerce(T, x), byte_offset(p), Int(i))
    return p
end

unsafe_store!(p::Ptr, x, order::Symbol) = unsafe_store!(p, x)
unsafe_store!(p::Ptr, x, i::Integer, order::Symbol) = unsafe_store!(p, x, i)

unsafe_swap!(p::Ptr, x, order::Symbol = :not_atomic) = unsafe_modify!(p, (_, given) -> given, x).first

function unsafe_modify!(p::Ptr, op, x, order::Symbol = :not_atomic)
    old = unsafe_load(p)
    unsafe_store!(p, op(old, x))
    return old => unsafe_load(p)
end

function unsafe_replace!(p::Ptr, expected, desired, orders::Symbol...)
    old = unsafe_load(p)
    success = old === expected
    success && unsafe_store!(p, desired)
    return (; old, success)
end

text_at(p::Ptr, count::Int) = count == 0 ? "" : read_bytes(owner_of(p), byte_offset(p), count)::String
put_text_at!(p::Ptr, text::String) = (isempty(text) || write_bytes!(owner_of(p), byte_offset(p), text); nothing)

function unsafe_copyto!(to::Ptr{T}, from::Ptr{T}, count) where {T}
    if isbitstype(T)
        put_text_at!(to, text_at(from, Int(count) * aligned_sizeof(T)))
    else
        for i in (to < from ? (1:1:count) : (count:-1:1))
            unsafe_store!(to, unsafe_load(from, i), i)
        end
    end
    return to
end

function length_before_zero(p::Ptr)
    count = 0
    while unsafe_load(Ptr{UInt8}(p), count + 1) != 0
        count += 1
    end
    return count
end

function unsafe_string(p::Union{Ptr{UInt8},Ptr{Int8}}, count::Integer)
    p == C_NULL && throw_argument("cannot convert NULL to string")
    return text_at(p, Int(count))
end

unsafe_string(p::Union{Ptr{UInt8},Ptr{Int8}}) = unsafe_string(p, p == C_NULL ? 0 : length_before_zero(p))
unsafe_string(text::Cstring) = unsafe_string(text.start)

function unsafe_wrap(::Union{Type{Array},Type{Array{T}},Type{Array{T,N}}}, p::Ptr{T}, dims::NTuple{N,Integer}; own::Bool = false) where {T,N}
    shape = tuple_map(Int, dims)
    items = prod(shape) == 0 ? T[] : window_on(owner_of(p), T, byte_offset(p), prod(shape))::Vector{T}
    return N === 1 ? items : reshape(items, shape)
end

unsafe_wrap(A::Union{Type{Array},Type{Array{T}},Type{Vector{T}}}, p::Ptr{T}, count::Integer; own::Bool = false) where {T} =
    unsafe_wrap(A, p, (count,))
unsafe_wrap(::Union{Type{Memory},Type{Memory{T}}}, p::Ptr{T}, count::Union{Integer,Tuple{Integer}}; own::Bool = false) where {T} =
    Core.new(Memory{T}, unsafe_wrap(Array, p, count))

# A string cannot change, so a copy is as good as its own bytes.
unsafe_wrap(::Type{Vector{UInt8}}, text::String) = text_bytes(text)
unsafe_wrap(::Type{Memory{UInt8}}, text::String) = Core.new(Memory{UInt8}, text_bytes(text))

unsafe_write(io::IO, p::Ptr{UInt8}, count::UInt) = write(io, text_at(p, Int(count)))
unsafe_write(io::IO, p::Ptr, count::Integer) = unsafe_write(io, Ptr{UInt8}(p), UInt(count))
unsafe_write(io::IO, ref::Ref{T}, count::Integer) where {T} = unsafe_write(io, unsafe_convert(Ptr{T}, ref), count)

unsafe_read(io::IO, p::Ptr{UInt8}, count::UInt) = put_text_at!(p, read_exactly(io, Int(count)))
unsafe_read(io::IO, p::Ptr, count::Integer) = unsafe_read(io, Ptr{UInt8}(p), UInt(count))
unsafe_read(io::IO, ref::Ref{T}, count::Integer) where {T} = unsafe_read(io, unsafe_convert(Ptr{T}, ref), count)
