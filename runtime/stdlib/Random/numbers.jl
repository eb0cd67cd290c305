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

# A `T` whose low 52 bits are random, and so on. The others are zero, or in the raw form anything.
abstract type UniformBits{T<:BitInteger} end
eltype(::Type{<:UniformBits{T}}) where {T} = T

for (count, Usual) in ((10, UInt16), (23, UInt32), (52, UInt64), (104, UInt128))
    Bits, Raw = Symbol(:UInt, count), Symbol(:UInt, count, :Raw)
    @eval begin
        struct $Bits{T} <: UniformBits{T} end
        struct $Raw{T} <: UniformBits{T} end
        $Bits(T::Type = $Usual) = $Bits{T}()
        $Raw(T::Type = $Usual) = $Raw{T}()
        rand(rng::AbstractRNG, ::SamplerTrivial{$Raw{T}}) where {T} = rand(rng, $Raw()) % T
        rand(rng::AbstractRNG, ::SamplerTrivial{$Bits{T}}) where {T} = (rand(rng, $Raw()) & $((Usual(1) << count) - 0x01)) % T
    end
end

const LOW_52 = 0x000fffffffffffff

rand(rng::AbstractRNG, ::SamplerTrivial{UInt52Raw{UInt64}}) =
    rng_native_52(rng) === Float64 ? reinterpret(UInt64, rand(rng, CloseOpen12())) : rand(rng, UInt64)
rand(rng::AbstractRNG, ::SamplerTrivial{UInt10Raw{UInt16}}) = rand(rng, UInt16)
rand(rng::AbstractRNG, ::SamplerTrivial{UInt23Raw{UInt32}}) = rand(rng, UInt32)
rand(rng::AbstractRNG, ::SamplerTrivial{UInt104Raw{UInt128}}) = two_raw_draws(rng)
two_raw_draws(rng::AbstractRNG) = rand(rng, UInt52Raw(UInt128)) << 52 ⊻ rand(rng, UInt52Raw(UInt128))

# 52 bits as an `Int`, which is a plain number.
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
rand(rng::AbstractRNG, ::SamplerTrivial{CloseOpen12{T}}) where {T} = 1 + rand(rng, T)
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
rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:Tuple} = map(S -> rand(rng, S::Type), fieldtypes(T))
rand(rng::AbstractRNG, ::SamplerType{Pair{A,B}}) where {A,B} = Pair{A,B}(rand(rng, A), rand(rng, B))

function rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:AbstractChar}
    surrogates = 0x0800
    code = rand(rng, 0x00000000:0x0010ffff-surrogates)
    return T(code < 0xd800 ? code : code + surrogates)
end
