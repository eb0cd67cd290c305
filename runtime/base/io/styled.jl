# Colours and styles, for streams whose `:color` is set.

export printstyled

const COLOR_NAMES = (:black, :red, :green, :yellow, :blue, :magenta, :cyan, :white)

escape_code(code) = string("\e[", code, "m")

# The escapes that turn a colour or a style on, and off again.
style_escapes(color::Integer) = (escape_code(string("38;5;", color)), "\e[39m")

function style_escapes(style::Symbol)
    style === :normal && return ("\e[0m", "")
    style === :nothing && return ("", "")
    style === :bold && return ("\e[1m", "\e[22m")
    for (name, code) in ((:italic, 3), (:underline, 4), (:blink, 5), (:reverse, 7), (:hidden, 8))
        style === name && return (escape_code(code), escape_code(20 + code))
    end
    for (i, name) in enumerate(COLOR_NAMES)
        style === name && return (escape_code(29 + i), "\e[39m")
        String(style) === "light_" * String(name) && return (escape_code(89 + i), "\e[39m")
    end
    return ("\e[39m", "\e[39m")
end

function with_output_color(
    f, color::Union{Integer,Symbol}, io::IO, args...;
    bold::Bool = false, italic::Bool = false, underline::Bool = false,
    blink::Bool = false, reverse::Bool = false, hidden::Bool = false,
)
    get(io, :color, false) === true || return (f(io, args...); nothing)
    on, off = style_escapes(color)
    styles = (:bold => bold, :italic => italic, :underline => underline, :blink => blink, :reverse => reverse, :hidden => hidden)
    for (style, wanted) in styles
        wanted && style !== color || continue
        escapes = style_escapes(style)
        on, off = on * escapes[1], escapes[2] * off
    end
    # Each line is styled by itself, so that it survives being indented or cut.
    lines = split(sprint(f, args...; context = io), '\n')
    put_text(io, join((isempty(line) ? "" : on * line * off for line in lines), "\n"))
end

printstyled(io::IO, items...; color::Union{Integer,Symbol} = :normal, styles...) =
    with_output_color(print, color, io, items...; styles...)
printstyled(items...; options...) = printstyled(stdout, items...; options...)

error_color() = :light_red
warn_color() = :yellow
info_color() = :cyan

const STYLE_NAMES = (:normal, :default, :nothing, :bold, :italic, :underline, :blink, :reverse, :hidden)
const available_text_colors = Symbol[STYLE_NAMES..., COLOR_NAMES..., map(name -> Symbol("light_", name), COLOR_NAMES)...]
const color_normal = "\e[0m"

# The length of the escape of a style that starts at byte `at`, or 0.
function escape_length(text::String, at::Int)
    string_slice(text, at, at + 1) === "\e[" || return 0
    for stop in at+2:ncodeunits(text)
        c = character_at(text, stop)
        isdigit(c) || c == ';' || return c == 'm' ? stop - at + 1 : 0
    end
    return 0
end

# The room that `text` takes, where its escapes take none.
function visible_width(text::String)
    width, at = textwidth(text), 1
    while (at = find_text(text, "\e[", at)) != 0
        width -= max(escape_length(text, at) - 1, 0)
        at += 1
    end
    return width
end
