# What follows a `$`. In `md"…"` it is code that runs. `parse` only keeps it, and does without Julia's parser.

struct UnparsedCode
    text::String
end

Base.show(io::IO, code::UnparsedCode) = print(io, ":(", code.text, ")")

function read_plain_code(text::String, at::Int)::Union{Found,Nothing}
    closing = closing_bracket(text, at, '(', ')')
    if closing !== nothing
        code = between(text, at + 1, closing)
        return (Base.isidentifier(code) ? Symbol(code) : UnparsedCode(code), closing + 1)
    end
    text[at] == '$' && return (:$, at + 1)
    belongs = isdigit(text[at]) ? (c -> isdigit(c) || c == '.') : Base.is_id_char
    word = String(rstrip(between(text, at, something(findnext(!belongs, text, at), ncodeunits(text) + 1)), '.'))
    word == "" && return nothing
    return (something(tryparse(Int, word), isdigit(word[1]) ? tryparse(Float64, word) : nothing, Symbol(word)), at + ncodeunits(word))
end

function read_julia_code(text::String, at::Int)
    code, after = Meta.parse(text, at; greedy = false, raise = false)
    return Meta.isexpr(code, (:error, :incomplete)) ? nothing : (code, after)
end

# The code that makes a part of a document.
construction(code::Union{Symbol,Expr}) = esc(code)
construction(items::Vector) = :($(eltype(items))[$(map(construction, items)...)])
construction(table::Table) = :(Table($(construction(table.rows)), $(copy(table.align))))
construction(element::Union{MarkdownElement,LaTeX}) =
    Expr(:call, typeof(element), [construction(getfield(element, i)) for i in 1:nfields(element)]...)
construction(literal) = literal

document_code(text::String) = :(MD($(construction(parse_document(text, read_julia_code).content))))

macro md_str(text, flavor...) document_code(text) end
macro doc_str(text, flavor...) :(located($(document_code(text)), $__module__, $(string(__source__.file)))) end

function located(md::MD, mod::Module, path::String)
    md.meta[:module], md.meta[:path] = mod, path
    return md
end
