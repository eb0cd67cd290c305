function subject(x::Int)
    small = Core.int_and(x, 255)
    return Core.int_lt(small, 256) ? small : x
end
