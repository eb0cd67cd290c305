# Rotations, the rarer functions of a matrix, structured broadcasts, and BLAS and LAPACK by name.
using LinearAlgebra
G, r = givens(3.0, 4.0, 1, 2)
println(r, " ", round.(G * [3.0, 4.0]; digits = 12) .+ 0, " ", G' * (G * [1.0, 2.0]) ≈ [1, 2])
A = [0.5 0.2; -0.1 0.3]
println(sinh(asinh(A)) ≈ A, " ", tanh(atanh(A)) ≈ A, " ", sec(A) * cos(A) ≈ I, " ", cbrt(-A)^3 ≈ -A, " ", eltype(asin(A + A' - I / 2)))
D = Diagonal([1, 2, 3])
println(D .* 2, " ", D .+ 1, " ", typeof(sqrt.(D)) <: Diagonal, " ", (D .+ UpperTriangular(ones(3, 3))) isa UpperTriangular)
println(D * Bidiagonal([1, 1, 1], [2, 2], :U), " ", [1 2 3] * D, " ", [A A A; A A I] == [A A A; A A one(A)])
BLAS.set_num_threads(1)
M = [1.0 2; 3 4]
println(BLAS.gemm('T', 'N', 2.0, M, M), " ", BLAS.gemv!('N', 1.0, M, ones(2), 2.0, ones(2)), " ", BLAS.asum(2, [1.0, 5, -2], 2))
println(BLAS.symv('L', M, ones(2)), " ", BLAS.trsv('U', 'N', 'U', M, ones(2)), " ", triu(BLAS.syrk('U', 'N', 1.0, M)))
println(round.(LAPACK.gesv!(copy(M), [5.0, 11.0])[1]; digits = 12), " ", LAPACK.potrf!('L', [4.0 0; 2 5]))
