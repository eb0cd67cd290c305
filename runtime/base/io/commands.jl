# Commands as values: lists of words, written between backticks with a shell's quoting. Nothing runs them.

export Cmd, @cmd

abstract type AbstractCmd end

struct Cmd <: AbstractCmd
    exec::Vector{String}
end

Cmd(command::Cmd) = command
julia_cmd() = Cmd(["julia"])

==(a::Cmd, b::Cmd) = a.exec == b.exec
hash(command::Cmd, seed::UInt) = hash(command.exec, seed)
eltype(::Type{Cmd}) = String
iterate(command::Cmd, i::Int = 1) = iterate(command.exec, i)
getindex(command::Cmd, index) = command.exec[index]

for f in (:length, :firstindex, :lastindex, :keys, :first, :last)
    @eval $f(command::Cmd) = $f(command.exec)
end

const SHELL_SPECIAL = "#{}()[]<>|&*?~;"

# Each word of `text` as a list of parts: strings and, if there is a `parse_code`, the code after a `$`.
function shell_words(text::String, parse_code, special::String)
    words, parts, literal = Vector{Any}[], Any[], nothing
    end_literal() = literal === nothing || (push!(parts, literal); literal = nothing)
    end_word() = (end_literal(); isempty(parts) || (push!(words, parts); parts = Any[]))
    add(piece) = literal = something(literal, "") * piece
    quote_mark, i = nothing, 1
    while i <= ncodeunits(text)
        c, i = iterate(text, i)
        if quote_mark === nothing && isspace(c)
            end_word()
        elseif c == quote_mark || (quote_mark === nothing && c in "'\"")
            quote_mark = quote_mark === nothing ? c : nothing
            add("")
        elseif quote_mark == '\''
            add(c)
        elseif c == '$' && parse_code !== nothing
            i > ncodeunits(text) && error("\$ right before end of command")
            isspace(text[i]) && error("space not allowed right after \$")
            code, i = parse_code(text, i)
            end_literal()
            push!(parts, code)
        elseif c == '\\'
            i > ncodeunits(text) && error(quote_mark === nothing ? "dangling backslash" : "unterminated double quote")
            if text[i] == '\n'
                i = something(findnext(next -> !(next in " \t"), text, i + 1), ncodeunits(text) + 1)
            elseif quote_mark === nothing || text[i] in "\"\$\\"
                c, i = iterate(text, i)
                add(c)
            else
                add(c)
            end
        else
            quote_mark === nothing && c in special &&
                error("parsing command `", text, "`: special characters \"", special, "\" must be quoted in commands")
            add(c)
        end
    end
    quote_mark === nothing || error("unterminated ", quote_mark == '"' ? "double" : "single", " quote")
    end_word()
    return words
end

shell_split(text::AbstractString) = String[join(parts) for parts in shell_words(String(text), nothing, "")]

Core.eval(Core, quote
    macro cmd(text)
        Base.command_code(text)
    end
end)
import Core: @cmd

command_code(text::String) =
    Expr(:call, command_of, (esc(Expr(:tuple, parts...)) for parts in shell_words(text, Meta.parseatom, SHELL_SPECIAL))...)

# What an interpolated value stands for. A word is repeated for each item of a collection.
function word_choices(value)
    value === nothing && throw_argument("`nothing` can not be interpolated into commands (`Cmd`)")
    value isa AbstractString || !applicable(iterate, value) || return String[string(item) for item in value]
    return String[string(value)]
end

with_choices(starts::Vector{String}, part) = String[start * choice for start in starts for choice in word_choices(part)]
command_of(words::Tuple...) = Cmd(tuple_fold((all, parts) -> append!(all, tuple_fold(with_choices, [""], parts)), String[], words))

function shell_word(word::AbstractString, special::AbstractString)
    isempty(word) || any(c -> isspace(c) || c in "\\'\"\$" || c in special, word) || return String(word)
    return '\'' in word ? "\"" * replace(word, '"' => "\\\"", '$' => "\\\$", '\\' => "\\\\") * "\"" : "'" * word * "'"
end

shell_escape(words::AbstractString...; special::AbstractString = "") = join((shell_word(word, special) for word in words), " ")
shell_escape(command::Cmd; special::AbstractString = "") = shell_escape(command.exec...; special)

function show(io::IO, command::Cmd)
    print(io, "`")
    for (i, word) in enumerate(command.exec)
        i > 1 && print(io, " ")
        printstyled(io, replace(shell_word(word, SHELL_SPECIAL), '`' => "\\`"); color = :underline)
    end
    print(io, "`")
end
