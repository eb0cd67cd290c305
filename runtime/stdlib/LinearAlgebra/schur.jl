# The Schur form, by the shifted QR iteration on a Hessenberg matrix. A real one takes the steps that LAPACK takes on a
# small matrix, since each step changes the signs of the vectors.

struct Schur{Ty,S<:AbstractMatrix{Ty},C<:AbstractVector} <: Factorization{Ty}
    T::S
    Z::S
    values::C
end

@inline getproperty(F::Schur, name::Symbol) = getfield(F, name === :vectors ? :Z : name === :Schur ? :T : name)
propertynames(::Schur) = (:Schur, :vectors, fieldnames(Schur)...)
parts(F::Schur) = (F.T, F.Z, F.values)
Matrix(F::Schur) = F.Z * F.T * F.Z'

# Replaces columns p and q by their product with the unitary [c -s'; s c'].
function rotate_columns!(A::Matrix, p::Int, q::Int, c::Number, s::Number)
    @inbounds for i in 1:size(A, 1)
        x, y = A[i, p], A[i, q]
        A[i, p], A[i, q] = x * c + y * s, y * conj(c) - x * conj(s)
    end
end

# The similarity in the plane of k and k + 1 whose first column points along (x, y).
function rotate_similar!(H::Matrix, Z::Matrix, k::Int, x::Number, y::Number)
    r = hypot(abs(x), abs(y))
    iszero(r) && return
    c, s = x / r, y / r
    @inbounds for j in 1:size(H, 2)
        a, b = H[k, j], H[k+1, j]
        H[k, j], H[k+1, j] = conj(c) * a + conj(s) * b, c * b - s * a
    end
    rotate_columns!(H, k, k + 1, c, s)
    rotate_columns!(Z, k, k + 1, c, s)
end

# Ahues and Tisseur's test of whether the element left of the diagonal in row `k` can be dropped.
function is_negligible(H::Matrix{T}, k::Int) where {T}
    ulp, below, nearby = eps(real(T)), abs(H[k, k-1]), abs(H[k-1, k-1]) + abs(H[k, k])
    tiny = floatmin(real(T)) * (size(H, 1) / ulp)
    below <= tiny && return true
    below <= ulp * (iszero(nearby) ? greatest_norm(H) : nearby) || return false
    across, along = minmax(below, abs(H[k-1, k])), minmax(abs(H[k, k]), abs(H[k-1, k-1] - H[k, k]))
    total = across[2] + along[2]
    return across[1] * (across[2] / total) <= max(tiny, ulp * along[1] * (along[2] / total))
end

# Where the unreduced block that ends at `last` starts.
function block_start!(H::Matrix{T}, last::Int) where {T}
    for k in last:-1:2
        is_negligible(H, k) && return (H[k, k-1] = zero(T); k)
    end
    return 1
end

# The eigenvalues of the block at k are H[k+1, k+1] + half ± √discriminant.
function block_spread(H::Matrix, k::Int)
    half = (H[k, k] - H[k+1, k+1]) / 2
    return half, half * half + H[k, k+1] * H[k+1, k]
end

# Makes a 2×2 block triangular. If it is real and its eigenvalues are not, makes its diagonal elements equal instead.
function settle_block!(H::Matrix{T}, Z::Matrix{T}, k::Int) where {T}
    half, discriminant = block_spread(H, k)
    if T <: Real && discriminant < 0
        iszero(half) && return
        angle = atan(-2 * half / (H[k, k+1] + H[k+1, k])) / 2
        rotate_similar!(H, Z, k, cos(angle), sin(angle))
        H[k, k] = H[k+1, k+1] = (H[k, k] + H[k+1, k+1]) / 2
        H[k, k+1] * H[k+1, k] < 0 || settle_block!(H, Z, k)
        return
    end
    if iszero(H[k, k+1])
        rotate_similar!(H, Z, k, zero(T), one(T))
        return
    end
    root = sqrt(discriminant)
    far = real(conj(half) * root) < 0 ? half - root : half + root
    base, product = H[k+1, k+1], H[k, k+1] * H[k+1, k]
    rotate_similar!(H, Z, k, far, H[k+1, k])
    H[k, k], H[k+1, k+1], H[k+1, k] = base + far, iszero(far) ? base : base - product / far, zero(T)
    return
end

# Two shifts, as the roots of (x - a)(x - d) - product. They are the eigenvalues of the last 2×2 block, or twice the nearer
# of them where they are real. `stalled` picks others.
function francis_shifts(H::Matrix{T}, last::Int, stalled::Bool) where {T}
    a, d, product = H[last-1, last-1], H[last, last], H[last-1, last] * H[last, last-1]
    if stalled
        push = abs(H[last, last-1]) + abs(H[last-1, last-2])
        return d + 3 * push / 4, d + 3 * push / 4, convert(T, -7 * push * push / 16)
    end
    half, discriminant = block_spread(H, last - 1)
    T <: Real && discriminant > 0 || return a, d, product
    nearer = d + half - (half > 0 ? sqrt(discriminant) : -sqrt(discriminant))
    return nearer, nearer, zero(T)
end

# The row at which a step starts, and the direction of its first column. Two small elements below the diagonal allow a late start.
function francis_start(H::Matrix{T}, first::Int, last::Int, (a, d, product)) where {T}
    k = last - 2
    while true
        top, below, next = H[k, k], H[k+1, k], H[k+1, k+1]
        v = T[(top-a)*(top-d)-product+H[k, k+1]*below, below*((top-a)+(next-d)), below*H[k+2, k+1]]
        k == first && return k, v
        spoilt = abs(H[k, k-1]) * (abs(v[2]) + abs(v[3]))
        spoilt <= eps(real(T)) * abs(v[1]) * (abs(H[k-1, k-1]) + abs(top) + abs(next)) && return k, v
        k -= 1
    end
