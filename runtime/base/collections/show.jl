# Dictionaries, sets, ranges and lazy iterators as text.

is_evident(T::Type) = host_reflect(:isEvidentType, Bool, T)

show(io::IO, d::AbstractDict) = show_dictionary(io, d, false)
show_element(io::IO, d::Union{Dict,Pairs}, implied::Bool) = show_dictionary(io, d, implied)

function show_dictionary(io::IO, d::AbstractDict{K,V}, implied::Bool) where {K,V}
    bare = implied || (is_evident(K) && is_evident(V) && !isempty(d))
    put_text(io, (bare ? type_text(host_reflect(:wrapperOf, Type, typeof(d))) : type_text(typeof(d))) * "(")
    isbitstype(K) && isbitstype(V) ? show_entries(io, d) : unless_circular(() -> show_entries(io, d), io, d)
    put_text(io, ")")
end

# A limited stream gets the first ten.
function show_entries(io::IO, d::AbstractDict)
    count = 0
    for p in d
        count > 0 && put_text(io, ", ")
        show_pair(io, p, true)
        (count += 1) == 10 && is_limited(io) && return put_text(io, "…")
    end
end

function show_items(io::IO, items, ::Type{T}, implied::Bool) where {T}
    implied || (is_evident(T) && !isempty(items)) || put_text(io, type_text(T))
    put_text(io, "[")
    place, next = 0, 1
    for x in items
        (place += 1) == next || continue
        show_element(io, x, !is_evident(T) && isconcretetype(T))
        next = next_in_run(io, place, length(items), ", ", 10, "  …  ")
    end
    put_text(io, "]")
end

show(io::IO, s::Set) = show_element(io, s, false)
show(io::IO, s::BitSet) = (put_text(io, "BitSet("); show_items(bare_stream(io), s, Int, true); put_text(io, ")"))
show(io::IO, view::Union{KeySet,ValueIterator}) = show_items(io, view, eltype(view), false)

function show_element(io::IO, s::Set{T}, implied::Bool) where {T}
    isempty(s) && return put_text(io, implied ? "Set()" : type_text(typeof(s)) * "()")
    put_text(io, "Set(")
    unless_circular(() -> show_items(io, s, T, implied), io, s.dict)
    put_text(io, ")")
end

function show(io::IO, s::IdSet)
    put_text(io, type_text(typeof(s)) * "(")
    isempty(s) || show_items(io, s, eltype(s), true)
    put_text(io, ")")
end

counted(n::Integer, one::String, many::String) = string(n, " ", n == 1 ? one : many)

summary(io::IO, d::AbstractDict) = print(io, typeof(d), haslength(d) ? " with " * counted(length(d), "entry", "entries") : "(...)")
summary(io::IO, s::AbstractSet) = print(io, typeof(s), " with ", counted(length(s), "element", "elements"))
summary(io::IO, view::Union{KeySet,ValueIterator}) = print(io, nameof(typeof(view)), " for a ", summary(view.dict))

function showarg(io::IO, p::Pairs, outermost)
    source = values(p)
    is_unusual = source isa AbstractArray && keys(p) isa (source isa AbstractVector ? CartesianIndices : LinearIndices)
    style = !is_unusual ? "" : source isa AbstractVector ? "IndexCartesian(), " : "IndexLinear(), "
    print(io, "pairs(", style, "::", source isa NamedTuple ? "NamedTuple" : type_text(typeof(source)), ")")
end

function summary(io::IO, p::Pairs)
    showarg(io, p, true)
    print(io, values(p) isa AbstractArray ? "(...)" : " with " * counted(length(p), "entry", "entries"))
end

# One of the items of a collection, as its display shows it.
function item_text(io::IO, x, ::Type{T}, compact::Bool) where {T}
    context = compact && !haskey(io, :compact) ? IOContext(io, :compact => true) : io
    return sprint(show_element, x, !is_evident(T) && isconcretetype(T); context = context)
end

# Any style is turned off at the end.
function clipped(text::String, width::Int)
    visible_width(text) <= width && !occursin('\n', text) && !occursin('\r', text) && return with_style_off(text)
    kept, at, used = 0, 1, 0
    while at <= ncodeunits(text)
        if (size = escape_length(text, at)) > 0
            at += size
            continue
        end
        c = character_at(text, at)
        (c == '\n' || c == '\r' || (used += textwidth(c)) >= width) && break
        at = after_character(text, at)
        kept = at - 1
    end
    return with_style_off(string_slice(text, 1, kept)) * "…"
end

with_style_off(text::String) = occursin("\e[", text) ? text * color_normal : text
padded_to(text::String, width::Int) = text * " "^max(width - visible_width(text), 0)

