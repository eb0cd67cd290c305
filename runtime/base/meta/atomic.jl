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

# Code that stores into a place that `with_place` has settled.
function atomic_store(place::Expr, value)
    place.head === :ref ? Expr(:(=), place, value) : Expr(:call, GlobalRef(Base, :set_atomically!), place.args..., value)
end

set_atomically!(object, name::Symbol, value) = (setproperty!(object, name, value, :sequentially_consistent); value)

function check_plain_write(atomic::Tuple, name::Symbol)
    name in atomic && throw(ConcurrencyViolationError("setfield!: atomic field cannot be written non-atomically"))
end

function atomic_change(place, operator, operand)
    with_place(place) do settled
        quote
            operand = $(esc(operand))
            old = $settled
            $(atomic_store(settled, :($(esc(operator))(old, operand))))
            old => $settled
        end
    end
end

macro atomic(arguments...)
    items = without_orderings(arguments)
    length(items) == 3 && return atomic_change(items[1], items[2], items[3])
    code = items[1]
    isexpr(code, :call, 3) && return atomic_change(code.args[2], code.args[1], code.args[3])
    if isexpr(code, :(=)) && is_place(code.args[1])
        return with_place(settled -> atomic_store(settled, esc(code.args[2])), code.args[1])
    elseif code isa Expr && length(code.args) == 2 && is_place(code.args[1]) && endswith(String(code.head), '=')
        return :($(atomic_change(code.args[1], Symbol(chop(String(code.head))), code.args[2])).second)
    end
    declares_field = declared_field(isexpr(code, :(=)) ? code.args[1] : code) !== nothing
    esc(declares_field ? Expr(:atomic, code) : code)
end

macro atomicswap(arguments...)
    code = without_orderings(arguments)[1]
    isexpr(code, :(=)) || error("@atomicswap takes an assignment")
    with_place(code.args[1]) do settled
        :(value = $(esc(code.args[2])); old = $settled; $(atomic_store(settled, :value)); old)
    end
end

macro atomicreplace(arguments...)
    place, change = without_orderings(arguments)
    with_place(place) do settled
        quote
            expected, desired = $(esc(change))
            old = $settled
            success = old === expected
            success && $(atomic_store(settled, :desired))
            (old = old, success = success)
        end
    end
end

macro atomiconce(arguments...)
    code = without_orderings(arguments)[1]
    isexpr(code, :(=)) || error("@atomiconce takes an assignment")
    with_place(code.args[1]) do settled
        is_set = Expr(:call, settled.head === :ref ? :isassigned : :isdefined, settled.args...)
        :($is_set ? false : ($(atomic_store(settled, esc(code.args[2]))); true))
    end
end

# The same as functions, for a field, a global or a property. They take orderings, and need none.

swap_by!(get, set!, object, name, value) = (old = get(object, name); set!(object, name, value); old)
modify_by!(get, set!, object, name, op, operand) = (old = get(object, name); set!(object, name, op(old, operand)); old => get(object, name))
set_once_by!(set!, object, name, value) = isdefined(object, name) ? false : (set!(object, name, value); true)

function replace_by!(get, set!, object, name, expected, desired)
    old = get(object, name)
    success = old === expected
    success && set!(object, name, desired)
    return (old = old, success = success)
end

for kind in (:field, :global, :property)
    get, set! = Symbol(:get, kind), kind === :property ? :set_atomically! : Symbol(:set, kind, :!)
    swap, modify, replace, once = Symbol(:swap, kind, :!), Symbol(:modify, kind, :!), Symbol(:replace, kind, :!), Symbol(:set, kind, :once!)
    @eval begin
        export $swap, $modify, $replace, $once
        @inline $swap(object, name, value, order::Symbol...) = swap_by!($get, $set!, object, name, value)
        @inline $modify(object, name, op, operand, order::Symbol...) = modify_by!($get, $set!, object, name, op, operand)
        @inline $replace(object, name, expected, desired, order::Symbol...) = replace_by!($get, $set!, object, name, expected, desired)
        @inline $once(object, name, value, order::Symbol...) = set_once_by!($set!, object, name, value)
    end
end

getproperty(object, name::Symbol, order::Symbol) = getfield(object, name)
setproperty!(object, name::Symbol, value, order::Symbol) = setfield!(object, name, coerce(fieldtype(typeof(object), name), value))
setproperty!(mod::Module, name::Symbol, value, order::Symbol) = setglobal!(mod, name, value)
