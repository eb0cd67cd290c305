# Arrays as vectors and matrices: sums, multiples and products.

export kron, kron!, conj!, clamp!

# The short ways for `Array`s matter where they are small, and the set-up of a broadcast would outweigh its loop.
elementwise(f, a::AbstractArray) = broadcast_preserving_zero_d(f, a)

function elementwise(f, a::Array)
    eltype(a) <: NativeReal && isconcretetype(eltype(a)) || return broadcast_preserving_zero_d(f, a)
    T = result_eltype(f, a)
    isconcretetype(T) || return broadcast_preserving_zero_d(f, a)
    result = similar(a, T)
    for i in 1:array_length(a)
        array_set!(result, i, f(array_get(a, i)))
    end
    return result
end

elementwise(f, row::RowVector{<:Number}) = flip_of(row)(elementwise(x -> flip_of(row)(f(flip_of(row)(x))), row.parent))

function elementwise(f, a::AbstractArray, b::AbstractArray)
    promote_shape(a, b)
    return broadcast_preserving_zero_d(f, a, b)
end

function elementwise(f, a::Array{<:Any,N}, b::Array{<:Any,N}) where {N}
    alike = N === 1 ? array_length(a) == array_length(b) : size(a) == size(b)
    alike || throw_shapes(size(a), size(b), first_mismatch(size(a), size(b), 1))
    typeof(a) === typeof(b) && eltype(a) <: Union{Int,Float64} && isconcretetype(eltype(a)) ||
        return broadcast_preserving_zero_d(f, a, b)
    result = similar(a)
    for i in 1:array_length(a)
        array_set!(result, i, f(array_get(a, i), array_get(b, i)))
    end
    return result
end

elementwise(f, a::RowVector{<:Number}, b::RowVector{<:Number}) = flip_of(a)(elementwise(f, a.parent, flip_of(a)(b)))

+(a::AbstractArray{<:Number}) = a isa Array ? elementwise(+, a) : a
+(a::AbstractArray) = elementwise(+, a)
-(a::AbstractArray) = elementwise(-, a)
+(a::AbstractArray, b::AbstractArray) = elementwise(+, a, b)
-(a::AbstractArray, b::AbstractArray) = elementwise(-, a, b)
*(a::AbstractArray{<:Number}) = a
*(k::Number, a::AbstractArray) = elementwise(x -> k * x, a)
*(a::AbstractArray, k::Number) = elementwise(x -> x * k, a)
/(a::AbstractArray, k::Number) = elementwise(x -> x / k, a)
\(k::Number, a::AbstractArray) = elementwise(x -> k \ x, a)

real(a::AbstractArray) = eltype(a) <: Real ? a : elementwise(real, a)
imag(a::AbstractArray) = eltype(a) <: Real ? zero(a) : elementwise(imag, a)
conj(a::AbstractArray) = eltype(a) <: Real ? a : elementwise(conj, a)
conj(a::Adjoint) = transpose(a.parent)
conj(a::Transpose) = adjoint(a.parent)
reim(a::AbstractArray) = (real(a), imag(a))
float(a::AbstractArray) = eltype(a) <: AbstractFloat ? a : eltype(a) isa Union && Missing <: eltype(a) ? convert(AbstractArray{float(eltype(a))}, a) : elementwise(float, a)
complex(a::AbstractArray) = eltype(a) <: Complex ? a : elementwise(complex, a)
big(a::AbstractArray) = elementwise(big, a)
isreal(a::AbstractArray) = eltype(a) <: Real || all(isreal, a)
iszero(a::AbstractArray) = all(iszero, a)
conj!(a::AbstractArray) = eltype(a) <: Real ? a : broadcast!(conj, a, a)
clamp!(a::AbstractArray, low, high) = broadcast!(x -> clamp(x, low, high), a, a)

function zero(a::AbstractArray{T}) where {T}
    T <: Union{Number,Missing} && T !== Missing || return map(zero, a)
    blank = zero(nonmissingtype(T))
    return fill!(similar(a, typeof(blank)), blank)
end

function square_size(a::AbstractMatrix)
    size(a, 1) == size(a, 2) || throw_mismatch("matrix is not square: dimensions are " * size_text(size(a)))
    return size(a, 1)
end

function identity_like(a::AbstractMatrix, unit)
    size(a, 1) == size(a, 2) || throw_mismatch("multiplicative identity defined only for square matrices")
    return tabulate!(at -> at[1] == at[2] ? unit : zero(unit), similar(a, typeof(unit)))
end

one(a::AbstractMatrix{T}) where {T} = identity_like(a, one(T))
oneunit(a::AbstractMatrix{T}) where {T} = identity_like(a, oneunit(T))
isone(a::AbstractMatrix) = size(a, 1) == size(a, 2) && all(at -> at[1] == at[2] ? isone(a[at]) : iszero(a[at]), keys(a))

