# Results whose last digit or sign depends on the order of Julia's steps.
digest(values) = foldl((sum, x) -> 31 * sum + reinterpret(UInt64, Float64(x)), values; init = UInt64(0))
println(1.07^12, " ", 10.0^-5, " ", 0.3^9.0, " ", (-1.5f0)^-7, " ", exp10(-5.0))
println(digest((1 + k / 97)^n for k in -90:7:300, n in -40:3:120), " ", digest(Float32(1 + k / 97)^n for k in 1:7:99, n in -9:20))
println((-0.0)^-3, " ", 0.0^-2, " ", Inf^-5, " ", 1.0e200^7, " ", (-1.0e-200)^5, " ", NaN^0)

println(div(1.0f0, 0.0f0), " ", fld(-1.0f0, 1.0f38), " ", cld(8388607.0f0, 1.5f0), " ", div(Float16(7), Float16(0.1), RoundNearest))
println(round(9.8765e-310; sigdigits = 2), " ", ceil(3.0; digits = -400), " ", round(0.3; sigdigits = 3, base = 2))
println(ndigits(0xff; base = -2))

@noinline opaque(x) = x
negative = copysign(opaque(NaN), -1)
println(signbit(NaN), " ", signbit(-NaN), " ", signbit(negative), " ", flipsign(2.0, negative), " ", signbit(copysign(negative, 1.0)))

halfway = "1.000000059604644775390625"
println([parse(Float32, text) for text in (halfway, halfway * "0001", "1.00000017881393432617187499999", "-3.4028235677973366e38")])
println([tryparse(Float64, text) for text in ("1e-400", "0e-400", "5e-324", "1e400", "inf", "0x0p9")], " ", tryparse(Float32, "1e-50"))
println(tryparse(Int, "\u2003-\u00a07\u3000"), " ", [tryparse(Bool, text) for text in ("001", "0x0", "2", "-0")])

# A number of our own gets `sign` from `abs`, and its `muladd` is reached by promotion.
struct Planar <: Number
    x::Float64
end
Base.abs(p::Planar) = abs(p.x)
Base.:/(p::Planar, k::Real) = Planar(p.x / k)
Base.promote_rule(::Type{Planar}, ::Type{Int}) = Planar
Base.muladd(a::Planar, b::Planar, c::Planar) = "fused"
println(sign(Planar(-4.0)), " ", muladd(Planar(1.0), 2, 3))

println(digits(UInt(17); base = -10), ndigits(-17; base = UInt(10)), " ", gcdx(-12, 0x0000000000000012), " ", gcdx(0x12, Int8(-12)))
