module Model

export area, kind, scale!, trace_of, transposed, first_negative, greet, tally, unique_words, total, double, blend
export Particle, Point, Shape, Circle, Square, Params, Colour, red, green, next_colour, GRAVITY, HUGE, PRIMES
export advance!, halved, midpoint, size_of, rate, solve, fail, power, integrate, adder, bounds, stats, widest, bump!, pick, shout, describe, echo

"""
    area(r)

The area of a circle. */ stays text.
"""
area(r::Float64) = pi * r^2
"The area of a rectangle."
area(w::Float64, h::Float64) = w * h

kind(::Int) = "int"
kind(::Float64) = "float"
kind(::String) = "string"
kind(::Vector{Float64}) = "floats"
kind(x) = "other"

function scale!(values::AbstractArray{Float64}, factor::Float64)
    values .*= factor
    values
end

bump!(counts::Vector{Int}, by::Int) = (counts .+= by; nothing)
trace_of(m::Matrix{Float64}) = sum(m[i, i] for i in 1:minimum(size(m)))
transposed(m::Matrix{Float64}) = permutedims(m)
first_negative(values::Vector{Float64}) = findfirst(<(0), values)
greet(name::String) = "Grüße, $(name)! ($(length(name)))"
shout(text::AbstractString) = println(uppercase(text))
power(base::Int, exponent::Int) = base^exponent
unique_words(words::Set{String}) = Set(uppercase(word) for word in words)
widest(words::String...) = maximum(length, words)
bounds(values::Vector{Float64}) = extrema(values)
stats(values::Vector{Float64}) = (count = length(values), mean = sum(values) / length(values))

function tally(words::Vector{String}, counts::Dict{String,Int} = Dict{String,Int}())
    for word in words
        counts[word] = get(counts, word, 0) + 1
    end
    counts
end

total(values) = sum(values)
double(x) = 2x
blend(a, b, share) = a .* (1 - share) .+ b .* share
pick(values, places) = values[places]
describe(p) = "$(p.name) is $(p.age)"
echo(x) = x

"A body on a line."
mutable struct Particle
    const mass::Float64
    position::Float64
    trail::Vector{Float64}
    Particle(mass, position) = mass > 0 ? new(mass, position, Float64[]) : throw(DomainError(mass, "a mass is positive"))
end

function advance!(p::Particle, by::Float64)
    push!(p.trail, p.position)
    p.position += by
    p
end

struct Point{T<:Real}
    x::T
    y::T
end

halved(p::Point) = Point(p.x // 2, p.y // 2)
midpoint(a::Point, b::Point) = Point((a.x + b.x) / 2, (a.y + b.y) / 2)

abstract type Shape end
struct Circle <: Shape
    radius::Float64
end
struct Square <: Shape
    side::Float64
end

size_of(c::Circle) = 3 * c.radius^2
size_of(s::Square) = s.side^2
size_of(shapes::Vector{Shape}) = sum(size_of, shapes)

Base.@kwdef struct Params
    growth::Float64 = 0.5
    steps::Int = 4
end

rate(p::Params) = p.growth * p.steps

@enum Colour red green blue
next_colour(c::Colour) = Colour((Int(c) + 1) % 3)

const GRAVITY = 9.81
const HUGE = 2^62
const PRIMES = [n for n in 2:12 if all(n % d != 0 for d in 2:n-1)]

solve(x::Float64; tolerance = 0.5, steps::Int = 2, label = "x") = "$label $(x * steps + tolerance)"

struct ModelError <: Exception
    code::Int
end
Base.showerror(io::IO, e::ModelError) = print(io, "the model failed with ", e.code)

fail(code::Int) = code == 0 ? sqrt(-1.0) : code == 1 ? [1.0][2] : throw(ModelError(code))

function integrate(f, a::Float64, b::Float64, n::Int)
    h = (b - a) / n
    sum(f(a + (i - 0.5) * h) for i in 1:n) * h
end

adder(step::Float64) = x -> x + step

end
