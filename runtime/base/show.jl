# The two-argument `show`: a value as it would be written.

type_text(T) = host_reflect(:showType, String, T)

show(io::IO, x) = show_default(io, x)
show(io::IO, ::Nothing) = put_text(io, "nothing")
show(io::IO, T::Union{Type,TypeVar,TypeofVararg,Module}) = put_text(io, type_text(T))
show(io::IO, s::AbstractString) = put_text(io, quoted(text_of(s)))
show(io::IO, c::Char) = put_text(io, quoted(c))
show(io::IO, ::UndefInitializer) = put_text(io, "UndefInitializer()")
show(io::IO, ::Colon) = put_text(io, "Colon()")
show(io::IO, f::ComposedFunction) = f.outer === (!) ? print(io, "!", f.inner) : print(io, f.outer, " ∘ ", f.inner)

function show(io::IO, f::Function)
    label = host_reflect(:functionLabel, String, typeof(f))
    return label === "" ? show_default(io, f) : put_text(io, label)
end

function show_default(io::IO, x)
    put_text(io, type_text(typeof(x)))
    isprimitivetype(typeof(x)) && return put_text(io, "(0x" * host_reflect(:primitiveHex, String, x) * ")")
    put_text(io, "(")
    isbits(x) ? show_fields(io, x) : unless_circular(() -> show_fields(io, x), io, x)
    put_text(io, ")")
end

function show_fields(io::IO, x)
    tuple_build(nfields(x)) do i
        int_lt(1, i) && put_text(io, ", ")
        isdefined(x, i) ? show(io, getfield(x, i)) : put_text(io, "#undef")
        nothing
    end
    return nothing
end

# Calls `show_parts`, unless `x` is being shown already, further out.
function unless_circular(show_parts, io::IO, x)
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

function show(io::IO, t::NamedTuple{names}) where {names}
    nfields(t) === 0 && return put_text(io, "NamedTuple()")
    exact = typeof(t) === NamedTuple{names,typeof(values(t))}
    put_text(io, exact ? "(" : type_text(typeof(t)) * "(")
    exact ? show_named_fields(io, names, values(t)) : show(io, values(t))
    put_text(io, exact && nfields(t) === 1 ? ",)" : ")")
end

function show_named_fields(io::IO, names::Tuple, items::Tuple)
    tuple_fold(1, items) do i, x
        put_text(io, (i > 1 ? ", " : "") * host_pure(:nameLiteral, String, names[i]) * " = ")
        show(io, x)
        i + 1
    end
end

show(io::IO, p::Pair) = show_pair(io, p, false)

function show_pair(io::IO, p::Pair{A,B}, implied::Bool) where {A,B}
    implied || typeof(p) === Pair{typeof(p.first),typeof(p.second)} || return show_default(io, p)
    show_pair_side(io, p.first, implied && isconcretetype(A))
    put_text(io, is_compact(io) ? "=>" : " => ")
    show_pair_side(io, p.second, implied && isconcretetype(B))
end

function show_pair_side(io::IO, x, implied::Bool)
    x isa Pair && put_text(io, "(")
    show_element(io, x, implied)
    x isa Pair && put_text(io, ")")
    return nothing
end

function show(io::IO, p::Pairs)
    put_text(io, type_text(typeof(p)) * "(")
    for (i, item) in enumerate(p)
        i > 1 && put_text(io, ", ")
        show_pair(io, item, true)
    end
    put_text(io, ")")
end

show(io::IO, x::Some) = print(io, "Some(", repr(x.value), ")")
