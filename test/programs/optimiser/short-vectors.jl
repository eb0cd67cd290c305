# Short vectors may live in locals only where nobody can tell.
using LinearAlgebra

function orbit(n)
    x, v = [1.0, 0.0, 0.5], [0.0, 1.0, 0.0]
    for _ in 1:n
        v = v - 0.125 * x .+ cross(x, [0.0, 0.0, 0.25])
        x = x + v / 8
    end
    return round(norm(x) + dot(x, v) + sum(v); digits = 9)
end

function aliased(n)
    a = [1, 2]
    b = a
    for i in 1:n
        a = a + [i, 2^60]
        b = a
        b[1] = 0
    end
    return a[1] + a[2] + b[1]
end

function changed_later(n)
    total = 0.0
    for i in 1:n
        fresh = [1.0, i]
        kept = [0.0, 0.0]
        for k in 1:2
            total += kept[1]
            kept = fresh
            fresh[1] += k
        end
    end
    return total
end

function other_lengths(n)
    total = 0
    for i in 1:n
        total += length([1.0, 2.0] * i) + length(zeros(i)) + length(vcat([1.0, 2.0], [3.0, 4.0]))
    end
    return total
end

function growing(n)
    v = [1.0, 2.0]
    for i in 1:n
        v = 2v
        i == 2 && push!(v, 5.0)
    end
    return sum(v) + length(v)
end

function same(n)
    a, count = [1.0, 2.0], 0
    for i in 1:n
        b = isodd(i) ? a : 1.0 * a
        count += a === b
    end
    return count
end

function kept(n)
    v, all = [1.0, 2.0], Vector{Float64}[]
    for _ in 1:n
        v = v .* 2
        push!(all, v)
    end
    v[1] = -1
    return all
end

function indexed(n, k)
    v = [1.0, 2.0]
    for _ in 1:n
        v = -v
    end
    return v[k]
end

function beyond(n)
    v = [1.0, 2.0]
    for i in 1:n
        v = v + [v[2], i > 2 ? v[3] : 0.0]
    end
    return v
end

println((orbit(20), aliased(3), changed_later(3), other_lengths(4), growing(3), same(5), indexed(3, 2)))
println(kept(2), beyond(2))
try
    beyond(3)
catch e
    println(typeof(e), e.a)
end
