# `Memory`: a vector whose length is fixed.

export Memory, MemoryRef, memoryref

struct Memory{T} <: DenseArray{T,1}
    items::Vector{T}
    Memory{T}(::UndefInitializer, n::Integer) where {T} = new{T}(Vector{T}(undef, n))
end

Memory{T}() where {T} = Memory{T}(undef, 0)
Memory{T}(::UndefInitializer, dims::Tuple{Integer}) where {T} = Memory{T}(undef, dims[1])
Memory{T}(v::AbstractVector) where {T} = copyto!(Memory{T}(undef, length(v)), v)
convert(::Type{Memory{T}}, v::AbstractVector) where {T} = v isa Memory{T} ? v : Memory{T}(v)

IndexStyle(::Type{<:Memory}) = IndexLinear()
size(m::Memory) = size(m.items)
similar(::Memory, ::Type{T}, dims::Dims{1}) where {T} = Memory{T}(undef, dims)
copy(m::Memory) = Core.new(typeof(m), copy(m.items))
storage_of(m::Memory) = m.items
is_library_array(::Memory) = true
is_set(m::Memory, at::Dims) = is_set(m.items, at)
@inline lane(m::Memory) = lane(m.items)

@inline function getindex(m::Memory, i::Int)
    @boundscheck check_element(m, (i,))
    return array_get(m.items, i)
end

@inline function setindex!(m::Memory{T}, x, i::Int) where {T}
    @boundscheck check_element(m, (i,))
    array_set!(m.items, i, coerce(T, x))
    return m
end

struct MemoryRef{T} <: Ref{T}
    mem::Memory{T}
    index::Int
end

memoryref(m::Memory) = MemoryRef(m, 1)
memoryref(m::Memory, i::Integer) = (checkbounds(m, i); MemoryRef(m, Int(i)))
memoryref(r::MemoryRef, i::Integer) = memoryref(r.mem, r.index + i - 1)
parent(r::MemoryRef) = r.mem
getindex(r::MemoryRef) = r.mem[r.index]
setindex!(r::MemoryRef, x) = (r.mem[r.index] = x; r)
isassigned(r::MemoryRef) = isassigned(r.mem, r.index)
