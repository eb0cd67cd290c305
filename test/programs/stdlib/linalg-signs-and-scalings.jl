# LAPACK's signs and pivots on small matrices, factorisations as values, and `I` among numbers and blocks.
using LinearAlgebra
attempt(f) = try repr(f()) catch e; string(nameof(typeof(e))) end
rounded(A) = round.(A; digits = 4) .+ 0

for A in ([2 1; 1 2], [2 -1; -1 2], [1 2; 2 5], [5 2; 2 1], [-5 2; 2 1], [1 2; 2 -5], [-1 3; 3 -1], [2 -1 0; -1 2 -1; 0 -1 2], [4 1 2; 1 3 0; 2 0 5])
    println(rounded(eigvecs(A)))
end
println(rounded(svd([1 2; 3 4; 5 6]).U[:, 1]), " ", attempt(() -> inv([1 2 3; 4 5 6; 7 8 9])), " ", lu([2 7 1; 3 1 8; 5 9 4]).U)
wide = [1 2 3 4; 5 6 7 9]
println(lu(wide).U, " ", lu(wide) == lu(wide), " ", convert(Array, lu(wide)) ≈ wide, " ", propertynames(svd(wide)))
println(2 .* I, " ", I[1:2, 2], " ", dot([1 2; 3 4], 2I), " ", eltype(ones(Int8, 1, 1) + I), " ", rounded(lu([2 0; 1 4]) \ I))
println(norm([1, missing]), " ", attempt(() -> norm("text")), " ", axpy!(2, [1, 2, 3], 1:2, [0, 0, 0], 2:3))

lower = cholesky(Hermitian([4.0 0; 2 5], :L))
display(lower)
println(lower.U, " ", rounded(Matrix(lowrankupdate(lower, [1.0, 2]))), " ", cholesky(Diagonal([4, 9])).L, " ", Cholesky([2.0 0; 1 2], :L, 0).U)
F = lu([1 2im; 3 4])
println(rounded(transpose(F) \ [1, 2]), " ", eltype(convert(Factorization{ComplexF32}, F)), " ", det(cholesky(ones(2, 2), RowMaximum(); check = false)))
Q = qr([1.0 2; 3 4; 5 6]).Q
println(size(Matrix{Float32}(Q)), " ", size(collect(Q)), " ", det(Q), " ", rounded(det(hessenberg([1 2; 3 4]) + 2I)))
println(broadcast(+, [1, 2]', 1), " ", conj([1im, 2]'), " ", Bidiagonal(Diagonal([1, 2])), " ", diagind(IndexLinear(), 2, 3, 1))

D = Diagonal([2, 4])
println(D \ Tridiagonal([1], [2, 3], [4]), " ", typeof(UpperTriangular([1 2; 0 3]) / D) <: UpperTriangular, " ", reverse(D; dims = 1))
println(det(Diagonal([[1 2; 3 4], [2 0; 0 2]])), " ", attempt(() -> inv(Diagonal([1, 0]))))

S = Symmetric([2 0; 1 3], :L)
println(rounded([2.0 1; 0.5 3]^im), " ", S^2 isa Symmetric, " ", Hermitian(S).uplo, " ", attempt(() -> Symmetric(S, :U)), " ", typeof(tr(Int8[1 2; 3 4])))
println(rounded(svd([2 0; 0 1]).U), " ", size(nullspace([1, 2, 3]')))
