# Reads keys, tables and arrays.

function read_document(r::Reader)
    root = current = Table()
    while true
        skip_blanks!(r)
        upcoming(r) == END && return root
        if accept!(r, "[[")
            current = read_array_header!(r, root)
        elseif accept!(r, '[')
            current = read_header!(r, root)
        else
            read_entry!(r, current)
        end
        skip_spaces!(r)
        skip_comment!(r)
        upcoming(r) == END || accept_newline!(r) || (advance!(r); fail(r, ErrExpectedNewLineKeyValue))
    end
end

is_bare(c::Char) = 'a' <= c <= 'z' || 'A' <= c <= 'Z' || isdigit(c) || c == '_' || c == '-'

function read_key!(r::Reader)
    skip_spaces!(r)
    upcoming(r) == '=' && fail(r, ErrEmptyBareKey)
    parts = [read_key_part!(r)]
    while accept!(r, '.')
        push!(parts, read_key_part!(r))
    end
    return parts
end

function read_key_part!(r::Reader)
    skip_spaces!(r)
    if upcoming(r) in "\"'"
        part = read_string!(r)
    else
        part = take_while!(is_bare, r)
        part != "" && upcoming(r) in " \t.=]" || fail(r, ErrInvalidBareKeyCharacter, advance!(r))
    end
    skip_spaces!(r)
    return part
end

# The table in which the last of `key` belongs. An array of tables stands for its latest.
function parent_table!(r::Reader, table::Table, key::Vector{String}, in_header::Bool)
    for part in key[1:end-1]
        is_new = !haskey(table, part)
        inner = get!(Table, table, part)
        if inner isa Vector
            in_header && inner isa Vector{Any} && inner in r.growing || fail(r, ErrArrayTreatedAsDictionary)
            inner = inner[end]
        end
        inner isa Table || fail(r, ErrKeyAlreadyHasValue)
        inner in r.closed && fail(r, ErrAddKeyToInlineTable)
        is_new && !in_header && push!(r.defined, inner)
        table = inner
    end
    return table
end

function read_header!(r::Reader, root::Table)
    key = read_key!(r)
    accept!(r, ']') || fail(r, ErrExpectedEndOfTable)
    table = get!(Table, parent_table!(r, root, key, true), key[end])
    table isa Table || fail(r, table isa Vector ? ErrDuplicatedKey : ErrKeyAlreadyHasValue)
    table in r.closed && fail(r, ErrAddKeyToInlineTable)
    table in r.defined && fail(r, ErrDuplicatedKey)
    push!(r.defined, table)
    return table
end

function read_array_header!(r::Reader, root::Table)
    key = read_key!(r)
    accept!(r, ']') && accept!(r, ']') || fail(r, ErrExpectedEndArrayOfTable)
    parent = parent_table!(r, root, key, true)
    is_new = !haskey(parent, key[end])
    tables = get!(Vector{Any}, parent, key[end])
    tables isa Vector || fail(r, ErrArrayTreatedAsDictionary)
    tables isa Vector{Any} && (is_new || tables in r.growing) || fail(r, ErrAddArrayToStaticArray)
    push!(r.growing, tables)
    table = Table()
    push!(tables, table)
    return table
end

function read_entry!(r::Reader, table::Table)
    key = read_key!(r)
    accept!(r, '=') || fail(r, ErrExpectedEqualAfterKey)
    parent = parent_table!(r, table, key, false)
    haskey(parent, key[end]) && fail(r, ErrKeyAlreadyHasValue)
    skip_spaces!(r)
    parent[key[end]] = read_value!(r)
    return nothing
end

function read_value!(r::Reader)
    c = upcoming(r)
    c == END && fail(r, ErrUnexpectedEofExpectedValue)
    c in "\"'" && return read_string!(r)
    accept!(r, '[') && return read_array!(r)
    accept!(r, '{') && return read_inline_table!(r)
    accept!(r, "true") && return true
    accept!(r, "false") && return false
    c in "tf" && (advance!(r); fail(r, ErrGenericValueError))
    return read_number_or_date!(r)
end

function read_array!(r::Reader)
    items = Any[]
    while true
        skip_blanks!(r)
        accept!(r, ']') && break
        push!(items, read_value!(r))
        skip_blanks!(r)
        accept!(r, ',') || upcoming(r) == ']' || fail(r, ErrExpectedCommaBetweenItemsArray)
    end
    isempty(items) && return items
    return @something(as_vector_of(String, items), as_vector_of(Bool, items), as_vector_of(Int64, items),
        as_vector_of(UInt64, items), as_vector_of(Float64, items), items)
end

as_vector_of(::Type{T}, items::Vector{Any}) where {T} = all(item -> item isa T, items) ? T[item::T for item in items] : nothing

function read_inline_table!(r::Reader)
    table = Table()
    skip_spaces!(r)
    while !accept!(r, '}')
        read_entry!(r, table)
        skip_spaces!(r)
        upcoming(r) == '}' && continue
        accept!(r, ',') || fail(r, ErrExpectedCommaBetweenItemsInlineTable)
        skip_spaces!(r)
        accept!(r, '}') && fail(r, ErrTrailingCommaInlineTable)
    end
    push!(r.closed, table)
    return table
end
