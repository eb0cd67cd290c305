# Callees that are constants with fields, or types that are chosen as the program runs.
function scaled_total(items)
    k = -2.25
    return sum((x -> x * k)(item) for item in items)
end
println(scaled_total(Any[3 // 4, 1, true]), " ", cumsum(Any[[0.5f0, 1], [0x01, 0xff]][2]))
settings = Dict{String,Any}("rate" => "0.5", "steps" => "12", "name" => "run")
for (key, T) in Any[("rate", Float64), ("steps", Int), ("name", Symbol)]
    println(key, " ", repr(T <: Number ? parse(T, settings[key]) : T(settings[key])))
end

# No type below its bound exists until its own constructor makes one.
abstract type Policy end
struct Strict <: Policy end
struct Guarded{T,P<:Policy}
    value::T
    policy::P
end
Guarded(value) = Guarded(value, Strict())
describe(::Type{<:Guarded}) = "guarded"
println([make(1) for make in Any[Guarded, Base.Lockable]][1], " ", describe(Any[Guarded][1]))
