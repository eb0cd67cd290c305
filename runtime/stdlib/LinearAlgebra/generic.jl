# What needs no factorisation: inner products, norms, diagonals, tests of structure and updates in place.

dot(x::Number, y::Number) = conj(x) * y

function dot(x, y)
    check_lengths(x, y)
    isempty(x) && return dot(zero(eltype(x)), zero(eltype(y)))
    total = zero(dot(first(x), first(y)))
    for (a, b) in zip(x, y)
        total += dot(a, b)
    end
    return total
end

function dot(x::Array{T}, y::Array{T}) where {T<:Union{Int,Float32,Float64}}
    check_lengths(x, y)
    total = zero(T)
    @inbounds for i in 1:length(x)
        total += x[i] * y[i]
    end
    return total
end

dot(x, A, y) = dot(x, A * y)

function cross(a::AbstractVector, b::AbstractVector)
    length(a) == length(b) == 3 || throw_mismatch("cross product is only defined for vectors of length 3")
    return [a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]]
end

const ⋅ = dot
const × = cross

norm(x::Number) = abs(float(x))
norm(x::Number, p::Real) = p == 0 && !isnan(x) ? oftype(norm(x), !iszero(x)) : norm(x)
norm(::Missing, p::Real = 2) = missing

zero_norm(items) = isempty(items) ? (eltype(items) <: Number ? norm(zero(eltype(items))) : 0.0) : zero(norm(first(items)))

function norm(items)
    check_normable(items)
    Missing <: eltype(items) && any(ismissing, items) && return missing
    total = zero_norm(items)
    for x in items
        total += x isa Number ? abs2(float(x)) : abs2(norm(x))
    end
    isfinite(total) && total > floatmin(total) / eps(one(total)) && return sqrt(total)
    greatest = greatest_norm(items)
    (iszero(greatest) || !isfinite(greatest)) && return greatest
    total = zero(greatest)
    for x in items
        total += abs2(norm(x) / greatest)
    end
    return greatest * sqrt(total)
end

# A character is a collection of itself.
check_normable(items) = eltype(items) <: AbstractChar && eltype(items) !== Union{} &&
                        throw_argument("cannot evaluate norm recursively if the type of the initial element is identical to that of the container")

function greatest_norm(items)
    greatest = zero_norm(items)
    for x in items
        greatest = max(greatest, norm(x))
    end
    return greatest
end

function norm(items, p::Real)
    check_normable(items)
    (p == 2 || isempty(items) || (Missing <: eltype(items) && any(ismissing, items))) && return norm(items)
    p == 1 && return sum(norm, items)
    p == 0 && return oftype(zero_norm(items), count(x -> !iszero(norm(x)), items))
    extreme = p > 0 ? greatest_norm(items) : minimum(norm, items)
    (isinf(p) || iszero(extreme) || !isfinite(extreme)) && return extreme
    power = oftype(extreme, p)
    plain = sum(x -> norm(x)^power, items)
    isfinite(plain) && plain > floatmin(plain) && return plain^inv(power)
    return extreme * sum(x -> (norm(x) / extreme)^power, items)^inv(power)
end

norm1(items) = norm(items, 1)
norm2(items) = norm(items)
normInf(items) = norm(items, Inf)
norm_sqr(items) = sum(x -> x isa Number ? abs2(x) : norm_sqr(x), items)

function greatest_column_sum(A::AbstractMatrix)
    greatest = zero_norm(A)
    for j in axes(A, 2)
        total = zero(greatest)
        for i in axes(A, 1)
            total += norm(A[i, j])
        end
        greatest = max(greatest, total)
    end
    return greatest
end

function opnorm(A::AbstractMatrix, p::Real = 2)
    (p == 1 || isempty(A)) && return greatest_column_sum(A)
    p == Inf && return greatest_column_sum(transpose(A))
    p == 2 || throw_argument("invalid p-norm p=$p. Valid: 1, 2, Inf")
    return svdvals(A)[1]
end
opnorm(row::RowVector, p::Real = 2) = norm(parent(row), isinf(p) ? 1.0 : p / (p - 1))
opnorm(x::Number, p::Real = 2) = norm(x, p)

normalize(a) = a / norm(a)
normalize(a, p::Real) = a / norm(a, p)
normalize!(a::AbstractArray) = rdiv!(a, norm(a))
normalize!(a::AbstractArray, p::Real) = rdiv!(a, norm(a, p))

