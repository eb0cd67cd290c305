# Writes a document as HTML.

function htmlesc(io::IO, text::Union{AbstractString,Symbol})
    for c in String(text)
        named = c == '<' ? "lt" : c == '>' ? "gt" : c == '"' ? "quot" : c == '&' ? "amp" : ""
        print(io, named != "" ? "&$named;" : c in "'`!\$%()=+{}[]" ? "&#$(Int(c));" : string(c))
    end
end

htmlesc(text::Union{AbstractString,Symbol}) = sprint(htmlesc, text)

# Without a function for its content, the tag closes itself.
function withtag(write_content, io::IO, name, attributes::Pair...)
    print(io, "<", name)
    for (key, value) in attributes
        print(io, " ", key, "=\"", htmlesc(string(value)), "\"")
    end
    write_content === nothing && return print(io, " />")
    print(io, ">")
    write_content()
    print(io, "</", name, ">")
end

tag(io::IO, name, attributes::Pair...) = withtag(nothing, io, name, attributes...)
inline_tag(io::IO, name, content, attributes::Pair...) = withtag(() -> htmlinline(io, content), io, name, attributes...)

html(x) = sprint(html, x)
html(io::IO, md::MD) = html(io, md.content)
html(io::IO, content::Vector) = foreach(block -> (html(io, block); println(io)), content)
html(io::IO, value) = htmlinline(io, value isa AbstractString ? shown(value) : value)
html(io::IO, paragraph::Paragraph) = inline_tag(io, "p", paragraph.content)
html(io::IO, header::Header) = inline_tag(io, "h$(level_of(header))", header.text)
html(io::IO, ::HorizontalRule) = tag(io, "hr")
html(io::IO, quoted::BlockQuote) = print(io, "<blockquote>\n", html(quoted.content), "</blockquote>")

function html(io::IO, code::Code)
    class = code.language == "" ? "" : " class=\"language-$(htmlesc(code.language))\""
    print(io, "<pre><code", class, ">", htmlesc(code.code), "</code></pre>")
end

function html(io::IO, list::List)
    name = isordered(list) ? "ol" : "ul"
    println(io, "<", name, list.ordered > 1 ? " start=\"$(list.ordered)\">" : ">")
    foreach(item -> println(io, "<li>", html(item), "</li>"), list.items)
    print(io, "</", name, ">")
end

function titled_box(io::IO, class::String, title::String, content, attributes::Pair...)
    withtag(io, "div", attributes...) do
        inline_tag(io, "p", title, :class => class)
        html(io, content)
    end
end

html(io::IO, note::Footnote) = titled_box(io, "footnote-title", note.id, note.text, :class => "footnote", :id => "footnote-" * note.id)
html(io::IO, box::Admonition) = titled_box(io, "admonition-title", box.title, box.content, :class => "admonition " * box.category)

function html(io::IO, table::Table)
    print(io, "<table>")
    for (i, row) in enumerate(table.rows)
        print(io, "<tr>")
        for (cell, side) in zip(row, table.align)
            inline_tag(io, i == 1 ? "th" : "td", cell, :align => side === :l ? "left" : side === :r ? "right" : "center")
        end
        print(io, "</tr>")
    end
    print(io, "</table>")
end

htmlinline(io::IO, value) = showable(MIME"text/html"(), value) ? show(io, MIME"text/html"(), value) : htmlesc(io, shown(value))
htmlinline(io::IO, text::Union{AbstractString,Symbol}) = htmlesc(io, text)
htmlinline(io::IO, content::Vector) = foreach(x -> htmlinline(io, x), content)
htmlinline(io::IO, italic::Italic) = inline_tag(io, "em", italic.text)
htmlinline(io::IO, bold::Bold) = inline_tag(io, "strong", bold.text)
htmlinline(io::IO, span::Code) = inline_tag(io, "code", span.code)
htmlinline(io::IO, link::Link) = inline_tag(io, "a", link.text, :href => link.url)
htmlinline(io::IO, image::Image) = tag(io, "img", :src => image.url, :alt => image.alt)
htmlinline(io::IO, note::Footnote) = print(io, "<a href=\"#footnote-", htmlesc(note.id), "\" class=\"footnote\">[", htmlesc(note.id), "]</a>")
htmlinline(io::IO, math::LaTeX) = htmlesc(io, plaininline(math))
htmlinline(io::IO, ::LineBreak) = tag(io, "br")
