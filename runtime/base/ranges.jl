# Ranges of integers and characters. Their `iterate` methods have the shape that becomes a counted loop.

export (:), UnitRange, StepRange, step

const (:) = new(Colon)

struct UnitRange{T<:Real} <: AbstractUnitRange{T}
    start::T
    stop::T
    UnitRange{T}(start::T, stop::T) where {T<:Real} = new{T}(start, unit_stop(start, stop))
end
UnitRange{T}(start, stop) where {T<:Real} = UnitRange{T}(convert(T, start), convert(T, stop))
UnitRange{T}(r::AbstractUnitRange) where {T<:Real} = UnitRange{T}(first(r), last(r))
UnitRange(start::Real, stop::Real) = UnitRange{promote_type(typeof(start), typeof(stop))}(start, stop)
UnitRange(r::AbstractUnitRange) = UnitRange(first(r), last(r))

unit_stop(start::Int, stop::Int) = int_le(start, stop) ? stop : int_sub(start, 1)
unit_stop(start::Bool, stop::Bool) = stop
unit_stop(start::Integer, stop::Integer) = start <= stop ? stop : start - one(start)
unit_stop(start, stop) = start <= stop ? start + floor(stop - start) : start - one(start)

struct OneTo{T<:Integer} <: AbstractUnitRange{T}
    stop::T
    OneTo{T}(stop) where {T<:Integer} = new{T}(stop < 0 ? zero(T) : stop)
end
OneTo(stop::Integer) = OneTo{typeof(stop)}(stop)
OneTo(r::AbstractRange{T}) where {T<:Integer} = OneTo{T}(r)
function OneTo{T}(r::AbstractRange) where {T<:Integer}
    first(r) == 1 || throw_argument("first element must be 1, got " * text_of(first(r)))
    step(r) == 1 || throw_argument("step must be 1, got " * text_of(step(r)))
    return OneTo{T}(last(r))
end
oneto(stop::Integer) = OneTo{typeof(stop)}(stop)

struct StepRange{T,S} <: OrdinalRange{T,S}
    start::T
    step::S
    stop::T
    function StepRange{T,S}(start, step, stop) where {T,S}
        first, stride = coerce(T, start), coerce(S, step)
        return new{T,S}(first, stride, stepped_stop(first, stride, coerce(T, stop)))
    end
end
StepRange(start::T, step::S, stop::T) where {T,S} = StepRange{T,S}(start, step, stop)

# The last value that the steps reach; of an empty range, the value just short of `start`.
function stepped_stop(start, step, stop)
    step == zero(step) && throw_argument("step cannot be zero")
    if step > zero(step)
        return stop < start ? start - oneunit(stop - start) : stop - gap_remainder(start, stop, step)
    end
    return stop > start ? start + oneunit(stop - start) : stop + gap_remainder(stop, start, -step)
end

function gap_remainder(low, high, step)
    gap = high - low
    # The gap between signed integers may itself overflow.
    return gap isa BitSigned && gap < 0 ? huge_gap_remainder(low, high, step) : rem(gap, step)
end

@noinline huge_gap_remainder(low, high, step) = mod(mod(high, step) - mod(low, step), step)

(::Colon)(start::Int, stop::Int) = UnitRange{Int}(start, stop)
(::Colon)(start::Real, stop::Real) = unit_range(promote(start, stop)...)
(::Colon)(start::T, stop::T) where {T} = StepRange(start, oneunit(stop - start), stop)
(::Colon)(start::T, stop::T) where {T<:Real} = unit_range(start, stop)
(::Colon)(start::Int, step::Int, stop::Int) = StepRange{Int,Int}(start, step, stop)

function (::Colon)(start, step, stop)
    if start isa Real && step isa Real && !(step isa Integer && start isa Integer && stop isa Integer)
        low, stride, high = promote(start, step, stop)
        return low isa AbstractFloat ? float_range(low, stride, high) : StepRange(low, step, high)
    end
    first, last = promote(start, stop)
    return StepRange(first, step, last)
