# Dense linear algebra, generic over the element type. Base has the products, and `adjoint` and `transpose`.
module LinearAlgebra

import Base: +, -, *, /, \, ^, ==, Matrix, Array, adjoint, transpose, conj, real, imag, copy, copyto!, convert, eltype, getindex,
    setindex!, getproperty, propertynames, inv, isapprox, iterate, ndims, one, zero, isone, iszero, parent, show, showerror, similar,
    size, kron, muladd, mul!, hash, isequal, exp, cis, log, sqrt, cbrt, sin, cos, tan, sincos, sinh, cosh, tanh, asin, acos, atan,
    asinh, acosh, atanh, sec, csc, cot, sech, csch, coth, asec, acsc, acot, asech, acsch, acoth, sind, cosd, tand, replace_in_print_matrix
import Base: matprod_dest
using Base: Adjoint, Transpose, Flipped, RowVector, throw_argument, throw_mismatch, square_size, require_one_based_indexing, replace_with_centered_mark

export LinearAlgebra, Adjoint, Transpose, Diagonal, Bidiagonal, Tridiagonal, SymTridiagonal, Symmetric, Hermitian, UpperTriangular,
    LowerTriangular, UnitUpperTriangular, UnitLowerTriangular, UpperHessenberg, UniformScaling, I, Factorization, LU, QR, QRPivoted, LQ,
    Cholesky, CholeskyPivoted, LDLt, Eigen, SVD, Schur, Hessenberg, NoPivot, RowMaximum, RowNonZero, ColumnNorm, SingularException,
    PosDefException, ZeroPivotException, RankDeficientException, LAPACKException, ⋅, ×, dot, cross, norm, opnorm, normalize, normalize!,
    tr, det, logdet, logabsdet, rank, cond, condskeel, pinv, nullspace, diag, diagm, diagind, diagview, triu, tril, triu!, tril!, istriu,
    istril, isdiag, issymmetric, ishermitian, isposdef, isposdef!, issuccess, hermitianpart, hermitianpart!, mul!, lmul!, rmul!, ldiv!,
    rdiv!, axpy!, axpby!, rotate!, reflect!, transpose!, adjoint!, copytrito!, kron, kron!, lu, lu!, qr, qr!, lq, lq!, cholesky,
    cholesky!, ldlt, ldlt!, eigen, eigen!, eigvals, eigvals!, eigvecs, eigmax, eigmin, svd, svd!, svdvals, svdvals!, schur, schur!,
    hessenberg, hessenberg!, factorize, bunchkaufman, bunchkaufman!, BunchKaufman, sylvester, lyap, givens, ordschur, ordschur!, lowrankupdate,
    lowrankupdate!, lowrankdowndate, lowrankdowndate!, GeneralizedEigen, GeneralizedSchur, GeneralizedSVD, inertia, copy_transpose!, copy_adjoint!,
    BLAS, LAPACK

include("errors.jl")
include("structure-types.jl")
include("structure.jl")
include("structure-arithmetic.jl")
include("scaling.jl")
include("generic.jl")
include("updates.jl")
include("blocked.jl")
include("factorization.jl")
include("elimination.jl")
include("tridiagonal.jl")
include("solving.jl")
include("cholesky.jl")
include("diagonal.jl")
include("indefinite.jl")
include("reflections.jl")
include("orthogonal.jl")
include("qr.jl")
include("hessenberg.jl")
include("schur.jl")
include("spectral.jl")
include("bidiagonal-qr.jl")
include("singular.jl")
include("functions.jl")
include("rotations.jl")
include("pencils.jl")
include("recasting.jl")
include("scalars.jl")
include("broadcast.jl")
include("blas.jl")
include("show.jl")
include("internals.jl")

end
