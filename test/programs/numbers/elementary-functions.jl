# Logarithms to a base, whole powers, exact angles and long digits.
println(log(2, 8), " ", log(4, 2), " ", 10.0^-5, " ", exp10(-5), " ", hypot(0.1, 0.3), " ", fma(0.1, 10, -1))
println(sind(30), " ", cosd(90), " ", sinpi(1), " ", cospi(0.25), " ", tand(45), " ", mod2pi(1.0e22))
println(nextpow(3, 10.5), " ", prevpow(10, 999), " ", powermod(2, -1, 7), " ", gcdx(240, 46), " ", digits(10, base = -2))
println(parse(Float64, "0x1.8p3"), " ", tryparse(Float64, "1e999"), " ", parse(Complex{Int}, "1 - 2im"), " ", Float16(2048))
println(rationalize(0.333, tol = 0.01), " ", div(7 // 2, 2), " ", (1 + 2im) / (3 - im), " ", sqrt(complex(-4, -0.0)))
println(sin(big"0.7"), "\n", BigFloat(MathConstants.catalan), "\n", big(10.0)^-3, "\n", collect(big(1):3))
println(collect(range(0.1, 0.7, length = 4)), " ", collect(0:pi/4:pi), " ", intersect(1:2:20, 1:3:20))
println(Float16(25.125), " ", Float32(1302379.25), " ", (-8.5:0.93:-sqrt(2))[end], " ", range(pi, 7.1, length = 4)[end])
