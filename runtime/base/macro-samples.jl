# Calls of the macros that are compiled with the library. They are only expanded: see compiler/image/precompile.ts.

using Printf, Test

@printf("text\n")
@printf("%d %5.2f %-8s %e %x %c %g%%\n", 1, x, f(y), 2.5, "text", a.b, c)
@printf(io, "%s\n", x)
@printf(f(x), "%s\n", "text")
@sprintf("%08.3f %*d", x, 4, f(y))
r"a+"
r"a+"i
raw"text"
s"\1"
big"12345678901234567890123"
123456789012345678901234567890

@assert x
@assert f(x, 1, 2.5, "text", 'c', :name, true) == a[i] && !isempty(b.c) || -x^2 < y <= 3
@assert x > 0 "text"
@assert x > 0 "text $x"
@show x
@show f(x) [1, 2] (a, b) x -> x + 1

@inbounds x[i]
@inline f(x) = x
@inline function f(x::T) where {T} x end
@noinline f(x::Int)::Int = x
Base.@propagate_inbounds f(x) = x
@boundscheck checkbounds(x, i)
@simd for i in 1:n; end
@fastmath x + y
@nospecialize x
@generated f(x) = :x
@goto done
@label done
@isdefined x
@eval f(x) = $y

@view x[1:end, :, i]
@views y[2:end-1, 1] .= 0.5 .* f(x[begin:n], "text")
@views function f(x; k = 1) for i in 1:n; y[i] += x[i, :]; end end
@. y = 2 * sin(x) + $f(z)^2.5
@. y[i] += x.a
@views @. y[1:end] = 2x

@enum Colour red green
@enum Level::UInt8 low = 1 high = 2
@enum Kind begin first_kind; second_kind = 5 end
Base.@kwdef struct Options; a::Int = 1; b = "text"; c::Float64; d end
Base.@kwdef mutable struct State{T<:Real} <: Super; a::T = 1.5; b::Vector{T} = T[] end

@time f(x)
@elapsed f(x)
@something x f(y) 1
@evalpoly(x, 1, 2.5, c)
@async f(x)
@sync for i in 1:n; @async f(i); end
Threads.@threads for i in 1:n; f(i); end
Threads.@spawn f(x)
@info "text"
@warn "text $x" y z = 1
@error "text"
@debug "text"

@testset "text" begin
    @test x
    @test f(x, 1, "text") == [1.5, 2]
    @test x ≈ y atol = 1e-6
    @test !isempty(x)
    @test_throws ArgumentError f(x)
end
@testset "text $i" for i in 1:2; end
