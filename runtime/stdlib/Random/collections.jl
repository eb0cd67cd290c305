# An item of a range, an array, a tuple, a set, a dictionary or a string.

const Collection = Union{AbstractArray,Tuple,AbstractSet,AbstractDict,AbstractString}

@inline function Sampler(::Type{<:AbstractRNG}, items::Collection, repetition::Repetition)
    isempty(items) && throw_argument("collection must be non-empty")
    # For many draws it pays to put what has no index into a vector.
    is_indexed = items isa Union{AbstractArray,Tuple,BitSet}
    return SamplerTrivial(is_indexed || repetition isa Val{1} ? items : collect(items))
end

@inline rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Collection}) = pick(rng, sampler.self)

@inline pick(rng::AbstractRNG, items::AbstractArray) = items[rand(rng, firstindex(items):lastindex(items))]
pick(rng::AbstractRNG, items::Union{AbstractSet,AbstractDict}) = first(Iterators.drop(items, rand(rng, 0:length(items)-1)))
pick(rng::AbstractRNG, range::AbstractUnitRange{BigInt}) = first(range) + offset_up_to(rng, last(range) - first(range))

function pick(rng::AbstractRNG, items::Tuple)
    count = length(items)
    count == 1 && return items[1]
    count == 2 && return items[rand(rng, Bool) ? 2 : 1]
    count == 3 && return items[1+draw_at_most(() -> bits_52(rng), 2^52 - 2)÷(2^52÷3)]
    return items[ispow2(count) ? 1 + Int(rand(rng, UInt32)) % count : rand(rng, 1:count)]
end

function pick(rng::AbstractRNG, set::BitSet)
    span = minimum(set):maximum(set)
    while true
        candidate = rand(rng, span)
        candidate in set && return candidate
    end
end

function pick(rng::AbstractRNG, text::AbstractString)
    places = 1:(text isa String ? ncodeunits(text) : lastindex(text))
    while true
        place = rand(rng, places)
        isvalid(text, place) && return text[place]
    end
end

rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Base.ValueIterator}) = rand(rng, sampler.self.dict).second

function rand!(rng::AbstractRNG, bits::BitArray, ::SamplerType{Bool})
    isempty(bits) && return bits
    words = rand(rng, UInt64, cld(length(bits), 64))
    for k in 0:length(bits)-1
        bits[k+1] = isodd(words[k>>6+1] >> (k & 63))
    end
    return bits
end

bitrand(rng::AbstractRNG, dims::Union{Integer,Dims}...) = rand!(rng, falses(dims...))
bitrand(dims::Union{Integer,Dims}...) = bitrand(default_rng(), dims...)

const ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

randstring(rng::AbstractRNG, characters, n::Integer) = String(rand!(rng, Vector{eltype(characters)}(undef, n), characters))
randstring(rng::AbstractRNG, characters) = randstring(rng, characters, 8)
randstring(rng::AbstractRNG, n::Integer = 8) = randstring(rng, ALPHANUMERIC, n)
randstring(characters, n::Integer = 8) = randstring(default_rng(), characters, n)
randstring(n::Integer = 8) = randstring(default_rng(), n)
