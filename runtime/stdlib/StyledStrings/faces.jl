# A face is a set of attributes of text. One that is `nothing` comes from the faces beneath it.

const RGBTuple = NamedTuple{(:r, :g, :b),NTuple{3,UInt8}}

struct SimpleColor
    value::Union{Symbol,RGBTuple}
end

SimpleColor(r::Integer, g::Integer, b::Integer) = SimpleColor((r = UInt8(r), g = UInt8(g), b = UInt8(b)))
SimpleColor(rgb::UInt32) = SimpleColor((rgb >> 16) % UInt8, (rgb >> 8) % UInt8, rgb % UInt8)
Base.convert(::Type{SimpleColor}, color::Union{Symbol,RGBTuple,UInt32}) = SimpleColor(color)

function Base.tryparse(::Type{SimpleColor}, text::String)
    startswith(text, '#') || return !isempty(text) && isletter(text[1]) ? SimpleColor(Symbol(text)) : nothing
    return ncodeunits(text) == 7 && all(isxdigit, text[2:end]) ? SimpleColor(parse(UInt32, text[2:end]; base = 16)) : nothing
end

Base.parse(::Type{SimpleColor}, text::String) = @something tryparse(SimpleColor, text) throw_argument("invalid color \"$text\"")

hex_digits(rgb::RGBTuple) = bytes2hex([rgb.r, rgb.g, rgb.b])
Base.show(io::IO, color::SimpleColor) = print(io, SimpleColor, "(", color.value isa Symbol ? repr(color.value) : "0x" * hex_digits(color.value), ")")

struct Face
    font::Union{Nothing,String}
    # In tenths of a point, or as a factor.
    height::Union{Nothing,Float64,Int}
    weight::Union{Nothing,Symbol}
    slant::Union{Nothing,Symbol}
    foreground::Union{Nothing,SimpleColor}
    background::Union{Nothing,SimpleColor}
    underline::Union{Nothing,Bool,SimpleColor,Tuple{Union{Nothing,SimpleColor},Symbol}}
    strikethrough::Union{Nothing,Bool}
    inverse::Union{Nothing,Bool}
    inherit::Vector{Symbol}
end

const LINE_STYLES = (:straight, :double, :curly, :dotted, :dashed)

as_color(color::Union{Nothing,SimpleColor}) = color
as_color(color::AbstractString) = parse(SimpleColor, String(color))
as_color(color) = SimpleColor(color)

as_underline(line::Bool) = line
as_underline(line::Tuple{Any,Symbol}) = (as_color(line[1]), line[2])
as_underline(line) = line in LINE_STYLES ? (nothing, line::Symbol) : as_color(line)

function Face(; font = nothing, height = nothing, weight = nothing, slant = nothing, foreground = nothing, background = nothing,
    underline = nothing, strikethrough = nothing, inverse = nothing, inherit = Symbol[], unknown...)
    parents = inherit isa Symbol ? [inherit] : inherit
    return Face(font, height, weight, slant, as_color(foreground), as_color(background), as_underline(underline), strikethrough, inverse, parents)
end

attributes(face::Face) = ntuple(i -> getfield(face, i), Val(10))
Base.:(==)(a::Face, b::Face) = attributes(a) == attributes(b)
Base.hash(face::Face, seed::UInt) = hash(attributes(face), seed)
Base.copy(face::Face) = Face(Base.front(attributes(face))..., copy(face.inherit))

function Base.show(io::IO, face::Face)
    given = [string(name, "=", repr(value)) for (name, value) in zip(fieldnames(Face), attributes(face)) if value !== nothing && value != []]
    print(io, Face, "(", join(given, ", "), ")")
end

over(upper, lower) = upper === nothing ? lower : upper

function Base.merge(a::Face, b::Face)
    if !isempty(b.inherit)
        parents = foldr((name, face) -> merge(face, named_face(name)), b.inherit; init = Face())
        return merge(a, parents, Face(Base.front(attributes(b))..., Symbol[]))
    end
    height = b.height isa Float64 && a.height !== nothing ? a.height * b.height : over(b.height, a.height)
    a.height isa Int && b.height isa Float64 && (height = round(Int, height))
    return Face(over(b.font, a.font), height, over(b.weight, a.weight), over(b.slant, a.slant), over(b.foreground, a.foreground),
        over(b.background, a.background), over(b.underline, a.underline), over(b.strikethrough, a.strikethrough), over(b.inverse, a.inverse), a.inherit)
