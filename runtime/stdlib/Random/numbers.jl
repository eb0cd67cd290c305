# Numbers from any generator. One defines how to draw a `UInt64`; or a `CloseOpen12()`, with `rng_native_52` of `Float64`.

rng_native_52(::AbstractRNG) = UInt64

# Floats from 0 up to 1, and from 1 up to 2.
abstract type FloatInterval{T<:AbstractFloat} end
struct CloseOpen01{T} <: FloatInterval{T} end
struct CloseOpen12{T} <: FloatInterval{T} end

CloseOpen01(T::Type = Float64) = CloseOpen01{T}()
CloseOpen12(T::Type = Float64) = CloseOpen12{T}()
eltype(::Type{<:FloatInterval{T}}) where {T} = T

const CloseOpen01_64 = CloseOpen01{Float64}
const CloseOpen12_64 = CloseOpen12{Float64}
const UnitSampler{T} = SamplerTrivial{CloseOpen01{T},T}

Sampler(::Type{<:AbstractRNG}, ::Type{T}, ::Repetition) where {T<:AbstractFloat} = UnitSampler{T}(CloseOpen01{T}())

# A `T` whose low 52 bits are random. The others are zero, or in the raw form anything.
struct UInt52{T} end
struct UInt52Raw{T} end

UInt52(T::Type = UInt64) = UInt52{T}()
UInt52Raw(T::Type = UInt64) = UInt52Raw{T}()
eltype(::Type{<:Union{UInt52{T},UInt52Raw{T}}}) where {T} = T

const LOW_52 = 0x000fffffffffffff

rand(rng::AbstractRNG, ::SamplerTrivial{UInt52Raw{UInt64}}) =
    rng_native_52(rng) === Float64 ? reinterpret(UInt64, rand(rng, CloseOpen12())) : rand(rng, UInt64)
rand(rng::AbstractRNG, ::SamplerTrivial{UInt52Raw{T}}) where {T} = rand(rng, UInt52Raw()) % T
rand(rng::AbstractRNG, ::SamplerTrivial{UInt52{T}}) where {T} = bits_52(rng) % T

# The same as an `Int`, which is a plain number.
bits_52(rng::AbstractRNG) = (rand(rng, UInt52Raw()) & LOW_52) % Int

# A word as its lower and its upper half, which are plain numbers too.
next_halves(rng::AbstractRNG) = split_word(rand(rng, UInt64))
split_word(word::UInt64) = (word % UInt32, (word >> 32) % UInt32)
joined(low::UInt32, high::UInt32) = UInt64(high) << 32 | low

# The samplers from which packages build their own.
struct LessThan{T<:Integer,S} <: Sampler{T}
    sup::T
    s::S
end

struct Masked{T<:Integer,S} <: Sampler{T}
    mask::T
    s::S
end

uniform(T::Type) = SamplerType{T}()
ltm52(count::Int, mask::Int = nextpow(2, count) - 1) = LessThan(count - 1, Masked(mask, UInt52Raw(Int)))
rand(rng::AbstractRNG, masked::Masked) = masked.mask & rand(rng, masked.s)
rand(rng::AbstractRNG, bounded::LessThan) = draw_at_most(() -> rand(rng, bounded.s), bounded.sup)

@inline function draw_at_most(draw, limit)
    value = draw()
    while value > limit
        value = draw()
    end
    return value
end

function rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:Union{Bool,BitInteger}}
    T === UInt64 && throw_argument("this generator does not define how to draw a UInt64")
    sizeof(T) == 16 && return (UInt128(rand(rng, UInt64)) << 64 | rand(rng, UInt64)) % T
    return (rand(rng, UInt64) >> (64 - 8 * sizeof(T))) % T
end

rand(rng::AbstractRNG, ::SamplerTrivial{CloseOpen12_64}) = 1 + bits_52(rng) * 0x1p-52
rand(rng::AbstractRNG, ::UnitSampler{Float64}) = rand(rng, CloseOpen12()) - 1
rand(rng::AbstractRNG, ::UnitSampler{Float32}) = fraction_from_low_bits(Float32, rand(rng, UInt32))
rand(rng::AbstractRNG, ::UnitSampler{Float16}) = fraction_from_low_bits(Float16, rand(rng, UInt16))

fraction_from_low_bits(::Type{Float32}, bits::UInt32) = Float32((bits & 0x007fffff) * 0x1p-23)
fraction_from_low_bits(::Type{Float16}, bits::Unsigned) = Float16((bits & 0x03ff) * 0x1p-10)

# Words from the least significant on.
big_from_words(words::Vector{UInt64}) = foldr((word, higher) -> higher << 64 | word, words; init = big(0))

function rand(rng::AbstractRNG, ::UnitSampler{BigFloat})
    bits = precision(BigFloat)
    words = rand(rng, UInt64, cld(bits, 64))
    words[1] <<= 64 * length(words) - bits
    return Base.rounded(big_from_words(words), -64 * length(words))
end

rand(rng::AbstractRNG, ::SamplerType{Complex{T}}) where {T} = Complex(rand(rng, T), rand(rng, T))
rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:Tuple} = map(S -> rand(rng, S), fieldtypes(T))
rand(rng::AbstractRNG, ::SamplerType{Pair{A,B}}) where {A,B} = Pair{A,B}(rand(rng, A), rand(rng, B))

function rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:AbstractChar}
    surrogates = 0x0800
    code = rand(rng, 0x00000000:0x0010ffff-surrogates)
    return T(code < 0xd800 ? code : code + surrogates)
end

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

function offset_up_to(rng::AbstractRNG, gap::UInt128)
    width = Base.top_set_bit(gap)
    return draw_at_most(() -> at_least_bits(rng, width) & (typemax(UInt128) >> (128 - width)), gap)
end

at_least_bits(rng::AbstractRNG, width::Int) = width <= 64 ? UInt128(rand(rng, UInt64)) : rand(rng, UInt128)

function offset_up_to(rng::AbstractRNG, gap::BigInt)
    iszero(gap) && return gap
    lower_words = (Base.top_set_bit(gap) - 1) ÷ 64
    top = UInt64(gap >> (64 * lower_words))
    return draw_at_most(() -> big_from_words(push!(rand(rng, UInt64, lower_words), rand(rng, UInt64(0):top))), gap)
end