promote_leaf_eltypes(x::Number) = typeof(x)
promote_leaf_eltypes(items::Union{AbstractArray,Tuple}) =
    eltype(items) <: Number && isconcretetype(eltype(items)) ? eltype(items) : mapreduce(promote_leaf_eltypes, promote_type, items; init = Bool)

diagonal_length(m::Integer, n::Integer, k::Integer) = max(0, k >= 0 ? min(m, n - k) : min(m + k, n))
diagind(m::Integer, n::Integer, k::Integer = 0) = range(k >= 0 ? k * m + 1 : 1 - k; step = m + 1, length = diagonal_length(m, n, k))
diagind(A::AbstractMatrix, k::Integer = 0, ::IndexLinear = IndexLinear()) = diagind(size(A, 1), size(A, 2), k)
diagind(A::AbstractMatrix, k::Integer, ::IndexCartesian) =
    StepRangeLen(CartesianIndex(1 + max(0, -k), 1 + max(0, k)), CartesianIndex(1, 1), diagonal_length(size(A, 1), size(A, 2), k))
diagind(::IndexLinear, m::Integer, n::Integer, k::Integer = 0) = diagind(m, n, k)
diagind(::IndexCartesian, m::Integer, n::Integer, k::Integer = 0) = diagind(CartesianIndices((m, n)), k, IndexCartesian())
diagind(A::AbstractMatrix, style::IndexStyle) = diagind(A, 0, style)
diagview(A::AbstractMatrix, k::Integer = 0) = view(A, diagind(A, k))
diag(A::AbstractMatrix{T}, k::Integer = 0) where {T} = T[A[i+max(0, -k), i+max(0, k)] for i in 1:diagonal_length(size(A, 1), size(A, 2), k)]

diag(::AbstractVector) = throw_argument("use diagm instead of diag to construct a diagonal matrix")

diagm(v::AbstractVector) = diagm(0 => v)
diagm(m::Integer, n::Integer, v::AbstractVector) = diagm(m, n, 0 => v)
diagm(bands::Pair...) = (n = maximum(map(b -> length(b.second) + abs(b.first), bands)); diagm(n, n, bands...))

function diagm(m::Integer, n::Integer, bands::Pair...)
    A = zeros(promote_type(map(b -> eltype(b.second), bands)...), m, n)
    foreach(bands) do (k, values)
        length(values) <= diagonal_length(m, n, k) || throw_mismatch("invalid size ($m, $n)")
        for i in 1:length(values)
            A[i+max(0, -k), i+max(0, k)] += values[i]
        end
    end
    return A
end

tr(A::AbstractMatrix) = (square_size(A); reduce(+, diag(A)))
tr(x::Number) = x

function keep_band!(A::AbstractMatrix, low::Integer, high::Integer)
    for j in axes(A, 2), i in axes(A, 1)
        low <= j - i <= high || (A[i, j] = eltype(A) <: Number ? zero(eltype(A)) : zero(A[i, j]))
    end
    return A
end

triu!(A::AbstractMatrix, k::Integer = 0) = keep_band!(A, k, size(A, 2))
tril!(A::AbstractMatrix, k::Integer = 0) = keep_band!(A, -size(A, 1), k)
triu(A::AbstractMatrix, k::Integer = 0) = triu!(trimmable(A), k)
tril(A::AbstractMatrix, k::Integer = 0) = tril!(trimmable(A), k)

trimmable(A::AbstractMatrix) =
    A isa Union{Diagonal,Bidiagonal,Tridiagonal,UpperTriangular,LowerTriangular,BitMatrix} ? copy(A) : A isa SymTridiagonal ? Tridiagonal(A) : Matrix(A)

function isbanded(A::AbstractMatrix, low::Integer, high::Integer)
    for j in axes(A, 2), i in axes(A, 1)
        low <= j - i <= high || iszero(A[i, j]) || return false
    end
    return true
end

istriu(A::AbstractMatrix, k::Integer = 0) = isbanded(A, k, size(A, 2))
istril(A::AbstractMatrix, k::Integer = 0) = isbanded(A, -size(A, 1), k)
isdiag(A::AbstractMatrix) = isbanded(A, 0, 0)

function equals_flipped(flip, A::AbstractMatrix)
    size(A, 1) == size(A, 2) || return false
    for j in axes(A, 2), i in 1:j
        A[i, j] == flip(A[j, i]) || return false
    end
    return true
