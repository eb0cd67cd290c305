# Arrays as the REPL shows them: in aligned columns, and cut down to the screen where the stream is limited.

show(io::IO, ::MIME"text/plain", r::Union{AbstractRange,CartesianIndices}) = show(io, r)

function show(io::IO, ::MIME"text/plain", a::AbstractArray)
    isempty(a) && (a isa Vector || is_compact(io)) && return show(io, a)
    summary(io, a)
    isempty(a) && return nothing
    put_text(io, ":")
    is_limited(io) && displaysize(io)[1] <= 4 && return put_text(io, " …")
    put_text(io, "\n")
    isbitstype(eltype(a)) && return print_array(io, a)
    return unless_circular(() -> print_array(io, a), io, a)
end

function print_array(io::IO, a::AbstractArray{T,N}) where {T,N}
    N === 0 && return is_set(a, ()) ? show_element(io, a[], tells_elements(T)) : put_text(io, "#undef")
    N <= 2 && return print_matrix(io, a)
    outer = tail(tail(axes(a)))
    fold_positions(firstindex(a), outer) do start, at
        print_page(io, a, start, at, outer)
        start + size(a, 1) * size(a, 2)
    end
    return nothing
end

# A limited stream gets only the first and the last three pages along a dimension that has more than ten.
function print_page(io::IO, a::AbstractArray, start::Int, at::Tuple, outer::Tuple)
    if is_limited(io)
        for d in nfields(at):-1:1
            place, count = at[d] - first(outer[d]) + 1, length(outer[d])
            count > 10 && 3 < place <= count - 3 || continue
            place == 4 && all(k -> at[k] == first(outer[k]), 1:d-1) && put_text(io, "\n\n" * ";"^(d + 2) * " … ")
            return nothing
        end
    end
    put_text(io, (start == firstindex(a) ? "" : "\n\n") * "[:, :, " * joined_text(text_of, at, ", ") * "] =\n")
    print_grid(io, grid_cells(io, a, start), size(a, 1), size(a, 2))
end

print_matrix(io::IO, a::AbstractVecOrMat) = print_grid(io, grid_cells(io, a, firstindex(a)), size(a, 1), size(a, 2))

# The text of an element, with its width on either side of the point by which its column is aligned.
struct GridCell
    text::String
    left::Int
    right::Int
end

# Gives the cell at a row and a column of the page that begins at `start`.
function grid_cells(io::IO, a::AbstractArray{T}, start::Int) where {T}
    context = size(a, 2) > 1 && !haskey(io, :compact) ? IOContext(io, :compact => true) : IOContext(io)
    return function (i::Int, j::Int)
        k = start + (i - 1) + size(a, 1) * (j - 1)
        is_set(a, (k,)) || return GridCell("#undef", 3, 3)
        cell = grid_cell(context, a[k], tells_elements(T))
        ndims(a) > 2 && return cell
        return marked_cell(cell, replace_in_print_matrix(a, i + firstindex(a, 1) - 1, j + firstindex(a, 2) - 1, cell.text))
    end
end

marked_cell(cell::GridCell, text::AbstractString) = GridCell(String(text), cell.left, cell.right)

# A structured matrix extends this, to show a dot where it has no entry.
replace_in_print_matrix(a::AbstractVecOrMat, i::Integer, j::Integer, text::AbstractString) = text
replace_in_print_matrix(a::Flipped, i::Integer, j::Integer, text::AbstractString) = replace_in_print_matrix(a.parent, j, i, text)

function replace_in_print_matrix(v::SubArray{<:Any,N,<:AbstractMatrix}, i::Integer, j::Integer, text::AbstractString) where {N}
    1 <= N <= 2 || return text
    at = reindex(v.indices, N === 1 ? (i,) : (i, j))
    return at isa Dims{2} ? replace_in_print_matrix(v.parent, at..., text) : text
end

function replace_with_centered_mark(text::AbstractString; c::AbstractChar = '⋅')
    width = textwidth(text)
    return " "^(cld(width, 2) - 1) * c * " "^div(width, 2)
end

const PlainElement =
    Union{NativeReal,AbstractString,Symbol,Nothing,Tuple,Pair,AbstractArray,AbstractDict,AbstractSet,Type}

# Any other kind of element is shown as the REPL shows it alone, if that fits on one line.
function element_text(io::IO, x, implied::Bool)
    x isa AbstractString && is_limited(io) && return sprint(show_ends, x, max(20, displaysize(io)[2]); context = io)
    x isa AbstractArray && ndims(x) > 1 && isempty(x) && !is_compact(io) && return summary(x)
    x isa PlainElement && return sprint(show_element, x, implied; context = io)
    text = sprint(show, MIME"text/plain"(), x; context = io)
    return occursin('\n', text) || x isa Complex ? sprint(show_element, x, implied; context = io) : text
