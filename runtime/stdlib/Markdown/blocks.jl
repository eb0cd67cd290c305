# Reads blocks. Each reader gives its block and moves past it, or gives `nothing` and stays.

mutable struct Source{F}
    const text::String
    next::Int
    const read_code::F
end

parse(text::AbstractString; flavor = :julia) = parse_document(String(text), read_plain_code)
parse(io::IO; flavor = :julia) = parse(read(io, String))
parse_file(path::AbstractString; flavor = :julia) = parse(read(path, String))

parse_document(text::String, read_code) = MD(parse_blocks(replace(text, "\r\n" => "\n", "\r" => "\n"), read_code))

at_end(s::Source) = s.next > ncodeunits(s.text)
line_end(s::Source) = something(findnext('\n', s.text, s.next), ncodeunits(s.text) + 1)
peek_line(s::Source) = at_end(s) ? "" : between(s.text, s.next, line_end(s))
take_line!(s::Source) = (line = peek_line(s); s.next += ncodeunits(line) + 1; line)
is_blank(line::AbstractString) = all(isspace, line)
inlines(s::Source, text::AbstractString) = parse_inlines(String(text), s.read_code)
blocks(s::Source, lines::Vector{String}) = parse_blocks(join(lines, "\n"), s.read_code)

# Up to three spaces before a block mean nothing.
without_margin(line::String) = startswith(line, "    ") ? line : String(lstrip(line, ' '))

function parse_blocks(text::String, read_code)
    s = Source(text, 1, read_code)
    content = Any[]
    while !at_end(s)
        is_blank(peek_line(s)) ? take_line!(s) : read_block!(s, content)
    end
    return content
end

function read_block!(s::Source, content::Vector{Any})
    found = s.text[s.next] == '$' ? read_dollar(s.text, s.next, s.read_code) : nothing
    if found !== nothing
        s.next = found[2]
        return push!(content, found[1])
    end
    block = @something(read_interrupting!(s), attempt(read_indented_code!, s), attempt(read_table!, s), attempt(read_rule!, s),
        attempt(read_underlined_header!, s), Some(nothing))
    return block === nothing ? read_paragraph!(s, content) : push!(content, block)
end

function attempt(read!, s::Source)
    start = s.next
    block = read!(s)
    block === nothing && (s.next = start)
    return block
end

# The blocks that need no blank line after a paragraph.
read_interrupting!(s::Source) = @something(attempt(read_header!, s), attempt(read_list!, s), attempt(read_fenced_code!, s),
    attempt(read_quote!, s), attempt(read_admonition!, s), attempt(read_footnote!, s), Some(nothing))

function read_paragraph!(s::Source, content::Vector{Any})
    text, following = String(lstrip(take_line!(s))), nothing
    while !is_blank(peek_line(s)) && (following = read_interrupting!(s)) === nothing
        text *= (endswith(text, '\\') ? "\n" : " ") * take_line!(s)
    end
    push!(content, Paragraph(inlines(s, text)))
    return following === nothing ? content : push!(content, following)
end

# The level is a parameter of the type, so each is spelt out.
header(text, level::Int) = level == 1 ? Header{1}(text) : level == 2 ? Header{2}(text) : level == 3 ? Header{3}(text) :
    level == 4 ? Header{4}(text) : level == 5 ? Header{5}(text) : Header{6}(text)

function read_header!(s::Source)
    line = without_margin(take_line!(s))
    level = startswith(line, '#') ? run_length(line, 1) : 0
    1 <= level <= 6 && char_at(line, level + 1) in " \n" || return nothing
    title = strip(line[level+1:end])
    bare = rstrip(title, '#')
    return header(inlines(s, endswith(bare, ' ') ? rstrip(bare) : title), level)
end

function read_underlined_header!(s::Source)
    title, line = strip(take_line!(s)), strip(take_line!(s))
    length(line) >= 3 && line[1] in "=-" && allequal(line) || return nothing
    return header(inlines(s, title), line[1] == '=' ? 1 : 2)
end

function read_rule!(s::Source)
    marks = filter(!isspace, take_line!(s))
    return length(marks) >= 3 && marks[1] in "*-" && allequal(marks) ? HorizontalRule() : nothing
end

function take_indented!(s::Source, lines::Vector{String})
    while !at_end(s)
        line = peek_line(s)
        width = startswith(line, "    ") ? 4 : startswith(line, '\t') ? 1 : 0
        width > 0 || is_blank(line) || break
        push!(lines, width > 0 ? line[width+1:end] : "")
        take_line!(s)
    end
    return lines
