# JavaScript maps no files. `mmap` reads the bytes into an array. Where the stream can be written, the array is written back
# by `sync!`, by `finalize` and as the program ends.
module Mmap

export mmap

const PAGESIZE = 4096

# Memory that belongs to no file.
struct Anonymous <: IO
    name::String
    readonly::Bool
    create::Bool
end

Anonymous() = Anonymous("", false, true)
Base.isopen(::Anonymous) = true
Base.isreadable(::Anonymous) = true
Base.iswritable(memory::Anonymous) = !memory.readonly
Base.position(::Anonymous) = 0

mutable struct Mapping{A}
    const array::A
    const path::String
    const offset::Int
    # The bytes as they were last read or written. Only those that differ are written, since others may write the file too.
    saved::Vector{UInt8}
end

const MAPPINGS = Mapping[]

bytes_of(array::AbstractArray) = (buffer = IOBuffer(); write(buffer, array); take!(buffer))

function write_back(mapping::Mapping)
    bytes = bytes_of(mapping.array)
    changed = findall(bytes .!= mapping.saved)
    (isempty(changed) || !isfile(mapping.path)) && return nothing
    open(mapping.path, "r+") do file
        current = read(seek(file, mapping.offset), length(bytes))
        length(current) == length(bytes) || error("the mapped file ", repr(mapping.path), " has shrunk")
        current[changed] = bytes[changed]
        write(seek(file, mapping.offset), current)
    end
    mapping.saved = bytes
    return nothing
end

sync!(array::AbstractArray, flags::Integer = 4) = foreach(mapping -> mapping.array === array && write_back(mapping), MAPPINGS)

const MADV_NORMAL, MADV_RANDOM, MADV_SEQUENTIAL, MADV_WILLNEED, MADV_DONTNEED = 0, 1, 2, 3, 4
madvise!(array::Array, advice::Integer = MADV_NORMAL) = nothing

function unmap(array::AbstractArray)
    sync!(array)
    filter!(mapping -> mapping.array !== array, MAPPINGS)
end

const Size = Union{Integer,Tuple{Vararg{Integer}}}

path_of(file::IOStream) = chopsuffix(chopprefix(file.name, "<file "), ">")
length_left(io::IO, ::Type{A}) where {A} = isbitstype(eltype(A)) ? div(filesize(io) - position(io), sizeof(eltype(A))) : 0

function mmap(io::IO, ::Type{A} = Vector{UInt8}, dims::Size = length_left(io, A), offset::Integer = position(io);
    grow::Bool = true, shared::Bool = true) where {A<:Array}
    isopen(io) || throw(ArgumentError("$io must be open to mmap"))
    isbitstype(eltype(A)) || throw(ArgumentError("unable to mmap $(eltype(A)); must satisfy isbitstype(T) == true"))
    all(>=(0), dims) || throw(ArgumentError("requested size must be ≥ 0"))
    offset >= 0 || throw(ArgumentError("requested offset must be ≥ 0, got $offset"))
    array = A(undef, dims...)
    (io isa Anonymous || isempty(array)) && return array
    saved = bytes_of(array)
    lacking = offset + length(saved) - filesize(io)
    lacking <= 0 || (grow && iswritable(io)) || throw(ArgumentError("requested size $(length(saved)) larger than file size $(filesize(io))"))
    start = position(io)
    lacking > 0 && write(seekend(io), zeros(UInt8, lacking))
    flush(io)
    read!(seek(io, offset), saved)
    read!(IOBuffer(saved), array)
    seek(io, start)
    if shared && iswritable(io)
        mapping = Mapping(array, abspath(path_of(io)), Int(offset), saved)
        push!(MAPPINGS, mapping)
        atexit(() -> mapping in MAPPINGS && write_back(mapping))
        finalizer(unmap, array)
    end
    return array
end

function mmap(path::AbstractString, args...; options...)
    return open(io -> mmap(io, args...; options...), path, isfile(path) ? "r" : "w+")
end

mmap(::Type{A}, dims::Size; shared::Bool = true) where {A<:Array} = mmap(Anonymous(), A, dims)
mmap(::Type{A}, m::Integer, n::Integer, more::Integer...; shared::Bool = true) where {A<:Array} = mmap(A, (m, n, more...))

end
