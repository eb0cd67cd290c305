# Random operations leave a Dict and a Set as they leave a plain list of pairs.

mutable struct Lcg
    state::Int
end

draw!(g::Lcg, count::Int) = (g.state = (1664525 * g.state + 1013904223) % 4294967296; (g.state >> 8) % count)

struct Cell
    row::Int
    column::Int
end

struct Residue
    n::Int
end
Base.:(==)(a::Residue, b::Residue) = a.n % 40 == b.n % 40
Base.hash(r::Residue, h::UInt) = hash(r.n % 5, h)

function check(make_key, name::String)
    K = typeof(make_key(0))
    g, dict, set, model = Lcg(1), Dict{K,Int}(), Set{K}(), Pair{K,Int}[]
    passed = 0
    for step in 1:3000
        key = make_key(draw!(g, 150))
        at = findfirst(p -> isequal(p.first, key), model)
        agrees = get(dict, key, 0) == (at === nothing ? 0 : model[at].second) && (key in set) == (at !== nothing)
        if step % 1000 == 700
            empty!(dict), empty!(set), empty!(model)
        elseif draw!(g, 5) < 3
            dict[key] = step
            push!(set, key)
            at === nothing ? push!(model, key => step) : (model[at] = key => step)
        else
            delete!(dict, key)
            delete!(set, key)
            at === nothing || deleteat!(model, at)
        end
        agrees &= length(dict) == length(set) == length(model) && sum(values(dict)) == sum(map(last, model))
        passed += agrees
    end
    println(name, " ", passed)
end

check(n -> n * 2^40, "integers")
check(n -> n == 0 ? NaN : n == 1 ? -0.0 : (n - 2) / 4, "floats")
check(string, "strings")
check(n -> (n % 10, n ÷ 10), "tuples")
check(n -> Cell(n % 10, n ÷ 10), "structs")
check(n -> (Residue(n), 'x'), "own hash")
