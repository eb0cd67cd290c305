# The parts of a type, which Julia keeps in fields: `T.parameters`, `T.name`, `U.a`, `A.body`, `v.ub`.

struct SimpleVector
    items::Tuple
end

svec(items...) = SimpleVector(items)
length(v::SimpleVector) = nfields(v.items)
isempty(v::SimpleVector) = length(v) == 0
firstindex(::SimpleVector) = 1
lastindex(v::SimpleVector) = length(v)
keys(v::SimpleVector) = OneTo(length(v))
eachindex(v::SimpleVector) = keys(v)
pairs(v::SimpleVector) = pairs_of(Int, v, keys(v))
getindex(v::SimpleVector, i::Integer) = 1 <= i <= length(v) ? getfield(v.items, Int(i)) : throw_boundserror(v, i)
getindex(v::SimpleVector, indices::AbstractVector) = SimpleVector(v.items[indices])
iterate(v::SimpleVector, i::Int = 1) = i <= length(v) ? (getfield(v.items, i), i + 1) : nothing
Core.splat_items(v::SimpleVector) = v.items
@inline indexed_iterate(v::SimpleVector, i::Int, state = 1) = (v[i], i + 1)
first(v::SimpleVector) = v[1]
rest(v::SimpleVector, from::Int = 1) = v[from:length(v)]
split_rest(v::SimpleVector, count::Int, from::Int = 1) = map(SimpleVector, split_rest(v.items, count, from))
collect(v::SimpleVector) = collect(Any, v)
map(f, v::SimpleVector) = Any[f(item) for item in v]
==(a::SimpleVector, b::SimpleVector) = a.items == b.items

function show(io::IO, v::SimpleVector)
    put_text(io, "svec(")
    for i in 1:length(v)
        i > 1 && put_text(io, ", ")
        show(io, v[i])
    end
    put_text(io, ")")
end

# What all the types of one declaration share.
struct TypeName
    wrapper::Type
end

show(io::IO, name::TypeName) = put_text(io, "typename(" * type_text(name.wrapper) * ")")

@inline function getproperty(name::TypeName, key::Symbol)
    wrapper = getfield(name, :wrapper)
    key === :name && return nameof(wrapper)
    key === :module && return parentmodule(wrapper)
    key === :names && return SimpleVector(fieldnames(wrapper))
    return getfield(name, key)
end

# The same question serves every part, and is answered at compile time where the type is known.
@inline function type_part(x, key::Symbol)
    host_reflect(:hasTypePart, Bool, x, key) || throw_bad_field(typeof(x), key)
    key === :parameters && return SimpleVector(host_reflect(:typePart, Tuple, x, key))
    key === :types && return SimpleVector(host_reflect(:typePart, Tuple, x, key))
    key === :name && return x isa TypeVar ? host_reflect(:typePart, Symbol, x, key) : typename(x)
    key === :var && return host_reflect(:typePart, TypeVar, x, key)
    key === :super && return host_reflect(:typePart, DataType, x, key)
    return host_reflect(:typePart, Any, x, key)
end

@inline getproperty(x::Union{Type,TypeVar,TypeofVararg}, key::Symbol) = type_part(x, key)

function typename(T::Type)
    unwrap_unionall(T) isa DataType || error("typename does not apply to this type")
    return TypeName(host_reflect(:familyOf, Type, T))
end

unwrap_unionall(T) = T isa UnionAll ? host_reflect(:unwrap, Any, T) : T
rewrap_unionall(body, T) = T isa UnionAll ? host_reflect(:rewrap, Any, body, T) : body
uniontypes(T) = Any[host_reflect(:unionMembers, Tuple, T)...]
isvarargtype(x) = x isa TypeofVararg
unwrapva(x) = x isa TypeofVararg ? x.T : x
isType(T) = T isa DataType && typename(T) === typename(Type)
