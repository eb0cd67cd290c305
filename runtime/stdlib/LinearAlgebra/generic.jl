# What needs no factorisation: inner products, norms, diagonals and tests of structure.

dot(x::Number, y::Number) = conj(x) * y

function dot(x, y)
    check_lengths(x, y)
    isempty(x) && return zero(dot(zero(eltype(x)), zero(eltype(y))))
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

dot(A::Hermitian, B::Hermitian) = real(dot(unwrapped(A), unwrapped(B)))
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
    items isa Union{AbstractArray,Tuple} || return norm(collect(items))
    Missing <: eltype(items) && any(ismissing, items) && return missing
    blank = zero_norm(items)
    total = blank isa Union{Float16,Float32} ? 0.0 : blank * blank
    for x in items
        total += x isa Number ? abs2(x isa Float16 ? Float32(x) : float(x)) : abs2(norm(x))
    end
    has_all_digits = blank isa AbstractFloat ? total > floatmin(blank) / eps(one(blank)) : !iszero(total)
    isfinite(total) && has_all_digits && return blank isa Union{Float16,Float32} ? oftype(blank, sqrt(total)) : sqrt(total)
    greatest = greatest_norm(items)
    (iszero(greatest) || !isfinite(greatest)) && return greatest
    shares = zero(greatest / greatest)
    for x in items
        shares += abs2(norm(x) / greatest)
    end
    return greatest * sqrt(shares)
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
    items isa Union{AbstractArray,Tuple} || return norm(collect(items), p)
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

norm(x::AbstractVector, part::AbstractRange{<:Integer}) = norm(view(x, part))
norm1(items) = norm(items, 1)
norm2(items) = norm(items)
normInf(items) = norm(items, Inf)
norm_sqr(items) = sum(x -> x isa Number ? abs2(x) : norm_sqr(x), items)

function greatest_column_sum(A::AbstractMatrix)
    greatest = zero_norm(A)
    for j in axes(A, 2)
        total = zero(greatest)
        for i in live_rows(A, Int(j))
            total += norm(A[i, j])
        end
        greatest = max(greatest, total)
    end
    return greatest
end

function opnorm(A::AbstractMatrix, p::Real = 2)
    A isa Diagonal && !isempty(A) && p in (1, 2, Inf) && return maximum(x -> opnorm(x, p), A.diag)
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

function diagind(m::Integer, n::Integer, k::Integer = 0)
    start = k >= 0 ? k * m + 1 : 1 - k
    return start:m+1:start+(m+1)*(diagonal_length(m, n, k)-1)
end

diagind(A::AbstractMatrix, k::Integer = 0, ::IndexLinear = IndexLinear()) = diagind(size(A, 1), size(A, 2), k)
diagind(A::AbstractMatrix, k::Integer, ::IndexCartesian) =
    StepRangeLen(CartesianIndex(1 + max(0, -k), 1 + max(0, k)), CartesianIndex(1, 1), diagonal_length(size(A, 1), size(A, 2), k))
diagind(::IndexLinear, m::Integer, n::Integer, k::Integer = 0) = diagind(m, n, k)
diagind(::IndexCartesian, m::Integer, n::Integer, k::Integer = 0) = diagind(CartesianIndices((m, n)), k, IndexCartesian())
diagind(A::AbstractMatrix, style::IndexStyle) = diagind(A, 0, style)
diagview(A::AbstractMatrix, k::Integer = 0) = view(A, diagind(A, k))

function diag(A::AbstractMatrix{T}, k::Integer = 0) where {T}
    Base.is_library_array(A) || return A[diagind(size(A, 1), size(A, 2), k)]
    return T[A[i+max(0, -k), i+max(0, k)] for i in 1:diagonal_length(size(A, 1), size(A, 2), k)]
end

diag(::AbstractVector) = throw_argument("use diagm instead of diag to construct a diagonal matrix")

# `Matrix{T}(I, m, n)`. To name `I` in a method of a common function would link every structured matrix into most bundles.
function identity_matrix(::Type{T}, m::Integer, n::Integer) where {T}
    A = zeros(T, m, n)
    for i in 1:min(m, n)
        A[i, i] = one(T)
    end
    return A
