# The tree of a document. Content is an element, a string, an interpolated value, or a vector of those.

mutable struct MD
    content::Vector{Any}
    meta::Dict{Symbol,Any}
    MD(content::AbstractVector, meta::Dict = Dict{Symbol,Any}()) = new(content, meta)
end

MD(blocks...) = MD(Any[blocks...])

for name in (:getindex, :setindex!, :lastindex, :firstindex, :length, :isempty)
    @eval Base.$name(md::MD, args...) = $name(md.content, args...)
end

Base.push!(md::MD, block) = push!(md.content, block)
Base.copy(md::MD) = MD(copy(md.content), copy(md.meta))
Base.:(==)(a::MD, b::MD) = html(a) == html(b)

abstract type MarkdownElement end

mutable struct Paragraph <: MarkdownElement
    content
end

mutable struct Header{level} <: MarkdownElement
    text
end

mutable struct Code <: MarkdownElement
    language::String
    code::String
end

# Without a text, it is a reference.
mutable struct Footnote <: MarkdownElement
    id::String
    text
end

mutable struct BlockQuote <: MarkdownElement
    content
end

mutable struct Admonition <: MarkdownElement
    category::String
    title::String
    content::Vector
end

mutable struct List <: MarkdownElement
    items::Vector{Any}
    # The number of its first item, or -1.
    ordered::Int
    # Whether blank lines stand within it.
    loose::Bool
end

mutable struct HorizontalRule <: MarkdownElement end
mutable struct LineBreak <: MarkdownElement end

mutable struct Italic <: MarkdownElement
    text
end

mutable struct Bold <: MarkdownElement
    text
end

mutable struct Image <: MarkdownElement
    url::String
    alt::String
end

mutable struct Link <: MarkdownElement
    text
    url::String
end

mutable struct LaTeX
    formula::String
end

mutable struct Table
    rows::Vector{Vector{Any}}
    # Each is `:l`, `:c` or `:r`.
    align::Vector{Symbol}
end

Paragraph() = Paragraph([])
BlockQuote() = BlockQuote([])
Header(text, level::Int = 1) = Header{level}(text)
Code(code) = Code("", code)
List(items::AbstractVector, ordered::Integer = -1) = List(items, ordered, true)
List(ordered::Integer) = List([], ordered)

isordered(list::List) = list.ordered >= 0
level_of(::Header{level}) where {level} = level::Int

# What the writers share.
lines_of(text::AbstractString) = split(rstrip(text), '\n')
indented(text::AbstractString, prefix::String) = join(line == "" ? "\n" : "$prefix$line\n" for line in lines_of(text))
hanging(marker::String, text::AbstractString, width::Int) = marker * chopprefix(indented(text, " "^width), " "^width)
shown(value) = sprint(show, MIME"text/plain"(), value)
column_widths(rows, least::Int) = [max(least, maximum(row -> textwidth(row[i]), rows)) for i in 1:length(rows[1])]

function aligned(cell::AbstractString, width::Int, side::Symbol)
    room = width - textwidth(cell)
    left = side === :l ? 0 : side === :r ? room : div(room, 2)
    return " "^left * cell * " "^(room - left)
end
