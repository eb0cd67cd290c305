# An array may take over the last round's memory only if nothing can still see that.
const KEPT = Vector{Float64}[]
@noinline remember(v) = (push!(KEPT, v); 0.0)
@noinline descend(v, depth) = depth == 0 ? remember(v) : descend(v, depth - 1)

function rounds(x, n)
    total, previous = 0.0, x
    for k in 1:n
        own = x .* k
        counts = Vector{Int}(undef, 300 + k ÷ 3)
        counts[1] = k == 2 ? 2^60 : k
        handed = x .+ k
        descend(handed, k)
        current = x .- k
        total += sum(own) + counts[1] % 1000 + length(counts) + sum(previous) * current[1]
        previous = current
    end
    return total
end

println(rounds(collect(1.0:500.0), 7), " ", map(sum, KEPT))
