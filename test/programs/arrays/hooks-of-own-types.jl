# A type defines one method, and the rest of the library goes through it.
using LinearAlgebra

struct Summary <: AbstractVector{Int} end
Base.size(::Summary) = (3,)
Base.getindex(::Summary, i::Int) = i
Base.mapreduce(f, op, ::Summary; options...) = (f(-2), keys(options))
println(sum(Summary()), maximum(abs, Summary()), prod(Summary(); init = 1), reduce(+, Summary(); dims = 1))

struct Stream end
Base.iterate(::Stream, k = 1) = k > 3 ? nothing : (k, k + 1)
Base.mapfoldl(f, op, ::Stream; options...) = op(f(10), 1)
println(foldl(-, Stream()), " ", sum(Stream()), " ", minimum(-, Stream()))

struct Tagged{T} <: AbstractVector{T}
    items::Vector{T}
end
Base.size(v::Tagged) = size(v.items)
Base.getindex(v::Tagged, i::Int) = v.items[i]
Base.setindex!(v::Tagged, x, i::Int) = (v.items[i] = x)
Base.similar(::Tagged, ::Type{T}, dims::Dims{1}) where {T} = Tagged(Vector{T}(undef, dims))
v = Tagged([1, 2, 3])
println(typeof(filter(isodd, v)), " ", typeof(map(float, v)), " ", typeof([1 2 3] * v), " ", [1 2 3] * v, " ", typeof(cumsum(v)))

struct Doubling <: AbstractMatrix{Float64} end
Base.size(::Doubling) = (2, 2)
LinearAlgebra.mul!(y::AbstractVector, ::Doubling, x::AbstractVector, α::Number, β::Number) = (y .= 2α .* x)
println(Doubling() * [1.0, 2.0], " ", mul!(zeros(2), Doubling(), [3.0, 4.0]))

# Its `IndexStyle` says that nothing need ask it for a linear index.
struct Grid <: AbstractMatrix{Int}
    cells::Matrix{Int}
end
Base.size(grid::Grid) = size(grid.cells)
Base.getindex(grid::Grid, i::Int, j::Int) = grid.cells[i, j]
Base.setindex!(grid::Grid, x, i::Int, j::Int) = (grid.cells[i, j] = x)
Base.getindex(::Grid, ::Int) = error("asked for a linear index")
Base.setindex!(::Grid, x, ::Int) = error("asked for a linear index")
grid = copyto!(Grid(zeros(Int, 2, 2)), [1 2; 3 4])
println([1 2; 3 4] == grid, " ", first(grid), " ", sum(grid), " ", grid * [1 0; 1 1], " ", mul!(ones(2, 2), grid, grid, 2, 10))

struct Largest <: LinearAlgebra.PivotingStrategy end
block = ones(Int, 1, 1)
println(Largest(), " ", [block block block block block 2I], " ", [3 block'; block 2I])

struct Halving <: Factorization{Float64} end
Base.size(::Halving) = (2, 2)
LinearAlgebra.ldiv!(::Halving, x::AbstractVecOrMat) = (x ./= 2)
LinearAlgebra.ldiv!(::LinearAlgebra.AdjointFactorization{Float64,Halving}, x::AbstractVecOrMat) = (x ./= 4)
LinearAlgebra.logabsdet(::Halving) = (0.0, -1.0)
struct Preconditioner end
LinearAlgebra.ldiv!(y, ::Preconditioner, x) = (y .= -x)
println(Halving() \ [2, 4], " ", Halving()' \ [2, 4], " ", det(Halving()), " ", ldiv!([0], Preconditioner(), [3]))

struct Wrapping <: Base.AbstractPipe
    buffer::IOBuffer
end
Base.pipe_reader(pipe::Wrapping) = pipe.buffer
Base.pipe_writer(pipe::Wrapping) = pipe.buffer
pipe = Wrapping(PipeBuffer())
println(pipe, "é", 1)
println(read(pipe, Char), readline(pipe), " ", eof(pipe))

struct Span
    low::Float64
    high::Float64
end
Base.round(span::Span, mode::RoundingMode) = Span(round(span.low, mode), round(span.high, mode))
Base.axes(::Span, d) = d:10d
Base.getindex(::Span, indices...) = indices
struct Count <: Integer
    n::Int
end
Base.:<<(count::Count, places::UInt) = count.n << places
struct Backwards <: Base.Sort.Algorithm end
Base.sort!(v::AbstractVector, low::Integer, high::Integer, ::Backwards, ::Base.Order.Ordering) = reverse!(v, low, high)
println(floor(Span, Span(1.5, 2.5)), " ", Span(0, 0)[begin, end], " ", Count(3) >> -2, " ", sortperm([1, 3, 2]; alg = Backwards()))