function show(io::IO, ::MIME"text/plain", d::AbstractDict{K,V}) where {K,V}
    isempty(d) && return show(io, d)
    summary(io, d)
    put_text(io, ":")
    unless_circular(io, d) do
        if is_limited(io)
            show_limited(io, d, displaysize(io)[1] - 4, displaysize(io)[2] - 6)
        else
            for (key, value) in d
                print(io, "\n  ", item_text(io, key, K, true), " => ", item_text(io, value, V, true))
            end
        end
    end
end

function show_limited(io::IO, d::AbstractDict{K,V}, rows::Int, columns::Int) where {K,V}
    rows < 2 && return put_text(io, " …")
    shown = collect(Iterators.take(d, length(d) > rows ? rows - 1 : rows))
    labels = String[item_text(io, p.first, K, true) for p in shown]
    texts = String[item_text(io, p.second, V, true) for p in shown]
    width, text_width = maximum(visible_width, labels), maximum(visible_width, texts)
    width + text_width > columns && (width = min(width, max(cld(columns, 4), columns - text_width)))
    for (label, text) in zip(labels, texts)
        print(io, "\n  ", padded_to(clipped(label, width), width), " => ", clipped(text, columns - width))
    end
    length(d) > rows && print(io, "\n  ", rpad("⋮", width), " => ⋮")
    return nothing
end

function show(io::IO, ::MIME"text/plain", items::Union{AbstractSet,ValueIterator})
    is_view = items isa Union{KeySet,ValueIterator}
    isempty(items) && return is_view ? summary(io, items) : show(io, items)
    summary(io, items)
    put_text(io, items isa KeySet ? ". Keys:" : is_view ? ". Values:" : ":")
    rows, columns = is_limited(io) ? displaysize(io) : (typemax(Int), typemax(Int))
    for (i, x) in enumerate(items)
        i >= rows - 4 && i < length(items) && return put_text(io, "\n  ⋮ ")
        text = item_text(io, x, eltype(items), false)
        print(io, "\n  ", is_limited(io) ? clipped(text, columns - 2) : text)
    end
end

function show_call(io::IO, name::String, arguments::Tuple)
    put_text(io, name * "(")
    tuple_fold((started, x) -> (started && put_text(io, ", "); show(io, x); true), false, arguments)
    put_text(io, ")")
end

show(io::IO, z::Iterators.Zip) = show_call(io, "zip", z.is)
show(io::IO, e::Iterators.Enumerate) = show_call(io, "enumerate", (e.itr,))
show(io::IO, s::SkipMissing) = show_call(io, "skipmissing", (s.x,))
show(io::IO, s::Splat) = show_call(io, "splat", (s.f,))
show(io::IO, ::Missing) = put_text(io, "missing")
showerror(io::IO, e::MissingException) = print(io, "MissingException: ", e.msg)

show(io::IO, r::UnitRange) = print(io, repr(r.start), ":", repr(r.stop))
show(io::IO, r::OneTo) = print(io, "Base.OneTo(", r.stop, ")")

function show(io::IO, r::AbstractRange)
    r isa StepRangeLen && (step(r) isa CartesianIndex || iszero(step(r))) &&
        return show_call(io, "StepRangeLen", (first(r), step(r), length(r)))
    print(io, repr(first(r)), ":", repr(step(r)), ":", repr(last(r)))
end

function show(io::IO, r::LinRange{T}) where {T}
    put_text(io, "LinRange{" * type_text(T) * "}(")
    foreach(x -> (show_element(io, x, true); put_text(io, ", ")), (r.start, r.stop))
    print(io, r.len, ")")
end

show(io::IO, r::LogRange{T}) where {T} = show_call(io, "LogRange{" * type_text(T) * "}", (r.start, r.stop, r.len))

function show(io::IO, ::MIME"text/plain", r::Union{LinRange,LogRange})
    isempty(r) && return show(io, r)
    print(io, length(r), "-element ", typeof(r), ":\n ")
    texts(indices) = String[item_text(io, r[i], eltype(r), true) for i in indices]
    columns = displaysize(io)[2] - 1
    line = join(texts(1:min(length(r), columns)), ", ")
    textwidth(line) <= columns && return put_text(io, line)
    right = fitting(texts(length(r):-1:max(1, length(r) - columns)), div(columns - 5, 2))
    left = fitting(texts(1:min(length(r), columns)), columns - 5 - textwidth(join(right, ", ")))
    print(io, join(left, ", "), ", …, ", join(reverse(right), ", "))
end

function fitting(texts::Vector{String}, width::Int)
    return texts[1:max(1, count(<=(width), accumulate(+, map(text -> textwidth(text) + 2, texts))))]
end
