# Results that share no memory, sums with Julia's digits, and the rarer forms of arrays, iterators and tables.
using Statistics
attempt(f) = try repr(f()) catch e; string(nameof(typeof(e))) end

function aliases()
    a = [2, 3, 1]
    b = +a
    b[1] = 0
    println(a)
    a[a] .= 0
    println(a, " ", [1, 2]', " ", transpose([1.5]), " ", [[1, 2]' 3], " ", map(abs2, [1, 2]'))
end

function sums()
    println(cumsum(fill(0.1f0, 50_000))[end], " ", cumsum([0.1, 0.2, 0.3, 0.4]), " ", foldr(+, Int[]), " ", sum([1 2; 3 4]; dims = 1, init = 0.0))
    println(sum(Broadcast.instantiate(Broadcast.broadcasted(*, [1 2; 3 4], 2)); dims = 2, init = 0), " ", zero([1.5, missing]))
    println(quantile(Int8[-100, 100], 0.5), " ", quantile([-1e20, 100.0], 1.0), " ", quantile(1:4, [0, 1]), " ", quantile(1:10, 0.1))
    table = [0.3 1.7; 2.9 0.2; 1.1 5.3; 0.7 0.9]
    println(var(x for x in table), " ", var(table; dims = 1), " ", cov([[1, 2], [3, 7], [4, 4]]), " ", attempt(() -> cor(Int[], Int[])))
end

function edges()
    pair = (1, 2)
    println([pair...; 3 4], " ", repeat([1 2]; outer = 2), " ", attempt(() -> reverse([1 2]; dims = (1, 1))), " ", findall(in([NaN]), [1.0, NaN]))
    println(get([1 2; 3 4], (2:3, 1:2), 0), " ", [value for (_, value) in pairs([1 2; 3 4])], " ", CartesianIndex{3}((4, 5)))
    grid = reshape(view(zeros(12), 1:12), 3, 4)
    println(grid isa StridedMatrix, " ", strides(reshape(view(zeros(4, 6), 1:2:4, :), 2, 2, 3)), " ", reinterpret(reshape, Nothing, [missing]))
    counter(n) = (println("made"); x -> x > n)
    println([true, false, true] .&& counter(1).([1, 2, 3]))
end

function iterators()
    letters = Iterators.Stateful("abc")
    println(collect(zip(letters, 1:1)), " ", collect(letters), " ", Iterators.take(Iterators.take(1:9, 5), 2))
    println(eltype(Iterators.flatten(([1], [2.0]))), " ", typeof(merge(@NamedTuple{a::Any}((1,)), (b = 2,))), " ", eachindex(Dict(1 => 2)))
    println(replace(Dict(1 => 2), (1 => 2) => (1 => nothing)), " ", allequal(error, [1]))
    numbers = Iterators.Stateful(1:4)
    println(collect(zip(numbers, "xyz", numbers)))
    for x in 1:1
        local x
        println(x, " ", (:k => 1) in Base.ImmutableDict(:k => 1, :k => 2))
    end
end

rank_of(::AbstractArray{_,N}) where {_,N} = N
let
    struct Once
        n::Int
    end
    Once(same::Once) = same
    println(Once(Once(rank_of([1 2]))))
end

aliases()
sums()
edges()
iterators()
