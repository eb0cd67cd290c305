# The routines of BLAS and LAPACK that programs call by name, written over the generic functions.

const BlasReal = Union{Float32,Float64}
const BlasComplex = Union{ComplexF32,ComplexF64}
const BlasFloat = Union{BlasReal,BlasComplex}
const BlasInt = Int

module BLAS

using ..LinearAlgebra
import ..LinearAlgebra: BlasInt, BlasFloat, BlasReal, BlasComplex, axpy!, axpby!

export asum, axpy!, axpby!, blascopy!, dotc, dotu, nrm2, iamax, scal, scal!, gemv, gemv!, gemm, gemm!, ger!, geru!, symv, symv!, symm, symm!,
    hemv, hemv!, hemm, hemm!, syr!, her!, syrk, syrk!, herk, herk!, trmv, trmv!, trmm, trmm!, trsv, trsv!, trsm, trsm!

# There is one thread, whatever is asked for.
set_num_threads(::Union{Integer,Nothing}) = nothing
get_num_threads() = 1

every(n::Integer, x::AbstractArray, gap::Integer) = view(vec(x), range(1; step = gap, length = n))
taxicab(z::Number) = abs(real(z)) + abs(imag(z))

dot(x::AbstractArray, y::AbstractArray) = LinearAlgebra.dot(x, y)
dotc(x::AbstractArray, y::AbstractArray) = dot(x, y)
dotu(x::AbstractArray, y::AbstractArray) = dot(conj(x), y)
nrm2(x::AbstractArray) = norm(x)
asum(x::AbstractArray) = sum(taxicab, x; init = zero(real(eltype(x))))
iamax(x::AbstractArray) = isempty(x) ? 0 : argmax(map(taxicab, vec(x)))
scal!(a::Number, x::AbstractArray) = lmul!(a, x)
scal(a::Number, x::AbstractArray) = a * x
scal!(n::Integer, a::Number, x::AbstractArray, gap::Integer) = (lmul!(a, every(n, x, gap)); x)
scal(n::Integer, a::Number, x::AbstractArray, gap::Integer) = scal!(n, a, copy(x), gap)
blascopy!(n::Integer, x::AbstractArray, from::Integer, y::AbstractArray, to::Integer) = (copyto!(every(n, y, to), every(n, x, from)); y)

for f in (:dot, :dotc, :dotu)
    @eval $f(n::Integer, x::AbstractArray, gap::Integer, y::AbstractArray, other::Integer) = $f(every(n, x, gap), every(n, y, other))
end

for f in (:nrm2, :asum, :iamax)
    @eval $f(n::Integer, x::AbstractArray, gap::Integer) = $f(every(n, x, gap))
end

