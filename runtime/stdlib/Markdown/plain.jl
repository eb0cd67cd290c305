# Writes a document as Markdown.

plain(x) = sprint(plain, x)
plain(io::IO, md::MD) = plain(io, md.content)
plain(io::IO, value) = println(io, shown(value))

function plain(io::IO, content::Vector)
    for (i, block) in enumerate(content)
        i > 1 && println(io)
        plain(io, block)
    end
end

plain(io::IO, paragraph::Paragraph) = println(io, plaininline(paragraph.content))
plain(io::IO, header::Header) = println(io, "#"^level_of(header), " ", plaininline(header.text))
plain(io::IO, ::HorizontalRule) = println(io, "---")
plain(io::IO, math::LaTeX) = println(io, "\$\$\n", math.formula, "\n\$\$")
plain(io::IO, quoted::BlockQuote) = println(io, join(line == "" ? ">\n" : "> $line\n" for line in lines_of(plain(quoted.content))))

function plain(io::IO, code::Code)
    longest = maximum(line -> startswith(line, '`') ? run_length(String(line), 1) : 0, split(code.code, '\n'))
    fence = "`"^max(3, longest + 1)
    println(io, fence, code.language, "\n", code.code, "\n", fence)
end

function plain(io::IO, list::List)
    for (i, item) in enumerate(list.items)
        print(io, hanging(isordered(list) ? "$(list.ordered + i - 1). " : "  * ", plain(item), 4))
    end
end

function plain(io::IO, note::Footnote)
    text = plain(note.text)
    print(io, "[^", note.id, "]:", length(lines_of(text)) == 1 ? " " * rstrip(text) : "\n" * indented(text, "    "), "\n")
end

function plain(io::IO, box::Admonition)
    println(io, "!!! ", box.category, box.title == uppercasefirst(box.category) ? "" : " \"$(box.title)\"")
    println(io, indented(plain(box.content), "    "))
end

function plain(io::IO, table::Table)
    rows = [String[replace(plaininline(cell), "|" => "\\|") for cell in row] for row in table.rows]
    widths = column_widths(rows, 3)
    rules = [(side === :r ? " " : ":") * "-"^width * (side === :l ? " " : ":") for (width, side) in zip(widths, table.align)]
    for (i, row) in enumerate(rows)
        println(io, "| ", join(map(aligned, row, widths, table.align), " | "), " |")
        i == 1 && println(io, "|", join(rules, "|"), "|")
    end
end

plaininline(x) = sprint(plaininline, x)
plaininline(io::IO, value) = print(io, shown(value))
plaininline(io::IO, text::AbstractString) = print(io, text)
plaininline(io::IO, content::Vector) = foreach(x -> plaininline(io, x), content)
plaininline(io::IO, italic::Italic) = print(io, "*", plaininline(italic.text), "*")
plaininline(io::IO, bold::Bold) = print(io, "**", plaininline(bold.text), "**")
plaininline(io::IO, link::Link) = print(io, "[", plaininline(link.text), "](", link.url, ")")
plaininline(io::IO, image::Image) = print(io, "![", image.alt, "](", image.url, ")")
plaininline(io::IO, note::Footnote) = print(io, "[^", note.id, "]")
plaininline(io::IO, math::LaTeX) = print(io, "\$", math.formula, "\$")
plaininline(io::IO, ::LineBreak) = println(io)

function plaininline(io::IO, span::Code)
    code = span.code
    longest = maximum(i -> run_length(code, i), findall('`', code); init = 0)
    ticks = "`"^(longest + 1 + isodd(longest))
    print(io, ticks, " "^startswith(code, '`'), code, " "^endswith(code, '`'), ticks)
end
