# Prints syntax trees as source code. `level` is the precedence of the operator that the code is an operand of.

const NO_LEVEL = 0
# The level of a whole statement, where even an assignment needs no parentheses.
const STATEMENT_LEVEL = -1

const Code = Union{Expr,QuoteNode,LineNumberNode,GlobalRef}

show(io::IO, name::Symbol) = put_text(io, host_pure(:symbolLiteral, String, name))

# The printer is large, so the streams that have no settings share one instance of it.
through_buffer(write_all, io::IO) = io isa Union{IOContext,IOBuffer} ? write_all(io) : put_text(io, sprint(write_all))

print(io::IO, code::Code) = through_buffer(out -> write_code(out, code, 0, STATEMENT_LEVEL), io)

# Text that stands in a tree for the part that it describes.
struct Verbatim
    text::String
end
show(io::IO, part::Verbatim) = print(io, part.text)

# `show` puts code in a quote, where a further quote or a `$` would read back as something else.
function spell_out_quotes(@nospecialize(code))
    code isa Expr || return code
    (code.head === :quote || code.head === :$) && return Verbatim(sprint(write_constructor, code))
    expr_of(code.head, Any[spell_out_quotes(item) for item in code.args])
end

show(io::IO, tree::Code) = through_buffer(out -> write_quoted(out, tree), io)

function write_quoted(io::IO, tree::Code)
    code = spell_out_quotes(tree)
    if isexpr(code, :block)
        write_block(io, "quote", code, 0)
        print(io, "end")
    else
        print(io, ":(")
        write_code(io, code, 2, STATEMENT_LEVEL)
        print(io, ")")
    end
end

show_unquoted(io::IO, @nospecialize(code), indent::Int = 0, level::Int = NO_LEVEL) =
    through_buffer(out -> write_code(out, code, indent, level), io)

function write_code(io::IO, @nospecialize(code), indent::Int, level::Int = NO_LEVEL)::Nothing
    if code isa Expr
        write_operation(io, code, indent, level) || write_bracketed(io, code, indent) ||
            write_keyword_form(io, code, indent, level) || write_constructor(io, code)
    elseif code isa Symbol
        write_name(io, code)
    elseif code isa LineNumberNode
        print(io, "#= ", code.file === nothing ? "line " : string(code.file, ":"), code.line, " =#")
    elseif code isa GlobalRef
        print(io, code.mod, ".")
        write_field(io, code.name)
    elseif code isa QuoteNode
        code.value isa Symbol ? show(io, code.value) : print(io, "\$(QuoteNode(", repr(code.value), "))")
    elseif code isa Union{Complex,Pair} && level > NO_LEVEL
        own = operator_precedence(code isa Complex ? :+ : :(=>))
        print(io, own <= level ? "(" : "", repr(code), own <= level ? ")" : "")
    else
        show(io, code)
    end
    nothing
end

function write_name(io::IO, name::Symbol)
    plain = isidentifier(name) ? !is_reserved_word(name) || name === :end || name === :begin : is_operator_name(name)
    plain ? print(io, name) : print(io, "var", repr(String(name)))
end

is_operator_name(@nospecialize(code)) = code isa Symbol && isoperator(code) && !is_syntactic_operator(code)

function write_field(io::IO, name::Symbol)
    is_operator_name(name) ? show(io, name) : write_name(io, name)
end

# In a list of imports or exports, and where it is called, a macro's name keeps its `@` in front.
function write_global_name(io::IO, name::Symbol)
    text = String(name)
    startswith(text, "@") || return write_name(io, name)
    print(io, "@")
    text == "@." ? print(io, ".") : write_name(io, Symbol(text_from(text, 2)))
end

# For a tree that no source code gives.
function write_constructor(io::IO, code::Expr)
    print(io, "\$(Expr(", repr(code.head))
    for item in code.args
        print(io, ", ", repr(item))
    end
    print(io, "))")
    true
end

function write_parenthesized(io::IO, @nospecialize(code), indent::Int, needed::Bool, level::Int = NO_LEVEL)
    needed && print(io, "(")
    write_code(io, code, indent, needed ? NO_LEVEL : level)
    needed && print(io, ")")
    true
end

function starts_with_sign(@nospecialize(code))
    code isa Real && return code < 0
    isexpr(code, :call) && code.args[1] isa Symbol && isunaryoperator(code.args[1])
end

function write_list(io::IO, items::Vector{Any}, separator::String, indent::Int, level::Int = NO_LEVEL)
    for (index, item) in enumerate(items)
        index > 1 && print(io, separator)
        needed = level > NO_LEVEL && is_operator_name(item) || index == 1 && level >= POWER_LEVEL && starts_with_sign(item)
        write_parenthesized(io, item, indent + 4, needed, level)
    end
    true
end

function write_infix(io::IO, items::Vector{Any}, separator::String, own::Int, indent::Int, level::Int)
    own <= level && print(io, "(")
    write_list(io, items, separator, indent, own)
    own <= level && print(io, ")")
    true
end

