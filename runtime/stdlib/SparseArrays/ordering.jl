# An order of elimination that keeps the fill small: George's nested dissection.
#
# A breadth-first search from a far node sorts a connected graph into levels, and the middle level cuts it in two.
# That level is eliminated last, and each part is cut likewise.

struct Dissection
    graph::SparseMatrixCSC{Bool,Int}
    placed::Vector{Bool}
    # 0 for a node that the present search has not reached.
    level::Vector{Int}
    reached::Vector{Int}
end

function search_from!(d::Dissection, root::Int)
    for node in d.reached
        d.level[node] = 0
    end
    push!(empty!(d.reached), root)
    d.level[root], next = 1, 0
    while next < length(d.reached)
        node = d.reached[next+=1]
        for k in nzrange(d.graph, node)
            other = d.graph.rowval[k]
            d.placed[other] || d.level[other] > 0 || (d.level[other] = d.level[node] + 1; push!(d.reached, other))
        end
    end
    return d.level[d.reached[end]]
end

function separator!(d::Dissection, start::Int)
    search_from!(d, start)
    depth = search_from!(d, d.reached[end])
    depth < 3 && return d.reached
    middle = depth ÷ 2 + 1
    leads_on(node) = any(k -> d.level[d.graph.rowval[k]] == middle + 1, nzrange(d.graph, node))
    return filter(node -> d.level[node] == middle && leads_on(node), d.reached)
end

function elimination_order(A::SparseMatrixCSC)
    rows, columns, _ = findnz(A)
    d = Dissection(sparse(Int[rows; columns], Int[columns; rows], true, A.n, A.n), fill(false, A.n), zeros(Int, A.n), Int[])
    order = Int[]
    for start in 1:A.n
        while !d.placed[start]
            for node in separator!(d, start)
                d.placed[node] = true
                push!(order, node)
            end
        end
    end
    return reverse!(order)
end
