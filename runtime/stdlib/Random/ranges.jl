# An integer from a range.

# `offset_up_to(rng, gap)` is from 0 to `gap`, each as likely as the others. Up to 64 bits it is Lemire's method: the upper
# half of a random word times the count, drawn again where the lower half shows that it would be favoured.
function offset_up_to(rng::AbstractRNG, gap::UInt32)
    count = UInt64(gap) + 0x01
    while true
        product = rand(rng, UInt32) * count
        lower = product & 0xffffffff
        (lower >= count || lower >= 0x0000000100000000 % count) && return (product >> 32) % UInt32
    end
end

offset_up_to(rng::AbstractRNG, gap::UInt64) = offset_from_word(rng, rand(rng, UInt64), UInt128(gap) + 0x01)

@noinline function offset_from_word(rng::AbstractRNG, word::UInt64, count::UInt128)
    product = word * count
    while product % UInt64 < (UInt128(1) << 64) % count
        product = rand(rng, UInt64) * count
    end
    return (product >> 64) % UInt64
end

# The same for a count of up to 2^32. The product in floats is off by less than 2^-19, so it settles all but a few cases.
function offset_below(rng::AbstractRNG, count::Int)
    low, high = next_halves(rng)
    product = (high * 0x1p-32 + low * 0x1p-64) * count
    whole = floor(product)
    0x1p-18 < product - whole < 1 - 0x1p-18 && return Core.float_to_int(Int, whole)
    return offset_from_word(rng, joined(low, high), count % UInt128) % Int
end

offset_up_to(rng::AbstractRNG, gap::UInt128) = masked_offset(rng, gap)

# Takes just the bits that `gap` has, and draws again until they are within it.
function masked_offset(rng::AbstractRNG, gap::U) where {U<:Unsigned}
    width = Base.top_set_bit(gap)
    return draw_at_most(() -> at_least_bits(rng, U, width) & (typemax(U) >> (8 * sizeof(U) - width)), gap)
end

function at_least_bits(rng::AbstractRNG, ::Type{U}, width::Int) where {U}
    makes_floats = rng_native_52(rng) === Float64
    (U === UInt32 || makes_floats && width <= 52) && return rand(rng, UInt52Raw(U))
    makes_floats && U === UInt128 && width <= 104 && return rand(rng, UInt104Raw())
    return U === UInt64 || !makes_floats && width <= 64 ? rand(rng, UInt64) % U : rand(rng, U)
end

# Draws again until the bits are below a multiple of the count, and takes the remainder.
function divided_offset(rng::AbstractRNG, gap::U) where {U<:Unsigned}
    width = Base.top_set_bit(gap)
    bits = U === UInt32 ? 32 : width <= 52 ? 52 : U === UInt128 && width <= 104 ? 104 : 8 * sizeof(U)
    count = big(gap) + 1
    limit = U((big(1) << bits) ÷ count * count - 1)
    draw() = bits == 32 ? rand(rng, UInt52Raw(U)) : bits == 52 ? rand(rng, UInt52(U)) : bits == 104 ? rand(rng, UInt104(U)) : rand(rng, U)
    return U(draw_at_most(draw, limit) % count)
end

function offset_up_to(rng::AbstractRNG, gap::BigInt)
    iszero(gap) && return gap
    lower_words = (Base.top_set_bit(gap) - 1) ÷ 64
    top = UInt64(gap >> (64 * lower_words))
    return draw_at_most(() -> big_from_words(push!(rand(rng, UInt64, lower_words), rand(rng, UInt64(0):top))), gap)
end

# The samplers by which a package chooses among those methods for a generator of its own.
for (Name, offset) in ((:SamplerRangeNDL, :offset_up_to), (:SamplerRangeFast, :masked_offset), (:SamplerRangeInt, :divided_offset))
    @eval begin
        struct $Name{T<:BitInteger} <: Sampler{T}
            start::T
            gap::T
            @inline $Name(range::AbstractUnitRange{T}) where {T<:BitInteger} =
                isempty(range) ? throw_argument("collection must be non-empty") : new{T}(first(range), last(range) - first(range))
        end

        @inline function rand(rng::AbstractRNG, (; start, gap)::$Name{T}) where {T}
            $(offset === :offset_up_to) && sizeof(T) == 8 && 0 <= gap < 4294967296 && return start + offset_below(rng, gap % Int + 1) % T
            return start + $offset(rng, sizeof(T) < 4 ? UInt32(unsigned(gap)) : unsigned(gap)) % T
        end
    end
end

@inline Sampler(::Type{<:AbstractRNG}, range::AbstractUnitRange{T}, ::Repetition) where {T<:BitInteger} =
    sizeof(T) == 16 ? SamplerRangeFast(range) : SamplerRangeNDL(range)

SamplerBigInt(::Type{<:AbstractRNG}, range::AbstractUnitRange{BigInt}, repetition::Repetition = Val(Inf)) =
    Sampler(AbstractRNG, range, repetition)
