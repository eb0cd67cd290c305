# `deserialize`, for all but containers.

deserialize(s::AbstractSerializer) = handle_deserialize(s, read_tag(s))

read_tag(s::AbstractSerializer) = Int(read(s.io, UInt8))
read_text(s::AbstractSerializer, count::Integer) = Base.read_exactly(s.io, Int(count))
next_number!(s::AbstractSerializer) = (s.counter += 1) - 1
numbered!(s::AbstractSerializer, number::Int, @nospecialize(x)) = (s.table[number] = x; x)
@noinline throw_damaged(what::String) = error("cannot deserialize: ", what)

# For an object whose number has been taken, once it exists and before its contents are read.
deserialize_cycle(s::AbstractSerializer, @nospecialize(x)) = (numbered!(s, next_number!(s), x); nothing)
resolve_ref_immediately(s::AbstractSerializer, @nospecialize(x)) = (isempty(s.pending_refs) || numbered!(s, pop!(s.pending_refs), x); nothing)

function handle_deserialize(s::AbstractSerializer, tag::Integer)
    io = s.io
    tag >= ZERO64_TAG && return Int(tag) - ZERO64_TAG
    tag >= ZERO32_TAG && return Int32(tag - ZERO32_TAG)
    tag == 0 && return tagged(read_tag(s))
    tag >= VALUE_TAGS && return tagged(Int(tag))
    tag == HEADER_TAG && return (readheader(s); deserialize(s))
    tag == SHORTINT64_TAG && return Int(read(io, Int32))
    tag == CHAR_TAG && return read(io, Char)
    tag == STRING_TAG && return read_text(s, read(io, UInt8))
    tag == LONGSTRING_TAG && return read_text(s, read(io, Int64))
    tag == SYMBOL_TAG && return read_symbol(s, read(io, UInt8))
    tag == LONGSYMBOL_TAG && return read_symbol(s, read(io, Int32))
    tag == TUPLE_TAG && return Tuple(read_values(s, read(io, UInt8)))
    tag == LONGTUPLE_TAG && return Tuple(read_values(s, read(io, Int32)))
    tag == SIMPLEVECTOR_TAG && return Base.SimpleVector(Tuple(read_values(s, read(io, Int32))))
    tag == EXPR_TAG && return read_expression(s, read(io, UInt8))
    tag == LONGEXPR_TAG && return read_expression(s, read(io, Int32))
    tag == SHORTBACKREF_TAG && return earlier(s, read(io, UInt16))
    tag == BACKREF_TAG && return earlier(s, read(io, Int32))
    tag == LONGBACKREF_TAG && return earlier(s, read(io, Int64))
    tag == SHARED_REF_TAG && return numbered!(s, next_number!(s), deserialize(s))
    tag == ARRAY_TAG && return read_array(s)
    tag == MODULE_TAG && return find_module(read_path(s))
    tag == DATATYPE_TAG && return read_datatype(s)
    tag == UNION_TAG && return Union{deserialize(s),deserialize(s)}
    tag == UNIONALL_TAG && return read_union_all(s)
    tag == TYPEVAR_TAG && return numbered!(s, next_number!(s), TypeVar(deserialize(s)::Symbol, deserialize(s), deserialize(s)))
    tag == OBJECT_TAG && return deserialize(s, deserialize(s)::DataType)
    tag == REF_OBJECT_TAG || tag == IDDICT_TAG || return deserialize(s, tagged(Int(tag))::DataType)
    number = next_number!(s)
    push!(s.pending_refs, number)
    object = deserialize(s, deserialize(s)::DataType)
    !isempty(s.pending_refs) && s.pending_refs[end] == number && resolve_ref_immediately(s, object)
    return object
end

tagged(tag::Int) = get(() -> throw_damaged("the tag $tag stands for compiled code, or for nothing"), TAGS, tag)
earlier(s::AbstractSerializer, number::Integer) = get(() -> throw_damaged("nothing has the number $number"), s.table, Int(number))
read_values(s::AbstractSerializer, count::Integer) = Any[deserialize(s) for _ in 1:Int(count)]

function read_symbol(s::AbstractSerializer, count::Integer)
    name = Symbol(read_text(s, count))
    count > 7 && deserialize_cycle(s, name)
    return name
end

function read_expression(s::AbstractSerializer, count::Integer)
    code = Expr(:block)
    deserialize_cycle(s, code)
    code.head = deserialize(s)::Symbol
    code.args = read_values(s, count)
    return code
end

# It starts with the identifier of its package.
function read_path(s::AbstractSerializer)
    deserialize(s)
    path = Symbol[]
    while (name = deserialize(s)) isa Symbol
        push!(path, name)
    end
    return path
end

function read_datatype(s::AbstractSerializer)
    number = next_number!(s)
    name = deserialize(s)::Symbol
    read_tag(s) == MODULE_TAG || throw_damaged("the type $name has no module")
    wrapper = find_type(read_path(s), name)
    wrapper isa UnionAll || wrapper === Tuple || return numbered!(s, number, wrapper)
    parameters = read_values(s, read(s.io, Int32))
    return numbered!(s, number, isempty(parameters) ? Base.unwrap_unionall(wrapper) : wrapper{parameters...})
end

function read_union_all(s::AbstractSerializer)
    read(s.io, Bool) || return UnionAll(deserialize(s)::TypeVar, deserialize(s))
    count = read(s.io, Int16)
    body = deserialize(s)::DataType
    U = body.name.wrapper
    for _ in count+1:length(body.parameters)
        U = U.body
    end
    return U
end

# Calls `store` with the next value, unless that is unset.
function read_if_set(store, s::AbstractSerializer)
    tag = read_tag(s)
    tag == UNDEFREF_TAG || store(handle_deserialize(s, tag))
    return nothing
end

as_field(T::DataType, i::Int, @nospecialize(value)) =
    value isa fieldtype(T, i) ? value : throw_damaged("the field $(fieldname(T, i)) of $T cannot hold a $(typeof(value))")

function deserialize(s::AbstractSerializer, T::DataType)
    isprimitivetype(T) && return Base.binary_value(T, read_text(s, sizeof(T)), 0)
    if T === typeof(Vararg)
        parts = Any[]
        foreach(_ -> read_if_set(part -> push!(parts, part), s), 1:2)
        return isempty(parts) ? Vararg : Vararg{parts...}
    elseif ismutabletype(T)
        object = Core.new(T)
        resolve_ref_immediately(s, object)
        for i in 1:fieldcount(T)
            read_if_set(value -> Base.initialize_field!(object, i, as_field(T, i, value)), s)
        end
        return object
    end
    fields = Any[]
    for i in 1:fieldcount(T)
        read_if_set(value -> push!(fields, as_field(T, i, value)), s)
    end
    return Core.new(T, fields...)
end
