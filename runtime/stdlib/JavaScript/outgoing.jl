# From Julia to JavaScript.

# Says what kind of JavaScript value a method of `outgoing` gives, as a method of `outgoing_form` with the same signature.
# The compiler writes TypeScript's declarations from those, so they follow the dispatch that the conversion itself does.
macro gives(form::Symbol, definition::Expr)
    parameter = definition.args[1].args[2]
    esc(Expr(:block, definition, :(outgoing_form($parameter) = $(QuoteNode(form)))))
end

@gives unknown outgoing(v::JSValue) = held(v)
@gives callable outgoing(f::Callback) = f.callee
@gives null outgoing(::Union{Nothing,Missing}) = Js(host_call(:nullValue, Raw))
@gives int64 outgoing(x::Int) = Js(host_call(:integerOut, Raw, x))
@gives primitive outgoing(x::Union{Bool,Float16,Float32,Float64,BigInt,Base.BitInteger}) = Js(host_call(:sameValue, Raw, x))
@gives bigint outgoing(x::Union{Int128,UInt64,UInt128}) = outgoing(BigInt(x))
@gives number outgoing(x::AbstractIrrational) = outgoing(Float64(x))
@gives string outgoing(text::String) = Js(host_call(:textOut, Raw, text))
@gives string outgoing(text::Union{AbstractString,Symbol}) = outgoing(String(text))
@gives string outgoing(x::Union{AbstractChar,BigFloat,Type,Module}) = outgoing(string(x))

@gives callable function outgoing(f::Function)
    host_call(:noteExposed, Nothing)
    Js(Core.host_entry(Raw, f))
end

function list_of(items)
    list = Js(host_call(:newList, Raw))
    for x in items
        append(list, x)
    end
    list
end

append(list::Js, x) = (host_call(:listPush, Nothing, list.raw, outgoing(x).raw); list)

@gives record outgoing(items::Tuple) = tuple_fold(append, Js(host_call(:newList, Raw)), items)
@gives record outgoing(pair::Pair) = outgoing((pair.first, pair.second))
@gives set outgoing(set::AbstractSet) = Js(host_call(:setOf, Raw, list_of(set).raw))
@gives unknown outgoing(items::Union{Base.Generator,Base.ValueIterator}) = outgoing(collect(items))

elements(a::AbstractArray) = list_of(a)
function elements(a::AbstractArray{T}) where {T<:Union{Float16,Float32,Float64}}
    T === Union{} ? list_of(a) : Js(host_call(:floatsOut, Raw, a isa Array ? a : collect(a)))
end

@gives array outgoing(vector::AbstractVector) = elements(vector)

@gives array function outgoing(a::AbstractArray)
    shape = tuple_fold((list, n) -> append(list, Float64(n)), Js(host_call(:newList, Raw)), size(a))
    Js(host_call(:gridOut, Raw, elements(a).raw, shape.raw))
end

@gives map function outgoing(dict::AbstractDict)
    map = Js(host_call(:newMap, Raw))
    for (key, value) in dict
        host_call(:mapSet, Nothing, map.raw, outgoing(key).raw, outgoing(value).raw)
    end
    map
end

@gives record function outgoing(fields::NamedTuple)
    object = Js(host_call(:newObject, Raw))
    put(index) = host_call(:objectSet, Nothing, object.raw, String(fieldname(typeof(fields), index)), outgoing(getfield(fields, index)).raw)
    tuple_build(put, nfields(fields))
    object
end

@gives instance function outgoing(x::Enum)
    number = sizeof(x) < 8 ? outgoing(Integer(x)) : outgoing(Int(x))
    Js(host_call(:enumMember, Raw, host_keep(Raw, x), String(Symbol(x)), number.raw))
end

# A struct stays Julia's, behind an object whose accessors convert its fields.
@gives instance function outgoing(x)
    T = typeof(x)
    if !host_call(:hasAccessors, Bool, T)
        if Core.is_constant(T)
            tuple_build(index -> add_accessors(T, Field{T,index}()), fieldcount(T))
        else
            for index in 1:nfields(x)
                add_accessors(T, OpenField(index))
            end
        end
    end
    Js(host_call(:wrapValue, Raw, host_keep(Raw, x)))
end

struct Field{T,index} end

# Of a type that is made at run time.
struct OpenField
    index::Int
end

owner(::Type{T}, args::Js) where {T} = host_kept(T, host_pure(:unwrapValue, Raw, item(args, 1).raw))

@noinline function add_accessors(type::Type, field)
    read = host_function(Raw, args -> read_field(field, Js(args)).raw)
    write = host_function(Raw, args -> write_field(field, Js(args)).raw)
    host_call(:addAccessors, Nothing, type, read, write)
end

@inline read_field(x, index::Int) = isdefined(x, index) ? outgoing(getfield(x, index)) : undefined()
read_field(::Field{T,index}, args::Js) where {T,index} = read_field(owner(T, args), index)
read_field(field::OpenField, args::Js) = read_field(owner(Any, args), field.index)

function write_field(::Field{T,index}, args::Js) where {T,index}
    ismutabletype(T) && !isconst(T, index) || return undefined()
    F, value = fieldtype(T, index), item(args, 2)
    fits(F, value) || reject_field(T, fieldname(T, index), F, args)
    setproperty!(owner(T, args), fieldname(T, index), incoming(F, value))
    undefined()
end

function write_field(field::OpenField, args::Js)
    x, value = owner(Any, args), item(args, 2)
    F = fieldtype(typeof(x), field.index)
    given = F === Float64 && fits(Float64, value) ? incoming(Float64, value) : received(value)
    given isa F || reject_field(typeof(x), fieldname(typeof(x), field.index), F, args)
    setfield!(x, field.index, given)
    undefined()
end

@noinline function reject_field(@nospecialize(T::Type), name::Symbol, @nospecialize(F::Type), args::Js)
    reject(Base.type_text(T) * "." * String(name), "it takes " * Base.type_text(F), arguments_from(args, 2, 2).raw)
end
