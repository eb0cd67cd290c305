# `@enum`: a primitive type with named values.

export Enum, @enum, instances

abstract type Enum{T<:Integer} end

function instances end

# The names of a type's instances, in the same order. `@enum` adds the methods.
function enum_names end

Integer(x::Enum{T}) where {T<:Integer} = Core.int_wrap(T, x)
(::Type{T})(x::Enum) where {T<:Integer} = T(Integer(x))

isless(a::T, b::T) where {T<:Enum} = Integer(a) < Integer(b)
broadcastable(x::Enum) = Ref(x)
typemin(::Type{T}) where {T<:Enum} = minimum(instances(T))
typemax(::Type{T}) where {T<:Enum} = maximum(instances(T))

# A package may make a subtype of its own, and give that a `namemap`.
module Enums
import Base: Enum, @enum, instances
basetype(::Type{<:Enum{T}}) where {T} = T
namemap(::Type{T}) where {T<:Enum} = Dict(Integer(x) => Symbol(x) for x in instances(T))
end

function Symbol(x::Enum)
    has_method(Tuple{typeof(enum_names),Type{typeof(x)}}) || return Enums.namemap(typeof(x))[Integer(x)]::Symbol
    place = findfirst(instance -> instance === x, instances(typeof(x)))
    place === nothing ? Symbol("<invalid #", Integer(x), ">") : enum_names(typeof(x))[place]
end

print(io::IO, x::Enum) = print(io, Symbol(x))

function show(io::IO, x::Enum)
    # A name has the same qualification as its type.
    type, bare = string(typeof(x)), String(nameof(typeof(x)))
    get(io, :compact, false)::Bool || print(io, chop(type; tail = length(bare)))
    print(io, Symbol(x))
end

show(io::IO, ::MIME"text/plain", x::Enum) = print(io, Symbol(x), "::", typeof(x), " = ", repr(Integer(x)))

function show(io::IO, ::MIME"text/plain", type::Type{<:Enum})
    isconcretetype(type) || return show(io, type)
    print(io, "Enum ", type, ":")
    for x in instances(type)
        print(io, "\n", Symbol(x), " = ", repr(Integer(x)))
    end
end

@noinline throw_invalid_enum(name::Symbol, value) = throw(ArgumentError("invalid value for Enum $name: $value"))

macro enum(header, entries...)
    name, base = isexpr(header, :(::), 2) ? (header.args[1], Core.eval(__module__, header.args[2])) : (header, Int32)
    name isa Symbol || throw(ArgumentError("`$header` is no name for an Enum"))
    base isa DataType && base <: Integer && isbitstype(base) || throw(ArgumentError("Enum $name needs a primitive integer type"))
    items = length(entries) == 1 && isexpr(entries[1], :block) ? entries[1].args : listed_trees(entries)
    names, values = enum_entries(__module__, name, base, items)
    type = esc(name)
    low, high = minimum(values), maximum(values)
    is_valid = Int128(high) - Int128(low) + 1 == length(values) ? :($low <= x <= $high) : :(x in $(Expr(:tuple, values...)))
    block = quote
        primitive type $type <: Enum{$base} $(8 * sizeof(base)) end
        $type(x::Integer) = $is_valid ? Core.int_wrap($type, x) : throw_invalid_enum($(QuoteNode(name)), x)
        Base.enum_names(::Type{$type}) = $(Expr(:tuple, map(QuoteNode, names)...))
        Base.instances(::Type{$type}) = $(Expr(:tuple, Any[:(Core.int_wrap($type, $value)) for value in values]...))
    end
    for index in eachindex(names)
        push!(block.args, :(const $(esc(names[index])) = Core.int_wrap($type, $(values[index]))))
    end
    push!(block.args, nothing)
    block
end

function enum_entries(mod::Module, type::Symbol, base::DataType, items::Vector{Any})
    names, values = Symbol[], Any[]
    for item in items
        (is_line(item) || item isa String) && continue
        isexpr(item, :macrocall, 4) && (item = item.args[4]) # After its docstring.
        explicit = isexpr(item, :(=)) || isexpr(item, :kw)
        name = explicit ? item.args[1] : item
        name isa Symbol || throw(ArgumentError("invalid argument for Enum $type: $item"))
        isidentifier(name) || throw(ArgumentError("invalid name for Enum $type; \"$name\" is not a valid identifier"))
        name in names && throw(ArgumentError("name \"$name\" in Enum $type is not unique"))
        if explicit
            value = item.args[2] isa Integer ? item.args[2] : Core.eval(mod, item.args[2])
            value isa Integer || throw(ArgumentError("the value of $name in Enum $type is no integer"))
        elseif isempty(values)
            value = 0
        else
            values[end] == typemax(base) && throw(ArgumentError("overflow in value \"$name\" of Enum $type"))
            value = values[end] + one(base)
        end
        value in values && throw(ArgumentError("two names in Enum $type have the value $value"))
        push!(names, name)
        push!(values, convert(base, value))
    end
    isempty(names) && throw(ArgumentError("no arguments given for Enum $type"))
    names, values
end
