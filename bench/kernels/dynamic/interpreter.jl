# Stresses dynamic calls: an interpreter whose programs are nested vectors, and whose operators are values.

struct Procedure
    parameters::Vector{Symbol}
    body
end

const OPERATORS = Dict{Symbol,Any}(:+ => +, :- => -, :* => *, :/ => /, :< => <, :max => max)
const PROCEDURES = Dict{Symbol,Procedure}()

evaluate(x, frame) = x
evaluate(name::Symbol, frame) = frame[name]

function evaluate(form::Vector, frame)
    head = form[1]
    head === :if && return evaluate(evaluate(form[2], frame) ? form[3] : form[4], frame)
    args = Any[evaluate(form[i], frame) for i in 2:length(form)]
    haskey(OPERATORS, head) && return OPERATORS[head](args...)
    procedure = PROCEDURES[head]
    inner = Dict{Symbol,Any}()
    for (name, value) in zip(procedure.parameters, args)
        inner[name] = value
    end
    return evaluate(procedure.body, inner)
end

function work(n)
    recur(k) = Any[:fib, Any[:-, :n, k]]
    PROCEDURES[:fib] = Procedure([:n], Any[:if, Any[:<, :n, 2], Any[:*, :n, 0.5], Any[:+, recur(1), recur(2)]])
    return floor(Int, evaluate(Any[:fib, n], Dict{Symbol,Any}()))
end

function main()
    n = isempty(ARGS) ? 23 : parse(Int, ARGS[1])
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
