# Faces as HTML.

const HTML_COLORS = split("1c1a23 a51c2c 25a268 e5a509 195eb3 803d9b 0097a7 dddcd9 76757a ed333b 33d079 f6d22c 3583e4 bf60ca 26c6da f6f5f4")
const CSS_WEIGHTS = (100, 200, 300, 300, 400, 500, 600, 700, 800, 900)
const CSS_LINES = ("solid", "double", "wavy", "dotted", "dashed")

function css_color(color::SimpleColor)
    value = resolved(color)
    value isa RGBTuple && return "#" * hex_digits(value)
    at = findfirst(==(value), COLOR_NAMES)
    return at === nothing ? "initial" : "#" * HTML_COLORS[at]
end

css_underline(line::Bool) = line ? "underline" : "none"
css_underline(color::SimpleColor) = css_color(color) * " underline"
css_underline((color, style)::Tuple) = (color === nothing ? "" : css_color(color) * " ") * CSS_LINES[findfirst(==(style), LINE_STYLES)] * " underline"

html_escaped(text::AbstractString) = replace(text, '&' => "&amp;", '<' => "&lt;", '>' => "&gt;")
attribute_escaped(text::AbstractString) = replace(html_escaped(text), '"' => "&quot;")
shown_colors(face::Face) = face.inverse === true ? (face.background, face.foreground) : (face.foreground, face.background)

# The declarations that turn the look of `outer` into that of `face`.
function css_of(face::Face, outer::Face)
    rules = String[]
    (color, fill), (outer_color, outer_fill) = shown_colors(face), shown_colors(outer)
    face.font == outer.font || push!(rules, "font-family: " * attribute_escaped(repr(face.font)))
    face.height == outer.height || push!(rules, "font-size: $(div(face.height, 10))pt")
    face.weight == outer.weight || push!(rules, "font-weight: $(CSS_WEIGHTS[something(findfirst(==(face.weight), WEIGHTS), 5)])")
    face.slant == outer.slant || push!(rules, "font-style: $(face.slant)")
    color == outer_color || push!(rules, "color: " * css_color(color))
    fill == outer_fill || push!(rules, "background-color: " * css_color(fill))
    face.underline == outer.underline || push!(rules, "text-decoration: " * css_underline(face.underline))
    face.strikethrough == outer.strikethrough || push!(rules, "text-decoration: " * (face.strikethrough ? "line-through" : "none"))
    return join(rules, "; ")
end

# A span stays open while the text goes on with another weight, slant or line, and the next one lies within it.
function Base.show(io::IO, ::MIME"text/html", x::Annotated)
    plain = before = getface()
    depth = 0
    for (text, notes) in eachregion(annotatedstring(x))
        face, link = getface(notes), link_in(notes)
        if face == plain || shown_colors(face) != shown_colors(before)
            print(io, "</span>"^depth)
            depth, before = 0, plain
        end
        link === nothing || print(io, "<a href=\"", attribute_escaped(link), "\">")
        face == before || (print(io, "<span style=\"", css_of(face, before), "\">"); depth += 1)
        print(io, html_escaped(text))
        if link !== nothing
            print(io, "</span>"^(face != before), "</a>")
            depth, face = depth - (face != before), before
        end
        before = face
    end
    print(io, "</span>"^depth)
end
