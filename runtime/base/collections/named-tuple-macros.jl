# Macros that spell the types of named tuples.

export @NamedTuple, @Kwargs

macro NamedTuple(fields)
    isexpr(fields, :braces) || isexpr(fields, :block) ||
        throw(ArgumentError("@NamedTuple expects {...} or begin...end"))
    names, types = Expr(:tuple), Expr(:curly, Tuple)
    for field in fields.args
        field isa LineNumberNode && continue
        is_typed = isexpr(field, :(::), 2)
        is_typed || field isa Symbol ||
            throw(ArgumentError("@NamedTuple must contain a sequence of name or name::Type expressions"))
        push!(names.args, QuoteNode(is_typed ? field.args[1] : field))
        push!(types.args, is_typed ? esc(field.args[2]) : Any)
    end
    Expr(:curly, NamedTuple, names, types)
end

keywords_type(::Type{T}) where {T<:NamedTuple} = Pairs{Symbol,eltype(T),Nothing,T}

macro Kwargs(fields)
    Expr(:call, keywords_type, esc(Expr(:macrocall, GlobalRef(Base, Symbol("@NamedTuple")), __source__, fields)))
end
