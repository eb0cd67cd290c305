# What the entries that the compiler writes for exports and callbacks call.

given_count(args::Js) = host_call(:givenCount, Int, args.raw)
arguments_from(args::Js, first::Int, last::Int) = Js(host_call(:listFrom, Raw, args.raw, first - 1, last))

reject(name::String, takes::String, args::Raw) = host_call(:rejectArguments, Union{}, name, takes, args)

# Whether a call has the arguments for `count` parameters. JavaScript gives a callback more than it may want.
@inline has_count(args::Js, count::Int, surplus::Bool) =
    count_of(args) == count || (count_of(args) > count && (surplus || given_count(args) <= count))

last_argument(args::Js) = item(args, count_of(args))
rest_arguments(args::Js, first::Int, spared::Int) = arguments_from(args, first, count_of(args) - spared)

# A constant that is too large for a number must not keep the whole module from loading.
export_value(x::Int) = abs(x) < 2^53 && x != typemin(Int) ? outgoing(x) : outgoing(BigInt(x))
export_value(x) = outgoing(x)

export_function(entry::Js, name::String) = Js(host_call(:namedFunction, Raw, entry.raw, name))

function export_type(::Type{T}, constructor::Js) where {T}
    class = Js(host_call(:exportedClass, Raw, T, constructor.raw))
    if T <: Enum && isconcretetype(T)
        for x in instances(T)
            host_call(:addMember, Nothing, class.raw, outgoing(x).raw)
        end
    end
    class
end

# What a parameter of an open type is compiled for, each with its rank: a signature of low ranks is compiled first.
const EXPORT_TYPES = (
    Float64 => 1.0, Int => 1.5, Vector{Float64} => 1.2, Callback => 1.2, String => 1.5, Matrix{Float64} => 2.0,
    Bool => 3.0, Nothing => 3.0, Vector{String} => 3.0,
    Vector{Float32} => 3.5, Vector{Int32} => 3.5, Vector{UInt8} => 3.5, Vector{Vector{Float64}} => 3.2, BigInt => 4.0,
    Dict{String,Float64} => 4.0, Set{Float64} => 4.5, Set{String} => 4.5, Vector{Bool} => 4.5,
    Vector{Int8} => 6.0, Vector{Int16} => 6.0, Vector{UInt16} => 6.0, Vector{UInt32} => 6.0,
    Any => 5.0, Shallow{NamedTuple} => 5.1, Shallow{Vector{NamedTuple}} => 5.15,
    Shallow{Vector{Any}} => 5.2, Shallow{Dict{Any,Any}} => 5.3,
)
const CALLBACK_TYPES = (Float64 => 1.0, JSValue => 1.1, Int => 1.5, String => 2.0, Vector{Float64} => 3.0, Bool => 4.0, Nothing => 4.0)
# Tried only where none of those is taken.
const SPARE_TYPES = (Vector{Int} => 2.0, Matrix{Int} => 3.0, UInt64 => 3.0, Char => 3.0, Symbol => 3.0, ComplexF64 => 3.0, JSValue => 4.0)
# What an abstract container stands for, and what fills a type's open parameters.
const CONTAINER_TYPES = (Vector, Matrix, Array{T,3} where {T}, Dict, Set)
const PARAMETER_TYPES = (Float64, Int, String)
