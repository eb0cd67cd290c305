function subject(n)
    items = Vector{Float64}(undef, 10)
    for i in 1:n
        items[i+1] = 1.0
    end
    length(items)
end
