# A union is narrowed by a test, and a variable that changes type lives in two.
function subject(x::Int)
    y = Core.int_lt(x, 0) ? nothing : x
    y === nothing && return 0.5
    y = Core.int_to_float(Float64, y)
    return y
end
