# Named tuples. Their names are a type parameter, so that all that is done with names folds.

export keys, values, haskey, get, merge

NamedTuple() = new(NamedTuple{(),Tuple{}})
NamedTuple(itr) = merge(NamedTuple(), itr)

function NamedTuple{names}(items::Tuple) where {names}
    nfields(items) === nfields(names) || throw_argument("NamedTuple names and field types must have matching lengths")
    check_names(names)
    return new(NamedTuple{names,typeof(items)}, items...)
end

@inline check_names(names::Tuple) =
    nfields(host_reflect(:mergeNames, Tuple, names, ())) === nfields(names) || error("duplicate field name in NamedTuple")

NamedTuple{names}(source::NamedTuple) where {names} = pick_fields(Val{names}(), source, source)
NamedTuple{names}(itr) where {names} = NamedTuple{names}((itr...,))

function NamedTuple{names,T}(items::Tuple) where {names,T<:Tuple}
    nfields(items) === nfields(names) || throw_argument("Wrong number of arguments to named tuple constructor.")
    check_names(names)
    return new(NamedTuple{names,T}, convert(T, items)...)
end

NamedTuple{names,T}(itr) where {names,T<:Tuple} = NamedTuple{names,T}(T(itr))
NamedTuple{names,T}(source::NamedTuple) where {names,T<:Tuple} = NamedTuple{names,T}(values(NamedTuple{names}(source)))

convert(::Type{NT}, items::Tuple) where {NT<:NamedTuple} = NT(items)
convert(::Type{NamedTuple{names,T}}, source::NamedTuple{names}) where {names,T<:Tuple} =
    source isa NamedTuple{names,T} ? source : NamedTuple{names,T}(values(source))

function convert(::Type{NT}, source::NamedTuple{names}) where {names,NT<:NamedTuple{names}}
    source isa NT && return source
    declared = NamedTuple{names,Tuple{tuple_build(i -> fieldtype(NT, i), nfields(source))...}}
    return (declared <: NT ? declared(values(source)) : NamedTuple{names}(values(declared(values(source)))))::NT
end

# Gives the field with the `i`th of `names`, from `preferred` if that has one.
struct FieldPicker{names,A,B}
    fallback::A
    preferred::B
end

@inline function (picker::FieldPicker{names})(i::Int) where {names}
    name = getfield(names, i)
    preferred = getfield(picker, :preferred)
    return hasfield(typeof(preferred), name) ? getfield(preferred, name) : getfield(getfield(picker, :fallback), name)
end

function pick_fields(::Val{names}, fallback, preferred) where {names}
    picker = new(FieldPicker{names,typeof(fallback),typeof(preferred)}, fallback, preferred)
    items = tuple_build(picker, nfields(names))
    has_exact_fields(fallback) && has_exact_fields(preferred) && return NamedTuple{names}(items)
    declared(name) = fieldtype(typeof(hasfield(typeof(preferred), name) ? preferred : fallback), name)
    return NamedTuple{names,Tuple{tuple_map(declared, names)...}}(items)
end

# Whether the values of the fields tell their declared types.
has_exact_fields(::NamedTuple{names,T}) where {names,T} = isconcretetype(T)

keys(::NamedTuple{names}) where {names} = names
values(t::NamedTuple) = tuple_build(i -> getfield(t, i), nfields(t))
length(t::NamedTuple) = nfields(t)
isempty(t::NamedTuple) = nfields(t) === 0
firstindex(::NamedTuple) = 1
lastindex(t::NamedTuple) = nfields(t)
eltype(::Type{NamedTuple{names,T}}) where {names,T} = eltype(T)
iterate(t::NamedTuple, i::Int = 1) = i <= nfields(t) ? (getfield(t, i), i + 1) : nothing

getindex(t::NamedTuple, key::Union{Int,Symbol}) = getfield(t, key)
haskey(t::NamedTuple, key::Symbol) = hasfield(typeof(t), key)
haskey(t::NamedTuple, i::Integer) = 1 <= i <= nfields(t)
get(t::NamedTuple, key::Union{Int,Symbol}, default) = haskey(t, key) ? getfield(t, key) : default

get(make::Callable, t::NamedTuple, key::Union{Int,Symbol}) = haskey(t, key) ? getfield(t, key) : make()
getindex(t::NamedTuple, names::Tuple{Vararg{Symbol}}) = NamedTuple{names}(t)
getindex(t::NamedTuple, names::AbstractVector{Symbol}) = NamedTuple{(names...,)}(t)
getindex(t::NamedTuple, ::Colon) = t
setindex(t::NamedTuple, x, key::Symbol) = merge(t, NamedTuple{(key,)}((x,)))
eachindex(t::NamedTuple) = keys(t)
empty(::NamedTuple) = NamedTuple()
keytype(::Union{NamedTuple,Type{<:NamedTuple}}) = Symbol
valtype(t::Union{NamedTuple,Type{<:NamedTuple}}) = eltype(t)
first(t::NamedTuple) = first(values(t))
tail(t::NamedTuple{names}) where {names} = NamedTuple{tail(names)}(tail(values(t)))
front(t::NamedTuple{names}) where {names} = NamedTuple{front(names)}(front(values(t)))
reverse(t::NamedTuple{names}) where {names} = NamedTuple{reverse(names)}(reverse(values(t)))
filter(f, t::NamedTuple) = t[filter(key -> f(getfield(t, key)), keys(t))]
<(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = values(a) < values(b)

map(f, t::NamedTuple{names}) where {names} = NamedTuple{names}(tuple_map(f, values(t)))

function map(f, a::NamedTuple{names}, b::NamedTuple, rest::NamedTuple...) where {names}
    all(t -> keys(t) === names, (b, rest...)) || throw_argument("Named tuple names do not match.")
    return NamedTuple{names}(map(f, values(a), values(b), tuple_map(values, rest)...))
end

==(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && values(a) == values(b)
isequal(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && isequal(values(a), values(b))
isless(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = isless(values(a), values(b))

merge(a::NamedTuple) = a
merge(a::NamedTuple, b, c, rest...) = merge(merge(a, b), c, rest...)

function merge(a::NamedTuple{first}, b::NamedTuple{second}) where {first,second}
    nfields(a) === 0 && return b
    nfields(b) === 0 && return a
    return pick_fields(Val{host_reflect(:mergeNames, Tuple, first, second)}(), a, b)
end

# Only the last step makes a type at run time.
function merge(a::NamedTuple, itr)
    names, items = Symbol[keys(a)...], Any[values(a)...]
    for (key, value) in itr
        at = findfirst(name -> name === key, names)
        at === nothing ? (push!(names, key::Symbol); push!(items, value)) : (items[at] = value)
    end
    fields = (items...,)
    return new(NamedTuple{(names...,),typeof(fields)}, fields...)
end

structdiff(a::NamedTuple{kept}, ::Union{NamedTuple{dropped},Type{NamedTuple{dropped}}}) where {kept,dropped} =
    pick_fields(Val{host_reflect(:namesExcept, Tuple, kept, dropped)}(), a, a)