# The arguments of a call or the items of a tuple, with their keywords.
function write_arguments(io::IO, open::String, items::Vector{Any}, close::String, indent::Int, calling::Bool = false)
    keywords = !isempty(items) && isexpr(items[1], :parameters)
    print(io, open)
    write_items(io, keywords ? items[2:end] : items, indent, calling)
    if keywords
        print(io, isempty(items[1].args) ? ";" : "; ")
        write_items(io, items[1].args, indent, true)
    end
    print(io, close)
    true
end

function write_items(io::IO, items::Vector{Any}, indent::Int, calling::Bool)
    for (index, item) in enumerate(items)
        index > 1 && print(io, ", ")
        if calling && isexpr(item, :kw, 2)
            write_list(io, item.args, " = ", indent + 4, ASSIGNMENT_LEVEL)
        elseif calling && isexpr(item, :(=))
            write_constructor(io, item)
        else
            write_code(io, item, indent + 4)
        end
    end
end

is_atom(@nospecialize(code)) = !(code isa Expr) && !is_operator_name(code)

function write_call(io::IO, code::Expr, indent::Int, level::Int)
    callee = code.args[1]
    operands = code.args[2:end]
    count = length(operands)
    if callee isa Symbol && !any(item -> isexpr(item, :...) && count > 1 || isexpr(item, :kw) || isexpr(item, :parameters), operands)
        own = operator_precedence(callee)
        if callee === :* && count == 2 && can_juxtapose(operands[1], operands[2])
            return write_infix(io, operands, "", own, indent, level)
        elseif count == 1 && isunaryoperator(callee)
            print(io, callee)
            return isexpr(operands[1], :...) ? write_arguments(io, "((", operands, "))", indent) :
                   write_parenthesized(io, operands[1], indent, !is_atom(operands[1]))
        elseif callee === :(:) && 2 <= count <= 3
            return write_infix(io, operands, ":", own, indent, level)
        elseif own > 0 && (count == 2 || count > 2 && callee in (:+, :++, :*))
            return write_infix(io, operands, string(" ", callee, " "), own, indent, level)
        elseif count == 1 && startswith(String(callee), "'")
            write_parenthesized(io, operands[1], indent, !is_atom(operands[1]))
            print(io, callee)
            return true
        end
    end
    is_lone = count == 1 && !isexpr(operands[1], :parameters)
    is_lone && callee isa Symbol && operator_precedence(callee) > 0 ? print(io, "(", callee, ")") : write_callee(io, callee, indent)
    write_arguments(io, "(", operands, ")", indent, true)
end

# `2e` and `2f` would read as the start of an exponent.
# Not where the two would read as one literal, as `2e1` and `0x1` would.
function can_juxtapose(@nospecialize(number), @nospecialize(name))
    number isa Union{Int,Float64,Float32} && name isa Symbol && isidentifier(name) || return false
    return !(first(String(name)) in (number === 0 ? "eEfxob" : "eEf"))
end

function write_callee(io::IO, @nospecialize(callee), indent::Int)
    bare = callee isa Expr ? callee.head in (:., :curly, :macroname) : callee isa Union{Symbol,GlobalRef} && callee !== :(:)
    write_parenthesized(io, callee, indent, !bare)
end

# Each of the functions that follow prints one family of forms, and tells whether `code` is among them.
function write_operation(io::IO, code::Expr, indent::Int, level::Int)
    head, items = code.head, code.args
    count = length(items)
    count == 0 && return false
    if head === :call
        write_call(io, code, indent, level)
    elseif head === :.
        write_dot(io, code, indent)
    elseif head === :comparison && count >= 3 && isodd(count)
        COMPARISON_LEVEL <= level && print(io, "(")
        for (index, item) in enumerate(items)
            iseven(index) ? print(io, " ", item, " ") : write_list(io, Any[item], "", indent, COMPARISON_LEVEL)
        end
        COMPARISON_LEVEL <= level && print(io, ")")
        true
    elseif count == 1 && head in (:(::), :<:, :>:, :&, :$)
        print(io, head)
        write_parenthesized(io, items[1], indent, items[1] isa Expr && (head === :$ || items[1].head === :call), DECLARATION_LEVEL)
    elseif count == 1 && (head === :... || head === Symbol("'"))
        simple = is_atom(items[1]) || head === :...
        write_parenthesized(io, items[1], indent, !simple)
        print(io, head)
        true
    elseif head === :where && count > 1
        level > NO_LEVEL && print(io, "(")
        write_parenthesized(io, items[1], indent, isexpr(items[1], :(::), 2), POWER_LEVEL)
        print(io, " where ")
        count == 2 ? write_parenthesized(io, items[2], indent, isexpr(items[2], :(=))) : write_arguments(io, "{", items[2:end], "}", indent)
        level > NO_LEVEL && print(io, ")")
        true
    elseif count != 2
        false
    elseif head === :(::)
        write_infix(io, items, "::", DECLARATION_LEVEL, indent, level)
    elseif head === :->
        level >= NO_LEVEL && print(io, "(")
        write_list(io, items, "->", indent)
        level >= NO_LEVEL && print(io, ")")
        true
    else
        own = operator_precedence(head)
        own > 0 && write_infix(io, items, string(" ", head, " "), own, indent, level)
    end
