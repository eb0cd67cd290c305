# `range`, `LinRange` and `logrange`.

export range, LinRange, logrange

struct LinRange{T,L<:Integer} <: AbstractRange{T}
    start::T
    stop::T
    len::L
    function LinRange{T,L}(start, stop, len::Integer) where {T,L<:Integer}
        check_endpoints(start, stop, len)
        return new{T,L}(start, stop, len)
    end
end

LinRange{T}(start, stop, len::Integer) where {T} = LinRange{T,Int}(start, stop, len)
LinRange(start, stop, len::Integer) = LinRange{typeof((zero(stop) - zero(start)) / 1)}(start, stop, len)
LinRange{T}(r::AbstractRange) where {T} = LinRange{T}(first(r), last(r), length(r))
LinRange(r::AbstractRange) = LinRange(first(r), last(r), length(r))

function element_at(r::LinRange{T}, i::Integer) where {T}
    gaps = max(r.len - 1, 1)
    share = T <: Rational ? (i - 1) // gaps : T <: BigFloat ? big(i - 1) / gaps : (i - 1) / gaps
    return convert(T, (1 - share) * r.start + share * r.stop)
end

length(r::LinRange) = r.len
first(r::LinRange) = r.start
last(r::LinRange) = r.stop
step(r::LinRange) = (r.stop - r.start) / max(r.len - 1, 1)
reverse(r::LinRange) = typeof(r)(r.stop, r.start, r.len)
-(r::LinRange) = LinRange(-r.start, -r.stop, r.len)
*(k::Number, r::LinRange) = LinRange(k * r.start, k * r.stop, r.len)
/(r::LinRange, k::Number) = LinRange(r.start / k, r.stop / k, r.len)
shift_range(r::LinRange, x) = LinRange(r.start + x, r.stop + x, r.len)

function getindex(r::LinRange{T}, indices::OrdinalRange{Int}) where {T}
    checkbounds(r, indices)
    return LinRange{T}(element_at(r, first(indices)), element_at(r, last(indices)), length(indices))
end

# The ranges whose elements come from `element_at`.
const ComputedRange = Union{StepRangeLen,LinRange}

first(r::StepRangeLen) = element_at(r, 1)
last(r::StepRangeLen) = element_at(r, r.len)
iterate(r::ComputedRange, i::Int = 1) = i <= r.len ? (element_at(r, i), i + 1) : nothing

@inline function getindex(r::ComputedRange, i::Int)
    @boundscheck 1 <= i <= r.len || throw_boundserror(r, i)
    return element_at(r, i)
end

range(; start = nothing, stop = nothing, length = nothing, step = nothing) = range_from(start, step, stop, length)
range(start; stop = nothing, length = nothing, step = nothing) = range_from(start, step, stop, length)
range(start, stop; length = nothing, step = nothing) = range_from(start, step, stop, length)
range(start, stop, length::Integer) = range_from(start, nothing, stop, length)

function range_from(start, step, stop, len)
    if len === nothing
        (stop === nothing || (start === nothing && step !== nothing)) && throw_range_arguments(start, step, stop, len)
        start === nothing && return stop isa Integer ? OneTo(stop) : (oneunit(stop):stop)
        return step === nothing ? (start:stop) : (start:step:stop)
    elseif start !== nothing && stop !== nothing
        step === nothing || throw_range_arguments(start, step, stop, len)
        return range_between(promote(start, stop)..., len)
    elseif start !== nothing
        return range_from_start(start, step, len)
    elseif stop === nothing
        return step === nothing ? OneTo(len) : throw_range_arguments(start, step, stop, len)
    end
    stop isa AbstractFloat || step isa AbstractFloat ||
        return range_from_start(stop - (len - 1) * something(step, 1), step, len)
    return reverse(range_from_start(stop, -something(step, 1), len))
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
    if start isa Real && (start isa AbstractFloat || step isa AbstractFloat)
        return stepped_floats(promote(start, something(step, 1))..., len)
    elseif step === nothing
        return start isa Number && !(start isa Real) ? StepRangeLen(start, 1, len) : (start:start+(len-1))
    end
    is_ordinal = start isa Union{Integer,AbstractChar} && step isa Integer
    return is_ordinal ? (start:step:start+(len-1)*step) : StepRangeLen(start, step, len)
end

# Numbers in a constant ratio. `X` is what their logarithms would be worked out in.
struct LogRange{T<:Real,X} <: AbstractArray{T,1}
    start::T
    stop::T
    len::Int
    function LogRange{T}(start::Real, stop::Real, len::Integer) where {T<:AbstractFloat}
        (start == 0 || stop == 0) && throw_domain((start, stop), "LogRange cannot start or stop at zero")
        (start < 0 || stop < 0) && throw_domain((start, stop), "LogRange does not accept negative numbers")
        isfinite(start) && isfinite(stop) ||
            throw_domain((start, stop), "LogRange is only defined for finite start & stop")
        check_endpoints(start, stop, len)
        return new{T,T === Float64 ? Twice : T <: IEEEFloat ? Float64 : T}(start, stop, len)
    end
end

LogRange(start::Real, stop::Real, len::Integer) = LogRange{float(promote_typeof(start, stop))}(start, stop, len)
LogRange(start::Real, stop::Real; length::Integer) = LogRange(start, stop, length)
logrange(start::Real, stop::Real, length::Integer) = LogRange(start, stop, length)
logrange(start::Real, stop::Real; length::Integer) = LogRange(start, stop, length)

size(r::LogRange) = (r.len,)

function getindex(r::LogRange{T}, i::Int) where {T}
    @boundscheck 1 <= i <= r.len || throw_boundserror(r, i)
    i == 1 && return r.start
    # The spare bits make powers of ten and of two come out exact.
    exact = setprecision(() -> r.start * (big(r.stop) / r.start)^(big(i - 1) / (r.len - 1)), precision(T) + 32)
    return T(exact::BigFloat)
end
