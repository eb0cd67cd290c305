function subject(x::Int)
    pair = (x, Core.int_add(x, 1))
    while Core.int_lt(getfield(pair, 1), 100)
        pair = (getfield(pair, 2), Core.int_add(getfield(pair, 1), getfield(pair, 2)))
    end
    return getfield(pair, 1)
end
