# Sparse LU by Gilbert and Peierls's method, the Cholesky and LDLᵀ factorisations made from it, and `\`.

function LinearAlgebra.substitute!(matrix::Union{SparseMatrixCSC,FlippedSparse}, B::Array, n::Int, upper::Bool, unit::Bool)
    A = compressed(matrix)
    for column in 1:size(B, 2), step in 1:n
        j, before = upper ? n + 1 - step : step, (column - 1) * size(B, 1)
        if !unit
            pivot = element(A, j, j)
            iszero(pivot) && throw(SingularException(j))
            B[before+j] = pivot \ B[before+j]
        end
        x = B[before+j]
        for k in nzrange(A, j)
            i = A.rowval[k]
            (upper ? i < j : i > j) && (B[before+i] -= A.nzval[k] * x)
        end
    end
    return B
end

"`L * U == (Rs .* A)[p, q]`. `info` is the first step that found no pivot, or 0."
mutable struct SparseLU{T} <: Factorization{T}
    A::SparseMatrixCSC{T,Int}
    L::SparseMatrixCSC{T,Int}
    U::SparseMatrixCSC{T,Int}
    p::Vector{Int}
    q::Vector{Int}
    Rs::Vector{T}
    info::Int
end

# The state of an elimination. `lower` has rows as `A` numbers them, and `step_of` says at which step each was the pivot.
struct Elimination{T}
    lower::Builder{T,Int}
    upper::Builder{T,Int}
    step_of::Vector{Int}
    seen_at::Vector{Int}
    resume::Vector{Int}
    path::Vector{Int}
    reach::Vector{Int}
    work::Vector{T}
end

# Adds the rows that `row` leads to through the columns of L so far, each after all that depend on it.
function add_reach!(e::Elimination, row::Int, step::Int)
    starts, rows = e.lower.colptr, e.lower.rowval
    enter(i) = (e.seen_at[i] = step; e.resume[i] = e.step_of[i] > 0 ? starts[e.step_of[i]] : 0; push!(e.path, i))
    e.seen_at[row] == step || enter(row)
    while !isempty(e.path)
        i = e.path[end]
        k, stop = e.resume[i], e.step_of[i] > 0 ? starts[e.step_of[i]+1] : 0
        while k < stop && e.seen_at[rows[k]] == step
            k += 1
        end
        e.resume[i] = k
        k < stop ? enter(rows[k]) : push!(e.reach, pop!(e.path))
    end
end

# Leaves column `j` of `A`, less its share of the earlier columns, in `work`.
function reduce_column!(e::Elimination, A::SparseMatrixCSC, j::Int, step::Int)
    work, starts, rows, values = e.work, e.lower.colptr, e.lower.rowval, e.lower.nzval
    empty!(e.reach)
    for k in nzrange(A, j)
        add_reach!(e, A.rowval[k], step)
        work[A.rowval[k]] = A.nzval[k]
    end
    for i in reverse!(e.reach)
        earlier, x = e.step_of[i], work[i]
        earlier > 0 || continue
        @inbounds for k in starts[earlier]:starts[earlier+1]-1
            work[rows[k]] -= values[k] * x
        end
    end
end

# The diagonal keeps the fill small, so it wins unless another row is ten times as large.
function pivot_row(e::Elimination, diagonal::Int)
    best = 0
    for i in e.reach
        e.step_of[i] == 0 && (best == 0 || abs(e.work[i]) > abs(e.work[best])) && (best = i)
    end
    best == 0 && return e.step_of[diagonal] == 0 ? diagonal : findfirst(iszero, e.step_of)::Int
    return e.step_of[diagonal] == 0 && 10 * abs(e.work[diagonal]) >= abs(e.work[best]) ? diagonal : best
end

