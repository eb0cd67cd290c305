# A macro runs in the compiler. The JavaScript holds only what it has written.

"Writes a polynomial in Horner's form, from its coefficients."
macro horner(x, coefficients...)
    body = foldr((c, rest) -> :($c + t * $rest), coefficients)
    return :(let t = $(esc(x)); $body; end)
end

@noinline rough_exp(x) = @horner(x, 1.0, 1.0, 1 / 2, 1 / 6, 1 / 24)

for x in 0.0:0.25:1.0
    println("exp($x) ≈ ", round(rough_exp(x); digits = 4))
end
