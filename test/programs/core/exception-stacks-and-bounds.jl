messages(stack) = [entry.exception.msg for entry in stack]

function nested(n)
    n == 0 && error("root")
    try
        nested(n - 1)
    catch
        error("level $n")
    end
end

try
    nested(2)
catch
    println(messages(current_exceptions()))
end
println(length(current_exceptions()))

task = @async nested(1)
wait(task; throw = false)
println(messages(current_exceptions(task)))

try
    rethrow(ErrorException("early"))
catch problem
    println(problem.msg)
end

function leaves_by_goto()
    try
        error("caught")
    catch
        @goto out
    finally
        println("passed by")
    end
    @label out
    println("out")
end
leaves_by_goto()

# Each expansion of a macro has its own labels.
macro skip_over(text)
    :(@goto past; println($text); @label past)
end
skips() = (@skip_over "one"; @skip_over "two"; println("skipped"))
skips()

# The diagonal rule excuses a variable with an abstract lower bound.
pair_kind(::T, ::T) where {T>:Integer} = "loose"
println(pair_kind(1, "a"))
println((Tuple{T,T} where T<:Int) <: (Tuple{T,T} where T>:Int), (Tuple{Q,Int} where Q<:Int) <: (Tuple{T,T} where T))
println(Vector{Tuple{<:Real}} === Vector{Tuple{Real}}, Val{NTuple{N,Int} where N} === Val{Tuple{Vararg{Int}}})
println((Tuple{T} where T<:Union{Int,Bool}) <: Union{Tuple{Int},Tuple{Bool}})
println(typeintersect(Tuple{5,Any}, Tuple{S,Int} where S), " ", typeof(Some(Int)))
