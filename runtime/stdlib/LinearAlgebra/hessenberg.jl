# The Hessenberg factorisation: A + μI = Q(H + μI)Q'. For a Hermitian matrix, H is real and tridiagonal.

struct Hessenberg{T,SH<:AbstractMatrix,S<:AbstractMatrix,W<:AbstractVector,V<:Number} <: Factorization{T}
    H::SH
    uplo::Char
    factors::S
    τ::W
    μ::V
end

Hessenberg(H::AbstractMatrix, uplo::Char, factors::AbstractMatrix, τ::AbstractVector, μ::Number) =
    Hessenberg{promote_type(eltype(factors), eltype(H), typeof(μ)),typeof(H),typeof(factors),typeof(τ),typeof(μ)}(H, uplo, factors, τ, μ)
Hessenberg(factors::AbstractMatrix, τ::AbstractVector, H::AbstractMatrix = UpperHessenberg(factors), uplo::AbstractChar = 'L'; μ::Number = false) =
    Hessenberg(H, Char(uplo), factors, τ, μ)
Hessenberg(F::Hessenberg, μ::Number) = with_middle(F, F.H, μ)

# Leaves H, whose subdiagonal is real, in `A`, with the reflectors below it. Gives their scalings.
function hessenberg_reflectors!(A::Matrix{T}) where {T}
    n = square_size(A)
    τ = zeros(T, max(n - 1, 0))
    for k in 1:n-1
        v = column_from(A, k + 1, k)
        τ[k], β = householder!(v)
        iszero(τ[k]) && continue
        reflect_rows!(A, v, conj(τ[k]), k + 1, k+1:n)
        reflect_columns!(A, v, τ[k], k + 1, 1:n)
        for i in k+1:n
            A[i, k] = i == k + 1 ? β : v[i-k]
        end
    end
    return τ
end

# Turns `A` into H. Gives Q, or no rows of it unless `vectors`.
function reduce_to_hessenberg!(A::Matrix{T}, vectors::Bool) where {T}
    τ, n = hessenberg_reflectors!(A), size(A, 1)
    Q = vectors ? apply_reflectors!(A, τ, identity_matrix(T, n, n), false, 1) : Matrix{T}(undef, 0, n)
    keep_band!(A, -1, n)
    return Q
end

hessenberg!(A::Matrix) = Hessenberg(A, hessenberg_reflectors!(A))
hessenberg!(A::AbstractMatrix) = hessenberg(A)

function hessenberg(M::AbstractMatrix)
    A = floating(M)
    M isa Union{Hermitian,Symmetric{<:Real}} || return hessenberg!(A)
    turned = M.uplo == 'U' ? reverse! : identity
    τ = hessenberg_reflectors!(turned(A))
    return Hessenberg(A, τ, SymTridiagonal(turned(map(real, diag(A))), turned(map(real, diag(A, -1)))), M.uplo)
end

@inline function getproperty(F::Hessenberg, name::Symbol)
    name === :Q || return getfield(F, name)
    factors, τ = getfield(F, :factors), getfield(F, :τ)
    return HessenbergQ{eltype(factors),typeof(factors),typeof(τ),getfield(F, :H) isa SymTridiagonal}(getfield(F, :uplo), factors, τ)
end

propertynames(::Hessenberg, private::Bool = false) = private ? (:Q, :H, :μ, :τ, :factors, :uplo) : (:Q, :H, :μ)
parts(F::Hessenberg) = (F.Q, F.H, F.μ)
shifted(F::Hessenberg) = F.H + F.μ * I
with_middle(F::Hessenberg, H::AbstractMatrix, μ::Number) = Hessenberg(H, F.uplo, F.factors, F.τ, μ)

*(x::Number, F::Hessenberg) = with_middle(F, x * F.H, x * F.μ)
*(F::Hessenberg, x::Number) = x * F
lmul!(x::Number, F::Hessenberg) = with_middle(F, lmul!(x, F.H), x * F.μ)
rmul!(F::Hessenberg, x::Number) = lmul!(x, F)
-(F::Hessenberg) = with_middle(F, -F.H, -F.μ)
+(F::Hessenberg, J::UniformScaling) = with_middle(F, F.H, F.μ + J.λ)
+(J::UniformScaling, F::Hessenberg) = F + J
-(F::Hessenberg, J::UniformScaling) = F + -J
-(J::UniformScaling, F::Hessenberg) = -F + J

Matrix(F::Hessenberg) = F.Q * shifted(F) * F.Q'
\(F::Hessenberg, B::AbstractVecOrMat) = F.Q * (shifted(F) \ (F.Q' * B))
solve_adjoint(F::Hessenberg, B::AbstractVecOrMat) = F.Q * (shifted(F)' \ (F.Q' * B))
det(F::Hessenberg) = det(shifted(F))
logabsdet(F::Hessenberg) = logabsdet(shifted(F))
