# Strings and characters with labelled values on their parts. StyledStrings shows the label `:face`.
# `string`, `join` and padding keep annotations only once that is loaded: they take any value, and else give a `String`.

const Annotation = NamedTuple{(:label, :value),Tuple{Symbol,Any}}
const RegionAnnotation = NamedTuple{(:region, :label, :value),Tuple{UnitRange{Int},Symbol,Any}}

struct AnnotatedString{S<:AbstractString} <: AbstractString
    string::S
    annotations::Vector{RegionAnnotation}
    AnnotatedString{S}(text::AbstractString, notes = ()) where {S} =
        new{S}(text, RegionAnnotation[region_annotation(note[1], note[2], note[3]) for note in notes])
end

struct AnnotatedChar{C<:AbstractChar} <: AbstractChar
    char::C
    annotations::Vector{Annotation}
    AnnotatedChar{C}(c::AbstractChar, notes = ()) where {C} = new{C}(c, Annotation[annotation(note[1], note[2]) for note in notes])
end

const AnnotatedText = Union{AnnotatedString,SubString{<:AnnotatedString}}
const Annotated = Union{AnnotatedText,AnnotatedChar}

annotation(label::Symbol, @nospecialize(value)) = new(Annotation, label, value)
region_annotation(region::UnitRange{Int}, label::Symbol, @nospecialize(value)) = new(RegionAnnotation, region, label, value)
moved(note::RegionAnnotation, region::UnitRange{Int}) = region_annotation(region, note.label, note.value)

AnnotatedString(s::AbstractString, notes = ()) = AnnotatedString{typeof(s)}(s, notes)
AnnotatedString(s::AnnotatedString, notes = ()) = AnnotatedString(s.string, append!(copy(s.annotations), AnnotatedString("", notes).annotations))
AnnotatedString(s::SubString{<:AnnotatedString}) = AnnotatedString(text_of(s), annotations(s))
AnnotatedString(chars::AbstractVector{<:AbstractChar}) = foldl(append_annotated, chars; init = AnnotatedString(""))
AnnotatedChar(c::AbstractChar, notes = ()) = AnnotatedChar{typeof(c)}(c, notes)
AnnotatedChar(c::AnnotatedChar, notes = ()) = AnnotatedChar(c.char, append!(copy(c.annotations), AnnotatedChar(' ', notes).annotations))
AnnotatedChar(code::UInt32) = AnnotatedChar(Char(code))
convert(::Type{AnnotatedString}, s::AnnotatedString) = s
convert(::Type{AnnotatedChar}, c::AnnotatedChar) = c

text_of(s::AnnotatedString) = text_of(s.string)
text_of(s::SubString{<:AnnotatedString}) = string_slice(text_of(s.string), s.offset + 1, s.offset + s.ncodeunits)
text_of(c::AnnotatedChar) = text_of(c.char)
regex_subject(s::AnnotatedText) = text_of(s)
codepoint(c::AnnotatedChar) = codepoint(c.char)
Char(c::AnnotatedChar) = Char(c.char)
ncodeunits(s::AnnotatedString) = ncodeunits(s.string)
codeunit(s::AnnotatedString) = codeunit(s.string)
codeunit(s::AnnotatedString, i::Integer) = codeunit(s.string, i)
isvalid(s::AnnotatedString, i::Integer) = isvalid(s.string, i)
eltype(::Type{AnnotatedString{S}}) where {S} = AnnotatedChar{eltype(S)}

function iterate(s::AnnotatedString, i::Int)
    step = iterate(s.string, i)
    step === nothing && return nothing
    return (AnnotatedChar(step[1], [annotation(note.label, note.value) for note in s.annotations if i in note.region]), step[2])
end

annotations(x::Union{AnnotatedString,AnnotatedChar}) = x.annotations
annotations(s::SubString{<:AnnotatedString}) = shifted(annotations(s.string, s.offset+1:s.offset+s.ncodeunits), -s.offset)
annotations(s::AnnotatedText, i::Integer) = annotations(s, Int(i):Int(i))
annotations(s::AnnotatedText, region::UnitRange{<:Integer}) = clipped(annotations(s), region)

clipped(notes::Vector{RegionAnnotation}, region::UnitRange) =
    RegionAnnotation[moved(note, intersect(note.region, region)) for note in notes if !isempty(intersect(note.region, region))]
