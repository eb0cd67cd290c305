# A number type of one's own works with generic code: dual numbers give exact derivatives.

struct Dual <: Real
    value::Float64
    slope::Float64
end

Base.convert(::Type{Dual}, x::Real) = Dual(x, 0)
Base.convert(::Type{Dual}, x::Dual) = x
Base.promote_rule(::Type{Dual}, ::Type{<:Real}) = Dual

for op in (:+, :-)
    @eval Base.$op(a::Dual, b::Dual) = Dual($op(a.value, b.value), $op(a.slope, b.slope))
end
Base.:*(a::Dual, b::Dual) = Dual(a.value * b.value, a.value * b.slope + a.slope * b.value)

function newton(f, x; rounds = 8)
    for _ in 1:rounds
        y = f(Dual(x, 1))
        x -= y.value / y.slope
    end
    return x
end

println("√2 ≈ ", newton(x -> x^2 - 2, 1.0))
println("x³ = x + 1 at ", newton(x -> x^3 - x - 1, 1.5))
