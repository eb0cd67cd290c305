# Matrices that store only a band, a triangle or one half of themselves: their types, and how one is made from another.

function char_uplo(uplo::Symbol)
    uplo === :U || uplo === :L || throw_uplo()
    return uplo === :U ? 'U' : 'L'
end
char_uplo(uplo::AbstractChar) = uplo == 'U' || uplo == 'L' ? Char(uplo) : throw_uplo()
sym_uplo(uplo::AbstractChar) = char_uplo(uplo) == 'U' ? :U : :L
other_side(uplo::Char) = uplo == 'U' ? 'L' : 'U'
@noinline throw_uplo() = throw_argument("uplo argument must be either :U (upper) or :L (lower)")

check_band(band::AbstractVector, n::Integer) =
    length(band) == max(n - 1, 0) || throw_mismatch("off-diagonal has wrong length. Has length $(length(band)), but should be $(n - 1).")

alike(vectors::V...) where {V<:AbstractVector} = vectors
alike(vectors::AbstractVector...) = map(v -> convert(Vector{promote_type(map(eltype, vectors)...)}, v), vectors)
alike_as(::Type{T}, vectors::AbstractVector...) where {T} = alike(map(v -> convert(AbstractVector{T}, v), vectors)...)

struct Diagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    diag::V
    Diagonal{T,V}(diag::AbstractVector) where {T,V<:AbstractVector{T}} = (require_one_based_indexing(diag); new{T,V}(diag))
end

Diagonal(v::AbstractVector{T}) where {T} = Diagonal{T,typeof(v)}(v)
Diagonal{T}(v::AbstractVector) where {T} = Diagonal(convert(AbstractVector{T}, v))
Diagonal{T}(::UndefInitializer, n::Integer) where {T} = Diagonal(Vector{T}(undef, n))

struct Bidiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    uplo::Char
    function Bidiagonal{T,V}(dv::AbstractVector, ev::AbstractVector, uplo::Union{Symbol,AbstractChar}) where {T,V<:AbstractVector{T}}
        check_band(ev, length(dv))
        return new{T,V}(dv, ev, char_uplo(uplo))
    end
end

Bidiagonal(dv::V, ev::V, uplo::Union{Symbol,AbstractChar}) where {V<:AbstractVector} = Bidiagonal{eltype(V),V}(dv, ev, uplo)
Bidiagonal(dv::AbstractVector, ev::AbstractVector, uplo::Union{Symbol,AbstractChar}) = Bidiagonal(alike(dv, ev)..., uplo)
Bidiagonal{T}(dv::AbstractVector, ev::AbstractVector, uplo) where {T} = Bidiagonal(alike_as(T, dv, ev)..., uplo)
Bidiagonal(A::AbstractMatrix, uplo::Symbol) = Bidiagonal(diag(A), diag(A, uplo === :U ? 1 : -1), uplo)

struct Tridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dl::V
    d::V
    du::V
    # Only an LU factorisation sets the second band above the diagonal.
    du2::V
    function Tridiagonal{T,V}(dl::AbstractVector, d::AbstractVector, du::AbstractVector) where {T,V<:AbstractVector{T}}
        length(dl) == length(du) == max(length(d) - 1, 0) ||
            throw_argument("cannot construct Tridiagonal from incompatible lengths of subdiagonal, diagonal and superdiagonal: " *
                           "($(length(dl)), $(length(d)), $(length(du)))")
        return new{T,V}(dl, d, ismutable(du) && du === dl ? copy(du) : du)
    end
    Tridiagonal{T,V}(dl, d, du, du2) where {T,V<:AbstractVector{T}} = new{T,V}(dl, d, du, du2)
end

Tridiagonal(dl::V, d::V, du::V, du2::V...) where {V<:AbstractVector} = Tridiagonal{eltype(V),V}(dl, d, du, du2...)
Tridiagonal(dl::AbstractVector, d::AbstractVector, du::AbstractVector, du2::AbstractVector...) = Tridiagonal(alike(dl, d, du, du2...)...)
Tridiagonal{T}(bands::AbstractVector...) where {T} = Tridiagonal(alike_as(T, bands...)...)

# `ev` may have one element too many, which does not count.
struct SymTridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    function SymTridiagonal{T,V}(dv::AbstractVector, ev::AbstractVector) where {T,V<:AbstractVector{T}}
        length(ev) == length(dv) || check_band(ev, length(dv))
        return new{T,V}(dv, ev)
    end
end

SymTridiagonal(dv::V, ev::V) where {V<:AbstractVector} = SymTridiagonal{eltype(V),V}(dv, ev)
SymTridiagonal(dv::AbstractVector, ev::AbstractVector) = SymTridiagonal(alike(dv, ev)...)
SymTridiagonal{T}(dv::AbstractVector, ev::AbstractVector) where {T} = SymTridiagonal(alike_as(T, dv, ev)...)

abstract type AbstractTriangular{T} <: AbstractMatrix{T} end

for Kind in (:UpperTriangular, :LowerTriangular, :UnitUpperTriangular, :UnitLowerTriangular, :UpperHessenberg)
    is_square = Kind !== :UpperHessenberg
    @eval struct $Kind{T,S<:AbstractMatrix{T}} <: $(is_square ? AbstractTriangular : AbstractMatrix){T}
        data::S
        function $Kind{T,S}(A::AbstractMatrix) where {T,S<:AbstractMatrix{T}}
            require_one_based_indexing(A)
            $is_square && square_size(A)
            return new{T,S}(A isa $Kind && !(A isa S || S <: Matrix) ? A.data : A)
        end
    end
    @eval $Kind(A::AbstractMatrix{T}) where {T} = A isa $Kind ? A : $Kind{T,typeof(A)}(A)
    @eval $Kind{T}(A::AbstractMatrix) where {T} = $Kind(convert(AbstractMatrix{T}, A))
