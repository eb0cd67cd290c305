# `@atomic` and its kin. There is one thread, and a task never switches within these, so they are plain accesses.

export @atomic, @atomicswap, @atomicreplace, @atomiconce

without_orderings(items) = Any[item for item in items if !(item isa QuoteNode)]

is_place(@nospecialize(code)) = isexpr(code, :., 2) || isexpr(code, :ref)

# Calls `use` with code for the place that evaluates its object only once.
function with_place(use, @nospecialize(place))
    is_place(place) || error("expected a field or an element, not `$place`")
    bindings, parts = Expr(:block), Any[]
    for part in place.args
        name = part isa QuoteNode ? part : gensym("part")
        name === part || push!(bindings.args, Expr(:(=), name, esc(part)))
        push!(parts, name)
    end
    Expr(:let, bindings, use(expr_of(place.head, parts)))
end

function atomic_change(place, operator, operand)
    with_place(place) do settled
        quote
            operand = $(esc(operand))
            old = $settled
            $settled = $(esc(operator))(old, operand)
            old => $settled
        end
    end
end

macro atomic(arguments...)
    items = without_orderings(arguments)
    length(items) == 3 && return atomic_change(items[1], items[2], items[3])
    code = items[1]
    isexpr(code, :call, 3) && return atomic_change(code.args[2], code.args[1], code.args[3])
    declares_field = declared_field(isexpr(code, :(=)) ? code.args[1] : code) !== nothing
    esc(declares_field ? Expr(:atomic, code) : code)
end

macro atomicswap(arguments...)
    code = without_orderings(arguments)[1]
    isexpr(code, :(=)) || error("@atomicswap takes an assignment")
    with_place(code.args[1]) do settled
        :(value = $(esc(code.args[2])); old = $settled; $settled = value; old)
    end
end

macro atomicreplace(arguments...)
    place, change = without_orderings(arguments)
    with_place(place) do settled
        quote
            expected, desired = $(esc(change))
            old = $settled
            success = old === expected
            success && ($settled = desired)
            (old = old, success = success)
        end
    end
end

macro atomiconce(arguments...)
    code = without_orderings(arguments)[1]
    isexpr(code, :(=)) || error("@atomiconce takes an assignment")
    with_place(code.args[1]) do settled
        is_set = Expr(:call, settled.head === :ref ? :isassigned : :isdefined, settled.args...)
        :($is_set ? false : ($settled = $(esc(code.args[2])); true))
    end
end
