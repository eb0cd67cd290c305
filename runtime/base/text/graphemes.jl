# `Base.Unicode`: what the standard library of that name builds on.
module Unicode

import ..Base: category_code, category_abbrev, category_string, iscased, textwidth, isspace, isletter, isnumeric
import ..Base: isuppercase, islowercase, uppercase, lowercase, titlecase

isassigned(c::Union{AbstractChar,Integer}) = 0 < category_code(c) < 30

for code in 0:29
    name = Symbol("UTF8PROC_CATEGORY_", uppercase(Base.category_name(Int32(code))))
    Core.eval(Unicode, :(const $name = $code))
end

isgraphemebreak(a::AbstractChar, b::AbstractChar) = cluster_end(string(a, b), 1) <= ncodeunits(a) + 1

struct GraphemeIterator{S<:AbstractString}
    s::S
end

graphemes(s::AbstractString) = GraphemeIterator{typeof(s)}(s)

function Base.iterate(clusters::GraphemeIterator, from::Int = 1)
    s = clusters.s
    from > ncodeunits(s) && return nothing
    after = cluster_end(s, from)
    return (Base.byte_span(s, from, after - 1), after)
end

cluster_end(s::String, from::Int) = Core.host_pure(:graphemeEnd, Int, s, from)
cluster_end(s::SubString{String}, from::Int) = cluster_end(String(s), from)

function cluster_end(s::AbstractString, from::Int)
    rest = String(SubString(s, from))
    return nextind(s, from, length(rest, 1, cluster_end(rest, 1) - 1))
end

Base.length(clusters::GraphemeIterator) = count(Returns(true), clusters)
Base.eltype(::Type{GraphemeIterator{S}}) where {S} = Base.substring_type(S)
Base.:(==)(a::GraphemeIterator, b::GraphemeIterator) = a.s == b.s
Base.isless(a::GraphemeIterator, b::GraphemeIterator) = isless(a.s, b.s)
Base.hash(clusters::GraphemeIterator, seed::UInt) = hash(clusters.s, seed)
Base.show(io::IO, clusters::GraphemeIterator{S}) where {S} =
    print(io, "length-", length(clusters), " GraphemeIterator{", S, "} for \"", clusters.s, "\"")

end
