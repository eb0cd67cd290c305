function subject(n)
    steps = 0
    while n > 1
        n = n ÷ 2
        steps += n
    end
    steps
end
