# What compile-time code prints or leaves for the exit comes once, and in its place.
using Logging
work() = time() > 0 && rand() < 1
atexit(() -> println("first hook"))
const WIDTH = (atexit(() -> println("second hook")); println("width"); 2)
println("between ", work())
struct Row
    cells::NTuple{WIDTH,Int}
end

const OPERATORS = [:plus => +, :times => *]
println(length(OPERATORS), " ", work())
for (name, operator) in OPERATORS
    println("defining ", name)
    @debug "defining" name
    @info "defining" name
    @eval $name(a::Row, b::Row) = Row($operator.(a.cells, b.cells))
    @eval println($name(Row((1, 2)), Row((3, 4))), " ", work())
    print("done; ")
end
macro noisy(ex)
    @debug "expanding" ex
    @warn "expanding" ex
    println("expanding ", ex)
    esc(ex)
end
println(@noisy(1 + 2))

for T in (Int, String)
    global kind(::T) = T
    println("kind of ", T)
end
println(kind(1), kind(""))

let calls = 0, seen = Set{Int}()
    global function visit(x; again=false)
        calls += 1
        push!(seen, x)
        again ? calls : length(seen)
    end
    println(visit(1), visit(1), " ", work())
end
println(visit(2), visit(2; again=true))

let last = 0
    global next() = last += 1
end
println(next())
const SECOND = next()
macro second()
    SECOND
end
println(@second, " ", next())

counter() = (count = 0; () -> count += 1)
const tick = counter()
println(tick())
macro ticked()
    tick()
end
println(@ticked, " ", tick())

const NAMES = ["red", "green"]
println(NAMES, " ", work())
@eval @enum Colour $(Symbol.(NAMES)...)
Base.@kwdef struct Pen
    colour::Colour = green
    names::Int = length(NAMES)
end
if length(NAMES) > 1
    describe(pen) = "$(pen.colour) of $(pen.names)"
    println(describe(Pen()), " ", work())
end

const CALLS = Ref(0)
macro counted(def)
    name = def.args[1].args[1]
    def.args[2] = :($CALLS[] += 1; $(def.args[2]))
    esc(def)
end
@counted sq(x) = x^2
println(sq(rand()) < 1, CALLS[])
@counted cube(x) = x^3
println(cube(2), CALLS[])

module Cfg
const OPTS = Dict("n" => 3)
verbose = false
macro rep(ex) Expr(:block, fill(esc(ex), OPTS["n"])...) end
macro trace(ex) verbose ? :(println($(string(ex)))) : nothing end
end
Cfg.@rep print("x")
Cfg.OPTS["n"] = 2
Cfg.@rep print("y")
Cfg.@trace 1
Cfg.verbose = true
Cfg.@trace 2

let table = rand(3)
    global lookup(i) = table[i]
    global lookup(i, j) = table[i] * table[j]
end
let z = rand()
    global lookup(s::String) = z
end
println(lookup(1) < 1, lookup(1, 2) < 1, lookup("") < 1)
let z = rand()
    global lookup(s::String) = z + 5
end
println(lookup("") > 1)
let z = 7
    global twice(x) = z
    println(twice(1))
    global twice(x::Int) = 2z
    println(twice(1))
end
