# Matrices that store only a band, a triangle or one half of themselves.

function side_letter(uplo::Symbol)
    uplo === :U || uplo === :L || throw_argument("uplo argument must be either :U (upper) or :L (lower)")
    return uplo === :U ? 'U' : 'L'
end
side_letter(uplo::Char) = uplo
side_symbol(uplo::Char) = uplo == 'U' ? :U : :L

check_band(band::AbstractVector, n::Int) =
    length(band) == max(n - 1, 0) || throw_mismatch("off-diagonal has wrong length. Has length $(length(band)), but should be $(n - 1).")

struct Diagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    diag::V
end
Diagonal(A::AbstractMatrix) = Diagonal(diag(A))
Diagonal{T}(v::AbstractVector) where {T} = Diagonal(convert(AbstractVector{T}, v))
Diagonal{T}(A::AbstractMatrix) where {T} = Diagonal{T}(diag(A))
Diagonal{T}(::UndefInitializer, n::Integer) where {T} = Diagonal(Vector{T}(undef, n))

struct Bidiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    uplo::Char
    function Bidiagonal(dv::AbstractVector, ev::AbstractVector, uplo::Union{Symbol,Char})
        check_band(ev, length(dv))
        d, e = alike(dv, ev)
        return new{eltype(d),typeof(d)}(d, e, side_letter(uplo))
    end
end
Bidiagonal(A::AbstractMatrix, uplo::Symbol) = Bidiagonal(diag(A), diag(A, uplo === :U ? 1 : -1), uplo)

function Bidiagonal(A::AbstractMatrix)
    A isa Bidiagonal && return A
    isbanded(A, 0, 1) && return Bidiagonal(A, :U)
    return isbanded(A, -1, 0) ? Bidiagonal(A, :L) : throw_argument("matrix cannot be represented as Bidiagonal")
end

struct Tridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dl::V
    d::V
    du::V
    # Only LU sets this: its row swaps fill a second band above the diagonal.
    du2::V
    function Tridiagonal(dl::AbstractVector, d::AbstractVector, du::AbstractVector)
        length(dl) == length(du) == max(length(d) - 1, 0) ||
            throw_argument("cannot construct Tridiagonal from incompatible lengths of subdiagonal, diagonal and superdiagonal: " *
                           "($(length(dl)), $(length(d)), $(length(du)))")
        below, middle, above = alike(dl, d, du)
        return new{eltype(middle),typeof(middle)}(below, middle, above)
    end
end
Tridiagonal(A::AbstractMatrix) = Tridiagonal(diag(A, -1), diag(A), diag(A, 1))

struct SymTridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    function SymTridiagonal(dv::AbstractVector, ev::AbstractVector)
        length(ev) == length(dv) || check_band(ev, length(dv))
        d, e = alike(dv, ev)
        return new{eltype(d),typeof(d)}(d, e)
    end
end

function SymTridiagonal(A::AbstractMatrix)
    diag(A, 1) == map(transpose, diag(A, -1)) || throw_argument("matrix is not symmetric; cannot convert to SymTridiagonal")
    return SymTridiagonal(diag(A), diag(A, 1))
end

Tridiagonal{T}(bands::AbstractVector...) where {T} = Tridiagonal(map(v -> convert(Vector{T}, v), bands)...)
SymTridiagonal{T}(bands::AbstractVector...) where {T} = SymTridiagonal(map(v -> convert(Vector{T}, v), bands)...)
Bidiagonal{T}(dv::AbstractVector, ev::AbstractVector, uplo) where {T} = Bidiagonal(convert(Vector{T}, dv), convert(Vector{T}, ev), uplo)

alike(vectors::V...) where {V<:AbstractVector} = vectors
alike(vectors::AbstractVector...) = map(v -> convert(Vector{promote_type(map(eltype, vectors)...)}, v), vectors)

abstract type AbstractTriangular{T} <: AbstractMatrix{T} end