end

function grid_cell(io::IO, x, implied::Bool)
    text = element_text(io, x, implied)
    left = textwidth(string_slice(text, 1, aligned_bytes(io, x, text, implied)))
    return GridCell(text, left, (x isa NativeReal ? ncodeunits(text) : visible_width(text)) - left)
end

function alignment(io::IO, x)
    cell = grid_cell(io, x, false)
    return (cell.left, cell.right)
end

# How much of `text` stands to the left of the column's point.
function aligned_bytes(io::IO, x, text::String, implied::Bool)
    n = string_length(text)
    x isa Pair && return pair_point(io, x, text, implied)
    x isa Number || return 0
    x isa Integer && return n
    x isa AbstractIrrational && return something(findfirst(==(' '), text), n + 1) - 1
    if x isa Complex
        for i in n:-1:2
            byte_among(text, i, "+-") && !byte_among(text, i - 1, "ef") && return i
        end
    elseif x isa Real
        for i in 1:n
            byte_among(text, i, x isa Rational ? "/" : ".eEfF") && return x isa Rational ? i : i - 1
        end
    end
    return n
end

function pair_point(io::IO, p::Pair{A}, text::String, implied::Bool) where {A}
    key = sprint(show_pair_side, p.first, implied && isconcretetype(A); context = io)
    return startswith(text, key) ? string_length(key) + (is_compact(io) ? 1 : 2) : 0
end

function byte_among(text::String, i::Int, bytes::String)
    for k in 1:string_length(bytes)
        string_byte(text, i) === string_byte(bytes, k) && return true
    end
    return false
end

struct GridColumn
    index::Int
    cells::Vector{GridCell}
    left::Int
    right::Int
end

function grid_column(cell_at, rows::Vector{Int}, j::Int)
    cells, left, right = GridCell[], 0, 0
    for i in rows
        cell = cell_at(i, j)
        push!(cells, cell)
        left, right = max(left, cell.left), max(right, cell.right)
    end
    return GridColumn(j, cells, left, right)
end

function grid_width(columns::Vector{GridColumn})
    width = 0
    for column in columns
        width += column.left + column.right + 2
    end
    return width
end

# As many columns as are narrower than `width`, and at least one, starting at `from`.
function fitting_columns(cell_at, rows::Vector{Int}, from::Int, to::Int, width::Int)
    columns, used = GridColumn[], 0
    for j in from:(from <= to ? 1 : -1):to
        column = grid_column(cell_at, rows, j)
        used += column.left + column.right + 2
        j != from && used >= width && break
        from <= to ? push!(columns, column) : pushfirst!(columns, column)
    end
    return columns
end

function print_grid(io::IO, cell_at, row_count::Int, column_count::Int)
    height, width = is_limited(io) ? (displaysize(io)[1] - 4, displaysize(io)[2] - 1) : (row_count, typemax(Int))
    top = row_count <= height ? row_count : div(height, 2)
    rows = collect(1:top)
    row_count <= height || append!(rows, row_count-div(height - 1, 2)+1:row_count)

    left, right = fitting_columns(cell_at, rows, 1, column_count, width), GridColumn[]
    if is_limited(io) && length(left) < column_count
        right = fitting_columns(cell_at, rows, column_count, 1, div(width - 4, 2) + 1)
        left = fitting_columns(cell_at, rows, 1, column_count, width - grid_width(right) - 3)
    end
    for k in 1:length(rows)
        k > 1 && put_text(io, "\n")
        put_text(io, grid_line(left, right, rem(rows[k] - 1, 5) == 0 ? "  …  " : "     ", column_count, k))
        k == top < row_count && put_text(io, "\n" * grid_line(left, right, "  ⋱  ", column_count, 0))
    end
    top == 0 && put_text(io, grid_line(left, right, "  ⋱  ", column_count, 0))
    return nothing
end

# Row `k`; for 0, the dots that stand for the rows that are left out.
function grid_line(left::Vector{GridColumn}, right::Vector{GridColumn}, dots::String, column_count::Int, k::Int)
    line = " " * grid_run(left, column_count, k)
    return isempty(right) ? line : line * dots * grid_run(right, column_count, k)
end

function grid_run(columns::Vector{GridColumn}, column_count::Int, k::Int)
    line = ""
    for column in columns
        cell = k > 0 ? column.cells[k] : rem(column.index - 1, 5) == 0 ? GridCell("⋮", 1, 0) : GridCell("", 0, 0)
        is_last = column.index == column_count
        before = is_last && k == 0 && cell.left == 0 ? 0 : max(0, column.left - cell.left)
        after = is_last ? 0 : max(0, column.left + column.right - before - cell.left - cell.right)
        line = line * (column.index == columns[1].index ? "" : "  ") * " "^before * cell.text * " "^after
    end
    return line
end
