# `@main`, exit hooks, finalizers, docstrings, and the function forms of atomic updates.
"Doubles."
double(x) = 2x
"A cell."
mutable struct Cell
    @atomic n::Int
end
plain() = 1
println(Docs.hasdoc(Main, :double), " ", Docs.hasdoc(Main, :Cell), " ", Docs.hasdoc(Main, :plain))

cell = Cell(1)
println(swapproperty!(cell, :n, 2, :monotonic), " ", modifyproperty!(cell, :n, +, 5, :monotonic), " ", replaceproperty!(cell, :n, 0, 9, :monotonic))
finalizer(c -> println("finalized ", c.n), cell)
finalize(cell)
finalize(cell)
println(WeakRef(cell).value === cell, " ", functionloc(plain)[2], " ", var"'"([1im]), " ", permutedims(['a' 'b']))

settings = OncePerProcess(() -> (println("worked out"); [1]))
println(settings() === settings())
try
    error("first")
catch
    try
        throw(ArgumentError("second"))
    catch
        println([sprint(showerror, entry.exception) for entry in current_exceptions()])
    end
end
println(length(current_exceptions()))

atexit(() -> println("registered first"))
atexit(status -> println("status ", status))

function (@main)(args)
    println("main with ", args)
    return 0
end
println("top level ends")
