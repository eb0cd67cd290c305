# Questions about types, functions and modules. Each folds where its arguments are known.

export supertype, typejoin, typeintersect, isconcretetype, isabstracttype, isprimitivetype, isstructtype
export isbitstype, isbits, ismutable, ismutabletype, fieldnames, fieldname, fieldcount, fieldtypes, hasfield
export propertynames, hasproperty, nameof, parentmodule, hasmethod, gensym, fullname, fieldoffset, isdispatchtuple, isconst

==(a::Type, b::Type) = a <: b && b <: a

supertype(T::Union{DataType,UnionAll}) = host_reflect(:declaredSupertype, Type, T)
typeintersect(a, b) = host_reflect(:intersect, Type, a::Type, b::Type)
morespecific(a::Type, b::Type) = host_reflect(:moreSpecific, Bool, a, b)
typejoin() = Union{}
typejoin(a::Type) = a
typejoin(a::Type, b::Type) = host_reflect(:typeJoin, Type, a, b)
typejoin(a::Type, b::Type, c::Type, rest::Type...) = typejoin(typejoin(a, b), c, rest...)

# As `typejoin`, but `Nothing` and `Missing` stay apart, as members of a union.
promote_typejoin(a::Type, b::Type) = host_reflect(:joinKeepingNothing, Type, a, b)
nonnothingtype(T::Type) = host_reflect(:withoutMember, Type, T, Nothing)

isconcretetype(T) = host_reflect(:isConcreteType, Bool, T)
isabstracttype(T) = host_reflect(:isDeclaredAs, Bool, T, :abstract)
isprimitivetype(T) = host_reflect(:isDeclaredAs, Bool, T, :primitive)
ismutabletype(T) = host_reflect(:isDeclaredAs, Bool, T, :mutable)
isstructtype(T) = ismutabletype(T) || host_reflect(:isDeclaredAs, Bool, T, :immutable)
issingletontype(T) = host_reflect(:isSingletonType, Bool, T)
isbitstype(T) = host_reflect(:isBitsType, Bool, T)
isbitsunion(T) = T isa Union && host_reflect(:isBitsUnion, Bool, T)
isdispatchtuple(T) = host_reflect(:isDispatchTuple, Bool, T)
isbits(x) = isbitstype(typeof(x))
ismutable(x) = ismutabletype(typeof(x))

function fieldcount(T::Type)
    count = host_reflect(:fieldCount, Int, T)
    count < 0 && throw_argument("type does not have a definite number of fields")
    return count
end

function fieldnames(T::Type)
    fieldcount(T)
    return host_reflect(:fieldNames, Tuple, T)
end

@inline fieldname(T::Type, i::Integer) =
    1 <= i <= fieldcount(T) ? fieldnames(T)[i] : throw_no_such_field(type_text(T), fieldcount(T), i)

@noinline function throw_no_such_field(type::String, count::Int, i::Integer)
    i < 1 && throw_argument(string("Field numbers must be positive integers. ", i, " is invalid."))
    throw_argument(string("Cannot access field ", i, " since type ", type, " only has ", count, count == 1 ? " field." : " fields."))
end

function fieldindex(T::Type, name::Symbol, err::Bool = true)
    index = host_reflect(:fieldNumber, Int, T, name)
    return index == 0 && err ? throw(FieldError(T, name)) : index
end

isconst(T::Type, field::Union{Symbol,Int}) = host_reflect(:isFixedField, Bool, T, field)
fieldtypes(::Type{T}) where {T} = tuple_build(i -> fieldtype(T, i), fieldcount(T))
hasfield(T::Type, name::Symbol) = host_reflect(:hasField, Bool, T, name)

function sizeof(T::Type)
    size = host_reflect(:typeSize, Int, T)
    size < 0 && error(host_reflect(:noSizeMessage, String, T))
    return size
end
sizeof(x) = sizeof(typeof(x))
sizeof(a::DenseArray{T}) where {T} = aligned_sizeof(T) * length(a)
aligned_sizeof(T::Type) = host_reflect(:elementSize, Int, T)

function fieldoffset(T::DataType, i::Integer)
    1 <= i <= fieldcount(T) || throw_boundserror(T, i)
    return UInt(host_reflect(:fieldOffset, Int, T, Int(i)))
end

propertynames(x) = fieldnames(typeof(x))
propertynames(mod::Module) = names(mod)
propertynames(x, private::Bool) = propertynames(x)
hasproperty(x, name::Symbol) = name in propertynames(x)

nameof(T::DataType) = host_reflect(:dataTypeName, Symbol, T)
nameof(x::Union{UnionAll,Module}) = host_reflect(:nameOf, Symbol, x)
nameof(f::Function) = host_reflect(:functionNameOf, Symbol, typeof(f))
parentmodule(x::Union{DataType,UnionAll,Module}) = host_reflect(:parentModuleOf, Module, x)
parentmodule(f::Function) = parentmodule(typeof(f))
parentmodule(f, types) = which(f, types).module
moduleroot(mod::Module) = parentmodule(mod) === mod ? mod : moduleroot(parentmodule(mod))
fullname(mod::Module) = host_reflect(:fullNameOf, Tuple, mod)

hasmethod(f, types::Tuple) = has_method(Tuple{Typeof(f),types...})
hasmethod(f, ::Type{T}) where {T<:Tuple} = has_method(host_reflect(:signatureOf, Type, Typeof(f), T))

gensym() = host_call(:gensym, Symbol, "")
gensym(tag::Union{String,Symbol}) = host_call(:gensym, Symbol, String(tag))