end

issymmetric(A::AbstractMatrix) = A isa Symmetric || equals_flipped(transpose, A)
ishermitian(A::AbstractMatrix) = A isa SelfAdjoint || equals_flipped(adjoint, A)
issymmetric(x::Number) = x == x
ishermitian(x::Number) = x == conj(x)
hermitianpart(A::AbstractMatrix, uplo::Symbol = :U) = Hermitian((A + A') / 2, uplo)
hermitianpart!(A::AbstractMatrix, uplo::Symbol = :U) = Hermitian(copyto!(A, (A + A') / 2), uplo)

check_destination(C::AbstractArray, m::Int, n::Int) =
    size(C, 1) == m && size(C, 2) == n || throw_mismatch("destination has dimensions ($(size(C, 1)), $(size(C, 2))), needs ($m, $n)")

overwrite!(C::AbstractArray, A::AbstractArray) = (check_destination(C, size(A, 1), size(A, 2)); copyto!(C, A))

function copy_flipped!(flip, B::AbstractVecOrMat, rows, columns, A::AbstractVecOrMat, from_rows, from_columns)
    length(rows) == length(from_columns) && length(columns) == length(from_rows) ||
        throw_argument("source and destination must have same size")
    B[rows, columns] = flip(A[from_rows, from_columns])
    return B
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
    X = is_scaling ? scaled_product(A, B, size(C)) : ordinary_product(A, B)
    is_scaling || check_destination(C, size(X, 1), size(X, 2))
    α === true && β === false && return copyto!(C, X)
    for (i, x) in zip(eachindex(C), X)
        C[i] = iszero(β) ? x * α : iszero(α) ? C[i] * β : x * α + C[i] * β
    end
    return C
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
    T = Base.promote_op(Base.sum_of_two_products, eltype(A), eltype(B))
    return Base.plain_product!(Array{T}(undef, (size(left, 1), Base.tail(size(B))...)), left, B)
end

function mul!(y::Vector{T}, A::Matrix{T}, x::Vector{T}) where {T<:Number}
    Base.check_factors(A, x)
    check_destination(y, size(A, 1), 1)
    return Base.multiply_into!(y, A, Base.unalias(y, x))
end

const Blockable = Union{Matrix{Float64},Flipped{Float64,Matrix{Float64}}}

mul!(C::Matrix{Float64}, A::Blockable, B::Blockable) = mul!(C, A, B, true, false)

function mul!(C::Matrix{Float64}, A::Blockable, B::Blockable, α::Real, β::Real)
    Base.check_factors(A, B)
    check_destination(C, size(A, 1), size(B, 2))
    a, b = Base.block_of(Base.unalias(C, A)), Base.block_of(Base.unalias(C, B))
    iszero(β) ? fill!(C, 0.0) : isone(β) || rmul!(C, β)
    Base.add_product!(Base.block_of(C), a, b, size(A, 1), size(A, 2), size(B, 2), Float64(α))
    return C
end

muladd(A::AbstractMatrix, B::AbstractVecOrMat, z::Union{Number,AbstractArray}) = A * B .+ z
lmul!(A, B::AbstractArray) = A isa Number ? map!(x -> A * x, B, B) : overwrite!(B, A * B)
rmul!(A::AbstractArray, B) = B isa Number ? map!(x -> x * B, A, A) : overwrite!(A, A * B)
ldiv!(A, B::AbstractArray) = A isa Number ? map!(x -> A \ x, B, B) : (X = A \ B; B[axes(X)...] = X; B)
ldiv!(Y::AbstractArray, A, B::AbstractArray) = overwrite!(Y, A \ B)
rdiv!(A::AbstractArray, B) = B isa Number ? map!(x -> x / B, A, A) : overwrite!(A, A / B)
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

# Multiplies `A` from the left by the reflection I - conj(τ)vv', where v is `x` with a 1 for its first element.
function reflectorApply!(x::AbstractVector, τ::Number, A::AbstractVecOrMat)
    length(x) == size(A, 1) || throw_mismatch("reflector has length $(length(x)), which must match the first dimension of matrix A, $(size(A, 1))")
    isempty(x) && return A
    v = [one(eltype(x)); x[2:end]]
    return A .-= v .* (conj(τ) * (v' * A))
end
