# Functions of a square matrix.

# `f` of a Hermitian matrix, from its eigenvalues and eigenvectors.
function spectral_function(f, A::AbstractMatrix, F::Eigen = hermitian_eigen(A, true))
    X = F.vectors * (Diagonal(map(f, F.values)) * F.vectors')
    A isa Mirrored && eltype(X) <: Real && return A isa Hermitian ? Hermitian(X) : Symmetric(X)
    return A isa Hermitian && typeof(f(one(eltype(F.values)))) <: Real ? Hermitian(X) : X
end

function exp(A::AbstractMatrix)
    A isa Diagonal && return Diagonal(map(exp, A.diag))
    return A isa SelfAdjoint || ishermitian(A) ? spectral_function(exp, A) : pade_exp(floating(A))
end

# Scaling and squaring, around a diagonal Padé approximant.
function pade_exp(A::Matrix{T}) where {T}
    n, magnitude = square_size(A), greatest_column_sum(A)
    isfinite(magnitude) || return fill(T(NaN), n, n)
    squarings = magnitude > 2 ? exponent(magnitude) : 0
    degree = max(10, precision(real(T)) ÷ 5)
    X = A / ldexp(one(magnitude), squarings)
    term = Matrix{T}(I, n, n)
    even, odd = copy(term), zeros(T, n, n)
    for k in 1:degree
        term = term * X * (oftype(magnitude, degree - k + 1) / (k * (2 * degree - k + 1)))
        isodd(k) ? (odd += term) : (even += term)
    end
    X = lu!(even - odd) \ (even + odd)
    for _ in 1:squarings
        X = X * X
    end
    return X
end

function triangle_sqrt(U::Matrix{T}) where {T}
    R = zeros(T, size(U))
    for j in 1:size(U, 1)
        R[j, j] = sqrt(U[j, j])
        for i in j-1:-1:1
            rest = U[i, j]
            for k in i+1:j-1
                rest -= R[i, k] * R[k, j]
            end
            iszero(rest) || (R[i, j] = rest / (R[i, i] + R[j, j]))
        end
    end
    return R
end

# Takes square roots until the triangle is near I, where log(U) = 2 atanh((U - I) / (U + I)) converges fast.
function triangle_log(U::Matrix{T}) where {T}
    n, R, factor = size(U, 1), U, 2 * one(real(T))
    any(iszero, diag(U)) && throw(SingularException(findfirst(iszero, diag(U))))
    while greatest_column_sum(R - I) > 0.5 && isfinite(factor)
        R, factor = triangle_sqrt(R), 2 * factor
    end
    power = substitute!(R + I, R - I, n, true, false)
    square, total = power * power, power
    for k in 1:precision(real(T))÷3
        power = power * square
        total += power / (2k + 1)
    end
    total *= factor
    for k in 1:n
        total[k, k] = log(U[k, k])
    end
    return total
end

# A function whose cut is the negative real axis: of a real matrix, it is real unless an eigenvalue lies there.
function principal_branch(of_number, of_triangle, A::AbstractMatrix)
    A isa Diagonal && return Diagonal(map(of_number, A.diag))
    if A isa SelfAdjoint || ishermitian(A)
        F = hermitian_eigen(A, true)
        noise = length(F.values) * eps(eltype(F.values)) * greatest_norm(F.values)
        all(x -> x >= -noise, F.values) && return spectral_function(x -> of_number(max(x, zero(x))), A, F)
        return spectral_function(x -> of_number(complex(x)), A, F)
    end
    U, Z = triangular_schur(A)
    X = Z * of_triangle(U) * Z'
    keeps_reals = of_number(one(real(eltype(U)))) isa Real
    return eltype(A) <: Real && keeps_reals && !any(x -> isreal(x) && real(x) < 0, diag(U)) ? real(X) : X
end

sqrt(A::AbstractMatrix) = principal_branch(sqrt, triangle_sqrt, A)
log(A::AbstractMatrix) = principal_branch(log, triangle_log, A)
^(A::AbstractMatrix, p::Number) =
    isinteger(p) ? float(A)^Int(real(p)) : principal_branch(x -> x^p, U -> pade_exp(p * triangle_log(U)), A)
^(b::Number, A::AbstractMatrix) = exp(log(b) * A)
^(A::Mirrored, n::Integer) = rebuild(_ -> Matrix(A)^n, A)
^(::Irrational{:ℯ}, A::AbstractMatrix) = exp(A)

# The real root: a negative eigenvalue keeps its sign.
function cbrt(A::AbstractMatrix{<:Real})
    A isa Diagonal && return Diagonal(map(cbrt, A.diag))
    issymmetric(A) && return spectral_function(cbrt, A)
    U, Z = triangular_schur(A)
    R, square = zero(U), zero(U)
    for j in 1:size(U, 1)
        R[j, j] = isreal(U[j, j]) ? cbrt(real(U[j, j])) : U[j, j]^inv(oftype(real(U[j, j]), 3))
        square[j, j] = R[j, j]^2
        for i in j-1:-1:1
            inner, outer = sum(R[i, i+1:j-1] .* R[i+1:j-1, j]), sum(R[i, i+1:j-1] .* square[i+1:j-1, j])
            R[i, j] = (U[i, j] - R[i, i] * inner - outer) / (square[i, i] + R[i, i] * R[j, j] + square[j, j])
            square[i, j] = inner + R[i, j] * (R[i, i] + R[j, j])
        end
    end
    return real(Z * R * Z')
end

cis(A::AbstractMatrix) = exp(im * A)

function sincos(A::AbstractMatrix)
    A isa Diagonal && return Diagonal(map(sin, A.diag)), Diagonal(map(cos, A.diag))
    (A isa SelfAdjoint || ishermitian(A)) && return spectral_function(sin, A), spectral_function(cos, A)
    forward = pade_exp(im * floating(A))
    eltype(A) <: Real && return imag(forward), real(forward)
    backward = pade_exp(-im * floating(A))
    return (forward - backward) / 2im, (forward + backward) / 2
end

sin(A::AbstractMatrix) = sincos(A)[1]
cos(A::AbstractMatrix) = sincos(A)[2]
tan(A::AbstractMatrix) = ishermitian(A) ? spectral_function(tan, A) : cos(A) \ sin(A)
sinh(A::AbstractMatrix) = (exp(A) - exp(-A)) / 2
cosh(A::AbstractMatrix) = (exp(A) + exp(-A)) / 2
tanh(A::AbstractMatrix) = ishermitian(A) ? spectral_function(tanh, A) : cosh(A) \ sinh(A)

# Of a real or Hermitian matrix whose eigenvalues are all in the `domain`, an inverse function is real or Hermitian.
function inverse_function(f, formula, domain, A::AbstractMatrix)
    A isa Diagonal && return Diagonal(map(f, A.diag))
    if A isa SelfAdjoint || ishermitian(A)
        F = hermitian_eigen(A, true)
        return all(domain, F.values) ? spectral_function(f, A, F) : spectral_function(x -> f(complex(x)), A, F)
    end
    return formula(Matrix{complex(float(eltype(A)))}(A))
end

asin(A::AbstractMatrix) = inverse_function(asin, X -> -im * log(im * X + sqrt(I - X * X)), x -> abs(x) <= 1, A)
acos(A::AbstractMatrix) = inverse_function(acos, X -> -im * log(X + im * sqrt(I - X * X)), x -> abs(x) <= 1, A)
atan(A::AbstractMatrix) = inverse_function(atan, X -> (log(I + im * X) - log(I - im * X)) / 2im, x -> true, A)
asinh(A::AbstractMatrix) = inverse_function(asinh, X -> log(X + sqrt(I + X * X)), x -> true, A)
acosh(A::AbstractMatrix) = inverse_function(acosh, X -> log(X + sqrt(X - I) * sqrt(X + I)), x -> x >= 1, A)
atanh(A::AbstractMatrix) = inverse_function(atanh, X -> (log(I + X) - log(I - X)) / 2, x -> abs(x) <= 1, A)

for (reciprocal, f) in ((:sec, :cos), (:csc, :sin), (:cot, :tan), (:sech, :cosh), (:csch, :sinh), (:coth, :tanh))
    @eval $reciprocal(A::AbstractMatrix) = inv($f(A))
    @eval $(Symbol(:a, reciprocal))(A::AbstractMatrix) = $(Symbol(:a, f))(inv(A))
end

for f in (:sin, :cos, :tan)
    @eval $(Symbol(f, :d))(A::AbstractMatrix) = $f(A * deg2rad(one(real(float(eltype(A))))))
end
