# What all factorisations share.

abstract type Factorization{T} end

abstract type PivotingStrategy end
struct NoPivot <: PivotingStrategy end
struct RowMaximum <: PivotingStrategy end
struct RowNonZero <: PivotingStrategy end
struct ColumnNorm <: PivotingStrategy end

eltype(::Type{<:Factorization{T}}) where {T} = T
size(F::Factorization) = size(getfield(F, 1))
Base.ndims(::Factorization) = 2
size(F::Factorization, d) = d <= 2 ? size(F)[d] : 1
iterate(F::Factorization, k::Int = 1) = k > length(parts(F)) ? nothing : (parts(F)[k], k + 1)
@inline Base.indexed_iterate(F::Factorization, k::Int, state = 1) = (parts(F)[k], k + 1)
inv(F::Factorization{T}) where {T} = F \ identity_matrix(T, checksquare(F), size(F, 1))
Array(F::Factorization) = Matrix(F)
Base.AbstractMatrix(F::Factorization) = Matrix(F)
Base.AbstractArray(F::Factorization) = Matrix(F)
convert(::Type{T}, F::Factorization) where {T<:AbstractArray} = convert(T, Matrix(F))

stored_parts(F::Factorization) = ntuple(k -> getfield(F, k), nfields(F))
are_same_kind(F::Factorization, G::Factorization) = nameof(typeof(F)) === nameof(typeof(G))
# Without the parts of its arrays that mean nothing.
compared_parts(F::Factorization) = stored_parts(F)
==(F::Factorization, G::Factorization) = are_same_kind(F, G) && compared_parts(F) == compared_parts(G)
isequal(F::Factorization, G::Factorization) = are_same_kind(F, G) && isequal(compared_parts(F), compared_parts(G))
hash(F::Factorization, seed::UInt) = hash(compared_parts(F), seed)
Base.broadcastable(F::Factorization) = Ref(F)

# The same kind of factorisation, around `f` of each array of elements that `F` stores.
function with_arrays(f, F::Factorization{T}) where {T}
    stored(field) = field isa AbstractArray{T} ? f(field) : field isa AbstractArray ? copy(field) : field
    return Base.typename(typeof(F)).wrapper(map(stored, stored_parts(F))...)
end

copy(F::Factorization) = with_arrays(copy, F)
Factorization{T}(F::Factorization) where {T} = eltype(F) === T ? F : with_arrays(part -> AbstractArray{T}(part), F)
convert(::Type{S}, F::Factorization) where {S<:Factorization} = F isa S ? F : S(F)

# The library's factorisation `F`, as one of the type `S` of its own kind.
recast(::Type{S}, F::Factorization) where {S} = F isa S ? F : isconcretetype(S) ? S(stored_parts(F)...) : Factorization{eltype(S)}(F)
factorize(F::Factorization) = F

# Only the properties that it works out, or those and its fields.
propertynames(F::Factorization, private::Bool = false) =
    isempty(factor_names(F)) ? fieldnames(typeof(F)) : private ? (factor_names(F)..., fieldnames(typeof(F))...) : factor_names(F)
factor_names(::Factorization) = ()

det(F::Factorization) = ((magnitude, phase) = logabsdet(F); exp(magnitude) * phase)
logabsdet(F::Factorization) = logabsdet(Matrix(F))

struct AdjointFactorization{T,S<:Factorization{T}} <: Factorization{T}
    parent::S
end

struct TransposeFactorization{T,S<:Factorization{T}} <: Factorization{T}
    parent::S
end

const FlippedFactorization = Union{AdjointFactorization,TransposeFactorization}

adjoint(F::Factorization) = F isa AdjointFactorization ? F.parent : AdjointFactorization(F)
transpose(F::Factorization) = F isa TransposeFactorization ? F.parent : eltype(F) <: Real ? F' : TransposeFactorization(F)
parent(F::FlippedFactorization) = F.parent
size(F::FlippedFactorization) = reverse(size(F.parent))
copy(F::AdjointFactorization) = AdjointFactorization(copy(F.parent))
Matrix(F::AdjointFactorization) = Matrix(Matrix(F.parent)')
Matrix(F::TransposeFactorization) = Matrix(transpose(Matrix(F.parent)))

# A package's factorisation may define only `ldiv!`, for itself and for its adjoint.
\(F::Factorization, B::AbstractVecOrMat) = solve_in_place(F, B)
solve_adjoint(F::Factorization, B::AbstractVecOrMat) = solve_in_place(F', B)

function solve_in_place(F::Factorization{T}, B::AbstractVecOrMat) where {T}
    check_rows(B, size(F, 1))
    X = resized_rows(right_side(T, B), max(size(F, 1), size(F, 2)))
    ldiv!(F, X)
    return resized_rows(X, size(F, 2))
end

\(F::AdjointFactorization, B::AbstractVecOrMat) = solve_adjoint(F.parent, B)
\(F::TransposeFactorization, B::AbstractVecOrMat) = conj(solve_adjoint(F.parent, conj(B)))
solve_adjoint(F::TransposeFactorization, B::AbstractVecOrMat) = conj(F.parent \ conj(B))
