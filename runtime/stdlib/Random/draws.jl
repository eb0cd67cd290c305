# Normal and exponential variates, strings, subsequences and permutations.

# Box and Muller's transform.
randn(rng::AbstractRNG) = sqrt(-2 * log(1 - rand(rng))) * cos(2π * rand(rng))
randn(rng::AbstractRNG, ::Type{T}) where {T} = T <: Complex ? T(randn(rng) * sqrt(0.5), randn(rng) * sqrt(0.5)) : T(randn(rng))
randn(::Type{T}) where {T} = randn(default_rng(), T)
randn(rng::AbstractRNG, ::Type{T}, dims::Dims) where {T} = randn!(rng, Array{T}(undef, dims))
randn(rng::AbstractRNG, ::Type{T}, n::Integer, dims::Integer...) where {T} = randn(rng, T, map(Int, (n, dims...)))
randn(rng::AbstractRNG, n::Integer, dims::Integer...) = randn(rng, Float64, n, dims...)
randn(rng::AbstractRNG, dims::Dims) = randn(rng, Float64, dims)
randn!(rng::AbstractRNG, A::AbstractArray) = Base.fill_each!(() -> randn(rng, eltype(A)), A)
randn!(A::AbstractArray) = randn!(default_rng(), A)

randexp(rng::AbstractRNG) = -log1p(-rand(rng))
randexp(rng::AbstractRNG, ::Type{T}) where {T} = T(randexp(rng))
randexp(rng::AbstractRNG, ::Type{T}, dims::Dims) where {T} = randexp!(rng, Array{T}(undef, dims))
randexp(rng::AbstractRNG, ::Type{T}, n::Integer, dims::Integer...) where {T} = randexp(rng, T, map(Int, (n, dims...)))
randexp(rng::AbstractRNG, n::Integer, dims::Integer...) = randexp(rng, Float64, n, dims...)
randexp(rng::AbstractRNG, dims::Dims) = randexp(rng, Float64, dims)
randexp(arguments::Union{Type,Integer,Dims}...) = randexp(default_rng(), arguments...)
randexp!(rng::AbstractRNG, A::AbstractArray) = Base.fill_each!(() -> randexp(rng), A)
randexp!(A::AbstractArray) = randexp!(default_rng(), A)

bitrand(rng::AbstractRNG, dims::Union{Integer,Dims}...) = rand!(rng, falses(dims...))
bitrand(dims::Union{Integer,Dims}...) = bitrand(default_rng(), dims...)

const ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

randstring(rng::AbstractRNG, characters, n::Integer) = String(rand(rng, collect(characters), n))
randstring(rng::AbstractRNG, characters) = randstring(rng, characters, 8)
randstring(rng::AbstractRNG, n::Integer = 8) = randstring(rng, ALPHANUMERIC, n)
randstring(characters, n::Integer = 8) = randstring(default_rng(), characters, n)
randstring(n::Integer = 8) = randstring(default_rng(), n)

function randsubseq!(rng::AbstractRNG, chosen::AbstractVector, A::AbstractArray, p::Real)
    0 <= p <= 1 || throw_argument("probability $p not in [0,1]")
    empty!(chosen)
    for x in A
        rand(rng) < p && push!(chosen, x)
    end
    return chosen
end

randsubseq!(chosen::AbstractVector, A::AbstractArray, p::Real) = randsubseq!(default_rng(), chosen, A, p)
randsubseq(rng::AbstractRNG, A::AbstractArray, p::Real) = randsubseq!(rng, eltype(A)[], A, p)
randsubseq(A::AbstractArray, p::Real) = randsubseq(default_rng(), A, p)

# Fisher and Yates's shuffle. Where no element may be swapped with itself, it gives one cycle (Sattolo).
function swap_at_random!(rng::AbstractRNG, A::AbstractArray, may_stay::Bool)
    start = firstindex(A)
    for i in lastindex(A):-1:start+1
        j = start + up_to(rng, i - start - !may_stay)
        A[i], A[j] = A[j], A[i]
    end
    return A
end

shuffle!(rng::AbstractRNG, A::AbstractArray) = swap_at_random!(rng, A, true)
shuffle!(A::AbstractArray) = shuffle!(default_rng(), A)
shuffle(rng::AbstractRNG, A::AbstractArray) = shuffle!(rng, copyto!(similar(A), A))
shuffle(rng::AbstractRNG, items::Tuple) = (order = randperm(rng, length(items)); ntuple(k -> items[order[k]], length(items)))
shuffle(A::Union{AbstractArray,Tuple}) = shuffle(default_rng(), A)
randperm!(rng::AbstractRNG, A::AbstractArray) = shuffle!(rng, copyto!(A, 1:length(A)))
randperm!(A::AbstractArray) = randperm!(default_rng(), A)
randperm(rng::AbstractRNG, n::Integer) = randperm!(rng, Vector{typeof(n)}(undef, n))
randperm(n::Integer) = randperm(default_rng(), n)
randcycle!(rng::AbstractRNG, A::AbstractArray) = swap_at_random!(rng, copyto!(A, 1:length(A)), false)
randcycle!(A::AbstractArray) = randcycle!(default_rng(), A)
randcycle(rng::AbstractRNG, n::Integer) = randcycle!(rng, Vector{typeof(n)}(undef, n))
randcycle(n::Integer) = randcycle(default_rng(), n)
