# What a factorisation throws.

struct SingularException <: Exception
    info::Int
end

struct PosDefException <: Exception
    info::Int
end

struct ZeroPivotException <: Exception
    info::Int
end

struct RankDeficientException <: Exception
    info::Int
end

"An iteration did not converge."
struct LAPACKException <: Exception
    info::Int
end

showerror(io::IO, e::PosDefException) =
    print(io, "PosDefException: matrix is not ", e.info == -1 ? "Hermitian" : "positive definite", "; Factorization failed.")
showerror(io::IO, e::ZeroPivotException) =
    print(io, "ZeroPivotException: factorization encountered one or more zero pivots. Consider switching to a pivoted LU factorization.")

checksquare(A) = (rows = size(A)[1]; rows == size(A)[2] ? rows : throw(DimensionMismatch("matrix is not square: dimensions are $(size(A))")))
checksquare(A::AbstractMatrix) = square_size(A)
checksquare(A::AbstractMatrix, B::AbstractMatrix, rest::AbstractMatrix...) = Int[map(square_size, (A, B, rest...))...]

check_finite(A::AbstractArray) = all(isfinite, A) || throw_argument("matrix contains Infs or NaNs")
check_rows(B::AbstractVecOrMat, n::Int) =
    size(B, 1) == n || throw_mismatch("arguments must have the same number of rows")
check_lengths(x, y) =
    length(x) == length(y) ||
    throw_mismatch("first array has length $(length(x)) which does not match the length of the second, $(length(y)).")
