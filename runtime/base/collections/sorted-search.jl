# Binary search.

export searchsorted, searchsortedfirst, searchsortedlast, insorted

# The first index from `low` on whose item is past what is sought; `high + 1` if none is.
function first_past(is_past, items::AbstractVector, low::Int, high::Int)
    # Counting what is left needs no index beyond `high`, which may be the largest `Int`.
    left = high - low + 1
    while left > 0
        half = left >> 1
        if is_past(items[low+half])
            left = half
        else
            low += half + 1
            left -= half + 1
        end
    end
    return low
end

first_not_before(before, items, x, low = firstindex(items), high = lastindex(items)) =
    first_past(item -> !before(item, x), items, Int(low), Int(high))
last_not_after(before, items, x, low = firstindex(items), high = lastindex(items)) =
    first_past(item -> before(x, item), items, Int(low), Int(high)) - 1
equal_span(before, items, x, bounds...) =
    first_not_before(before, items, x, bounds...):last_not_after(before, items, x, bounds...)

searchsortedfirst(items::AbstractVector, x; lt = isless, by = identity, rev = nothing, order::Ordering = Forward) =
    first_not_before(sort_order(lt, by, rev, order), items, x)
searchsortedlast(items::AbstractVector, x; lt = isless, by = identity, rev = nothing, order::Ordering = Forward) =
    last_not_after(sort_order(lt, by, rev, order), items, x)
searchsorted(items::AbstractVector, x; lt = isless, by = identity, rev = nothing, order::Ordering = Forward) =
    equal_span(sort_order(lt, by, rev, order), items, x)

searchsortedfirst(items::AbstractVector, x, order::Ordering) = first_not_before(sort_order(order), items, x)
searchsortedlast(items::AbstractVector, x, order::Ordering) = last_not_after(sort_order(order), items, x)
searchsorted(items::AbstractVector, x, order::Ordering) = equal_span(sort_order(order), items, x)

searchsortedfirst(items::AbstractVector, x, low::Integer, high::Integer, order::Ordering) =
    first_not_before(sort_order(order), items, x, low, high)
searchsortedlast(items::AbstractVector, x, low::Integer, high::Integer, order::Ordering) =
    last_not_after(sort_order(order), items, x, low, high)
searchsorted(items::AbstractVector, x, low::Integer, high::Integer, order::Ordering) =
    equal_span(sort_order(order), items, x, low, high)

insorted(x, items::AbstractVector; options...) = !isempty(searchsorted(items, x; options...))

# Where Julia keeps these names.
module Sort

import Base: Algorithm, InsertionSort, QuickSort, MergeSort, PartialQuickSort, DEFAULT_STABLE, DEFAULT_UNSTABLE
import Base: InsertionSortAlg, QuickSortAlg, MergeSortAlg, ScratchQuickSort, SMALL_THRESHOLD, defalg
import Base: sort, sort!, sortperm, sortperm!, issorted, partialsort, partialsort!, partialsortperm, partialsortperm!
import Base: searchsorted, searchsortedfirst, searchsortedlast, insorted
import Base: Ordering, Forward, lt, ord

export Algorithm, InsertionSort, QuickSort, MergeSort, PartialQuickSort

end
