# Macros that write out code for a fixed number of dimensions. `i_d` in a template stands for `i_1`, `i_2` and so on.

module Cartesian

import ..Base: isexpr

export @nloops, @nref, @ncall, @ncallkw, @nexprs, @nextract, @nall, @nany, @ntuple, @nif

# The `index`th form of `template`, which is a name to number or a function such as `d -> i_d + 1`.
instantiate(template::Symbol, index::Int) = Symbol(template, "_", index)

function instantiate(template::Expr, index::Int)
    isexpr(template, :->) && template.args[1] isa Symbol || throw(ArgumentError("expected a function such as `d -> i_d`"))
    substitute(Base.Meta.unblock(template.args[2]), template.args[1], index)
end

each(template, count::Int) = Any[instantiate(template, index) for index in 1:count]

function substitute(@nospecialize(code), variable::Symbol, index::Int)
    if code isa Symbol
        code === variable && return index
        text, suffix = String(code), string("_", variable)
        occursin(suffix, text) || return code
        stem, parts... = split(text, '_')
        return Symbol(stem, join(part == String(variable) ? string("_", index) : string("_", part) for part in parts))
    end
    code isa Expr || return code
    fold(Base.expr_of(code.head, Any[substitute(item, variable, index) for item in code.args]))
end

# Works out what has become constant: arithmetic on the index, a choice by it, and `i_{d - 1}`.
function fold(code::Expr)
    items = code.args
    if code.head === :call && length(items) == 3 && items[2] isa Int && items[3] isa Int
        operator, a, b = items[1], items[2]::Int, items[3]::Int
        operator === :+ && return a + b
        operator === :- && return a - b
        operator === :* && return a * b
        operator === :< && return a < b
        operator === :> && return a > b
        operator === :<= && return a <= b
        operator === :>= && return a >= b
        operator === :(==) && return a == b
        operator === :!= && return a != b
    elseif code.head === :if && items[1] isa Bool
        return items[1] ? items[2] : length(items) > 2 ? items[3] : nothing
    elseif isexpr(code, :curly, 2) && items[1] isa Symbol && items[2] isa Int && endswith(String(items[1]), "_")
        return Symbol(items[1], items[2])
    end
    code
end

macro nloops(count::Int, variable::Symbol, ranges, parts...)
    1 <= length(parts) <= 3 || throw(ArgumentError("@nloops takes a body, after at most two expressions"))
    code = parts[end]
    for index in 1:count
        range = ranges isa Symbol ? Expr(:call, axes, ranges, index) : instantiate(ranges, index)
        before = length(parts) > 1 && parts[1] isa Expr ? instantiate(parts[1], index) : nothing
        after = length(parts) > 2 && parts[2] isa Expr ? instantiate(parts[2], index) : nothing
        code = Expr(:for, Expr(:(=), instantiate(variable, index), range), Expr(:block, before, code, after))
    end
    esc(code)
end

macro nref(count::Int, array, template) esc(Expr(:ref, array, each(template, count)...)) end
macro ntuple(count::Int, template) esc(Expr(:tuple, each(template, count)...)) end
macro nexprs(count::Int, template) esc(Expr(:block, each(template, count)...)) end
macro nall(count::Int, template) esc(Expr(:&&, each(template, count)...)) end
macro nany(count::Int, template) esc(Expr(:||, each(template, count)...)) end

macro ncall(count::Int, callee, arguments...)
    esc(Expr(:call, callee, arguments[1:(end - 1)]..., each(arguments[end], count)...))
end

macro ncallkw(count::Int, callee, keywords, arguments...)
    splatted = Expr(:parameters, Expr(:..., keywords))
    esc(Expr(:call, callee, splatted, arguments[1:(end - 1)]..., each(arguments[end], count)...))
end

macro nextract(count::Int, name::Symbol, source)
    block = Expr(:block)
    for index in 1:count
        value = source isa Symbol ? Expr(:ref, source, index) : instantiate(source, index)
        push!(block.args, Expr(:(=), instantiate(name, index), value))
    end
    esc(block)
end

macro nif(count::Int, condition, action, otherwise = action)
    code = instantiate(otherwise, count)
    for index in (count - 1):-1:1
        code = Expr(:if, instantiate(condition, index), instantiate(action, index), code)
    end
    esc(code)
end

end
