struct Meters; v::Float64; end
Base.convert(::Type{Meters}, x::Real) = Meters(x)
struct P{T}; x::T; end
@generated nf(::P{T}) where {T} = string(T)
t(f) = try println(f()) catch e println("ERR ", sprint(showerror, e)[1:min(end,110)]) end
nest(n) = n == 0 ? 1 : P(nest(n - 1))
n = length(ARGS) + 6
t(() -> nf(nest(n)))
t(() -> typeof(.!trues(2)))
wrap(n) = n == 0 ? Meters(1) : (wrap(n - 1),)
wrapi(n) = n == 0 ? 2 : (wrapi(n - 1),)
t(() -> (v = [wrap(n)]; push!(v, wrapi(n)); length(v)))
t(() -> (a = zeros(Int, fill(1, n + 3)...); sum(a .+ 1)))

# A rank, and a chain of closures, that only the run can tell.
dims = parse.(Int, split("2 3 2"))
A = reshape(collect(1:prod(dims)), dims...)
println(sum(A, dims=2), " ", permutedims(A, reverse(1:ndims(A)))[2, 1, 1])
struct Dual{T} <: Number; v::T; d::T; end
Base.:+(a::Dual, b::Dual) = Dual(a.v + b.v, a.d + b.d)
Base.:*(a::Dual, b::Dual) = Dual(a.v * b.v, a.v * b.d + a.d * b.v)
Base.one(a::Dual) = Dual(one(a.v), zero(a.v))
Base.zero(a::Dual) = Dual(zero(a.v), zero(a.v))
derivative(f) = x -> f(Dual(x, one(x))).d
println([foldl((f, _) -> derivative(f), 1:k; init=x -> x * x * x)(2.0) for k in 0:3])

# Reflection on what is known only at run time.
using InteractiveUtils: subtypes
abstract type Shape end
abstract type Round <: Shape end
struct Disc <: Round end
struct Square <: Shape end
leaves(T) = isabstracttype(T) ? reduce(vcat, map(leaves, subtypes(T))) : Any[T]
println(leaves(Shape))
println([getfield(Base, Symbol(word))(7, 2) for word in split("+ max //")])
counter = 0
setglobal!(@__MODULE__, Symbol("coun" * "ter"), "set by name")
println(counter)
