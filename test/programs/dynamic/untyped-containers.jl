# Several containers of Any, whose contents must not be mixed up by the linker.
function sim(n)
    state = Dict{Symbol,Any}(:t => 0, :v => [1.0, 2.0], :name => "run")
    for k in 1:n
        state[:t] += 1
        state[:v] = state[:v] .* 0.5 .+ k
        state[:name] *= string(k)
    end
    state
end
s = sim(3); println(s[:t], s[:v], s[:name], sum(s[:v]), length(s[:name]))
groups = Dict(); for w in split("a bb cc d eee"); push!(get!(groups, length(w), []), w); end
for k in sort(collect(keys(groups))); println(k, ": ", join(groups[k], ",")); end
stack = []; for t in split("3 4 + 2 * 7 /"); if all(isdigit, t); push!(stack, parse(Int, t)); else b, a = pop!(stack), pop!(stack); push!(stack, t == "+" ? a + b : t == "*" ? a * b : a / b); end; end; println(stack)
struct Cfg; a; b; end; c = Cfg([1 2; 3 4], [1, 1]); println(c.a * c.b, c.a', c.a[:, 1], size(c.a), c.a .+ c.b)
perms(v) = length(v) <= 1 ? [v] : [[v[i]; p] for i in eachindex(v) for p in perms([v[1:i-1]; v[i+1:end]])]; println(perms([1, 2, 3])[4])
tree = (1, (2, (4, nothing, nothing), nothing), (3, nothing, nothing)); dep(::Nothing) = 0; dep(t) = 1 + max(dep(t[2]), dep(t[3])); println(dep(tree))
ins(::Nothing, v) = (v, nothing, nothing); ins(t, v) = v < t[1] ? (t[1], ins(t[2], v), t[3]) : (t[1], t[2], ins(t[3], v)); println(dep(foldl(ins, [5, 2, 8, 1, 9, 3, 4]; init = nothing)))
