# Writes a document as LaTeX.

const SECTIONS = ("section", "subsection", "subsubsection", "paragraph", "subparagraph", "subsubparagraph")

function latexesc(text::AbstractString)
    escaped(c) = c == '~' ? "{\\textasciitilde}" : c == '\\' ? "{\\textbackslash}" : c == '^' ? "\\^{}" : c in "&%\$#_{}" ? "\\$c" : string(c)
    return join(escaped(c) for c in text)
end

environment(io::IO, name::String, body::String) = println(io, "\\begin{", name, "}\n", body, "\\end{", name, "}")

latex(x) = sprint(latex, x)
latex(io::IO, md::MD) = latex(io, md.content)
latex(io::IO, content::Vector) = foreach(block -> latex(io, block), content)
latex(io::IO, value) = println(io, latexinline(value))
latex(io::IO, paragraph::Paragraph) = println(io, latexinline(paragraph.content), "\n")
latex(io::IO, header::Header) = println(io, "\\", SECTIONS[level_of(header)], "{", latexinline(header.text), "}")
latex(io::IO, ::HorizontalRule) = println(io, "\\rule{\\textwidth}{1pt}")
latex(io::IO, math::LaTeX) = println(io, "\$\$", math.formula, "\$\$")
latex(io::IO, quoted::BlockQuote) = environment(io, "quote", latex(quoted.content))
latex(io::IO, note::Footnote) = println(io, "\\footnotetext[", note.id, "]{", latex(note.text), "}")
latex(io::IO, box::Admonition) = environment(io, "quote", "\\textbf{$(latexesc(box.category))}\n\n$(latexesc(box.title))\n\n" * latex(box.content))

function latex(io::IO, code::Code)
    occursin("\\end{verbatim}", code.code) && error("Cannot include \"\\end{verbatim}\" in a latex code block")
    environment(io, "verbatim", code.code * "\n")
end

function latex(io::IO, list::List)
    width = ndigits(list.ordered + length(list.items)) + 2
    label(i) = isordered(list) ? "[" * rpad("$(list.ordered + i - 1).", width) * "] " : " "
    environment(io, "itemize", join(("\\item" * label(i) * latex(item) for (i, item) in enumerate(list.items)), "\n"))
end

function latex(io::IO, table::Table)
    rows = String[join(map(latexinline, row), " & ") * " \\\\\n" for row in table.rows]
    environment(io, "tabular", "{" * join(table.align, " | ") * "}\n" * join(insert!(rows, 2, "\\hline\n")))
end

latexinline(x) = sprint(latexinline, x)
latexinline(io::IO, value) = print(io, latexesc(shown(value)))
latexinline(io::IO, text::AbstractString) = print(io, latexesc(text))
latexinline(io::IO, content::Vector) = foreach(x -> latexinline(io, x), content)
latexinline(io::IO, italic::Italic) = print(io, "\\emph{", latexinline(italic.text), "}")
latexinline(io::IO, bold::Bold) = print(io, "\\textbf{", latexinline(bold.text), "}")
latexinline(io::IO, span::Code) = print(io, "\\texttt{", latexesc(span.code), "}")
latexinline(io::IO, link::Link) = print(io, "\\href{", link.url, "}{", latexinline(link.text), "}")
latexinline(io::IO, image::Image) = environment(io, "figure", "\\centering\n\\includegraphics{$(image.url)}\n\\caption{$(latexesc(image.alt))}\n")
latexinline(io::IO, note::Footnote) = print(io, "\\footnotemark[", note.id, "]")
latexinline(io::IO, math::LaTeX) = plaininline(io, math)
latexinline(io::IO, ::LineBreak) = println(io, "\\\\")
