# The two-argument `show`: a value as it would be written.

type_text(T) = T isa Type ? host_reflect(:showType, String, T) :
    T isa Module ? host_reflect(:showModule, String, T) : host_reflect(:showParameter, String, T)

show(io::IO, x) = show_default(io, x)
show(io::IO, ::Nothing) = put_text(io, "nothing")
show(io::IO, T::Union{Type,TypeVar,TypeofVararg,Module}) = put_text(io, type_text(T))
show(io::IO, s::AbstractString) = put_text(io, quoted(text_of(s)))
show(io::IO, c::AbstractChar) = put_text(io, quoted(Char(c)))
show(io::IO, ::UndefInitializer) = put_text(io, "UndefInitializer()")
show(io::IO, ::Colon) = put_text(io, "Colon()")

function show(io::IO, f::ComposedFunction)
    f.outer === (!) ? put_text(io, "!") : (show_operand(io, f.outer, false); put_text(io, " ∘ "))
    show_operand(io, f.inner, f.inner isa ComposedFunction && f.inner.outer !== (!))
end

function show_operand(io::IO, f, is_nested::Bool)
    enclosed = is_nested || f isa Function && !(f isa ComposedFunction) && isoperator(nameof(f))
    print(io, enclosed ? "(" : "")
    show(io, f)
    print(io, enclosed ? ")" : "")
end

summary(io::IO, s::AbstractString) =
    put_text(io, (isempty(s) ? "empty " : text_of(ncodeunits(s)) * "-codeunit ") * type_text(typeof(s)))

# `print` leaves out the module of a function that `Main` does not see.
function show(io::IO, f::Function)
    label = host_reflect(:qualifiedFunctionLabel, String, typeof(f))
    return label === "" ? show_default(io, f) : put_text(io, label)
end

function print(io::IO, f::Function)
    label = host_reflect(:functionLabel, String, typeof(f))
    return label === "" || !issingletontype(typeof(f)) || has_own_show(io, f) ? (show(io, f); nothing) : put_text(io, label)
end

has_own_show(io::IO, f::Function) = !same_method(Tuple{typeof(show),typeof(io),typeof(f)}, Tuple{typeof(show),typeof(io),typeof(identity)})

function show_default(io::IO, x)
    put_text(io, type_text(typeof(x)))
    isprimitivetype(typeof(x)) && return put_text(io, "(0x" * host_reflect(:primitiveHex, String, x) * ")")
    put_text(io, "(")
    unless_circular(() -> show_fields(io, x), io, x)
    put_text(io, ")")
end

function show_fields(io::IO, x)
    tuple_fold(false, host_reflect(:fieldNames, Tuple{Vararg{Symbol}}, typeof(x))) do started, name
        started && put_text(io, ", ")
        isdefined(x, name) ? show(io, getfield(x, name)) : put_text(io, "#undef")
        true
    end
    return nothing
end

# Calls `show_parts`, unless `x` is being shown already, further out.
function unless_circular(show_parts, io::IO, x)
    is_constant(typeof(x)) && !host_reflect(:mayHoldItself, Bool, typeof(x)) && return (show_parts(); nothing)
    levels = host_call(:enterShown, Int, x)
    levels > 0 && return put_text(io, "#= circular reference @-" * text_of(levels) * " =#")
    try
        show_parts()
    finally
        host_call(:leaveShown, Nothing)
    end
    return nothing
end

show(io::IO, t::Tuple) = show_tuple(io, t, false)

function show_tuple(io::IO, t::Tuple, implied::Bool)
    put_text(io, "(")
    tuple_fold(false, t) do started, x
        started && put_text(io, ", ")
        show_element(io, x, implied)
        true
    end
    put_text(io, nfields(t) === 1 ? ",)" : ")")
end

# Where a field's type is not that of its value, the whole is shown as a call of its type.
show(io::IO, t::NamedTuple) = show_named_tuple(io, t, false)
show_element(io::IO, t::NamedTuple, implied::Bool) = show_named_tuple(io, t, implied)

function show_named_tuple(io::IO, t::NamedTuple, implied::Bool)
    nfields(t) === 0 && return put_text(io, "NamedTuple()")
    names = host_reflect(:fieldNames, Tuple{Vararg{Symbol}}, typeof(t))
    exact = implied || tuple_fold((all, name) -> all && typeof(getfield(t, name)) === fieldtype(typeof(t), name), true, names)::Bool
    put_text(io, exact ? "(" : type_text(typeof(t)) * "((")
    tuple_fold(false, names) do started, name
        started && put_text(io, ", ")
        exact && put_text(io, host_pure(:nameLiteral, String, name) * " = ")
        show_element(io, getfield(t, name), implied && isconcretetype(fieldtype(typeof(t), name)))
        true
    end
    put_text(io, (nfields(t) === 1 ? ",)" : ")") * (exact ? "" : ")"))
end

show(io::IO, p::Pair) = show_pair(io, p, io isa IOContext && get(io, :typeinfo, Any) === typeof(p))

function show_pair(io::IO, p::Pair{A,B}, implied::Bool) where {A,B}
    implied || has_exact_sides(p) || return show_default(io, p)
    show_pair_side(io, p.first, implied && isconcretetype(A))
    put_text(io, is_compact(io) ? "=>" : " => ")
    show_pair_side(io, p.second, implied && isconcretetype(B))
end

function show_pair_side(io::IO, x, implied::Bool)
    enclosed = x isa Pair ? implied || has_exact_sides(x) : x isa Function && isoperator(nameof(x))
    enclosed && put_text(io, "(")
    show_element(io, x, implied)
    enclosed && put_text(io, ")")
    return nothing
end

has_exact_sides(p::Pair) = typeof(p) === Pair{typeof(p.first),typeof(p.second)}

show(io::IO, x::Some) = (put_text(io, "Some("); show(io, x.value); put_text(io, ")"))
show_element(io::IO, x::Some, implied::Bool) = implied ? show(io, x.value) : show(io, x)
