# Givens rotations, and the updates and reorderings made of them.

abstract type AbstractRotation{T} end

"The rotation `[c s; -s' c]` in the plane of `i1` and `i2`."
struct Givens{T} <: AbstractRotation{T}
    i1::Int
    i2::Int
    c::T
    s::T
end

"A product of them. The first of `rotations` acts first."
struct Rotation{T} <: AbstractRotation{T}
    rotations::Vector{Givens{T}}
end

struct AdjointRotation{T,S<:AbstractRotation{T}} <: AbstractRotation{T}
    R::S
end

# A real `c`, and `s` and `r`, with `[c s; -s' c] * [f, g] == [r, 0]`.
function givensAlgorithm(f::T, g::T) where {T}
    iszero(g) && return one(T), zero(T), f
    iszero(f) && return zero(T), conj(sign(g)), convert(T, abs(g))
    r = hypot(abs(f), abs(g))
    T <: Real || return convert(T, abs(f) / r), sign(f) * conj(g) / r, sign(f) * r
    abs(f) > abs(g) && (r = copysign(r, f))
    return f / r, g / r, r
end

function givens(f::Number, g::Number, i1::Integer, i2::Integer)
    i1 == i2 && throw_argument("Indices must be distinct.")
    c, s, r = givensAlgorithm(promote(float(f), float(g))...)
    return (i1 < i2 ? Givens(Int(i1), Int(i2), c, s) : Givens(Int(i2), Int(i1), c, -conj(s))), r
end

givens(A::AbstractMatrix, i1::Integer, i2::Integer, j::Integer) = givens(A[i1, j], A[i2, j], i1, i2)
givens(x::AbstractVector, i1::Integer, i2::Integer) = givens(x[i1], x[i2], i1, i2)
adjoint(G::Givens) = Givens(G.i1, G.i2, conj(G.c), -G.s)

function getindex(G::Givens{T}, i::Integer, j::Integer) where {T}
    i == j && return i == G.i1 || i == G.i2 ? G.c : one(T)
    return (i, j) == (G.i1, G.i2) ? G.s : (j, i) == (G.i1, G.i2) ? -conj(G.s) : zero(T)
end

function lmul!(G::Givens, A::AbstractVecOrMat)
    G.i2 <= size(A, 1) || throw_mismatch("column indices for rotation are outside the matrix")
    for j in 1:size(A, 2)
        x, y = A[G.i1, j], A[G.i2, j]
        A[G.i1, j], A[G.i2, j] = G.c * x + G.s * y, G.c * y - conj(G.s) * x
    end
    return A
end

function rmul!(A::AbstractMatrix, G::Givens)
    G.i2 <= size(A, 2) || throw_mismatch("column indices for rotation are outside the matrix")
    for i in 1:size(A, 1)
        x, y = A[i, G.i1], A[i, G.i2]
        A[i, G.i1], A[i, G.i2] = x * G.c - y * conj(G.s), x * G.s + y * G.c
    end
    return A
end

steps_of(R::AbstractRotation) = R isa Givens ? [R] : R isa Rotation ? R.rotations : map(adjoint, reverse(steps_of(R.R)))
const Rotations = Union{Rotation,AdjointRotation}

adjoint(R::Rotations) = R isa AdjointRotation ? R.R : AdjointRotation(R)
transpose(R::AbstractRotation) = error("transpose not implemented for $(typeof(R)). Consider using adjoint instead of transpose.")
copy(R::AbstractRotation) = R isa Givens ? R : Rotation(copy(steps_of(R)))
lmul!(R::Rotations, A::AbstractVecOrMat) = (foreach(G -> lmul!(G, A), steps_of(R)); A)
rmul!(A::AbstractMatrix, R::Rotations) = (foreach(G -> rmul!(A, G), reverse(steps_of(R))); A)
lmul!(G::Givens, R::Rotation) = (push!(R.rotations, G); R)
rmul!(R::Rotation, G::Givens) = (pushfirst!(R.rotations, G); R)
*(R::AbstractRotation{T}, A::AbstractVecOrMat) where {T} = lmul!(R, right_side(T, A))
*(A::AbstractMatrix, R::AbstractRotation{T}) where {T} = rmul!(right_side(T, A), R)
*(R::AbstractRotation{T}, S::AbstractRotation{T}) where {T} = Rotation([steps_of(S); steps_of(R)])

