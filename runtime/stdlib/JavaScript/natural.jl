# What a JavaScript value becomes where the declared type leaves that open.

# A container of any items that hold no others. Arithmetic on nested ones could reach most of the library.
struct Shallow{T} end

const Flat = Union{Scalar,Vector{Float64}}

misfit(::Type{Shallow{Vector{Any}}}, v::Js) = is_list(v) ? items_misfit(Scalar, v) + 9.0 : Inf
incoming(::Type{Shallow{Vector{Any}}}, v::Js) = vector_from(Any, Scalar, v)

misfit(::Type{Shallow{Dict{Any,Any}}}, v::Js) = dict_misfit(Scalar, Scalar, v) + 3.0
incoming(::Type{Shallow{Dict{Any,Any}}}, v::Js) = fill_dict(Dict{Any,Any}(), Scalar, Scalar, v)

misfit(::Type{Shallow{NamedTuple}}, v::Js) = is_plain(v) ? items_misfit(Flat, values_of(v)) + 8.0 : Inf
incoming(::Type{Shallow{NamedTuple}}, v::Js) = named_tuple(Flat, v)

function misfit(::Type{Shallow{Vector{NamedTuple}}}, v::Js)
    is_list(v) ? items_misfit(Shallow{NamedTuple}, v) + 2.0 : Inf
end
incoming(::Type{Shallow{Vector{NamedTuple}}}, v::Js) = vector_from(NamedTuple, Shallow{NamedTuple}, v)

function named_tuple(::Type{E}, v::Js) where {E}
    names = (vector_from(Symbol, Symbol, keys_of(v))...,)
    items = (vector_from(Any, E, values_of(v))...,)
    Core.new(NamedTuple{names,typeof(items)}, items...)::NamedTuple
end

is_numbers(v::Js) = is_typed(v) || (is_list(v) && count_of(v) > 0 && items_misfit(Float64, v) <= 1.0)

# Each type, and when a value is naturally one of it. The first that `T` allows is taken.
const NATURAL = (
    Nothing => :(fits(Nothing, v)),
    Bool => :(fits(Bool, v)),
    Int => :(misfit(Int, v) == 0),
    Float64 => :(fits(Float64, v)),
    String => :(is(v, "string")),
    Callback => :(is(v, "function")),
    Vector{Float64} => :(is_numbers(v) && fits(Vector{Float64}, v)),
    Vector{Any} => :(is_list(v)),
    Matrix{Float64} => :(!is_list(v) && fits(Matrix{Float64}, v)),
    Set{Any} => :(has_tag(v, "Set") && fits(Set{Any}, v)),
    Dict{Any,Any} => :(has_tag(v, "Map") && fits(Dict{Any,Any}, v)),
)

macro first_natural(found, otherwise)
    result = otherwise
    for (N, test) in reverse(NATURAL)
        result = :($N <: T && $test ? (N = $N; $found) : $result)
    end
    esc(result)
end

function natural_misfit(::Type{T}, v::Js) where {T}
    T === Any && return 0.0
    @first_natural 1.0 exactly((NamedTuple <: T && is_plain(v)) || JSValue <: T, 8.0)
end

function natural(::Type{T}, v::Js) where {T}
    @first_natural from_natural(N, v) begin
        NamedTuple <: T && is_plain(v) ? named_tuple(Any, v) : JSValue <: T ? JSValue(v) : throw(AssertionError())
    end
end

from_natural(::Type{N}, v::Js) where {N} = N <: Union{Array,Set,Dict} ? from_shape(N, v) : incoming(N, v)
