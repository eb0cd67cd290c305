# Writes a dictionary as a document.

const Value = Union{AbstractVector,AbstractDict,DateTime,Time,Date,Integer,AbstractFloat,AbstractString}

struct Writer{F,I<:IO,B,S}
    # Turns a value of another type into one that TOML has.
    to_toml::F
    io::I
    sorted::Bool
    by::B
    inline_tables::S
end

function print(to_toml::Union{Function,Nothing}, io::IO, table::AbstractDict; sorted::Bool = false, by = identity, inline_tables = nothing)
    writer = Writer(to_toml, io, sorted, by, inline_tables)
    is_inline(writer, table) ? write_value(writer, table) : write_table(writer, table, String[], 0)
    return nothing
end

print(io::IO, table::AbstractDict; options...) = print(nothing, io, table; options...)
print(to_toml::Function, table::AbstractDict; options...) = print(to_toml, stdout, table; options...)
print(table::AbstractDict; options...) = print(nothing, stdout, table; options...)

emit(w::Writer, texts::String...) = Base.print(w.io, texts...)
is_inline(w::Writer, table::AbstractDict) = w.inline_tables !== nothing && table in w.inline_tables
is_section(w::Writer, value) = value isa AbstractDict && !is_inline(w, value)
is_list_of_sections(value) = value isa AbstractVector && !isempty(value) && all(item -> item isa AbstractDict, value)

function toml_value(w::Writer, value)
    value isa Value && return value
    w.to_toml === nothing && error("type `", typeof(value), "` is not a valid TOML type, pass a conversion function to `TOML.print`")
    converted = w.to_toml(value)
    converted isa Value || error("TOML syntax function for type `", typeof(value), "` did not return a valid TOML type but a `", typeof(converted), "`")
    return converted
end

function entries_of(w::Writer, table::AbstractDict)
    names = collect(keys(table))
    w.sorted && sort!(names; by = w.by)
    return Pair{String,Any}[Pair{String,Any}(key_text(String(name)), toml_value(w, table[name])) for name in names]
end

key_text(key::String) = key != "" && all(is_bare, key) ? key : "\"" * escaped(key) * "\""

function escaped(text::String)
    isvalid(text) || error("TOML print: invalid character in the string ", repr(text))
    result = ""
    for c in text
        at = findfirst(escape -> escape[2] == c, ESCAPES)
        result *= at !== nothing ? "\\" * ESCAPES[at][1] : iscntrl(c) ? "\\u" * string(UInt32(c); base = 16, pad = 4) : string(c)
    end
    return result
end

# `depth` counts the headers above it that were written.
function write_table(w::Writer, table::AbstractDict, path::Vector{String}, depth::Int)
    entries = entries_of(w, table)
    started = false
    for (key, value) in entries
        (is_section(w, value) || is_list_of_sections(value)) && continue
        emit(w, "    "^max(depth - 1, 0), key, " = ")
        write_value(w, value)
        emit(w, "\n")
        started = true
    end
    for (key, value) in entries
        inner = push!(copy(path), key)
        if is_section(w, value)
            # A table of nothing but tables needs no header.
            has_header = isempty(value) || !all(item -> is_section(w, item) || is_list_of_sections(item), values(value))
            started && emit(w, "\n")
            has_header && emit(w, "    "^depth, "[", join(inner, "."), "]\n")
            has_header && !isempty(value) && starts_with_section(w, value) && emit(w, "\n")
            write_table(w, value, inner, depth + has_header)
            started = true
        elseif is_list_of_sections(value)
            started && emit(w, "\n")
            for item in value
                emit(w, "    "^depth, "[[", join(inner, "."), "]]\n")
                !isempty(item) && starts_with_section(w, item) && emit(w, "\n")
                write_table(w, item, inner, depth + 1)
            end
            started = true
        end
    end
    return nothing
end

starts_with_section(w::Writer, table::AbstractDict) =
    all(entry -> is_section(w, entry[2]) || is_list_of_sections(entry[2]), entries_of(w, table))

function write_value(w::Writer, table::AbstractDict)
    emit(w, "{")
    for (i, (key, value)) in enumerate(entries_of(w, table))
        emit(w, i == 1 ? "" : ", ", key, " = ")
        write_value(w, value)
    end
    emit(w, "}")
end

function write_value(w::Writer, items::AbstractVector)
    emit(w, "[")
    for (i, item) in enumerate(items)
        i == 1 || emit(w, ", ")
        write_value(w, toml_value(w, item))
    end
    emit(w, "]")
end

function write_value(w::Writer, text::AbstractString)
    marks = '\n' in text ? "\"\"\"" : "\""
    emit(w, marks, escaped(String(text)), marks)
end

write_value(w::Writer, x::Bool) = emit(w, x ? "true" : "false")
write_value(w::Writer, n::Integer) = emit(w, string(n))
write_value(w::Writer, n::Unsigned) = emit(w, "0x", string(n; base = 16, pad = 2 * cld(ndigits(n; base = 16), 2)))
write_value(w::Writer, x::AbstractFloat) = emit(w, isnan(x) ? "nan" : isinf(x) ? (x > 0 ? "+inf" : "-inf") : string(Float64(x)))
write_value(w::Writer, date::Date) = emit(w, string(date))
write_value(w::Writer, time::Time) = emit(w, clock_text(time))
write_value(w::Writer, moment::DateTime) = emit(w, string(Date(moment)), "T", clock_text(Time(moment)), "Z")

clock_text(t::Time) = string(lpad(hour(t), 2, '0'), ":", lpad(minute(t), 2, '0'), ":", lpad(second(t), 2, '0'), ".", lpad(millisecond(t), 3, '0'))
