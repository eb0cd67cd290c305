function subject(x::Int)
    y = x
    z = y
    return Core.int_add(Core.int_mul(z, 1), y)
end