end

function read_indented_code!(s::Source)
    lines = take_indented!(s, String[])
    return isempty(lines) ? nothing : Code(rstrip(join(lines, "\n")))
end

function read_fenced_code!(s::Source)
    opening = take_line!(s)
    startswith(opening, "```") || startswith(opening, "~~~") || return nothing
    mark, count = opening[1], run_length(opening, 1)
    language = strip(opening[count+1:end])
    mark in language && return nothing
    lines = String[]
    while !at_end(s)
        if s.text[s.next] == mark && run_length(s.text, s.next) == count
            s.next += count
            return language == "math" ? LaTeX(join(lines, "\n")) : Code(language, join(lines, "\n"))
        end
        push!(lines, take_line!(s))
    end
    return nothing
end

function read_quote!(s::Source)
    lines = String[]
    while startswith(without_margin(peek_line(s)), '>')
        push!(lines, chopprefix(without_margin(take_line!(s))[2:end], " "))
    end
    return isempty(lines) ? nothing : BlockQuote(blocks(s, lines))
end

function read_admonition!(s::Source)
    line = take_line!(s)
    startswith(line, "!!! ") || return nothing
    words = split(strip(line[5:end]), ' '; limit = 2)
    category = words[1]
    category != "" && all(in('a':'z'), category) || return nothing
    length(words) == 1 || (length(words[2]) >= 2 && startswith(words[2], '"') && endswith(words[2], '"')) || return nothing
    title = length(words) == 1 ? uppercasefirst(category) : String(chop(words[2]; head = 1))
    return Admonition(category, title, blocks(s, take_indented!(s, String[])))
end

function read_footnote!(s::Source)
    line = take_line!(s)
    label = footnote_label(line, 1)
    label !== nothing && char_at(line, label[2]) == ':' || return nothing
    return Footnote(label[1], blocks(s, take_indented!(s, String[lstrip(line[label[2]+1:end])])))
end

# The number of the item that a line starts, or -1 for a bullet; and the width of its marker.
function list_marker(line::String)
    text = without_margin(line)
    digits = something(findfirst(!isdigit, text), ncodeunits(text) + 1) - 1
    digits <= 9 && char_at(text, digits + 1) in (digits == 0 ? "*+-" : ".)") && char_at(text, digits + 2) in " \n" || return nothing
    return (digits == 0 ? -1 : Base.parse(Int, text[1:digits]), ncodeunits(line) - ncodeunits(text) + digits + 2)
end

# Two blank lines end a list.
function read_list!(s::Source)
    first_marker = list_marker(peek_line(s))
    first_marker === nothing && return nothing
    start, width = first_marker
    items, loose, after_blank = Vector{String}[], false, false
    while !at_end(s)
        line = peek_line(s)
        if is_blank(line)
            after_blank && break
            push!(items[end], "")
        elseif startswith(line, " "^width)
            push!(items[end], line[width+1:end])
        else
            marker = list_marker(line)
            marker !== nothing && (marker[1] < 0) == (start < 0) || break
            push!(items, [line[marker[2]+1:end]])
        end
        loose |= after_blank
        after_blank = is_blank(take_line!(s))
    end
    return List(Any[blocks(s, item) for item in items], start, loose)
end

function table_cells(line::String)
    cells = [""]
    for (i, part) in enumerate(split(line, "\\|"))
        pieces = split(part, '|')
        cells[end] *= (i == 1 ? "" : "|") * pieces[1]
        append!(cells, pieces[2:end])
    end
    length(cells) == 1 && return nothing
    cells[1] == "" && popfirst!(cells)
    cells = String[strip(cell) for cell in cells]
    cells[end] == "" && pop!(cells)
    return cells
end

function read_table!(s::Source)
    names, rules = table_cells(take_line!(s)), table_cells(take_line!(s))
    names !== nothing && rules !== nothing && all(rule -> length(rule) >= 3 && all(in("-:"), rule), rules) || return nothing
    row(cells) = Any[inlines(s, get(cells, i, "")) for i in eachindex(names)]
    rows = [row(names)]
    while (cells = table_cells(peek_line(s))) !== nothing
        push!(rows, row(cells))
        take_line!(s)
    end
    side(rule) = startswith(rule, ':') ? (endswith(rule, ':') ? :c : :l) : :r
    return Table(rows, Symbol[side(get(rules, i, "")) for i in eachindex(names)])
end
