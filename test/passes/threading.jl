function subject(x::Int)
    if Core.int_lt(x, 0)
        done = true
    else
        x = Core.int_add(x, 1)
        done = false
    end
    done && return 0
    return x
end
