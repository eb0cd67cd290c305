# Results keep the structure, the element type and the signs that Julia gives them.
using LinearAlgebra

tidy(A) = round.(A; digits = 5) .+ zero(eltype(A))
described(A) = println(nameof(typeof(A)), " ", tidy(Matrix(A)))
A, v = [4.0 1 2; 0.5 3 1; 1 1 5], [1.0, 2, 3]
D, B, T = Diagonal(v), Bidiagonal(v, [1.0, 2], :U), SymTridiagonal([2.0, 3, 4], [1.0, 1])
foreach(described, (T + B, T / D, D * B, T^2, exp(T), inv(B), UnitUpperTriangular(A) + I, triu(T), lu(D).factors, eigen(D).vectors))
foreach(described, (float(Symmetric([1 2; 3 4])), inv(Symmetric(A))))
println(det(T; shift = 1), " ", ldlt(T; shift = 1).d[1], " ", tidy(hessenberg(A) \ v), " ", tidy(A * A * v))
println(Tridiagonal{Float32}(Tridiagonal([5, 7], [1, 2, 3], [1, 1], [9])).du2, " ", convert(LDLt{Float32,Matrix{Float32}}, ldlt(T)).data[1])

Q = qr([1.0 2; 3 4; 5 7]).Q
println(Q isa AbstractMatrix, " ", size(Q), " ", size(Matrix(Q)), " ", tidy(Q * [1.0, 2]), " ", tidy(Q' * v))
println(tidy(svd(A).U), " ", tidy(svd(Symmetric([1.0 2; 2 -3])).Vt), " ", tidy(eigvecs([0 -im; im 0])), " ", tidy(eigvecs([0.0 -1; 1 0])))
println(log([-2.0 0; 0 0]), " ", eltype(Float32[2 1; 0.5 3]^0.5), " ", norm(Float16[100, 300]), " ", det([typemax(Int) 0; 0 2]))
println(muladd(v', A, 1), " ", v'[:, 2:3], " ", typeof(pinv(v)), " ", norm(x for x in (3, 4)), " ", norm(v, 1:1))
U = UpperTriangular(A)
println(mul!(fill(1.0, 1, 1), [NaN;;], [1.0;;], 0, 2), " ", transpose([im, 2]) * transpose([im, 2])', " ", parent(typeof(U)(U)) === A)

# Elements need be no numbers, and may be matrices themselves.
struct Bit
    set::Bool
end
Base.:+(a::Bit, b::Bit) = Bit(a.set ⊻ b.set)
Base.:-(a::Bit, b::Bit) = a + b
Base.:*(a::Bit, b::Bit) = Bit(a.set & b.set)
Base.:/(a::Bit, ::Bit) = a
Base.zero(::Union{Bit,Type{Bit}}) = Bit(false)
Base.one(::Union{Bit,Type{Bit}}) = Bit(true)
Base.isfinite(::Bit) = true
for f in (:inv, :adjoint, :transpose)
    @eval Base.$f(a::Bit) = a
end
Bit(a::Bit) = a
LinearAlgebra.lupivottype(::Type{Bit}) = RowNonZero()
println(Bit.([0 1; 1 1] .> 0) \ [Bit(true), Bit(false)])
blocks = Diagonal([[1 2; 3 4], [5;;]])
println(blocks[1, 2], " ", tr(blocks), " ", (blocks^2).diag, " ", blocks'[1, 1])

for product in (() -> A * [1, 2], () -> mul!(zeros(2), A, v), () -> mul!(A, A, A))
    try
        product()
    catch error
        println(error.msg)
    end
end
