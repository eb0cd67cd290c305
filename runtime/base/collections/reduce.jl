# Folds and reductions.

export foldl, foldr, mapfoldl, mapfoldr, reduce, mapreduce, sum, prod, maximum, minimum
export extrema, any, all, count

# `sum` and `prod` widen small integers first.
widen_small(x) = x
widen_small(x::Union{Int8,Int16,Int32}) = int_wrap(Int, x)
widen_small(x::Union{UInt8,UInt16,UInt32}) = int_wrap(UInt, x)
add_sum(a, b) = a + b
mul_prod(a, b) = a * b

for Small in (Union{Int8,Int16,Int32}, Union{UInt8,UInt16,UInt32})
    @eval add_sum(a::$Small, b::$Small) = widen_small(a) + widen_small(b)
    @eval mul_prod(a::$Small, b::$Small) = widen_small(a) * widen_small(b)
end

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
reduce_empty(::typeof(xor), ::Type{Bool}) = false

@noinline throw_empty_reduction() =
    throw_argument("reducing over an empty collection is not allowed; consider supplying `init` to the reducer")

function reduce_nothing(f, op, itr)
    itr isa Generator && f === identity && return reduce_nothing(itr.f, op, itr.iter)
    keeps_zero = f isa Union{typeof(identity),typeof(abs),typeof(abs2)}
    f isa Union{typeof(abs),typeof(abs2)} && op === max && return f(zero(eltype(itr)))
    f isa Type && op isa Union{typeof(+),typeof(add_sum),typeof(*),typeof(mul_prod)} && return reduce_empty(op, f)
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
        middle = low + (high - low) >> 1
        return op(reduce_halves(f, op, items, low, middle), reduce_halves(f, op, items, middle + 1, high))
    end
    # Only a lone item is widened by itself, which shows where the items' types differ.
    leading = f(items[low])
    low == high && return reduce_first(op, leading)
    result = op(leading, f(@inbounds items[low+1]))
    for i in low+2:high
        result = op(result, f(@inbounds items[i]))
    end
    return result
end

function reduce_items(f, op, itr, init)
    itr isa AbstractArray && is_walked_linearly(itr) && init isa Absent || return fold_left(f, op, itr, init)
    return isempty(itr) ? reduce_nothing(f, op, itr) : reduce_halves(f, op, itr, firstindex(itr), lastindex(itr))
end

mapfoldl(f, op, itr; init = Absent()) = fold_left(f, op, itr, init)
foldl(op, itr; init = Absent()) = is_library_collection(itr) ? fold_left(identity, op, itr, init) : via_mapfoldl(identity, op, itr, init)
foldr(op, itr; init = Absent()) = init isa Absent ? mapfoldr(identity, op, itr) : mapfoldr(identity, op, itr; init)

# `op` with its operands the other way round.
struct Swapped{F}
    op::F
end
(swapped::Swapped)(a, b) = swapped.op(b, a)
reduce_first(swapped::Swapped, x) = reduce_first(swapped.op, x)
reduce_empty(swapped::Swapped, ::Type{T}) where {T} = reduce_empty(swapped.op, T)

mapfoldr(f, op, itr; init = Absent()) =
    fold_left(f, new(Swapped{Typeof(op)}, op), reverse(itr isa Tuple ? itr : collect(itr)), init)

function mapreduce(f, op, itr; dims = :, init = Absent())
    dims isa Colon || return reduce_dims(f, op, itr, dims, init)
    return itr isa AbstractArray || is_library_collection(itr) ? reduce_items(f, op, itr, init) : via_mapfoldl(f, op, itr, init)
end

mapreduce(f, op, a, b, rest...; dims = :, init = Absent()) =
    dims isa Colon ? fold_left(splat(f), op, zip(a, b, rest...), init) :
    reduce_dims(identity, op, map(f, a, b, rest...), dims, init)

# A type of a user's gets all reductions from its method of `mapreduce`, or of `mapfoldl`. That is given only the
# keywords that the caller gave.
function is_library_collection(itr)
    itr isa AbstractArray && return is_library_array(itr)
    return itr isa Union{Tuple,NamedTuple,Generator,String,Set,KeySet,ValueIterator,Dict,NativeReal}