function eliminate(A::SparseMatrixCSC{T,Int}, scales::Vector{T}, order::Vector{Int}, pivots::Bool) where {T}
    n, info, p, scaled = A.n, 0, Int[], with_values(A, A.nzval .* scales[A.rowval])
    e = Elimination(Builder{T,Int}(), Builder{T,Int}(), zeros(Int, n), zeros(Int, n), zeros(Int, n), Int[], Int[], zeros(T, n))
    for (step, j) in enumerate(order)
        reduce_column!(e, scaled, j, step)
        row = pivots ? pivot_row(e, j) : j
        pivot = e.work[row]
        iszero(pivot) && info == 0 && (info = step)
        e.step_of[row] = step
        push!(p, row)
        for i in e.reach
            x, e.work[i] = e.work[i], zero(T)
            e.step_of[i] > 0 ? store!(e.upper, e.step_of[i], x) : iszero(pivot) || store!(e.lower, i, x / pivot)
        end
        end_column!(e.lower)
        end_column!(e.upper)
    end
    map!(i -> e.step_of[i], e.lower.rowval, e.lower.rowval)
    sorted(b) = permutedims(permutedims(built(b, n)))
    return SparseLU(A, sorted(e.lower) + I, sorted(e.upper), p, order, scales, info)
end

dividable(A::AbstractMatrix) = (square_size(A); SparseMatrixCSC{quotient_type(eltype(A)),Int}(A))

function lu(matrix::AnySparseMatrix; check::Bool = true, q = nothing)
    A = dividable(matrix)
    scales = eltype(A)[iszero(total) ? 1 : inv(total) for total in vec(sum(abs, A; dims = 2))]
    F = eliminate(A, scales, q === nothing ? elimination_order(A) : Vector{Int}(q), true)
    check && F.info > 0 && throw(SingularException(0))
    return F
end

function lu!(F::SparseLU, A::SparseMatrixCSC; check::Bool = true, reuse_symbolic::Bool = true)
    G = reuse_symbolic && size(A) == size(F) ? lu(A; check, q = F.q) : lu(A; check)
    F.A, F.L, F.U, F.p, F.q, F.Rs, F.info = G.A, G.L, G.U, G.p, G.q, G.Rs, G.info
    return F
end

LinearAlgebra.parts(F::SparseLU) = (F.L, F.U, F.p, F.q, F.Rs)
issuccess(F::SparseLU) = F.info == 0
nnz(F::SparseLU) = nnz(F.L) + nnz(F.U)
Base.Matrix(F::SparseLU) = Matrix(F.A)

function solved(F::SparseLU{T}, B::Array) where {T}
    X, n = right_side(T, LinearAlgebra.permuted(F.Rs .* B, F.p)), length(F.p)
    LinearAlgebra.substitute!(F.U, LinearAlgebra.substitute!(F.L, X, n, false, true), n, true, false)
    return LinearAlgebra.inverse_permuted(X, F.q)
end

# One step of refinement wins back what the lenient pivoting loses.
function \(F::SparseLU, given::AbstractVecOrMat)
    check_rows(given, length(F.p))
    B = Array(given)
    X = solved(F, B)
    return all(isfinite, X) ? X + solved(F, B - F.A * X) : X
end

