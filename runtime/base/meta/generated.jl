# Interprets what the generator of a `@generated` function gives as a bundle runs, for types that its build could not
# foresee. Such an expression can hold no closure, so one table of variables serves it.

mutable struct GeneratedCall
    const name::Symbol
    const mod::Module
    const variables::Dict{Symbol,Any}
    # `:return`, `:break` or `:continue` while one of those is under way.
    jump::Union{Symbol,Nothing}
    # What `begin` and `end` stand for in the innermost index.
    indexed::Any
end

function run_generated(name::Symbol, mod::Module, @nospecialize(code), @nospecialize(names), @nospecialize(values))
    call = GeneratedCall(name, mod, Dict{Symbol,Any}(), nothing, nothing)
    for i in 1:nfields(names)
        call.variables[getfield(names, i)::Symbol] = getfield(values, i)
    end
    return interpret(call, code)
end

@noinline function refuse_generated(call::GeneratedCall, form::Symbol)
    throw_unsupported(string("`", form, "` in the @generated function ", call.name, ", on a type that is made at run time"))
end

function interpret(call::GeneratedCall, @nospecialize(code))
    code isa Expr && return interpret_form(call, code.head, code.args)
    code isa QuoteNode && return code.value
    code isa GlobalRef && return getfield(code.mod, code.name)
    code isa LineNumberNode && return nothing
    code isa Symbol || return code
    code === :end && return lastindex(call.indexed...)
    code === :begin && return firstindex(call.indexed...)
    return haskey(call.variables, code) ? call.variables[code] : getfield(call.mod, code)
end

function interpret_form(call::GeneratedCall, head::Symbol, parts::Vector{Any})
    (head === :meta || head === :inbounds || head === :local) && return nothing
    head === :block && return interpret_block(call, parts)
    head === :call && return interpret_call(call, parts[1], parts[2:end])
    head === :tuple && return interpret_call(call, tuple_or_named, parts)
    head === :vect && return interpret_call(call, vect, parts)
    head === :string && return interpret_call(call, string, parts)
    head === :curly && return interpret_call(call, Core.apply_type, parts)
    head === :(::) && return interpret_call(call, typeassert, parts)
    head === :. && parts[2] isa QuoteNode && return interpret_call(call, getproperty, parts)
    head === :ref && return getindex(interpret_indices(call, parts)...)
    head === :(=) && return interpret_assignment(call, parts[1], interpret(call, parts[2]))
    head === :&& && return interpret(call, parts[1])::Bool && interpret(call, parts[2])
    head === :|| && return interpret(call, parts[1])::Bool || interpret(call, parts[2])
    head === :for && return interpret_for(call, parts[1], parts[2])
    head === :while && return interpret_while(call, parts[1], parts[2])
    if head === :if || head === :elseif
        interpret(call, parts[1])::Bool && return interpret(call, parts[2])
        return length(parts) > 2 ? interpret(call, parts[3]) : nothing
    elseif head === :return || head === :break || head === :continue
        result = isempty(parts) ? nothing : interpret(call, parts[1])
        call.jump = head
        return result
    elseif head === :macrocall
        name = macro_name(parts[1])
        is_hint = name in (Symbol("@inbounds"), Symbol("@inline"), Symbol("@simd"), Symbol("@_inline_meta"))
        return is_hint ? interpret(call, parts[end]) : refuse_generated(call, name)
    end
    operator = updating_operator(head)
    operator === nothing && refuse_generated(call, head)
    return interpret_assignment(call, parts[1], interpret_call(call, operator, parts))
end

tuple_or_named(items...; named...) = isempty(named) ? items : values(named)

macro_name(@nospecialize(name)) = name isa Symbol ? name : name isa GlobalRef ? name.name : name.args[end].value

function updating_operator(head::Symbol)
    for (form, operator) in Pair{Symbol,Any}[:(+=) => +, :(-=) => -, :(*=) => *, :(/=) => /, :(&=) => &, :(|=) => |]
        form === head && return operator
    end
    return nothing
end

function interpret_block(call::GeneratedCall, statements::Vector{Any})
    result = nothing
    for statement in statements
        statement isa LineNumberNode || (result = interpret(call, statement))
        call.jump === nothing || break
    end
    return result
end

function interpret_call(call::GeneratedCall, @nospecialize(callee), parts::Vector{Any})
    f, items, names, named = interpret(call, callee), Any[], Symbol[], Any[]
    for part in parts, item in (Meta.isexpr(part, :parameters) ? part.args : Any[part])
        if Meta.isexpr(item, :kw) || (f === tuple_or_named && Meta.isexpr(item, :(=)))
            push!(names, item.args[1])
            push!(named, interpret(call, item.args[2]))
        elseif Meta.isexpr(item, :...)
            append!(items, interpret(call, item.args[1]))
        else
            push!(items, interpret(call, item))
        end
    end
    return isempty(names) ? f(items...) : Core.kwcall(NamedTuple{(names...,)}((named...,)), f, items...)
end

# The collection, and then its indices.
function interpret_indices(call::GeneratedCall, parts::Vector{Any})
    items, outer = Any[interpret(call, parts[1])], call.indexed
    for i in 2:length(parts)
        call.indexed = length(parts) == 2 ? (items[1],) : (items[1], i - 1)
        append!(items, interpret_call(call, tuple, Any[parts[i]]))
    end
    call.indexed = outer
    return items
end

function interpret_assignment(call::GeneratedCall, @nospecialize(target), @nospecialize(value))
    if target isa Symbol
        call.variables[target] = value
    elseif target.head === :ref
        items = interpret_indices(call, target.args)
        setindex!(items[1], value, items[2:end]...)
    elseif target.head === :.
        setproperty!(interpret(call, target.args[1]), interpret(call, target.args[2]), value)
    elseif target.head === :tuple
        for (part, item) in zip(target.args, value)
            interpret_assignment(call, part, item)
        end
    else
        refuse_generated(call, target.head)
    end
    return value
end

# Takes a `break` or a `continue` that a loop's body has ended with, and says whether the loop goes on.
function goes_on!(call::GeneratedCall)
    jump = call.jump
    jump === :return || (call.jump = nothing)
    return jump === nothing || jump === :continue
end

function interpret_for(call::GeneratedCall, binding::Expr, @nospecialize(body))
    binding.head === :(=) || refuse_generated(call, :for)
    for item in interpret(call, binding.args[2])
        interpret_assignment(call, binding.args[1], item)
        result = interpret(call, body)
        goes_on!(call) || return call.jump === :return ? result : nothing
    end
end

function interpret_while(call::GeneratedCall, @nospecialize(condition), @nospecialize(body))
    while interpret(call, condition)::Bool
        result = interpret(call, body)
        goes_on!(call) || return call.jump === :return ? result : nothing
    end
end
