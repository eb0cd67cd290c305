# Sums, multiples and products of structured matrices, each in the narrowest structure that holds it.

# A complex multiple of a Hermitian matrix is not Hermitian.
scaled_by(f, A::Structured, k::Number) = A isa Hermitian && !(k isa Real) ? f(unwrapped(A)) : scaled(f, A)

-(A::Structured) = scaled(-, A)
*(k::Number, A::Structured) = scaled_by(part -> k * part, A, k)
*(A::Structured, k::Number) = scaled_by(part -> part * k, A, k)
/(A::Structured, k::Number) = scaled_by(part -> part / k, A, k)
\(k::Number, A::Structured) = scaled_by(part -> k \ part, A, k)

function map_elements!(f, A::AbstractArray)
    A isa Union{Banded,Mirrored} || return map!(f, A, A)
    if !is_full(A) && eltype(A) <: Number && !iszero(f(zero(eltype(A))))
        throw_argument("cannot set the zeros of a $(nameof(typeof(A))) to a nonzero value ($(f(zero(eltype(A)))))")
    end
    A isa Hermitian && !isempty(A) && check_own_mirror(A, f(one(A[1, 1])))
    return tabulate_stored!((i, j) -> f(A[i, j]), A)
end

function combined(f, A::Banded, B::Banded)
    middle = f(diag(A), diag(B))
    A isa Diagonal && B isa Diagonal && return Diagonal(middle)
    below, above = f(diag(A, -1), diag(B, -1)), f(diag(A, 1), diag(B, 1))
    A isa Union{Diagonal{<:Number},SymTridiagonal} && B isa Union{Diagonal{<:Number},SymTridiagonal} && return SymTridiagonal(middle, above)
    if A isa Union{Diagonal,Bidiagonal} && B isa Union{Diagonal,Bidiagonal}
        in_structure(A, -1) || in_structure(B, -1) || return Bidiagonal(middle, above, 'U')
        in_structure(A, 1) || in_structure(B, 1) || return Bidiagonal(middle, below, 'L')
    end
    return Tridiagonal(below, middle, above)
end

combined(f, A::Diagonal, B::Diagonal) = Diagonal(f(A.diag, B.diag))

function combined(f, A::Structured, B::Structured)
    A isa Triangular && B isa Triangular && A.data isa Diagonal && B.data isa Diagonal && return Diagonal(f(diag(A), diag(B)))
    M = f(A isa Banded ? A : unwrapped(A), B isa Banded ? B : unwrapped(B))
    uplo = A isa Mirrored && (!(B isa Mirrored) || A.uplo == B.uplo) ? sym_uplo(A.uplo) : B isa Mirrored && A isa Banded ? sym_uplo(B.uplo) : :U
    are(Kinds) = A isa Kinds && B isa Kinds
    are(Union{Symmetric,Diagonal{<:Number},SymTridiagonal}) && return Symmetric(M, uplo)
    are(Union{SelfAdjoint,Diagonal{<:Real}}) && return Hermitian(M, uplo)
    are(Union{Upper,Diagonal}) && return UpperTriangular(M)
    are(Union{Lower,Diagonal}) && return LowerTriangular(M)
    return (A isa UpperHessenberg || B isa UpperHessenberg) && are(Union{UpperHessenberg,Upper,Banded}) ? UpperHessenberg(M) : M
end

+(A::Structured, B::Structured) = combined(+, A, B)
-(A::Structured, B::Structured) = combined(-, A, B)

is_upper(A::AbstractVecOrMat) = A isa Union{Upper,Diagonal} || (A isa Bidiagonal && A.uplo == 'U')
is_lower(A::AbstractVecOrMat) = A isa Union{Lower,Diagonal} || (A isa Bidiagonal && A.uplo == 'L')

# `M`, which is the product of `B` and `A` or its inverse in either order, in the structure that it must then have.
shared_triangle(M::AbstractVecOrMat, ::AbstractMatrix, ::AbstractVecOrMat) = M

function shared_triangle(M::AbstractVecOrMat, A::Structured, B::Structured)
    A isa Bidiagonal && B isa Bidiagonal && return M
    A isa UnitTriangular && B isa UnitTriangular && (A isa Upper) == (B isa Upper) && return wrapped_like(A, M)
    B isa UpperHessenberg && is_upper(A) && return UpperHessenberg(M)
    is_upper(A) && is_upper(B) && return UpperTriangular(M)
    return is_lower(A) && is_lower(B) ? LowerTriangular(M) : M