# Scales by the greatest magnitude, so that the squares neither overflow nor vanish.
function euclidean_norm(a::AbstractArray)
    greatest = float(fold_left(euclidean_norm, max, a, 0.0))
    (greatest == 0 || !isfinite(greatest)) && return greatest
    return greatest * sqrt(sum(x -> abs2(euclidean_norm(x) / greatest), a))
end
euclidean_norm(x::Number) = abs(x)

function leaf_tolerance(a::AbstractArray{T}) where {T}
    isconcretetype(T) && T <: Number && return default_tolerance(real(zero(T)))
    return maximum(leaf_tolerance, a; init = 0)
end
leaf_tolerance(x::Number) = default_tolerance(real(x))

function isapprox(a::AbstractArray, b::AbstractArray; atol::Real = 0, rtol = nothing, nans::Bool = false,
                  norm = euclidean_norm)
    relative = rtol !== nothing ? rtol : atol > 0 ? 0 : max(leaf_tolerance(a), leaf_tolerance(b))
    distance = norm(a - b)
    isfinite(distance) && return distance <= max(atol, relative * max(norm(a), norm(b)))
    return all(pair -> isapprox(pair[1], pair[2]; atol = atol, rtol = relative, nans = nans), zip(a, b))
end

# Products

sum_of_two_products(x, y) = x * y + x * y

function check_factors(a::AbstractMatrix, b::AbstractVecOrMat)
    require_one_based_indexing(a, b)
    size(a, 2) == size(b, 1) && return nothing
    what = b isa AbstractVector ? "vector of length " * text_of(length(b)) : "matrix of size " * size_text(size(b))
    left, right = b isa AbstractVector ? ("matrix", "length of the vector") : ("first matrix", "first dimension of the second matrix")
    throw_mismatch(
        "incompatible dimensions for matrix multiplication: tried to multiply a matrix of size " * size_text(size(a)) *
        " with a " * what * ". The second dimension of the " * left * ": " * text_of(size(a, 2)) *
        ", does not match the " * right * ": " * text_of(size(b, 1)) * ".",
    )
end

*(a::AbstractMatrix, b::AbstractVector) = is_sparse_pair(a, b) ? product_with_sparse(a, b) : matrix_product(a, b)
*(a::AbstractMatrix, b::AbstractMatrix) = is_sparse_pair(a, b) ? product_with_sparse(a, b) : matrix_product(a, b)
*(v::AbstractVector, b::AbstractMatrix) = b isa RowVector ? outer_product(v, b) : reshape(v, length(v), 1) * b

# SparseArrays has methods for these three. Methods of `*` itself would be ambiguous with those of packages.
is_sparse_pair(a, b) = false
product_with_sparse(a, b) = matrix_product(a, b)
outer_product(v::AbstractVector, row::RowVector) = v .* row

# A chain is multiplied in the order that takes the fewest operations.
*(a::AbstractMatrix, b::AbstractMatrix, v::AbstractVector) = a isa RowVector ? (a * b) * v : a * (b * v)
*(a::AbstractMatrix, b::AbstractMatrix, c::AbstractMatrix, v::AbstractVector) = a isa RowVector ? (a * b) * (c * v) : a * (b * (c * v))

function *(a::AbstractMatrix, b::AbstractMatrix, c::AbstractMatrix)
    from_left = size(a, 1) * size(b, 2) * (size(b, 1) + size(c, 2))
    from_right = size(b, 1) * size(c, 2) * (size(b, 2) + size(a, 1))
    return a isa RowVector || from_left <= from_right ? (a * b) * c : a * (b * c)
end

# LinearAlgebra has methods for its structured matrices.
matrix_product(a::AbstractMatrix, b::AbstractVecOrMat) = general_product(a, b)

function general_product(a::AbstractMatrix, b::AbstractVecOrMat)
    check_factors(a, b)
    a isa RowVector && return row_product(a, b)
    T = result_eltype(sum_of_two_products, a, b)
    is_library_array(a) && is_library_array(b) || return mul!(matprod_dest(a, b, T), a, b)
    return plain_product!(Array{T}(undef, (size(a, 1), tail(size(b))...)), a, b)
end

matprod_dest(a, b, T) = similar(b, T, (size(a, 1), tail(size(b))...))

# LinearAlgebra gives it methods. An array type of a user's may define its products by it alone.
function mul! end

function plain_product!(result::Array, a::AbstractMatrix{A}, b::AbstractVecOrMat{B}) where {A,B}
    if result isa Matrix{Float64} && A <: NativeReal && B <: NativeReal
        add_product!(block_of(result), block_of(a), block_of(b), size(a, 1), size(a, 2), size(b, 2), 1.0)
        return result
    end
    return multiply_into!(result, a, b)
end

# The entry in row `i` and column `j`, counted from 0, is `items[at + i * down + j * across]`.
struct Block
    items::Matrix{Float64}
    at::Int
    down::Int
    across::Int
