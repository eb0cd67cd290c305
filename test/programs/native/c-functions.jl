# `ccall` of the functions that the library has, and of pointers from `@cfunction`.
const libm = Base.Math.libm
near(x) = round(x; sigdigits = 13)
for x in (0.1, 1.0001, 2.75, 21.5, -3.3)
    sign = Ref{Cint}()
    logarithm = ccall((:lgamma_r, libm), Float64, (Float64, Ptr{Cint}), x, sign)
    println(near(@ccall libm.tgamma(x::Float64)::Float64), " ", near(logarithm), " ", sign[])
    println(near(ccall((:erf, libm), Float64, (Float64,), x)), " ", near(ccall(("erfc", libm), Float64, (Float64,), x)))
end
println(isnan(ccall((:log, libm), Float64, (Float64,), -1)), " ", ccall((:powf, libm), Float32, (Float32, Float32), 2, 3))

println(@ccall(strlen("héllo"::Cstring)::Csize_t), " ", sign(@ccall strcmp("ab"::Cstring, :ac::Cstring)::Cint))
bytes = zeros(UInt8, 6)
ccall(:memset, Ptr{Cvoid}, (Ptr{Cvoid}, Cint, Csize_t), bytes, 'x', 5)
ccall(:memcpy, Ptr{Cvoid}, (Ptr{Cvoid}, Ptr{UInt8}, Csize_t), bytes, "ab", 2)
println(unsafe_string(pointer(bytes)), " ", ccall(:jl_symbol_n, Ref{Symbol}, (Ptr{UInt8}, Int), bytes, 3))

descending(a, b) = Cint(cmp(b, a))
numbers = [2.5, -1.0, 7.0]
comparison = @cfunction(descending, Cint, (Ref{Cdouble}, Ref{Cdouble}))
ccall(:qsort, Cvoid, (Ptr{Cdouble}, Csize_t, Csize_t, Ptr{Cvoid}), numbers, 3, 8, comparison)
println(numbers, " ", ccall(comparison, Cint, (Ref{Cdouble}, Ref{Cdouble}), 1.0, 2.0))

function root_and_rest(x::BigInt)
    root, rest = BigInt(), BigInt()
    @ccall :libgmp.__gmpz_rootrem(root::Ref{BigInt}, rest::Ref{BigInt}, x::Ref{BigInt}, 3::Culong)::Cvoid
    return root, rest
end
is_prime(n) = 0 != @ccall :libgmp.__gmpz_probab_prime_p(big(n)::Ref{BigInt}, 25::Cint)::Cint
lucas = Ref{BigInt}(0)
ccall((:__gmpz_lucnum_ui, :libgmp), Cvoid, (Ref{BigInt}, Culong), lucas, 100)
println(root_and_rest(big(10)^31), " ", lucas[], " ", filter(k -> is_prime(big(2)^89 - k), 1:200), " ", is_prime(3215031751))
println([Int(@ccall :libgmp.__gmpz_kronecker_si(big(a)::Ref{BigInt}, n::Clong)::Cint) for a in (-7, 5, 6), n in (-12, 9, 14, 35)])

nearly(x) = round(x; sigdigits = 11)
for x in (0.3, 2.5, -7.0, 90.0)
    println(nearly(ccall((:j0, libm), Float64, (Float64,), x)), " ", nearly(ccall((:jn, libm), Float64, (Cint, Float64), 5, x)))
    println(nearly(ccall((:y1, libm), Float64, (Float64,), abs(x))), " ", nearly(ccall((:yn, libm), Float64, (Cint, Float64), -3, abs(x))))
end
