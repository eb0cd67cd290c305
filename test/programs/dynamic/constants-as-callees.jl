# A callee that is a constant with fields, and a module that only generic code could make.
function scaled_total(items)
    k = -2.25
    return sum((x -> x * k)(item) for item in items)
end
println(scaled_total(Any[3 // 4, 1, true]), " ", cumsum(Any[[0.5f0, 1], [0x01, 0xff]][2]))
settings = Dict{String,Any}("rate" => "0.5", "steps" => "12", "name" => "run")
for (key, T) in Any[("rate", Float64), ("steps", Int), ("name", Symbol)]
    println(key, " ", repr(T <: Number ? parse(T, settings[key]) : T(settings[key])))
end
