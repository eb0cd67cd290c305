# What packages build ranges of their own numbers with.

range_start_step_length(start, step, len::Integer) = range_from_start(start, step, len)
range_step_stop_length(step, stop, len::Integer) = range_from_start(stop - step * (len - oneunit(len)), step, len)
range_error(start, step, stop, len) = throw_range_arguments(start, step, stop, len)
_linspace(::Type{T}, start::Integer, stop::Integer, len::Integer, scale::Integer = 1) where {T} = range(T(start / scale), T(stop / scale), len)
unitrange_last(start, stop) = stop >= start ? convert(typeof(start), start + floor(stop - start)) : start - oneunit(start - stop)
steprange_last(start, step, stop) = last(StepRange(start, step, stop))
rat(x::IEEEFloat) = tuple_map(Int, plain_fraction(x))

nbitslen(::Type{T}, len, offset) where {T} = spare_bits(len, offset, T <: IEEEFloat ? cld(precision(T), 2) : 64)
twiceprecision(x::Union{Float64,Twice}, bits::Integer) = shortened(twice(x), Int(bits))

function steprangelen_hp(::Type{T}, ref::Real, step::Real, bits::Integer, len::Integer, offset::Integer) where {T<:IEEEFloat}
    return precise_range(T, twice(ref), shortened(twice(step), Int(bits)), len, offset)
end
