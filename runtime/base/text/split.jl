# Cuts a string into parts at a delimiter, from either end.

export split, rsplit, eachsplit, eachrsplit

struct SplitIterator{S<:AbstractString,F}
    str::S
    splitter::F
    limit::Int
    keepempty::Bool
end

struct RSplitIterator{S<:AbstractString,F}
    str::S
    splitter::F
    limit::Int
    keepempty::Bool
end

IteratorSize(::Type{<:SplitIterator}) = SizeUnknown()
IteratorSize(::Type{<:RSplitIterator}) = SizeUnknown()
eltype(::Type{<:SplitIterator{S}}) where {S} = substring_type(S)
eltype(::Type{<:RSplitIterator{S}}) where {S} = substring_type(S)

iterate(parts::SplitIterator) = iterate(parts, (text_to_search(parts.str), 1, 1, 1))

# The part with this `number` begins at `start`, and its delimiter is sought from `from`.
function iterate(parts::SplitIterator, (text, start, from, number)::Tuple{AbstractString,Int,Int,Int})
    size = ncodeunits(text)
    while from <= size && number != parts.limit
        found = next_match(parts.splitter, text, from)
        1 <= first(found) <= size || break
        after = last(found) + 1
        from = isempty(found) ? nextind(text, after) : after
        # An empty match divides characters, and makes no empty part.
        if first(found) > start || (parts.keepempty && !isempty(found))
            return (byte_span(parts.str, start, first(found) - 1), (text, after, from, number + 1))
        end
        start = after
    end
    start <= (parts.keepempty ? size + 1 : size) || return nothing
    return (byte_span(parts.str, start, size), (text, size + 2, size + 2, number))
end

iterate(parts::RSplitIterator) = iterate(parts, (text_to_search(parts.str), ncodeunits(parts.str), 1))

function iterate(parts::RSplitIterator, (text, stop, number)::Tuple{AbstractString,Int,Int})
    while stop > 0 && number != parts.limit
        found = previous_match(parts.splitter, text, stop)
        first(found) == 0 && break
        if isempty(found)
            found = span_at(thisind(text, stop), 0)
            first(found) == 1 && break
        end
        if parts.keepempty || last(found) < stop
            return (byte_span(parts.str, last(found) + 1, stop), (text, first(found) - 1, number + 1))
        end
        stop = first(found) - 1
    end
    return stop >= (parts.keepempty ? 0 : 1) ? (byte_span(parts.str, 1, stop), (text, -1, number)) : nothing
end

eachsplit(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    SplitIterator(s, delimiter, Int(limit), keepempty)
eachsplit(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) =
    SplitIterator(s, isspace, Int(limit), keepempty)
eachrsplit(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    RSplitIterator(s, delimiter, Int(limit), keepempty)
eachrsplit(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) =
    RSplitIterator(s, isspace, Int(limit), keepempty)

function listed_parts(parts::Union{SplitIterator,RSplitIterator})
    list = array_new(Vector{eltype(parts)}, 0)
    for part in parts
        push!(list, part)
    end
    return list
end

# Most splits are at one character or by a predicate, where one loop over the text will do.
function listed_parts(parts::SplitIterator{S,F}) where {S<:Union{String,SubString{String}},F<:Union{Char,Function}}
    whole, splitter = SubString(parts.str), parts.splitter
    text, start = whole.string, int_small(whole.offset) + 1
    stop, at = start + ncodeunits(whole) - 1, start
    list = array_new(Vector{SubString{String}}, 0)
    while at <= stop && array_length(list) + 1 != parts.limit
        after = after_character(text, at)
        if matches_char(splitter, character_at(text, at))
            (at > start || parts.keepempty) && push!(list, byte_span(text, start, at - 1))
            start = after
        end
        at = after
    end
    (start <= stop || parts.keepempty) && push!(list, byte_span(text, start, stop))
    return list
end

split(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    listed_parts(SplitIterator(s, delimiter, Int(limit), keepempty))
split(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) =
    listed_parts(SplitIterator(s, isspace, Int(limit), keepempty))
rsplit(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    reverse!(listed_parts(RSplitIterator(s, delimiter, Int(limit), keepempty)))
rsplit(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) =
    reverse!(listed_parts(RSplitIterator(s, isspace, Int(limit), keepempty)))
