words = String[]
for i in 1:40000
    push!(words, string(i))
    i % 8192 == 0 && push!(words, pop!(words))
    i % 5000 == 0 && popfirst!(words)
end
println(length(words), " ", words[1], " ", words[end], " ", sum(length, words))
for n in (0, 1, 2048, 2049, 4096, length(words))
    text = join(words[1:n], ", ")
    println(length(text), " ", n == 0 || split(text, ", ") == words[1:n])
end
resize!(words, 90000)
println(isassigned(words, 39992), " ", isassigned(words, 39993), " ", length(words))
