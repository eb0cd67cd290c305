# Interprets what the generator of a `@generated` function gives as a bundle runs, for types that its build could not
# foresee. Such an expression can hold no closure, so one table of variables serves it.

mutable struct GeneratedCall
    const name::Symbol
    # This and `variables` are a macro's own while its result is interpreted. `callers` has those that `esc` goes back to.
    mod::Module
    # For a package's generator: a module, a name and its value, for each global that the build has seen it quote.
    const globals::Union{Vector{Any},Nothing}
    variables::Dict{Symbol,Any}
    const callers::Vector{Any}
    # `:return`, `:break` or `:continue` while one of those is under way.
    jump::Union{Symbol,Nothing}
    # What `begin` and `end` stand for in the innermost index.
    indexed::Any
end

function run_generated(name::Symbol, mod::Module, globals, @nospecialize(code), @nospecialize(names), @nospecialize(values))
    call = GeneratedCall(name, mod, globals, Dict{Symbol,Any}(), Any[], nothing, nothing)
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
    code isa GlobalRef && return interpret_global(call, code.mod, code.name)
    code isa LineNumberNode && return nothing
    code isa Symbol || return code
    code === :end && return lastindex(call.indexed...)
    code === :begin && return firstindex(call.indexed...)
    return haskey(call.variables, code) ? call.variables[code] : interpret_global(call, call.mod, code)
end

# Code that knew `mod` for a module would depend on every global, and so would be compiled again for each world.
@noinline function interpret_global(call::GeneratedCall, @nospecialize(mod), name::Symbol)
    globals = call.globals
    globals === nothing && return getfield(mod, name)
    for i in 1:3:length(globals)
        globals[i] === mod && globals[i+1] === name && return globals[i+2]
    end
    refuse_generated(call, name)
end

function interpret_property(call::GeneratedCall, @nospecialize(owner), name::Symbol)
    return owner isa Module ? interpret_global(call, owner, name) : getproperty(owner, name)
end

function interpret_form(call::GeneratedCall, head::Symbol, parts::Vector{Any})
    head === :inbounds && !(parts[1] isa Bool || parts[1] === :pop) && return interpret(call, parts[1])
    (head === :meta || head === :inbounds || head === :loopinfo) && return nothing
    head === :local && return Meta.isexpr(parts[1], :(=)) ? interpret(call, parts[1]) : nothing
    head === :boundscheck && return true
    head === :quote && !(parts[1] isa Expr) && return parts[1]
    head === :escape && return in_caller(() -> interpret(call, parts[1]), call)
    head === :macrocall && return interpret_macro(call, parts)
    head === :let && return interpret_let(call, parts[1], parts[2])
    head === :comparison && return interpret_comparison(call, parts)
    head === :call && parts[1] === :ccall && return interpret_ccall(call, parts)
    head === :block && return interpret_block(call, parts)
    head === Symbol("'") && return interpret_call(call, adjoint, parts)
    head === :call && return interpret_call(call, parts[1], parts[2:end])
    head === :tuple && return interpret_call(call, tuple_or_named, parts)
    head === :vect && return interpret_call(call, vect, parts)
    head === :string && return interpret_call(call, string, parts)
    head === :curly && return interpret_call(call, Core.apply_type, parts)
    head === :(::) && return interpret_call(call, typeassert, parts)
    head === :. && parts[2] isa QuoteNode && return interpret_property(call, interpret(call, parts[1]), parts[2].value)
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
    end
    operator = updating_operator(head)
    operator === nothing && refuse_generated(call, head)
    return interpret_assignment(call, parts[1], interpret_call(call, operator, parts))
end

is_hint_macro(name::Symbol) = endswith(String(name), "_meta") || String(name) in ["@inbounds", "@inline", "@noinline", "@simd", "@boundscheck"]

tuple_or_named(items...; named...) = isempty(named) ? items : values(named)

macro_name(@nospecialize(name)) = name isa Symbol ? name : name isa GlobalRef ? name.name : name.args[end].value

function interpret_macro(call::GeneratedCall, parts::Vector{Any})
    name = macro_name(parts[1])
    is_hint_macro(name) && return interpret(call, parts[end])
    call.globals === nothing && refuse_generated(call, name)
    expander = interpret(call, parts[1])
    code = expander(something(parts[2], LineNumberNode(0)), call.mod, parts[3:end]...)
    push!(call.callers, call.mod, call.variables)
    call.mod, call.variables = parentmodule(expander), Dict{Symbol,Any}()
    result = interpret(call, code)
    call.variables, call.mod = pop!(call.callers), pop!(call.callers)
    return result
end

function in_caller(@nospecialize(action), call::GeneratedCall)
    mod, variables = call.mod, call.variables
    call.variables, call.mod = pop!(call.callers), pop!(call.callers)
    result = action()
    push!(call.callers, call.mod, call.variables)
    call.mod, call.variables = mod, variables
    return result
end

function interpret_let(call::GeneratedCall, @nospecialize(bindings), @nospecialize(body))
    outer, names = copy(call.variables), Symbol[]
    for binding in (Meta.isexpr(bindings, :block) ? bindings.args : Any[bindings])
        Meta.isexpr(binding, :(=)) && binding.args[1] isa Symbol || refuse_generated(call, :let)
        push!(names, binding.args[1])
        interpret(call, binding)
    end
    result = interpret(call, body)
    for name in names
        haskey(outer, name) ? (call.variables[name] = outer[name]) : delete!(call.variables, name)
    end
    return result
end

function interpret_comparison(call::GeneratedCall, parts::Vector{Any})
    left = interpret(call, parts[1])
    for i in 2:2:length(parts)
        right = interpret(call, parts[i+1])
        interpret(call, parts[i])(left, right)::Bool || return false
        left = right
    end
    return true
end

# Only that of a pointer: a bundle holds the functions of C that it is seen to name.
function interpret_ccall(call::GeneratedCall, parts::Vector{Any})
    target = interpret(call, parts[2])
    target isa Ptr || refuse_generated(call, :ccall)
    types, passed = interpret(call, parts[4]), Any[]
    for i in 5:length(parts)
        push!(passed, unsafe_convert(types[i-4], cconvert(types[i-4], interpret(call, parts[i]))))
    end
    return c_result(interpret(call, parts[3]), call_pointer(target, passed...))
end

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
    elseif target.head === :escape
        in_caller(() -> interpret_assignment(call, target.args[1], value), call)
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