struct UpperTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UpperTriangular(A::AbstractMatrix{T}) where {T} = A isa UpperTriangular ? A : (square_size(A); new{T,typeof(A)}(A))
end

struct LowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    LowerTriangular(A::AbstractMatrix{T}) where {T} = A isa LowerTriangular ? A : (square_size(A); new{T,typeof(A)}(A))
end

struct UnitUpperTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UnitUpperTriangular(A::AbstractMatrix{T}) where {T} = (square_size(A); new{T,typeof(A)}(A))
end

struct UnitLowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UnitLowerTriangular(A::AbstractMatrix{T}) where {T} = (square_size(A); new{T,typeof(A)}(A))
end

struct UpperHessenberg{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
end

struct Symmetric{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
    Symmetric(A::AbstractMatrix{T}, uplo::Symbol = :U) where {T} = (square_size(A); new{T,typeof(A)}(A, side_letter(uplo)))
    Symmetric{T,S}(data, uplo::Char) where {T,S<:AbstractMatrix{T}} = new{T,S}(data, uplo)
end

struct Hermitian{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
    Hermitian(A::AbstractMatrix{T}, uplo::Symbol = :U) where {T} = (square_size(A); new{T,typeof(A)}(A, side_letter(uplo)))
    Hermitian{T,S}(data, uplo::Char) where {T,S<:AbstractMatrix{T}} = new{T,S}(data, uplo)
end

const Banded = Union{Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}
const Mirrored = Union{Symmetric,Hermitian}
const HermOrSym = Union{Hermitian{T,S},Symmetric{T,S}} where {T,S}
const AdjOrTrans = Flipped
const SelfAdjoint = Union{Hermitian,Symmetric{<:Real},SymTridiagonal{<:Real}}
const Upper = Union{UpperTriangular,UnitUpperTriangular}
const UnitTriangular = Union{UnitUpperTriangular,UnitLowerTriangular}
const Wrapped = Union{AbstractTriangular,UpperHessenberg,Mirrored}
const Structured = Union{Banded,Wrapped}

# Wrapping such a matrix again wraps what it stores, and so cannot change the side.
function rewrapped(Kind, A::Mirrored, uplo::Symbol)
    side_letter(uplo) == A.uplo || throw_argument("Cannot construct $(nameof(Kind)); uplo doesn't match")
    A isa Kind && return A
    Kind === Symmetric && !all(isreal, diag(A.data)) &&
        throw_argument("Cannot construct Symmetric from a Hermitian whose stored diagonal is not real")
    return Kind(A.data, uplo)
end

Symmetric(A::Mirrored, uplo::Symbol = side_symbol(A.uplo)) = rewrapped(Symmetric, A, uplo)
Hermitian(A::Mirrored, uplo::Symbol = side_symbol(A.uplo)) = rewrapped(Hermitian, A, uplo)
Symmetric{T,S}(A::Symmetric) where {T,S} = Symmetric{T,S}(convert(S, A.data), A.uplo)
Hermitian{T,S}(A::Hermitian) where {T,S} = Hermitian{T,S}(convert(S, A.data), A.uplo)

main_band(A::Banded) = A isa Diagonal ? A.diag : A isa Tridiagonal ? A.d : A.dv
size(A::Structured) = A isa Banded ? (length(main_band(A)), length(main_band(A))) : size(A.data)
Base.is_library_array(::Structured) = true
parent(A::Wrapped) = A.data
parent(D::Diagonal) = D.diag

# Whether the element `k` places right of the diagonal can be other than zero.
function in_structure(A::Structured, k::Int)
    A isa Diagonal && return k == 0
    A isa Bidiagonal && return k == 0 || k == (A.uplo == 'U' ? 1 : -1)
    A isa Banded && return -1 <= k <= 1
    A isa UpperHessenberg && return k >= -1
    return A isa Mirrored || (A isa Upper ? k >= 0 : k <= 0)
end

band(A::Banded, k::Int) = k == 0 || A isa Diagonal ? main_band(A) : A isa Tridiagonal ? (k > 0 ? A.du : A.dl) : A.ev
mirror(A::Structured, x) = A isa Hermitian ? adjoint(x) : transpose(x)

function getindex(A::Structured, i::Int, j::Int)
    @boundscheck checkbounds(A, i, j)
    in_structure(A, j - i) || return absent_element(A, i, j)
    if A isa Banded
        x = band(A, j - i)[min(i, j)]
        A isa SymTridiagonal && x isa AbstractMatrix && return i == j ? Symmetric(x) : i < j ? x : permutedims(x)
        return x
    elseif A isa Mirrored
        i == j && A isa Hermitian && return convert(eltype(A), real(A.data[i, i]))
        return (A.uplo == 'U' ? i <= j : i >= j) ? A.data[i, j] : mirror(A, A.data[j, i])
    end
    return A isa UnitTriangular && i == j ? oneunit(eltype(A)) : A.data[i, j]
end

function absent_element(A::Structured, i::Int, j::Int)
    eltype(A) <: AbstractMatrix && A isa Banded || return zero(eltype(A))
    return zeroslike(eltype(A), (axes(main_band(A)[i], 1), axes(main_band(A)[j], 2)))
end

# The zero block of a matrix whose elements are matrices of type `M`.
zeroslike(::Type{M}, shape::Tuple) where {M} = zeros(eltype(M), shape)

function setindex!(A::Structured, x, i::Int, j::Int)
    @boundscheck checkbounds(A, i, j)
    if !in_structure(A, j - i)
        iszero(x) || throw_argument("cannot set " * (A isa Diagonal ? "off-diagonal" : "structurally zero") *
                                    " entry ($i, $j) to a nonzero value ($x)")
    elseif A isa Union{Mirrored,SymTridiagonal} && i != j
        throw_argument("Cannot set a non-diagonal index in a " * (A isa Hermitian ? "Hermitian" : "symmetric") * " matrix")
    elseif A isa UnitTriangular && i == j
        isone(x) || throw_argument("cannot set index on the diagonal ($i, $j) of a unit triangular matrix to a non-unit value ($x)")
    elseif A isa Banded
        band(A, j - i)[min(i, j)] = x
    else
        A.data[i, j] = x
    end
    return A
end

Base.isstored(A::Structured, i::Int, j::Int) = (checkbounds(A, i, j); in_structure(A, j - i))

# Only turning it about both axes can keep a structure.
function Base.reverse(A::Structured; dims = :)
    A isa Diagonal && dims isa Colon && return Diagonal(reverse(A.diag))
    A isa Tridiagonal && dims isa Colon && return Tridiagonal(reverse(A.du), reverse(A.d), reverse(A.dl))
    return reverse!(Matrix(A); dims)
end

replace_in_print_matrix(A::Structured, i::Integer, j::Integer, text::AbstractString) =
    in_structure(A, j - i) ? text : replace_with_centered_mark(text)

# The same structure, around `f` of each array that `A` stores.
rebuild(f, A::Diagonal) = Diagonal(f(A.diag))
rebuild(f, A::Bidiagonal) = Bidiagonal(f(A.dv), f(A.ev), A.uplo)
rebuild(f, A::Tridiagonal) = Tridiagonal(f(A.dl), f(A.d), f(A.du))
rebuild(f, A::SymTridiagonal) = SymTridiagonal(f(A.dv), f(A.ev))
rebuild(f, A::Symmetric) = Symmetric(f(A.data), side_symbol(A.uplo))
rebuild(f, A::Hermitian) = Hermitian(f(A.data), side_symbol(A.uplo))
rebuild(f, A::UpperHessenberg) = UpperHessenberg(f(A.data))
rebuild(f, A::UpperTriangular) = UpperTriangular(f(A.data))
rebuild(f, A::LowerTriangular) = LowerTriangular(f(A.data))
rebuild(f, A::UnitUpperTriangular) = UnitUpperTriangular(f(A.data))
rebuild(f, A::UnitLowerTriangular) = UnitLowerTriangular(f(A.data))

triangle_like(A::AbstractTriangular, M::AbstractMatrix) = A isa Upper ? UpperTriangular(M) : LowerTriangular(M)
scaled(f, A::Structured) = A isa UnitTriangular ? triangle_like(A, f(Matrix(A))) : rebuild(f, A)

convert(::Type{S}, A::AbstractMatrix) where {S<:Union{Diagonal,Tridiagonal,SymTridiagonal,Symmetric,Hermitian,UpperTriangular,LowerTriangular}} =
    A isa S ? A : restructured(Base.typename(S).wrapper, eltype(S) === Any ? A : convert(AbstractMatrix{eltype(S)}, A))
restructured(::Type{Kind}, A::AbstractMatrix) where {Kind} = (B = Kind(A); B == A ? B : throw(InexactError(:convert, Kind, A)))

copy(A::Structured) = rebuild(copy, A)
(::Type{AbstractMatrix{T}})(A::Structured) where {T} = rebuild(part -> AbstractArray{T}(part), A)
similar(A::Structured) = rebuild(similar, A)
similar(A::Structured, ::Type{T}) where {T} = rebuild(part -> similar(part, T), A)
zero(A::Structured) = scaled(zero, A)
one(D::Diagonal) = Diagonal(map(one, D.diag))
conj(A::Structured) = rebuild(conj, A)
real(A::Structured) = rebuild(real, A)
-(A::Structured) = scaled(-, A)
*(k::Number, A::Structured) = A isa Hermitian && !(k isa Real) ? k * Matrix(A) : scaled(part -> k * part, A)
*(A::Structured, k::Number) = A isa Hermitian && !(k isa Real) ? Matrix(A) * k : scaled(part -> part * k, A)
/(A::Structured, k::Number) = A isa Hermitian && !(k isa Real) ? Matrix(A) / k : scaled(part -> part / k, A)
copyto!(A::T, B::T) where {T<:Mirrored} = (copyto!(A.data, Matrix(B)); A)

function fillstored!(A::AbstractMatrix, x)
    A isa Flipped && return (fillstored!(parent(A), Base.flip_of(A)(x)); A)
    A isa Structured || return fill!(A, x)
    rebuild(part -> fill!(part, x), A)
    return A
end

flipped(flip, A::Diagonal) = eltype(A) <: Real ? A : Diagonal(map(flip, A.diag))
flipped(flip, A::Bidiagonal) = Bidiagonal(map(flip, A.dv), map(flip, A.ev), A.uplo == 'U' ? 'L' : 'U')
flipped(flip, A::Tridiagonal) = Tridiagonal(map(flip, A.du), map(flip, A.d), map(flip, A.dl))
flipped(flip, A::Union{SymTridiagonal,Symmetric}) = flip === transpose || eltype(A) <: Real ? A : conj(A)
flipped(flip, A::Hermitian) = flip === adjoint || eltype(A) <: Real ? A : conj(A)
flipped(flip, A::UpperHessenberg) = flip === adjoint ? Adjoint(A) : Transpose(A)
flipped(flip, A::UpperTriangular) = LowerTriangular(flip(A.data))
flipped(flip, A::LowerTriangular) = UpperTriangular(flip(A.data))
flipped(flip, A::UnitUpperTriangular) = UnitLowerTriangular(flip(A.data))
flipped(flip, A::UnitLowerTriangular) = UnitUpperTriangular(flip(A.data))
adjoint(A::Structured) = flipped(adjoint, A)
transpose(A::Structured) = flipped(transpose, A)

# A sum or a difference, in the narrowest structure that holds it.
function combined(f, A::Structured, B::Structured)
    if A isa Banded && B isa Banded
        middle = f(main_band(A), main_band(B))
        A isa Diagonal && B isa Diagonal && return Diagonal(middle)
        below, above = f(diag(A, -1), diag(B, -1)), f(diag(A, 1), diag(B, 1))
        A isa Union{Diagonal,SymTridiagonal} && B isa Union{Diagonal,SymTridiagonal} && return SymTridiagonal(middle, above)
        if A isa Union{Diagonal,Bidiagonal} && B isa Union{Diagonal,Bidiagonal}
            in_structure(A, -1) || in_structure(B, -1) || return Bidiagonal(middle, above, 'U')
            in_structure(A, 1) || in_structure(B, 1) || return Bidiagonal(middle, below, 'L')
        end
        return Tridiagonal(below, middle, above)
    end
    M = f(Matrix(A), Matrix(B))
    A isa Union{Symmetric,Diagonal} && B isa Union{Symmetric,Diagonal} && return Symmetric(M)
    A isa Union{SelfAdjoint,Diagonal{<:Real}} && B isa Union{SelfAdjoint,Diagonal{<:Real}} && return Hermitian(M)
    return shared_triangle(M, A, B)
end

function shared_triangle(M::AbstractVecOrMat, A::AbstractMatrix, B::AbstractVecOrMat)
    A isa Union{Upper,Diagonal} && B isa Union{Upper,Diagonal} && return UpperTriangular(M)
    Lower = Union{LowerTriangular,UnitLowerTriangular,Diagonal}
    return A isa Lower && B isa Lower ? LowerTriangular(M) : M
end

+(A::Structured, B::Structured) = combined(+, A, B)
-(A::Structured, B::Structured) = combined(-, A, B)

*(A::Banded, x::AbstractVector) = banded_product(A, x)
*(A::Banded, B::AbstractMatrix) = banded_product(A, B)
*(A::AbstractTriangular, B::AbstractTriangular) = shared_triangle(Matrix(A) * Matrix(B), A, B)
*(A::Diagonal, B::Diagonal) = (Base.check_factors(A, B); Diagonal(A.diag .* B.diag))
*(A::Union{Matrix,Flipped{<:Any,<:Matrix}}, D::Diagonal) = (Base.check_factors(A, D); A .* permutedims(D.diag))
*(A::Union{Bidiagonal,Tridiagonal,SymTridiagonal}, D::Diagonal) = scaled_bands(A, D, (i, j) -> A[i, j] * D.diag[j])
*(D::Diagonal, A::Union{Bidiagonal,Tridiagonal,SymTridiagonal}) = scaled_bands(A, D, (i, j) -> D.diag[i] * A[i, j])
^(D::Diagonal, n::Integer) = Diagonal(map(x -> x^n, D.diag))
kron(A::Diagonal, B::Diagonal) = Diagonal(kron(A.diag, B.diag))

function scaled_bands(A::Banded, D::Diagonal, element)
    Base.check_factors(A, D)
    band(k) = [element(i + max(0, -k), i + max(0, k)) for i in 1:size(A, 1)-abs(k)]
    return A isa Bidiagonal ? Bidiagonal(band(0), band(A.uplo == 'U' ? 1 : -1), A.uplo) : Tridiagonal(band(-1), band(0), band(1))
end

function banded_product(A::Banded, B::AbstractVecOrMat)
    Base.check_factors(A, B)
    n = size(A, 1)
    C = Array{Base.promote_op(Base.sum_of_two_products, eltype(A), eltype(B))}(undef, size(B))
    for j in 1:size(B, 2), i in 1:n
        total = A[i, i] * B[i, j]
        i > 1 && in_structure(A, -1) && (total = A[i, i-1] * B[i-1, j] + total)
        i < n && in_structure(A, 1) && (total += A[i, i+1] * B[i+1, j])
        C[i, j] = total
    end
    return shared_triangle(C, A, B)
end
