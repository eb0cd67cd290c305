# Module `Broadcast`, and the styles that decide what kind of container a broadcast gives.

export Broadcast, broadcast, broadcast!

# It holds the types and names of the protocol. Their methods are defined in Base.
module Broadcast

export broadcast, broadcast!, BroadcastStyle, broadcast_axes, broadcastable, dotview, BroadcastFunction

import Base: dotview

abstract type BroadcastStyle end
abstract type AbstractArrayStyle{N} <: BroadcastStyle end

struct Unknown <: BroadcastStyle end
struct Style{T} <: BroadcastStyle end
struct ArrayStyle{A<:AbstractArray} <: AbstractArrayStyle{Any} end
struct DefaultArrayStyle{N} <: AbstractArrayStyle{N} end
struct ArrayConflict <: AbstractArrayStyle{Any} end

const DefaultVectorStyle = DefaultArrayStyle{1}
const DefaultMatrixStyle = DefaultArrayStyle{2}

# A call that is yet to be made for each element. Its `axes` are `nothing` until it is instantiated.
struct Broadcasted{S<:Union{Nothing,BroadcastStyle},Axes,F,Args<:Tuple}
    style::S
    f::F
    args::Args
    axes::Axes
    function Broadcasted(style::Union{Nothing,BroadcastStyle}, f, args::Tuple, axes = nothing)
        return Core.new(Broadcasted{typeof(style),typeof(axes),Core.Typeof(f),typeof(args)}, style, f, args, axes)
    end
end

struct BroadcastFunction{F} <: Function
    f::F
end

function broadcast end
function broadcast! end
function _axes end
function _bcsm end
function _broadcast_getindex end
function axistype end
function broadcast_axes end
function broadcast_shape end
function broadcast_unalias end
function broadcastable end
function broadcasted end
function check_broadcast_axes end
function check_broadcast_shape end
function combine_axes end
function combine_eltypes end
function combine_styles end
function flatten end
function instantiate end
function materialize end
function materialize! end
function preprocess end
function result_style end
function throwdm end

end

import .Broadcast: BroadcastStyle, AbstractArrayStyle, ArrayStyle, DefaultArrayStyle, ArrayConflict
import .Broadcast: Broadcasted, BroadcastFunction, broadcast, broadcast!, broadcast_axes, broadcast_shape, broadcastable
import .Broadcast: broadcasted, check_broadcast_axes, check_broadcast_shape, combine_axes, combine_eltypes
import .Broadcast: combine_styles, instantiate, materialize, materialize!, result_style

const TupleStyle = Broadcast.Style{Tuple}

DefaultArrayStyle(::Val{N}) where {N} = DefaultArrayStyle{N}()
DefaultArrayStyle{M}(::Val{N}) where {M,N} = DefaultArrayStyle{N}()
ArrayStyle{A}(::Val) where {A} = ArrayStyle{A}()

BroadcastStyle(::Type{T}) where {T} = DefaultArrayStyle{T <: Union{Number,AbstractChar,Ref} ? 0 : ndims(T)}()
BroadcastStyle(::Type{<:Tuple}) = TupleStyle()
BroadcastStyle(::Type{<:Broadcasted{S}}) where {S} = S()

style_rank(::AbstractArrayStyle{N}) where {N} = N

# A rule is given for one order only. These are one method, so that no rule of a user's is ambiguous with them.
function BroadcastStyle(a::BroadcastStyle, b::BroadcastStyle)
    (typeof(a) === typeof(b) || b isa Broadcast.Unknown) && return a
    a isa AbstractArrayStyle || return Broadcast.Unknown()
    M = style_rank(a)
    b isa TupleStyle && return M === 0 ? b : a
    b isa AbstractArrayStyle || return Broadcast.Unknown()
    N = style_rank(b)
    b isa DefaultArrayStyle && (M === Any || M === N) && return a
    related = b isa DefaultArrayStyle || (M isa Int && N isa Int && nameof(typeof(a)) === nameof(typeof(b)))
    return related ? typeof(a)(Val{M < N ? N : M}()) : Broadcast.Unknown()
end

result_style(style::BroadcastStyle) = style
result_style(::DefaultArrayStyle{M}, ::DefaultArrayStyle{N}) where {M,N} =
    DefaultArrayStyle{int_lt(M::Int, N::Int) ? N : M}()

function result_style(a::BroadcastStyle, b::BroadcastStyle)
    forward, backward = BroadcastStyle(a, b), BroadcastStyle(b, a)
    if forward isa Broadcast.Unknown
        are_arrays = a isa AbstractArrayStyle && b isa AbstractArrayStyle
        return backward isa Broadcast.Unknown && are_arrays ? ArrayConflict() : backward
    end
    (backward isa Broadcast.Unknown || typeof(forward) === typeof(backward)) && return forward
    error("conflicting broadcast rules defined for ", a, " and ", b, ": they give ", forward, " and ", backward)
end

style_of(x) = x isa Broadcasted ? x.style : BroadcastStyle(typeof(x))
with_style_of(style, x) = result_style(style, style_of(x))

combine_styles() = DefaultArrayStyle{0}()
combine_styles(x, rest...) = tuple_fold(with_style_of, style_of(x), rest)

const BroadcastScalar = Union{
    AbstractString,AbstractPattern,Symbol,Function,Nothing,UndefInitializer,RoundingMode,Val,Pair,IO,MIME,
    CartesianIndex,Some,Module,
}

broadcastable(x) = x isa Union{Missing,VersionNumber} ? RefValue{typeof(x)}(x) : collect(x)
broadcastable(x::Union{AbstractArray,Number,AbstractChar,Ref,Tuple,Broadcasted}) = x
broadcastable(::Type{T}) where {T} = RefValue{Type{T}}(T)
broadcastable(x::BroadcastScalar) = RefValue{typeof(x)}(x)
broadcastable(::Union{AbstractDict,NamedTuple}) =
    throw_argument("broadcasting over dictionaries and `NamedTuple`s is reserved")
