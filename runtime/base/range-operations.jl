# Arithmetic, membership and intersection of ranges, without visiting their elements.

-(r::OrdinalRange) = (-first(r)):(-as_signed_step(step(r))):(-last(r))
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
    r isa AbstractUnitRange && x isa Real && return range_from_start(first(r) + x, nothing, length(r))
    r isa OrdinalRange && x isa Integer && return (first(r)+x):step(r):(last(r)+x)
    return range_from_start(first(r) + x, step(r), length(r))
end

function combine_ranges(op, a::AbstractRange, b::AbstractRange)
    length(a) == length(b) || throw(
        DimensionMismatch("argument dimensions must match: length of r1 is $(length(a)), length of r2 is $(length(b))"),
    )
    (a isa LinRange || b isa LinRange) && return LinRange(op(first(a), first(b)), op(last(a), last(b)), length(a))
    if (a isa PreciseRange || b isa PreciseRange) && eltype(a) <: NativeReal && eltype(b) <: NativeReal
        left, right = convert(StepRangeLen{Float64}, a), convert(StepRangeLen{Float64}, b)
        left isa PreciseRange && right isa PreciseRange && return add_ranges(left, op(right))
    end
    return StepRangeLen(op(first(a), first(b)), op(step(a), step(b)), length(a))
end

+(a::AbstractRange, b::AbstractRange) = combine_ranges(+, a, b)
-(a::AbstractRange, b::AbstractRange) = combine_ranges(-, a, b)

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
argmin(r::AbstractRange) = isempty(r) ? throw_argument("range must be non-empty") : falls(r) ? lastindex(r) : firstindex(r)
argmax(r::AbstractRange) = isempty(r) ? throw_argument("range must be non-empty") : rises(r) ? lastindex(r) : firstindex(r)
rises(r::AbstractRange) = step(r) > zero(step(r))
falls(r::AbstractRange) = step(r) < zero(step(r))
extrema(r::AbstractRange) = (minimum(r), maximum(r))
issorted(r::AbstractRange) = length(r) <= 1 || step(r) >= zero(step(r))
sort(r::AbstractRange) = r isa AbstractUnitRange || issorted(r) ? r : reverse(r)
sort!(r::AbstractUnitRange) = r
sortperm(r::AbstractRange) =
    r isa AbstractUnitRange ? (firstindex(r):lastindex(r)) : issorted(r) ? (firstindex(r):1:lastindex(r)) : (lastindex(r):-1:firstindex(r))

in(x::Integer, r::AbstractUnitRange{<:Integer}) = first(r) <= x <= last(r)

function in(x::Integer, r::StepRange{<:Integer,<:Integer})
    low, high = r.step > 0 ? (r.start, r.stop) : (r.stop, r.start)
    return low <= x <= high && mod(oftype(low, x), r.step) == mod(low, r.step)
end

function in(x::AbstractChar, r::StepRange{<:AbstractChar})
    low, high = r.step > 0 ? (r.start, r.stop) : (r.stop, r.start)
    return low <= x <= high && rem(x - low, r.step) == 0
end

function in(x::Real, r::AbstractRange{<:Real})
    (isempty(r) || !isfinite(x)) && return false
    (step(r) == 0 || x == first(r)) && return x == first(r)
    is_between(first(r), x, last(r)) || return false
    r isa OrdinalRange{<:Integer,<:Integer} && return isinteger(x) && convert(eltype(r), x) in r
    place = round(Integer, (x - first(r)) / step(r))
    return 0 <= place < length(r) && r[firstindex(r)+place] == x
end

in(z::Complex, r::AbstractRange{<:Real}) = isreal(z) && real(z) in r
insorted(x, r::AbstractRange; options...) = x in r

function ==(a::T, b::T) where {T<:ComputedRange}
    (isempty(a) || isempty(b)) && return isempty(a) && isempty(b)
    return length(a) == length(b) && first(a) == first(b) && last(a) == last(b)
end

# Neither has rounding in its elements, so they need not be visited.
==(a::StepRange{T}, b::StepRangeLen{T,T}) where {T} = length(a) == length(b) && (isempty(a) || first(a) == first(b) && last(a) == last(b))
==(a::StepRangeLen{T,T}, b::StepRange{T}) where {T} = b == a

# The indices of a range at which it has the elements of `part`, which goes the same way.
function indices_of(part::OrdinalRange, r::OrdinalRange)
    from = isempty(part) ? firstindex(r) : firstindex(r) + div(first(part) - first(r), step(r))
    to = from + length(part) - 1
    return r isa AbstractUnitRange ? (from:to) : (from:1:to)
end

function findall(wanted::Fix{2,typeof(in),<:AbstractUnitRange{<:Integer}}, r::Union{UnitRange{Int},OneTo{Int},StepRange{Int,Int}})
    return indices_of(intersect(r, wanted.x), r)
end

intersect(r::AbstractUnitRange{<:Integer}, i::Integer) = i > last(r) ? (i:i-one(i)) : (max(i, first(r)):i)
intersect(i::Integer, r::AbstractUnitRange{<:Integer}) = intersect(r, i)

function intersect(r::AbstractRange, items::AbstractVector)
    return unique!(append!(Vector{promote_eltype(r, items)}(), Iterators.filter(in(r), items)))
end

issubset(a::AbstractUnitRange{<:Integer}, b::AbstractUnitRange{<:Integer}) =
    isempty(a) || (first(b) <= first(a) && last(a) <= last(b))
isdisjoint(a::AbstractUnitRange{<:Integer}, b::AbstractUnitRange{<:Integer}) = isempty(intersect(a, b))
isdisjoint(a::OrdinalRange{<:Integer}, b::OrdinalRange{<:Integer}) = isempty(intersect(big(StepRange(a)), big(StepRange(b))))
union(a::OneTo, b::OneTo) = OneTo(max(a.stop, b.stop))

function intersect(a::OrdinalRange{<:Integer}, b::OrdinalRange{<:Integer})
    a isa OneTo && b isa OneTo && return OneTo(min(a.stop, b.stop))
    a isa AbstractUnitRange && b isa AbstractUnitRange && return max(first(a), first(b)):min(last(a), last(b))
    return step(a) < 0 ? reverse(shared_steps(reverse(a), b)) : shared_steps(a, b)
end

# `a` ascends. The shared elements solve two congruences.
function shared_steps(a::OrdinalRange, b::OrdinalRange)
    divisor, inverse = gcdx(step(a), abs(step(b)))
    stride = lcm(step(a), step(b))
    # Working with remainders alone keeps the numbers small, however far apart the ends are.
    own = mod(first(a), stride)
    gap = mod(first(b), stride) - own
    (isempty(b) || rem(gap, divisor) != 0) && return StepRange(first(a), stride, first(a) - one(first(a)))
    some = own + step(a) * mod(div(gap, divisor) * inverse, div(stride, step(a)))
    low = max(first(a), minimum(b))
    return (low+mod(some - mod(low, stride), stride)):stride:min(last(a), maximum(b))
end

intersect(a::OrdinalRange{<:Integer}, b::OrdinalRange{<:Integer}, c::OrdinalRange{<:Integer}, rest...) =
    intersect(intersect(a, b), c, rest...)
