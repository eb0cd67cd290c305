# A number is a matrix of one element, a vector one of one column, and `I` one of any size.

eigen(x::Number) = Eigen([x], fill(one(x), 1, 1))
eigen(a::Number, b::Number) = eigen(fill(a, 1, 1), fill(b, 1, 1))
svd(a::Number, b::Number) = svd(fill(a, 1, 1), fill(b, 1, 1))
svdvals(a::Number, b::Number) = abs(a / b)
eigvecs(x::Number) = one(x)
lu(x::Number; options...) = lu(fill(x, 1, 1); options...)
qr(x::Number) = qr(fill(x, 1, 1))
cholesky(x::Number; options...) = cholesky(fill(x, 1, 1); options...)
svd(x::Number; options...) = SVD(fill(iszero(x) ? one(float(x)) : sign(float(x)), 1, 1), [abs(float(x))], fill(one(float(x)), 1, 1))
svd(v::AbstractVector; options...) = svd(as_matrix(v); options...)
svdvals(v::AbstractVector) = [norm(v)]
cond(x::Number, p::Real = 2) = iszero(x) ? Inf : 1.0
istriu(::Number) = true
istril(::Number) = true
isdiag(::Number) = true
sylvester(a::Number, b::Number, c::Number) = -c / (a + b)
lyap(a::Number, c::Number) = -c / (2 * real(a))
/(x::Number, v::AbstractVector) = x * pinv(v)

for f in (:istriu, :istril, :isdiag, :issymmetric)
    @eval $f(::UniformScaling) = true
end

ishermitian(J::UniformScaling) = isreal(J.λ)
isposdef(J::UniformScaling) = isposdef(J.λ)
opnorm(J::UniformScaling, p::Real = 2) = opnorm(J.λ, p)
cond(J::UniformScaling) = cond(J.λ)
det(J::UniformScaling) = isone(J.λ) || iszero(J.λ) ? J.λ : throw_argument("Determinant of UniformScaling is only well-defined when λ = 0 or 1.")
tr(J::UniformScaling) = iszero(J.λ) ? J.λ : throw_argument("Trace of UniformScaling is only well-defined when λ = 0")
dot(x::AbstractVector, J::UniformScaling, y::AbstractVector) = J.λ isa Union{Real,Complex} ? J.λ * dot(x, y) : dot(x, J.λ * y)
\(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ \ K.λ)

dot(A::AbstractMatrix, J::UniformScaling) = dot(tr(A), J.λ)
dot(J::UniformScaling, A::AbstractMatrix) = dot(J.λ, tr(A))
logdet(J::UniformScaling) = log(det(J))
sincos(J::UniformScaling) = map(UniformScaling, sincos(J.λ))
Base.sincosd(J::UniformScaling) = map(UniformScaling, sincosd(J.λ))

for f in (:real, :imag, :pinv, :exp, :cis, :log, :sqrt, :cbrt, :sin, :cos, :tan, :sinh, :cosh, :tanh, :asin, :acos, :atan, :asinh,
          :acosh, :atanh, :sec, :csc, :cot, :sech, :csch, :coth, :asec, :acsc, :acot, :asech, :acsch, :acoth, :sind, :cosd, :tand)
    @eval $f(J::UniformScaling) = UniformScaling($f(J.λ))
end

for f in (:float, :expm1, :log1p, :asind, :acosd, :atand, :secd, :cscd, :cotd, :asecd, :acscd, :acotd)
    @eval Base.$f(J::UniformScaling) = UniformScaling($f(J.λ))
end
