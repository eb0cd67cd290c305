# The elements of a structured matrix, and the functions that keep its structure.

main_band(A::Banded) = A isa Diagonal ? A.diag : A isa Tridiagonal ? A.d : A.dv
band(A::Banded, k::Int) = k == 0 || A isa Diagonal ? main_band(A) : A isa Tridiagonal ? (k > 0 ? A.du : A.dl) : A.ev
size(A::Structured) = A isa Banded ? (length(main_band(A)), length(main_band(A))) : size(A.data)
Base.axes(A::Structured) = A isa Banded ? (axes(main_band(A), 1), axes(main_band(A), 1)) : axes(A.data)
Base.is_library_array(::Structured) = true
parent(A::Wrapped) = A.data
parent(D::Diagonal) = D.diag
Base.storage_of(A::Wrapped) = Base.storage_of(A.data)
Base.unaliascopy(A::Wrapped) = A isa Mirrored ? Core.new(typeof(A), Base.unaliascopy(A.data), A.uplo) : Core.new(typeof(A), Base.unaliascopy(A.data))

# The bands that can be other than zero. Band `k` lies `k` places right of the diagonal.
function live_bands(A::AbstractVecOrMat)
    A isa Diagonal && return 0:0
    A isa Bidiagonal && return A.uplo == 'U' ? (0:1) : (-1:0)
    A isa Banded && return -1:1
    low = A isa Upper ? 0 : A isa UpperHessenberg ? -1 : -Int(size(A, 1))
    return low:(A isa Lower ? 0 : Int(size(A, 2)))
end

in_structure(A::Structured, k::Int) = A isa Mirrored || k in live_bands(A)
rows_within(A::AbstractVecOrMat, j::Int, bands::UnitRange{Int}) = max(1, j - last(bands)):min(size(A, 1), j - first(bands))
live_rows(A::AbstractVecOrMat, j::Int) = A isa Structured ? rows_within(A, j, live_bands(A)) : axes(A, 1)

# Those of them that have elements of their own.
function stored_bands(A::Structured)
    n = Int(size(A, 1))
    A isa Mirrored && return A.uplo == 'U' ? (0:n) : (-n:0)
    A isa UnitTriangular && return A isa Upper ? (1:n) : (-n:-1)
    return A isa SymTridiagonal ? (0:1) : live_bands(A)
end

mirror(A::Mirrored, x) = A isa Hermitian ? adjoint(x) : transpose(x)

function getindex(A::Structured, i::Int, j::Int)
    @boundscheck checkbounds(A, i, j)
    in_structure(A, j - i) || return diagzero(A, i, j)
    if A isa Banded
        x = band(A, j - i)[min(i, j)]
        A isa SymTridiagonal && x isa AbstractMatrix && return convert(eltype(A), i == j ? Symmetric(x) : i < j ? x : transpose(x))
        return x
    elseif A isa Mirrored
        i == j && return (A isa Hermitian ? hermitian : symmetric)(A.data[i, i], A.uplo == 'U' ? :U : :L)
        return (A.uplo == 'U' ? i < j : i > j) ? A.data[i, j] : mirror(A, A.data[j, i])
    end
    return A isa UnitTriangular && i == j ? oneunit(eltype(A)) : A.data[i, j]
end

# The element outside the structure. A block has the size that its row and its column call for.
function diagzero(A::AbstractMatrix, i, j)
    eltype(A) <: AbstractMatrix && A isa Structured || return zero(eltype(A))
    return zeroslike(eltype(A), (axes(diagonal_block(A, i), 1), axes(diagonal_block(A, j), 2)))
end

diagonal_block(A::Structured, i::Integer) = A isa Banded ? main_band(A)[i] : A.data[i, i]
zeroslike(::Type{M}, shape::Tuple) where {M} = zeros(eltype(M), shape)
zeroslike(::Type{M}, shape::Tuple) where {M<:Flipped{<:Any,<:Matrix}} = (M <: Adjoint ? adjoint : transpose)(zeros(eltype(M), reverse(shape)))

store!(A::Structured, x, i::Int, j::Int) = A isa Banded ? (band(A, j - i)[min(i, j)] = x) : (A.data[i, j] = x)

