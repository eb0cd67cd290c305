# Faces, the markup that puts them on annotated strings, and how they look on a terminal and in HTML.
module StyledStrings

using Base: Annotated, AnnotatedText, AnnotatedChar, AnnotatedIOBuffer, AnnotatedString, annotate!, annotatedstring, annotations,
    eachregion, text_of, throw_argument
using Base.ScopedValues: ScopedValue, with

export @styled_str, AnnotatedChar, AnnotatedIOBuffer, AnnotatedString, annotate!, annotatedstring, annotations
public Face, SimpleColor, addface!, styled, withfaces

include("faces.jl")
include("markup.jl")
include("terminal.jl")
include("html.jl")

Base.string(s::AnnotatedString) = s
Base.lpad(x::Annotated, width::Integer, pad::Base.StringOrChar = ' ') = Base.padding(text_of(x), width, pad) * x
Base.rpad(x::Annotated, width::Integer, pad::Base.StringOrChar = ' ') = x * Base.padding(text_of(x), width, pad)

function printed_with_annotations(write_to, args...)
    buffer = AnnotatedIOBuffer()
    write_to(buffer, args...)
    return read(seekstart(buffer), AnnotatedString)
end

const AnnotatedItems = Union{AbstractArray{<:Annotated},Tuple{Annotated,Vararg},Tuple{Any,Annotated,Vararg},Tuple{Annotated,Annotated,Vararg}}

Base.join(items::AnnotatedItems, delimiter = "") = printed_with_annotations(join, items, delimiter)
Base.join(items::AnnotatedItems, delimiter::Annotated) = printed_with_annotations(join, items, delimiter)
Base.join(items::Union{AbstractArray,Tuple,Base.Generator}, delimiter::Annotated) = printed_with_annotations(join, items, delimiter)

end
