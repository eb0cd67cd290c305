# Operands whose element type or rank is known only at run time.
gaps = [1, missing] .+ 1
println(join(gaps .* 2, " "))
for n in 1:3
    cube = reshape(collect(1.0:2^n), ntuple(_ -> 2, n))
    cube .+= 1
    println(size(cube .* [1, 2]), " ", vec(sum(cube, dims = 1)))
end
