# Tables as text: a row to a line, with a delimiter between the cells.
module DelimitedFiles

export readdlm, writedlm

# Stands for any run of spaces and tabs.
const BLANKS = '\U10ffff'

struct Dialect
    delimiter::Char
    ending::Char
    quotes::Bool
    comment::Union{Char,Nothing}
end

const Cell = SubString{String}

is_delimiter(dialect::Dialect, c::Char) = dialect.delimiter == BLANKS ? c == ' ' || c == '\t' : c == dialect.delimiter
ends_row(dialect::Dialect, text::String, i::Int) =
    i > ncodeunits(text) || text[i] == dialect.ending || text[i] == dialect.comment ||
    dialect.ending == '\n' && text[i] == '\r' && (i == ncodeunits(text) || text[i+1] == '\n')
after_line(dialect::Dialect, text::String, i::Int) =
    (stop = i > ncodeunits(text) ? nothing : findnext(dialect.ending, text, i); stop === nothing ? ncodeunits(text) + 1 : nextind(text, stop))

# The cell that starts at `i`, and the index after it.
function read_cell(dialect::Dialect, text::String, i::Int, row::Int, column::Int)
    start = i
    if dialect.quotes && i <= ncodeunits(text) && text[i] == '"'
        while true
            found = findnext('"', text, i + 1)
            found === nothing && error("truncated column at row $row column $column")
            i = found + 1
            i <= ncodeunits(text) && text[i] == '"' || break
        end
        ends_row(dialect, text, i) || is_delimiter(dialect, text[i]) ||
            error("unexpected character '$(text[i])' after quoted field at row $row column $column")
        return SubString(replace(text[start+1:prevind(text, i - 1)], "\"\"" => "\"")), i
    end
    while !ends_row(dialect, text, i) && !is_delimiter(dialect, text[i])
        i = nextind(text, i)
    end
    return SubString(text, start, prevind(text, i)), i
end

function read_rows(dialect::Dialect, text::String, skipstart::Int, skipblanks::Bool)
    rows, i = Vector{Cell}[], startswith(text, '\ufeff') ? 4 : 1
    for _ in 1:skipstart
        i = after_line(dialect, text, i)
    end
    while i <= ncodeunits(text)
        cells, expects_cell = Cell[], false
        while true
            while dialect.delimiter == BLANKS && !ends_row(dialect, text, i) && is_delimiter(dialect, text[i])
                i += 1
            end
            ends_row(dialect, text, i) && !expects_cell && break
            cell, i = read_cell(dialect, text, i, length(rows) + 1, length(cells) + 1)
            push!(cells, cell)
            ends_row(dialect, text, i) && break
            i, expects_cell = nextind(text, i), dialect.delimiter != BLANKS
        end
        only_comment = isempty(cells) && i <= ncodeunits(text) && text[i] == dialect.comment
        isempty(cells) && (skipblanks || only_comment) || push!(rows, cells)
        i = after_line(dialect, text, i)
    end
    return rows
end

cell_value(::Type{T}, cell::Cell) where {T<:Number} = tryparse(T, cell)
cell_value(::Type{T}, cell::Cell) where {T<:AbstractString} = convert(T, cell)
cell_value(::Type{T}, cell::Cell) where {T<:AbstractChar} = length(cell) == 1 ? T(cell[1]) : nothing
cell_value(::Type{Any}, cell::Cell) =
    @something tryparse(Int, cell) tryparse(Float64, cell) (cell == "true" ? true : cell == "false" ? false : cell)

cell_at(row::Vector{Cell}, j::Int) = j <= length(row) ? row[j] : SubString("")

throw_bad_cell(row::Int, column::Int, why::String) = error("at row $row, column $column : ErrorException($(repr(why)))")

function table_of(::Type{T}, rows::Vector{Vector{Cell}}, width::Int) where {T}
    table = Matrix{T}(undef, length(rows), width)
    for (i, row) in enumerate(rows), j in 1:width
        value = cell_value(T, cell_at(row, j))
        value === nothing && j > length(row) && throw_bad_cell(i, length(row), "missing value at row $i column $j")
        value === nothing && throw_bad_cell(i, j, "file entry \"$(row[j])\" cannot be converted to $T")
        table[i, j] = value
    end
    return table
end

# With no type asked for: floats where every cell is a number, and else each cell as what it looks like.
function table_of(::Nothing, rows::Vector{Vector{Cell}}, width::Int)
    numeric = all(row -> length(row) == width && all(cell -> tryparse(Float64, cell) !== nothing, row), rows)
    return numeric ? table_of(Float64, rows, width) : table_of(Any, rows, width)
end

@inline function read_table(source, delimiter::AbstractChar, T, ending::AbstractChar; header::Bool = false, skipstart::Integer = 0,
                            skipblanks::Bool = true, quotes::Bool = true, comments::Bool = false, comment_char::AbstractChar = '#',
                            use_mmap::Bool = false, dims = nothing)
    text = source isa AbstractVector{UInt8} ? String(copy(source)) : read(source, String)
    rows = read_rows(Dialect(delimiter, ending, quotes, comments ? Char(comment_char) : nothing), text, Int(skipstart), skipblanks)
    isempty(rows) && throw(ArgumentError("number of rows in dims must be > 0, got 0"))
    width = maximum(length, rows)
    return header ? (table_of(T, rows[2:end], width), table_of(AbstractString, rows[1:1], width)) : table_of(T, rows, width)
end

@inline readdlm(source; options...) = read_table(source, BLANKS, nothing, '\n'; options...)
@inline readdlm(source, ::Type{T}; options...) where {T} = read_table(source, BLANKS, T, '\n'; options...)
@inline readdlm(source, delimiter::AbstractChar, ending::AbstractChar = '\n'; options...) =
    read_table(source, delimiter, nothing, ending; options...)
@inline readdlm(source, delimiter::AbstractChar, ::Type{T}, ending::AbstractChar = '\n'; options...) where {T} =
    read_table(source, delimiter, T, ending; options...)

function write_cell(io::IO, cell, delimiter, quotes::Bool)
    cell isa AbstractString && quotes && (occursin('"', cell) || occursin('\n', cell) || occursin(delimiter, cell)) || return print(io, cell)
    print(io, '"', replace(cell, "\"" => "\"\""), '"')
end

function write_row(io::IO, cells, delimiter, quotes::Bool)
    for (k, cell) in enumerate(cells)
        k > 1 && print(io, delimiter)
        write_cell(io, cell, delimiter, quotes)
    end
    print(io, '\n')
end

function writedlm(io::IO, table, delimiter = '\t'; quotes::Bool = true)
    table isa AbstractArray && ndims(table) > 2 && throw(ArgumentError("only a vector, a matrix or an iterator of rows can be written"))
    for row in (table isa AbstractMatrix ? eachrow(table) : table)
        write_row(io, row isa Union{AbstractString,Symbol,Missing,Nothing} ? (row,) : row, delimiter, quotes)
    end
end

writedlm(path::AbstractString, table, delimiter = '\t'; options...) = open(io -> writedlm(io, table, delimiter; options...), path, "w")

Base.show(io::IO, ::MIME"text/csv", table::AbstractVecOrMat) = writedlm(io, table, ',')
Base.show(io::IO, ::MIME"text/tab-separated-values", table::AbstractVecOrMat) = writedlm(io, table, '\t')

end
