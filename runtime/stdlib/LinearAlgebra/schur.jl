# The Schur form, by the shifted QR iteration on a Hessenberg matrix.

struct Schur{Ty,S<:AbstractMatrix{Ty},C<:AbstractVector} <: Factorization{Ty}
    T::S
    Z::S
    values::C
end

@inline getproperty(F::Schur, name::Symbol) = getfield(F, name === :vectors ? :Z : name === :Schur ? :T : name)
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

# Where the unreduced block that ends at `last` starts.
function block_start!(H::Matrix{T}, last::Int) where {T}
    for k in last:-1:2
        nearby = abs(H[k-1, k-1]) + abs(H[k, k])
        if abs(H[k, k-1]) <= eps(real(T)) * (iszero(nearby) ? greatest_norm(H) : nearby)
            H[k, k-1] = zero(T)
            return k
        end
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
        angle = atan(-2 * half, H[k, k+1] + H[k+1, k]) / 2
        rotate_similar!(H, Z, k, cos(angle), sin(angle))
        H[k, k] = H[k+1, k+1] = (H[k, k] + H[k+1, k+1]) / 2
        H[k, k+1] * H[k+1, k] < 0 || settle_block!(H, Z, k)
        return
    end
    root = sqrt(discriminant)
    far = real(conj(half) * root) < 0 ? half - root : half + root
    base, product = H[k+1, k+1], H[k, k+1] * H[k+1, k]
    rotate_similar!(H, Z, k, far, H[k+1, k])
    H[k, k], H[k+1, k+1], H[k+1, k] = base + far, iszero(far) ? base : base - product / far, zero(T)
    return
end

# One step of Francis's iteration, shifted by both eigenvalues of the last 2×2 block. `stalled` picks other shifts.
function francis_step!(H::Matrix{T}, Z::Matrix{T}, first::Int, last::Int, stalled::Bool) where {T}
    a, d, product = H[last-1, last-1], H[last, last], H[last-1, last] * H[last, last-1]
    if stalled
        push = abs(H[last, last-1]) + abs(H[last-1, last-2])
        a = d = d + 3 * push / 4
        product = convert(T, -push * push / 2)
    end
    top, below = H[first, first], H[first+1, first]
    v = T[(top-a)*(top-d)-product+H[first, first+1]*below, below*((top-a)+(H[first+1, first+1]-d)), below*H[first+2, first+1]]
    for k in first:last-1
        k > first && (v = T[H[i, k-1] for i in k:min(k + 2, last)])
        τ, β = reflector!(v)
        reflect_rows!(H, v, conj(τ), k, k:size(H, 2))
        reflect_columns!(H, v, τ, k, 1:min(k + 3, last))
        reflect_columns!(Z, v, τ, k, 1:size(Z, 1))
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

# Turns `H` into its Schur form, and gives the Schur vectors.
function reduce_to_schur!(H::Matrix, vectors::Bool)
    check_finite(H)
    scale = unit_scale(H)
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
    return Z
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

schur(A::AbstractMatrix) = schur!(floating(A))

# A complex upper triangle U and a unitary Z with A = ZUZ'. Real eigenvalues of a real matrix stay exactly real.
function triangular_schur(A::AbstractMatrix)
    H = floating(A)
    Q = reduce_to_schur!(H, true)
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
