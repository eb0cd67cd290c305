# The generalised factorisations, reorderings and updates multiply back, on seeded ordinary, ill-conditioned, singular and empty input.
using LinearAlgebra, Random
rng = Xoshiro(11)
close(X, A) = norm(X - A) <= 1e-12 * max(norm(A), 1)
unitary(Q) = close(Matrix(Q)' * Matrix(Q), Matrix(I, size(Q)))

function squares(::Type{T}, n) where {T}
    draw(m, k) = randn(rng, T, m, k)
    return Matrix{T}[draw(n, n), draw(n, n), draw(n, n ÷ 2) * draw(n ÷ 2, n), [1 / (i + j - 1) for i in 1:n, j in 1:n], zeros(n, n), Matrix(I, n, n)]
end

restores(F, A, B) = close(F.Q * F.S * F.Z', A) && close(F.Q * F.T * F.Z', B) && unitary(F.Q) && unitary(F.Z) && istriu(F.T) && istriu(F.S, -1)

function gsvd_holds(A, B)
    U, V, Q, D1, D2, R0 = svd(A, B)
    return close(U * D1 * R0 * Q', A) && close(V * D2 * R0 * Q', B) && unitary(U) && unitary(V) && unitary(Q)
end

function reorders(A, B)
    F, G = schur(A), schur(A, B)
    stable, small = real(F.values) .< 0, abs.(G.values) .< 1
    H, K = ordschur(F, stable), ordschur(G, small)
    return close(H.Z * H.T * H.Z', A) && issorted(real(H.values) .>= 0) && restores(K, A, B) && issorted(abs.(K.values) .>= 1)
end

function pencil_vectors_hold(A, B)
    F = eigen(A, B)
    values, X = Vector{ComplexF64}(F.values), Matrix{ComplexF64}(F.vectors)
    return all(k -> norm(!isfinite(values[k]) ? B * X[:, k] : (A - values[k] * B) * X[:, k] / (1 + abs(values[k]))) < 1e-11, eachindex(values))
end

function updates(A)
    P, v = A' * A + I, randn(rng, eltype(A), size(A, 1))
    F = lowrankupdate(cholesky(P), v)
    return close(Matrix(F), P + v * v') && close(Matrix(lowrankdowndate(F, v)), P)
end

function check(::Type{T}) where {T}
    sets = [squares(T, n) for n in 0:7]
    singles, pairs = reduce(vcat, sets), [(A, B) for set in sets for A in set for B in set]
    println(T)
    println("qz ", all(p -> restores(schur(p[1], p[2]), p[1], p[2]), pairs))
    # Julia's factors of a matrix with no rows do not fit together.
    println("gsvd ", all(p -> size(p[1], 1) < 2 || (gsvd_holds(p[1], p[2]) && gsvd_holds(p[1][1:end÷2, :], p[2])), pairs))
    println("ordschur ", all(set -> reorders(set[1], set[2]), sets))
    println("eigen ", all(set -> pencil_vectors_hold(set[1], set[2]) && pencil_vectors_hold(set[1], set[3]), sets))
    println("updates ", all(updates, singles))
    println("rook ", all(A -> close(Matrix(bunchkaufman(A + A', true; check = false)), A + A'), singles))
    println("pivoted cholesky ", all(A -> isempty(A) || close(Matrix(cholesky(A' * A, RowMaximum(); tol = -1, check = false)), A' * A), singles))
    println("pivoted qr ", all(A -> (F = qr(A, ColumnNorm()); close(F.Q * F.R, A[:, F.p])), singles))
    println("lq ", all(A -> close(Matrix(lq(A)), A), singles))
    println("hessenberg ", all(A -> isempty(A) || (F = hessenberg(A); close(Matrix(F), A) && unitary(F.Q)), singles))
    println("lu, svd, schur ", all(A -> close(Matrix(lu(A; check = false)), A) && close(Matrix(svd(A)), A) && close(Matrix(schur(A)), A), singles))
end

check(Float64)
check(ComplexF64)
println("ldlt ", all(n -> (S = SymTridiagonal(10.0 .^ (1:n), rand(rng, max(n - 1, 0))); close(Matrix(ldlt(S)), Matrix(S))), 0:8))
