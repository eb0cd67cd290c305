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
unit_stop(start::Integer, stop::Integer) = start <= stop ? stop : convert(typeof(stop), start - oneunit(start - stop))
unit_stop(start, stop) = start <= stop ? start + floor(stop - start) : start - one(start)

struct OneTo{T<:Integer} <: AbstractUnitRange{T}
    stop::T
    function OneTo{T}(stop) where {T<:Integer}
        T === Bool && throw_argument("invalid element type: Bool")
        return new{T}(stop < zero(stop) ? zero(T) : stop)
    end
end
OneTo(stop::Integer) = OneTo{typeof(stop)}(stop)
OneTo(r::AbstractRange{T}) where {T<:Integer} = OneTo{T}(r)
function OneTo{T}(r::AbstractRange) where {T<:Integer}
    first(r) == 1 || throw_argument("first element must be 1, got " * text_of(first(r)))
    step(r) == 1 || throw_argument("step must be 1, got " * text_of(step(r)))
    return OneTo{T}(last(r))
end
oneto(stop::Integer) = OneTo{typeof(stop)}(stop)
unchecked_oneto(stop::Integer) = new(OneTo{typeof(stop)}, stop)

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

# The last value that the steps reach. An empty range of integers stops just short of `start`.
function stepped_stop(start, step, stop)
    (start isa AbstractFloat || step isa AbstractFloat) && throw_argument("StepRange should not be used with floating point")
    start isa Integer && step isa Real && !(step isa Integer) && !isinteger(start + step) &&
        throw_argument("StepRange{<:Integer} cannot have non-integer step")
    step == zero(step) && throw_argument("step cannot be zero")
    rises = step > zero(step)
    rises && stop < start && return start isa Integer ? start - oneunit(stop - start) : stop
    !rises && stop > start && return start isa Integer ? start + oneunit(stop - start) : stop
    gap = rises ? stop - start : start - stop
    # The gap between signed integers may itself overflow.
    gap isa BitSigned && gap < 0 && return stop - huge_gap_remainder(start, stop, step)
    return rises ? stop - rem(gap, step) : stop + rem(gap, step)
end

@noinline huge_gap_remainder(start, stop, step) = mod(mod(stop, step) - mod(start, step), step)

(::Colon)(start::Int, stop::Int) = UnitRange{Int}(start, stop)
(::Colon)(start::Real, stop::Real) = unit_range(promote(start, stop)...)
(::Colon)(start::T, stop::T) where {T} = StepRange(start, oneunit(stop - start), stop)
(::Colon)(start::T, stop::T) where {T<:Real} = unit_range(start, stop)
(::Colon)(start::Int, step::Int, stop::Int) = StepRange{Int,Int}(start, step, stop)
(::Colon)(start::Bool, step::Bool, stop::Bool) = StepRange{Bool,Bool}(start, step, stop)

function (::Colon)(start, step, stop)
    if start isa Real && step isa Real && !(step isa Integer && start isa Integer && stop isa Integer)
        low, stride, high = promote(start, step, stop)
        return low isa AbstractFloat ? float_range(low, stride, high) : StepRange(low, step, high)
    end
    T = typeof(promote(start, stop)[1] + zero(step))
    first, last = convert(T, start), convert(T, stop)
    if first isa Number && !(first isa Real) && ArithmeticStyle(first + step) isa ArithmeticRounds
        return StepRangeLen(first, step, max(0, floor(Int, (last - first) / step) + 1))
    end
    return StepRange(first, step, last)
end

unit_range(start::T, stop::T) where {T} =
    T <: AbstractFloat ? float_range(start, one(T), stop) : UnitRange{T}(start, stop)

# A range of these counts its elements in its own type.
const WideInteger = Union{UInt64,Int128,UInt128,BigInt}

IndexStyle(::Type{<:AbstractRange}) = IndexLinear()
size(r::AbstractRange) = (length(r),)
copy(r::AbstractRange) = r
firstindex(r::Union{UnitRange,OneTo,StepRange}) = eltype(r) <: WideInteger || eltype(r) isa Union ? one(length(r)) : 1
lastindex(r::Union{UnitRange,OneTo,StepRange}) = length(r)

first(r::Union{UnitRange,StepRange}) = r.start
first(::OneTo{T}) where {T} = oneunit(T)
last(r::Union{UnitRange,StepRange,OneTo}) = r.stop
step(::AbstractUnitRange{T}) where {T} = T === Bool ? true : T <: NativeReal ? one(T) : oneunit(T) - zero(T)
step(r::StepRange) = r.step

isempty(r::AbstractUnitRange) = first(r) > last(r)
isempty(r::StepRange) = r.step > zero(r.step) ? r.start > r.stop : r.start < r.stop

# Narrow integers are counted in `Int`, where their difference fits.
distance(low, high) = high - low
distance(low::T, high::T) where {T<:Union{Int8,Int16,Int32,UInt8,UInt16,UInt32}} = Int(high) - Int(low)

length(r::OneTo{Int}) = r.stop