end

function write_dot(io::IO, code::Expr, indent::Int)
    items = code.args
    if length(items) == 1
        is_operator_name(items[1]) || return false
        print(io, "(.", items[1], ")")
        return true
    end
    object, field = items[1], isexpr(items[2], :quote, 1) && items[2].args[1] isa Symbol ? QuoteNode(items[2].args[1]) : items[2]
    named = field isa QuoteNode && field.value isa Symbol
    length(items) == 2 && (named || isexpr(field, :tuple) || field isa QuoteNode && isexpr(field.value, :$)) || return false
    write_parenthesized(io, object, indent, !(object isa Union{Symbol,GlobalRef} && is_atom(object) || isexpr(object, :.)))
    print(io, ".")
    if named
        write_field(io, field.value)
    elseif field isa QuoteNode
        write_code(io, field.value, indent)
    else
        write_arguments(io, "(", field.args, ")", indent, true)
    end
    true
end

function write_bracketed(io::IO, code::Expr, indent::Int)
    head, items = code.head, code.args
    count = length(items)
    if head === :tuple
        keywords = count > 0 && isexpr(items[1], :parameters)
        # A lone item is followed by a comma, before any keywords.
        lone = count == (keywords ? 2 : 1)
        lone && keywords && (items = Any[items[1], Verbatim(sprint(write_code, items[2], indent + 4) * ",")])
        write_arguments(io, "(", items, lone && !keywords ? ",)" : ")", indent)
    elseif head === :vect
        write_arguments(io, "[", items, "]", indent)
    elseif head === :braces
        write_arguments(io, "{", items, "}", indent)
    elseif head === :bracescat
        print(io, "{")
        write_list(io, items, "; ", indent)
        print(io, count == 1 && !isexpr(items[1], :row) ? ";}" : "}")
        true
    elseif head === :line && 1 <= count <= 2
        print(io, LineNumberNode(items[1], get(items, 2, nothing)))
        true
    elseif head in (:hcat, :vcat, :ncat)
        write_concatenation(io, head, items, indent)
    elseif head === :string
        write_interpolation(io, items, indent)
    elseif count == 0
        false
    elseif head === :ref || head === :curly
        write_callee(io, items[1], indent)
        write_arguments(io, head === :ref ? "[" : "{", items[2:end], head === :ref ? "]" : "}", indent, head === :ref)
    elseif head in (:typed_hcat, :typed_vcat, :typed_ncat)
        write_callee(io, items[1], indent)
        write_concatenation(io, Symbol(String(head)[7:end]), items[2:end], indent)
    elseif head === :row
        write_list(io, items, " ", indent)
    elseif head === :nrow
        write_list(io, items[2:end], ";"^items[1] * " ", indent)
    elseif head === :generator && count > 1 || head === :flatten && count == 1
        write_generator(io, "(", code, ")", indent)
    elseif head === :comprehension && count == 1 || head === :typed_comprehension && count == 2
        count == 2 && write_code(io, items[1], indent)
        write_generator(io, "[", items[count], "]", indent)
    elseif head === :quote && count == 1
        write_quote(io, items[1], indent)
    else
        false
    end
end

function write_concatenation(io::IO, head::Symbol, items::Vector{Any}, indent::Int)
    separator = head === :hcat ? "" : head === :vcat ? ";" : ";"^items[1]
    parts = head === :ncat ? items[2:end] : items
    print(io, "[")
    write_list(io, parts, separator * " ", indent)
    print(io, length(parts) <= 1 ? separator : "", "]")
    true
end

function write_quote(io::IO, @nospecialize(code), indent::Int)
    if code isa Symbol
        show(io, code)
    elseif isexpr(code, :block)
        write_block(io, "quote", code, indent)
        print(io, "end")
    else
        print(io, ":(")
        write_code(io, code, indent + 2, STATEMENT_LEVEL)
        print(io, ")")
    end
    true
end

function write_interpolation(io::IO, items::Vector{Any}, indent::Int)
    print(io, "\"")
    for (index, item) in enumerate(items)
        if item isa String && !(index > 1 && items[index - 1] isa String)
            quoted = repr(item)
            print(io, quoted[2:prevind(quoted, lastindex(quoted))])
        else
            print(io, "\$")
            write_parenthesized(io, item, indent, true)
        end
    end
    print(io, "\"")
    true
end

function write_generator(io::IO, open::String, @nospecialize(code), close::String, indent::Int)
    # Nested generators hold their clauses outermost first, and the item last.
    clauses = Any[]
    while true
        flattened = isexpr(code, :flatten, 1)
        generator = flattened ? code.args[1] : code
        isexpr(generator, :generator) || break
        push!(clauses, generator.args[2:end])
        code = generator.args[1]
        flattened || break
    end
    print(io, open)
    write_code(io, code, indent)
    for clause in clauses
        filtered = isexpr(clause[1], :filter)
        print(io, " for ")
        write_list(io, filtered ? clause[1].args[2:end] : clause, ", ", indent)
        filtered && write_arguments(io, " if ", clause[1].args[1:1], "", indent)
    end
    print(io, close)
    true
end