end

# These are methods of what `*` calls, and so cannot be ambiguous with a package's `*`.
Base.matrix_product(A::Structured, B::AbstractVecOrMat) = structured_product(A, B)
Base.matrix_product(A::AbstractMatrix, B::Structured) = structured_product(A, B)
Base.matrix_product(A::Structured, B::Structured) = structured_product(A, B)

function structured_product(A::AbstractMatrix, B::AbstractVecOrMat)
    Base.check_factors(A, B)
    A isa Diagonal && B isa Diagonal && return Diagonal(A.diag .* B.diag)
    A isa Diagonal && B isa Banded && return bands_like(B, (i, j) -> A.diag[i] * B[i, j])
    A isa Banded && B isa Diagonal && return bands_like(A, (i, j) -> A[i, j] * B.diag[j])
    is_narrow = (A isa Banded || B isa Banded) && !(A isa RowVector) && Base.is_library_array(A) && Base.is_library_array(B)
    M = is_narrow ? banded_product(A, B) : Base.general_product(A, B)
    return A isa UpperHessenberg ? shared_triangle(M, B isa Structured ? B : A, A) : A isa Banded && B isa Banded ? M : shared_triangle(M, A, B)
end

# A matrix with the bands of `A`, though not its symmetry.
function bands_like(A::Banded, element)
    band(k) = [element(i + max(0, -k), i + max(0, k)) for i in 1:size(A, 1)-abs(k)]
    A isa Diagonal && return Diagonal(band(0))
    return A isa Bidiagonal ? Bidiagonal(band(0), band(A.uplo == 'U' ? 1 : -1), A.uplo) : Tridiagonal(band(-1), band(0), band(1))
end

# It takes no term from outside a structure, where a zero times an infinity would give NaN.
function banded_product(A::AbstractMatrix, B::AbstractVecOrMat)
    T = Base.result_eltype(A isa Diagonal || B isa Diagonal ? (*) : Base.sum_of_two_products, A, B)
    C = Array{T}(undef, (size(A, 1), Base.tail(size(B))...))
    left, right = live_bands(A), live_bands(B)
    for j in 1:size(B, 2), i in 1:size(A, 1)
        from, to = max(1, i + first(left), j - last(right)), min(size(A, 2), i + last(left), j - first(right))
        from > to && (C[i, j] = T <: Number ? zero(T) : zero(A[i, 1] * B[1, j]); continue)
        total = convert(T, A[i, from] * B[from, j])
        for k in from+1:to
            total += A[i, k] * B[k, j]
        end
        C[i, j] = total
    end
    return C
end

^(D::Diagonal, n::Integer) = Diagonal(map(x -> x^n, D.diag))
^(A::Union{Triangular,Mirrored}, n::Integer) = wrapped_like(A, unwrapped(A)^n)
^(A::SymTridiagonal{<:Real}, n::Integer) = Symmetric(Matrix(A)^n)
Base.literal_pow(::typeof(^), D::Diagonal, power::Val) = Diagonal(map(x -> Base.literal_pow(^, x, power), D.diag))

dense_kron(A::AbstractMatrix, B::AbstractMatrix) = kron(Matrix(A), Matrix(B))

kron(A::Diagonal, B::Diagonal) = Diagonal(kron(A.diag, B.diag))
kron(A::Triangular, B::Triangular) = shared_triangle(dense_kron(A, B), A, B)
kron(A::Symmetric{<:Number}, B::Symmetric{<:Number}) = eltype(A) <: Union{Real,Complex} ? wrapped_like(A, dense_kron(A, B)) : dense_kron(A, B)
kron(A::Hermitian{<:Number}, B::Hermitian{<:Number}) = eltype(A) <: Union{Real,Complex} ? wrapped_like(A, dense_kron(A, B)) : dense_kron(A, B)

function kron(D::Diagonal, A::Union{Bidiagonal,Tridiagonal,SymTridiagonal})
    beside(k) = kron(Vector(D.diag), push!(Vector(diag(A, k)), zero(eltype(A))))[1:end-1]
    middle = kron(Vector(D.diag), Vector(diag(A)))
    A isa Bidiagonal && return Bidiagonal(middle, beside(A.uplo == 'U' ? 1 : -1), A.uplo)
    return A isa SymTridiagonal ? SymTridiagonal(middle, beside(1)) : Tridiagonal(beside(-1), middle, beside(1))
end
