# Writes a document as reStructuredText.

rst(x) = sprint(rst, x)
rst(io::IO, md::MD) = rst(io, md.content)
rst(io::IO, content::Vector) = print(io, join((rst(block) for block in content), "\n"))
rst(io::IO, value) = println(io, rstinline(value))
rst(io::IO, paragraph::Paragraph) = println(io, rstinline(paragraph.content))
rst(io::IO, ::HorizontalRule) = println(io, "-----")
rst(io::IO, math::LaTeX) = print(io, ".. math::\n\n", indented(math.formula, "    "))
rst(io::IO, code::Code) = print(io, code.language == "jldoctest" ? ".. doctest::" : ".. code-block:: julia", "\n\n", indented(code.code, "    "))
rst(io::IO, quoted::BlockQuote) = println(io, join("    $line\n" for line in lines_of(rst(quoted.content))))

function rst(io::IO, header::Header)
    title = rstinline(header.text)
    println(io, title, "\n", "*=-~:."[level_of(header)]^length(title), "\n")
end

function rst(io::IO, list::List)
    for (i, item) in enumerate(list.items)
        marker = isordered(list) ? "$(list.ordered + i - 1). " : "* "
        print(io, hanging(marker, rst(item), length(marker)))
    end
end

function rst(io::IO, note::Footnote)
    text = rst(note.text)
    print(io, ".. [", note.id, "]", length(lines_of(text)) == 1 ? " " * rstrip(text) : "\n" * indented(text, "   "), "\n")
end

function rst(io::IO, box::Admonition)
    println(io, ".. ", box.category, "::", box.title in ("", uppercasefirst(box.category)) ? "" : " " * box.title)
    println(io, indented(rst(box.content), "   "))
end

function rst(io::IO, table::Table)
    rows = [String[rstinline(cell) for cell in row] for row in table.rows]
    widths = column_widths(rows, 0)
    rule(mark) = println(io, "+", join(mark^(width + 2) * "+" for width in widths))
    rule("-")
    for (i, row) in enumerate(rows)
        println(io, "| ", join(map(rpad, row, widths), " | "), " |")
        rule(i == 1 ? "=" : "-")
    end
end

rstinline(value) = shown(value)
rstinline(text::AbstractString) = replace(text, "\\" => "\\\\")
rstinline(content::Vector) = join(rstinline(x) for x in content)
rstinline(italic::Italic) = "*" * rstinline(italic.text) * "*"
rstinline(bold::Bold) = "**" * rstinline(bold.text) * "**"
rstinline(span::Code) = "``" * span.code * "``"
rstinline(note::Footnote) = "[" * note.id * "]_"
rstinline(math::LaTeX) = ":math:`" * math.formula * "`"
rstinline(::LineBreak) = "\n"

function rstinline(link::Link)
    is_role = any(role -> startswith(link.url, ":$role:`"), ("func", "obj", "ref", "exc", "class", "const", "data"))
    return is_role ? link.url : "`$(rstinline(link.text)) <$(link.url)>`_"
end
