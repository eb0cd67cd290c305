# Problems on a pair of matrices: Moler and Stewart's QZ iteration, the eigenvalues from it, and the generalised SVD.

"`A == Q * S * Z'` and `B == Q * T * Z'`. The eigenvalues are `α ./ β`."
struct GeneralizedSchur{Ty,M<:AbstractMatrix{Ty},A<:AbstractVector,B<:AbstractVector{Ty}} <: Factorization{Ty}
    S::M
    T::M
    α::A
    β::B
    Q::M
    Z::M
end

@inline function getproperty(F::GeneralizedSchur, name::Symbol)
    name === :values && return quotient.(getfield(F, :α), getfield(F, :β))
    return getfield(F, name === :alpha ? :α : name === :beta ? :β : name === :left ? :Q : name === :right ? :Z : name)
end

parts(F::GeneralizedSchur) = (F.S, F.T, F.Q, F.Z, F.α, F.β)
quotient(α::Number, β::Number) = iszero(β) ? oftype(α, real(α) / real(β)) : α / β

struct Pencil{E}
    S::Matrix{E}
    T::Matrix{E}
    Q::Matrix{E}
    Z::Matrix{E}
end

turn_rows!(p::Pencil, G::Givens) = (lmul!(G, p.S); lmul!(G, p.T); rmul!(p.Q, G'))

# Each clears `M[i, j]`, with the row above it or with the column to its right.
function clear_by_rows!(p::Pencil, M::Matrix, i::Int, j::Int)
    iszero(M[i, j]) || turn_rows!(p, givens(M, i - 1, i, j)[1])
    M[i, j] = 0
end

function clear_by_columns!(p::Pencil, M::Matrix, i::Int, j::Int)
    iszero(M[i, j]) && return
    G = givens(conj(M[i, j+1]), conj(M[i, j]), j + 1, j)[1]'
    foreach(X -> rmul!(X, G), (p.S, p.T, p.Z))
    M[i, j] = 0
end

# With `T` triangular, makes `S` Hessenberg. No column has anything more than `depth` below the diagonal.
function restore_form!(p::Pencil, block::UnitRange{Int}, depth::Int)
    for j in block, i in min(last(block), j + depth):-1:j+2
        clear_by_rows!(p, p.S, i, j)
        clear_by_columns!(p, p.T, i, i - 1)
    end
end

# Moves a zero on the diagonal of `T` to the end of the block, where it splits off as an infinite eigenvalue.
function chase_zero!(p::Pencil, at::Int, block::UnitRange{Int})
    p.T[at, at] = 0
    for k in at:last(block)-1
        clear_by_rows!(p, p.T, k + 1, k + 1)
        k > first(block) && clear_by_columns!(p, p.S, k + 1, k - 1)
    end
    clear_by_columns!(p, p.S, last(block), last(block) - 1)
end

quotient_block(p::Pencil, block::UnitRange{Int}) = p.S[block, block] / UpperTriangular(p.T[block, block])

# One step, shifted by the eigenvalues of the last 2×2 block. `false` for such a block that real numbers cannot split.
function qz_step!(p::Pencil{E}, block::UnitRange{Int}, stalled::Bool) where {E}
    top = first(block)
    corner, head = quotient_block(p, last(block)-1:last(block)), quotient_block(p, top:min(top + 2, last(block)))
    half, discriminant = block_spread(corner, 1)
    v = head[:, 1]
    if E <: Real && discriminant < 0 && !(stalled && length(block) > 2)
        length(block) == 2 && return false
        v = head * v - tr(corner) * v
        v[1] += corner[1, 1] * corner[2, 2] - corner[1, 2] * corner[2, 1]
    else
        root = stalled ? oftype(half, abs(corner[2, 1])) : sqrt(discriminant)
        v[1] -= corner[2, 2] + (real(conj(half) * root) < 0 ? half + root : half - root)
    end
    for k in length(v):-1:2
        G, v[k-1] = givens(v[k-1], v[k], top + k - 2, top + k - 1)
        turn_rows!(p, G)
        clear_by_columns!(p, p.T, top + k - 1, top + k - 2)
    end
    restore_form!(p, block, 3)
    return true
end

function iterate_qz!(p::Pencil{E}) where {E}
    last, steps, negligible, noise = size(p.S, 1), 0, eps(real(E)) * norm(p.T), eps(real(E)) * norm(p.S)
    while last > 0
        first = last
        while first > 1 && abs(p.S[first, first-1]) > noise
            first -= 1
        end
        first > 1 && (p.S[first, first-1] = 0)
        place = findfirst(k -> abs(p.T[k, k]) <= negligible, first:last)
        if first == last
            place === nothing || (p.T[last, last] = 0)
            last, steps = last - 1, 0
        elseif place !== nothing
            chase_zero!(p, first + place - 1, first:last)
        else
            (steps += 1) > 300 + 30 * size(p.S, 1) && throw(LAPACKException(last))
            qz_step!(p, first:last, steps % 10 == 0) || ((last, steps) = (first - 1, 0))
        end
    end
    return p
end

function reduced_pencil(A::AbstractMatrix, B::AbstractMatrix)
    n, E = square_size(A), float(promote_type(eltype(A), eltype(B)))
    n == square_size(B) || throw_mismatch("dimensions of A, ($n,$n), and B, $(size(B)), must match")
    check_finite(A)
    check_finite(B)
    F = qr!(Matrix{E}(B))
    Q = leading_columns(F.Q, n)
    p = Pencil(Q' * Matrix{E}(A), F.R, Q, identity_matrix(E, n, n))
    restore_form!(p, 1:n, n)
    return iterate_qz!(p)
end

function schur_of(p::Pencil{E}) where {E}
    α, β = Vector{Complex{real(E)}}(diag(p.S)), diag(p.T)
    for k in 1:length(α)-1
        iszero(p.S[k+1, k]) && continue
        M = quotient_block(p, k:k+1)
        half, discriminant = block_spread(M, 1)
        λ, β[k] = M[2, 2] + half + sqrt(complex(discriminant)), sqrt(abs(β[k] * β[k+1]))
        α[k], α[k+1], β[k+1] = λ * β[k], conj(λ) * β[k], β[k]
    end
    return GeneralizedSchur(p.S, p.T, α, β, p.Q, p.Z)
end

schur(A::AbstractMatrix, B::AbstractMatrix) = schur_of(reduced_pencil(A, B))
schur!(A::AbstractMatrix, B::AbstractMatrix) = schur(A, B)
eigvals(F::GeneralizedSchur) = F.values

function ordschur!(F::GeneralizedSchur, select::AbstractVector{Bool})
    S, T = F.S, F.T
    p = Pencil(S, T, F.Q, F.Z)
    bring_forward!(S, select) do upper, lower
        both, count, shape = first(upper):last(lower), length(upper) * length(lower), (length(upper), length(lower))
        system(M) = [kron(one(M[lower, lower]), M[upper, upper]) -kron(permutedims(M[lower, lower]), one(M[upper, upper]))]
        X = [system(S); system(T)] \ [vec(S[upper, lower]); vec(T[upper, lower])]
        right, left = graph_basis(reshape(X[1:count], shape)), graph_basis(reshape(X[count+1:end], shape))
        F.Q[:, both], F.Z[:, both] = F.Q[:, both] * left, F.Z[:, both] * right
        for M in (S, T)
            M[both, :] = left' * M[both, :]
            M[:, both] = M[:, both] * right
            fill!(view(M, both[length(lower)+1:end], both[1:length(lower)]), 0)
        end
        foreach(k -> clear_by_rows!(p, T, k, k - 1), both[2:end])
    end
    G = schur_of(p)
    copyto!(F.α, G.α)
    copyto!(F.β, G.β)
    return F
end

ordschur(F::GeneralizedSchur, select::AbstractVector{Bool}) =
    ordschur!(GeneralizedSchur(copy(F.S), copy(F.T), copy(F.α), copy(F.β), copy(F.Q), copy(F.Z)), select)

struct GeneralizedEigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

parts(F::GeneralizedEigen) = (F.values, F.vectors)
size(F::GeneralizedEigen) = size(F.vectors)
eigvals(F::GeneralizedEigen) = F.values
eigvecs(F::GeneralizedEigen) = F.vectors

# For a triangular pencil. The greatest element of the vector has |re| + |im| = 1.
function pencil_eigenvector(p::Pencil{E}, k::Int) where {E}
    M = p.T[k, k] * p.S[1:k, 1:k] - p.S[k, k] * p.T[1:k, 1:k]
    least = max(eps(real(E)) * norm(M), floatmin(real(E)))
    for i in 1:k-1
        abs(M[i, i]) < least && (M[i, i] = least)
    end
    x = p.Z[:, 1:k] * push!(substitute!(M, -M[1:k-1, k], k - 1, true, false), one(E))
    return x / maximum(z -> abs(real(z)) + abs(imag(z)), x)
end

function eigen(A::AbstractMatrix, B::AbstractMatrix; sortby = eigsortby)
    ishermitian(A) && isposdef(B) && return eigen(A, cholesky(B); sortby)
    F = schur(A, B)
    p = iterate_qz!(Pencil(map(complex, F.S), map(complex, F.T), map(complex, F.Q), map(complex, F.Z)))
    values, X = F.values, similar(p.Z)
    for k in 1:length(values)
        # A block that has just been split may have its two eigenvalues in either order.
        block_size(F.S, k) == 2 && imag(p.S[k, k] / p.T[k, k]) < 0 && conj!(view(values, k:k+1))
        X[:, k] = k > 1 && block_size(F.S, k - 1) == 2 ? conj(X[:, k-1]) : pencil_eigenvector(p, k)
    end
    order = sorted_order(values, sortby)
    values, X = values[order], X[:, order]
    return eltype(F) <: Real && all(isreal, values) ? GeneralizedEigen(map(real, values), map(real, X)) : GeneralizedEigen(values, X)
end

function eigen(A::AbstractMatrix, C::Cholesky; sortby = eigsortby)
    M = C.L \ Matrix(A) / C.U
    F = eigen(A isa SelfAdjoint || ishermitian(A) ? Matrix(Hermitian(M)) : M; sortby)
    return GeneralizedEigen(F.values, C.U \ F.vectors)
end

eigen(A::AbstractMatrix, F::Union{LU,BunchKaufman}; sortby = eigsortby) = GeneralizedEigen(eigen(F \ Matrix(A); sortby)...)
eigvals(A::AbstractMatrix, B::Union{AbstractMatrix,Cholesky,LU,BunchKaufman}; options...) = eigen(A, B; options...).values

"`A == U * D1 * R0 * Q'` and `B == V * D2 * R0 * Q'`. `k + l` is the rank of `[A; B]`, and `l` that of `B`."
struct GeneralizedSVD{T,S<:AbstractMatrix{T},R,P<:AbstractVector{R}} <: Factorization{T}
    U::S
    V::S
    Q::S
    a::P
    b::P
    k::Int
    l::Int
    R::S
end

@inline function getproperty(F::GeneralizedSVD, name::Symbol)
    a, b, k, l = getfield(F, :a), getfield(F, :b), getfield(F, :k), getfield(F, :l)
    m, p = size(getfield(F, :U), 1), size(getfield(F, :V), 1)
    name === :D1 && return diagm(m, k + l, a[1:min(m, k + l)])
    name === :D2 && return diagm(p, k + l, k => b[k+1:k+l])
    (name === :vals || name === :S) && return a[1:k+l] ./ b[1:k+l]
    return getfield(F, name === :alpha ? :a : name === :beta ? :b : name === :R0 ? :R : name)
end

propertynames(::GeneralizedSVD) = (:alpha, :beta, :vals, :S, :D1, :D2, :R0, fieldnames(GeneralizedSVD)...)
parts(F::GeneralizedSVD) = (F.U, F.V, F.Q, F.D1, F.D2, F.R0)

# A unitary matrix whose first columns point along those of `W`, which are orthogonal and come longest first.
function completed_basis(W::Matrix)
    F = qr(W)
    Q = leading_columns(F.Q, size(W, 1))
    for k in 1:minimum(size(W))
        real(F.factors[k, k]) < 0 && rmul!(view(Q, :, k), -1)
    end
    return Q
end

# By the CS decomposition of an orthonormal basis of `[A; B]`, after Van Loan.
function svd(A::AbstractMatrix, B::AbstractMatrix)
    size(A, 2) == size(B, 2) || throw_mismatch("both matrices must have the same number of columns")
    (m, n), whole = size(A), svd([Matrix(A); Matrix(B)])
    r = count_significant(whole.S, 0, max(size(whole)...) * eps(eltype(whole.S)))
    top, bottom = whole.U[1:m, 1:r], whole.U[m+1:end, 1:r]
    upper = svd(top; full = true)
    X, flat = Matrix(upper.V), 1:count(>(sqrt(0.5)), upper.S)
    X[:, flat] *= reverse(Matrix(svd(bottom * X[:, flat]; full = true).V); dims = 2)
    top, bottom, l = top * X, bottom * X, min(r, rank(B))
    V = completed_basis(bottom[:, r:-1:r-l+1])
    V[:, 1:l] = V[:, l:-1:1]
    a = eltype(whole.S)[j <= min(m, r) ? norm(top[:, j]) : 0 for j in 1:n]
    b = eltype(whole.S)[r - l < j <= r ? norm(bottom[:, j]) : 0 for j in 1:n]
    # The RQ factorisation is the QR factorisation of the adjoint, with all in reverse order.
    mixed = X' * (Diagonal(whole.S[1:r]) * whole.Vt[1:r, :])
    Q = reverse(leading_columns(qr(reverse(mixed')).Q, n))
    return GeneralizedSVD(completed_basis(top), V, Q, a, b, r - l, l, triu!(mixed * Q, n - r))
end

svd!(A::AbstractMatrix, B::AbstractMatrix) = svd(A, B)
svdvals(A::AbstractMatrix, B::AbstractMatrix) = svd(A, B).vals
svdvals!(A::AbstractMatrix, B::AbstractMatrix) = svdvals(A, B)
svdvals(F::GeneralizedSVD) = F.vals