function oriented(how::AbstractChar, A::AbstractVecOrMat)
    how in "NTC" || throw(ArgumentError("trans argument must be 'N' (no transpose), 'T' (transpose), or 'C' (conjugate transpose), got $how"))
    return how == 'N' ? convert(Matrix{eltype(A)}, LinearAlgebra.as_matrix(A)) : how == 'T' ? Matrix(transpose(A)) : Matrix(A')
end

half(uplo::AbstractChar) = LinearAlgebra.sym_uplo(uplo)

gemv!(how, α, A, x, β, y) = mul!(y, oriented(how, A), x, α, β)
gemv(how, α, A, x) = oriented(how, A) * x * α
gemv(how, A, x) = oriented(how, A) * x
gemm!(left, right, α, A, B, β, C) = mul!(C, oriented(left, A), oriented(right, B), α, β)
gemm(left, right, α, A, B) = gemm(left, right, A, B) * α
gemm(left, right, A, B) = oriented(left, A) * oriented(right, B)
ger!(α, x, y, A) = mul!(A, x, y', α, true)
geru!(α, x, y, A) = mul!(A, x, transpose(y), α, true)

for (Whole, flip, by_vector, by_matrix, rank_one, rank_k) in
    ((:Symmetric, :transpose, :symv, :symm, :syr!, :syrk), (:Hermitian, :adjoint, :hemv, :hemm, :her!, :herk))
    @eval begin
        $by_vector(uplo, A, x) = $Whole(A, half(uplo)) * x
        $by_vector(uplo, α, A, x) = $by_vector(uplo, A, x) * α
        $(Symbol(by_vector, :!))(uplo, α, A, x, β, y) = mul!(y, $Whole(A, half(uplo)), x, α, β)
        $by_matrix(side, uplo, A, B) = side == 'L' ? $Whole(A, half(uplo)) * B : B * $Whole(A, half(uplo))
        $by_matrix(side, uplo, α, A, B) = $by_matrix(side, uplo, A, B) * α
        $(Symbol(by_matrix, :!))(side, uplo, α, A, B, β, C) = mul!(C, $by_matrix(side, uplo, A, B), I, α, β)
        $rank_one(uplo, α, x, A) = copytrito!(A, A + α * x * $flip(x), uplo)
        $rank_k(uplo, how, α, A) = (M = oriented(how, A); (uplo == 'U' ? triu! : tril!)(α * M * $flip(M)))
        $rank_k(uplo, how, A) = $rank_k(uplo, how, true, A)
        $(Symbol(rank_k, :!))(uplo, how, α, A, β, C) = copytrito!(C, mul!(copy(C), $rank_k(uplo, how, A), I, α, β), uplo)
    end
end

function triangle(uplo::AbstractChar, how::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix)
    M = uplo == 'U' ? triu(A) : tril(A)
    diagonal == 'U' && fill!(diagview(M), 1)
    return oriented(how, M)
end

trmv(uplo, how, diagonal, A, x) = triangle(uplo, how, diagonal, A) * x
trsv(uplo, how, diagonal, A, x) = triangle(uplo, how, diagonal, A) \ x
trmm(side, uplo, how, diagonal, α, A, B) = (M = triangle(uplo, how, diagonal, A); α * (side == 'L' ? M * B : B * M))
trsm(side, uplo, how, diagonal, α, A, B) = (M = triangle(uplo, how, diagonal, A); α * (side == 'L' ? M \ B : B / M))

for f in (:trmv, :trsv, :trmm, :trsm)
    @eval $(Symbol(f, :!))(arguments...) = copyto!(arguments[end], $f(arguments...))
end

end

module LAPACK

using ..LinearAlgebra
using ..LinearAlgebra: sym_uplo, substitute!

getrf!(A::AbstractMatrix; check::Bool = true) = (F = lu!(A; check = false); (A, F.ipiv, F.info))
getri!(A::AbstractMatrix, swaps::Vector{Int}) = copyto!(A, inv(LU(A, swaps, 0)))
gesv!(A::AbstractMatrix, B::AbstractVecOrMat) = (F = lu!(A); (ldiv!(F, B), A, F.ipiv))
gtsv!(below::AbstractVector, d::AbstractVector, above::AbstractVector, B::AbstractVecOrMat) = ldiv!(Tridiagonal(below, d, above), B)
trtrs!(uplo, how, diagonal, A::AbstractMatrix, B::AbstractVecOrMat) = BLAS.trsv!(uplo, how, diagonal, A, B)

function getrs!(how::AbstractChar, A::AbstractMatrix, swaps::Vector{Int}, B::AbstractVecOrMat)
    F = LU(A, swaps, 0)
    return how == 'N' ? ldiv!(F, B) : how == 'C' ? ldiv!(F', B) : conj!(ldiv!(F', conj!(B)))
end

function potrf!(uplo::AbstractChar, A::AbstractMatrix)
    F = cholesky(Hermitian(A, sym_uplo(uplo)); check = false)
    return copytrito!(A, F.factors, uplo), F.info
end

potrs!(uplo::AbstractChar, A::AbstractMatrix, B::AbstractVecOrMat) = ldiv!(Cholesky(A, uplo, 0), B)

function posv!(uplo::AbstractChar, A::AbstractMatrix, B::AbstractVecOrMat)
    info = potrf!(uplo, A)[2]
    return info == 0 ? (A, potrs!(uplo, A, B)) : throw(PosDefException(info))
end

function syev!(job::AbstractChar, uplo::AbstractChar, A::AbstractMatrix)
    values, vectors = LinearAlgebra.hermitian_eigen(Hermitian(A, sym_uplo(uplo)), job == 'V')
    return job == 'V' ? (values, copyto!(A, vectors)) : values
end

syevd!(job::AbstractChar, uplo::AbstractChar, A::AbstractMatrix) = syev!(job, uplo, A)
gesdd!(job::AbstractChar, A::AbstractMatrix) = (F = svd(A; full = job == 'A'); (F.U, F.S, F.Vt))

end

"The operations per second of the fastest of some products of square matrices."
function peakflops(n::Integer = 4096; eltype::DataType = Float64, ntrials::Integer = 3, parallel::Bool = false)
    A = ones(eltype, n, n)
    return 2 * Float64(n)^3 / minimum(_ -> @elapsed(A * A), 1:ntrials)
end
