# Arrays on one line, as `print` and the two-argument `show` give them.

export summary

dims_text(dims::Tuple) =
    nfields(dims) === 0 ? "0-dimensional" : nfields(dims) === 1 ? text_of(dims[1]) * "-element" : join(dims, "×")

summary(x) = sprint(summary, x)
summary(io::IO, x) = show(io, typeof(x))
summary(io::IO, a::AbstractArray) = put_text(io, dims_text(size(a)) * " " * type_text(typeof(a)))

show(io::IO, a::AbstractArray) = show_array(io, a, false)

# `implied` says that the reader has been told the type of `x` already.
show_element(io::IO, x, implied::Bool) = show(io, x)
show_element(io::IO, x::Bool, implied::Bool) = implied ? put_text(io, x ? "1" : "0") : show(io, x)
show_element(io::IO, x::Union{Float16,Float32}, implied::Bool) = implied ? print(io, x) : show(io, x)
show_element(io::IO, a::Array, implied::Bool) = implied ? show_array(io, a, true) : show(io, a)
show_element(io::IO, t::Tuple, implied::Bool) = show_tuple(io, t, implied)
show_element(io::IO, p::Pair, implied::Bool) = show_pair(io, p, implied)

function show_array(io::IO, a::AbstractArray{T,N}, implied::Bool) where {T,N}
    N === 0 && return put_text(io, "fill(" * (isassigned(a) ? repr(a[]) : "#undef") * ")")
    if isempty(a) && N !== 1
        return put_text(io, type_text(typeof(a)) * "(undef, " * join(size(a), ", ") * ")")
    end
    evident = host_reflect(:isEvidentType, Bool, T)
    implied || (evident && !isempty(a)) || put_text(io, type_text(T))
    elements_implied = !evident && isconcretetype(nonnothingtype(T))
    isbitstype(T) && return show_elements(io, a, elements_implied)
    return unless_circular(() -> show_elements(io, a, elements_implied), io, a)
end

function show_elements(io::IO, a::AbstractArray{<:Any,N}, implied::Bool) where {N}
    put_text(io, "[")
    if N === 1
        for i in firstindex(a):lastindex(a)
            i > firstindex(a) && put_text(io, ", ")
            show_at(io, a, i, implied)
        end
    else
        show_pages(io, a, implied)
    end
    put_text(io, "]")
end

show_at(io::IO, a::AbstractArray, i::Int, implied::Bool) =
    isassigned(a, i) ? show_element(io, a[i], implied) : put_text(io, "#undef")

function show_pages(io::IO, a::AbstractArray{<:Any,N}, implied::Bool) where {N}
    rows, columns = size(a, 1), size(a, 2)
    for before in 0:rows*columns:length(a)-1
        before > 0 && put_text(io, ";"^page_separator(a, before) * " ")
        for i in 1:rows, j in 1:columns
            j > 1 ? put_text(io, " ") : i > 1 && put_text(io, "; ")
            show_at(io, a, before + i + rows * (j - 1), implied)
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
