# The complex functions at zeros, infinities and NaN. Each row is one real part, with each of the imaginary parts.
const PARTS = [0.0, -0.0, 2.0, -2.0, Inf, -Inf, NaN]
brief(x::Float64) = string(round(x; sigdigits = 3))

function table(f)
    println(f)
    for x in PARTS
        cells = [try join(map(brief, reim(f(Complex(x, y)))), ",") catch e; string(typeof(e)) end for y in PARTS]
        println(join(cells, " "))
    end
end

to_zero(z) = z^Complex(-0.0, 0.0)
squared(z) = z^2.0
root(z) = z^0.7
twisted(z) = z^(2.0 + 3.0im)
foreach(table, (exp, expm1, sqrt, log, sin, cos, tanh, asin, acos, acosh, atanh, to_zero, squared, root, twisted))
