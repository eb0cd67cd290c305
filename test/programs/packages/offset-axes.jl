# An array type with axes of its own, added to Base in the way that packages do it.
struct Shifted{T,N} <: AbstractArray{T,N}
    data::Array{T,N}
    starts::NTuple{N,Int}
end
Base.size(a::Shifted) = size(a.data)
Base.axes(a::Shifted) = map((start, n) -> Base.IdentityUnitRange(start:start+n-1), a.starts, size(a))
inner(a, at) = map((i, start) -> i - start + 1, at, a.starts)
Base.getindex(a::Shifted{T,N}, at::Vararg{Int,N}) where {T,N} = a.data[inner(a, at)...]
Base.setindex!(a::Shifted{T,N}, x, at::Vararg{Int,N}) where {T,N} = (a.data[inner(a, at)...] = x)
Base.dataids(a::Shifted) = Base.dataids(a.data)
Base.copy(a::Shifted) = Shifted(copy(a.data), a.starts)

const Shape = Tuple{Union{Integer,AbstractUnitRange},Vararg{Union{Integer,AbstractUnitRange}}}
extent(x) = x isa Integer ? x : length(x)
start(x) = x isa Integer ? 1 : first(x)
Base.similar(::AbstractArray, ::Type{T}, shape::Shape) where {T} = Shifted(Array{T}(undef, map(extent, shape)), map(start, shape))
Base.similar(::Type{A}, shape::Shape) where {A<:AbstractArray} = Shifted(A(undef, map(extent, shape)), map(start, shape))

describe(a) = println(a isa Shifted ? "shifted " : "plain ", map(first, axes(a)), " ", collect(a))

function main()
    v = Shifted([10, 20, 30], (-1,))
    describe([1, 2] .+ 1)
    describe(map(abs, [-1, 2]))
    describe(v .+ 1)
    describe(map(x -> x / 10, v))
    describe([2x for x in v])
    describe(zeros(Int, 0:1))
    describe(fill(7, 2:3, 1))
    describe(sum(Shifted([1 2; 3 4], (0, 5)), dims = 1))
    describe([5, 6, 7, 8][Base.IdentityUnitRange(2:3)])
    println(Base.mightalias(v, v.data), " ", Base.mightalias(v, copy(v)))
    v[[1, 0, -1]] = v.data
    describe(v)
    println(sprint(showerror, try checkbounds(v, 2) catch e; e end))
    top = Shifted([1, 2, 3], (typemax(Int) - 2,))
    println(typemax(Int) - searchsortedfirst(top, 3), " ", typemax(Int) - searchsortedlast(top, 9))
    println(map(first, axes([x + k for x in Shifted([1, 2], (4,)), k in 1:2])))
end
main()