end

unit_range(start::T, stop::T) where {T} =
    T <: AbstractFloat ? float_range(start, one(T), stop) : UnitRange{T}(start, stop)

IndexStyle(::Type{<:AbstractRange}) = IndexLinear()
size(r::AbstractRange) = (length(r),)
copy(r::AbstractRange) = r
firstindex(::Union{UnitRange,OneTo,StepRange}) = 1
lastindex(r::Union{UnitRange,OneTo,StepRange}) = length(r)

first(r::Union{UnitRange,StepRange}) = r.start
first(::OneTo{T}) where {T} = one(T)
last(r::Union{UnitRange,StepRange,OneTo}) = r.stop
step(::AbstractUnitRange{T}) where {T} = T === Bool ? 1 : one(T)
step(r::StepRange) = r.step

isempty(r::AbstractUnitRange) = first(r) > last(r)
isempty(r::StepRange) = r.step > zero(r.step) ? r.start > r.stop : r.start < r.stop

# Narrow integers are counted in `Int`, where their difference fits.
distance(low, high) = high - low
distance(low::T, high::T) where {T<:Union{Int8,Int16,Int32,UInt8,UInt16,UInt32}} = Int(high) - Int(low)

length(r::OneTo{Int}) = r.stop
length(r::AbstractUnitRange) = isempty(r) && !(eltype(r) <: Integer) ? 0 : Integer(distance(first(r), last(r)) + 1)

function length(r::StepRange)
    gap = r.step > zero(r.step) ? distance(r.start, r.stop) : distance(r.stop, r.start)
    return isempty(r) ? 0 : Int(div(gap, abs(r.step))) + 1
end

iterate(r::UnitRange{Int}) = int_le(r.start, r.stop) ? (r.start, r.start) : nothing
iterate(r::OneTo{Int}) = int_le(1, r.stop) ? (1, 1) : nothing
iterate(r::OrdinalRange) = isempty(r) ? nothing : (first(r), first(r))

@inline function iterate(r::Union{UnitRange{Int},OneTo{Int}}, i::Int)
    int_lt(i, r.stop) || return nothing
    next = int_add(i, 1)
    return (next, next)
end

@inline function iterate(r::OrdinalRange{T}, i::T) where {T}
    (step(r) > zero(step(r)) ? i < last(r) : i > last(r)) || return nothing
    next = coerce(T, i + step(r))
    return (next, next)
end

@inline function getindex(r::OrdinalRange{T}, i::Int) where {T}
    @boundscheck 1 <= i <= length(r) || throw_boundserror(r, i)
    value = first(r) + (i - 1) * step(r)
    return T <: BitInteger ? rem(value, T) : coerce(T, value)
end

function getindex(r::OrdinalRange{T}, indices::OrdinalRange{Int}) where {T}
    checkbounds(r, indices)
    r isa OneTo && indices isa OneTo && return OneTo{T}(last(indices))
    r isa OneTo{Int} && indices isa IdentityUnitRange && return indices
    start = coerce(T, first(r) + (first(indices) - firstindex(r)) * step(r))
    stop = coerce(T, first(r) + (last(indices) - firstindex(r)) * step(r))
    r isa AbstractUnitRange && indices isa AbstractUnitRange && return UnitRange{T}(start, stop)
    return StepRange(start, step(r) * step(indices), stop)
end

function ==(a::OrdinalRange, b::OrdinalRange)
    (isempty(a) || isempty(b)) && return isempty(a) && isempty(b)
    return first(a) == first(b) && last(a) == last(b) && (step(a) == step(b) || first(a) == last(a))
end

convert(::Type{R}, r::AbstractRange) where {R<:AbstractRange} = r isa R ? r : R(r)
StepRange{T,S}(r::AbstractRange) where {T,S} = StepRange{T,S}(first(r), step(r), last(r))

reverse(r::OrdinalRange) = StepRange(last(r), -signed_step(step(r)), first(r))
signed_step(step) = step isa Unsigned ? signed(step) : step