shifted(notes::Vector{RegionAnnotation}, by::Int) = RegionAnnotation[moved(note, note.region .+ by) for note in notes]

# Those of any value, over its text.
regions_of(x) = RegionAnnotation[]
regions_of(s::AnnotatedText) = annotations(s)
regions_of(c::AnnotatedChar) = RegionAnnotation[region_annotation(1:ncodeunits(c.char), note.label, note.value) for note in c.annotations]

# The value `nothing` takes the label away.
function annotate!(notes::Vector{RegionAnnotation}, region::UnitRange{Int}, label::Symbol, @nospecialize(value))
    value === nothing && return filter!(note -> note.region != region || note.label !== label, notes)
    return push!(notes, region_annotation(region, label, value))
end

annotate!(s::AnnotatedString, region::UnitRange{Int}, label::Symbol, value) = (annotate!(s.annotations, region, label, value); s)
annotate!(s::SubString{<:AnnotatedString}, region::UnitRange{Int}, label::Symbol, value) =
    (annotate!(s.string, region .+ s.offset, label, value); s)
annotate!(s::AnnotatedText, label::Symbol, value) = annotate!(s, 1:ncodeunits(s), label, value)
annotate!(c::AnnotatedChar, label::Symbol, value) = (push!(c.annotations, annotation(label, value)); c)

==(a::AnnotatedText, b::AbstractString) = text_of(a) === text_of(b) && annotations(a) == regions_of(b)
==(a::AbstractString, b::AnnotatedText) = b == a
==(a::AnnotatedText, b::AnnotatedText) = text_of(a) === text_of(b) && annotations(a) == annotations(b)

# Adds annotations that start after `offset` bytes. Where the first of them repeat the last that end there, those grow instead.
function extend_annotations!(notes::Vector{RegionAnnotation}, more::Vector{RegionAnnotation}, offset::Int)
    continues(old, next) = last(old.region) == offset && first(next.region) == 1 && old.label === next.label && old.value == next.value
    shared = min(length(notes), length(more))
    while !all(k -> continues(notes[end-shared+k], more[k]), 1:shared)
        shared -= 1
    end
    for k in 1:shared
        old = notes[end-shared+k]
        notes[end-shared+k] = moved(old, first(old.region):offset+last(more[k].region))
    end
    return append!(notes, shifted(more[shared+1:end], offset))
end

append_annotated(s::AnnotatedString, x) =
    AnnotatedString(text_of(s) * text_of(x), extend_annotations!(copy(s.annotations), regions_of(x), ncodeunits(s)))

annotatedstring(items...) = tuple_fold(append_annotated, AnnotatedString(""), items)
annotatedstring(s::AnnotatedString) = s

*(a::Annotated, b::StringOrChar) = annotatedstring(a, b)
*(a::StringOrChar, b::Annotated) = annotatedstring(a, b)
*(a::Annotated, b::Annotated) = annotatedstring(a, b)

function repeat(x::Annotated, count::Integer)
    notes = RegionAnnotation[]
    for k in 0:count-1
        extend_annotations!(notes, regions_of(x), k * ncodeunits(text_of(x)))
    end
    return AnnotatedString(repeat(text_of(x), count), notes)
end

function reverse(s::AnnotatedText)
    after = ncodeunits(s) + 1
    return AnnotatedString(reverse(text_of(s)), [moved(note, after-last(note.region):after-first(note.region)) for note in annotations(s)])
end

# `changed` has a character for each of `s`, though maybe one of another length.
function with_text(s::AnnotatedText, changed::String)
    text = text_of(s)
    start(i::Int) = nextind(changed, 0, length(text, 1, prevind(text, i)) + 1)
    return AnnotatedString(changed, [moved(note, start(first(note.region)):start(last(note.region) + 1)-1) for note in annotations(s)])
end

for change in (:uppercase, :lowercase, :titlecase, :uppercasefirst, :lowercasefirst)
    @eval $change(s::AnnotatedText; options...) = with_text(s, $change(text_of(s); options...))
end

for change in (:uppercase, :lowercase, :titlecase)
    @eval $change(c::AnnotatedChar) = AnnotatedChar($change(c.char), c.annotations)
end

