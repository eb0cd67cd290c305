# Writes reach the vector even where they lengthen it. Julia's buffer then moves to memory of its own.
bytes = zeros(UInt8, 2)
write(IOBuffer(bytes, read = true, write = true, maxsize = 3), "wxyz")
println(bytes)
