function shifted(total)
    i = 0
    while i < 3
        i += 1
        total += (-1 >>> (i % 70)) | 1
    end
    return total
end
println(shifted(length(ARGS) + 4))