end

# Where the elements are matrices, a mirrored one and one on the diagonal are wrapped, and so have other types.
mirrored_eltype(::Type{T}) where {T} = T <: AbstractMatrix ? AbstractMatrix : T

for Kind in (:Symmetric, :Hermitian)
    @eval struct $Kind{T,S<:AbstractMatrix{<:T}} <: AbstractMatrix{T}
        data::S
        uplo::Char
        $Kind{T,S}(data, uplo::Char) where {T,S<:AbstractMatrix{<:T}} = new{T,S}(data, char_uplo(uplo))
    end
    @eval $Kind(A::AbstractMatrix{T}, uplo::Symbol = :U) where {T} = (square_size(A); $Kind{mirrored_eltype(T),typeof(A)}(A, char_uplo(uplo)))
    @eval $Kind{T,S}(A::$Kind) where {T,S} = $Kind{T,S}(convert(S, A.data), A.uplo)
    @eval $Kind{T}(A::$Kind) where {T} = convert(AbstractMatrix{T}, A)
end

const Banded = Union{Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}
const Mirrored = Union{Symmetric,Hermitian}
const SelfAdjoint = Union{Hermitian,Symmetric{<:Real},SymTridiagonal{<:Real}}
const Upper = Union{UpperTriangular,UnitUpperTriangular}
const Lower = Union{LowerTriangular,UnitLowerTriangular}
const Triangular = Union{Upper,Lower}
const UnitTriangular = Union{UnitUpperTriangular,UnitLowerTriangular}
const Wrapped = Union{Triangular,UpperHessenberg,Mirrored}
const Structured = Union{Banded,Wrapped}

# Wrapping such a matrix again wraps what it stores, and so cannot change the side.
function rewrapped(Kind, A::Mirrored, uplo::Symbol)
    char_uplo(uplo) == A.uplo || throw_argument("Cannot construct $(nameof(Kind)); uplo doesn't match")
    A isa Kind && return A
    Kind === Symmetric && !all(isreal, diag(A.data)) &&
        throw_argument("Cannot construct Symmetric from a Hermitian whose stored diagonal is not real")
    return Kind(A.data, uplo)
end

Symmetric(A::Mirrored, uplo::Symbol = sym_uplo(A.uplo)) = rewrapped(Symmetric, A, uplo)
Hermitian(A::Mirrored, uplo::Symbol = sym_uplo(A.uplo)) = rewrapped(Hermitian, A, uplo)

symmetric(A::AbstractMatrix, uplo::Symbol = :U) = Symmetric(A, uplo)
symmetric(x::Number, ::Symbol = :U) = x
hermitian(A::AbstractMatrix, uplo::Symbol = :U) = Hermitian(A, uplo)
hermitian(x::Number, ::Symbol = :U) = oftype(x, real(x))

Diagonal(A::AbstractMatrix) = A isa Diagonal ? A : Diagonal(diag(A))
Tridiagonal(A::AbstractMatrix) = A isa Tridiagonal ? A : Tridiagonal(diag(A, -1), diag(A), diag(A, 1))

function Bidiagonal(A::AbstractMatrix)
    A isa Bidiagonal && return A
    isbanded(A, 0, 1) && return Bidiagonal(A, :U)
    return isbanded(A, -1, 0) ? Bidiagonal(A, :L) : throw_argument("matrix cannot be represented as Bidiagonal")
end

function SymTridiagonal(A::AbstractMatrix)
    A isa SymTridiagonal && return A
    diag(A, 1) == map(transpose, diag(A, -1)) || throw_argument("matrix is not symmetric; cannot convert to SymTridiagonal")
    return SymTridiagonal(diag(A), diag(A, 1))
end

for Kind in (:Diagonal, :Bidiagonal, :Tridiagonal, :SymTridiagonal)
    @eval $Kind{T}(A::AbstractMatrix) where {T} = convert(AbstractMatrix{T}, $Kind(A))
    @eval $Kind{T,V}(A::AbstractMatrix) where {T,V<:AbstractVector{T}} = A isa $Kind{T,V} ? A : rebuild(band -> convert(V, band), $Kind(A))
end

# Unlike a constructor, it leaves nothing out.
function convert(::Type{S}, A::AbstractMatrix) where {S<:Structured}
    A isa S && return A
    square_size(A)
    Kind = Base.typename(S).wrapper
    B = Kind(A)
    A isa Kind || B == A || (A isa Structured ? throw_argument("matrix cannot be represented as $(nameof(Kind))") : throw(InexactError(:convert, S, A)))
    return B isa S ? B : S(B)
end

Base.promote_rule(::Type{Diagonal{T,V}}, ::Type{Diagonal{S,W}}) where {T,V,S,W} =
    promote_type(V, W) <: AbstractVector{promote_type(T, S)} ? Diagonal{promote_type(T, S),promote_type(V, W)} : Diagonal
Base.promote_rule(::Type{Matrix{T}}, ::Type{<:Bidiagonal{S}}) where {T,S} = Matrix{promote_type(T, S)}
Base.promote_rule(::Type{<:Tridiagonal{T}}, ::Type{<:Bidiagonal{S}}) where {T,S} = Tridiagonal{promote_type(T, S)}
