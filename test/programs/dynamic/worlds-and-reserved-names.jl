# Methods added between calls, staged constants, and names that JavaScript reserves.
module Geo
export area, Shape, Sq
abstract type Shape end
struct Sq <: Shape; s; end
area(s::Sq) = s.s^2
const REG = Dict{Symbol,Any}()
macro register(name, f); REG[name] = 1; :(REG[$(QuoteNode(name))] = $(esc(f))); end
end
using .Geo
Geo.@register dbl x -> 2x
println(Geo.REG[:dbl](4), area(Sq(2)), area(Sq("a")), area(Sq([1 1; 0 1]))[3])
N = 3
println("N = $N")
for i in 1:N; @eval $(Symbol(:p, i))(x) = x^$i; end
println(p3(2))
if VERSION >= v"1.0"; g() = "new"; else; g() = "old"; end
println(g())
const T = Float32; struct A; v::Vector{T}; end; println(A([1, 2]).v)
function gen(n); a = 0; fs = [() -> (a += i) for i in 1:n]; foreach(f -> f(), fs); a; end; println(gen(4))
f(x) = 1; println(f(1)); f(x::Int) = 2; println(f(1)); xs = Any[1, 1.0]; println(map(f, xs)); f(x::Float64) = 3; println(map(f, xs))
f(x) = 4; push!(xs, "s"); println(map(f, xs))
mutable struct Node{T}; v::T; next::Union{Nothing,Node{T}}; end
Base.iterate(n::Node, s = n) = s === nothing ? nothing : (s.v, s.next); Base.IteratorSize(::Type{<:Node}) = Base.SizeUnknown()
l = foldr((v, n) -> Node(v, n), 1:5; init = nothing); println(collect(l), sum(l), maximum(l))
u8 = 0xff; println(u8 + 0x01, " ", u8 * 2, " ", typemin(Int32) - Int32(1), " ", 0x8000000000000000 >> 3, " ", Int128(2)^100, " ", -7 ÷ 2, " ", 1f0 / 3)
t = Tuple(rand(1:1, 3)); println(t, length(t), sum(t), reverse(t), (t..., 1.5))
V = [Int, Float64, String][2]; println(Vector{V}(undef, 0) |> isempty, zero(V), V[1, 2], convert(V, 3))
primitive type Byte 8 end; Byte(x::UInt8) = reinterpret(Byte, x); println(reinterpret(UInt8, Byte(0x07)))
class, arguments, undefined, Math = 1, 2, 3, 4
struct Odd; constructor; __proto__::Int; then::Float64; end
ff(this, new) = (var = this + new; Math = var; undefined = Math; undefined); println(ff(class, arguments), Odd(1, 2, 3), "</script>\u2028")
