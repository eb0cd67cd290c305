# Parsing code, and showing its trees.

export Meta

module Meta

import ..Base: isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator

export quot, isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator
export replace_sourceloc!, show_sexpr, @dump

struct ParseError <: Exception
    msg::String
    detail::Any
end
ParseError(message::AbstractString) = ParseError(message, nothing)

Base.showerror(io::IO, problem::ParseError) = print(io, "ParseError:\n", problem.msg)

# The parser gives its message; callers are given the exception.
function parse_from(text::AbstractString, start::Integer, filename, rule::Symbol)
    code, next = Core.parse_code(String(text), Int(start), String(filename), rule)::Tuple{Any,Int}
    failed = isexpr(code, :error) || isexpr(code, :incomplete)
    (failed ? Expr(code.head, ParseError(code.args[1]::String)) : code, next)
end

function parse(text::AbstractString, start::Integer; filename = "none", greedy::Bool = true, raise::Bool = true, depwarn::Bool = true)
    1 <= start <= ncodeunits(text) + 1 || throw(BoundsError(text, start))
    code, next = parse_from(text, start, filename, greedy ? :statement : :atom)
    raise && isexpr(code, :error) && throw(code.args[1])
    (code, next)
end

function parse(text::AbstractString; filename = "none", raise::Bool = true, depwarn::Bool = true)
    code, next = parse(text, 1; filename, raise)
    isexpr(code, :error) && return code
    first(parse_from(text, next, filename, :statement)) === nothing && return code
    problem = ParseError("extra token after end of expression")
    raise ? throw(problem) : Expr(:error, problem)
end

parseall(text::AbstractString; filename = "none") = first(parse_from(text, 1, filename, :all))
parseatom(text::AbstractString, start::Integer; filename = "none") = parse_from(text, start, filename, :atom)

"The code with its macros expanded, which `eval` takes; or an `:error`, where it is not valid."
function lower(mod::Module, @nospecialize(code))
    expanded = macroexpand(mod, code)
    expanded isa Expr && !isexpr(expanded, (:toplevel, :module)) || return expanded
    problem = Core.lowering_problem(mod, expanded)
    return problem === nothing ? expanded : Expr(:error, problem)
end

macro lower(code)
    :(lower($__module__, $(QuoteNode(code))))
end

macro lower(mod, code)
    :(lower($(esc(mod)), $(QuoteNode(code))))
end

quot(@nospecialize(code)) = Expr(:quote, code)

function unescape(@nospecialize(code))
    code = unblock(code)
    isexpr(code, :escape) || isexpr(code, Symbol("hygienic-scope")) ? unescape(code.args[1]) : code
end

function unblock(@nospecialize(code))
    isexpr(code, :block) || return code
    statements = filter(item -> !Base.is_line(item), code.args)
    length(statements) == 1 ? unblock(statements[1]) : code
end

function replace_sourceloc!(source, @nospecialize(code))
    code isa Expr || return code
    code.head === :macrocall && (code.args[2] = source)
    for item in code.args
        replace_sourceloc!(source, item)
    end
    code
end

show_sexpr(@nospecialize(code)) = show_sexpr(stdout, code)

function show_sexpr(io::IO, @nospecialize(code), indent::Int = 0)
    if code isa QuoteNode
        print(io, "(:quote, #QuoteNode\n", " "^(indent + 2))
        show_sexpr(io, code.value, indent + 2)
        print(io, "\n", " "^indent, ")")
    elseif code isa Expr
        stacked = code.head === :block
        print(io, "(", repr(code.head))
        for item in code.args
            print(io, stacked ? ",\n" * " "^(indent + 2) : ", ")
            show_sexpr(io, item, indent + 2)
        end
        print(io, isempty(code.args) ? "," : stacked ? "\n" * " "^indent : "", ")")
    else
        show(io, code)
    end
end

macro dump(code)
    :(dump($(QuoteNode(code))))
end

end
