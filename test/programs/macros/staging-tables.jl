# Macros and generators that read and fill tables, between statements that must stay in the program.
using Random
Random.seed!(7)
# This can only run in the program: a build has no clock and no randomness.
work() = time() > 0 && rand() < 1

const UNITS = Dict(:m => 1.0, :km => 1000.0)
factor(unit) = UNITS[unit]
println(sort(collect(keys(UNITS))), " ", work())
lengths = [2 * factor(unit) for unit in (:m, :km) if work()]
sort!(lengths, rev=true)
macro u_str(name)
    factor(Symbol(name))
end
println(3u"km", " ", lengths)

macro unit(name, size)
    UNITS[name] = size
    nothing
end
@unit cm 0.01
println(length(UNITS), " ", u"cm", " ", work())
@unit mm 0.001
UNITS[:mile] = 1609.0
println(length(UNITS), " ", u"mile", " ", work())

struct Sized
    items::NTuple{length(UNITS),Int}
end
println(fieldtype(Sized, 1))

# A table of mutable objects.
mutable struct Rule
    name::Symbol
    uses::Int
end
const RULES = [Rule(:a, 0), Rule(:b, 0)]
use!(rule) = rule.uses += 1
total() = sum(rule.uses for rule in RULES)
println(total(), " ", work())
macro uses()
    total()
end
println(@uses)
foreach(use!, RULES)
println(@uses)
chosen = RULES[2]
use!(chosen)
println(@uses, " ", total())
for rule in RULES
    println("using ", rule.name)
    rule.uses += 10
end
println(@uses)
macro rule(name)
    push!(RULES, Rule(name, 100))
    nothing
end
println(length(RULES), " ", work())
@rule c
println(total(), " ", chosen === RULES[2])

# Variables that macros count in, or read at different times.
expansions = 0
const SERIAL = Ref(0)
macro counted(ex)
    global expansions += 1
    SERIAL[] += 10
    esc(ex)
end
println(expansions, " ", SERIAL[], " ", work())
@counted println(expansions, " ", SERIAL[], " ", work())
@counted println(expansions, " ", SERIAL[], " ", work())
n = 3
const TWICE = 2n
n = 4
macro both()
    (n, TWICE)
end
println(@both)

# Caches that a macro makes, and that the program fills.
const CACHES = Dict{Symbol,Dict{Any,Any}}()
macro memoize(definition)
    call, body = definition.args
    cache = CACHES[call.args[1]] = Dict{Any,Any}()
    esc(:($call = get!(() -> $body, $cache, ($(call.args[2:end]...),))))
end
@memoize fib(k) = k < 2 ? k : fib(k - 1) + fib(k - 2)
println(fib(50), " ", length(CACHES), " ", length(CACHES[:fib]), " ", work())
@memoize paths(a, b) = a == 0 || b == 0 ? 1 : paths(a - 1, b) + paths(a, b - 1)
println(paths(9, 9), " ", length(CACHES), " ", length(CACHES[:fib]))

# Generators run last of all, as the program is linked.
const WEIGHTS = Dict(Int => 2, Float64 => 3)
println(length(WEIGHTS), " ", work())
weight(T) = WEIGHTS[T]
@generated weighted(x) = :($(weight(x)) * x)
WEIGHTS[Bool] = 5
println(weighted(1), " ", weighted(1.5), " ", weighted(true), " ", work())