\(F::LinearAlgebra.AdjointFactorization{<:Any,<:SparseLU}, B::AbstractVecOrMat) = lu(F.parent.A') \ B

function permutation_sign(p::Vector{Int})
    p, result = copy(p), 1
    for k in 1:length(p)
        while (other = p[k]) != k
            p[k], p[other], result = p[other], other, -result
        end
    end
    return result
end

pivots(F::SparseLU) = Vector(diag(F.U)) ./ F.Rs[F.p]
det(F::SparseLU) = prod(pivots(F)) * permutation_sign(F.p) * permutation_sign(F.q)
logabsdet(F::SparseLU) =
    (sum(map(x -> log(abs(x)), pivots(F))), prod(map(sign, pivots(F))) * permutation_sign(F.p) * permutation_sign(F.q))

"`A[p, p] == L * L'`; or, from `ldlt`, `L * D * L'`."
struct Factor{T} <: Factorization{T}
    lu::SparseLU{T}
    definite::Bool
end

function symmetric_factor(matrix::AnySparseMatrix, definite::Bool, shift::Real, perm, check::Bool)
    A = dividable(matrix)
    ishermitian(A) || throw_argument("sparse matrix is not symmetric/Hermitian")
    F = Factor(eliminate(dividable(A + shift * I), ones(eltype(A), A.n), perm === nothing ? elimination_order(A) : Vector{Int}(perm), false), definite)
    check && !issuccess(F) && throw(definite ? PosDefException(1) : ZeroPivotException(1))
    return F
end

cholesky(A::AnySparseMatrix; shift::Real = false, check::Bool = true, perm = nothing) = symmetric_factor(A, true, shift, perm, check)
ldlt(A::AnySparseMatrix; shift::Real = false, check::Bool = true, perm = nothing) = symmetric_factor(A, false, shift, perm, check)
issuccess(F::Factor) = issuccess(F.lu) && (!F.definite || all(x -> real(x) > 0, pivots(F.lu)))
isposdef(A::AnySparseMatrix) = ishermitian(A) && issuccess(cholesky(A; check = false))
diag(F::Factor) = F.definite ? sqrt.(pivots(F.lu)) : pivots(F.lu)
sparse(F::Factor) = copy(F.lu.A)
nnz(F::Factor) = nnz(F.lu.L)
det(F::Factor) = real(det(F.lu))
logabsdet(F::Factor) = logabsdet(F.lu)
Base.adjoint(F::Factor) = F
\(F::Factor, B::AbstractVecOrMat) = F.lu \ B

lower_factor(F::Factor) = F.definite ? F.lu.L * Diagonal(diag(F)) : F.lu.L

@inline function getproperty(F::Factor, name::Symbol)
    name === :p && return getfield(F, :lu).p
    name === :L && return lower_factor(F)
    name === :U && return sparse(lower_factor(F)')
    name === :PtL && return lower_factor(F)[invperm(getfield(F, :lu).p), :]
    name === :UP && return sparse(lower_factor(F)[invperm(getfield(F, :lu).p), :]')
    return name === :D ? Diagonal(pivots(getfield(F, :lu))) : getfield(F, name)
end

# Least squares, or least norm, from the square system that holds the residual too. It is singular where the rank falls short.
function least_squares(A::SparseMatrixCSC, B::Array)
    tall = A.m > A.n
    C = tall ? A : sparse(A')
    scale = maximum(abs, A.nzval; init = 0) / 1000
    F = lu(sparse_hvcat((2, 2), sparse(scale * I, C.m, C.m), C, C', spzeros(eltype(C), C.n, C.n)); check = false)
    least, greatest = extrema(abs, Vector(diag(F.U)); init = (1.0, 1.0))
    least > 1e-10 * greatest || return Matrix(A) \ B
    padding = zeros(eltype(B), (A.n, Base.tail(size(B))...))
    return LinearAlgebra.permuted(F \ (tall ? [B; padding] : [padding; B]), collect(tall ? (A.m+1:A.m+A.n) : (1:A.n)))
end

function \(matrix::AnySparseMatrix, B::AbstractVecOrMat)
    A = compressed(matrix)
    check_rows(B, A.m)
    A.m == A.n || return least_squares(A, Array(B))
    upper = istriu(A)
    return upper || istril(A) ? LinearAlgebra.substitute!(A, right_side(eltype(A), B), A.n, upper, false) : lu(A) \ B
end

function factorize(A::SparseMatrixCSC)
    A.m == A.n || return qr(A, ColumnNorm())
    istriu(A) && return istril(A) ? Diagonal(Vector(diag(A))) : UpperTriangular(A)
    return istril(A) ? LowerTriangular(A) : isposdef(A) ? cholesky(A) : lu(A)
end

det(A::SparseMatrixCSC) = det(lu(A; check = false))
inv(::SparseMatrixCSC) = error("the inverse of a sparse matrix is mostly dense: solve with `\\`, or invert `Matrix(A)`")
