# Eigenvalues and eigenvectors.

struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

parts(F::Eigen) = (F.values, F.vectors)
size(F::Eigen) = size(F.vectors)
Matrix(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
\(F::Eigen, B::AbstractVecOrMat) = F.vectors * (Diagonal(F.values) \ (F.vectors \ B))
solve_adjoint(F::Eigen, B::AbstractVecOrMat) = Matrix(F)' \ B
det(F::Eigen) = prod(F.values)
isposdef(F::Eigen) = all(isposdef, F.values)

# The implicit QR iteration with Wilkinson's shift, on the symmetric matrix with diagonal `d` and off-diagonal `e`.
function diagonalize_tridiagonal!(d::Vector{R}, e::Vector{R}, Z::Matrix) where {R}
    last, steps = length(d), 0
    while last > 1
        first = last
        while first > 1 && abs(e[first-1]) > max(eps(R) / 2 * (abs(d[first-1]) + abs(d[first])), floatmin(R))
            first -= 1
        end
        first > 1 && (e[first-1] = zero(R))
        if first == last
            last -= 1
            continue
        end
        (steps += 1) > 100 * length(d) && throw(LAPACKException(last))
        half, corner = (d[last-1] - d[last]) / 2, e[last-1]
        offset = corner * (corner / (half + copysign(hypot(half, corner), half)))
        x, y = d[first] - d[last] + offset, e[first]
        for k in first:last-1
            r = hypot(x, y)
            c, s = iszero(r) ? (one(R), zero(R)) : (x / r, y / r)
            rotate_columns!(Z, k, k + 1, c, s)
            if first == last - 1
                d[k], d[last], e[k] = d[k] + offset, d[last] - offset, zero(R)
                break
            end
            k > first && (e[k-1] = r)
            w = (d[k+1] - d[k]) * s + 2 * c * e[k]
            d[k], d[k+1], e[k] = d[k] + s * w, d[k+1] - s * w, c * w - e[k]
            k < last - 1 && ((x, y, e[k+1]) = (e[k], s * e[k+1], c * e[k+1]))
        end
    end
end

# The bands of Q'AQ, and Q. Without `vectors` that has no rows.
function tridiagonal_form(A::AbstractMatrix, backwards::Bool, vectors::Bool)
    H = floating(A)
    check_finite(H)
    backwards && reverse!(vec(H))
    Q = reduce_to_hessenberg!(H, vectors)
    return map(real, diag(H)), map(real, diag(H, -1)), Q
end

function tridiagonal_form(A::SymTridiagonal{T}, backwards::Bool, vectors::Bool) where {T<:Real}
    bands = map(k -> (band = Vector{float(T)}(diag(A, k)); check_finite(band); backwards ? reverse!(band) : band), (0, 1))
    return bands..., identity_matrix(float(T), vectors ? size(A, 1) : 0, size(A, 1))
end

# Gives the values and the vectors. The signs follow LAPACK's where a rule gives them: it reduces the upper triangle from
# its last column on, and makes the greatest component of each eigenvector of the tridiagonal matrix positive.
function hermitian_eigen(A::AbstractMatrix, vectors::Bool)
    n = size(A, 1)
    backwards = !(A isa Mirrored && A.uplo == 'L')
    values, below, Q = tridiagonal_form(A, backwards, vectors)
    n == 2 && backwards && (reverse!(values); reverse!(vec(Q)); backwards = false)
    Z = identity_matrix(eltype(values), vectors ? n : 0, n)
    is_pair, difference = n == 2 && !iszero(below[1]), n == 2 ? values[1] - values[2] : zero(eltype(values))
    diagonalize_tridiagonal!(values, below, Z)
    order = sortperm(values)
    vectors || return values[order], Q
    is_pair ? orient_pair!(Z, values, difference) : orient_columns!(Z, backwards ? (1:1:n) : (n:-1:1))
    return values[order], (Q*Z)[backwards ? (n:-1:1) : (1:1:n), order]
end

# Among components that are as great as each other, the first of `rows` decides.
function orient_columns!(Z::Matrix{R}, rows::AbstractRange) where {R}
    for j in axes(Z, 2)
        leading = zero(R)
        for i in rows
            abs(Z[i, j]) > abs(leading) * (1 + sqrt(eps(R))) && (leading = Z[i, j])
        end
        leading < 0 && negate_column!(Z, j)
    end
end

function negate_column!(Z::Matrix, j::Int)
    for i in axes(Z, 1)
        Z[i, j] = zero(eltype(Z)) - Z[i, j]
    end
end

# A 2×2 matrix has a formula of its own: (c, s) for the eigenvalue of greater magnitude, and (-s, c) for the other.
# `difference` is that of its diagonal elements.
function orient_pair!(Z::Matrix, values::Vector, difference::Real)
    is_negative = values[1] + values[2] < 0
    major = (values[1] < values[2]) == is_negative ? 1 : 2
    c, s = Z[1, major], Z[2, major]
    keeps = iszero(difference) ? (is_negative ? c : s) > 0 : (difference < 0) == is_negative ? c < 0 : s > 0
    keeps || negate_column!(Z, major)
    Z[1, 3-major], Z[2, 3-major] = -Z[2, major], Z[1, major]
end

# Scales the rows and columns at `places` by powers of two until their norms are alike, which keeps the eigenvalues. Gives the factors.
function balance!(A::Matrix{T}, places::UnitRange{Int}) where {T}
    n = square_size(A)
    factors, changed = ones(real(T), n), true
    while changed
        changed = false
        for k in places
            column, row, factor = norm(A[places, k]), norm(A[k, places]), one(real(T))
            0 < column < Inf && 0 < row < Inf || continue
            while column * factor < row / factor / 2
                factor *= 2
            end
            while column * factor / 2 >= row / factor
                factor /= 2
            end
            column * factor + row / factor < 0.95 * (column + row) || continue
            for i in 1:n
                i == k || (A[i, k] *= factor; A[k, i] /= factor)
            end
            factors[k] *= factor
            changed = true
        end
    end
    return factors
end

balanced!(A::Matrix, scale::Bool) = ((order, places) = isolate_eigenvalues!(A); (order, balance!(A, scale ? places : 1:0)))

function triangle_eigenvectors(U::Matrix{T}) where {T}
    n = size(U, 1)
    X, tiny = identity_matrix(T, n, n), floatmin(real(T)) / eps(real(T))
    for k in 2:n, i in k-1:-1:1
        total, gap, least = zero(T), U[k, k] - U[i, i], max(eps(real(T)) * abs(U[k, k]), tiny)
        for j in i+1:k
            total += U[i, j] * X[j, k]
        end
        abs(gap) < least && (gap = convert(T, -least))
        # Rescales instead of dividing, where the quotient would be large.
        abs(total) > abs(gap) && rmul!(view(X, :, k), abs(gap) / abs(total))
        X[i, k] = abs(total) > abs(gap) ? sign(total) / sign(gap) : total / gap
    end
    return X
end

function triangle_eigen(A::Triangular, sortby)
    turned = A isa Upper ? identity : reverse
    X = turned(triangle_eigenvectors(turned(floating(A))))
    foreach(normalize!, eachcol(X))
    values = float(diag(A))
    order = sorted_order(values, sortby)
    return Eigen(values[order], X[:, order])
end

# `Float16`s are too coarse to iterate in.
widened(A::AbstractMatrix{T}) where {T} = convert(AbstractMatrix{promote_type(T, Float32)}, A)
halved(A::AbstractArray{T}) where {T} = Array{T <: Real ? Float16 : ComplexF16}(A)
real_if_so(A::AbstractArray) = isreal(A) ? real(A) : A

eigsortby(λ::Number) = (real(λ), imag(λ))
sorted_order(values::Vector, sortby) = sortby === nothing ? collect(1:length(values)) : sortperm(map(sortby, values))

function eigen(A::AbstractMatrix{T}; sortby = A isa Union{Diagonal,Triangular} ? nothing : eigsortby, permute::Bool = true, scale::Bool = true, alg = nothing) where {T}
    n = square_size(A)
    A isa Diagonal{<:AbstractMatrix} && return block_eigen(A)
    if real(T) === Float16
        wide = eigen(widened(A); sortby, permute, scale)
        return A isa Structured ? Eigen(halved(wide.values), halved(wide.vectors)) :
               Eigen(halved(real_if_so(wide.values)), halved(real_if_so(wide.vectors)))
    end
    A isa Triangular && return triangle_eigen(A, sortby)
    A isa Diagonal && sortby === nothing && return Eigen(map(float, A.diag), Diagonal(ones(float(T), n)))
    if A isa Diagonal || A isa SelfAdjoint || ishermitian(A)
        F = A isa Diagonal ? Eigen(map(float, A.diag), identity_matrix(float(T), n, n)) : Eigen(hermitian_eigen(A, true)...)
        order = sorted_order(F.values, sortby)
        return Eigen(F.values[order], F.vectors[:, order])
    end
    B = floating(A)
    check_finite(B)
    rows, factors = balanced!(B, scale)
    Q = reduce_to_schur!(B, true)
    U, Z = split_blocks(B, Q)
    values, X = diag(U), Z * triangle_eigenvectors(U)
    for k in 1:n
        if T <: Real && imag(values[k]) < 0
            X[:, k] = conj(X[:, k-1])
            continue
        end
        x = inverse_permuted(factors .* X[:, k], rows)
        # A real matrix's vector has LAPACK's sign once its own coordinate in the Schur basis is 1, or that of its pair is i.
        if T <: Real
            is_second = !isreal(values[k]) && abs(B[k, k+1]) < abs(B[k+1, k])
            x /= sign(is_second ? dot(Q[:, k+1], X[:, k]) / im : dot(Q[:, k], X[:, k]))
        end
        greatest = greatest_norm(x)
        place = findfirst(z -> abs(z) >= greatest * (1 - 4 * eps(typeof(greatest))), x)::Int
        phase = T <: Real && real(x[place]) < 0 ? -sign(x[place]) : sign(x[place])
        X[:, k] = x / (norm(x) * phase)
        X[place, k] = real(X[place, k])
    end
    order = sorted_order(values, sortby)
    values, X = values[order], X[:, order]
    return T <: Real && all(isreal, values) ? Eigen(map(real, values), map(real, X)) : Eigen(values, X)
end

function eigvals(A::AbstractMatrix{T}; sortby = A isa Union{Diagonal,Triangular} ? nothing : eigsortby, permute::Bool = true, scale::Bool = true, alg = nothing) where {T}
    A isa Diagonal{<:AbstractMatrix} && return reduce(vcat, map(eigvals, A.diag))
    real(T) === Float16 && return halved(eigvals(widened(A); sortby, permute, scale))
    if A isa Union{Diagonal,Triangular} || A isa SelfAdjoint || ishermitian(A)
        reals = A isa Union{Diagonal,Triangular} ? diag(A) : hermitian_eigen(A, false)[1]
        return reals[sorted_order(reals, sortby)]
    end
    H = floating(A)
    check_finite(H)
    balanced!(H, scale)
    reduce_to_schur!(H, false)
    values = schur_values(H)
    return real_if_possible(T, values[sorted_order(values, sortby)])
end

selected(F::Eigen, chosen::AbstractVector) = Eigen(F.values[chosen], F.vectors[:, chosen])

function places_of(values::Vector, chosen::UnitRange)
    1 <= first(chosen) <= last(chosen) <= length(values) || throw_argument("illegal choice of eigenvalue indices $chosen, which must be between 1 and $(length(values))")
    return chosen
end

function places_of(values::Vector, low::Real, high::Real)
    low < high || throw_argument("lower boundary, $low, must be less than upper boundary, $high")
    return findall(x -> low < x <= high, values)
end

eigen(A::SelfAdjoint, chosen::UnitRange) = (F = eigen(A); selected(F, places_of(F.values, chosen)))
eigen(A::SelfAdjoint, low::Real, high::Real) = (F = eigen(A); selected(F, places_of(F.values, low, high)))
eigvals(A::SelfAdjoint, chosen::UnitRange) = (values = eigvals(A); values[places_of(values, chosen)])
eigvals(A::SelfAdjoint, low::Real, high::Real) = (values = eigvals(A); values[places_of(values, low, high)])
eigvals(F::Union{Eigen,Schur}) = F.values
eigvals(x::Number; options...) = isreal(x) ? real(x) : x
eigvecs(F::Eigen) = F.vectors
eigmax(F::Eigen) = maximum(F.values)
eigmin(F::Eigen) = minimum(F.values)
eigvecs(A::AbstractMatrix, rest::AbstractMatrix...; options...) = eigen(A, rest...; options...).vectors
eigvecs(A::SelfAdjoint, values::AbstractVector{<:Real}) = (F = eigen(A); F.vectors[:, [argmin(abs.(F.values .- x)) for x in values]])
eigen!(arguments...; options...) = eigen(arguments...; options...)
eigvals!(arguments...; options...) = eigvals(arguments...; options...)

function ordered_eigenvalues(A; options...)
    values = eigvals(A; options...)
    return eltype(values) <: Real ? values : throw(DomainError(A, "`A` cannot have complex eigenvalues."))
end

eigmax(A::Union{Number,AbstractMatrix}; options...) = maximum(ordered_eigenvalues(A; options...))
eigmin(A::Union{Number,AbstractMatrix}; options...) = minimum(ordered_eigenvalues(A; options...))
