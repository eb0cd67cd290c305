# The calls that generic code makes most. A bundle that has method tables also has specialised code for these, since
# each would otherwise be a dozen calls through the tables.

const HOT_CALLS = let calls = Any[]
    for f in (+, -, *, /, ==, <, <=, >, >=, isless, max, min), A in (Int, Float64), B in (Int, Float64)
        push!(calls, Tuple{typeof(f),A,B})
    end
    for R in (UnitRange{Int}, OneTo{Int}, Vector{Any}, Vector{Int}, Vector{Float64})
        push!(calls, Tuple{typeof(iterate),R}, Tuple{typeof(iterate),R,Int}, Tuple{typeof(length),R})
    end
    for T in (Any, Int, Float64)
        push!(calls, Tuple{typeof(getindex),Vector{T},Int})
    end
    for indices in ((Int,), (Int, Int))
        push!(calls, Tuple{typeof(getindex),Matrix{Float64},indices...})
        push!(calls, Tuple{typeof(setindex!),Matrix{Float64},Float64,indices...})
    end
    push!(calls, Tuple{typeof(setindex!),Vector{Float64},Float64,Int}, Tuple{typeof(:),Int,Int})
    push!(calls, Tuple{typeof(^),Float64,Int}, Tuple{typeof(hash),String}, Tuple{typeof(hash),Symbol})
    for N in 1:2
        push!(calls, Tuple{typeof(moved),Int32,NTuple{N,Int32},NTuple{N,Int32}})
    end
    calls
end
