# A number is a matrix of one element, a vector one of one column, and `I` one of any size.

eigen(x::Number) = Eigen([x], fill(one(x), 1, 1))
eigvecs(x::Number) = one(x)
eigmax(x::Number) = x
eigmin(x::Number) = x
lu(x::Number; options...) = lu(fill(x, 1, 1); options...)
qr(x::Number) = qr(fill(x, 1, 1))
cholesky(x::Number; options...) = cholesky(fill(x, 1, 1); options...)
svd(x::Number; options...) = svd(fill(x, 1, 1); options...)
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
dot(x::AbstractVector, J::UniformScaling, y::AbstractVector) = J.λ * dot(x, y)
\(J::UniformScaling, K::UniformScaling) = UniformScaling(J.λ \ K.λ)

for f in (:real, :imag, :pinv, :exp, :log, :sqrt, :sin, :cos, :tan, :sinh, :cosh, :tanh)
    @eval $f(J::UniformScaling) = UniformScaling($f(J.λ))
end
