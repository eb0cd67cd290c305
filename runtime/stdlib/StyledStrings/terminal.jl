# Faces as escapes, for a terminal that is like xterm with 256 colours.

# `layer` is 3 for the text and 4 for its background.
function color_escape(color::Union{Nothing,SimpleColor}, layer::Int)
    value = color === nothing ? :default : resolved(color)
    value isa RGBTuple && return "\e[$(layer)8;5;$(palette_index(value))m"
    at = findfirst(==(value), COLOR_NAMES)
    code = at === nothing ? 9 : at <= 8 ? at - 1 : at + 51
    return "\e[$(10layer + code)m"
end

# The nearer of a point in the palette's cube of colours, and one on its ramp of greys.
function palette_index(rgb::RGBTuple)
    parts = (Int(rgb.r), Int(rgb.g), Int(rgb.b))
    steps = map(part -> part < 48 ? 0 : part < 115 ? 1 : div(part - 35, 40), parts)
    corner = map(step -> step == 0 ? 0 : 55 + 40step, steps)
    shade = clamp(div(div(sum(parts), 3) - 3, 10), 0, 23)
    is_grey = sum(abs2, parts .- (8 + 10shade)) < sum(abs2, parts .- corner)
    return is_grey ? 232 + shade : 16 + 36steps[1] + 6steps[2] + steps[3]
end

is_heavy(face::Face) = face.weight in (:medium, :semibold, :bold, :extrabold, :black)
is_faint(face::Face) = face.weight in (:semilight, :light, :extralight, :thin)

function change_of_face(face::Face, before::Face)
    escapes = ""
    face.foreground == before.foreground || (escapes *= color_escape(face.foreground, 3))
    face.background == before.background || (escapes *= color_escape(face.background, 4))
    if face.weight != before.weight
        before.weight !== :normal && face.weight !== :normal && (escapes *= "\e[22m")
        escapes *= is_heavy(face) ? "\e[1m" : is_faint(face) ? "\e[2m" : "\e[22m"
    end
    face.slant == before.slant || (escapes *= face.slant === :normal ? "\e[23m" : "\e[3m")
    face.underline == before.underline || (escapes *= face.underline === false ? "\e[24m" : "\e[4m")
    face.strikethrough == before.strikethrough || (escapes *= face.strikethrough === true ? "\e[9m" : "\e[29m")
    face.inverse == before.inverse || (escapes *= face.inverse === true ? "\e[7m" : "\e[27m")
    return escapes
end

function terminal_text(change, io::IO, x::Annotated)
    get(io, :color, false) === true || return change(text_of(x))
    result, before = "", getface()
    for (text, notes) in eachregion(annotatedstring(x))
        face, link = getface(notes), link_in(notes)
        run = change_of_face(face, before) * change(String(text))
        result *= link === nothing ? run : "\e]8;;$link\e\\$run\e]8;;\e\\"
        before = face
    end
    return result * change_of_face(getface(), before)
end

Base.write_styled(io::IO, x::Annotated) = write(io, terminal_text(identity, io, x))

within_quotes(text::String) = String(chop(repr(text); head = 1))
Base.show(io::IO, s::SubString{<:AnnotatedString}) = print(io, '"', terminal_text(within_quotes, io, s), '"')
Base.show(io::IO, c::AnnotatedChar) = print(io, "'", terminal_text(_ -> String(chop(repr(c.char); head = 1)), io, c), "'")

function described(color::SimpleColor, io::IO)
    name = color.value isa Symbol ? String(color.value) : "#" * hex_digits(color.value)
    return get(io, :color, false) === true ? face!(AnnotatedString("■"), Face(foreground = color)) * " " * name : AnnotatedString(name)
end

function Base.show(io::IO, ::MIME"text/plain", color::SimpleColor)
    get(io, :typeinfo, nothing) === SimpleColor ? print(io, described(color, io)) : print(io, SimpleColor, "(", described(color, io), ")")
end

function Base.show(io::IO, ::MIME"text/plain", face::Face)
    sample = face!(AnnotatedString("sample"), face)
    if get(io, :compact, false) === true
        return get(io, :color, false) === true ? print(io, Face, "(", sample, ")") : show(io, face)
    end
    print(io, Face, " (", sample, ")")
    for (name, value) in zip(fieldnames(Face), attributes(face))
        (value === nothing || value == []) && continue
        print(io, "\n", lpad(name, 14), ": ")
        if value isa Vector
            join(io, [String(parent) * "(" * face!(AnnotatedString("*"), parent) * ")" for parent in value], ", ")
        else
            print(io, value isa SimpleColor ? described(value, io) : value)
        end
    end
end
