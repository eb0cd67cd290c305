function subject(n)
    state = n
    for _ in 1:100
        state = state * 6364136223846793005 + 1
    end
    state >> 48
end
