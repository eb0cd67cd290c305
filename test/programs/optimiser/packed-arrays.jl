# Small arrays share slabs, and small structs lie flat in typed arrays. Neither may show.
struct Particle
    id::Int
    alive::Bool
    mass::Float64
    tag::Char
end
@enum Color red green blue

function neighbours()
    rows = [[i, i + 1, i + 2] for i in 1:200]
    for (k, row) in enumerate(rows)
        k % 2 == 0 ? pushfirst!(row, -k) : push!(row, k, k)
        k % 3 == 0 && popfirst!(row)
        k % 5 == 0 && (row[2] = 2^60 + k)
        k % 7 == 0 && insert!(row, 1, 7)
    end
    println(sum(length, rows), " ", sum(sum, rows))
    println(rows[30], rows[31], rows[35])
    a, b = [1.0, 2.0, 3.0], [4.0, 5.0, 6.0]
    a .= b .+ reverse(a)
    view(b, 2:3) .= view(b, 1:2)
    println(a, b)
end

function swaps!(pairs)
    for i in eachindex(pairs)
        x, y = pairs[i]
        pairs[i] = (y, x)
    end
    return pairs
end

function widening!(a, b, n)
    for i in 1:n
        a[i] = b[i] * 100_000^i
        b[i] += a[1]
    end
    return a, b
end

function structs()
    println(swaps!([(1, 2), (3, 4)]), swaps!([(1.5, -0.0), (NaN, 4.0)]), swaps!([(1, typemax(Int)), (2^40, -1)]))
    ps = [Particle(i, isodd(i), i / 4, 'α' + i) for i in 1:5]
    push!(ps, Particle(2^53 - 1, false, -0.0, 'x'))
    println(ps[end])
    pushfirst!(ps, Particle(typemin(Int), true, Inf, '😀'))
    deleteat!(ps, 3)
    foreach(println, sort(ps; by = p -> -p.mass))
    zs = fill(1.0 + 2.0im, 2, 3)
    flat = reshape(zs, 6)
    flat[4] = 7im
    println(zs[2, 2], " ", sum(zs), " ", copy(zs) == zs)
    cells = [(i, j) for i in 1:2, j in 1:2]
    line = vec(cells)
    line[3] = (2^62, -2^62)
    println(cells[1, 2], cells[2, 2], line[1])
    queue = Tuple{Int8,Bool,UInt16}[]
    for i in 1:300
        push!(queue, (i % Int8, i % 3 == 0, 200i % UInt16))
        i % 4 == 0 && popfirst!(queue)
    end
    println(length(queue), queue[1], queue[end])
    boxed = Any[ps, zs, queue, [red, blue]]
    for items in boxed
        items[1] = items[end]
        println(items[1])
    end
end

neighbours()
structs()
println(widening!([1, 2, 3], [4, 5, 6], 3))
same = [1, 2, 3]
println(widening!(same, same, 3))
