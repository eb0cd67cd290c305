# However a statement changes an object, a later macro sees the change.
mutable struct Acc; n::Int; items::Vector{Int}; end
const A = Acc(0, Int[])
const T = Dict(:a => [1], :b => [2])
const V = [1, 2, 3]
macro show_all() string(A, sort(collect(T)), V) end
bump!(a; by=1) = (a.n += by; a)
apply(f, x) = f(x)
pick() = T[:a]
println(@show_all)
bump!(A; by=3)
println(@show_all)
apply(x -> push!(x, 5), V)
println(@show_all)
push!(pick(), 9)
println(@show_all)
V .+= 1
println(@show_all)
w = view(V, 1:2)
w[1] = 100
println(@show_all)
for (k, v) in T; push!(v, 0); end
println(@show_all)
held = Any[]
push!(held, T[:b])
push!(held[1], 77)
println(@show_all)
map(values(T)) do v; pop!(v); end
println(@show_all)
V |> reverse!
println(@show_all)
(A.items, V) .|> x -> push!(x, 4)
println(@show_all)
struct Wrap; v::Vector{Int}; end
Base.push!(w::Wrap, x) = push!(w.v, x)
grow(w::Wrap) = push!(w, 8)
grow(Wrap(V))
println(@show_all)
sort!(V; rev=true)
println(@show_all)
@. V = V * 2
println(@show_all)
a, b = T[:a], T[:b]
a[1], b[1] = b[1], a[1]
println(@show_all)
const OPS = Dict(:clear => () -> empty!(A.items))
OPS[:clear]()
println(@show_all)
addone() = push!(V, 1)
const FS = [addone]
for f in FS; f(); end
println(@show_all)
let v = V
    g = () -> pop!(v)
    g()
end
println(@show_all)
V[1:2] .= 0
println(@show_all)
HOOKS = Function[]
push!(HOOKS, () -> A.n = -1)
foreach(h -> h(), HOOKS)
println(@show_all)
println(A, sort(collect(T)), V)
