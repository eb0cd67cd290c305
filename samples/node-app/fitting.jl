module Fitting

using LinearAlgebra

export Polynomial, fit, evaluate, residual

"A polynomial, with the constant term first."
struct Polynomial
    coefficients::Vector{Float64}
end

"The value of `p` at `x`."
evaluate(p::Polynomial, x::Float64) = evalpoly(x, p.coefficients)

"""
    fit(xs, ys; degree = 1)

The polynomial that is nearest to the points, by least squares.
"""
function fit(xs::Vector{Float64}, ys::Vector{Float64}; degree::Int = 1)
    length(xs) == length(ys) || throw(DimensionMismatch("$(length(xs)) values of x, but $(length(ys)) of y"))
    powers = [x^k for x in xs, k in 0:degree]
    Polynomial(qr(powers) \ ys)
end

"How far `p` is from the points."
residual(p::Polynomial, xs::Vector{Float64}, ys::Vector{Float64}) = norm([evaluate(p, x) for x in xs] - ys)

end
