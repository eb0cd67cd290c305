# The types and functions that every other file names.

export Base, BigInt, AbstractVector, AbstractMatrix, AbstractVecOrMat, DenseVector
export DenseMatrix, Vector, Matrix, VecOrMat
export AbstractDict, AbstractSet, AbstractRange, OrdinalRange, AbstractUnitRange, Dims, Colon, Val, Some
export getproperty, setproperty!, convert, oftype, identity, ifelse, isnothing, something
export Missing, missing, ismissing, nonmissingtype

const AbstractVector = AbstractArray{T,1} where {T}
const AbstractMatrix = AbstractArray{T,2} where {T}
const AbstractVecOrMat = Union{AbstractArray{T,1},AbstractArray{T,2}} where {T}
const DenseVector = DenseArray{T,1} where {T}
const DenseMatrix = DenseArray{T,2} where {T}
const Vector = Array{T,1} where {T}
const Matrix = Array{T,2} where {T}
const VecOrMat = Union{Array{T,1},Array{T,2}} where {T}
const Dims = Tuple{Vararg{Int,N}} where {N}
const Bottom = Union{}
const Callable = Union{Function,Type}

const BitSigned = Union{Int8,Int16,Int32,Int64,Int128}
const BitUnsigned = Union{UInt8,UInt16,UInt32,UInt64,UInt128}
const BitInteger = Union{BitSigned,BitUnsigned}
const IEEEFloat = Union{Float16,Float32,Float64}

# What the intrinsics do arithmetic on, and what they can also compare and convert.
const ArithmeticInteger = Union{BitInteger,BigInt}
const NativeInteger = Union{Bool,ArithmeticInteger}
const NativeReal = Union{NativeInteger,IEEEFloat}

abstract type AbstractDict{K,V} end
abstract type AbstractSet{T} end
abstract type AbstractRange{T} <: AbstractArray{T,1} end
abstract type OrdinalRange{T,S} <: AbstractRange{T} end
abstract type AbstractUnitRange{T} <: OrdinalRange{T,T} end

struct Colon <: Function end

struct Val{x} end
Val(x) = Val{x}()

# Stands for an argument that was not given, where `nothing` would be a valid one.
struct Absent end

struct Missing end
const missing = new(Missing)
ismissing(x) = x === missing
nonmissingtype(T::Type) = host_reflect(:withoutMember, Type, T, Missing)

getproperty(x, name::Symbol) = getfield(x, name)
getproperty(x::Tuple, index::Int) = getfield(x, index)

# Lowering adds a method for each struct that has `@atomic` fields.
atomic_fields(@nospecialize(x)) = nothing

@inline function setproperty!(x, name::Symbol, value)
    atomic_fields(x) === nothing || check_plain_write(atomic_fields(x), name)
    return setfield!(x, name, coerce(fieldtype(typeof(x), name), value))
end

setproperty!(mod::Module, name::Symbol, value) = setglobal!(mod, name, value)

function convert(::Type{T}, x) where {T}
    x isa T && return x
    if Nothing <: T
        return T === Nothing ? error("cannot convert a value to nothing for assignment") : convert(nonnothingtype(T), x)
    elseif Missing <: T
        return T === Missing ? error("cannot convert a value to missing for assignment") : convert(nonmissingtype(T), x)
    end
    throw_no_method(convert, (T, x))
end

oftype(x, y) = convert(typeof(x), y)
identity(x) = x
ifelse(condition::Bool, x, y) = condition ? x : y
isnothing(x) = x === nothing
without_first(first, rest...) = rest

struct Some{T}
    value::T
end
Some(::Type{T}) where {T} = Some{Type{T}}(T)

something() = throw(ArgumentError("No value arguments present"))
something(x::Nothing, rest...) = something(rest...)
==(a::Some, b::Some) = a.value == b.value
isequal(a::Some, b::Some) = isequal(a.value, b.value)
hash(x::Some, h::UInt) = hash(x.value, hash(:Some, h))
something(x::Some, rest...) = x.value
something(x, rest...) = x

convert(::Type{Some{T}}, x::Some) where {T} = Some{T}(x.value)
promote_rule(::Type{Some{T}}, ::Type{Some{S}}) where {T,S<:T} = Some{T}
notnothing(x) = x === nothing ? throw(ArgumentError("nothing passed to notnothing")) : x
