# Hoare's quicksort. It is not stable, so its pivots and its swaps are those that leave equal items in Julia's order.

# The length below which a sort does best by insertion.
const SMALL_THRESHOLD = 20

function sort!(items::AbstractVector, low::Integer, high::Integer, alg::Union{QuickSortAlg,PartialQuickSort}, order::Ordering)
    wanted = alg isa PartialQuickSort ? (Int(first(alg.k)):Int(last(alg.k))) : (Int(low):Int(high))
    shift = firstindex(items) - 1
    quick_sort!(sort_order(order), items, Int(low) - shift, Int(high) - shift, first(wanted)-shift:last(wanted)-shift)
    return items
end

# Puts in place the items that belong at the positions `wanted`. Only the shorter side recurs, which bounds the depth.
function quick_sort!(before, items::AbstractVector, low::Int, high::Int, wanted::UnitRange{Int})
    while low <= last(wanted) && first(wanted) <= high
        high - low <= SMALL_THRESHOLD && return insertion_sort!(before, items, Int32(low), Int32(high))
        split = split_at_pivot!(before, items, low, high)
        if split - low < high - split
            quick_sort!(before, items, low, split - 1, wanted)
            low = split + 1
        else
            quick_sort!(before, items, split + 1, high, wanted)
            high = split - 1
        end
    end
    return nothing
end

function swap_items!(items::AbstractVector, i::Int, j::Int)
    item = item_at(items, i)
    put_at!(items, i, item_at(items, j))
    put_at!(items, j, item)
end

# The pivot is the median of three, which goes to the front. Gives the position at which it ends up.
function split_at_pivot!(before, items::AbstractVector, low::Int, high::Int)
    put_in_order!(i, j) = before(item_at(items, j), item_at(items, i)) && (swap_items!(items, i, j); true)
    middle = (low + high) >> 1
    put_in_order!(middle, low)
    put_in_order!(low, high) && put_in_order!(middle, low)
    pivot, left, right = item_at(items, low), low + 1, high - 1
    while true
        while left < high && before(item_at(items, left), pivot)
            left += 1
        end
        while right > low && before(pivot, item_at(items, right))
            right -= 1
        end
        left < right || break
        swap_items!(items, left, right)
        left, right = left + 1, right - 1
    end
    swap_items!(items, low, right)
    return right
end
