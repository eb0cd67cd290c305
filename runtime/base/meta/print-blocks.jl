# Prints the forms that begin with a keyword.

statements_of(@nospecialize(code)) = isexpr(code, :block) ? code.args::Vector{Any} : Any[code]

# Prints `opening` and the statements, and starts the line that closes them.
function write_block(io::IO, opening::String, @nospecialize(body), indent::Int)
    print(io, opening)
    for statement in statements_of(body)
        print(io, "\n", " "^(indent + 4))
        write_code(io, statement, indent + 4, STATEMENT_LEVEL)
    end
    print(io, "\n", " "^indent)
end

function write_clause(io::IO, keyword::String, header::Vector{Any}, @nospecialize(body), indent::Int)
    print(io, keyword, isempty(header) ? "" : " ")
    write_list(io, header, ", ", indent)
    write_block(io, "", body, indent)
end

function write_keyword_form(io::IO, code::Expr, indent::Int, level::Int)
    head, items = code.head, code.args
    count = length(items)
    if head === :macrocall && count > 1
        return write_macro_call(io, items, indent, level)
    elseif head in (:break, :continue) && count == 0
        print(io, head)
        return true
    elseif head in (:return, :const, :local, :global, :outer) && count > 0
        print(io, head, " ")
        return write_list(io, items, ", ", indent)
    elseif head in (:using, :import) && count > 0 && all(is_import_path, items) || head in (:export, :public) && count > 0
        print(io, head, " ")
        return write_imports(io, items)
    elseif head === :block
        write_block(io, "begin", code, indent)
    elseif head in (:for, :let) && count == 2
        write_clause(io, String(head), statements_of(items[1]), items[2], indent)
    elseif head === :function && count == 2 && isexpr(items[1], :call) && is_operator_name(items[1].args[1])
        write_arguments(io, string("function ", items[1].args[1], "("), items[1].args[2:end], ")", indent, true)
        write_block(io, "", items[2], indent)
    elseif head in (:while, :function, :macro) && count == 2
        write_clause(io, String(head), items[1:1], items[2], indent)
    elseif head in (:function, :macro) && count == 1
        write_arguments(io, string(head, " "), items, " ", indent)
    elseif head in (:if, :elseif) && 2 <= count <= 3
        write_branches(io, code, indent)
    elseif head === :try && 3 <= count <= 5
        write_try(io, items, indent)
    elseif head === :do && count == 2 && isexpr(items[2], :->, 2) && isexpr(items[2].args[1], :tuple)
        write_code(io, items[1], indent, STATEMENT_LEVEL)
        write_clause(io, " do", items[2].args[1].args, items[2].args[2], indent)
    elseif head === :struct && count == 3
        write_clause(io, items[1] === true ? "mutable struct" : "struct", items[2:2], items[3], indent)
    elseif head === :module && count == 3
        print(io, items[1] === true ? "module " : "baremodule ", items[2])
        for statement in statements_of(items[3])
            print(io, "\n", " "^indent)
            write_code(io, statement, indent, STATEMENT_LEVEL)
        end
        print(io, "\n", " "^indent)
    elseif head === :abstract && count == 1 || head === :primitive && count == 2
        print(io, head, " type ")
        write_list(io, items, " ", indent)
        print(io, " ")
    else
        return false
    end
    print(io, "end")
    true
end

function write_branches(io::IO, code::Expr, indent::Int)
    while true
        condition = code.args[1]
        # The condition of an `elseif` comes in a block with its line.
        parts = code.head === :elseif ? statements_of(condition) : Any[condition]
        print(io, code.head, " ")
        write_list(io, parts, " ", indent)
        write_block(io, "", code.args[2], indent)
        length(code.args) == 2 && return
        isexpr(code.args[3], :elseif) || return write_block(io, "else", code.args[3], indent)
        code = code.args[3]::Expr
    end
end

function write_try(io::IO, items::Vector{Any}, indent::Int)
    write_block(io, "try", items[1], indent)
    items[3] === false || write_clause(io, "catch", items[2] === false ? Any[] : items[2:2], items[3], indent)
    length(items) == 5 && write_block(io, "else", items[5], indent)
    length(items) >= 4 && items[4] !== false && write_block(io, "finally", items[4], indent)
end

function write_macro_call(io::IO, items::Vector{Any}, indent::Int, level::Int)
    name, line, arguments = items[1], items[2], items[3:end]
    if name isa GlobalRef && length(arguments) == 1 && arguments[1] isa String
        if name.name in (Symbol("@int128_str"), Symbol("@uint128_str"), Symbol("@big_str"))
            print(io, arguments[1])
            return true
        elseif name.name === Symbol("@cmd")
            print(io, "`", arguments[1], "`")
            return true
        end
    end
    if name isa Symbol && endswith(String(name), "_str") && 1 <= length(arguments) <= 2 && all(item -> item isa String, arguments)
        text = String(name)
        print(io, text[2:prevind(text, ncodeunits(text) - 3)], "\"", raw_source(arguments[1]), "\"")
        length(arguments) == 2 && print(io, arguments[2])
        return true
    end
    line isa LineNumberNode && print(io, line, " ")
    write_macro_name(io, name, indent)
    if level >= NO_LEVEL || !isempty(arguments) && isexpr(arguments[1], :parameters)
        return write_arguments(io, "(", arguments, ")", indent)
    end
    isempty(arguments) || print(io, " ")
    write_list(io, arguments, " ", indent)
end

function write_macro_name(io::IO, @nospecialize(name), indent::Int)
    if name isa GlobalRef
        print(io, name.mod, ".")
        write_global_name(io, name.name)
    elseif isexpr(name, :., 2) && (name.args[2] isa QuoteNode || isexpr(name.args[2], :quote, 1))
        owner, last = name.args
        write_parenthesized(io, owner, indent, !(owner isa Union{Symbol,GlobalRef} || isexpr(owner, :.)))
        print(io, ".")
        write_macro_name(io, last isa QuoteNode ? last.value : last.args[1], indent)
    else
        name isa Symbol ? write_global_name(io, name) : write_code(io, name, indent)
    end
    return nothing
end

# In a string macro's text, backslashes are doubled only before a quotation mark, the closing one included.
function raw_source(text::String)
    source = IOBuffer()
    backslashes = 0
    for c in text
        c == '"' && print(source, "\\"^(backslashes + 1))
        print(source, c)
        backslashes = c == '\\' ? backslashes + 1 : 0
    end
    print(source, "\\"^backslashes)
    String(take!(source))
end

function is_import_path(@nospecialize(code))
    isexpr(code, :as, 2) && return is_import_path(code.args[1])
    code isa Expr && !isempty(code.args) || return false
    return code.head === :(:) ? all(is_import_path, code.args) : code.head === :. && all(part -> part isa Symbol, code.args)
end

function write_imports(io::IO, items::Vector{Any})
    for (index, item) in enumerate(items)
        index > 1 && print(io, ", ")
        if isexpr(item, :(:)) || isexpr(item, :as)
            write_imports(io, item.args[1:1])
            print(io, item.head === :as ? " as " : ": ")
            write_imports(io, item.args[2:end])
        elseif isexpr(item, :.)
            for (place, part) in enumerate(item.args)
                print(io, place > 1 && item.args[place - 1] !== :. ? "." : "")
                part === :. ? print(io, ".") : part === :.. ? print(io, "(..)") : write_global_name(io, part)
            end
        else
            item isa Symbol ? write_global_name(io, item) : print(io, item)
        end
    end
    true
end
