# Prints a value with all its parts, one to a line.

export dump

dump(@nospecialize(value); maxdepth::Int = 8) = dump(stdout, value; maxdepth = maxdepth)

function dump(io::IO, @nospecialize(value); maxdepth::Int = 8)
    dump_value(io, value, maxdepth, "", Any[])
    println(io)
end

# `within` holds the mutable objects that enclose `value`, to notice a cycle.
function dump_value(io::IO, @nospecialize(value), depth::Int, indent::String, within::Vector{Any})::Nothing
    if value isa Symbol
        print(io, "Symbol ", value)
    elseif value isa Module
        print(io, "Module ", value)
    elseif value isa String
        print(io, "String ", repr(value))
    elseif value isa DataType
        dump_type(io, value, depth, indent)
    elseif value isa Type
        print(io, value)
    elseif value isa Array
        dump_array(io, value, depth, indent, within)
    elseif value isa Function && nfields(value) == 0
        print(io, value, " (function of type ", typeof(value), ")")
    elseif nfields(value) == 0
        print(io, typeof(value), " ", value isa Tuple ? "()" : repr(value))
    else
        print(io, typeof(value))
        for index in 1:(depth > 0 ? nfields(value) : 0)
            print(io, "\n", indent, "  ", fieldname(typeof(value), index), ": ")
            isdefined(value, index) ? dump_part(io, value, getfield(value, index), depth, indent, within) : print(io, "#undef")
        end
    end
    nothing
end

function dump_part(io::IO, @nospecialize(whole), @nospecialize(part), depth::Int, indent::String, within::Vector{Any})
    push!(within, whole)
    place = findlast(outer -> outer === part, within)
    if place === nothing
        dump_value(io, part, depth - 1, indent * "  ", within)
    else
        print(io, typeof(part), "#= circular reference @-", length(within) - place + 1, " =#")
    end
    pop!(within)
end

function dump_array(io::IO, items::Array, depth::Int, indent::String, within::Vector{Any})
    print(io, "Array{", eltype(items), "}(", size(items), ")")
    eltype(items) <: Number && return print(io, " ", repr(items))
    count = depth > 0 ? length(items) : 0
    shortened = count > 10 && get(io, :limit, false)::Bool
    for index in 1:count
        if shortened && 5 < index <= count - 5
            index == 6 && print(io, "\n", indent, "  ...")
            continue
        end
        print(io, "\n", indent, "  ", index, ": ")
        isassigned(items, index) ? dump_part(io, items, items[index], depth, indent, within) : print(io, "#undef")
    end
end

function dump_type(io::IO, @nospecialize(type::DataType), depth::Int, indent::String)
    kind = isabstracttype(type) ? "abstract type " : isprimitivetype(type) ? "primitive type " : ismutabletype(type) ? "mutable struct " : "struct "
    print(io, kind, type)
    type === Any || print(io, " <: ", supertype(type))
    (depth <= 0 || isabstracttype(type) || type <: Tuple) && return
    for index in 1:fieldcount(type)
        print(io, "\n", indent, "  ", fieldname(type, index), "::", fieldtype(type, index))
    end
end
