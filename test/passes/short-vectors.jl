function subject(n)
    v = [1.0, 2.0]
    for _ in 1:n
        v = 0.5 * v
    end
    v[2]
end
