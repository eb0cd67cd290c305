# Reads the elements within a line. Each reader gives its element and the index after it, or `nothing`.

# `read_code` reads what follows a `$`, in the same way.
function parse_inlines(text::String, read_code)
    content = Any[]
    start = at = 1
    while at <= ncodeunits(text)
        found = read_inline(text, at, read_code)
        if found === nothing
            at = nextind(text, at)
        else
            start < at && push!(content, between(text, start, at))
            push!(content, found[1])
            start = at = found[2]
        end
    end
    start < at && push!(content, between(text, start, at))
    return content
end

const Found = Tuple{Any,Int}

between(text::String, from::Int, before::Int) = text[from:prevind(text, before)]
char_at(text::String, i::Int) = 1 <= i <= ncodeunits(text) ? text[thisind(text, i)] : '\n'
has_at(text::String, i::Int, part::String) = i <= ncodeunits(text) && startswith(SubString(text, i), part)
run_length(text::String, i::Int) = something(findnext(!=(text[i]), text, i), ncodeunits(text) + 1) - i
is_word(text::AbstractString) = text != "" && all(c -> isletter(c) || isdigit(c) || c == '_', text)

function read_inline(text::String, at::Int, read_code)::Union{Found,Nothing}
    c, next = text[at], char_at(text, nextind(text, at))
    c == '\\' && has_at(text, at + 1, "\n") && return (LineBreak(), at + 2)
    c == '\\' && next in "\\`*_#+-.!{}[]()\$" && return (string(next), at + 2)
    c == '-' && next == '-' && return ("–", at + 2)
    c in "*_" && return read_emphasis(text, at, read_code)
    c == '`' && return read_code_span(text, at)
    c == '$' && return read_dollar(text, at, read_code)
    c == '<' && return read_autolink(text, at)
    c == '[' && return read_link(text, at, read_code)
    c == '!' && next == '[' || return nothing
    parts = link_parts(text, at + 1)
    return parts === nothing ? nothing : (Image(parts[2], parts[1]), parts[3])
end

# The text between the run of marks at `at` and the next like run, where neither has a space on its inner side.
function delimited(text::String, at::Int)
    mark, count = text[at], run_length(text, at)
    (char_at(text, at - 1) == mark || isspace(char_at(text, at + count))) && return nothing
    for i in at+count+1:ncodeunits(text)
        isvalid(text, i) && text[i] == mark || continue
        before = char_at(text, i - 1)
        before != mark && !isspace(before) && run_length(text, i) == count && return (between(text, at + count, i), i + count)
    end
    return nothing
end

function read_emphasis(text::String, at::Int, read_code)
    count = run_length(text, at)
    found = count <= 2 ? delimited(text, at) : nothing
    found === nothing && return nothing
    content = parse_inlines(found[1], read_code)
    return (count == 1 ? Italic(content) : Bold(content), found[2])
end

# An even number of backticks encloses a formula.
function read_code_span(text::String, at::Int)
    count = run_length(text, at)
    closing = findnext("`"^count, text, at + count)
    closing === nothing && return nothing
    code = strip(between(text, at + count, first(closing)))
    return (isodd(count) ? Code(code) : LaTeX(code), last(closing) + 1)
end

function read_dollar(text::String, at::Int, read_code)
    formula = delimited(text, at)
    formula === nothing || return (LaTeX(formula[1]), formula[2])
    return isspace(char_at(text, at + 1)) ? nothing : read_code(text, at + 1)
end

function read_autolink(text::String, at::Int)
    closing = findnext('>', text, at)
    closing === nothing && return nothing
    url = between(text, at + 1, closing)
    scheme = first(split(url, "://"))
    is_url = (scheme != url && is_word(scheme) && isascii(scheme)) || (startswith(url, "mailto:") && '@' in url)
    return is_url && !any(isspace, url) ? (Link(url, url), closing + 1) : nothing
end

function closing_bracket(text::String, at::Int, open::Char, close::Char)
    char_at(text, at) == open || return nothing
    depth = 0
    for i in at:ncodeunits(text)
        depth += (codeunit(text, i) == UInt8(open)) - (codeunit(text, i) == UInt8(close))
        depth == 0 && return i
    end
    return nothing
end

function link_parts(text::String, at::Int)
    middle = closing_bracket(text, at, '[', ']')
    stop = middle === nothing ? nothing : closing_bracket(text, middle + 1, '(', ')')
    return stop === nothing ? nothing : (between(text, at + 1, middle), between(text, middle + 2, stop), stop + 1)
end

function footnote_label(text::String, at::Int)
    closing = has_at(text, at, "[^") ? findnext(']', text, at) : nothing
    return closing !== nothing && is_word(between(text, at + 2, closing)) ? (between(text, at + 2, closing), closing + 1) : nothing
end

function read_link(text::String, at::Int, read_code)
    label = footnote_label(text, at)
    label === nothing || return (Footnote(label[1], nothing), label[2])
    parts = link_parts(text, at)
    return parts === nothing ? nothing : (Link(parse_inlines(parts[1], read_code), parts[2]), parts[3])
end
