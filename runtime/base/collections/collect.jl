# Generators, and arrays made from any iterator.

export collect, map!, filter!

struct Generator{I,F}
    f::F
    iter::I
    Generator(f, iter) = Core.new(Generator{typeof(iter),Typeof(f)}, f, iter)
end
Generator(f, a, b, rest...) = Generator(splat(f), zip(a, b, rest...))

@inline function iterate(g::Generator)
    step = iterate(g.iter)
    return step === nothing ? nothing : (g.f(getfield(step, 1)), getfield(step, 2))
end

@inline function iterate(g::Generator, state)
    step = iterate(g.iter, state)
    return step === nothing ? nothing : (g.f(getfield(step, 1)), getfield(step, 2))
end

# A generator has an item for each of its source's, so it takes its shape from there.
for question in (:isempty, :length, :ndims, :size, :axes, :keys)
    @eval $question(g::Generator) = $question(g.iter)
end

isdone(g::Generator, state...) = isdone(g.iter, state...)
IteratorSize(::Type{<:Generator{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Generator}) = EltypeUnknown()

# Never called: what inference says of it is the type of every item, and not just of the first.
function some_item(itr, wanted::Bool)
    for item in itr
        wanted && return item
    end
    throw(nothing)
end

function inferred_eltype(itr)
    is_generic() && itr isa Generator{<:AbstractArray} && isempty(itr.iter) && return mapped_type(itr.f, eltype(itr.iter))
    return return_type(some_item, Tuple{typeof(itr),Bool})
end

collect(itr) = has_own_axes(itr) ? on_axes(collect_plain(itr), axes(itr)) : collect_plain(itr)
collect(::Type{T}, itr) where {T} = has_own_axes(itr) ? on_axes(collect_plain(T, itr), axes(itr)) : collect_plain(T, itr)

# A comprehension has the axes of the array that it walks.
has_own_axes(itr::Generator{<:Generator}) = has_own_axes(itr.iter)
has_own_axes(itr) = itr isa Generator{<:AbstractArray} && !(itr.iter isa Array) && !(axes(itr) isa Tuple{Vararg{OneTo}})

function collect_plain(itr)
    IteratorEltype(itr) isa HasEltype && return collect(eltype(itr), itr)
    T = inferred_eltype(itr)
    return isconcretetype(T) || T === Union{} ? collect_plain(T, itr) : narrow_eltype(collect_plain(Any, itr), T, site_of(itr))
end

collect_plain(::Type{T}, itr) where {T} = collect_sized(T, itr, IteratorSize(itr))

# The items in a vector of whatever element type is cheapest, for a splat.
collect_items(itr) =
    collect_sized(isconcretetype(inferred_eltype(itr)) ? inferred_eltype(itr) : Any, itr, SizeUnknown())

collect_sized(::Type{T}, itr, ::HasLength) where {T} = store_all!(array_new(Vector{T}, Int(length(itr))), itr)
collect_sized(::Type{T}, itr, ::HasShape{N}) where {T,N} =
    store_all!(array_new(Array{T,N}, tuple_map(to_length, size(itr))...), itr)
collect_sized(::Type, itr, ::IsInfinite) = throw_argument("cannot collect an infinite iterator")

function collect_sized(::Type{T}, itr, ::SizeUnknown) where {T}
    result = array_new(Vector{T}, 0)
    for item in itr
        push!(result, item)
    end
    return result
end

function store_all!(result::Array, itr)
    i = 0
    # Going through a generator itself would write its function out twice, for the first item and for the rest.
    for item in (itr isa Generator ? itr.iter : itr)
        result[i+=1] = itr isa Generator ? itr.f(item) : item
    end
    return result
end

@inline site_of(source) = is_constant(typeof(source)) ? typeof(source) : Any

# The same items, in an array whose element type is the join of their types; where there are none, `inferred`.
# Each `site` gets an instance of its own. In a shared one, every result would seem to hold the items of all.
function narrow_eltype(items::Array{Any,N}, inferred::Type, site::Type = Any) where {N}
    T = array_length(items) == 0 ? host_reflect(:joinMembers, Type, inferred) : typeof(array_get(items, 1))
    for item in items
        item isa T || (T = promote_typejoin(T, typeof(item)))
    end
    result = array_new(Array{T,N}, size(items)...)
    for i in 1:array_length(items)
        array_set!(result, i, array_get(items, i))
    end
    return result
end

map(f, itr) = collect(Generator(f, itr))
map(f, a, b, rest...) = collect(Generator(f, a, b, rest...))

function map!(f, destination::AbstractArray, sources::AbstractArray...)
    for (i, items) in zip(eachindex(destination), zip(sources...))
        destination[i] = f(items...)
    end
    return destination
end

map!(f, items::AbstractArray) = map!(f, items, items)

filter(f) = Fix{1}(filter, f)

function filter(f, items::AbstractArray{T}) where {T}
    makes_plain_arrays(items) || return items[eltype(eachindex(items))[i for i in eachindex(items) if f(items[i])]]
    kept = array_new(Vector{T}, length(items))
    store_matching!(kept, f, items)
    return kept
end

# Apart from making the vector, so that a caller's loop can use the same memory in each round.
function store_matching!(kept::Vector, f, items)
    count = 0
    for item in items
        f(item) && array_set!(kept, count += 1, item)
    end
    array_resize!(kept, count)
    return nothing
end

function filter!(f, items::AbstractVector)
    before, count = firstindex(items) - 1, 0
    for item in items
        f(item) && (items[before+(count+=1)] = item)
    end
    return resize!(items, count)
end