function length(r::AbstractUnitRange)
    gap = distance(first(r), eltype(r) <: BitInteger || !isempty(r) ? last(r) : first(r))
    eltype(r) <: BitInteger && return gap + oneunit(gap)
    return Integer(isempty(r) ? gap : gap + oneunit(gap))
end

function length(r::StepRange)
    gap = r.step > zero(r.step) ? distance(r.start, r.stop) : distance(r.stop, r.start)
    gap isa BitInteger && r.step isa BitInteger || return generic_length(r, gap)
    isempty(r) && return zero(gap)
    steps = gap < 0 ? huge_step_count(r) : div(gap, abs(r.step))
    return rem(steps, typeof(gap)) + oneunit(gap)
end

# Both ends leave the same remainder, so their quotients are that many steps apart.
@noinline function huge_step_count(r::StepRange)
    return r.step == -1 ? r.start - r.stop : fld(r.stop, r.step) - fld(r.start, r.step)
end

function generic_length(r::StepRange, gap)
    steps = div(gap, r.step > zero(r.step) ? r.step : -r.step)
    return Integer(isempty(r) ? zero(steps) : steps + oneunit(steps))
end

iterate(r::UnitRange{Int}) = int_le(r.start, r.stop) ? (r.start, r.start) : nothing
iterate(r::OneTo{Int}) = int_le(1, r.stop) ? (1, 1) : nothing
iterate(r::OrdinalRange) = isempty(r) ? nothing : (first(r), first(r))

@inline function iterate(r::Union{UnitRange{Int},OneTo{Int}}, i::Int)
    int_lt(i, r.stop) || return nothing
    next = int_add(i, 1)
    return (next, next)
end

# Packages add methods for their own ranges with a state of any type, so this one may not name it.
@inline function iterate(r::OrdinalRange{T}, i) where {T}
    i isa T || Core.throw_no_method(iterate, (r, i))
    (step(r) > zero(step(r)) ? i < last(r) : i > last(r)) || return nothing
    next = T <: BitInteger && step(r) isa BitInteger ? rem(i + step(r), T) : coerce(T, i + step(r))
    return (next, next)
end

@propagate_inbounds getindex(r::Union{UnitRange,OneTo,StepRange}, i::Union{Int,WideInteger}) = ordinal_element(r, i)

@inline function ordinal_element(r::OrdinalRange{T}, i::Integer) where {T}
    @boundscheck 1 <= i <= length(r) || throw_boundserror(r, i)
    value = first(r) + (i - oneunit(i)) * step(r)
    return T <: BitInteger ? rem(value, T) : coerce(T, value)
end

# A range of a user's needs only its ends and its step.
@propagate_inbounds getindex(r::AbstractRange, i::Integer) = i isa Int && r isa OrdinalRange ? ordinal_element(r, i) :
    i isa Int ? (checkbounds(r, i); coerce(eltype(r), first(r) + (i - 1) * step(r))) : r[to_index(i)]

# Packages add methods for their own ranges, and count on these signatures.
getindex(r::AbstractUnitRange, indices::AbstractUnitRange{<:Integer}) = checked_part(r, indices)
getindex(r::AbstractUnitRange, indices::StepRange{<:Integer}) = checked_part(r, indices)
getindex(r::StepRange, indices::OrdinalRange{<:Integer}) = checked_part(r, indices)

function checked_part(r::AbstractRange, indices::OrdinalRange)
    checkbounds(r, indices)
    return range_part(r, positions_in(indices))
end

function range_part(r::OrdinalRange{T}, indices::OrdinalRange{Int}) where {T}
    r isa OneTo && indices isa OneTo && return OneTo{T}(last(indices))
    r isa OneTo && indices isa IdentityUnitRange && return indices
    start, stop = unchecked_element(r, first(indices)), unchecked_element(r, last(indices))
    r isa AbstractUnitRange && indices isa AbstractUnitRange && return UnitRange{T}(start, stop)
    return StepRange(start, as_signed_step(step(r)) * step(indices), stop)
end

function unchecked_element(r::OrdinalRange{T}, i::Int) where {T}
    value = first(r) + (i - firstindex(r)) * step(r)
    return T <: BitInteger ? rem(value, T) : coerce(T, value)
end

# A range of `Bool`s is a mask, of two elements at most.
function positions_in(mask::OrdinalRange{Bool})
    from = length(mask) == 2 && last(mask) ? 2 : 1
    to = isempty(mask) || !(first(mask) || last(mask)) ? 0 : from
    return mask isa AbstractUnitRange ? (from:to) : (from:1:to)
end

positions_in(indices::OrdinalRange) = to_index_range(indices)

function first(r::OneTo{T}, n::Integer) where {T}
    n < 0 && throw_argument("Number of elements must be non-negative")
    return OneTo{T}(min(n, r.stop))
end

function ==(a::OrdinalRange, b::OrdinalRange)
    (isempty(a) || isempty(b)) && return isempty(a) && isempty(b)
    return first(a) == first(b) && last(a) == last(b) && (step(a) == step(b) || first(a) == last(a))
end

reverse(r::OrdinalRange) = last(r):(-as_signed_step(step(r))):first(r)
as_signed_step(step) = step isa BitUnsigned ? signed(step) : step
