# `serialize`, for all but containers.

serialize(s::AbstractSerializer, x) = serialize_any(s, x)

# Gives whether `x` was written before, and has now been referred to.
function serialize_cycle(s::AbstractSerializer, @nospecialize(x))
    number = get(s.table, x, nothing)::Union{Int,Nothing}
    if number === nothing
        s.table[x] = s.counter
        s.counter += 1
        return false
    end
    number <= typemax(UInt16) ? write(s.io, UInt8(SHORTBACKREF_TAG), UInt16(number)) : write(s.io, UInt8(BACKREF_TAG), Int32(number))
    return true
end

function serialize_cycle_header(s::AbstractSerializer, @nospecialize(x))
    serialize_cycle(s, x) && return true
    serialize_type(s, typeof(x), true)
    return false
end

# Gives whether `x` has a tag of its own, which has now been written.
function wrote_tag(s::AbstractSerializer, @nospecialize(x))
    tag = sertag(x)
    tag > 0 && write_as_tag(s.io, tag)
    return tag > 0
end

function serialize_type(s::AbstractSerializer, T::DataType, is_shared::Bool = false)
    tag = sertag(T)
    0 < tag < VALUE_TAGS && return writetag(s.io, tag)
    writetag(s.io, is_shared ? REF_OBJECT_TAG : OBJECT_TAG)
    return serialize(s, T)
end

function serialize_any(s::AbstractSerializer, @nospecialize(x))
    T = typeof(x)
    ismutable(x) && serialize_cycle(s, x) && return nothing
    serialize_type(s, T, ismutable(x))
    isprimitivetype(T) && write(s.io, Base.binary_text(x))
    for i in 1:nfields(x)
        isdefined(x, i) ? serialize(s, getfield(x, i)) : writetag(s.io, UNDEFREF_TAG)
    end
    return nothing
end

serialize(s::AbstractSerializer, x::Union{Nothing,Bool}) = (wrote_tag(s, x); nothing)
serialize(s::AbstractSerializer, c::Char) = (write(s.io, UInt8(CHAR_TAG), c); nothing)
serialize(s::AbstractSerializer, ::Task) = Core.throw_unsupported("serializing a task")

function serialize(s::AbstractSerializer, n::Union{Int32,Int64})
    0 <= n <= 32 && return writetag(s.io, (n isa Int32 ? ZERO32_TAG : ZERO64_TAG) + n)
    tag = n isa Int32 ? INT32_TAG : n == n % Int32 ? SHORTINT64_TAG : INT64_TAG
    writetag(s.io, tag)
    tag == INT64_TAG ? write(s.io, n) : write(s.io, n % Int32)
    return nothing
end

write_length(io::IO, count::Int, short_tag::Int, long_tag::Int, ::Type{Long}) where {Long} =
    count <= 255 ? write(io, UInt8(short_tag), UInt8(count)) : write(io, UInt8(long_tag), Long(count))

function serialize(s::AbstractSerializer, name::Symbol)
    text = String(name)
    (wrote_tag(s, name) || (ncodeunits(text) > 7 && serialize_cycle(s, name))) && return nothing
    write_length(s.io, ncodeunits(text), SYMBOL_TAG, LONGSYMBOL_TAG, Int32)
    write(s.io, text)
    return nothing
end

function serialize(s::AbstractSerializer, text::String)
    if ncodeunits(text) > 7
        serialize_cycle(s, text) && return nothing
        writetag(s.io, SHARED_REF_TAG)
    end
    write_length(s.io, ncodeunits(text), STRING_TAG, LONGSTRING_TAG, Int64)
    write(s.io, text)
    return nothing
end

function write_path(s::AbstractSerializer, path::Vector{Symbol})
    writetag(s.io, MODULE_TAG)
    serialize(s, get(STANDARD_UUIDS, path[1], nothing))
    foreach(name -> serialize(s, name), path)
    return serialize(s, ())
end

function serialize(s::AbstractSerializer, mod::Module)
    KNOWN_MODULES[path_of(mod)] = mod
    return write_path(s, path_of(mod))
end

function serialize(s::AbstractSerializer, T::DataType)
    (wrote_tag(s, T) || serialize_cycle(s, T)) && return nothing
    wrapper, home = T.name.wrapper, home_of(T)
    KNOWN_TYPES[type_key(home, nameof(T))] = wrapper
    writetag(s.io, DATATYPE_TAG)
    serialize(s, nameof(T))
    write_path(s, home)
    isempty(T.parameters) && return nothing
    # With no parameters, it stands for the declaration.
    parameters = T === Base.unwrap_unionall(wrapper) ? Any[] : collect(T.parameters)
    write(s.io, Int32(length(parameters)))
    foreach(parameter -> serialize(s, parameter), parameters)
end

function serialize(s::AbstractSerializer, U::UnionAll)
    wrote_tag(s, U) && return nothing
    body = Base.unwrap_unionall(U)
    is_declaration = body isa DataType && U === body.name.wrapper
    write(s.io, UInt8(UNIONALL_TAG), is_declaration)
    is_declaration || return (serialize(s, U.var); serialize(s, U.body))
    write(s.io, Int16(length(body.parameters)))
    return serialize(s, body)
end

serialize(s::AbstractSerializer, ::Type{Union{}}) = (wrote_tag(s, Union{}); nothing)
serialize(s::AbstractSerializer, U::Union) = (writetag(s.io, UNION_TAG); serialize(s, U.a); serialize(s, U.b))

function serialize(s::AbstractSerializer, variable::TypeVar)
    serialize_cycle(s, variable) && return nothing
    writetag(s.io, TYPEVAR_TAG)
    foreach(part -> serialize(s, part), Any[variable.name, variable.lb, variable.ub])
end

function serialize(s::AbstractSerializer, rest::typeof(Vararg))
    serialize_type(s, typeof(rest))
    Core.host_reflect(:hasTypePart, Bool, rest, :T) ? serialize(s, rest.T) : writetag(s.io, UNDEFREF_TAG)
    Core.host_reflect(:hasTypePart, Bool, rest, :N) ? serialize(s, rest.N) : writetag(s.io, UNDEFREF_TAG)
end
