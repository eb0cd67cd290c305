magnitude(x) = (Core.int_lt(x, 0) && return Core.int_neg(x); x)
subject(x::Int) = Core.int_add(magnitude(x), 1)
