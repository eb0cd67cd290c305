# Questions about types, and the parts that Julia shows as their fields.
struct Padded{T<:Real}
    flag::Bool
    value::T
    small::Int16
end
mutable struct Cell
    name::String
    next::Union{Nothing,Int}
end
T = Padded{Float64}
println(sizeof(T), " ", sizeof(Cell), " ", sizeof(Padded{Int8}(true, 1, 2)), " ", sizeof([1.0f0, 2.0f0]), " ", sizeof('a'), " ", sizeof(nothing))
println([Int(fieldoffset(T, i)) for i in 1:3], " ", fieldnames(T), " ", fieldtypes(T), " ", fieldname(Cell, 2), " ", Base.fieldindex(Cell, :next))
println(T.parameters, " ", T.parameters[1], " ", length(T.types), " ", T.name.name, " ", T.name.wrapper, " ", T.name === Padded{Int}.name, " ", T.super)
println(Padded.var, " ", Padded.var.ub, " ", Padded.body.name.module, " ", Union{Int,Nothing}.a, " ", Union{Int,Nothing}.b, " ", Base.uniontypes(Union{Int,Nothing}))
first_parameter(x) = typeof(x).parameters[1]
println(first_parameter([1]), " ", first_parameter(1 => "a"), " ", [p for p in Tuple{Int,String}.parameters], " ", Base.unwrap_unionall(Padded).name.name)
println(fullname(Base.Iterators), " ", isdispatchtuple(Tuple{Int,Type{Int}}), " ", isdispatchtuple(Tuple{Real}), " ", nameof(T), " ", hasproperty(Cell("a", 1), :next))
println(try sizeof(Integer) catch e; e.msg end, " ", typeintersect(Union{Int,String}, Real), " ", hasmethod(length, Tuple{String}), " ", supertype(String))
