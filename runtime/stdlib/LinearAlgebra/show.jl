# How factorisations and `I` are displayed.

labelled_parts(F::LU) = ("L factor:" => F.L, "U factor:" => F.U)
labelled_parts(F::PlainQR) = ("Q factor:" => F.Q, "R factor:" => F.R)
labelled_parts(F::QRPivoted) = ("Q factor:" => F.Q, "R factor:" => F.R, "permutation:" => F.p)
labelled_parts(F::LQ) = ("L factor:" => F.L, "Q factor:" => F.Q)
labelled_parts(F::Cholesky) = ("$(F.uplo) factor:" => F.UL,)
labelled_parts(F::CholeskyPivoted) = ("$(F.uplo) factor with rank $(F.rank):" => (F.uplo == 'U' ? F.U : F.L), "permutation:" => F.p)
labelled_parts(F::BunchKaufman) = ("D factor:" => F.D, "$(F.uplo) factor:" => unit_factor(F), "permutation:" => F.p)
labelled_parts(F::LDLt) = ("L factor:" => F.L, "D factor:" => F.D)
labelled_parts(F::Hessenberg) = ("Q factor:" => F.Q, "H factor:" => F.H)
labelled_parts(F::Schur) = ("T factor:" => F.T, "Z factor:" => F.Z, "eigenvalues:" => F.values)
labelled_parts(F::GeneralizedSchur) = ("S factor:" => F.S, "T factor:" => F.T, "Q factor:" => F.Q, "Z factor:" => F.Z, "α:" => F.α, "β:" => F.β)
labelled_parts(F::GeneralizedSVD) =
    ("U factor:" => F.U, "V factor:" => F.V, "Q factor:" => F.Q, "D1 factor:" => F.D1, "D2 factor:" => F.D2, "R0 factor:" => F.R0)
labelled_parts(F::Union{Eigen,GeneralizedEigen}) = ("values:" => F.values, "vectors:" => F.vectors)
labelled_parts(F::SVD) = ("U factor:" => F.U, "singular values:" => F.S, "Vt factor:" => F.Vt)

const Generalized = Union{GeneralizedEigen,GeneralizedSchur,GeneralizedSVD}

function show(io::IO, mime::MIME"text/plain", F::Union{LU,BunchKaufman,PlainQR,QRPivoted,LQ,AnyCholesky,LDLt,Hessenberg,Schur,Eigen,SVD,Generalized})
    (F isa LU && F.info < 0 || F isa Union{Cholesky,BunchKaufman} && F.info != 0) && return print(io, "Failed factorization of type ", typeof(F))
    print(io, typeof(F))
    F isa Hessenberg && !iszero(F.μ) && print(io, "\nwith shift μI for μ = ", F.μ)
    foreach(labelled_parts(F)) do (label, part)
        print(io, "\n", F isa LU && F.info > 0 && label == "U factor:" ? "U factor (rank-deficient):" : label)
        print(io, part isa AbstractQ ? " " : "\n")
        show(io, mime, part)
    end
end

function show(io::IO, mime::MIME"text/plain", F::FlippedFactorization)
    print(io, F isa AdjointFactorization ? "adjoint" : "transpose", " of ")
    show(io, mime, parent(F))
end

show(io::IO, F::FlippedFactorization) = (print(io, F isa AdjointFactorization ? "adjoint" : "transpose", " of "); show(io, parent(F)))
show(io::IO, ::MIME"text/plain", Q::AbstractQ) = print(io, size(Q, 1), "×", size(Q, 2), " ", typeof(Q))
show(io::IO, ::MIME"text/plain", J::UniformScaling) = print(io, typeof(J), "\n", J.λ isa Complex ? "($(J.λ))" : J.λ, "*I")

show(io::IO, A::Diagonal) = Base.show_call(io, "Diagonal", (A.diag,))
show(io::IO, A::Bidiagonal) = Base.show_call(io, "Bidiagonal", (A.dv, A.ev, sym_uplo(A.uplo)))
show(io::IO, A::Tridiagonal) = Base.show_call(io, "Tridiagonal", (A.dl, A.d, A.du))
show(io::IO, A::SymTridiagonal) = Base.show_call(io, "SymTridiagonal", eltype(A) <: Number ? (A.dv, A.ev) : (diag(A), diag(A, 1)))
