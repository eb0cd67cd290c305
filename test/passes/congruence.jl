function subject(x::Int)
    a = b = x
    while Core.int_lt(a, 10)
        a = b = Core.int_add(b, 1)
    end
    return Core.int_mul(a, b)
end