# Turns the factor of A into that of A + direction * vv'. A hyperbolic rotation takes away.
function change_by_rank_one!(F::Cholesky, v::AbstractVector, direction::Int)
    U, n = F.uplo == 'U' ? F.factors : F.factors', size(F, 1)
    length(v) == n || throw_mismatch("updating vector must fit size of factorization")
    conj!(v)
    for k in 1:n
        old = real(U[k, k])
        square = old * old + direction * abs2(v[k])
        square > 0 || throw(PosDefException(k))
        c, s = sqrt(square) / old, v[k] / old
        U[k, k] = sqrt(square)
        for j in k+1:n
            U[k, j], v[j] = (U[k, j] + direction * conj(s) * v[j]) / c, (v[j] - s * U[k, j]) / c
        end
    end
    return F
end

lowrankupdate!(F::Cholesky, v::AbstractVector) = change_by_rank_one!(F, v, 1)
lowrankdowndate!(F::Cholesky, v::AbstractVector) = change_by_rank_one!(F, v, -1)
lowrankupdate(F::Cholesky, v::AbstractVector) = lowrankupdate!(copy(F), Vector{eltype(F)}(v))
lowrankdowndate(F::Cholesky, v::AbstractVector) = lowrankdowndate!(copy(F), Vector{eltype(F)}(v))

block_size(S::Matrix, k::Int) = k < size(S, 1) && !iszero(S[k+1, k]) ? 2 : 1

# Calls `swap(upper, lower)` on neighbouring diagonal blocks of `S` until the chosen ones lead.
function bring_forward!(swap, S::Matrix, select::AbstractVector{Bool})
    length(select) == size(S, 1) || throw_mismatch("select must have one element for each eigenvalue")
    placed, k = 0, 1
    while k <= size(S, 1)
        width = block_size(S, k)
        if select[k] || select[k+width-1]
            at = k
            while at > placed + 1
                above = at > 2 ? block_size(S, at - 2) : 1
                swap(at-above:at-1, at:at+width-1)
                at -= above
            end
            placed += width
        end
        k += width
    end
end

# An orthogonal matrix whose first columns span those of `[-X; I]`.
graph_basis(X::Matrix) = leading_columns(qr!([-X; I]).Q, sum(size(X)))

# The matrix of X ↦ AX - XB, on the elements of X.
sylvester_operator(A::Matrix, B::Matrix) = kron(one(B), A) - kron(permutedims(B), one(A))

function ordschur!(F::Schur, select::AbstractVector{Bool})
    T, Z = F.T, F.Z
    bring_forward!(T, select) do upper, lower
        both = first(upper):last(lower)
        X = pinv(sylvester_operator(T[upper, upper], T[lower, lower])) * vec(T[upper, lower])
        # Equal eigenvalues need no swap, and admit none.
        iszero(X) && !iszero(T[upper, lower]) && return
        Q = graph_basis(reshape(X, length(upper), length(lower)))
        T[both, :], Z[:, both] = Q' * T[both, :], Z[:, both] * Q
        T[:, both] = T[:, both] * Q
        fill!(view(T, both[length(lower)+1:end], both[1:length(lower)]), 0)
        length(lower) == 2 && settle_block!(T, Z, first(both))
        length(upper) == 2 && settle_block!(T, Z, last(both) - 1)
    end
    copyto!(F.values, real_if_possible(eltype(F.values), schur_values(T)))
    return F
end

ordschur(F::Schur, select::AbstractVector{Bool}) = ordschur!(copy(F), select)
