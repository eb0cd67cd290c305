# Stresses a typed loop that is reached only through dynamic calls, with its arguments from an untyped table.

function diffuse!(u, rate, steps)
    previous = copy(u)
    for _ in 1:steps
        copyto!(previous, u)
        for i in 2:length(u)-1
            u[i] = previous[i] + rate * (previous[i-1] - 2previous[i] + previous[i+1])
        end
    end
    return sum(abs, u)
end

resolve(x) = x
resolve(table::AbstractDict) = Dict(key => resolve(value) for (key, value) in table)
resolve(form::Tuple) = form[1](map(resolve, form[2:end])...)

spike(cells) = [i == cells ÷ 2 ? 1000.0 : 0.0 for i in 1:cells]

function work(n)
    settings = resolve(Dict{String,Any}(
        "grid" => Dict("start" => (spike, (*, 40, 50)), "labels" => ["left", "right"]),
        "rate" => (/, 1, (+, 2, 2)),
        "steps" => (max, n, 1),
        "solver" => diffuse!,
    ))
    return round(Int, 1000 * settings["solver"](settings["grid"]["start"], settings["rate"], settings["steps"]))
end

function main()
    n = isempty(ARGS) ? 20000 : parse(Int, ARGS[1])
    checksum = 0
    best = Inf
    for trial in 1:5
        start = time_ns()
        result = work(n)
        best = min(best, (time_ns() - start) / 1e6)
        trial == 1 || result == checksum || error("checksum changed between trials")
        checksum = result
    end
    println(checksum)
    println(best)
end

main()
