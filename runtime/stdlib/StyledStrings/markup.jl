# `styled"{bold,link=url:text}"`. The markup is read into steps, which `assemble` then carries out.

module StyledMarkup

struct MalformedStylingMacro <: Exception
    raw::String
    problem::String
end

Base.showerror(io::IO, e::MalformedStylingMacro) = print(io, "MalformedStylingMacro\n│ ", e.problem, ":\n│  ", repr(e.raw), "\n┕ 1 issue\n")

end

using .StyledMarkup: MalformedStylingMacro

# The steps, besides values to print.
struct Open
    annotations::Vector{Base.Annotation}
end

struct Close end

opening(pairs...) = Open(Base.Annotation[Base.annotation(Symbol(label), value) for (label, value) in pairs])

function assemble(steps)
    text = ""
    notes = Base.RegionAnnotation[]
    open = UnitRange{Int}[]
    for step in steps
        if step isa Open
            push!(open, length(notes)+1:length(notes)+length(step.annotations))
            append!(notes, [Base.region_annotation(ncodeunits(text)+1:0, note.label, note.value) for note in step.annotations])
        elseif step isa Close
            for i in pop!(open)
                notes[i] = Base.moved(notes[i], first(notes[i].region):ncodeunits(text))
            end
        else
            append!(notes, Base.shifted(Base.regions_of(step), ncodeunits(text)))
            text *= text_of(step)::String
        end
    end
    return AnnotatedString(text, filter!(note -> !isempty(note.region), notes))
end

mutable struct Markup{F}
    const text::String
    next::Int
    # Reads the code after a `$`. Without it, that is an ordinary character.
    const read_code::F
end

upcoming(m::Markup) = m.next > ncodeunits(m.text) ? malformed(m, "Incomplete annotation declaration") : m.text[m.next]
advance!(m::Markup) = (c = upcoming(m); m.next += ncodeunits(c); c)
accept!(m::Markup, c::Char) = upcoming(m) == c && (advance!(m); true)
malformed(m::Markup, problem::String) = throw(MalformedStylingMacro(m.text, problem))
has_code(m::Markup) = m.read_code !== nothing && upcoming(m) == '$'

function take_until!(ends, m::Markup)
    start = m.next
    while !ends(upcoming(m))
        advance!(m)
    end
    return m.text[start:prevind(m.text, m.next)]
end

skip_spaces!(m::Markup) = take_until!(!isspace, m)
take_word!(m::Markup, ends::String) = (skip_spaces!(m); String(rstrip(take_until!(in(ends), m))))

function take_code!(m::Markup)
    code, m.next = m.read_code(m.text, m.next + 1)
    return esc(code)
end

# What is known now is worked out now. Otherwise it is code.
literal(value) = value isa Expr ? value : QuoteNode(value)
call(m::Markup, f, args...) = m.read_code !== nothing && any(arg -> arg isa Expr, args) ? Expr(:call, f, map(literal, args)...) : f(args...)

function read_steps(m::Markup)
    steps, depth = Any[], 0
    while m.next <= ncodeunits(m.text)
        if has_code(m)
            push!(steps, take_code!(m))
        elseif accept!(m, '{')
            push!(steps, read_annotations!(m))
            depth += 1
        elseif accept!(m, '}')
            (depth -= 1) < 0 && malformed(m, "Contains extraneous style terminations")
            push!(steps, Close())
        else
            c = advance!(m)
            c == '\\' && m.next <= ncodeunits(m.text) && upcoming(m) in "{}\$\\" && (c = advance!(m))
            !isempty(steps) && steps[end] isa String ? (steps[end] *= c) : push!(steps, string(c))
        end
    end
    depth == 0 || malformed(m, "Unterminated annotation (missing closing '}')")
    return steps
end

