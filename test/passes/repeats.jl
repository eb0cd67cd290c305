function subject(x::Int)
    Core.int_lt(Core.int_add(x, 1), 10) || return 0
    return Core.int_lt(Core.int_add(x, 1), 10) ? x : -1
end
