# Methods of numbers, text and dates that generic code comes upon.
using Dates, Printf

println(get(2.5, (1, 1), 0), " ", get(() -> :none, 7, 2), " ", 4[end, end], " ", cmp(>, 1, 2), " ", -0.0 + false, " ", clamp(5, BigInt))
println(floor(Float32, 2^31 - 1), " ", ceil(Float16, 2049), " ", trunc(Complex{Int}, 1.9 - 2.9im), " ", widen(π), " ", cot(π))
println(sinpi(3.0 + 0.0im), " ", cospi(0.5 + 0.0im), " ", sinc(Inf + 2im), " ", parse(Complex{Int}, "3 - -4im"), " ", parse(ComplexF64, "-1+-2i"))

struct Metres <: Number
    n::Float64
end
Base.abs(m::Metres) = Metres(abs(m.n))
Base.float(m::Metres) = m
Base.oneunit(::Metres) = Metres(1.0)
Base.:/(a::Metres, b::Metres) = a.n / b.n
Base.:*(k::Float64, m::Metres) = Metres(k * m.n)
println(hypot(Metres(-3.0), Metres(4.0)))

println(startswith("€uro", "\xe2\x82"), " ", endswith("10€", "\xac"), " ", startswith("€uro", "€"), " ", escape_string("a\\b\n", '\n'; keep = "\\\n"))
written = Ref(0)
println(@sprintf("%5d%n|%p", 42, written, UInt(255)), " ", written[])

days = [Date(2031, 3, 1), Date(2031, 3, 9)]
println(days + Week(1), " ", Date(2031, 3, 10) - days, " ", days[1] + missing, " ", minmax(days[2]), " ", Time(t -> second(t) == 3, 7))
println(try Month(Year(2^62)) catch e; typeof(e) end, " ", try tonext(days[1], 9) catch e; e end, " ", timedwait(() -> true, Second(1)))

println(typeof(sum(Any[0x03, 1])), " ", typeof(sum(Any[0x03])), " ", findprev("ñu", "ñu", 4))
buffer = IOBuffer("key=value")
println(occursin(UInt8('='), buffer), " ", occursin(UInt8('='), skip(buffer, 4)), " ", try IOBuffer([0x01, 0x02]; maxsize = 1) catch e; e end)
println(try @sprintf("%d %d", 1) catch e; e end)
println(@sprintf("%.0a %.1a %#.0a", 3.14, 1.999, 1.5))
