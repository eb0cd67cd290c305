# Building, comparing and copying syntax trees.

export @gensym, macroexpand, @macroexpand, @macroexpand1

# A macro's arguments from `start` on. As a tuple they would have another type, and need other code, at each call.
function listed_trees(@nospecialize(trees::Tuple), start::Int = 1)
    list = Any[]
    for index in start:nfields(trees)
        push!(list, getfield(trees, index))
    end
    return list
end

isexpr(@nospecialize(code), head::Symbol) = code isa Expr && code.head === head
isexpr(@nospecialize(code), heads) = code isa Expr && code.head in heads
isexpr(@nospecialize(code), heads, count::Int) = isexpr(code, heads) && length(code.args) == count

function expr_of(head::Symbol, items::Vector{Any})
    code = Expr(head)
    code.args = items
    code
end

function copy(code::Expr)
    items = Any[]
    for item in code.args
        push!(items, item isa Expr ? copy(item) : item)
    end
    expr_of(code.head, items)
end

==(a::Expr, b::Expr) = a.head === b.head && isequal(a.args, b.args)
==(a::QuoteNode, b::QuoteNode) = isequal(a.value, b.value)
hash(code::Expr, seed::UInt) = hash(code.args, hash(code.head, seed))
hash(node::QuoteNode, seed::UInt) = hash(node.value, hash(:QuoteNode, seed))

is_line(@nospecialize(code)) = code isa LineNumberNode || isexpr(code, :line)

function remove_linenums!(@nospecialize(code))
    code isa Expr || return code
    if code.head === :block || code.head === :quote
        filter!(item -> !is_line(item), code.args)
    end
    for item in code.args
        item isa Expr && remove_linenums!(item)
    end
    code
end

macro gensym(names::Symbol...)
    block = Expr(:block)
    for name in names
        push!(block.args, :($(esc(name)) = gensym($(String(name)))))
    end
    push!(block.args, nothing)
    block
end

macroexpand(mod::Module, @nospecialize(code); recursive::Bool = true) = Core.expand_macros(mod, code, recursive)

# The tree is known when the call is compiled. Each evaluation gets its own copy, to change as it likes.
fresh_tree(@nospecialize(code)) = code isa Expr ? Expr(:call, copy, QuoteNode(code)) : QuoteNode(code)

# An expansion that fails is left to run time, where its exception belongs.
function expansion_of(mod::Module, @nospecialize(code), recursive::Bool)
    try
        return fresh_tree(Core.expand_macros(mod, code, recursive))
    catch
        return :(Core.expand_macros($mod, $(QuoteNode(code)), $recursive))
    end
end

macro macroexpand(code) expansion_of(__module__, code, true) end
macro macroexpand1(code) expansion_of(__module__, code, false) end
macro macroexpand(mod, code) :(Core.expand_macros($(esc(mod)), $(QuoteNode(code)), true)) end
macro macroexpand1(mod, code) :(Core.expand_macros($(esc(mod)), $(QuoteNode(code)), false)) end

# A note for the compiler, or for another macro, at the head of a function's body.
function pushmeta!(definition::Expr, tag::Union{Symbol,Expr}, arguments...)
    inner = definition
    while inner.head === :macrocall
        inner = inner.args[end]::Expr
    end
    note = isempty(arguments) ? tag : Expr(tag, arguments...)
    body = inner.args[2]::Expr
    at = findfirst(statement -> isexpr(statement, :meta), body.args)
    at === nothing ? pushfirst!(body.args, Expr(:meta, note)) : push!(body.args[at].args, note)
    return definition
end

peekmeta(@nospecialize(body), tag::Symbol) = find_note(body, tag, false)
popmeta!(@nospecialize(body), tag::Symbol) = find_note(body, tag, true)

function find_note(@nospecialize(body), tag::Symbol, removes::Bool)
    for statement in (isexpr(body, :block) ? body.args : Any[])
        isexpr(statement, :block) && (found = find_note(statement, tag, removes))[1] && return found
        at = isexpr(statement, :meta) ? findfirst(note -> note === tag || isexpr(note, tag), statement.args) : nothing
        at === nothing && continue
        note = removes ? popat!(statement.args, at) : statement.args[at]
        return (true, note isa Expr ? note.args : Any[])
    end
    return (false, Any[])
end
