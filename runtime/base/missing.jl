# `missing`, which passes through arithmetic and gives logic a third value.

export coalesce, skipmissing, MissingException

struct MissingException <: Exception
    msg::AbstractString
end

coalesce() = missing
coalesce(x, rest...) = ismissing(x) ? coalesce(rest...) : x

==(::Missing, ::Missing) = missing
==(::Missing, ::Any) = missing
==(::Any, ::Missing) = missing
<(::Missing, ::Missing) = missing
<(::Missing, ::Any) = missing
<(::Any, ::Missing) = missing
isequal(::Missing, ::Missing) = true
isequal(::Missing, ::Any) = false
isequal(::Any, ::Missing) = false
isless(::Missing, ::Missing) = false
isless(::Missing, ::Any) = false
isless(::Any, ::Missing) = true

(&)(::Missing, ::Missing) = missing
(|)(::Missing, ::Missing) = missing
(&)(::Missing, x::Integer) = x === false ? false : missing
(|)(::Missing, x::Integer) = x === true ? true : missing
(&)(x::Integer, ::Missing) = missing & x
(|)(x::Integer, ::Missing) = missing | x

for name in (:!, :~, :+, :-, :*, :&, :|, :xor, :zero, :one, :oneunit, :isfinite, :isinf, :isnan, :isodd, :iseven, :isinteger, :isreal,
    :iszero, :ispow2, :transpose, :adjoint, :float, :complex, :conj, :abs, :abs2, :real, :imag, :sign, :inv, :sqrt,
    :cbrt, :exp, :exp2, :exp10, :expm1, :log, :log2, :log10, :log1p, :sin, :cos, :tan, :asin, :acos, :atan, :sinh,
    :cosh, :tanh, :asinh, :acosh, :atanh, :exponent, :sind, :cosd, :tand, :sinpi, :cospi, :tanpi, :deg2rad, :rad2deg, :fourthroot)
    @eval $name(::Missing) = missing
end

for name in (:+, :-, :*, :/, :^, :div, :rem, :mod, :fld, :cld, :xor, :atan, :hypot, :log, :min, :max)
    other = name === :min || name === :max ? Any : Number
    @eval $name(::Missing, ::Missing) = missing
    @eval $name(::Missing, ::$other) = missing
    @eval $name(::$other, ::Missing) = missing
end

for name in (:round, :floor, :ceil, :trunc)
    @eval $name(::Missing, mode::RoundingMode = RoundNearest; options...) = missing
    @eval $name(::Type{T}, ::Missing) where {T} = Missing <: T ? missing : throw_missing_target(T)
end

div(::Missing, ::Missing, ::RoundingMode) = missing
div(::Missing, ::Number, ::RoundingMode) = missing
div(::Number, ::Missing, ::RoundingMode) = missing
round(::Type{T}, ::Missing, ::RoundingMode) where {T} = round(T, missing)

@noinline throw_missing_target(T) = throw(
    MissingException("cannot convert a missing value to type $T: use Union{$T, Missing} instead"),
)

*(::Missing, ::Union{AbstractString,AbstractChar}) = missing
*(::Union{AbstractString,AbstractChar}, ::Missing) = missing
isapprox(::Missing, ::Missing; options...) = missing
isapprox(::Missing, ::Any; options...) = missing
isapprox(::Any, ::Missing; options...) = missing
clamp(::Missing, low, high) = missing
zero(::Type{Missing}) = missing
one(::Type{Missing}) = missing

# For a type that has `Missing` as one of its members.
across_missing(f, ::Type{T}) where {T} =
    Missing <: T && T !== Any ? f(nonmissingtype(T)) : throw_no_method(f, (T,))

zero(::Type{T}) where {T>:Missing} = across_missing(zero, T)
one(::Type{T}) where {T>:Missing} = across_missing(one, T)
oneunit(::Type{T}) where {T>:Missing} = T === Missing ? missing : across_missing(oneunit, T)
float(::Type{T}) where {T>:Missing} = T === Missing ? T : Union{Missing,across_missing(float, T)}
complex(::Type{T}) where {T>:Missing} = T === Missing ? T : Union{Missing,across_missing(complex, T)}

Array{T,N}(x::Union{Missing,Nothing}, dims...) where {T,N} = fill!(Array{T,N}(undef, dims...), x)
Array{T}(x::Union{Missing,Nothing}, dims...) where {T} = fill!(Array{T}(undef, dims...), x)

struct SkipMissing{T}
    x::T
end

skipmissing(items) = SkipMissing(items)

@inline function iterate(s::SkipMissing, state...)
    step = iterate(s.x, state...)
    while step !== nothing
        item = step[1]
        ismissing(item) || return (item, step[2])
        step = iterate(s.x, step[2])
    end
    return nothing
end

IteratorSize(::Type{<:SkipMissing}) = SizeUnknown()
IteratorEltype(::Type{SkipMissing{T}}) where {T} = IteratorEltype(T)
eltype(::Type{SkipMissing{T}}) where {T} = nonmissingtype(eltype(T))
keys(s::SkipMissing) = Iterators.filter(i -> !ismissing(s.x[i]), keys(s.x))
eachindex(s::SkipMissing) = Iterators.filter(i -> !ismissing(s.x[i]), eachindex(s.x))
filter(f, s::SkipMissing) = collect(Iterators.filter(f, s))

function getindex(s::SkipMissing, indices...)
    item = s.x[indices...]
    return ismissing(item) ? throw(MissingException("the value at index $indices is missing")) : item
end

# As for an array, halving keeps the rounding error of a long sum small.
function mapreduce(f, op, s::SkipMissing{<:AbstractArray}; init = Absent())
    init isa Absent && is_walked_linearly(s.x) || return fold_left(f, op, s, init)
    found = reduce_present(f, op, s.x, Int(firstindex(s.x)), Int(lastindex(s.x)))
    return found isa Absent ? reduce_nothing(f, op, s) : found
end

function reduce_present(f, op, items::AbstractArray, low::Int, high::Int)
    if high - low >= 1024
        middle = low + (high - low) >> 1
        left, right = reduce_present(f, op, items, low, middle), reduce_present(f, op, items, middle + 1, high)
        return left isa Absent ? right : right isa Absent ? left : op(left, right)
    end
    result = Absent()
    for i in low:high
        item = @inbounds items[i]
        ismissing(item) || (result = result isa Absent ? reduce_first(op, f(item)) : op(result, f(item)))
    end
    return result
end
