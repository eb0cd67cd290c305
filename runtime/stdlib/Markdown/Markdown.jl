# Julia's dialect of Markdown: its parser, and its output as Markdown, HTML, LaTeX, reStructuredText and for a terminal.
module Markdown

using StyledStrings
using StyledStrings: Face, addface!

export @md_str, @doc_str, html, latex
public MD, parse

include("elements.jl")
include("inlines.jl")
include("blocks.jl")
include("interpolation.jl")
include("plain.jl")
include("html.jl")
include("latex.jl")
include("rst.jl")
include("terminal.jl")

Base.show(io::IO, md::MD) = plain(io, md)
Base.show(io::IO, ::MIME"text/markdown", md::MD) = plain(io, md)
Base.show(io::IO, ::MIME"text/plain", md::MD) = term(io, md)
Base.show(io::IO, ::MIME"text/html", md::MD) = withtag(() -> html(io, md), io, :div, :class => "markdown")
Base.show(io::IO, ::MIME"text/latex", md::MD) = latex(io, md)
Base.show(io::IO, ::MIME"text/rst", md::MD) = rst(io, md)

end
