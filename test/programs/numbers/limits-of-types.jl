# Fractions at the lowest integers, and with parts of mixed signedness.
lowest = Rational{Int8}(-128)
println(lowest / lowest, " ", Rational{Int8}(0) / lowest, " ", lowest / Rational{Int8}(0), " ", 3 // 4 / (-9 // 2))
println(Rational{Int}(UInt(6), -4), " ", repr(Rational{Unsigned}(Int8(-128), Int8(-1))), " ", rationalize(Int8, 1000))
println(gcdx(1 // 0, 1 // 2), " ", numerator((3 + 10im) // 6), " ", denominator((3 + 10im) // 6), " ", repr(invmod(2, 0x3)))
println(typemin(Int8) ≈ Int8(0), " ", isapprox(typemin(Int), 0.0; rtol = 1), " ", isapprox(-3, 0x01; atol = 4))

# One rounding, at the ends of the range too.
println(fma(floatmax(), 2.0, -floatmax()), " ", fma(1.0e-200, 1.0e-120, 5.0e-324), " ", fma(-1.9369631f13, 2.1513551f-7, -1.7354427f-24))
println(complex(2.0^1023, 2.0^-1023) / complex(2.0^677, 2.0^-677), " ", complex(2.0^-1074, 2.0^-1074) / complex(2.0^-1073, 2.0^-1074))
println(setrounding(() -> Float32(big"0.1"), BigFloat, RoundDown), " ", Float16(big(1.0e9), RoundToZero), " ", rem(floatmax(BigFloat), 2))
println(sinc(1.0e-320), " ", typeof(hypot(3, 4.0f0, 12)), " ", im^1, " ", Float16(1)^im, " ", 2^(0.3 - 0.0im), " ", factorial(big(5.0)))
println(parse(ComplexF64, "inf--1.0i"), " ", parse(Complex{Int}, " -1i"), " ", tryparse(Complex{Int}, "3 + 4*im"))

struct Eighths <: Real
    count::Int
end
Base.decompose(x::Eighths) = (x.count, -3, 1)
println(hash(Eighths(4)) == hash(0.5) == hash(1 // 2) == hash(big"0.5"), " ", hash(Eighths(16)) == hash(2))

println((5:6)[false:true:true], " ", (5:1:5)[false:true:false], " ", eltype(false:true:true))
println(float(Union{Int,Missing}[1]), " ", atan(missing, 1), " ", sincosd(missing))
println([(pair = (i, j); i = 0; pair) for i in 1:2 for j in 1:i])

println('e':1:'a', " ", 5//1:2//1:1//1, " ", hypot(typemin(Int), 1, 1), " ", Core.bitcast(Float64, 1), " ", sind(big(30.0)) == 0.5)
println(typeof(prevpow(Int8(3), 100)), " ", try nextpow(Int8(3), 82) catch e; typeof(e) end, " ", typeof(cispi(1.0f0im)))
println(hcat(Real[1], Real[2]) isa Matrix{Int}, " ", prepend!([1], (2, 3)), " ", try (a = 1,)[(:a, :a)] catch e; typeof(e) end)
primitive type SixBytes 48 end
println(sizeof(SixBytes), " ", sizeof(Vector{SixBytes}(undef, 3)), " ", sum(fill(0.1f0, 10^6, 1); dims = 1)[1] ≈ 1.0f5)
