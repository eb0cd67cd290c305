using Base: PCRE

options = Base.DEFAULT_COMPILER_OPTS
lazy = Regex("a.+b", options | PCRE.UNGREEDY | PCRE.CASELESS, Base.DEFAULT_MATCH_OPTS)
println(match(lazy, "A1b2b").match, " ", lazy, " ", r"x"im.compile_options, " ", r"x"a * r"y"ai)
println(match(Regex("\\w+", options & ~PCRE.UCP, 0), "aüb").match, " ", occursin(Regex("b", options | PCRE.ANCHORED, 0), "ab"))

# An escape takes no room, and a style that is cut short is turned off.
struct Painted
    text::String
end
Base.show(io::IO, x::Painted) = print(io, Base.text_colors[:red], x.text, Base.text_colors[:normal])
for text in ("short", "far too long to fit in the line")
    context = (:displaysize => (10, 24), :color => true, :limit => true)
    println(repr(sprint(show, "text/plain", Dict(1 => Painted(text)); context)))
end

println(repr((-) ∘ sin), "; ", repr(cos ∘ (sin ∘ tan)), "; ", repr(!(cos ∘ !sin)), "; ", ctruncate("🍕🍕🍕🍕🍕🍕xxxxxxxxxxx", 9))

# Quicksort leaves equal items in an order of its own.
items = [i * 37 % 61 for i in 1:60]
println(sort(items; alg = QuickSort, by = x -> x % 5))
println(sort(items; alg = PartialQuickSort(1:3)))