end

flipped(b::Block) = Block(b.items, b.at, b.across, b.down)
block_of(a::Matrix{Float64}) = Block(a, 1, 1, size(a, 1))
block_of(a::Flipped{Float64,Matrix{Float64}}) = flipped(block_of(a.parent))
block_of(a::AbstractMatrix) = block_of(Matrix{Float64}(a))

# The host cannot read a `Block`, since a minified bundle has other names for its fields.
mutable struct HostBlock end
hosted(b::Block) = host_call(:blockOf, HostBlock, b.items, b.at, b.down, b.across)

add_product!(sum::Block, a::Block, b::Block, rows::Int, inner::Int, columns::Int, scale::Float64) =
    host_call(:addProduct, Nothing, hosted(sum), hosted(a), hosted(b), rows, inner, columns, scale)

# Four columns at a time, so that the result is read and written a quarter as often.
function multiply_into!(result::Vector{Float64}, a::Matrix{Float64}, v::Vector{Float64})
    rows, inner = size(a)
    fill!(result, 0.0)
    k = 1
    @inbounds while k + 3 <= inner
        w, x, y, z = v[k], v[k+1], v[k+2], v[k+3]
        for i in 1:rows
            result[i] = result[i] + a[i, k] * w + a[i, k+1] * x + a[i, k+2] * y + a[i, k+3] * z
        end
        k += 4
    end
    @inbounds for j in k:inner, i in 1:rows
        result[i] += a[i, j] * v[j]
    end
    return result
end

function multiply_into!(result::Vector{Float64}, a::Flipped{Float64,Matrix{Float64}}, v::Vector{Float64})
    columns = a.parent
    @inbounds for j in 1:length(result)
        total = 0.0
        for i in 1:length(v)
            total += columns[i, j] * v[i]
        end
        result[j] = total
    end
    return result
end

# Adds up whole columns, so that the innermost loop runs along memory.
function multiply_into!(result::Array{T}, a::AbstractMatrix, b::AbstractVecOrMat) where {T}
    rows, inner = size(a)
    isempty(result) && return result
    inner == 0 && return fill!(result, zero(T))
    @inbounds for j in 1:size(b, 2), k in 1:inner
        factor, before = b isa AbstractVector ? b[k] : b[k, j], rows * (j - 1)
        for i in 1:rows
            term = a[i, k] * factor
            result[before+i] = k > 1 ? result[before+i] + term : T <: Number || term isa T ? term : zero(term + term) + term
        end
    end
    return result
end

function row_product(row::RowVector, v::AbstractVector)
    isempty(v) && return zero(result_eltype(sum_of_two_products, row, v))
    total = reduce_first(+, row[1] * v[1])
    for i in 2:length(v)
        total += row[i] * v[i]
    end
    return total
end

function row_product(row::RowVector, b::AbstractMatrix)
    # A vector that is flipped twice is a column again.
    b isa Flipped{<:Any,<:RowVector} && return row_product(row, view(b, :, 1))
    flip = flip_of(row)
    !is_library_array(b) && eltype(b) <: Union{Real,Complex} && eltype(row) <: Union{Real,Complex} && return flip(flip(b) * row.parent)
    return flip([flip(row_product(row, view(b, :, j))) for j in axes(b, 2)])
end

function ^(a::AbstractMatrix, n::Integer)
    square_size(a)
    n < 0 && return inv(a)^-n
    base = AbstractArray{result_eltype(sum_of_two_products, a, a)}(a)
    return power_by_squaring(is_library_array(a) ? convert(Array, base) : base, n)
end

kron(a::Number, b::Union{Number,AbstractVecOrMat}) = a * b
kron(a::AbstractVecOrMat, b::Number) = a * b
kron(a, b, c, rest...) = kron(kron(a, b), c, rest...)
kron(a::RowVector, b::RowVector) = flip_of(a)(kron(a.parent, flip_of(a)(b)))

function kron(a::AbstractVecOrMat, b::AbstractVecOrMat)
    shape = tuple_build(d -> size(a, d) * size(b, d), max(ndims(a), ndims(b)))
    return kron!(Array{result_eltype(*, a, b)}(undef, shape), a, b)
end

kron!(result::AbstractVecOrMat, a::AbstractVecOrMat, b::Number) = mul!(result, a, b)
kron!(result::AbstractVecOrMat, a::Number, b::AbstractVecOrMat) = mul!(result, a, b)

function kron!(result::AbstractVecOrMat, a::AbstractVecOrMat, b::AbstractVecOrMat)
    size(result, 1) == size(a, 1) * size(b, 1) && size(result, 2) == size(a, 2) * size(b, 2) || throw_mismatch("kron!")
    k = firstindex(result) - 1
    for j in axes(a, 2), q in axes(b, 2), i in axes(a, 1), p in axes(b, 1)
        result[k+=1] = a[i, j] * b[p, q]
    end
    return result
end