end

diagm(v::AbstractVector) = diagm(0 => v)
diagm(m::Integer, n::Integer, v::AbstractVector) = diagm(m, n, 0 => v)
diagm(bands::Pair...) = (n = maximum(map(b -> length(b.second) + abs(b.first), bands)); diagm(n, n, bands...))

function diagm(m::Integer, n::Integer, bands::Pair...)
    T = promote_type(map(b -> eltype(b.second), bands)...)
    A = zeros(promote_type(T, typeof(zero(T))), m, n)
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

# Whether `zero(T)` has a meaning, as it has not for arrays of any size.
haszero(::Type{T}) where {T} = T <: Union{Number,Missing}

function keep_band!(A::AbstractMatrix, low::Integer, high::Integer)
    require_one_based_indexing(A)
    for j in axes(A, 2), i in live_rows(A, Int(j))
        low <= j - i <= high || (A[i, j] = haszero(eltype(A)) ? zero(eltype(A)) : zero(A[i, j]))
    end
    return A
end

function check_band_number(A::AbstractMatrix, k::Integer, least::Int)
    A isa Banded && !(least <= k <= least + 2size(A, 1)) || return nothing
    throw_argument("the requested diagonal, $k, must be at least $least and at most $(least + 2size(A, 1)) in a $(size(A, 1))-by-$(size(A, 1)) matrix")
end

triu!(A::AbstractMatrix, k::Integer = 0) = (check_band_number(A, k, 1 - size(A, 1)); keep_band!(trimmable!(A), k, size(A, 2)))
tril!(A::AbstractMatrix, k::Integer = 0) = (check_band_number(A, k, -1 - size(A, 1)); keep_band!(trimmable!(A), -size(A, 1), k))
triu(A::AbstractMatrix, k::Integer = 0) = triu!(own_copy(A), k)
tril(A::AbstractMatrix, k::Integer = 0) = tril!(own_copy(A), k)

# The part that is to be cleared may be unset.
function own_copy(A::AbstractMatrix)
    A isa Union{Matrix,BitMatrix} && return copy(A)
    B = A isa Union{Banded,Triangular} ? similar(A) : similar(A, size(A))
    (isbitstype(eltype(A)) || A isa Structured) && return copyto!(B, A)
    for j in axes(A, 2), i in axes(A, 1)
        isassigned(A, Int(i), Int(j)) && (B[i, j] = A[i, j])
    end
    return B
end

function isbanded(A::AbstractMatrix, low::Integer, high::Integer)
    for j in axes(A, 2), i in live_rows(A, Int(j))
        low <= j - i <= high || iszero(A[i, j]) || return false
    end
    return true
end

istriu(A::AbstractMatrix, k::Integer = 0) = isbanded(A, k, size(A, 2))
istril(A::AbstractMatrix, k::Integer = 0) = isbanded(A, -size(A, 1), k)
isdiag(A::AbstractMatrix) = istriu(A) && istril(A)

function equals_flipped(flip, A::AbstractMatrix)
    size(A, 1) == size(A, 2) || return false
    for j in axes(A, 2), i in (A isa Banded ? max(1, j - 1) : 1):j
        A[i, j] == flip(A[j, i]) || return false
    end
    return true
end

issymmetric(A::AbstractMatrix) = A isa Union{Symmetric,SymTridiagonal} || equals_flipped(transpose, A)
ishermitian(A::AbstractMatrix) = A isa SelfAdjoint || equals_flipped(adjoint, A)
issymmetric(x::Number) = x == x
ishermitian(x::Number) = x == conj(x)
hermitianpart(x::Number) = real(x)
hermitianpart(A::AbstractMatrix, uplo::Symbol = :U) = (square_size(A); Hermitian((A + A') / 2, uplo))
hermitianpart!(A::AbstractMatrix, uplo::Symbol = :U) = Hermitian(copyto!(A, (A + A') / 2), uplo)
