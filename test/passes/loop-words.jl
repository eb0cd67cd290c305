function subject(n)
    x = n % UInt32
    for _ in 1:100
        x ⊻= x << 13
    end
    x
end
