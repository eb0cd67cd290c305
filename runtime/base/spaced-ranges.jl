# `range`, `LinRange` and `logrange`.

export range, LinRange, logrange

struct LinRange{T,L<:Integer} <: AbstractRange{T}
    start::T
    stop::T
    len::L
    function LinRange{T,L}(start, stop, len::Integer) where {T,L<:Integer}
        check_endpoints(start, stop, len)
        T <: Integer && len > 1 && !isinteger((stop - start) / (len - 1)) &&
            throw_argument("LinRange{<:Integer} cannot have non-integer step")
        return new{T,L}(start, stop, len)
    end
end

LinRange{T}(start, stop, len::Integer) where {T} = LinRange{T,length_type(len)}(start, stop, len)
LinRange(start, stop, len::Integer) = LinRange{typeof((zero(stop) - zero(start)) / 1)}(start, stop, len)

function element_at(r::LinRange{T}, i::Integer) where {T}
    gaps = max(r.len - 1, 1)
    share = T <: Rational ? (i - 1) // gaps : T <: BigFloat ? big(i - 1) / gaps : (i - 1) / gaps
    value = (1 - share) * r.start + share * r.stop
    return T <: Integer ? round(T, value) : convert(T, value)
end

length(r::LinRange) = r.len
first(r::LinRange) = r.start
last(r::LinRange) = r.stop
step(r::LinRange) = (r.stop - r.start) / max(r.len - 1, 1)
reverse(r::LinRange) = typeof(r)(r.stop, r.start, r.len)
-(r::LinRange) = typeof(r)(-r.start, -r.stop, r.len)
*(k::Number, r::LinRange) = LinRange(k * r.start, k * r.stop, r.len)
/(r::LinRange, k::Number) = LinRange(r.start / k, r.stop / k, r.len)
shift_range(r::LinRange, x) = LinRange(r.start + x, r.stop + x, r.len)

getindex(r::LinRange, indices::OrdinalRange{<:Integer}) = checked_part(r, indices)

function range_part(r::LinRange{T}, indices::OrdinalRange{Int}) where {T}
    return LinRange{T}(element_at(r, first(indices)), element_at(r, last(indices)), length(indices))
end

# The ranges whose elements come from `element_at`.
const ComputedRange = Union{StepRangeLen,LinRange}

iterate(r::ComputedRange, i::Int = 1) = i <= r.len ? (element_at(r, i), i + 1) : nothing

@inline function getindex(r::ComputedRange, i::Union{Int,WideInteger})
    @boundscheck 1 <= i <= r.len || throw_boundserror(r, i)
    return element_at(r, i)
end

range(; start = nothing, stop = nothing, length = nothing, step = nothing) = _range(start, step, stop, length)
range(start; stop = nothing, length = nothing, step = nothing) = _range(start, step, stop, length)
range(start, stop; length = nothing, step = nothing) = _range(start, step, stop, length)
range(start, stop, length::Integer) = _range(start, nothing, stop, length)

# Packages add methods to this for their own numbers.
function _range(start, step, stop, len)
    if len === nothing
        (stop === nothing || (start === nothing && step !== nothing)) && throw_range_arguments(start, step, stop, len)
        start === nothing && return stop isa Integer ? OneTo(stop) : (oneunit(stop):stop)
        return step === nothing ? (start:stop) : (start:step:stop)
    elseif start !== nothing && stop !== nothing
        step === nothing || throw_range_arguments(start, step, stop, len)
        return range_between(promote(start, stop)..., convert(length_type(len), len))
    elseif start !== nothing
        return range_from_start(start, step, len)
    elseif stop === nothing
        return step === nothing ? OneTo(len) : throw_range_arguments(start, step, stop, len)
    end
    if stop isa Real && step isa Union{Real,Nothing} && (stop isa AbstractFloat || step isa AbstractFloat)
        return reverse(range_from_start(stop, -something(step, 1), len))
    end
    back = len - oneunit(len)
    return range_from_start(step === nothing ? stop - back : stop - step * back, step, len)
end

@noinline throw_range_arguments(start, step, stop, len) = throw_argument(
    "Cannot construct range from arguments:\nstart = $start\nstep = $step\nstop = $stop\nlength = $len\n" *
    (any(isnothing, (start, step, stop, len)) ? "Try specifying more arguments." : "Try specifying fewer arguments."),
)

function range_between(start::T, stop::T, len::Integer) where {T}
    T <: Union{IEEEFloat,BitInteger,Bool} || return LinRange(start, stop, len)
    return spaced_floats(float(start), float(stop), len)
end

function range_from_start(start, step, len::Integer)
    len < 0 && throw_negative_length(len)
    if start isa Real && step isa Union{Real,Nothing} && (start isa AbstractFloat || step isa AbstractFloat)
        return stepped_floats(promote(start, something(step, 1))..., convert(length_type(len), len))
    end
    stop = step === nothing ? start + (len - oneunit(len)) : start + step * (len - oneunit(len))
    T = typeof(stop)
    # Only a signed end can say that the range is empty, wherever it starts.
    stop isa Signed && return step === nothing ? UnitRange{T}(start, stop) : StepRange{T,typeof(step)}(start, step, stop)
    return StepRangeLen{T}(start, step === nothing ? oneunit(start - start) : step, len)
end

# Numbers in a constant ratio. `X` is what their logarithms would be worked out in.
struct LogRange{T<:Real,X} <: AbstractArray{T,1}
    start::T
    stop::T
    len::Int
    function LogRange{T}(start::Real, stop::Real, len::Integer) where {T<:Real}
        T <: Integer && throw_argument("LogRange{T} does not support integer types")
        (start == 0 || stop == 0) && throw_domain((start, stop), "LogRange cannot start or stop at zero")
        (start < 0 || stop < 0) && throw_domain((start, stop), "LogRange does not accept negative numbers")
        isfinite(start) && isfinite(stop) ||
            throw_domain((start, stop), "LogRange is only defined for finite start & stop")
        check_endpoints(start, stop, len)
        return new{T,T === Float64 ? Twice : T <: IEEEFloat ? Float64 : T}(start, stop, len)
    end
end

LogRange(start::Real, stop::Real, len::Integer) = LogRange{float(promote_typeof(start, stop))}(start, stop, len)
logrange(start::Real, stop::Real, length::Integer) = LogRange(start, stop, length)
logrange(start::Real, stop::Real; length::Integer) = LogRange(start, stop, length)

size(r::LogRange) = (r.len,)
first(r::LogRange) = r.start
last(r::LogRange) = r.stop

function getindex(r::LogRange{T}, i::Int) where {T}
    @boundscheck 1 <= i <= r.len || throw_boundserror(r, i)
    i == 1 && return r.start
    # The spare bits make powers of ten and of two come out exact.
    exact = setprecision(() -> r.start * (big(r.stop) / r.start)^(big(i - 1) / (r.len - 1)), precision(T) + 32)
    return T(exact::BigFloat)
end
