# Products, quotients and copies that are written into an array.

check_destination(C::AbstractArray, m::Int, n::Int) =
    size(C, 1) == m && size(C, 2) == n || throw_mismatch("destination has dimensions ($(size(C, 1)), $(size(C, 2))), needs ($m, $n)")

check_product_destination(C::AbstractArray, A, B) = size(C, 1) == size(A, 1) && size(C, 2) == size(B, 2) || throw_product_destination(C, A, B)

@noinline function throw_product_destination(C, A, B)
    described(X) = X isa AbstractVector ? "vector of length $(length(X))" : "matrix of size $(size(X))"
    needed = C isa AbstractVector ? "length $(size(A, 1))" : "size $((size(A, 1), size(B, 2)))"
    throw_mismatch("incompatible destination size: the destination $(described(C)) is incompatible with the product of " *
                   "a $(described(A)) and a $(described(B)). The destination must be of $needed.")
end

overwrite!(C::AbstractArray, A::AbstractArray) = (check_destination(C, size(A, 1), size(A, 2)); copyto!(C, A))

# Scaling the rows or the columns of a unit triangle takes its ones away.
scalable!(A::AbstractArray, factor) = A isa UnitTriangular && factor isa Diagonal ? trimmable!(A) : A

function copy_flipped!(flip, B::AbstractVecOrMat, rows, columns, A::AbstractVecOrMat, from_rows, from_columns)
    length(rows) == length(from_columns) && length(columns) == length(from_rows) ||
        throw_argument("source and destination must have same size")
    B[rows, columns] = flip(A[from_rows, from_columns])
    return B
end

function copyto!(B::AbstractVecOrMat, rows::AbstractUnitRange{Int}, columns::AbstractUnitRange{Int}, how::AbstractChar,
                 A::AbstractVecOrMat, from_rows::AbstractUnitRange{Int}, from_columns::AbstractUnitRange{Int})
    how == 'N' && return copyto!(B, rows, columns, A, from_rows, from_columns)
    return copy_flipped!(how == 'T' ? transpose : adjoint, B, rows, columns, A, from_columns, from_rows)
end

copy_transpose!(B::AbstractVecOrMat, rest...) = copy_flipped!(transpose, B, rest...)
copy_adjoint!(B::AbstractVecOrMat, rest...) = copy_flipped!(adjoint, B, rest...)

