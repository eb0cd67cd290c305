# Folds and reductions.

export foldl, foldr, mapfoldl, mapfoldr, reduce, mapreduce, sum, prod, maximum, minimum
export extrema, any, all, count, cumsum

# `sum` and `prod` widen small integers first.
widen_small(x) = x
widen_small(x::Union{Int8,Int16,Int32}) = int_wrap(Int, x)
widen_small(x::Union{UInt8,UInt16,UInt32}) = int_wrap(UInt, x)
add_sum(a, b) = widen_small(a) + widen_small(b)
mul_prod(a, b) = widen_small(a) * widen_small(b)

# The result of reducing just one item.
reduce_first(op, x) = x
reduce_first(::Union{typeof(add_sum),typeof(mul_prod)}, x::BitInteger) = widen_small(x)
reduce_first(::Union{typeof(+),typeof(add_sum)}, x::Bool) = Int(x)
reduce_first(::Union{typeof(*),typeof(mul_prod)}, x::AbstractChar) = string(x)

# The result of reducing no item.
reduce_empty(op, ::Type) = throw_empty_reduction()
reduce_empty(op::Union{typeof(+),typeof(add_sum)}, ::Type{T}) where {T} =
    T === Union{} ? throw_empty_reduction() : reduce_first(op, zero(T))
reduce_empty(op::Union{typeof(*),typeof(mul_prod)}, ::Type{T}) where {T} =
    T === Union{} ? throw_empty_reduction() : T <: AbstractChar ? "" : reduce_first(op, one(T))
reduce_empty(::typeof(&), ::Type{Bool}) = true
reduce_empty(::typeof(|), ::Type{Bool}) = false

@noinline throw_empty_reduction() =
    throw_argument("reducing over an empty collection is not allowed; consider supplying `init` to the reducer")

function reduce_nothing(f, op, itr)
    keeps_zero = f isa Union{typeof(identity),typeof(abs),typeof(abs2)}
    keeps_zero && IteratorEltype(itr) isa HasEltype || throw_empty_reduction()
    return f(reduce_empty(op, eltype(itr)))
end

function fold_items(f, op, itr, result)
    for item in itr
        result = op(result, f(item))
    end
    return result
end

function fold_items(f, op, itr, ::Absent)
    step = iterate(itr)
    step === nothing && return reduce_nothing(f, op, itr)
    result = reduce_first(op, f(step[1]))
    while true
        step = iterate(itr, step[2])
        step === nothing && return result
        result = op(result, f(step[1]))
    end
end

function fold_tuple(f, op, t::Tuple, init)
    init isa Absent || return tuple_fold((result, x) -> op(result, f(x)), init, t)
    nfields(t) === 0 && return reduce_nothing(f, op, t)
    return fold_tuple(f, op, tail(t), reduce_first(op, f(t[1])))
end

fold_left(f, op, itr, init) = itr isa Tuple ? fold_tuple(f, op, itr, init) : fold_items(f, op, itr, init)

# Halving a long array keeps the rounding error of a sum small.
function reduce_halves(f, op, items::AbstractArray, low::Int, high::Int)
    if high - low >= 1024
        middle = (low + high) >> 1
        return op(reduce_halves(f, op, items, low, middle), reduce_halves(f, op, items, middle + 1, high))
    end
    result = reduce_first(op, f(items[low]))
    for i in low+1:high
        result = op(result, f(@inbounds items[i]))
    end
    return result
end

function reduce_items(f, op, itr, init)
    itr isa AbstractArray && init isa Absent || return fold_left(f, op, itr, init)
    return isempty(itr) ? reduce_nothing(f, op, itr) : reduce_halves(f, op, itr, firstindex(itr), lastindex(itr))
end

mapfoldl(f, op, itr; init = Absent()) = fold_left(f, op, itr, init)
mapfoldr(f, op, itr; init = Absent()) =
    fold_left(f, (a, b) -> op(b, a), reverse(itr isa Tuple ? itr : collect(itr)), init)
foldl(op, itr; init = Absent()) = fold_left(identity, op, itr, init)
foldr(op, itr; init = Absent()) = mapfoldr(identity, op, itr; init = init)
mapreduce(f, op, itr; init = Absent()) = reduce_items(f, op, itr, init)
mapreduce(f, op, a, b, rest...; init = Absent()) = fold_left(splat(f), op, zip(a, b, rest...), init)
reduce(op, itr; init = Absent()) = reduce_items(identity, op, itr, init)

sum(itr; init = Absent()) = reduce_items(identity, add_sum, itr, init)
sum(f, itr; init = Absent()) = reduce_items(f, add_sum, itr, init)
prod(itr; init = Absent()) = fold_left(identity, mul_prod, itr, init)
prod(f, itr; init = Absent()) = fold_left(f, mul_prod, itr, init)
maximum(itr; init = Absent()) = fold_left(identity, max, itr, init)
maximum(f, itr; init = Absent()) = fold_left(f, max, itr, init)
minimum(itr; init = Absent()) = fold_left(identity, min, itr, init)
minimum(f, itr; init = Absent()) = fold_left(f, min, itr, init)

widen_extremes(a, b) = (min(a[1], b[1]), max(a[2], b[2]))
extrema(itr; init = Absent()) = extrema(identity, itr; init = init)
extrema(f, itr; init = Absent()) = fold_left(x -> (y = f(x); (y, y)), widen_extremes, itr, init)

any(itr) = any(identity, itr)
all(itr) = all(identity, itr)
count(itr; init = 0) = count(identity, itr; init = init)

function any(f, itr)
    for item in itr
        f(item) && return true
    end
    return false
end

function all(f, itr)
    for item in itr
        f(item) || return false
    end
    return true
end

count(f, itr; init = 0) = fold_items(x -> f(x)::Bool, +, itr, init)

function cumsum(items::AbstractVector{T}) where {T}
    S = isconcretetype(T) ? return_type(add_sum, Tuple{T,T}) : T
    sums = Vector{S}(undef, length(items))
    for (i, item) in enumerate(items)
        sums[i] = i == 1 ? item : add_sum(sums[i-1], item)
    end
    return sums
end
