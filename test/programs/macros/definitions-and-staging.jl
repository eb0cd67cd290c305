# Reflection on the program's own definitions, and what the top level can resolve before it runs.
using InteractiveUtils
module Zoo
export Animal, speak
abstract type Animal end
struct Cat <: Animal end
struct Ant{N} <: Animal end
"Makes a noise."
speak(::Animal; loud = false) = "..."
speak(::Cat) = "meow"
const LEGS = 4
end
using .Zoo
println(map(nameof, subtypes(Animal)), " ", names(Zoo), " ", length(methods(speak)))
println(which(speak, (Zoo.Cat,)).sig <: Tuple{Any,Zoo.Cat}, " ", which(speak, (Zoo.Ant{6},)).nargs, " ", isconst(Zoo, :LEGS))
println(hasmethod(speak, Tuple{Animal}, (:loud,)), " ", hasmethod(speak, Tuple{Int}), " ", invoke(speak, Tuple{Animal}, Zoo.Cat()))
for animal in Any[Zoo.Cat(), 1]
    print(applicable(speak, animal), " ")
end
println()

count = 2
println("defining $count")
for i in 1:count
    @eval $(Symbol(:times, i))(x) = $i * x
end
define(name) = @eval $name() = $(string(name))
define(:later)
println(times2(4), " ", later())

@static if VERSION >= v"1.6"
    era() = "new"
else
    era() = "old"
end
macro noisy(x)
    println("expanding ", x)
    esc(x)
end
println("before")
println(@noisy(era()))

const SEEN = Symbol[]
macro note(name)
    push!(SEEN, name)
    nothing
end
@note a
@note b
println(SEEN)

let calls = 0
    global tick() = calls += 1
end
tick()
println(tick())

using Base.Cartesian
@generated total(A::Array{T,N}) where {T,N} = :(s = zero(T); @nloops $N i A s += @nref($N, A, i); s)
half(x) = if @generated; :(x ÷ 2); else x ÷ 2 end
lengths(a::Array{T,N}) where {T,N} = map(_ -> ntuple(d -> size(a, d), N), 1:1)
@enum Level low = 1 high = 5
println(total(ones(Int, 2, 3)), " ", half(9), " ", lengths(ones(2, 3)), " ", Level(5), " ", @evalpoly(2, 1, 1, 1), " ", @something(nothing, 3))
