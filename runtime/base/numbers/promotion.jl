# Brings values of different types to a common one.

export promote, promote_type, promote_rule

promote_rule(::Type, ::Type) = Union{}

promote_type() = Union{}
promote_type(::Type{T}) where {T} = T
promote_type(a::Type, b::Type, c::Type, rest::Type...) = promote_type(promote_type(a, b), c, rest...)

function promote_type(::Type{T}, ::Type{S}) where {T,S}
    T === S && return T
    S === Union{} && return T
    T === Union{} && return S
    forward = promote_rule(T, S)
    backward = promote_rule(S, T)
    forward === Union{} || return promote_type(forward, backward)
    backward === Union{} || return backward
    (T === Any || S === Any) && return Any
    if Nothing <: T || Nothing <: S
        return Union{Nothing,promote_type(nonnothingtype(T), nonnothingtype(S))}
    elseif Missing <: T || Missing <: S
        return Union{Missing,promote_type(nonmissingtype(T), nonmissingtype(S))}
    end
    return typejoin(T, S)
end

promote_with(::Type{T}, x) where {T} = promote_type(T, typeof(x))
promote_typeof(xs...) = tuple_fold(promote_with, Union{}, xs)

promote_with_eltype(::Type{T}, items) where {T} = promote_type(T, eltype(items))
promote_eltype(collections...) = tuple_fold(promote_with_eltype, Union{}, collections)

# A package that asks this of its own function means arithmetic, which may be tried like the library's.
@inline promote_op(f, types::Type...) = inferred_or_tried(owner -> moduleroot(owner) !== Main, f, types)

# For a function that was only to be mapped over no elements, and may have effects.
@inline mapped_type(f, types::Type...) = inferred_or_tried(owner -> owner === Base, f, types)

@inline function inferred_or_tried(may_try, f, types::Tuple)
    T = return_type(f, Tuple{types...})
    is_uninferred = is_generic() || !is_constant(T)
    is_uninferred && are_concrete_numbers(types) && issingletontype(typeof(f)) || return T
    return may_try(parentmodule(typeof(f))) ? tried_type(f, types) : T
end

@inline are_concrete_numbers(types::Tuple) = tuple_fold((so_far, S) -> so_far && S <: Number && isconcretetype(S), true, types)

# Whether this is the generic body of a method, which has no inference to ask.
@inline is_generic() = return_type(identity, Tuple{Int}) === Any

# The library's functions of numbers have no effects, so generic code can try them instead.
function tried_type(f, types::Tuple)
    try
        return typeof(f(tuple_map(oneunit, types)...))
    catch
        return Any
    end
end

promote() = ()
promote(x) = (x,)

function promote(a, b)
    typeof(a) === typeof(b) && return (a, b)
    T = promote_type(typeof(a), typeof(b))
    x, y = convert(T, a), convert(T, b)
    typeof(x) === typeof(a) && typeof(y) === typeof(b) && throw_unpromotable((a, b))
    return (x, y)
end

function promote(a, b, c, rest...)
    given = (a, b, c, rest...)
    converted = convert_each(promote_typeof(given...), given)
    typeof(converted) === typeof(given) && !all_same_type(given...) && throw_unpromotable(given)
    return converted
end

convert_each(::Type{T}, items::Tuple) where {T} = tuple_map(x -> coerce(T, x), items)
all_same_type(::T...) where {T} = true
all_same_type(items...) = false

@noinline throw_unpromotable(items::Tuple) =
    error("promotion of types ", join(tuple_map(typeof, items), ", ", " and "), " failed to change any arguments")

# Applies `f` to its promoted arguments. Where they have one type already, that type lacks a method of its own.
function promoted(f, a, b)
    typeof(a) === typeof(b) && error(nameof(f), " not defined for ", typeof(a))
    both = promote(a, b)
    return f(getfield(both, 1), getfield(both, 2))
end

# The fixed-width integers promote by wrapping, so that `0x01 + -1` is no error.
promoted_wrapping(f, a, b) = promoted(f, a, b)

# It names no type but those of its arguments, so that a dynamic call links no more than they need.
function promoted_wrapping(f, a::BitInteger, b::BitInteger)
    return int_lt(integer_rank(a), integer_rank(b)) ? f(int_wrap(typeof(b), a), b) : f(a, int_wrap(typeof(a), b))
end

integer_rank(x::BitInteger) = int_add(bit_width(typeof(x)), x isa Unsigned ? 1 : 0)

promote_rule(::Type{Bool}, ::Type{T}) where {T<:Number} = T
promote_rule(::Type{BigInt}, ::Type{<:BitInteger}) = BigInt
promote_rule(::Type{T}, ::Type{<:BitInteger}) where {T<:IEEEFloat} = T
promote_rule(::Type{Float64}, ::Type{<:IEEEFloat}) = Float64
promote_rule(::Type{Float32}, ::Type{Float16}) = Float32

function promote_rule(::Type{T}, ::Type{S}) where {T<:BitInteger,S<:BitInteger}
    isconcretetype(T) && isconcretetype(S) || return Union{}
    int_eq(bit_width(T), bit_width(S)) && return T <: Unsigned ? T : S
    return int_lt(bit_width(T), bit_width(S)) ? S : T
end
