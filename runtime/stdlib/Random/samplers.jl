# How a call of `rand` finds its method: through a sampler, which a program's own types and generators can supply.

abstract type AbstractRNG end

Base.broadcastable(rng::AbstractRNG) = Ref(rng)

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
Sampler(::Type{<:AbstractRNG}, x, ::Repetition) = x isa Sampler ? x : SamplerTrivial(x)
Sampler(::Type{<:AbstractRNG}, ::Type{T}, repetition::Repetition) where {T} =
    T isa Union ? Core.throw_no_method(Sampler, (T, repetition)) : SamplerType{T}()

# What an array of draws from `source` holds.
drawn_type(source) = source isa Type ? source : gentype(source)

@inline rand(rng::AbstractRNG) = rand(rng, Float64)
@inline rand(rng::AbstractRNG, source) = rand(rng, Sampler(rng, source, Val(1)))
rand(rng::AbstractRNG, items::Dims) = rand(rng, Sampler(rng, items, Val(1)))
rand(rng::AbstractRNG, sampler::Sampler) = Core.throw_no_method(rand, (rng, sampler))
rand(rng::AbstractRNG, n::Integer) = rand(rng, Float64, (Int(n),))
rand(rng::AbstractRNG, n::Integer, m::Integer, dims::Integer...) = rand(rng, Float64, map(Int, (n, m, dims...)))
rand(rng::AbstractRNG, source, n::Integer, dims::Integer...) = rand(rng, source, map(Int, (n, dims...)))
rand(rng::AbstractRNG, source, dims::Dims) = rand!(rng, Array{drawn_type(source)}(undef, dims), source)

@inline rand() = rand(default_rng())
@inline rand(source) = rand(default_rng(), source)
rand(n::Integer, dims::Integer...) = rand(default_rng(), n, dims...)
rand(source, n::Integer, dims::Integer...) = rand(default_rng(), source, n, dims...)
rand(source, dims::Dims) = rand(default_rng(), source, dims)

rand!(A::AbstractArray, source = eltype(A)) = rand!(default_rng(), A, source)
rand!(rng::AbstractRNG, A::AbstractArray, source = eltype(A)) = rand!(rng, A, Sampler(rng, source, Val(Inf)))
rand!(rng::AbstractRNG, A::AbstractArray, sampler::Sampler) = fill_each!(() -> rand(rng, sampler), A)

@inline function fill_each!(draw, A::AbstractArray)
    for i in eachindex(A)
        A[i] = draw()
    end
    return A
end
