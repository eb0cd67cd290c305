# Each factorisation multiplies back to its matrix, on seeded ordinary, ill-conditioned, singular and empty ones.
using LinearAlgebra
const state = Ref(20240229)
draw() = (state[] = state[] * 48271 % 2147483647; state[] / 2^30 - 1)
sample(m, n) = Float64[draw() for i in 1:m, j in 1:n]

matrices = Matrix{Float64}[zeros(0, 0), zeros(3, 3), ones(4, 4), [2.0 1 0; 0 2 1; 0 0 2], [0.0 0 1; 1 0 0; 0 1 0]]
for n in 1:9
    push!(matrices, sample(n, n), sample(n, n + 2), sample(n + 2, n), sample(n, 2) * sample(2, n))
    push!(matrices, [1 / (i + j - 1) for i in 1:n, j in 1:n], 1e100 * sample(n, n))
end

close(X, A) = norm(X - A) <= 1e-13 * norm(A)
orthonormal(Q) = norm(Q' * Q - I) <= 1e-13
square = filter(A -> size(A, 1) == size(A, 2), matrices)

println("lu ", all(A -> (F = lu(A; check = false); close(F.L * F.U, A[F.p, :])), matrices))
println("qr ", all(A -> (F = qr(A); close(F.Q * F.R, A) && orthonormal(Matrix(F.Q))), matrices))
println("svd ", all(A -> (F = svd(A); close(F.U * (Diagonal(F.S) * F.Vt), A) && orthonormal(F.U)), matrices))
println("cholesky ", all(A -> (P = A' * A + (1 + norm(A)^2) * I; U = Matrix(cholesky(P).U); close(U' * U, P)), matrices))
println("bunchkaufman ", all(A -> close(Matrix(bunchkaufman(A + A'; check = false)), A + A'), square))
println("schur ", all(A -> (F = schur(A); close(F.Z * F.T * F.Z', A) && orthonormal(F.Z) && istriu(F.T, -1)), square))

function eigen_holds(A)
    F = eigen(A)
    X, values = Matrix{ComplexF64}(F.vectors), Vector{ComplexF64}(F.values)
    return norm(A * X - X * Diagonal(values)) <= 1e-12 * norm(A) && abs(norm(X)^2 - size(A, 1)) < 1e-12
end
println("eigen ", all(eigen_holds, square), " ", all(A -> eigen_holds(A + A'), square))