end

function francis_step!(H::Matrix{T}, Z::Matrix{T}, block_first::Int, last::Int, stalled::Bool) where {T}
    first, v = francis_start(H, block_first, last, francis_shifts(H, last, stalled))
    for k in first:last-1
        k > first && (v = T[H[i, k-1] for i in k:min(k + 2, last)])
        τ, β = householder!(v)
        reflect_rows!(H, v, conj(τ), k, k:size(H, 2))
        reflect_columns!(H, v, τ, k, 1:min(k + 3, last))
        reflect_columns!(Z, v, τ, k, 1:size(Z, 1))
        k == first && k > block_first && (H[k, k-1] *= 1 - conj(τ))
        k == first && continue
        for i in k:min(k + 2, last)
            H[i, k-1] = i == k ? β : zero(T)
        end
    end
end

# A power of two that brings the elements near 1, so that their products neither overflow nor vanish.
function unit_scale(A::AbstractArray)
    greatest = greatest_norm(A)
    return iszero(greatest) ? one(greatest) : ldexp(one(greatest), exponent(greatest))
end

# Permutes rows and columns alike, so that the eigenvalues that can be read off stand at the two ends of the diagonal.
# Gives the order, and the places between those ends.
function isolate_eigenvalues!(A::Matrix)
    order, low, high, changed = collect(1:size(A, 1)), 1, square_size(A), true
    exchange(i, k) = (swap_rows!(A, i, k); swap_rows!(transpose(A), i, k); swap_rows!(order, i, k))
    while changed
        changed = false
        for i in high:-1:1
            is_alone(view(A, i, :), i, 1:high) && (exchange(i, high); high -= 1; changed = true)
        end
    end
    changed = true
    while changed
        changed = false
        for j in low:high
            is_alone(view(A, :, j), j, low:high) && (exchange(j, low); low += 1; changed = true)
        end
    end
    return order, low:high
end

is_alone(line::AbstractVector, k::Int, places::UnitRange{Int}) = all(i -> i == k || iszero(line[i]), places)

# Turns `H` into its Schur form, and gives the Schur vectors.
function reduce_to_schur!(H::Matrix, vectors::Bool)
    check_finite(H)
    scale, order = unit_scale(H), isolate_eigenvalues!(H)[1]
    Z = reduce_to_hessenberg!(rdiv!(H, scale), vectors)
    last, steps = size(H, 1), 0
    while last > 1
        first = block_start!(H, last)
        if first >= last - 1
            first < last && settle_block!(H, Z, first)
            last, steps = first - 1, 0
        else
            (steps += 1) > 300 + 30 * size(H, 1) && throw(LAPACKException(last))
            francis_step!(H, Z, first, last, steps % 10 == 0)
        end
    end
    rmul!(H, scale)
    return vectors ? inverse_permuted(Z, order) : Z
end

function schur_values(H::Matrix{T}) where {T}
    values = Complex{real(T)}[H[k, k] for k in 1:size(H, 1)]
    for k in 1:size(H, 1)-1
        iszero(H[k+1, k]) && continue
        above, below = abs(H[k, k+1]), abs(H[k+1, k])
        height = above == below ? above : sqrt(above) * sqrt(below)
        values[k], values[k+1] = complex(real(H[k, k]), height), complex(real(H[k, k]), -height)
    end
    return values
end

real_if_possible(::Type{T}, values::Array) where {T} = T <: Real && all(isreal, values) ? map(real, values) : values

function schur!(A::Matrix{T}) where {T}
    Z = reduce_to_schur!(A, true)
    return Schur(A, Z, real_if_possible(T, schur_values(A)))
end

schur!(A::AbstractMatrix) = schur(A)

function schur(A::AbstractMatrix)
    A isa SelfAdjoint || return schur!(floating(A))
    F = eigen(A)
    return Schur(Matrix{eltype(F.vectors)}(Diagonal(F.values)), F.vectors, F.values)
end

# A complex upper triangle U and a unitary Z with A = ZUZ'. Real eigenvalues of a real matrix stay exactly real.
function triangular_schur(A::AbstractMatrix)
    H = floating(A)
    return split_blocks(H, reduce_to_schur!(H, true))
end

function split_blocks(H::Matrix, Q::Matrix)
    values = schur_values(H)
    U, Z = Matrix{eltype(values)}(H), Matrix{eltype(values)}(Q)
    for k in 1:size(U, 1)-1
        iszero(H[k+1, k]) && continue
        rotate_similar!(U, Z, k, values[k] - U[k+1, k+1], U[k+1, k])
        U[k, k], U[k+1, k+1], U[k+1, k] = values[k], values[k+1], 0
    end
    return U, Z
end

"Solves AX + XB + C = 0, by Bartels and Stewart's method."
function sylvester(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix)
    (R, U), (S, V) = triangular_schur(A), triangular_schur(B)
    Y = -(U' * C * V)
    for j in 1:size(Y, 2)
        Y[:, j] = substitute!(R + S[j, j] * I, Y[:, j] - Y[:, 1:j-1] * S[1:j-1, j], size(R, 1), true, false)
    end
    X = U * Y * V'
    return promote_type(eltype(A), eltype(B), eltype(C)) <: Real ? real(X) : X
end

lyap(A::AbstractMatrix, C::AbstractMatrix) = sylvester(A, A', C)
