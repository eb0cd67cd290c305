# From JavaScript to Julia. `misfit(T, v)` says how far `v` is from a `T`: 0 for its natural type, a small whole number
# for a conversion, and `Inf` for none. `incoming(T, v)` converts a value that fits.

fits(::Type{T}, v::Js) where {T} = misfit(T, v) < Inf
exactly(holds::Bool, cost::Float64 = 0.0) = holds ? cost : Inf

is(v::Js, kind::String) = host_pure(:hasTypeof, Bool, v.raw, kind)
is_plain(v::Js) = host_call(:isPlainObject, Bool, v.raw)
is_wrapper(v::Js) = host_pure(:isWrapper, Bool, v.raw)
unwrapped(v::Js) = host_kept(Any, host_pure(:unwrapValue, Raw, v.raw))
field_of(v::Js, name::Symbol) = Js(host_call(:ownValue, Raw, v.raw, String(name)))

misfit(::Type{Union{}}, ::Js) = Inf

misfit(::Type{Nothing}, v::Js) = exactly(host_pure(:isNullish, Bool, v.raw))
incoming(::Type{Nothing}, ::Js) = nothing

misfit(::Type{Missing}, v::Js) = misfit(Nothing, v) + 1.0
incoming(::Type{Missing}, ::Js) = missing

misfit(::Type{Bool}, v::Js) = exactly(is(v, "boolean"))
incoming(::Type{Bool}, v::Js) = host_pure(:sameValue, Bool, v.raw)

misfit(::Type{Float64}, v::Js) = host_pure(:floatMisfit, Float64, v.raw)
incoming(::Type{Float64}, v::Js) = host_pure(:floatIn, Float64, v.raw)

misfit(::Type{Int}, v::Js) = host_pure(:integerMisfit, Float64, v.raw, typemin(Int), typemax(Int))
incoming(::Type{Int}, v::Js) = host_pure(:integerIn, Int, v.raw)

misfit(::Type{BigInt}, v::Js) = host_pure(:bigIntMisfit, Float64, v.raw)
incoming(::Type{BigInt}, v::Js) = host_pure(:bigIntIn, BigInt, v.raw)

for T in (Float16, Float32, BigFloat)
    @eval misfit(::Type{$T}, v::Js) = misfit(Float64, v) + 2.0
    @eval incoming(::Type{$T}, v::Js) = $T(incoming(Float64, v))
end

for T in (Int8, Int16, Int32, Int128, UInt8, UInt16, UInt32, UInt64, UInt128)
    @eval misfit(::Type{$T}, v::Js) = host_pure(:integerMisfit, Float64, v.raw, typemin($T), typemax($T)) + 1.0
    @eval incoming(::Type{$T}, v::Js) = Core.int_wrap($T, incoming($(sizeof(T) < 8 ? Int : BigInt), v))
end

misfit(::Type{String}, v::Js) = exactly(is(v, "string"))
incoming(::Type{String}, v::Js) = host_pure(:textIn, String, v.raw)

misfit(::Type{SubString{String}}, v::Js) = misfit(String, v) + 1.0
incoming(::Type{SubString{String}}, v::Js) = SubString(incoming(String, v))

misfit(::Type{Symbol}, v::Js) = misfit(String, v) + 2.0
incoming(::Type{Symbol}, v::Js) = Symbol(incoming(String, v))

misfit(::Type{Char}, v::Js) = exactly(host_pure(:isOneCharacter, Bool, v.raw), 1.0)
incoming(::Type{Char}, v::Js) = incoming(String, v)[1]

misfit(::Type{Callback}, v::Js) = exactly(is(v, "function"))
incoming(::Type{Callback}, v::Js) = Callback(v)

misfit(::Type{JSValue}, v::Js) = is(v, "object") | is(v, "function") ? 20.0 : 40.0
incoming(::Type{JSValue}, v::Js) = JSValue(v)

# For a parameter that its method never reads.
struct Ignored end
misfit(::Type{Ignored}, ::Js) = 0.0
incoming(::Type{Ignored}, ::Js) = Ignored()

# Every other type: a union, a value that Julia gave out before, or a plain object with a struct's fields.
function misfit(::Type{T}, v::Js) where {T}
    T isa Union && return min(misfit(T.a, v), misfit(T.b, v))
    is_wrapper(v) && return exactly(unwrapped(v) isa T)
    isconcretetype(T) ? shape_misfit(T, v) : natural_misfit(T, v)
end

function incoming(::Type{T}, v::Js) where {T}
    T isa Union && return misfit(T.a, v) <= misfit(T.b, v) ? incoming(T.a, v) : incoming(T.b, v)
    is_wrapper(v) && return host_kept(T, host_pure(:unwrapValue, Raw, v.raw))
    isconcretetype(T) ? from_shape(T, v) : natural(T, v)
end

field_types(::Type{T}) where {T} = tuple_build(index -> fieldtype(T, index), fieldcount(T))
takes_fields(::Type{T}) where {T} = fieldcount(T) > 0 && Core.has_method(Tuple{Type{T},field_types(T)...})
takes_keywords(::Type{T}) where {T} = Core.has_method(Tuple{typeof(Core.kwcall),NamedTuple,Type{T}})
keywords_for(::Type{T}) where {T} = Keywords{NamedTuple{fieldnames(T),Tuple{field_types(T)...}},false}

function fields_misfit(::Type{T}, v::Js) where {T}
    is_plain(v) || return Inf
    found = tuple_build(index -> Int(!is(field_of(v, fieldname(T, index)), "undefined")), fieldcount(T))
    tuple_fold(+, 0, found) == count_of(keys_of(v)) || return Inf
    tuple_fold(max, 0.0, tuple_build(index -> misfit(fieldtype(T, index), field_of(v, fieldname(T, index))), fieldcount(T)))
end

fields_of(::Type{T}, v::Js) where {T} =
    tuple_build(index -> incoming(fieldtype(T, index), field_of(v, fieldname(T, index))), fieldcount(T))

function shape_misfit(::Type{T}, v::Js) where {T}
    isstructtype(T) || return Inf
    whole = takes_fields(T) ? fields_misfit(T, v) + 2.0 : Inf
    whole < Inf || !takes_keywords(T) ? whole : misfit(keywords_for(T), v) + 4.0
end

function from_shape(::Type{T}, v::Js) where {T}
    isstructtype(T) || throw(AssertionError())
    takes_fields(T) && (!takes_keywords(T) || fields_misfit(T, v) < Inf) && return T(fields_of(T, v)...)::T
    takes_keywords(T) ? Core.kwcall(incoming(keywords_for(T), v), T)::T : throw(AssertionError())
end

# A number will do for a complex one.
shape_misfit(::Type{Complex{T}}, v::Js) where {T} = min(fields_misfit(Complex{T}, v) + 2.0, misfit(T, v) + 6.0)
from_shape(::Type{Complex{T}}, v::Js) where {T} = is_plain(v) ? Complex{T}(fields_of(Complex{T}, v)...) : Complex{T}(incoming(T, v))

# An enum's value by its name or its number.
function enum_place(::Type{T}, v::Js) where {T<:Enum}
    is(v, "string") && return findfirst(==(incoming(Symbol, v)), Base.enum_names(T))
    fits(Int, v) ? findfirst(x -> Integer(x) == incoming(Int, v), instances(T)) : nothing
end

shape_misfit(::Type{T}, v::Js) where {T<:Enum} = exactly(enum_place(T, v) !== nothing, 6.0)
from_shape(::Type{T}, v::Js) where {T<:Enum} = instances(T)[enum_place(T, v)::Int]