transpose!(B::AbstractVecOrMat, A::AbstractVecOrMat) = overwrite!(B, transpose(A))
adjoint!(B::AbstractVecOrMat, A::AbstractVecOrMat) = overwrite!(B, A')

function copytrito!(B::AbstractMatrix, A::AbstractMatrix, uplo::AbstractChar)
    uplo == 'U' || uplo == 'L' || throw_argument("uplo argument must be 'U' (upper) or 'L' (lower), got '$uplo'")
    m, n = size(A)
    rows, columns = uplo == 'U' ? (min(m, n), n) : (m, min(m, n))
    size(B, 1) >= rows && size(B, 2) >= columns || throw_mismatch("B of size $(size(B)) should have at least size ($rows, $columns)")
    source = Base.unalias(B, A)
    for j in 1:columns, i in (uplo == 'U' ? (1:min(j, m)) : (j:m))
        B[i, j] = source[i, j]
    end
    return B
end

mul!(C, A, B) = mul!(C, A, B, true, false)

function mul!(C, A, B, α, β)
    is_scaling = A isa Number || B isa Number
    check_unaliased(C, A, B)
    X = is_scaling ? scaled_product(A, B, size(C)) : ordinary_product(A, B)
    A isa AbstractVecOrMat && B isa AbstractVecOrMat ? check_product_destination(C, A, B) : is_scaling || check_destination(C, size(X, 1), size(X, 2))
    α === true && β === false && return copyto!(C, X)
    blended(x, i) = iszero(α) ? (iszero(β) ? zero(x) : C[i] * β) : iszero(β) ? x * α : x * α + C[i] * β
    for (i, x) in zip(eachindex(C), X)
        C[i] = blended(x, i)
    end
    return C
end

function check_unaliased(C, A, B)
    A isa StridedMatrix && B isa StridedMatrix && !isempty(C) && (C === A || C === B) || return nothing
    throw_argument("output matrix must not be aliased with input matrix")
end

function scaled_product(A, B, shape::Tuple)
    X = A * B
    X isa UniformScaling && return Matrix(X, shape)
    length(X) == prod(shape) || throw_mismatch("first array has length $(prod(shape)) which does not match the length of the second, $(length(X)).")
    return X
end

# `*` of an array of a user's comes here by way of `mul!`, and must not be asked again.
function ordinary_product(A, B)
    A isa AbstractVecOrMat && B isa AbstractVecOrMat && !(Base.is_library_array(A) && Base.is_library_array(B)) || return A * B
    left = as_matrix(A)
    Base.check_factors(left, B)
    (A isa Banded || B isa Banded) && return banded_product(left, B)
    T = Base.promote_op(Base.sum_of_two_products, eltype(A), eltype(B))
    return Base.plain_product!(Array{T}(undef, (size(left, 1), Base.tail(size(B))...)), left, B)
end

function mul!(y::Vector{T}, A::Matrix{T}, x::Vector{T}) where {T<:Number}
    Base.check_factors(A, x)
    check_product_destination(y, A, x)
    return Base.multiply_into!(y, A, Base.unalias(y, x))
end

const Blockable = Union{Matrix{Float64},Flipped{Float64,Matrix{Float64}}}

mul!(C::Matrix{Float64}, A::Blockable, B::Blockable) = mul!(C, A, B, true, false)

function mul!(C::Matrix{Float64}, A::Blockable, B::Blockable, α::Real, β::Real)
    Base.check_factors(A, B)
    check_product_destination(C, A, B)
    check_unaliased(C, A, B)
    a, b = Base.block_of(Base.unalias(C, A)), Base.block_of(Base.unalias(C, B))
    iszero(β) ? fill!(C, 0.0) : isone(β) || rmul!(C, β)
    iszero(α) || Base.add_product!(Base.block_of(C), a, b, size(A, 1), size(A, 2), size(B, 2), Float64(α))
    return C
end

function muladd(A::AbstractVecOrMat, B::AbstractVecOrMat, z::Union{Number,AbstractArray})
    X = A * B
    all(d -> size(z, d) == 1 || size(z, d) == size(X, d), 1:ndims(z)) || throw_mismatch("z has size $(size(z)), which does not fit the product's, $(size(X))")
    Y = X .+ z
    return X isa RowVector && Y isa Matrix ? Base.flip_of(X)(map(Base.flip_of(X), vec(Y))) : Y
end

# These have no types, so that a method for a type of a user's is always the more specific.
lmul!(A, B) = A isa Number ? map_elements!(x -> A * x, B) : overwrite!(scalable!(B, A), A * B)
rmul!(A, B) = B isa Number ? map_elements!(x -> x * B, A) : overwrite!(scalable!(A, B), A * B)
ldiv!(Y, A, B) = overwrite!(Y, A \ B)
rdiv!(A, B) = B isa Number ? map_elements!(x -> x / B, A) : overwrite!(scalable!(A, B), A / B)

# Whether `\` would only come back here.
function lacks_division(A, B)
    A isa Factorization || return false
    solve, F = A isa AdjointFactorization ? (solve_adjoint, parent(A)) : (\, A)
    return Core.same_method(Tuple{typeof(solve),typeof(F),typeof(B)}, Tuple{typeof(solve),Factorization{Float64},Vector{Float64}})
end

# Where the system is not square, `B` has room for the longer of the right side and the solution.
function ldiv!(A, B)
    A isa Number && return map_elements!(x -> A \ x, B)
    lacks_division(A, B) && Core.throw_no_method(ldiv!, (A, B))
    A isa UniformScaling || size(A, 1) != size(A, 2) || return overwrite!(scalable!(B, A), A \ B)
    X = A \ (A isa UniformScaling || size(B, 1) <= size(A, 1) ? B : B[1:size(A, 1), Base.tail(axes(B))...])
    B[axes(X)...] = X
    return B
end

axpy!(α, x::AbstractArray, y::AbstractArray) = (check_lengths(x, y); map!((a, b) -> a * α + b, y, x, y))
axpby!(α, x::AbstractArray, β, y::AbstractArray) = (check_lengths(x, y); map!((a, b) -> a * α + b * β, y, x, y))

function axpy!(α, x::AbstractArray, from::AbstractArray{<:Integer}, y::AbstractArray, to::AbstractArray{<:Integer})
    check_lengths(from, to)
    checkbounds(x, from)
    checkbounds(y, to)
    for (i, j) in zip(from, to)
        y[j] += x[i] * α
    end
    return y
end

function rotate!(x::AbstractVector, y::AbstractVector, c, s)
    check_lengths(x, y)
    for i in eachindex(x)
        x[i], y[i] = c * x[i] + s * y[i], c * y[i] - conj(s) * x[i]
    end
    return x, y
end

reflect!(x::AbstractVector, y::AbstractVector, c, s) = (rotate!(x, y, c, s); map!(-, y, y); (x, y))

function copytri!(A::AbstractMatrix, uplo::AbstractChar, conjugate::Bool = false, diagonal::Bool = false)
    flip, is_upper = conjugate ? adjoint : transpose, char_uplo(uplo) == 'U'
    for j in 1:square_size(A), i in 1:j-!diagonal
        is_upper ? (A[j, i] = flip(A[i, j])) : (A[i, j] = flip(A[j, i]))
    end
    return A
end

# Multiplies `A` from the left by the reflection I - conj(τ)vv', where v is `x` with a 1 for its first element.
function reflectorApply!(x::AbstractVector, τ::Number, A::AbstractVecOrMat)
    length(x) == size(A, 1) || throw_mismatch("reflector has length $(length(x)), which must match the first dimension of matrix A, $(size(A, 1))")
    isempty(x) && return A
    v = [one(eltype(x)); x[2:end]]
    return A .-= v .* (conj(τ) * (v' * A))
end
