# The smallest form of each fault that the generator of programs has found.
@noinline opaque(x) = x

# A cut to 128 bits is no cut to 64.
narrowed(x) = (one(UInt128) + x) % UInt64
println(narrowed(opaque(typemin(Int64))), " ", (one(Int128) * opaque(typemax(UInt64))) % Int64)

# The shortest digits of a power of two can lie above it.
for power in -149:127
    text = string(Float32(2.0^power))
    power in (-96, 87, 90) && println(text, " ", -Float32(2.0^power))
    parse(Float32, text) == 2.0^power || println("lost: ", text)
end
println(sum(power -> length(string(Float32(2.0^power))), -149:127))

# An array of no dimensions, whose element is an object.
println(indexin(1, [2, 1])[], " ", fill("a")[])
