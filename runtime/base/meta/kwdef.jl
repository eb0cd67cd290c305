# `@kwdef`: a struct whose fields have defaults, with constructors that take them as keywords.

export @kwdef

macro kwdef(definition)
    definition = Core.expand_macros(__module__, definition, true)
    isexpr(definition, :struct) || error("@kwdef takes the definition of a struct")
    keywords, names = Expr(:parameters), Any[]
    take_defaults!(definition.args[3], keywords.args, names)
    header = definition.args[2]
    isexpr(header, :<:) && (header = header.args[1])
    constructor(signature, type) = Expr(:function, signature, Expr(:block, __source__, Expr(:call, type, names...)))
    block = Expr(:block, definition)
    if !isempty(names)
        name = isexpr(header, :curly) ? header.args[1] : header
        push!(block.args, constructor(Expr(:call, name, keywords), name))
        if isexpr(header, :curly)
            variables = header.args[2:end]
            applied = Expr(:curly, name, map(type_variable_name, variables)...)
            push!(block.args, constructor(Expr(:where, Expr(:call, applied, keywords), variables...), applied))
        end
    end
    push!(block.args, nothing)
    esc(block)
end

type_variable_name(@nospecialize(code)) = code isa Expr ? code.args[code.head === :comparison ? 3 : 1] : code

# The name that a line of a struct declares, or `nothing` where it is no field.
function declared_field(@nospecialize(code))
    code isa Symbol && return code
    isexpr(code, (:(::), :const, :atomic)) ? declared_field(code.args[1]) : nothing
end

# Moves the defaults out of the struct's body and into `keywords`.
function take_defaults!(body::Expr, keywords::Vector{Any}, names::Vector{Any})
    for (index, line) in enumerate(body.args)
        if isexpr(line, :block)
            take_defaults!(line, keywords, names)
            continue
        end
        qualified = isexpr(line, :const) || isexpr(line, :atomic)
        member = qualified ? line.args[1] : line
        has_default = isexpr(member, :(=))
        field = has_default ? member.args[1] : member
        name = declared_field(field)
        name === nothing && continue
        push!(names, name)
        push!(keywords, has_default ? Expr(:kw, name, member.args[2]) : name)
        body.args[index] = qualified ? Expr(line.head, field) : field
    end
end
