# A type prints by an alias that its own module has for it.
struct Grid{T,N} end
struct Leaf end
struct Stem end
struct Root end
const Plane{T<:Real} = Grid{T,2}
const Voxels = Grid{UInt8,3}
const Green = Union{Leaf,Stem}
const Leaves = Vector{Leaf}
const Line{T} = Grid{T,1}
const Row{T} = Grid{T,1}

module Units
export Metres
struct Quantity{T,U} end
const Metres{T} = Quantity{T,:m}
const Seconds{T} = Quantity{T,:s}
end

println(Grid{Int,2}, " ", Grid{String,2}, " ", Plane, " ", Plane{<:Integer}, " ", Voxels(), " ", Grid{Int,1})
println(Green, " ", Union{Green,Root}, " ", Green[Leaf()], " ", Leaves, " ", Dict{Voxels,Green})
println(Units.Metres{Int}, " ", Units.Seconds{Int})
println(repr("text/plain", Voxels), "; ", repr("text/plain", Green))
foreach(T -> println(Grid{T,2}), Any[Float32, Symbol])

# The containers of keywords and of optional values.
keywords(; given...) = given
println(keywords(a = 1), " ", keywords(a = 1, b = "x"), " ", [keywords(a = 1)], " ", [Some(1)], " ", Some([1]) == Some([1.0]))
display(pairs([5, 6]))
display(pairs((7, 8)))
