# `rand` and `randn`, from the host's xoshiro128** generator.

export rand, randn

random_word() = host_call(:randomWord, UInt32)
seed_random!(seed::Integer) = host_call(:seedRandom, Nothing, lower_half(hash(seed)), upper_half(hash(seed)))

function random_bits(count::Int, next_word = random_word)
    bits = big(0)
    for _ in 1:cld(count, 32)
        bits = (bits << 32) | next_word()
    end
    return bits >> mod(-count, 32)
end

# From 0 to `limit`, each as likely as the others.
function random_up_to(limit::Integer)
    limit < 4294967296 && return oftype(limit, host_call(:randomBelow, Int, Int(limit) + 1))
    while true
        n = random_bits(bit_length(big(limit)))
        n <= limit && return oftype(limit, n)
    end
end

random_item(::Type{Float64}) = host_call(:randomFloat, Float64)
random_item(::Type{T}) where {T<:Union{Float16,Float32}} =
    T(ldexp(Float64(random_word() >> (32 - significant_bits(T))), -significant_bits(T)))
random_item(::Type{BigFloat}) = rounded(random_bits(big_precision()), -big_precision())
random_item(::Type{Bool}) = isodd(random_word())
random_item(::Type{T}) where {T<:BitInteger} = rem(bit_width(T) <= 32 ? random_word() : random_bits(bit_width(T)), T)
random_item(::Type{Complex{T}}) where {T} = Complex(random_item(T), random_item(T))
random_item(::Type{Char}) = (code = random_up_to(0x0010f7ff); Char(code < 0xd800 ? code : code + 0x0800))

function random_item(items::Union{AbstractArray,Tuple,AbstractSet,AbstractDict,AbstractString})
    isempty(items) && throw_argument("collection must be non-empty")
    place = random_up_to(length(items) - 1)
    return items isa Union{AbstractArray,Tuple} ? items[firstindex(items)+place] : first(Iterators.drop(items, place))
end

function random_item(r::AbstractUnitRange{T}) where {T<:ArithmeticInteger}
    isempty(r) && throw_argument("collection must be non-empty")
    gap = last(r) - first(r)
    return gap >= 0 ? first(r) + random_up_to(gap) : rem(first(r) + random_up_to(big(last(r)) - first(r)), T)
end

function fill_each!(make, a::AbstractArray)
    for i in eachindex(a)
        a[i] = make()
    end
    return a
end

rand() = random_item(Float64)
rand(source) = random_item(source)
rand(n::Integer, dims::Integer...) = rand(Float64, n, dims...)
rand(source, n::Integer, dims::Integer...) = rand(source, tuple_map(Int, (n, dims...)))
rand(source, dims::Dims) =
    fill_each!(() -> random_item(source), Array{source isa Type ? source : eltype(source)}(undef, dims))

randn() = sqrt(-2 * log(1 - rand())) * cos(2π * rand())
randn(::Type{T}) where {T<:AbstractFloat} = T(randn())
randn(::Type{Complex{T}}) where {T} = Complex{T}(randn() * sqrt(0.5), randn() * sqrt(0.5))
randn(n::Integer, dims::Integer...) = randn(Float64, n, dims...)
randn(dims::Dims) = randn(Float64, dims)
randn(::Type{T}, n::Integer, dims::Integer...) where {T} = randn(T, tuple_map(Int, (n, dims...)))
randn(::Type{T}, dims::Dims) where {T} = fill_each!(() -> randn(T), Array{T}(undef, dims))
