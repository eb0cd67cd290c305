# A cursor in a document, and its strings.

mutable struct Reader
    const text::String
    const path::Union{String,Nothing}
    next::Int
    # The tables that a header or a dotted key has defined, which no later header may.
    const defined::IdSet{Table}
    # The inline tables, to which nothing may be added.
    const closed::IdSet{Table}
    # The arrays that `[[…]]` has made, which alone may grow.
    const growing::IdSet{Vector{Any}}
end

function Reader(text::String, path)
    after_mark = startswith(text, '\ufeff') ? 4 : 1
    return Reader(text, path, after_mark, IdSet{Table}(), IdSet{Table}(), IdSet{Vector{Any}}())
end

const END = typemax(Char)

upcoming(r::Reader) = r.next > ncodeunits(r.text) ? END : r.text[r.next]

function advance!(r::Reader)
    c = upcoming(r)
    c == END || (r.next += ncodeunits(c))
    return c
end

accept!(r::Reader, c::Char) = upcoming(r) == c && (advance!(r); true)
accept!(r::Reader, word::String) = startswith(SubString(r.text, r.next), word) && (r.next += ncodeunits(word); true)
text_since(r::Reader, start::Int) = r.text[start:prevind(r.text, r.next)]

function take_while!(wanted, r::Reader)
    start = r.next
    while upcoming(r) != END && wanted(upcoming(r))
        advance!(r)
    end
    return text_since(r, start)
end

@noinline function fail(r::Reader, type::ErrorType, data::Union{Char,Nothing} = nothing)
    lines = split(text_since(r, 1), '\n')
    throw(ParserError(type, data, r.text, r.path, length(lines), length(lines[end]), prevind(r.text, r.next)))
end

is_space(c::Char) = c == ' ' || c == '\t'
is_blank(c::Char) = is_space(c) || c == '\r' || c == '\n'
skip_spaces!(r::Reader) = take_while!(is_space, r)
skip_comment!(r::Reader) = accept!(r, '#') && (take_while!(!=('\n'), r); true)
accept_newline!(r::Reader) = accept!(r, '\n') || accept!(r, "\r\n")

function skip_blanks!(r::Reader)
    take_while!(is_blank, r)
    while skip_comment!(r)
        take_while!(is_blank, r)
    end
end

function read_string!(r::Reader)
    mark = advance!(r)
    multiline = accept!(r, mark^2)
    multiline && accept_newline!(r)
    text = ""
    while true
        text *= take_while!(c -> c != mark && c != '\n' && (c != '\\' || mark == '\''), r)
        c = upcoming(r)
        c == END && fail(r, ErrUnexpectedEndString)
        c == '\n' && !multiline && fail(r, ErrNewLineInString)
        advance!(r)
        if c == mark
            multiline || return text
            # Up to two marks may stand just within the closing three.
            count = 1
            while count < 5 && accept!(r, mark)
                count += 1
            end
            count >= 3 && return text * mark^(count - 3)
            text *= mark^count
        else
            text *= c == '\n' ? "\n" : read_escape!(r, multiline)
        end
    end
end

const ESCAPES = ('b' => '\b', 't' => '\t', 'n' => '\n', 'f' => '\f', 'r' => '\r', '"' => '"', '\\' => '\\')

function read_escape!(r::Reader, multiline::Bool)
    if multiline && is_blank(upcoming(r))
        '\n' in take_while!(is_blank, r) || fail(r, ErrInvalidEscapeCharacter)
        return ""
    end
    letter = advance!(r)
    for (written, meant) in ESCAPES
        letter == written && return string(meant)
    end
    letter == 'u' || letter == 'U' || fail(r, ErrInvalidEscapeCharacter)
    code = 0
    for _ in 1:(letter == 'u' ? 4 : 8)
        isxdigit(upcoming(r)) || fail(r, ErrInvalidUnicodeScalar)
        code = 16code + Base.parse(Int, advance!(r); base = 16)
    end
    code <= 0xd7ff || 0xe000 <= code <= 0x10ffff || fail(r, ErrInvalidUnicodeScalar)
    return string(Char(code))
end
