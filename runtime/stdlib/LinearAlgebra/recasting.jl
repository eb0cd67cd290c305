# A factorisation with other types of elements or of arrays.

for Kind in (:LU, :LDLt, :Cholesky, :CholeskyPivoted, :BunchKaufman, :QR, :QRCompactWY, :QRPivoted, :LQ, :Hessenberg, :SVD)
    @eval (::Type{S})(F::$Kind) where {S<:$Kind} = recast(S, F)
end

for Kind in (:LU, :LDLt, :QR, :QRCompactWY, :QRPivoted, :LQ)
    @eval $Kind{T}(A::AbstractMatrix, rest...) where {T} = Factorization{T}($Kind(A, rest...))
end

# Without it, a call would also fit the constructor from the one field.
LDLt{T,S}(F::LDLt) where {T,S<:AbstractMatrix{T}} = recast(LDLt{T,S}, F)

# A real form has blocks on its diagonal, which a complex one must not.
function Schur{T}(F::Schur) where {T}
    eltype(F) <: T && return F
    T <: Complex && eltype(F) <: Real || return Schur(Matrix{T}(F.T), Matrix{T}(F.Z), F.values)
    U, Z = split_blocks(F.T, F.Z)
    C = isconcretetype(T) ? T : eltype(U)
    return Schur(Matrix{C}(U), Matrix{C}(Z), Vector{C}(diag(U)))
end