function setindex!(A::Structured, x, i::Int, j::Int)
    @boundscheck checkbounds(A, i, j)
    if !in_structure(A, j - i)
        iszero(A isa Triangular ? convert(eltype(A), x) : x) || throw_structural(A, x, i, j)
    elseif A isa UnitTriangular && i == j
        isone(convert(eltype(A), x)) || throw_structural(A, x, i, j)
    elseif A isa Union{Mirrored,SymTridiagonal}
        i == j || throw_argument("Cannot set a non-diagonal index in a " * (A isa Hermitian ? "Hermitian" : "symmetric") * " matrix")
        check_own_mirror(A, x)
        store!(A, x, i, j)
    else
        store!(A, x, i, j)
    end
    return A
end

@noinline function throw_structural(A::Structured, x, i::Int, j::Int)
    kind = A isa UnitTriangular ? (A isa Upper ? "UnitUpperTriangular" : "UnitLowerTriangular") : A isa Upper ? "UpperTriangular" : "LowerTriangular"
    A isa Diagonal && throw_argument("cannot set off-diagonal entry ($i, $j) to a nonzero value ($x)")
    A isa Triangular || throw_argument("cannot set entry ($i, $j) off the structure's bands to a nonzero value ($x)")
    i == j && throw_argument("cannot set index ($i, $j) on the diagonal of a $kind matrix to a non-unit value ($x)")
    throw_argument("cannot set index ($i, $j) in the $(i > j ? "lower" : "upper") triangular part of $(A isa UpperTriangular ? "an" : "a") $kind matrix to a nonzero value ($x)")
end

function check_own_mirror(A::Structured, x)
    A isa Hermitian && !ishermitian(x) && throw_argument("Cannot set a diagonal entry in a Hermitian matrix to a nonreal value")
    x isa AbstractMatrix && !(A isa Hermitian) && !issymmetric(x) && throw_argument("cannot set a diagonal entry of a symmetric matrix to an asymmetric value")
end

Base.isstored(A::Structured, i::Int, j::Int) = (checkbounds(A, i, j); A isa Mirrored ? j - i in stored_bands(A) : in_structure(A, j - i))

function Base.isassigned(A::Structured, i::Int, j::Int)
    checkbounds(Bool, A, i, j) || return false
    A isa Mirrored && return j - i in stored_bands(A) ? isassigned(A.data, i, j) : isassigned(A.data, j, i)
    A isa Banded && return !in_structure(A, j - i) || isassigned(band(A, j - i), min(i, j))
    return !(j - i in stored_bands(A)) || isassigned(A.data, i, j)
end

# The element number `index` of a band.
struct BandIndex
    band::Int
    index::Int
end

getindex(A::Union{Structured,Matrix}, at::BandIndex) = A[at.index+max(0, -at.band), at.index+max(0, at.band)]

function replace_in_print_matrix(A::Structured, i::Integer, j::Integer, text::AbstractString)
    A isa Mirrored && return j - i in stored_bands(A) ? replace_in_print_matrix(A.data, i, j, text) : replace_in_print_matrix(A.data, j, i, text)
    return in_structure(A, Int(j - i)) ? text : replace_with_centered_mark(text)
end

# Sets each stored element to `f(i, j)`.
function tabulate_stored!(f, A::Structured)
    for j in 1:size(A, 2), i in rows_within(A, j, stored_bands(A))
        store!(A, f(i, j), i, j)
    end
    return A
end

function fillstored!(A::AbstractMatrix, x)
    A isa Flipped && return (fillstored!(parent(A), Base.flip_of(A)(x)); A)
    return A isa Structured ? tabulate_stored!((_, _) -> x, A) : fill!(A, x)
end

is_full(A::Structured) = A isa Mirrored || (1 - size(A, 1) in live_bands(A) && size(A, 2) - 1 in live_bands(A))

function Base.fill!(A::Union{Banded,Mirrored}, x)
    element = convert(eltype(A), x)
    is_full(A) || iszero(element) || throw_argument("array of type $(typeof(A)) and size $(size(A)) can not be filled with $x, since some of its entries are constrained.")
    A isa Union{Mirrored,SymTridiagonal} && check_own_mirror(A, element)
    return fillstored!(A, element)
end

function copyto!(A::Union{Banded,Mirrored}, B::Structured)
    size(A) == size(B) || return invoke(copyto!, Tuple{AbstractArray,AbstractArray}, A, B)
    isbanded(B, first(live_bands(A)), last(live_bands(A))) || throw_argument("cannot copy a matrix with a non-zero band to a $(nameof(typeof(A))), which lacks it")
    fits = A isa Hermitian ? ishermitian(B) : !(A isa Union{Symmetric,SymTridiagonal}) || issymmetric(B)
    fits || throw_argument("cannot copy an asymmetric matrix to a $(nameof(typeof(A)))")
    source = Base.unalias(A, B)
    return tabulate_stored!((i, j) -> source[i, j], A)
