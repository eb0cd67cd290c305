# Lays a document out for a terminal, as annotated lines.

const margin = 2
const MARGIN = " "^margin
const Line = AnnotatedString{String}

for (name, face) in (:header => Face(weight = :bold), :admonition => Face(weight = :bold), :code => Face(inherit = :code),
    :inlinecode => Face(inherit = :markdown_code), :footnote => Face(inherit = :bright_yellow), :hrule => Face(inherit = :shadow),
    :latex => Face(inherit = :magenta), :link => Face(underline = :bright_blue), :list => Face(foreground = :blue))
    addface!(Symbol(:markdown_, name) => face)
end

term(io::IO, x, columns::Integer = displaysize(io)[2]) = join(io, layout(x, Int(columns)), "\n")

# The face lies beneath those that the text has.
styled(text::AbstractString, face::Symbol) =
    Line(String(text), pushfirst!(copy(Base.regions_of(text)), Base.region_annotation(1:ncodeunits(text), :face, face)))
split_lines(text::AbstractString) = Line[annotatedstring(line) for line in split(text, '\n')]
prefixed(prefix::AbstractString, lines::Vector{Line}) = Line[annotatedstring(prefix, line) for line in lines]

# A line is measured only at a space, so the last word of a paragraph may stand out, as it does in Julia.
function wrapped(text::Line, width::Int)
    lines = Line[]
    for part in split_lines(text)
        start, gap = 1, 0
        for at in findall(' ', part.string)
            if gap >= start && textwidth(between(part.string, start, at)) > width
                push!(lines, annotatedstring(part[start:prevind(part, gap)]))
                start = gap + 1
            end
            gap = at
        end
        push!(lines, annotatedstring(part[start:end]))
    end
    return lines
end

layout(md::MD, columns::Int) = layout(md.content, columns)
layout(value, columns::Int) = split_lines(shown(value))
layout(paragraph::Paragraph, columns::Int) = prefixed(MARGIN, wrapped(terminal_text(paragraph.content), columns - 2margin))
layout(::HorizontalRule, columns::Int) = Line[MARGIN * styled("─"^max(columns - 2margin, 0), :markdown_hrule)]
layout(code::Code, columns::Int) = prefixed(MARGIN, split_lines(styled(code.code, :markdown_code)))
layout(math::LaTeX, columns::Int) = prefixed(MARGIN, split_lines(styled(math.formula, :markdown_latex)))
layout(quoted::BlockQuote, columns::Int) = prefixed(MARGIN * "│", layout(quoted.content, columns - 10))

function layout(content::Vector, columns::Int)
    lines = Line[]
    for (i, block) in enumerate(content)
        i > 1 && push!(lines, Line(""))
        append!(lines, layout(block, columns)::Vector{Line})
    end
    return lines
end

function layout(header::Header, columns::Int)
    title, level = terminal_text(header.text), level_of(header)
    isempty(title) && return Line[]
    parts = wrapped(title, columns - 4margin)
    width = length(parts) == 1 ? textwidth(title) : max(textwidth(parts[end]), div(columns, 3) + margin)
    lines = Line[styled(MARGIN * part, :markdown_header) for part in parts]
    return level == 6 ? lines : push!(lines, MARGIN * styled(('≡', '=', '–', '-', '⋅')[level]^width, :markdown_header))
end

function layout(note::Footnote, columns::Int)
    return prefixed(MARGIN * "│", Line[" " * terminal_text(note); Line(""); layout(note.text, columns - 10)])
end

function layout(box::Admonition, columns::Int)
    color = box.category == "danger" ? :error : box.category in ("warning", "info", "note", "tip") ? Symbol(box.category) : :default
    accented(text) = styled(styled(text, :markdown_admonition), color)
    title = MARGIN * accented("│ " * (box.title == "" ? box.category : box.title))
    return pushfirst!(prefixed(MARGIN * accented("│"), pushfirst!(layout(box.content, columns - 10), Line(""))), title)
end

function layout(list::List, columns::Int)
    lines = Line[]
    for (i, item) in enumerate(list.items)
        i > 1 && list.loose && push!(lines, Line(""))
        inner = Line[annotatedstring(lstrip(line)) for line in layout(item, columns - 10)::Vector{Line}]
        marker = styled(isordered(list) ? "$(list.ordered + i - 1)." : "• ", :markdown_list)
        push!(lines, annotatedstring(MARGIN^2, marker, " ", get(inner, 1, Line(""))))
        append!(lines, prefixed(MARGIN^2 * "   ", inner[2:end]))
    end
    return lines
end

function layout(table::Table, columns::Int)
    rows = [Line[terminal_text(cell) for cell in row] for row in table.rows]
    widths = column_widths(rows, 0)
    insert!(rows, 2, Line[Line("–"^width) for width in widths])
    return Line[MARGIN * join(map(aligned, row, widths, table.align), " ") for row in rows]
end

terminal_text(value) = Line(shown(value))
terminal_text(content::Vector) = foldl((text, x) -> text * terminal_text(x)::Line, content; init = Line(""))
terminal_text(italic::Italic) = styled(terminal_text(italic.text), :italic)
terminal_text(bold::Bold) = styled(terminal_text(bold.text), :bold)
terminal_text(span::Code) = styled(span.code, :markdown_inlinecode)
terminal_text(math::LaTeX) = styled(math.formula, :markdown_latex)
terminal_text(image::Image) = Line("(Image: $(image.alt))")
terminal_text(note::Footnote) = styled("[^$(note.id)]", :markdown_footnote)
terminal_text(::LineBreak) = Line("\n")

function terminal_text(text::AbstractString)
    result = ""
    for c in text
        isspace(c) && endswith(result, ' ') || (result *= isspace(c) ? ' ' : c)
    end
    return Line(result)
end

function terminal_text(link::Link)
    text = styled(terminal_text(link.text), :markdown_link)
    return occursin("://", link.url) ? annotate!(text, :link, link.url) : text
end
