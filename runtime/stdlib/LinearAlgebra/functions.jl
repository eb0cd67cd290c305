# Functions of a square matrix.

# `f` of a Hermitian matrix, from its eigenvalues and eigenvectors.
function spectral_function(f, A::AbstractMatrix, (values, vectors) = hermitian_eigen(A, true))
    images = map(f, values)
    # An infinite image must not meet the zeros of a diagonal matrix.
    X = isdiag(A) ? diagm(promote_type(eltype(vectors), eltype(images))[f(float(real(x))) for x in diag(A)]) : vectors * (images .* vectors')
    is_hermitian = typeof(f(one(eltype(values)))) <: Real
    A isa Hermitian && is_hermitian && return Hermitian(X)
    A isa Union{Mirrored,SymTridiagonal} && eltype(A) <: Real && return Symmetric(X)
    return is_hermitian ? hermitian_from_upper!(X) : X
end

function hermitian_from_upper!(X::Matrix)
    for k in 1:size(X, 1)
        X[k, k] = real(X[k, k])
    end
    return copytri!(X, 'U', true)
end

function exp(A::AbstractMatrix)
    A isa Diagonal && return Diagonal(map(exp, A.diag))
    return A isa SelfAdjoint || ishermitian(A) ? spectral_function(exp, A) : pade_exp(floating(A))
end

# Scaling and squaring, around a diagonal Padé approximant.
function pade_exp(A::Matrix{T}) where {T}
    n, magnitude = square_size(A), greatest_column_sum(A)
    isdiag(A) && return diagm(map(exp, diag(A)))
    isfinite(magnitude) || return fill(T(NaN), n, n)
    squarings = magnitude > 2 ? exponent(magnitude) : 0
    degree = max(10, precision(real(T)) ÷ 5)
    X = A / ldexp(one(magnitude), squarings)
    term = identity_matrix(T, n, n)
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
    unit = identity_matrix(T, n, n)
    any(iszero, diag(U)) && throw(SingularException(findfirst(iszero, diag(U))))
    while greatest_column_sum(R - unit) > 0.5 && isfinite(factor)
        R, factor = triangle_sqrt(R), 2 * factor
    end
    power = substitute!(R + unit, R - unit, n, true, false)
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
function principal_branch(of_number, of_triangle, A::AbstractMatrix, rtol::Real = size(A, 1) * eps(real(float(eltype(A)))))
    on_triangle(U) = isdiag(U) ? diagm(map(of_number, diag(U))) : of_triangle(U)
    A isa Lower && return copy(transpose(principal_branch(of_number, of_triangle, transpose(A))))
    if A isa Upper
        is_complex = eltype(A) <: Real && any(<(0), diag(A))
        return UpperTriangular(on_triangle(is_complex ? complex(floating(A)) : floating(A)))
    end
    if A isa SelfAdjoint || ishermitian(A)
        values, vectors = hermitian_eigen(A, true)
        noise = rtol * greatest_norm(values)
        all(x -> x >= -noise, values) && return spectral_function(x -> of_number(max(x, zero(x))), A, (values, vectors))
        return spectral_function(x -> of_number(complex(x)), A, (values, vectors))
    end
    U, Z = triangular_schur(A)
    X = Z * on_triangle(U) * Z'
    keeps_reals = of_number(one(real(eltype(U)))) isa Real
    return eltype(A) <: Real && keeps_reals && !any(x -> isreal(x) && real(x) < 0, diag(U)) ? real(X) : X
end

sqrt(A::AbstractMatrix) = A isa Diagonal ? Diagonal(map(sqrt, A.diag)) : principal_branch(sqrt, triangle_sqrt, A)
sqrt(A::SelfAdjoint; rtol::Real = size(A, 1) * eps(real(float(eltype(A))))) = principal_branch(sqrt, triangle_sqrt, A, rtol)
sqrt(A::UnitTriangular) = wrapped_like(A, principal_branch(sqrt, triangle_sqrt, A).data)
log(A::AbstractMatrix) = A isa Diagonal ? Diagonal(map(log, A.diag)) : principal_branch(log, triangle_log, A)

function ^(A::AbstractMatrix, p::Number)
    isinteger(p) && return float(A)^Int(real(p))
    X = principal_branch(x -> x^p, U -> pade_exp(convert(p isa Real ? eltype(U) : complex(eltype(U)), p) * triangle_log(U)), A)
    return A isa Symmetric ? Symmetric(X) : X
end

^(b::Number, A::AbstractMatrix) = exp(log(b) * A)
^(::Irrational{:ℯ}, A::AbstractMatrix) = exp(A)

# The real root: a negative eigenvalue keeps its sign.
function cbrt(A::AbstractMatrix{<:Real})
    A isa Diagonal && return Diagonal(map(cbrt, A.diag))
    issymmetric(A) && return spectral_function(cbrt, A)
    A isa Lower && return copy(transpose(cbrt(transpose(A))))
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
    X = real(Z * R * Z')
    return A isa Upper ? UpperTriangular(X) : X
end

cis(A::AbstractMatrix) = A isa SelfAdjoint ? spectral_function(cis, A) : exp(im * A)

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
sinh(A::AbstractMatrix) = ishermitian(A) ? spectral_function(sinh, A) : (exp(A) - exp(-A)) / 2
cosh(A::AbstractMatrix) = ishermitian(A) ? spectral_function(cosh, A) : (exp(A) + exp(-A)) / 2
tanh(A::AbstractMatrix) = ishermitian(A) ? spectral_function(tanh, A) : cosh(A) \ sinh(A)

# Of a real or Hermitian matrix whose eigenvalues are all in the `domain`, an inverse function is real or Hermitian.
function inverse_function(f, formula, domain, A::AbstractMatrix)
    A isa Diagonal && return Diagonal(map(f, A.diag))
    if A isa SelfAdjoint || ishermitian(A)
        spectrum = hermitian_eigen(A, true)
        return all(domain, spectrum[1]) ? spectral_function(f, A, spectrum) : spectral_function(x -> f(complex(x)), A, spectrum)
    end
    return formula(Matrix{complex(float(eltype(A)))}(A))
end

asin(A::AbstractMatrix) = inverse_function(asin, X -> -im * log(im * X + sqrt(one(X) - X * X)), x -> abs(x) <= 1, A)
acos(A::AbstractMatrix) = inverse_function(acos, X -> -im * log(X + im * sqrt(one(X) - X * X)), x -> abs(x) <= 1, A)
atan(A::AbstractMatrix) = inverse_function(atan, X -> (log(one(X) + im * X) - log(one(X) - im * X)) / 2im, x -> true, A)
asinh(A::AbstractMatrix) = inverse_function(asinh, X -> log(X + sqrt(one(X) + X * X)), x -> true, A)
acosh(A::AbstractMatrix) = inverse_function(acosh, X -> log(X + sqrt(X - one(X)) * sqrt(X + one(X))), x -> x >= 1, A)
atanh(A::AbstractMatrix) = inverse_function(atanh, X -> (log(one(X) + X) - log(one(X) - X)) / 2, x -> abs(x) <= 1, A)

for (reciprocal, f) in ((:sec, :cos), (:csc, :sin), (:cot, :tan), (:sech, :cosh), (:csch, :sinh), (:coth, :tanh))
    @eval $reciprocal(A::AbstractMatrix) = inv($f(A))
    @eval $(Symbol(:a, reciprocal))(A::AbstractMatrix) = $(Symbol(:a, f))(inv(A))
end

for f in (:sin, :cos, :tan)
    @eval $(Symbol(f, :d))(A::AbstractMatrix) = $f(A * deg2rad(one(real(float(eltype(A))))))
end
