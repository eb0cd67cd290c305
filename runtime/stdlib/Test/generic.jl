# Types that have no more than their interfaces demand, for testing generic code; and checks of a module's methods.

struct GenericString <: AbstractString
    string::AbstractString
end

Base.ncodeunits(s::GenericString) = ncodeunits(s.string)::Int
Base.codeunit(s::GenericString) = codeunit(s.string)
Base.codeunit(s::GenericString, i::Integer) = codeunit(s.string, i)
Base.isvalid(s::GenericString, i::Integer) = isvalid(s.string, i)::Bool
Base.iterate(s::GenericString, i::Integer = 1) = iterate(s.string, i)

struct GenericSet{T} <: AbstractSet{T}
    s::AbstractSet{T}
end

struct GenericDict{K,V} <: AbstractDict{K,V}
    s::AbstractDict{K,V}
end

Base.iterate(items::Union{GenericSet,GenericDict}, state...) = iterate(items.s, state...)
Base.length(items::Union{GenericSet,GenericDict}) = length(items.s)::Int
Base.get(items::GenericDict, key, default) = get(items.s, key, default)
Base.pop!(items::GenericDict, key, default...) = pop!(items.s, key, default...)
Base.setindex!(items::GenericDict, value, key) = (items.s[key] = value; items)

struct GenericArray{T,N} <: AbstractArray{T,N}
    a::Array{T,N}
end

GenericArray{T}(::UndefInitializer, dims...) where {T} = GenericArray(Array{T}(undef, dims...))
Base.size(a::GenericArray) = size(a.a)
Base.getindex(a::GenericArray, at::Int...) = a.a[at...]
Base.setindex!(a::GenericArray, x, at::Int...) = (a.a[at...] = x; a)
Base.similar(::GenericArray, ::Type{T}, dims::Dims) where {T} = GenericArray{T}(undef, dims)

struct GenericOrder{T}
    val::T
end

Base.isless(a::GenericOrder, b::GenericOrder) = isless(a.val, b.val)

"The pairs of methods, at least one from these modules, that some call could not choose between."
@inline function detect_ambiguities(modules::Module...; recursive::Bool = false, ambiguous_bottom::Bool = false, allowed_undefineds = nothing)
    add!(found, pair) = push!(found, (Base.as_method(pair[1]), Base.as_method(pair[2])))
    return Core.tuple_fold(add!, Tuple{Method,Method}[], Core.reflect(:ambiguities, modules, recursive))
end

"The methods with a static parameter that no argument's type mentions."
@inline detect_unbound_args(modules::Module...; recursive::Bool = false, allowed_undefineds = nothing) =
    Core.tuple_fold(Base.add_method!, Method[], Core.reflect(:unbound_methods, modules, recursive))

# Whether the words of a `BitArray` are as many as its elements need, with no bit set beyond those.
function _check_bitarray_consistency(bits::BitArray)
    words, used = bits.chunks, length(bits) % 64
    return length(words) == cld(length(bits), 64) && (used == 0 || words[end] >> used == 0)
end
