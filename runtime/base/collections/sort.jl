# Stable sorting, by merging.

export sort, sort!, sortperm, sortperm!, issorted, partialsort, partialsort!, partialsortperm, partialsortperm!
export InsertionSort, QuickSort, MergeSort, PartialQuickSort

# The stable algorithms are names only, since all give the same order.
abstract type Algorithm end
struct InsertionSortAlg <: Algorithm end
struct QuickSortAlg <: Algorithm end
struct MergeSortAlg <: Algorithm end

struct PartialQuickSort{T} <: Algorithm
    k::T
end

# It may be given the part to sort and the algorithm for short runs, and needs neither.
struct ScratchQuickSort <: Algorithm
    ScratchQuickSort(options...) = new()
end

const InsertionSort = new(InsertionSortAlg)
const QuickSort = new(QuickSortAlg)
const MergeSort = new(MergeSortAlg)
const DEFAULT_STABLE = MergeSort
const DEFAULT_UNSTABLE = MergeSort
const StableAlgorithm = Union{InsertionSortAlg,MergeSortAlg,ScratchQuickSort}

defalg(::AbstractArray) = DEFAULT_STABLE

# Called with two items, says whether the first belongs strictly before the second.
# Unlike `ord`, it has one type whichever way `rev` points.
struct SortOrder{O}
    order::O
    rev::Bool
end

sort_order(order::Ordering) = SortOrder(order, false)
sort_order(lt, by, rev, order::Ordering = Forward) = SortOrder(ord(lt, by, nothing, order), rev === true)
@inline (before::SortOrder)(a, b) = before.rev ? lt(before.order, b, a) : lt(before.order, a, b)

function sort!(
    items::AbstractVector;
    alg::Algorithm = MergeSort, lt = isless, by = identity, rev = nothing, order::Ordering = Forward, scratch = nothing,
)
    alg isa StableAlgorithm || return sort!(items, alg, ord(lt, by, rev, order))
    return sort_by!(sort_order(lt, by, rev, order), items)
end

sort!(items::AbstractVector, alg::Algorithm, order::Ordering) =
    sort!(items, firstindex(items), lastindex(items), alg, order)

function sort!(items::AbstractVector, low::Integer, high::Integer, ::StableAlgorithm, order::Ordering)
    sort_by!(sort_order(order), view(items, low:high))
    return items
end

sort(items::AbstractVector; options...) = sort!(copymutable(items); options...)
sort(items::NTuple; options...) = (sorted = sort!(collect(items); options...); ntuple(i -> sorted[i], nfields(items)))

function sortperm(items::AbstractVector; options...)
    indices = is_plain_shape(axes(items)) ? Vector{Int}(undef, length(items)) : similar(Vector{Int}, axes(items))
    return sortperm!(indices, items; options...)
end

function sortperm!(
    indices::AbstractVector{<:Integer}, items::AbstractVector;
    alg = MergeSort, lt = isless, by = identity, rev = nothing, order::Ordering = Forward,
    initialized::Bool = false, scratch = nothing,
)
    same_axes(axes(indices), axes(items)) || throw_argument(
        "index array must have the same size/axes as the source array, $(axes(indices)) != $(axes(items))",
    )
    alg isa Union{StableAlgorithm,QuickSortAlg,PartialQuickSort} ||
        return sort!(copyto!(indices, eachindex(items)), alg, Perm(ord(lt, by, rev, order), items))
    before = sort_order(lt, by, rev, order)
    return sort_by!((i, j) -> before(items[i], items[j]), copyto!(indices, eachindex(items)))
end

chosen_part(items::AbstractVector, k::Union{Integer,OrdinalRange}) = k isa Integer ? items[k] : view(items, k)

partialsort!(items::AbstractVector, k; options...) = chosen_part(sort!(items; options...), k)
partialsort!(items::AbstractVector, k, order::Ordering) = partialsort!(items, k; order)
partialsort(items::AbstractVector, k; options...) = partialsort!(copymutable(items), k; options...)
partialsortperm(items::AbstractVector, k; options...) = chosen_part(sortperm(items; options...), k)
partialsortperm!(indices::AbstractVector{<:Integer}, items::AbstractVector, k; options...) =
    chosen_part(sortperm!(indices, items; options...), k)

issorted(itr; lt = isless, by = identity, rev = nothing, order::Ordering = Forward) =
    is_in_order(sort_order(lt, by, rev, order), itr)
issorted(itr, order::Ordering) = is_in_order(sort_order(order), itr)

function is_in_order(before, itr)
    step = iterate(itr)
    while step !== nothing
        previous = step[1]
        step = iterate(itr, step[2])
        step !== nothing && before(step[1], previous) && return false
    end
    return true
end

# Equal numbers of one type cannot be told apart, so the host's sort need not be stable.
const HostSortable = Union{Vector{Float64},Vector{Float32},Vector{Int},Vector{Int32},Vector{UInt32},Vector{UInt8}}

function sort_by!(before, items::AbstractVector{T}) where {T}
    if before isa SortOrder{ForwardOrdering} && items isa HostSortable && length(items) > 64
        host_call(:sortNumbers, Bool, items) && return before.rev ? reverse!(items) : items
    end
    scratch = Vector{T}(undef, length(items) > 16 ? (length(items) + 1) >> 1 : 0)
    merge_sort!(before, items, Int32(1), Int32(length(items)), scratch)
    return items
end

# Positions count from 1, whatever the indices, and are `Int32`s so that no sum of them needs an overflow check.
@inline item_at(items::AbstractVector, position::Int) = @inbounds items[firstindex(items)-1+position]
@inline put_at!(items::AbstractVector, position::Int, item) = @inbounds items[firstindex(items)-1+position] = item

function insertion_sort!(before, items::AbstractVector, low::Int32, high::Int32)
    for i in low+1:Int(high)
        item, j = item_at(items, i), i
        while j > low
            previous = item_at(items, j - 1)
            before(item, previous) || break
            put_at!(items, j, previous)
            j -= 1
        end
        put_at!(items, j, item)
    end
end

function merge_sort!(before, items::AbstractVector, low::Int32, high::Int32, scratch::Vector)
    high - low < 16 && return insertion_sort!(before, items, low, high)
    middle = low + (high - low) >> 1
    merge_sort!(before, items, low, middle, scratch)
    merge_sort!(before, items, middle + Int32(1), high, scratch)
    before(item_at(items, middle + 1), item_at(items, Int(middle))) || return nothing

    count = Int(middle) - low + 1
    for i in 1:count
        put_at!(scratch, i, item_at(items, low + i - 1))
    end
    left, right, to = 1, middle + 1, Int(low)
    while left <= count
        item = item_at(scratch, left)
        if right <= high && (other = item_at(items, right); before(other, item))
            item = other
            right += 1
        else
            left += 1
        end
        put_at!(items, to, item)
        to += 1
    end
    return nothing
end
