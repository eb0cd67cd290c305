limited(x) = sprint(show, x; context = :limit => true)
displayed(x) = sprint(show, "text/plain", x; context = (:limit => true, :displaysize => (24, 40)))

println(displayed("∀x"^200), "\n", displayed(["😃"^100]), "\n", displayed([zeros(3, 0)]), "\n", displayed(undef))
println(limited(BitSet(1:30)), " ", count(==('='), limited(Dict(1:30 .=> 0))), " ", BitArray(1))
println((1 => 2) => Pair{Any,Any}(3, 4), " ", Dict((+) => 1), " ", [(x = Integer[1],)], " ", [(a = 1.0f0, b = true)])

outer, inner = TypeVar(:a), TypeVar(:a)
println(UnionAll(outer, UnionAll(inner, Tuple{inner,outer})), " ", Tuple{:a,:a,:a,:a}, " ", Ref{<:Number})

for code in (
    :(-(; x)), :(+(1, 2; x)), :(+(a..., b)), :(+(a...)), :(*{1, 2}), :({a; b}), :({a b}), :(a'ᵀ), :(X where {T = 1}),
    :(using A: (..), var"#" as b, @m), :(export @m, n), Expr(:using, :A), Expr(:., :a), :($(1 + 2im) - $(1 // 2)^2),
    Expr(:macrocall, :(A.B.var"@m"), nothing, :x), :(A.var"@m"), Expr(:macrocall, Symbol("@#"), nothing, :a),
)
    println(repr(code))
end

pipe = PipeBuffer()
write(pipe, "abcd")
read(pipe, 3)
write(pipe, "e")
secret = Base.SecretBuffer("word")
println(position(pipe), " ", secret, " ", Base.shred!(secret -> read(secret, String), secret), " ", Base.isshredded(secret))

files = ["a b", "c"]
println(`ls -l $files.txt "q $(1 + 1)" 'it''s' \$ "" "it's"`, collect(`a$(1:2)b`), Base.shell_split("x 'y z'\\ w"))

∀, ∃x..., last_one = (a = 1, ∅ = 2, c = 3)
packed = IOBuffer()
println(∀, ∃x, Base.isidentifier("∴"), " ", write(packed, trues(9)), take!(packed), " ", sizeof(view([1, 2, 3], 1:2)))
counts = [1, 2]
@view(counts[end]) .+= 10
println(counts, " ", cat(false, trues(1); dims = 2) isa BitMatrix)
