# Stable sorting, by merging.

export sort, sort!, sortperm, issorted

# Called with two items, says whether the first belongs strictly before the second.
struct SortOrder{L,B}
    lt::L
    by::B
    rev::Bool
end
sort_order(lt, by, rev) = SortOrder{Typeof(lt),Typeof(by)}(lt, by, rev === true)
@inline (order::SortOrder)(a, b) = order.rev ? order.lt(order.by(b), order.by(a)) : order.lt(order.by(a), order.by(b))

function sort!(items::AbstractVector; lt = isless, by = identity, rev = false)
    return sort_by!(sort_order(lt, by, rev), items)
end

sort(items::AbstractVector; lt = isless, by = identity, rev = false) =
    sort_by!(sort_order(lt, by, rev), copymutable(items))
sort(items::Tuple; options...) = (sort!(collect(items); options...)...,)
sort(r::AbstractUnitRange) = r

function sortperm(items::AbstractVector; lt = isless, by = identity, rev = false)
    before = sort_order(lt, by, rev)
    return sort_by!((i, j) -> before(items[i], items[j]), collect(eachindex(items)))
end

function issorted(itr; lt = isless, by = identity, rev = false)
    before = sort_order(lt, by, rev)
    step = iterate(itr)
    while step !== nothing
        previous = step[1]
        step = iterate(itr, step[2])
        step !== nothing && before(step[1], previous) && return false
    end
    return true
end

function sort_by!(before, items::AbstractVector{T}) where {T}
    scratch = Vector{T}(undef, length(items) > 16 ? (length(items) + 1) >> 1 : 0)
    merge_sort!(before, items, firstindex(items), lastindex(items), scratch)
    return items
end

function insertion_sort!(before, items::AbstractVector, low::Int, high::Int)
    @inbounds for i in low+1:high
        item, j = items[i], i
        while j > low && before(item, items[j-1])
            items[j] = items[j-1]
            j -= 1
        end
        items[j] = item
    end
end

function merge_sort!(before, items::AbstractVector, low::Int, high::Int, scratch::Vector)
    high - low < 16 && return insertion_sort!(before, items, low, high)
    middle = (low + high) >> 1
    merge_sort!(before, items, low, middle, scratch)
    merge_sort!(before, items, middle + 1, high, scratch)
    before(items[middle+1], items[middle]) || return nothing

    count = middle - low + 1
    @inbounds for i in 1:count
        scratch[i] = items[low+i-1]
    end
    left, right, to = 1, middle + 1, low
    @inbounds while left <= count
        if right <= high && before(items[right], scratch[left])
            items[to] = items[right]
            right += 1
        else
            items[to] = scratch[left]
            left += 1
        end
        to += 1
    end
    return nothing
end
