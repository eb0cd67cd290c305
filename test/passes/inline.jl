increment(x) = Core.int_add(x, 1)
subject(x::Int) = increment(increment(x))