end

via_mapfoldl(f, op, itr, init) = init isa Absent ? mapfoldl(f, op, itr) : mapfoldl(f, op, itr; init)

function via_mapreduce(f, op, itr, dims, init)
    dims isa Colon && return init isa Absent ? mapreduce(f, op, itr) : mapreduce(f, op, itr; init)
    return init isa Absent ? mapreduce(f, op, itr; dims) : mapreduce(f, op, itr; dims, init)
end

function reduce_over(f, op, itr, dims, init)
    is_library_collection(itr) || return via_mapreduce(f, op, itr, dims, init)
    return dims isa Colon ? reduce_items(f, op, itr, init) : reduce_dims(f, op, itr, dims, init)
end

# The same, where the order of the operations makes no difference worth the code for halving.
function fold_over(f, op, itr, dims, init)
    is_library_collection(itr) || return via_mapreduce(f, op, itr, dims, init)
    return dims isa Colon ? fold_left(f, op, itr, init) : reduce_dims(f, op, itr, dims, init)
end

reduce(op, itr; dims = :, init = Absent()) = reduce_over(identity, op, itr, dims, init)

function sum(itr; dims = :, init = Absent())
    itr isa AbstractArray || is_library_collection(itr) || !(dims isa Colon) ||
        return init isa Absent ? sum(identity, itr) : sum(identity, itr; init)
    return reduce_over(identity, add_sum, itr, dims, init)
end

sum(f, itr; dims = :, init = Absent()) = reduce_over(f, add_sum, itr, dims, init)
prod(itr; dims = :, init = Absent()) = fold_over(identity, mul_prod, itr, dims, init)
prod(::Tuple{}; init = 1) = init
prod(f, itr; dims = :, init = Absent()) = fold_over(f, mul_prod, itr, dims, init)
maximum(itr; dims = :, init = Absent()) = fold_over(identity, max, itr, dims, init)
maximum(f, itr; dims = :, init = Absent()) = fold_over(f, max, itr, dims, init)
minimum(itr; dims = :, init = Absent()) = fold_over(identity, min, itr, dims, init)
minimum(f, itr; dims = :, init = Absent()) = fold_over(f, min, itr, dims, init)

widen_extremes(a, b) = (min(a[1], b[1]), max(a[2], b[2]))
extrema(itr; dims = :, init = Absent()) = extrema(identity, itr; dims = dims, init = init)
extrema(f, itr; dims = :, init = Absent()) = fold_over(x -> (y = f(x); (y, y)), widen_extremes, itr, dims, init)

any(itr; dims = :) = dims isa Colon ? any_item(identity, itr) : reduce_dims(identity, |, itr, dims, false)
all(itr; dims = :) = dims isa Colon ? all_items(identity, itr) : reduce_dims(identity, &, itr, dims, true)
any(f, itr; dims = :) = dims isa Colon ? any_item(f, itr) : reduce_dims(f, |, itr, dims, false)
all(f, itr; dims = :) = dims isa Colon ? all_items(f, itr) : reduce_dims(f, &, itr, dims, true)

function any_item(f, itr)
    unknown = false
    for item in itr
        holds = f(item)
        holds === missing ? (unknown = missing) : holds && return true
    end
    return unknown
end

function all_items(f, itr)
    unknown = true
    for item in itr
        holds = f(item)
        holds === missing ? (unknown = missing) : holds || return false
    end
    return unknown
end

# Unrolled, so that each item keeps its own type.
any_item(f, t::Tuple) = tuple_fold((result, x) -> result === true ? true : result | as_logical(f(x)), false, t)
all_items(f, t::Tuple) = tuple_fold((result, x) -> result === false ? false : result & as_logical(f(x)), true, t)
as_logical(x) = x === missing ? missing : x ? true : false

count(itr; dims = :, init = 0) = count(identity, itr; dims = dims, init = init)
count(f, itr; dims = :, init = 0) = fold_over(x -> f(x)::Bool, +, itr, dims, init)
