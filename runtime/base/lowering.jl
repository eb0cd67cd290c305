# What lowered code calls, beyond Base's documented functions.

# Destructuring: `a, b = x` asks for each item with its place, so that a tuple's items keep their own types.
@inline indexed_iterate(items::Tuple, index::Int, state = 1) = (getfield(items, index), Core.int_add(index, 1))
@inline indexed_iterate(items::NamedTuple, index::Int, state = 1) = (getfield(items, index), Core.int_add(index, 1))
@inline indexed_iterate(items::Array, index::Int, state = 1) = (items[index], Core.int_add(index, 1))

@inline function indexed_iterate(items, index::Int)
    step = iterate(items)
    step === nothing ? throw_too_few_items(items, index) : step
end

@inline function indexed_iterate(items, index::Int, state)
    step = iterate(items, state)
    step === nothing ? throw_too_few_items(items, index) : step
end

@noinline throw_too_few_items(items, index) = throw(BoundsError(items, index))

# `for i in a:b`. Only `iterate` sees this range, so an empty one may keep its `stop`.
loop_range(colon, start, stop) = colon(start, stop)
loop_range(::Colon, start::Int, stop::Int) = Core.new(UnitRange{Int}, start, stop)

# `a, b... = x`
@inline rest(items::Tuple, from::Int = 1) = from > 1 ? rest(without_first(items...), from - 1) : items
@inline function rest(items::NamedTuple{names}, from::Int = 1) where {names}
    NamedTuple{rest(names, from)}(rest(Tuple(items), from))
end
rest(items::Array, from::Int = 1) = items[from:length(items)]
rest(text::AbstractString, from::Int = 1) = text isa Union{String,SubString} ? SubString(text, from) : String(SubString(text, from))

rest(items, state...) = Iterators.rest(items, state...)
rest(items::AbstractArray, state...) = collect_rest(items, state...)

function collect_rest(items, state...)
    remaining = Vector{eltype(items)}()
    step = iterate(items, state...)
    while step !== nothing
        push!(remaining, getfield(step, 1))
        step = iterate(items, getfield(step, 2))
    end
    eltype(items) === Any ? map(identity, remaining) : remaining
end

# `a, b..., c = x`: the middle, and the last `count` items.
@inline function split_rest(items::Tuple, count::Int, from::Int = 1)
    remaining = rest(items, from)
    middle = nfields(remaining) - count
    middle < 0 && throw_too_few_for_split(count, nfields(remaining))
    (Core.tuple_build(index -> getfield(remaining, index), middle), rest(remaining, middle + 1))
end

@inline function split_rest(items::NamedTuple{names}, count::Int, from::Int = 1) where {names}
    middle, last_items = split_rest(Tuple(items), count, from)
    (NamedTuple{split_rest(names, count, from)[1]}(middle), last_items)
end

function split_rest(items, count::Int, state...)
    remaining = items isa Union{AbstractString,Array} ? rest(items, state...) : collect_rest(items, state...)
    available = length(remaining)
    available < count && throw_too_few_for_split(count, available)
    (first(remaining, available - count), last(remaining, count))
end

@noinline function throw_too_few_for_split(count, available)
    throw(ArgumentError("the last $count targets of an assignment have only $available items left"))
end

# `f((xs...)...)`
splat_each() = ()
splat_each(items, others...) = (items..., splat_each(others...)...)

# `new(fields...)`
@inline function new_from_tuple(::Type{T}, fields::Tuple) where {T}
    converted = Core.tuple_build(index -> Core.coerce(fieldtype(T, index), getfield(fields, index)), nfields(fields))
    Core.new(T, converted...)
end

# `f.(xs; keywords...)`
with_keywords(f; keywords...) = (args...) -> f(args...; keywords...)
broadcasted_kwsyntax(f, args...; keywords...) = broadcasted(with_keywords(f; keywords...), args...)

@noinline throw_undefined_keyword(name::Symbol) = throw(UndefKeywordError(name))
@noinline throw_keyword_type(name::Symbol, expected, got) = throw(TypeError(Symbol("keyword argument"), name, expected, got))

# What `x.name .= y` writes into.
@inline dotgetproperty(x, name) = getproperty(x, name)