# The runs within which the annotations are the same, each with them.
function eachregion(s::AnnotatedText)
    notes, text = annotations(s), text_of(s)
    starts = [1, ncodeunits(s) + 1]
    for note in notes
        isempty(note.region) || push!(starts, thisind(text, first(note.region)), nextind(text, last(note.region)))
    end
    unique!(sort!(starts))
    at(i::Int) = Annotation[annotation(note.label, note.value) for note in notes if i in note.region]
    return [(byte_span(text, starts[k], starts[k+1] - 1), at(starts[k])) for k in 1:length(starts)-1]
end

function show(io::IO, s::AnnotatedString)
    print(io, typeof(s), "(", repr(s.string), ", [")
    join(io, [(note.region, note.label, note.value) for note in s.annotations], ", ")
    print(io, "])")
end

show(io::IO, ::MIME"text/plain", s::AnnotatedString) = show(io, SubString(s))

# A buffer that keeps the annotations of what is written to it.
struct AnnotatedIOBuffer <: IO
    io::IOBuffer
    annotations::Vector{RegionAnnotation}
end

AnnotatedIOBuffer(io::IOBuffer = IOBuffer()) = AnnotatedIOBuffer(io, RegionAnnotation[])

annotations(buffer::AnnotatedIOBuffer) = buffer.annotations
annotate!(buffer::AnnotatedIOBuffer, region::UnitRange{Int}, label::Symbol, value) = (annotate!(buffer.annotations, region, label, value); buffer)
copy(buffer::AnnotatedIOBuffer) = AnnotatedIOBuffer(copy(buffer.io), copy(buffer.annotations))
write(buffer::AnnotatedIOBuffer, text::String) = write(buffer.io, text)
write(buffer::AnnotatedIOBuffer, byte::UInt8) = write(buffer.io, byte)
read(buffer::AnnotatedIOBuffer, ::Type{UInt8}) = read(buffer.io, UInt8)

for ask in (:position, :eof, :isopen, :close, :peek, :bytesavailable)
    @eval $ask(buffer::AnnotatedIOBuffer) = $ask(buffer.io)
end

seek(buffer::AnnotatedIOBuffer, to::Integer) = (seek(buffer.io, to); buffer)
seekend(buffer::AnnotatedIOBuffer) = (seekend(buffer.io); buffer)

function truncate(buffer::AnnotatedIOBuffer, size::Integer)
    truncate(buffer.io, size)
    copy!(buffer.annotations, clipped(buffer.annotations, 1:size))
    return buffer
end

function show(io::IO, buffer::AnnotatedIOBuffer)
    bytes, notes = ncodeunits(buffer.io.text), length(buffer.annotations)
    print(io, AnnotatedIOBuffer, "(", bytes, bytes == 1 ? " byte, " : " bytes, ", notes, notes == 1 ? " annotation)" : " annotations)")
end

function write_annotated(buffer::AnnotatedIOBuffer, x::Annotated)
    text, offset, notes = text_of(x), position(buffer), buffer.annotations
    if !eof(buffer)
        outside = (1:offset, offset+ncodeunits(text)+1:typemax(Int))
        copy!(notes, RegionAnnotation[part for note in notes for region in outside for part in clipped([note], region)])
    end
    extend_annotations!(notes, regions_of(x), offset)
    return write(buffer.io, text)
end

# StyledStrings adds a method for annotated text.
write_styled(io::IO, x) = write(io, text_of(x))

write(io::IO, x::Annotated) = bare_stream(io) isa AnnotatedIOBuffer ? write_annotated(bare_stream(io), x) : write_styled(io, x)
print(io::IO, x::AnnotatedText) = (write(io, x); nothing)
print(io::IO, x::AnnotatedChar) = (write(io, x); nothing)
write(io::IO, buffer::AnnotatedIOBuffer) = write(io, read(buffer, AnnotatedString))

function read(buffer::AnnotatedIOBuffer, ::Type{<:AnnotatedString})
    offset = position(buffer)
    return AnnotatedString(read(buffer.io, String), shifted(clipped(buffer.annotations, offset+1:typemax(Int)), -offset))
end

function read(buffer::AnnotatedIOBuffer, ::Type{<:AnnotatedChar})
    at = position(buffer) + 1
    return AnnotatedChar(read(buffer.io, Char), [annotation(note.label, note.value) for note in buffer.annotations if at in note.region])
end
