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
