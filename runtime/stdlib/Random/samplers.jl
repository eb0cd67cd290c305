# `rand` from a given generator, and the samplers through which a program's own types join in.

abstract type Sampler{E} end

struct SamplerType{T} <: Sampler{T} end

struct SamplerTrivial{T,E} <: Sampler{E}
    self::T
end

struct SamplerSimple{T,S,E} <: Sampler{E}
    self::T
    data::S
end

struct SamplerTag{Tag,S,E} <: Sampler{E}
    data::S
    SamplerTag{Tag}(data) where {Tag} = new{Tag,typeof(data),gentype(Tag)}(data)
end

const Repetition = Union{Val{1},Val{Inf}}

gentype(x) = x isa Type ? eltype(x) : gentype(typeof(x))
eltype(::Type{<:Sampler{E}}) where {E} = E
SamplerTrivial(x) = SamplerTrivial{typeof(x),gentype(x)}(x)
SamplerSimple(x, data) = SamplerSimple{typeof(x),typeof(data),gentype(x)}(x, data)
getindex(::SamplerType{T}) where {T} = T
getindex(sampler::Union{SamplerTrivial,SamplerSimple}) = sampler.self

Sampler(rng::AbstractRNG, x, repetition::Repetition = Val(Inf)) = Sampler(typeof(rng), x, repetition)
Sampler(R::Type{<:AbstractRNG}, x) = Sampler(R, x, Val(Inf))
Sampler(::Type{<:AbstractRNG}, x, ::Repetition) = x isa Sampler ? x : x isa Type ? SamplerType{x}() : SamplerTrivial(x)

rand(rng::AbstractRNG) = rand(rng, SamplerType{Float64}())
rand(rng::AbstractRNG, source) = rand(rng, Sampler(typeof(rng), source, Val(1)))
rand(rng::AbstractRNG, items::Dims) = rand(rng, SamplerTrivial(items))
rand(rng::AbstractRNG, n::Integer) = rand(rng, Float64, (Int(n),))
rand(rng::AbstractRNG, n::Integer, m::Integer, dims::Integer...) = rand(rng, Float64, map(Int, (n, m, dims...)))
rand(rng::AbstractRNG, source, n::Integer, dims::Integer...) = rand(rng, source, map(Int, (n, dims...)))
rand(rng::AbstractRNG, source, dims::Dims) = rand!(rng, Array{source isa Type ? source : gentype(source)}(undef, dims), source)
rand(::AbstractRNG, sampler::Sampler) = throw_argument("Sampler for this object is not defined")

# What Base cannot draw from by itself.
Base.random_item(source) = rand(default_rng(), source)

rand!(A::AbstractArray, source = eltype(A)) = rand!(default_rng(), A, source)

function rand!(rng::AbstractRNG, A::AbstractArray, source = eltype(A))
    sampler = Sampler(typeof(rng), source, Val(Inf))
    return Base.fill_each!(() -> rand(rng, sampler), A)
end

rand(rng::AbstractRNG, ::SamplerType{Float64}) =
    (Float64(next_word(rng) >> 5) * 67108864.0 + Float64(next_word(rng) >> 6)) / 9007199254740992.0
rand(rng::AbstractRNG, ::SamplerType{Float32}) = Float32(next_word(rng) >> 8) / 16777216.0f0
rand(rng::AbstractRNG, ::SamplerType{Float16}) = Float16(Float32(next_word(rng) >> 21) / 2048.0f0)
rand(rng::AbstractRNG, ::SamplerType{BigFloat}) = ldexp(BigFloat(big_bits(rng, precision(BigFloat))), -precision(BigFloat))
rand(rng::AbstractRNG, ::SamplerType{Bool}) = next_word(rng) >= 0x80000000
rand(rng::AbstractRNG, ::SamplerType{Complex{T}}) where {T} = Complex(rand(rng, T), rand(rng, T))
rand(rng::AbstractRNG, ::SamplerType{Char}) = (code = up_to(rng, 0x0010f7ff); Char(code < 0xd800 ? code : code + 0x0800))
rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:Tuple} = map(S -> rand(rng, S), fieldtypes(T))

rand(rng::AbstractRNG, ::SamplerType{Pair{A,B}}) where {A,B} = Pair{A,B}(rand(rng, A), rand(rng, B))

function rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:BitInteger}
    T === UInt64 && !(rng isa Union{Seedable,RandomDevice,TaskLocalRNG}) && throw_argument("this generator does not define how to draw a UInt64")
    bits = next_word(rng) % T
    for _ in 2:sizeof(T)÷4
        bits = (bits << 32) | (next_word(rng) % T)
    end
    return bits
end

big_bits(rng::AbstractRNG, count::Int) = Base.random_bits(count, () -> next_word(rng))

# From 0 to `limit`, each as likely as the others: draws as many bits as `limit` has until they fit.
function up_to(rng::AbstractRNG, limit::T) where {T<:Integer}
    iszero(limit) && return limit
    while true
        if T === BigInt
            n = big_bits(rng, ndigits(limit; base = 2))
        elseif limit <= typemax(UInt32)
            n = (next_word(rng) >> leading_zeros(limit % UInt32)) % unsigned(T)
        else
            n = rand(rng, SamplerType{unsigned(T)}()) >> leading_zeros(limit)
        end
        n <= limit && return n % T
    end
end

function rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Union{AbstractArray,Tuple,AbstractSet,AbstractDict,AbstractString}})
    items = sampler.self
    isempty(items) && throw_argument("collection must be non-empty")
    items isa AbstractUnitRange{BigInt} && return first(items) + up_to(rng, last(items) - first(items))
    items isa AbstractUnitRange{<:BitInteger} && return first(items) + up_to(rng, unsigned(last(items) - first(items))) % eltype(items)
    place = up_to(rng, Int(length(items)) - 1)
    return items isa Union{AbstractArray,Tuple} ? items[firstindex(items)+place] : first(Iterators.drop(items, place))
end
