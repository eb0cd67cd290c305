# OpenSpecFun and Rmath, which Julia itself does not have. Each line compares with a value from mpmath or SciPy.
agrees(x, expected) = isapprox(x, expected; rtol = 1e-12)

function hankel(order, z)
    re, im, underflows, status = Ref(0.0), Ref(0.0), Ref(Int32(0)), Ref(Int32(0))
    @ccall zbesh_(
        real(z)::Ref{Float64}, imag(z)::Ref{Float64}, order::Ref{Float64}, 1::Ref{Int32}, 1::Ref{Int32}, 1::Ref{Int32},
        re::Ref{Float64}, im::Ref{Float64}, underflows::Ref{Int32}, status::Ref{Int32},
    )::Cvoid
    return complex(re[], im[])
end

println(agrees(hankel(0.3, 1 + 1im), complex(0.18553435828301088, -0.1489953542326614)))
println(agrees(hankel(7.0, -4 - 2im), complex(0.8318042124618567, -1.0827908781338473)))
println(agrees(@ccall(Faddeeva_erf((2 + 0.5im)::ComplexF64, 0::Float64)::ComplexF64), complex(1.0035022433130363, 0.004740903031294336)))
println(agrees(@ccall(Faddeeva_Dawson_re(8::Float64)::Float64), 0.06300019870755338))
println(agrees(@ccall(pnchisq(9::Cdouble, 3::Cdouble, 7::Cdouble, 0::Cint, 0::Cint)::Cdouble), 0.5031917442237966))
println(agrees(@ccall(pnt(1::Cdouble, 6::Cdouble, 1.5::Cdouble, 1::Cint, 0::Cint)::Cdouble), 0.3011498848163656))
println(agrees(@ccall(qbeta(0.3::Cdouble, 0.5::Cdouble, 3.2::Cdouble, 1::Cint, 0::Cint)::Cdouble), 0.02475999708195968))
println(agrees(@ccall(qbinom(0.9::Cdouble, 50::Cdouble, 0.3::Cdouble, 1::Cint, 0::Cint)::Cdouble), 19.0))