end

# The part of `data` that does not count may be unset.
readable_data(A::Wrapped) = isbitstype(eltype(A.data)) || !(A.data isa Union{Matrix,Flipped{<:Any,<:Matrix}}) ? A.data : Matrix{eltype(A.data)}(A)

# The same structure, around `f` of each array that `A` stores.
rebuild(f, A::Diagonal) = Diagonal(f(A.diag))
rebuild(f, A::Bidiagonal) = Bidiagonal(f(A.dv), f(A.ev), A.uplo)
rebuild(f, A::Tridiagonal) = isdefined(A, :du2) ? Tridiagonal(f(A.dl), f(A.d), f(A.du), f(A.du2)) : Tridiagonal(f(A.dl), f(A.d), f(A.du))
rebuild(f, A::SymTridiagonal) = SymTridiagonal(f(A.dv), f(A.ev))
rebuild(f, A::Wrapped) = wrapped_like(A, f(readable_data(A)))

wrapped_like(A::Symmetric, M::AbstractMatrix) = Symmetric(M, sym_uplo(A.uplo))
wrapped_like(A::Hermitian, M::AbstractMatrix) = Hermitian(M, sym_uplo(A.uplo))
wrapped_like(::UpperHessenberg, M::AbstractMatrix) = UpperHessenberg(M)
wrapped_like(::UnitUpperTriangular, M::AbstractMatrix) = UnitUpperTriangular(M)
wrapped_like(::UnitLowerTriangular, M::AbstractMatrix) = UnitLowerTriangular(M)
wrapped_like(A::Union{UpperTriangular,LowerTriangular}, M::AbstractMatrix) = triangle_like(A, M)
triangle_like(A::Triangular, M::AbstractMatrix) = A isa Upper ? UpperTriangular(M) : LowerTriangular(M)

# A matrix that stores all the elements. SparseArrays keeps it sparse.
unwrapped(A::Wrapped) = Matrix(A)

# For an `f` that keeps zeros, but maybe not ones.
scaled(f, A::Structured) = A isa UnitTriangular ? triangle_like(A, f(unwrapped(A))) : rebuild(f, A)

copy(A::Structured) = A isa Wrapped && A.data isa Matrix ? wrapped_like(A, copy(A.data)) : rebuild(copy, A)
(::Type{AbstractMatrix{T}})(A::Structured) where {T} = rebuild(part -> AbstractArray{T}(part), A)
similar(A::Structured) = similar(A, A isa Wrapped ? eltype(A.data) : eltype(A))
similar(A::Structured, ::Type{T}) where {T} = A isa Wrapped ? wrapped_like(A, similar(A.data, T)) : rebuild(part -> similar(part, T), A)
zero(A::Structured) = scaled(zero, A)
conj(A::Structured) = eltype(A) <: Real ? A : rebuild(conj, A)
Base.conj!(A::Structured) = eltype(A) <: Real ? A : tabulate_stored!((i, j) -> conj(A[i, j]), A)
real(A::Structured) = eltype(A) <: Real ? A : rebuild(real, A)
Base.float(A::Wrapped) = convert(AbstractMatrix{float(eltype(A))}, A)
imag(A::Structured) = A isa Hermitian ? imag(Matrix(A)) : scaled(imag, A)

function identity_like(A::Structured, unit)
    A isa Diagonal && return Diagonal(map(unit, A.diag))
    square_size(A)
    one_of_all = unit(eltype(A))
    return tabulate_stored!((i, j) -> i == j ? one_of_all : zero(one_of_all), similar(A, typeof(one_of_all)))
end

one(A::Union{Banded,Triangular,Mirrored}) = identity_like(A, one)
Base.oneunit(A::Union{Banded,Triangular,Mirrored}) = identity_like(A, oneunit)
iszero(A::Banded) = isbanded(A, 1, 0)
isone(A::Banded) = isbanded(A, 0, 0) && all(i -> isone(A[i, i]), 1:size(A, 1))
==(A::Diagonal, B::Diagonal) = A.diag == B.diag
==(A::Banded, B::Banded) = size(A) == size(B) && all(j -> all(i -> A[i, j] == B[i, j], rows_within(A, j, -1:1)), 1:size(A, 2))

