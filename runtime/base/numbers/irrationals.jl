# Constants that take the precision of whatever they meet.

export AbstractIrrational, Irrational, π, pi, ℯ

abstract type AbstractIrrational <: Real end
struct Irrational{name} <: AbstractIrrational end

const π = new(Irrational{:π})
const pi = π
const ℯ = new(Irrational{:ℯ})

Float64(::Irrational{:π}) = 3.141592653589793
Float64(::Irrational{:ℯ}) = 2.718281828459045
Float32(x::AbstractIrrational) = Float32(Float64(x))
Float16(x::AbstractIrrational) = Float16(Float64(x))

promote_rule(::Type{<:AbstractIrrational}, ::Type{<:AbstractIrrational}) = Float64
promote_rule(::Type{<:AbstractIrrational}, ::Type{T}) where {T<:Real} = T <: IEEEFloat ? T : promote_type(Float64, T)
promote_rule(::Type{Bool}, ::Type{<:AbstractIrrational}) = Float64

-(x::AbstractIrrational) = -Float64(x)
+(a::AbstractIrrational, b::AbstractIrrational) = Float64(a) + Float64(b)
-(a::AbstractIrrational, b::AbstractIrrational) = Float64(a) - Float64(b)
*(a::AbstractIrrational, b::AbstractIrrational) = Float64(a) * Float64(b)
/(a::AbstractIrrational, b::AbstractIrrational) = Float64(a) / Float64(b)
^(a::AbstractIrrational, b::AbstractIrrational) = a === ℯ ? exp(b) : Float64(a)^Float64(b)
^(x::AbstractIrrational, n::Integer) = x === ℯ ? exp(n) : Float64(x)^n
^(::Irrational{:ℯ}, x::AbstractFloat) = exp(x)
literal_pow(::typeof(^), ::Irrational{:ℯ}, ::Val{p}) where {p} = exp(p)
log(::Irrational{:ℯ}) = 1
sin(::Irrational{:π}) = 0.0
tan(::Irrational{:π}) = 0.0
cot(::Irrational{:π}) = -Inf

zero(::Type{<:AbstractIrrational}) = false
one(::Type{<:AbstractIrrational}) = true
widen(::Type{T}) where {T<:Irrational} = T
typemin(::Type{T}) where {T<:Irrational} = T()
typemax(::Type{T}) where {T<:Irrational} = T()
isinteger(::AbstractIrrational) = false
isfinite(::AbstractIrrational) = true
sign(x::AbstractIrrational) = sign(Float64(x))
min(a::T, ::T) where {T<:AbstractIrrational} = a
max(a::T, ::T) where {T<:AbstractIrrational} = a

# No float equals one of them.
==(::AbstractIrrational, ::NativeReal) = false
==(::NativeReal, ::AbstractIrrational) = false
<(a::AbstractIrrational, b::AbstractIrrational) = Float64(a) < Float64(b)
<(a::NativeReal, b::AbstractIrrational) = a == Float64(b) ? is_above_its_float(b) : a < Float64(b)
<(a::AbstractIrrational, b::NativeReal) = b == Float64(a) ? !is_above_its_float(a) : Float64(a) < b
<=(a::NativeReal, b::AbstractIrrational) = a < b
<=(a::AbstractIrrational, b::NativeReal) = a < b
