# The three-argument `show`, and the displays that call it.

export display, redisplay, displayable, showable, istextmime, pushdisplay, popdisplay, AbstractDisplay, TextDisplay
export HTML, Text, @html_str, @text_str

@inline MIME(name::AbstractString) = new(MIME{Symbol(text_of(name))})
MIME(mime::MIME) = mime
print(io::IO, ::MIME{name}) where {name} = print(io, name)
show(io::IO, mime::MIME) = print(io, "MIME type ", mime)

show(io::IO, ::MIME"text/plain", x) = show(io, x)
@inline show(io::IO, mime::AbstractString, x) = show(io, MIME(mime), x)

showable(mime::MIME, x) = applicable(show, stdout, mime, x)
@inline showable(mime::AbstractString, x) = showable(MIME(mime), x)

istextmime(::MIME{name}) where {name} = istextmime(String(name))

function istextmime(name::AbstractString)
    startswith(name, "text/") && return true
    return name in (
        "application/atom+xml", "application/ecmascript", "application/javascript", "application/julia", "application/json",
        "application/postscript", "application/rdf+xml", "application/rss+xml", "application/x-latex", "application/xhtml+xml",
        "application/xml", "application/xml-dtd", "image/svg+xml", "model/vrml", "model/x3d+vrml", "model/x3d+xml",
    )
end

is_text_mime(mime::MIME) = mime isa Union{MIME"text/plain",MIME"text/html"} || istextmime(mime)

# A string stands for itself in any kind of text but the plain, and so do bytes in anything else.
function repr(mime::MIME, x; context = nothing)
    x isa String && !(mime isa MIME"text/plain") && is_text_mime(mime) && return x
    x isa Vector{UInt8} && !is_text_mime(mime) && return x
    text = sprint(show, mime, x; context = context)
    return is_text_mime(mime) ? text : text_bytes(text)
end
@inline repr(mime::AbstractString, x; context = nothing) = repr(MIME(mime), x; context = context)

abstract type AbstractDisplay end

struct TextDisplay <: AbstractDisplay
    io::IO
end

show_line(io::IO, mime::MIME, x) = (show(io, mime, x); put_text(io, "\n"))

display(d::TextDisplay, x) = show_line(d.io, MIME"text/plain"(), x)
display(d::TextDisplay, mime::MIME, x) = is_text_mime(mime) ? show_line(d.io, mime, x) : throw_no_method(display, (d, mime, x))
@inline display(d::AbstractDisplay, mime::AbstractString, x) = display(d, MIME(mime), x)
flush(d::TextDisplay) = flush(d.io)
close(d::TextDisplay) = close(d.io)

# Shows what it is called with, if its display can. Being called, it links nothing until a program pushes one.
struct PushedDisplay{D}
    display::D
end

(pushed::PushedDisplay)(args...) = applicable(display, pushed.display, args...) && (display(pushed.display, args...); true)

# Beneath these is standard output.
const pushed_displays = array_new(Vector{Any}, 0)

pushdisplay(d::AbstractDisplay) = (push!(pushed_displays, PushedDisplay(d)); nothing)
popdisplay() = isempty(pushed_displays) ? TextDisplay(stdout) : pop!(pushed_displays).display

function popdisplay(d::AbstractDisplay)
    at = findlast(pushed -> pushed.display == d, pushed_displays)
    return at === nothing ? throw(KeyError(d)) : popat!(pushed_displays, at).display
end

function shown_on_pushed_display(args...)
    i = array_length(pushed_displays)
    while i > 0 && array_get(pushed_displays, i)(args...) !== true
        i -= 1
    end
    return i > 0
end

display(x) = shown_on_pushed_display(x) ? nothing : show_line(stdout, MIME"text/plain"(), x)
@inline display(mime::AbstractString, x) = display(MIME(mime), x)

function display(mime::MIME, x)
    shown_on_pushed_display(mime, x) && return nothing
    return is_text_mime(mime) ? show_line(stdout, mime, x) : throw_no_method(display, (mime, x))
end

redisplay(args...) = display(args...)
displayable(d::AbstractDisplay, mime::MIME) = d isa TextDisplay ? istextmime(mime) : hasmethod(display, Tuple{typeof(d),typeof(mime),Any})
displayable(d::AbstractDisplay, mime::AbstractString) = displayable(d, MIME(mime))
displayable(mime::MIME) = istextmime(mime) || any(pushed -> displayable(pushed.display, mime), pushed_displays)
displayable(mime::AbstractString) = displayable(MIME(mime))

# The content of each is text, or a function that writes it to a stream.
mutable struct HTML{T}
    content::T
end

mutable struct Text{T}
    content::T
end

macro html_str(text) :(HTML($text)) end
macro text_str(text) :(Text($text)) end

print_content(io::IO, content) = content isa Function ? content(io) : print(io, content)
show(io::IO, ::MIME"text/html", html::HTML) = print_content(io, html.content)
show(io::IO, text::Text) = print_content(io, text.content)
==(a::T, b::T) where {T<:Union{HTML,Text}} = a.content == b.content
hash(x::Union{HTML,Text}, seed::UInt) = hash(x.content, seed)

function show(io::IO, ::MIME"text/plain", c::AbstractChar)
    show(io, c)
    is_compact(io) && return nothing
    code = lenient_codepoint(c)
    standard = (isoverlong(c) ? "[overlong] " : "") * (code < 128 ? "ASCII/Unicode" : "Unicode")
    place = code < 0 ? "Malformed UTF-8" : standard * " U+" * uppercase(string(code; base = 16, pad = 4))
    put_text(io, ": " * place * " (category " * category_abbrev(c) * ": " * category_string(c) * ")")
end

# Under `:limit`, a long string shows only its ends.
function show(io::IO, ::MIME"text/plain", s::AbstractString; limit::Union{Integer,Nothing} = nothing)
    limit === nothing && !is_limited(io) && return show(io, s)
    show_ends(io, s, limit === nothing ? max(20, displaysize(io)[2]) * (haskey(io, :typeinfo) ? 1 : 7) : Int(limit))
end

function show_ends(io::IO, s::AbstractString, width::Int)
    text = text_of(s)
    marker_width = 16 + ndigits(ncodeunits(text))
    textwidth(text) + 2 <= max(width, marker_width) && return show(io, s)
    left, right = cut_between(text, max(width - marker_width, 0), true, true, true)
    head, tail = string_slice(text, 1, left - 1), text_from(text, right + 1)
    put_text(io, string(quoted(head), " ⋯ ", right - left + 1, " bytes ⋯ ", quoted(tail)))
end

show(io::IO, ::MIME"text/plain", ::UndefInitializer) =
    put_text(io, is_compact(io) ? "UndefInitializer()" : "UndefInitializer(): array initializer with undefined values")

function show(io::IO, ::MIME"text/plain", T::Type)
    show(io, T)
    is_compact(io) || put_text(io, host_reflect(:typeRemark, String, T))
end

function show(io::IO, ::MIME"text/plain", f::Function)
    label = host_reflect(:functionLabel, String, typeof(f))
    (label === "" || is_compact(io)) && return show(io, f)
    count = length(methods(f))
    count == 0 && parentmodule(f) === Core && return put_text(io, label * " (built-in function)")
    kind = startswith(label, "@") ? "macro" : "generic function"
    put_text(io, string(label, " (", kind, " with ", count, count == 1 ? " method)" : " methods)"))
end