function diag(A::Banded, k::Integer = 0)
    result = similar(main_band(A), diagonal_length(size(A, 1), size(A, 2), k))
    for i in 1:length(result)
        result[i] = A[BandIndex(k, i)]
    end
    return result
end

# A flipped matrix shares its elements with the first.
function flipped_band(flip, v::AbstractVector)
    (eltype(v) <: Real || (flip === transpose && eltype(v) <: Number)) && return v
    v isa Base.ReshapedArray && parent(v) isa RowVector && Base.flip_of(parent(v)) === flip && return parent(parent(v))
    return reshape(flip(v), length(v))
end

flipped(flip, A::Diagonal) = Diagonal(flipped_band(flip, A.diag))
flipped(flip, A::Bidiagonal) = Bidiagonal(flipped_band(flip, A.dv), flipped_band(flip, A.ev), other_side(A.uplo))
flipped(flip, A::Tridiagonal) = Tridiagonal(flipped_band(flip, A.du), flipped_band(flip, A.d), flipped_band(flip, A.dl))
flipped(flip, A::SymTridiagonal) =
    flip === transpose ? A : eltype(A) <: Number ? rebuild(band -> flipped_band(flip, band), A) : Adjoint(A)
flipped(flip, A::Symmetric) = flip === transpose || eltype(A) <: Real ? A : Adjoint(A)
flipped(flip, A::Hermitian) = flip === adjoint || eltype(A) <: Real ? A : Transpose(A)
flipped(flip, A::UpperHessenberg) = flip === adjoint ? Adjoint(A) : Transpose(A)
flipped(flip, A::Triangular) = opposite_triangle(A, flip(A.data))
adjoint(A::Structured) = flipped(adjoint, A)
transpose(A::Structured) = flipped(transpose, A)
copy(A::Flipped{<:Any,<:Mirrored}) = conj(copy(parent(A)))

function opposite_triangle(A::Triangular, M::AbstractMatrix)
    A isa UnitTriangular && return A isa Upper ? UnitLowerTriangular(M) : UnitUpperTriangular(M)
    return A isa Upper ? LowerTriangular(M) : UpperTriangular(M)
end

function flip_in_place!(flip, A::Triangular)
    for j in 1:size(A, 2), i in rows_within(A, j, stored_bands(A))
        A.data[j, i] = flip(A.data[i, j])
    end
    return opposite_triangle(A, A.data)
end

transpose!(A::Triangular) = flip_in_place!(transpose, A)
adjoint!(A::Triangular) = flip_in_place!(adjoint, A)

function Base.permutedims(A::Banded)
    A isa Bidiagonal && return Bidiagonal(A.dv, A.ev, other_side(A.uplo))
    A isa SymTridiagonal && !(eltype(A) <: Number) && return permutedims(Tridiagonal(A))
    return A isa Tridiagonal ? Tridiagonal(A.du, A.d, A.dl) : A
end

Base.permutedims(A::Banded, order) = (Base.check_dimension_order(order, 2); order[1] == 1 ? A : permutedims(A))

# Only turning it about both axes can keep a structure.
function Base.reverse(A::Structured; dims = :)
    dims isa Colon && !(A isa UpperHessenberg) || return reverse!(Matrix(A); dims)
    A isa Banded && return permutedims(rebuild(reverse, A isa SymTridiagonal ? SymTridiagonal(diag(A), diag(A, 1)) : A))
    data = reverse(readable_data(A))
    return A isa Triangular ? opposite_triangle(A, data) : (A isa Symmetric ? Symmetric : Hermitian)(data, sym_uplo(other_side(A.uplo)))
end

# The same matrix, where any of its elements can be set to zero.
trimmable!(A::AbstractMatrix) = A
trimmable!(A::SymTridiagonal) = Tridiagonal(diag(A, -1), diag(A), diag(A, 1))
trimmable!(A::UnitTriangular) = triangle_like(A, (foreach(i -> A.data[i, i] = oneunit(eltype(A)), 1:size(A, 1)); A.data))

function full!(A::Triangular)
    B = trimmable!(A)
    return A isa Upper ? triu!(B.data) : tril!(B.data)
end

full(A::Triangular) = Matrix(A)
uppertriangular(A::AbstractMatrix) = A isa Union{Upper,Diagonal} ? A : UpperTriangular(A)
lowertriangular(A::AbstractMatrix) = A isa Union{Lower,Diagonal} ? A : LowerTriangular(A)
