function subject(n)
    total = 0.0
    for _ in 1:n
        total += sum(Vector{Float64}(undef, 1000))
    end
    total
end
