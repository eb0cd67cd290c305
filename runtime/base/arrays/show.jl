# Arrays on one line, as `print` and the two-argument `show` give them, and their summaries.

export summary

summary(x) = sprint(summary, x)
summary(io::IO, x) = show(io, typeof(x))

function summary(io::IO, a::AbstractArray)
    put_text(io, dims_text(size(a)) * " ")
    showarg(io, a, true)
    axes(a) isa Tuple{Vararg{OneTo}} || put_text(io, " with indices " * inds2string(axes(a)))
    return nothing
end

# Describes an array by how it was made. `outermost` is false for the argument of a wrapper.
showarg(io::IO, x, outermost) = put_text(io, (outermost ? "" : "::") * type_text(Typeof(x)))

function show_wrapper(io::IO, a::AbstractArray, before::String, inner::AbstractArray, after::String, with_eltype::Bool)
    put_text(io, before)
    showarg(io, inner, false)
    put_text(io, after * (with_eltype ? ") with eltype " * type_text(eltype(a)) : ")"))
end

function showarg(io::IO, v::SubArray, outermost)
    indices = tuple_fold((text, index) -> text * ", " * (index isa Slice ? ":" : repr(index)), "", v.indices)
    flat = ndims(v.parent) > 1 && nfields(v.indices) === 1 && index_rank(v.indices[1]) === 1
    show_wrapper(io, v, "view(", flat ? vec(v.parent) : v.parent, indices, outermost)
end

showarg(io::IO, a::ReshapedArray, outermost) =
    show_wrapper(io, a, "reshape(", a.parent, ndims(a) == 0 ? "" : ", " * joined_text(text_of, a.dims, ", "), outermost)
showarg(io::IO, a::Flipped, outermost) =
    show_wrapper(io, a, a isa Adjoint ? "adjoint(" : "transpose(", a.parent, "", outermost)
showarg(io::IO, a::PermutedDimsArray{<:Any,<:Any,perm}, outermost) where {perm} =
    show_wrapper(io, a, "PermutedDimsArray(", a.parent, ", " * size_text(perm), outermost)

function showarg(io::IO, a::ReinterpretArray{T,<:Any,<:Any,<:Any,IsReshaped}, outermost) where {T,IsReshaped}
    before = (IsReshaped ? "reinterpret(reshape, " : "reinterpret(") * type_text(T) * ", "
    show_wrapper(io, a, before, a.parent, "", IsReshaped && outermost)
end

# How a `BoundsError` names the array.
indexed_text(a::Union{SubArray,ReshapedArray,Flipped}) = summary(a)

show(io::IO, a::AbstractArray) = show_array(io, a, false)

const NamedRow = Union{Adjoint{<:Real,<:AbstractVector},Transpose{<:Number,<:AbstractVector}}

function show(io::IO, row::NamedRow)
    put_text(io, row isa Adjoint ? "adjoint(" : "transpose(")
    show(io, row.parent)
    put_text(io, ")")
end

# `implied` says that the reader has been told the type of `x` already.
show_element(io::IO, x, implied::Bool) = show(io, x)
show_element(io::IO, x::Bool, implied::Bool) = implied ? put_text(io, x ? "1" : "0") : show(io, x)
show_element(io::IO, x::Float16, implied::Bool) = implied ? print(io, x) : show(io, x)
show_element(io::IO, x::Float32, implied::Bool) =
    implied ? put_text(io, replace(float_text(io, x), 'e' => 'f')) : show(io, x)
show_element(io::IO, t::Tuple, implied::Bool) = show_tuple(io, t, implied)
show_element(io::IO, p::Pair, implied::Bool) = show_pair(io, p, implied)
show_element(io::IO, a::Union{Array,BitArray,SubArray,ReshapedArray,Flipped}, implied::Bool) =
    implied && !(a isa NamedRow) ? show_array(io, a, true) : show(io, a)

is_limited(io::IO) = get(io, :limit, false) === true

# Whether naming `T` tells the type of each element, `nothing` and `missing` aside.
tells_elements(::Type{T}) where {T} = isconcretetype(nonmissingtype(nonnothingtype(T)))

function show_array(io::IO, a::AbstractArray{T,N}, implied::Bool) where {T,N}
    N === 0 && a isa BitArray && return put_text(io, a[] ? "BitArray(1)" : "BitArray(0)")
    N === 0 && return put_text(io, isassigned(a) ? "fill(" * repr(a[]; context = io) * ")" :
                               type_text(typeof(a)) * "(undef)")
    if isempty(a) && N !== 1
        a isa Array || return summary(io, a)
        return put_text(io, type_text(typeof(a)) * "(undef, " * joined_text(text_of, size(a), ", ") * ")")
    end
    evident = host_reflect(:isEvidentType, Bool, T)
    implied || (evident && !isempty(a)) || put_text(io, type_text(T))
    elements_implied = (implied || !evident) && tells_elements(T)
    return unless_circular(() -> show_elements(io, a, elements_implied), io, a)
end

function show_elements(io::IO, a::AbstractArray{<:Any,N}, implied::Bool) where {N}
    put_text(io, "[")
    sizes = N === 1 ? nothing : Int[size(a)...]
    i = isempty(a) ? 0 : 1
    while i > 0
        show_at(io, a, i + (firstindex(a) - 1), implied)
        i = N === 1 ? next_in_run(io, i, length(a), ", ", 10, "  …  ") : next_in_pages(io, i, sizes)
    end
    put_text(io, "]")
end

# Prints what follows item `at` of `count`, and gives the next to show, or 0. A limited stream gets `kept` at either end.
@noinline function next_in_run(io::IO, at::Int, count::Int, between::String, kept::Int, dots::String)
    at == count && return 0
    skips = is_limited(io) && at == kept && count > 2kept
    put_text(io, skips ? dots : between)
    return skips ? count - kept + 1 : at + 1
end

# The same for a linear index into more dimensions, which print row by row and then page by page.
@noinline function next_in_pages(io::IO, at::Int, sizes::Vector{Int})
    rows, columns = @inbounds (sizes[1], sizes[2])
    row, column = rem(at - 1, rows) + 1, rem(div(at - 1, rows), columns) + 1
    column < columns && return at + rows * (next_in_run(io, column, columns, " ", 2, " … ") - column)
    row < rows && return at - rows * (columns - 1) + next_in_run(io, row, rows, "; ", 2, "; … ; ") - row
    # As many semicolons as the highest dimension that advances. A last one of 1 would not show otherwise.
    semicolons, left = "", at
    for extent in sizes
        semicolons *= ";"
        rem(left, extent) == 0 || return (put_text(io, semicolons * " "); at + 1)
        left = div(left, extent)
    end
    @inbounds sizes[end] == 1 && put_text(io, semicolons)
    return 0
end

show_at(io::IO, a::AbstractArray, i::Int, implied::Bool) =
    is_set(a, (i,)) ? show_element(io, @inbounds(a[i]), implied) : put_text(io, "#undef")
