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
    show_wrapper(io, a, "reshape(", a.parent, ", " * joined_text(text_of, a.dims, ", "), outermost)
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

# `implied` says that the reader has been told the type of `x` already.
show_element(io::IO, x, implied::Bool) = show(io, x)
show_element(io::IO, x::Bool, implied::Bool) = implied ? put_text(io, x ? "1" : "0") : show(io, x)
show_element(io::IO, x::Float16, implied::Bool) = implied ? print(io, x) : show(io, x)
show_element(io::IO, x::Float32, implied::Bool) =
    implied ? put_text(io, replace(float_text(io, x), 'e' => 'f')) : show(io, x)
show_element(io::IO, t::Tuple, implied::Bool) = show_tuple(io, t, implied)
show_element(io::IO, p::Pair, implied::Bool) = show_pair(io, p, implied)
show_element(io::IO, a::Union{Array,BitArray,SubArray,ReshapedArray,Flipped}, implied::Bool) =
    implied ? show_array(io, a, true) : show(io, a)

is_limited(io::IO) = io isa IOContext && get(io, :limit, false) === true

# Whether naming `T` tells the type of each element, `nothing` and `missing` aside.
tells_elements(::Type{T}) where {T} = isconcretetype(nonmissingtype(nonnothingtype(T)))

function show_array(io::IO, a::AbstractArray{T,N}, implied::Bool) where {T,N}
    N === 0 && return put_text(io, isassigned(a) ? "fill(" * repr(a[]; context = io) * ")" :
                               type_text(typeof(a)) * "(undef)")
    if isempty(a) && N !== 1
        a isa Array || return summary(io, a)
        return put_text(io, type_text(typeof(a)) * "(undef, " * joined_text(text_of, size(a), ", ") * ")")
    end
    evident = host_reflect(:isEvidentType, Bool, T)
    implied || (evident && !isempty(a)) || put_text(io, type_text(T))
    elements_implied = (implied || !evident) && tells_elements(T)
    isbitstype(T) && return show_elements(io, a, elements_implied)
    return unless_circular(() -> show_elements(io, a, elements_implied), io, a)
end

function show_elements(io::IO, a::AbstractArray{<:Any,N}, implied::Bool) where {N}
    put_text(io, "[")
    if N === 1
        show_run(i -> show_at(io, a, i, implied), io, firstindex(a), lastindex(a), ", ", 10, "  …  ")
    else
        show_pages(io, a, implied)
    end
    put_text(io, "]")
end

# Calls `show_one` from `from` to `to`. A limited stream gets only `kept` at either end.
@inline function show_run(show_one, io::IO, from::Int, to::Int, between::String, kept::Int, dots::String)
    i = from
    while i <= to
        if is_limited(io) && i == from + kept && to - i >= kept
            put_text(io, dots)
            i = to - kept + 1
        elseif i > from
            put_text(io, between)
        end
        show_one(i)
        i += 1
    end
    return nothing
end

show_at(io::IO, a::AbstractArray, i::Int, implied::Bool) =
    is_set(a, (i,)) ? show_element(io, a[i], implied) : put_text(io, "#undef")

function show_pages(io::IO, a::AbstractArray{<:Any,N}, implied::Bool) where {N}
    rows, columns = size(a, 1), size(a, 2)
    for before in 0:rows*columns:length(a)-1
        before > 0 && put_text(io, ";"^page_separator(a, before) * " ")
        show_run(io, 1, rows, "; ", 2, "; … ; ") do i
            show_run(j -> show_at(io, a, before + i + rows * (j - 1), implied), io, 1, columns, " ", 2, " … ")
        end
    end
    # A last dimension of 1 would not show otherwise.
    size(a, N) == 1 && put_text(io, ";"^N)
    return nothing
end

# The highest dimension that advances after `before` elements.
function page_separator(a::AbstractArray, before::Int)
    d, stride = 1, size(a, 1)
    while d < ndims(a) && rem(before, stride) == 0
        d += 1
        stride *= size(a, d)
    end
    return d
end