end

Base.merge(a::Face, b::Face, c::Face, more::Face...) = merge(merge(a, b), c, more...)

const COLOR_NAMES = [Base.COLOR_NAMES..., (Symbol(:bright_, name) for name in Base.COLOR_NAMES)...]

function standard_faces()
    faces = Dict{Symbol,Face}(name => Face(foreground = name) for name in COLOR_NAMES)
    faces[:default] = Face("monospace", 120, :normal, :normal, SimpleColor(:default), SimpleColor(:default), false, false, false, Symbol[])
    for (name, foreground) in (:grey => :bright_black, :gray => :bright_black, :shadow => :bright_black, :emphasis => :blue, :code => :cyan,
        :error => :bright_red, :warning => :yellow, :success => :green, :info => :bright_cyan, :note => :grey, :tip => :bright_green)
        faces[name] = Face(; foreground)
    end
    return push!(faces, :bold => Face(weight = :bold), :light => Face(weight = :light), :italic => Face(slant = :italic),
        :underline => Face(underline = true), :strikethrough => Face(strikethrough = true), :inverse => Face(inverse = true),
        :region => Face(background = 0x003a3a3a), :highlight => Face(inverse = true, inherit = :emphasis),
        :log_error => Face(inherit = [:error, :bold]), :log_warn => Face(inherit = [:warning, :bold]),
        :log_info => Face(inherit = [:info, :bold]), :log_debug => Face(foreground = :blue, inherit = :bold))
end

const FACES = (default = standard_faces(), current = ScopedValue(standard_faces()))

named_face(name::Symbol) = get(Face, FACES.current[], name)

function addface!((name, face)::Pair{Symbol,Face})
    haskey(FACES.default, name) && return nothing
    FACES.default[name] = face
    return FACES.current[][name] = merge(face, named_face(name))
end

loadface!((name, face)::Pair{Symbol,Face}) = FACES.current[][name] = haskey(FACES.current[], name) ? merge(named_face(name), face) : face
loadface!((name, _)::Pair{Symbol,Nothing}) = haskey(FACES.default, name) ? (FACES.current[][name] = FACES.default[name]) : (delete!(FACES.current[], name); nothing)
resetfaces!() = copy!(FACES.current[], FACES.default)

function withfaces(f, changes)
    faces = copy(FACES.current[])
    for (name, face) in changes
        face === nothing ? delete!(faces, name) : (faces[name] = face isa Vector ? Face(inherit = face) : face isa Symbol ? named_face(face) : face)
    end
    return with(f, FACES.current => faces)
end

withfaces(f, changes::Pair...) = withfaces(f, changes)

# Of the faces in a list that is itself one annotation, the first wins. Otherwise the last does.
as_face(face::Face) = face
as_face(name::Symbol) = named_face(name)
as_face(faces::Vector) = foldr((face, below) -> merge(below, as_face(face)), faces; init = Face())

getface() = named_face(:default)
getface(face::Union{Face,Symbol}) = merge(getface(), as_face(face))
getface(faces::Vector) = foldl((below, face) -> merge(below, as_face(face)::Face), faces; init = getface())
getface(notes::Vector{Base.Annotation}) = getface(Any[note.value for note in notes if note.label === :face])
getface(c::AnnotatedChar) = getface(c.annotations)
getface(s::AnnotatedString, i::Integer) = getface(s[i])

face!(s::AnnotatedText, region::UnitRange{Int}, face) = annotate!(s, region, :face, face)
face!(s::AnnotatedText, face) = annotate!(s, :face, face)

# A colour may name a face, and then stands for its foreground.
function resolved(color::SimpleColor)
    for _ in 1:length(FACES.current[])
        color.value isa Symbol && !(color.value in COLOR_NAMES) || break
        color = something(named_face(color.value).foreground, SimpleColor(:default))
    end
    return color.value
end

function link_in(notes::Vector{Base.Annotation})
    at = findfirst(note -> note.label === :link, notes)
    return at === nothing ? nothing : String(string(notes[at].value))
end
