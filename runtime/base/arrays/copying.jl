# Copying between arrays, and telling whether two share memory.

export copy, copyto!, copy!, fill!, unsafe_copyto!

copy(a::AbstractArray) = copymutable(a)
copymutable(a::AbstractArray) = copyto!(similar(a), a)

# An array type with a `similar` of its own gives its kind to the result.
function map(f, a::AbstractArray)
    result = collect_plain(Generator(f, a))
    makes_plain_arrays(a) && return result
    return copyto!(similar(a, eltype(result), axes(a)), result)
end

# Whether `similar(a, …)` is known to give an `Array`.
function makes_plain_arrays(a::AbstractArray)
    a isa Union{SubArray,ReshapedArray,Flipped,PermutedDimsArray} && return is_plain_shape(axes(a)) && makes_plain_arrays(parent(a))
    return a isa Union{Array,UnitRange,OneTo,StepRange,ComputedRange,Slices} ||
           (a isa Union{CartesianIndices,LinearIndices,OwnAxis} && is_plain_shape(axes(a)))
end

function fill!(a::AbstractArray, x)
    each_position(is_walked_linearly(a) ? (linear_axis(a),) : axes(a)) do at
        @inline
        @inbounds a[at...] = x
    end
    return a
end

function copyto!(destination::AbstractArray, source)
    i, stop = firstindex(destination), lastindex(destination)
    for item in source
        i <= stop || throw_argument("destination has fewer elements than required")
        destination[i] = item
        i += 1
    end
    return destination
end

function copyto!(destination::AbstractArray, source::AbstractArray)
    return copyto!(destination, firstindex(destination), source, firstindex(source), length(source))
end

function copyto!(destination::AbstractArray, to::Integer, source)
    source isa AbstractArray && return copyto!(destination, to, source, firstindex(source), length(source))
    for item in source
        destination[to] = item
        to += 1
    end
    return destination
end

function copyto!(destination::AbstractArray, to::Integer, source, from::Integer)
    source isa AbstractArray || return copyto!(destination, to, Iterators.drop(source, from - 1))
    checkbounds(source, from)
    return copyto!(destination, to, source, from, lastindex(source) - from + 1)
end

function copyto!(destination::AbstractArray, to::Integer, source, from::Integer, count::Integer)
    items = collect(Iterators.take(Iterators.drop(source, from - 1), count))
    length(items) < count && throw_argument("source has fewer elements than required")
    return copyto!(destination, to, items)
end

function copyto!(destination::AbstractArray, to::Integer, source::AbstractArray, from::Integer, count::Integer)
    count == 0 && return destination
    count < 0 && throw_argument("tried to copy n=" * text_of(count) * " elements, but n should be non-negative")
    check_run(destination, Int(to), Int(count))
    check_run(source, Int(from), Int(count))
    return copy_run!(destination, Int(to), source, Int(from), Int(count))
end

function check_run(a::AbstractArray, from::Int, count::Int)
    return firstindex(a) <= from && count <= lastindex(a) - from + 1 ? nothing : throw_boundserror(a, from:from+count-1)
end

copy_run!(destination::Array{T}, to::Int, source::Array{T}, from::Int, count::Int) where {T} =
    (array_copy!(destination, to, source, from, count); destination)

# Arrays of two element types share no memory. This stays small where a type is known only at run time.
function copy_run!(destination::Array{T}, to::Int, source::Array, from::Int, count::Int) where {T}
    for k in 0:count-1
        array_set!(destination, to + k, coerce(T, array_get(source, from + k)))
    end
    return destination
end

function copy_run!(destination::AbstractArray, to::Int, source::AbstractArray, from::Int, count::Int)
    items = unalias(destination, source)
    if !is_walked_linearly(destination) && count == length(items) == length(destination)
        for (index, item) in zip(eachindex(destination), items)
            @inbounds destination[index] = item
        end
    elseif !is_walked_linearly(items) && count == length(items)
        fold_positions((k, at) -> (@inline; @inbounds destination[k] = items[at...]; k + 1), to, axes(items))
    else
        for k in 0:count-1
            @inbounds destination[to+k] = items[from+k]
        end
    end
    return destination
end

unsafe_copyto!(destination::AbstractArray, to, source::AbstractArray, from, count) = copyto!(destination, to, source, from, count)

function copyto!(destination::AbstractArray, target::CartesianIndices, source::AbstractArray, region::CartesianIndices)
    if size(target) != size(region)
        sizes = size_text(size(region)) * " and " * size_text(size(target))
        throw_argument("source and destination must have same size (got " * sizes * ")")
    end
    destination[target] = view(source, region)
    return destination
end

copyto!(destination::AbstractVecOrMat, rows::AbstractRange{Int}, columns::AbstractRange{Int},
        source::AbstractVecOrMat, from_rows::AbstractRange{Int}, from_columns::AbstractRange{Int}) =
    copyto!(destination, CartesianIndices((rows, columns)), source, CartesianIndices((from_rows, from_columns)))

copy!(destination::AbstractVector, source::AbstractVector) =
    copyto!(length(destination) == length(source) ? destination : resize!(destination, length(source)), source)

function copy!(destination::AbstractArray, source::AbstractArray)
    same_axes(axes(destination), axes(source)) ||
        throw_argument("arrays must have the same axes for `copy!`: consider using `copyto!` instead")
    return copyto!(destination, source)
end

# The array that holds the elements of `a`. Each of Base's wrappers has a method of this and of `unaliascopy`.
storage_of(a::AbstractArray) = a

mightalias(a, b) = false
mightalias(a::AbstractArray, b::AbstractArray) = same_storage(storage_of(a), storage_of(b))

function same_storage(a::AbstractArray, b::AbstractArray)
    a isa Array && b isa Array && return eltype(a) === eltype(b) && host_call(:sharesStorage, Bool, a, b)
    (has_own_dataids(a) || has_own_dataids(b)) && return any(in(dataids(a)), dataids(b))
    return !isbits(a) && a === b
end

# Numbers that stand for the memory of an array. A wrapper of a user's gives those of what it wraps.
function dataids(a::AbstractArray)
    a isa Array && return (UInt(host_call(:storageSerial, Int, a)),)
    storage_of(a) isa typeof(a) || return dataids(storage_of(a))
    return isbits(a) ? () : (objectid(a),)
end

has_own_dataids(a::AbstractArray) = !same_method(Tuple{typeof(dataids),typeof(a)}, Tuple{typeof(dataids),Vector{Int}})

# `source`, or a copy of the same type where writing to `destination` could change it.
@inline unalias(destination, source) = mightalias(destination, source) ? unaliascopy(source) : source

unaliascopy(a::Array) = copy(a)

function unaliascopy(a::AbstractArray)
    fresh = copy(a)
    fresh isa typeof(a) && return fresh
    throw_argument("an array of type `" * type_text(typeof(a)) *
                   "` shares memory with another argument, and its `copy` " *
                   "has another type: give it a method of `Base.unaliascopy`")
end
