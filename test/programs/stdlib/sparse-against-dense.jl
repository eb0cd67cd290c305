# Each operation on seeded sparse arrays gives what it gives on their dense copies, and stays sparse where it should.
using SparseArrays, LinearAlgebra, Random
rng = Xoshiro(7)
sample(m, n, density = 0.3) = sprand(rng, m, n, density, (rng, count) -> float(rand(rng, -9:9, count)))

const failed = Set{String}()
same(name, S, D) = (size(S) == size(D) && Array(S) ≈ D) || push!(failed, name)
kept(name, S, D) = issparse(S) ? same(name, S, D) : push!(failed, "$name is dense")

for (m, n) in ((0, 0), (1, 1), (1, 5), (4, 1), (6, 6), (7, 4), (3, 9)), _ in 1:3
    S, T, R, x = sample(m, n), sample(m, n), sample(n, 3), sample(n, 1, 0.5)[:, 1]
    A, B, C, v, w = Matrix(S), Matrix(T), Matrix(R), Vector(x), rand(rng, m) .+ 1
    kept("sum", S + T - 2S, B - A)
    kept("fused", S .* T .+ abs.(S) ./ 2, A .* B .+ abs.(A) ./ 2)
    kept("product", S * R, A * C)
    kept("gram", S' * T, A' * B)
    kept("times sparse vector", S * x, A * v)
    kept("diagonal", Diagonal(w) * S, w .* A)
    kept("kron", kron(S, R), kron(A, C))
    kept("blocks", [S T; B S], [A B; B A])
    kept("vcat", [x; v], [v; v])
    kept("triangle", triu(S, 1), triu(A, 1))
    kept("reverse", reverse(S; dims = 2), reverse(A; dims = 2))
    same("times dense", S * C, A * C)
    same("dense times", A * R, A * C)
    same("adjoint times", S' * w, A' * w)
    same("mul!", mul!(copy(w), S, v, 2, 3), 2A * v + 3w)
    same("sums", [sum(S), sum(x -> x + 1, S; init = 0.0), count(iszero, S), norm(S), dot(x, v)],
         [sum(A), sum(A) + length(A), count(iszero, A), norm(A), dot(v, v)])
    same("row sums", sum(S; dims = 2), sum(A; dims = 2))
    isempty(S) && continue
    kept("scaled", S ./ w, A ./ w)
    kept("filled", cos.(S) .+ v', cos.(A) .+ v')
    (findmax(S), extrema(S), findall(>(0), S)) == (findmax(A), extrema(A), findall(>(0), A)) || push!(failed, "searches")
    rows, columns = rand(rng, 1:m, 4), rand(rng, 1:n, 3)
    kept("block", S[rows, columns], A[rows, columns])
    kept("row", S[m, :], A[m, :])
    rows, columns = unique(rows), unique(columns)
    block = sample(length(rows), length(columns))
    S[rows, columns], A[rows, columns] = block, Matrix(block)
    S .*= 2
    kept("assigned", S, 2A)
    m >= n && same("least squares", (S + sparse(20I, m, n)) \ w, (2A + Matrix(20I, m, n)) \ w)
end
println(sort!(collect(failed)))

# A grid of 3,600 unknowns, whose dense matrix would be out of reach.
line = spdiagm(-1 => -ones(59), 0 => fill(2.0, 60), 1 => -ones(59))
grid, b = kron(line, one(line)) + kron(one(line), line), rand(rng, 3600)
F = cholesky(grid)
println(norm(grid * (F \ b) - b) < 1e-10, " ", nnz(F) < 40 * 3600, " ", norm(sparse(F.L) * sparse(F.L)' - grid[F.p, F.p]) < 1e-10)

shuffled = (sample(40, 40, 0.1) + 30I)[randperm(rng, 40), :]
G = lu(shuffled)
println(G.L * G.U ≈ (G.Rs .* shuffled)[G.p, G.q], " ", det(shuffled) ≈ det(Matrix(shuffled)), " ", isposdef(-grid))
println(issuccess(lu(spzeros(3, 3); check = false)), " ", sparse([1//2 1; 0 3; ] + [0 0; 1 0]) \ [1, 2])
display(sparse([1, 4, 3, 5], [4, 7, 18, 9], 1))
display(sparsevec([2, 10], [0.5, 1.0]))
println(sparse([0 1; 2 0]), " ", sparse([0, 3]))
