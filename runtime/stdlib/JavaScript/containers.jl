# Arrays, tuples, dictionaries and sets from JavaScript. Each takes the type `E` that its items are read as.

count_of(list::Js) = host_call(:listCount, Int, list.raw)
item(list::Js, index::Int) = Js(host_call(:listAt, Raw, list.raw, index - 1))
is_list(v::Js) = host_pure(:isList, Bool, v.raw)
is_typed(v::Js) = host_pure(:isTypedArray, Bool, v.raw)
has_tag(v::Js, tag::String) = host_call(:hasTag, Bool, v.raw, tag)
keys_of(v::Js) = Js(host_call(:keysOf, Raw, v.raw))
values_of(v::Js) = Js(host_call(:valuesOf, Raw, v.raw))

function items_misfit(::Type{E}, list::Js) where {E}
    worst, index = 0.0, 0
    while index < count_of(list) && worst < Inf
        cost = misfit(E, item(list, index += 1))
        cost > worst && (worst = cost)
    end
    worst
end

# The typed array whose memory a vector can use as it is.
typed_name(::Type) = ""
for T in (Float32, Float64, Int8, Int16, Int32, UInt8, UInt16, UInt32)
    @eval typed_name(::Type{$T}) = $(replace(string(T, "Array"), "UI" => "Ui"))
end

is_typed_as(v::Js, name::String) = host_pure(:isTypedAs, Bool, v.raw, name)
shares(::Type{T}, v::Js) where {T} = typed_name(T) !== "" && is_typed_as(v, typed_name(T))

function vector_misfit(::Type{E}, v::Js) where {E}
    shares(E, v) && return 0.0
    E === Int && is_typed_as(v, "Int32Array") && return 1.0
    is_list(v) || return Inf
    cost = items_misfit(E, v)
    is_typed(v) && return cost + (E === Int || E === UInt64 ? 3.0 : 8.0)
    # An array of numbers is one of floats, unless a method asks for another kind.
    E === Float64 ? (cost <= 1.0 ? 1.0 : cost) : cost + (E <: Number && E !== Bool ? 2.0 : isconcretetype(E) ? 3.0 : 8.0)
end

function vector_from(::Type{T}, ::Type{E}, v::Js) where {T,E}
    if shares(T, v) || (T === Int && is_typed_as(v, "Int32Array"))
        vector = Core.array_new(Vector{T}, 0)
        host_call(:adoptStorage, Nothing, vector, v.raw)
        # It moves to other storage at the first value that is too large.
        T === Int && host_call(:writeBackLater, Nothing, vector, v.raw)
        return vector
    end
    vector = Core.array_new(Vector{T}, count_of(v))
    for index in 1:length(vector)
        Core.array_set!(vector, index, incoming(E, item(v, index)))
    end
    T <: Union{Base.BitInteger,Float32,Float64} && is_typed(v) && host_call(:writeBackLater, Nothing, vector, v.raw)
    vector
end

function grid_misfit(::Type{E}, rank::Int, v::Js) where {E}
    cost = host_call(:gridMisfit, Float64, v.raw, rank)
    cost < Inf ? cost + vector_misfit(E, Js(host_call(:gridSample, Raw, v.raw, rank))) : Inf
end

grid_items(v::Js, rank::Int) = Js(host_call(:gridItems, Raw, v.raw, rank))

function shape_misfit(::Type{Array{T,N}}, v::Js) where {T,N}
    N == 1 && is_list(v) ? vector_misfit(T, v) : grid_misfit(T, N, v)
end

function from_shape(::Type{Array{T,N}}, v::Js) where {T,N}
    vector = vector_from(T, T, N == 1 && is_list(v) ? v : grid_items(v, N))
    N == 1 && return vector
    Core.array_reshape(Array{T,N}, vector, tuple_build(axis -> host_call(:gridSize, Int, v.raw, N, axis), N)...)
end

shape_misfit(::Type{BitArray{N}}, v::Js) where {N} = shape_misfit(Array{Bool,N}, v) + 1.0
from_shape(::Type{BitArray{N}}, v::Js) where {N} = BitArray(from_shape(Array{Bool,N}, v))

function shape_misfit(::Type{T}, v::Js) where {T<:Union{Tuple,Pair}}
    is_list(v) && count_of(v) == fieldcount(T) || return Inf
    tuple_fold(max, 0.0, tuple_build(index -> misfit(fieldtype(T, index), item(v, index)), fieldcount(T))) + 3.0
end

function from_shape(::Type{T}, v::Js) where {T<:Union{Tuple,Pair}}
    Core.new(T, tuple_build(index -> incoming(fieldtype(T, index), item(v, index)), fieldcount(T))...)
end

shape_misfit(::Type{T}, v::Js) where {T<:NamedTuple} = fields_misfit(T, v) + 1.0
from_shape(::Type{T}, v::Js) where {T<:NamedTuple} = Core.new(T, fields_of(T, v)...)

function dict_misfit(::Type{K}, ::Type{E}, v::Js) where {K,E}
    cost = has_tag(v, "Map") ? 0.0 : exactly(is_plain(v), 12.0)
    cost < Inf ? cost + items_misfit(K, keys_of(v)) + items_misfit(E, values_of(v)) : Inf
end

function fill_dict(dict::Dict, ::Type{K}, ::Type{E}, v::Js) where {K,E}
    keys, values = keys_of(v), values_of(v)
    for index in 1:count_of(keys)
        dict[incoming(K, item(keys, index))] = incoming(E, item(values, index))
    end
    dict
end

const Scalar = Union{Nothing,Bool,Int,Float64,String}

# Hashing whatever JavaScript can hand in would link much of the library.
key_type(::Type{K}) where {K} = K === Any ? Scalar : K

shape_misfit(::Type{Dict{K,V}}, v::Js) where {K,V} = dict_misfit(key_type(K), V, v)
from_shape(::Type{Dict{K,V}}, v::Js) where {K,V} = fill_dict(Dict{K,V}(), key_type(K), V, v)

function shape_misfit(::Type{Set{T}}, v::Js) where {T}
    has_tag(v, "Set") ? items_misfit(key_type(T), values_of(v)) : is_list(v) ? items_misfit(key_type(T), v) + 12.0 : Inf
end

function from_shape(::Type{Set{T}}, v::Js) where {T}
    set, items = Set{T}(), is_list(v) ? v : values_of(v)
    for index in 1:count_of(items)
        push!(set, incoming(key_type(T), item(items, index)))
    end
    set
end
