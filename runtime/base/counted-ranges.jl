# `StepRangeLen`: a range that is a reference value, a step and a length.

export StepRangeLen

# Element `i` is `ref + (i - offset) * step`.
struct StepRangeLen{T,R,S,L<:Integer} <: AbstractRange{T}
    ref::R
    step::S
    len::L
    offset::L
    function StepRangeLen{T,R,S,L}(ref, step, len::Integer, offset::Integer = 1) where {T,R,S,L}
        T <: Integer && step isa Real && !(step isa Integer) && !isinteger(ref + step) &&
            throw_argument("StepRangeLen{<:Integer} cannot have non-integer step")
        len < 0 && throw_negative_length(len)
        return new{T,R,S,L}(ref, step, len, offset)
    end
end

# A range of `Float64`s, which keeps twice their digits.
const PreciseRange = StepRangeLen{T,Twice,Twice} where {T}

@noinline throw_negative_length(len) = throw_argument(string("length cannot be negative, got ", len))

length_type(len::Integer) = len isa Int ? Int : promote_type(Int, typeof(len))

StepRangeLen{T,R,S}(ref, step, len::Integer, offset::Integer = 1) where {T,R,S} =
    StepRangeLen{T,R,S,length_type(len)}(ref, step, len, offset)
StepRangeLen{T}(ref::R, step::S, len::Integer, offset::Integer = 1) where {T,R,S} =
    StepRangeLen{T,R,S,length_type(len)}(ref, step, len, offset)
StepRangeLen(ref, step, len::Integer, offset::Integer = 1) =
    StepRangeLen{ref isa Twice ? Float64 : typeof(ref + zero(step))}(ref, step, len, offset)

as_signed(n::Integer) = n isa BitUnsigned ? signed(n) : n
steps_to(r::StepRangeLen, i::Integer) = as_signed(i) - as_signed(r.offset)

precise_element(r::StepRangeLen, i::Integer) = r.ref + steps_to(r, i) * r.step
element_at(r::StepRangeLen{T}, i::Integer) where {T} = convert(T, precise_element(r, i))

# The step is short enough for its first part's multiples to be exact.
@inline function element_parts(r::PreciseRange, i::Integer)
    steps = Float64(steps_to(r, i))
    hi, lo = two_sum(r.ref.hi, steps * r.step.hi)
    return hi, lo + (steps * r.step.lo + r.ref.lo)
end

precise_element(r::PreciseRange, i::Integer) = Twice(two_sum(element_parts(r, i)...)...)
element_at(r::PreciseRange{T}, i::Integer) where {T} = ((hi, lo) = element_parts(r, i); convert(T, hi + lo))

# How many bits of a step must be zero for that, where the farthest element is this many steps from the reference.
function spare_bits(len::Integer, offset::Integer, most::Int = 27)
    return len < 2 ? 0 : min(most, bits_to_count(Float64(max(offset - 1, len - offset))) + 1)
end

fitted_step(step, len::Integer, offset::Integer) = step isa Twice ? shortened(step, spare_bits(len, offset)) : step

length(r::StepRangeLen) = r.len
isempty(r::StepRangeLen) = r.len == 0
first(r::StepRangeLen) = element_at(r, 1)
last(r::StepRangeLen) = element_at(r, r.len)
step(r::StepRangeLen{T}) where {T} = T <: AbstractFloat ? convert(T, r.step) : r.step

function reverse(r::StepRangeLen{T}) where {T}
    offset = isempty(r) ? r.offset : r.len - r.offset + 1
    return StepRangeLen{T}(r.ref, -as_signed_step(r.step), r.len, offset)
end

getindex(r::StepRangeLen, indices::OrdinalRange{<:Integer}) = checked_part(r, indices)

function range_part(r::StepRangeLen{T}, indices::OrdinalRange{Int}) where {T}
    len, stride = oftype(r.len, length(indices)), step(indices)
    offset = clamp(round(Int, (as_signed(r.offset) - first(indices)) / stride) + 1, 1, max(length(indices), 1))
    steps = steps_to(r, first(indices) + (offset - 1) * stride)
    ref = r.ref isa Twice && steps == 0 ? r.ref : r.ref + r.step * steps
    keeps_step = r.step isa Twice && (stride == 1 || len < 2)
    return StepRangeLen{T}(ref, keeps_step ? r.step : fitted_step(r.step * stride, len, offset), len, offset)
end

# Other kinds of number do not mix with `Twice`.
precise_parts(r::StepRangeLen, x) =
    r.ref isa Twice && !(x isa Union{BitInteger,Bool,IEEEFloat}) ? (convert(Float64, r.ref), step(r)) : (r.ref, r.step)

function scaled_range(op, r::StepRangeLen, x)
    ref, step = precise_parts(r, x)
    return StepRangeLen{typeof(op(first(r), x))}(op(ref, x), fitted_step(op(step, x), r.len, r.offset), r.len, r.offset)
end

function shift_range(r::StepRangeLen, x)
    ref, step = precise_parts(r, x)
    return StepRangeLen{typeof(first(r) + x)}(ref + x, step, r.len, r.offset)
end

-(r::StepRangeLen{T}) where {T} = StepRangeLen{T}(-r.ref, -as_signed_step(r.step), r.len, r.offset)
*(k::Number, r::StepRangeLen) = scaled_range(*, r, k)
/(r::StepRangeLen, k::Number) = scaled_range(/, r, k)

function add_ranges(a::PreciseRange, b::PreciseRange)
    a.offset == b.offset && return StepRangeLen(a.ref + b.ref, fitted_step(a.step + b.step, a.len, a.offset), a.len, a.offset)
    offset = round(typeof(a.offset), (a.offset + b.offset) / 2)
    ref = precise_element(a, offset) + precise_element(b, offset)
    return StepRangeLen(ref, fitted_step(a.step + b.step, a.len, offset), a.len, offset)
end