function read_annotations!(m::Markup)
    found = Any[]
    while (skip_spaces!(m); !accept!(m, ':'))
        if accept!(m, '(')
            push!(found, call(m, tuple, :face, read_face!(m)))
        else
            label = has_code(m) ? take_code!(m) : Symbol(take_word!(m, ",:="))
            push!(found, accept!(m, '=') ? call(m, tuple, label, read_label_value!(m)) : call(m, tuple, :face, label))
        end
        skip_spaces!(m)
        accept!(m, ',') || upcoming(m) == ':' || malformed(m, "Malformed styled string construct")
    end
    return m.read_code === nothing ? Open(Base.Annotation[Base.annotation(Symbol(label), value) for (label, value) in found]) : call(m, opening, found...)
end

function read_label_value!(m::Markup)
    has_code(m) && return take_code!(m)
    accept!(m, '{') || return take_word!(m, ",:")
    value = take_until!(==('}'), m)
    advance!(m)
    return value
end

const WEIGHTS = (:thin, :extralight, :light, :semilight, :normal, :medium, :semibold, :bold, :extrabold, :black)

with_attribute(face::Face, key::Symbol, value) = Face(map((name, old) -> name === key ? as_attribute(key, value) : old, fieldnames(Face), attributes(face))...)

function as_attribute(key::Symbol, value)
    (key === :foreground || key === :background) && return as_color(value)
    key === :underline && return as_underline(value)
    return key === :inherit && value isa Symbol ? [value] : value
end

function read_face!(m::Markup)
    face = Face()
    while (skip_spaces!(m); !accept!(m, ')'))
        word = take_word!(m, "=,):")
        key = word == "fg" ? :foreground : word == "bg" ? :background : Symbol(word)
        accept!(m, '=') && key in fieldnames(Face) || malformed(m, "Unrecognised face key '$word'")
        skip_spaces!(m)
        face = call(m, with_attribute, face, key, has_code(m) ? take_code!(m) : read_attribute!(m, key))
        skip_spaces!(m)
        accept!(m, ',')
    end
    return face
end

function read_attribute!(m::Markup, key::Symbol)
    checked(value, is_valid::Bool) = is_valid ? value : malformed(m, "Invalid value for the face's $key")
    if key === :font && accept!(m, '"')
        font = take_until!(==('"'), m)
        return (advance!(m); font)
    elseif key === :inherit && accept!(m, '[')
        names = Symbol[Symbol(strip(name)) for name in split(take_word!(m, "]"), ','; keepempty = false)]
        return (advance!(m); names)
    elseif key === :underline && accept!(m, '(')
        color = take_word!(m, ",)")
        checked(color, accept!(m, ','))
        style = Symbol(take_word!(m, ")"))
        return (advance!(m); checked((color in ("", "_", "nothing") ? nothing : color, style), style in LINE_STYLES))
    end
    word = take_word!(m, ",)")
    key === :font && return word
    word == "nothing" && return nothing
    key === :height && return @something tryparse(Int, word) tryparse(Float64, word) checked(word, false)
    key === :weight && return checked(Symbol(word), Symbol(word) in WEIGHTS)
    key === :slant && return checked(Symbol(word), word in ("italic", "oblique", "normal"))
    word in ("true", "false") && return word == "true"
    (key === :inherit || (key === :underline && Symbol(word) in LINE_STYLES)) && return Symbol(word)
    return checked(replace(word, "0x" => "#"), key !== :inverse && key !== :strikethrough)
end

styled(text::AbstractString) = assemble(read_steps(Markup(String(text), 1, nothing)))

macro styled_str(raw)
    # Its escapes are those of a string, and a backslash joins two lines.
    joined = replace(Base.escape_raw_string(raw), "\\\\" => "\\\\", r"\\\r?\n[ \t]*" => "")
    steps = read_steps(Markup(unescape_string(joined, "{}\$\\"), 1, (text, at) -> Meta.parse(text, at; greedy = false)))
    return any(step -> step isa Expr, steps) ? :(assemble(($(map(literal, steps)...),))) : assemble(steps)
end
