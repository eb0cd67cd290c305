# Sizes on both sides of each tile, panel and block.
using LinearAlgebra

entries(m, n, seed) = [Float64((i * i * seed + 7j * j + i * j) % 23 - 11) for i in 1:m, j in 1:n]
by_hand(A, B) = [sum(A[i, k] * B[k, j] for k in 1:size(A, 2)) for i in 1:size(A, 1), j in 1:size(B, 2)]

for (m, k, n) in [(1, 1, 1), (3, 5, 2), (9, 9, 9), (65, 7, 13), (5, 257, 6), (6, 3, 259), (1, 600, 1)]
    A, B, At = entries(m, k, 3), entries(k, n, 5), entries(k, m, 7)
    C = entries(m, n, 1)
    println(A * B == by_hand(A, B), " ", At' * B == by_hand(At', B), " ", A * B[:, 1] == by_hand(A, B)[:, 1], " ",
            At' * B[:, 1] == by_hand(At', B)[:, 1], " ", mul!(copy(C), A, B, 2, 3) == 2by_hand(A, B) + 3C)
end
println(zeros(3, 0) * zeros(0, 2) == zeros(3, 2), " ", count(isnan, [fill(1.0, 8, 9); fill(NaN, 1, 9)] * ones(9, 9)))

wobbly(m, n) = [sin(i * j + i * i) + 3(i == j) for i in 1:m, j in 1:n]
for (m, n) in [(65, 65), (96, 96), (100, 70), (70, 100), (96, 130)]
    A = wobbly(m, n)
    F, G = lu(A), qr(A)
    println(F.L * F.U ≈ A[F.p, :], " ", Matrix(G.Q) * G.R ≈ A)
end
A = wobbly(101, 101)
S = A' * A + I
U = Matrix(cholesky(S).U)
println(U' * U ≈ S, " ", inv(A) * A ≈ Matrix(1.0I, 101, 101), " ", tril(cholesky!(copy(S)).factors, -1) == tril(S, -1))
A[:, 32] .= 0
println(lu(A; check = false).info)
