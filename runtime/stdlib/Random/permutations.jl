# Subsequences and permutations.

function randsubseq!(rng::AbstractRNG, chosen::AbstractVector, A::AbstractArray, p::Real)
    0 <= p <= 1 || throw_argument("probability $p not in [0,1]")
    empty!(chosen)
    if p > 0.15
        for x in A
            (p == 1 || rand(rng) <= p) && push!(chosen, x)
        end
    elseif p > 0
        # Where few are chosen, it is quicker to draw the gaps between them.
        mean_gap, place = -1 / log1p(-p), 0
        while (gap = mean_gap * randexp(rng)) < length(A) - place
            place += ceil(Int, gap)
            push!(chosen, A[place])
        end
    end
    return chosen
end

randsubseq!(chosen::AbstractVector, A::AbstractArray, p::Real) = randsubseq!(default_rng(), chosen, A, p)
randsubseq(rng::AbstractRNG, A::AbstractArray, p::Real) = randsubseq!(rng, eltype(A)[], A, p)
randsubseq(A::AbstractArray, p::Real) = randsubseq(default_rng(), A, p)

# Fisher and Yates's shuffle, from the front. Where no element may be swapped with itself, it gives one cycle (Sattolo).
function swap_at_random!(rng::AbstractRNG, A::AbstractArray, may_stay::Bool)
    start, span = firstindex(A), 4
    for offset in 1:length(A)-1
        partner = offset + 1
        while partner > offset - !may_stay
            partner = Int(bits_52(rng) % UInt32 & (span - 1) % UInt32)
        end
        A[start+offset], A[start+partner] = A[start+partner], A[start+offset]
        offset == span - 1 && (span *= 2)
    end
    return A
end

shuffle!(rng::AbstractRNG, A::AbstractArray) = swap_at_random!(rng, A, true)

# Only the rarer value needs places.
function shuffle!(rng::AbstractRNG, A::AbstractArray{Bool})
    trues = count(A)
    rare = trues <= length(A) - trues
    unplaced = min(trues, length(A) - trues)
    fill!(A, !rare)
    while unplaced > 0
        place = rand(rng, eachindex(A))
        A[place] == rare && continue
        A[place] = rare
        unplaced -= 1
    end
    return A
end

shuffle!(A::AbstractArray) = shuffle!(default_rng(), A)
shuffle(rng::AbstractRNG, A::AbstractArray) = shuffle!(rng, copyto!(similar(A), A))
shuffle(rng::AbstractRNG, items::Tuple) = (order = randperm(rng, length(items)); ntuple(k -> items[order[k]], length(items)))
shuffle(A::Union{AbstractArray,Tuple}) = shuffle(default_rng(), A)
randperm!(rng::AbstractRNG, A::AbstractArray) = swap_at_random!(rng, copyto!(A, 1:length(A)), true)
randperm!(A::AbstractArray) = randperm!(default_rng(), A)
randperm(rng::AbstractRNG, n::Integer) = randperm!(rng, Vector{typeof(n)}(undef, n))
randperm(n::Integer) = randperm(default_rng(), n)
randcycle!(rng::AbstractRNG, A::AbstractArray) = swap_at_random!(rng, copyto!(A, 1:length(A)), false)
randcycle!(A::AbstractArray) = randcycle!(default_rng(), A)
randcycle(rng::AbstractRNG, n::Integer) = randcycle!(rng, Vector{typeof(n)}(undef, n))
randcycle(n::Integer) = randcycle(default_rng(), n)
