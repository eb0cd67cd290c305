function subject(x::Int)
    unused = Core.int_mul(x, x)
    y = Core.int_add(x, 1)
    y = Core.int_add(x, 2)
    return y
end
