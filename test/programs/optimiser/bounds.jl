# A loop whose checks are lifted must still throw in the very round in which Julia does.
function attempt(f, args...)
    v = collect(1:6)
    try
        print(f(v, args...), " ")
    catch e
        print(typeof(e), [e.i...], " ")
    end
    println(v)
end

function shifted!(v, from, to, by)
    for i in from:to
        v[i] += v[i+by]
    end
end

function strided!(v, n, stride, start)
    for i in n:-1:1
        v[start-stride*i] = -i
    end
end

function guarded!(v, n)
    for i in 1:n
        i > 1 && (v[i] += v[i-1])
        v[i] > 9 && break
    end
end

function ahead!(v)
    for i in 1:length(v)-1
        v[i] = v[i+1] + v[i+2]
    end
end

function shrinking!(v)
    for i in 1:length(v)
        v[i] += pop!(v)
    end
end

function grid!(v, rows, j)
    m = reshape(v, 2, 3)
    for i in 1:rows
        m[i, j] = m[i, j+1] * 2^40
    end
end

mutable struct Holder
    items::Vector{Int}
    Holder() = new()
end

function replaced!(v, n)
    holder = Holder()
    for i in 1:n
        i > 1 && (holder.items[i] = 0)
        holder.items = i == 3 ? [1, 2] : v
    end
end

for args in [(1, 5, 1), (1, 6, 1), (2, 6, -1), (1, 6, -1), (4, 3, 99), (1, 3, typemax(Int)), (1, typemax(Int), 0), (typemin(Int), 2, 0)]
    attempt(shifted!, args...)
end
for args in [(3, 2, 7), (3, 2, 9), (4, 2, 7), (3, -1, 0), (2, typemin(Int), 3)]
    attempt(strided!, args...)
end
attempt(guarded!, 1000)
attempt(ahead!)
attempt(shrinking!)
attempt(grid!, 2, 2)
attempt(grid!, 3, 1)
attempt(grid!, 2, 3)
attempt(replaced!, 3)
attempt(replaced!, 5)
