# Arithmetic, membership and intersection of ranges, without visiting their elements.

-(r::OrdinalRange) = (-first(r)):(-step(r)):(-last(r))
*(k::Number, r::AbstractRange) = stepped_range(k * first(r), k * step(r), length(r))
*(r::AbstractRange, k::Number) = k * r
/(r::AbstractRange, k::Number) = stepped_range(first(r) / k, step(r) / k, length(r))
+(r::AbstractRange) = r

# A step of zero is allowed here.
stepped_range(start, step, len::Integer) =
    start isa AbstractFloat ? range_from_start(start, step, len) : StepRangeLen(start, step, len)

# `r .+ x`
function shift_range(r::AbstractRange, x)
    r isa AbstractUnitRange && x isa Integer && return (first(r)+x):(last(r)+x)
    return range_from_start(first(r) + x, step(r), length(r))
end

function combine_ranges(op, a::AbstractRange, b::AbstractRange)
    length(a) == length(b) || throw(
        DimensionMismatch("argument dimensions must match: length of r1 is $(length(a)), length of r2 is $(length(b))"),
    )
    (a isa LinRange || b isa LinRange) && return LinRange(op(first(a), first(b)), op(last(a), last(b)), length(a))
    if a isa StepRangeLen{Float64,Twice} && b isa StepRangeLen{Float64,Twice}
        return StepRangeLen(op(a.ref, precise_element(b, a.offset)), op(a.step, b.step), a.len, a.offset)
    end
    return stepped_range(op(first(a), first(b)), op(step(a), step(b)), length(a))
end

+(a::AbstractRange, b::AbstractRange) = combine_ranges(+, a, b)
-(a::AbstractRange, b::AbstractRange) = combine_ranges(-, a, b)

float(r::AbstractRange) = eltype(r) <: AbstractFloat ? r : range_from_start(float(first(r)), float(step(r)), length(r))
map(::Type{T}, r::Union{UnitRange,OneTo}) where {T<:Real} = T(first(r)):T(last(r))
map(::Type{T}, r::StepRange{<:Real}) where {T<:Real} = T(r.start):T(r.step):T(r.stop)
big(r::OneTo) = OneTo(big(r.stop))
big(r::AbstractUnitRange) = big(first(r)):big(last(r))
big(r::StepRange) = big(first(r)):big(step(r)):big(last(r))

function sum(r::AbstractRange{<:Real})
    n = length(r)
    r isa ComputedRange && eltype(r) <: AbstractFloat && return n == 0 ? zero(eltype(r)) : float_range_sum(r, n)
    return n * first(r) + step(r) * (iseven(n) ? (n >> 1) * (n - 1) : n * ((n - 1) >> 1))
end

float_range_sum(r::LinRange, n::Integer) = (first(r) + last(r)) / 2 * n
float_range_sum(r::StepRangeLen{T}, n::Integer) where {T} =
    convert(T, (precise_element(r, 1) + precise_element(r, n)) * n / 2)

minimum(r::AbstractRange) = isempty(r) ? throw_argument("range must be non-empty") : min(first(r), last(r))
maximum(r::AbstractRange) = isempty(r) ? throw_argument("range must be non-empty") : max(first(r), last(r))
extrema(r::AbstractRange) = (minimum(r), maximum(r))
issorted(r::AbstractRange) = length(r) <= 1 || step(r) >= zero(step(r))
sort(r::AbstractRange) = r isa AbstractUnitRange || issorted(r) ? r : reverse(r)
sort!(r::AbstractUnitRange) = r
sortperm(r::AbstractRange) = r isa AbstractUnitRange ? (1:length(r)) : issorted(r) ? (1:1:length(r)) : (length(r):-1:1)

in(x::Integer, r::AbstractUnitRange{<:Integer}) = first(r) <= x <= last(r)

function in(x::T, r::StepRange{T}) where {T<:Union{Integer,AbstractChar}}
    low, high = r.step > 0 ? (r.start, r.stop) : (r.stop, r.start)
    return low <= x <= high && gap_remainder(low, x, abs(r.step)) == 0
end

function in(x::AbstractFloat, r::AbstractRange{<:Real})
    isempty(r) && return false
    place = step(r) == 0 ? zero(x) : round((x - first(r)) / step(r))
    return 0 <= place < length(r) && r[Int(place)+1] == x
end

issubset(a::AbstractUnitRange{<:Integer}, b::AbstractUnitRange{<:Integer}) =
    isempty(a) || (first(b) <= first(a) && last(a) <= last(b))
isdisjoint(a::OrdinalRange{<:Integer}, b::OrdinalRange{<:Integer}) = isempty(intersect(a, b))
union(a::OneTo, b::OneTo) = OneTo(max(a.stop, b.stop))

function intersect(a::OrdinalRange{<:Integer}, b::OrdinalRange{<:Integer})
    a isa OneTo && b isa OneTo && return OneTo(min(a.stop, b.stop))
    a isa AbstractUnitRange && b isa AbstractUnitRange && return max(first(a), first(b)):min(last(a), last(b))
    return step(a) < 0 ? reverse(shared_steps(reverse(a), b)) : shared_steps(a, b)
end

# `a` ascends. The shared elements solve two congruences.
function shared_steps(a::OrdinalRange, b::OrdinalRange)
    divisor, inverse = gcdx(step(a), abs(step(b)))
    stride, gap = lcm(step(a), step(b)), first(b) - first(a)
    (isempty(b) || rem(gap, divisor) != 0) && return StepRange(first(a), stride, first(a) - one(first(a)))
    some = first(a) + step(a) * mod(div(gap, divisor) * inverse, div(stride, step(a)))
    low = max(first(a), minimum(b))
    return (low+mod(some - low, stride)):stride:min(last(a), maximum(b))
end

intersect(a::OrdinalRange{<:Integer}, b::OrdinalRange{<:Integer}, c::OrdinalRange{<:Integer}, rest...) =
    intersect(intersect(a, b), c, rest...)

promote_rule(::Type{UnitRange{T}}, ::Type{<:Union{UnitRange{S},OneTo{S}}}) where {T,S} = UnitRange{promote_type(T, S)}
promote_rule(::Type{StepRange{T,U}}, ::Type{<:OrdinalRange{S,V}}) where {T,U,S,V} =
    StepRange{promote_type(T, S),promote_type(U, V)}
StepRange(r::OrdinalRange) = StepRange(first(r), step(r), last(r))
AbstractUnitRange{T}(r::AbstractUnitRange) where {T} = r isa AbstractUnitRange{T} ? r : r isa OneTo ? OneTo{T}(r.stop) : UnitRange{T}(r)
OrdinalRange{T,S}(r::OrdinalRange) where {T,S} =
    r isa AbstractUnitRange && T === S ? AbstractUnitRange{T}(r) : StepRange{T,S}(first(r), step(r), last(r))
AbstractRange{T}(r::AbstractRange) where {T} =
    r isa AbstractUnitRange && T <: Integer ? AbstractUnitRange{T}(r) :
    range_from_start(T(first(r)), T(step(r)), length(r))
