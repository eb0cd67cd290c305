# `print`, and the functions that gather what it prints in a string.

export print, println, show, string, repr, sprint, join

print(io::IO, x) = (show(io, x); nothing)
print(io::IO, text::String) = put_text(io, text)
print(io::IO, text::Union{AbstractString,Symbol}) = put_text(io, text_of(text))
print(io::IO, c::AbstractChar) = put_text(io, text_of(Char(c)))

print_next(io::IO, x) = (print(io, x); io)
print(io::IO, items...) = (tuple_fold(print_next, io, items); nothing)
print(items...) = (tuple_fold(print_next, stdout, items); nothing)
println(io::IO, items...) = put_text(tuple_fold(print_next, io, items), "\n")
println(items...) = put_text(tuple_fold(print_next, stdout, items), "\n")
show(x) = show(stdout, x)

# What `print` writes for `x`. Numbers and text have methods that need no buffer.
function text_of(x)
    buffer = new_buffer()
    print(buffer, x)
    return buffer.text
end
text_of(text::String) = text

append_text(text::String, x) = string_concat(text, text_of(x))
string(items...) = tuple_fold(append_text, "", items)

with_context(io::IO, ::Nothing) = io
with_context(io::IO, context::Union{Pair,IO}) = IOContext(io, context)
with_context(io::IO, context::Tuple) = IOContext(io, context...)

function sprint(f, args...; context = nothing, sizehint = 0)
    buffer = new_buffer()
    f(with_context(buffer, context), args...)
    return buffer.text
end

function repr(x; context = nothing)
    buffer = new_buffer()
    show(with_context(buffer, context), x)
    return buffer.text
end

function join(io::IO, items, delimiter = "")
    started = false
    for item in items
        started && print(io, delimiter)
        started = true
        print(io, item)
    end
    return nothing
end

function join(io::IO, items, delimiter, final)
    listed = collect_items(items)
    for i in 1:length(listed)
        i > 1 && print(io, i == length(listed) ? final : delimiter)
        print(io, listed[i])
    end
    return nothing
end

function join(items, delimiter = "")
    items isa Vector{String} && return join_texts(items, text_of(delimiter))
    text, between, started = "", text_of(delimiter), false
    for item in items
        text = string_concat(started ? string_concat(text, between) : text, text_of(item))
        started = true
    end
    return text
end

# The host joins in one piece. Appending leaves a chain of as many links, which the collector must follow.
function join_texts(items::Vector{String}, between::String)
    # Reading an unset item throws, which the host would not.
    for i in 1:array_length(items)
        array_get(items, i)
    end
    return host_call(:joinTexts, String, items, between)
end

join(items, delimiter, final) = sprint(join, items, delimiter, final)
