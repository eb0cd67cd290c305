# The unexported names of Base, and the corners of the language, that packages lean on.
function collections()
    slots = ["a", "b"]
    Base._unsetindex!(slots, 1)
    println(isassigned(slots, 1), " ", isassigned(slots, 2), " ", Base._tablesz(3), " ", Base._tablesz(17))
    println(Base.@default_eltype(x / 2 for x in 1:2), " ", typeof(Base.emptymutable(Set([1]), Char)))
    println(typeof(Base.dict_with_eltype((K, V) -> Dict{K,V}, [(1, 'a')], Tuple{Int,Char})))
    println(Base.findnextnot(BitVector([true, true, false]), 1), " ", Base.afoldl(-, 10, 1, 2), " ", Base.fill_to_length((1,), 0, Val(3)))
    counts = Dict(:a => 1)
    for key in (:a, :b)
        place = Base.ht_keyindex2!(counts, key)
        place > 0 ? (counts.vals[place] += 1) : Base._setindex!(counts, 1, key, -place)
    end
    println(counts[:a], counts[:b])
    Base.show_vector(stdout, [1, 2], '{', '}')
    println()
end
collections()

println(NTuple{0,Int}, " ", Tuple{3,2} <: Tuple, " ", map(Float64, 1:2), " ", (1:3)[:])
println(v"1.2", " ", v"1.12.0-DEV.343" < v"1.12", " ", v"0.7-", " ", v"1.2.3+a")

abstract type Measure{T<:Real} end
struct Span{T} <: Measure{T} end
println(try Span{String} catch e; typeof(e) end)

@generated function swapped(::Val{N}, (a, b))::Tuple{Float64,Int} where {N}
    :((b * $N, a))
end
println(swapped(Val(2), (1, 5)))

extent(::Type{Tuple{N}}) where {N} = N
second(a, b::Int) = b
println(extent(Tuple{second(1.0, 3)}), extent(Tuple{length(ARGS) + 4}))

common(@nospecialize(a), @nospecialize(b)) = typeintersect(a, b)
println(Core.Compiler.return_type(() -> Val(common(Real, Int)), Tuple{}), " ", prod(()), " ", Base.copymutable(x for x in (1, 2)))
