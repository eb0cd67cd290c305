# Generators that work on lowered code. What they give is turned back into source, with labels and jumps.

# What `Expr(:meta, :generated, generator)` in a method's body names.
struct NamedGenerator
    generator::Any
end

# Lets such a generator give source code, in terms of these names.
struct GeneratedFunctionStub
    gen::Any
    argnames::SimpleVector
    spnames::SimpleVector
end

(stub::GeneratedFunctionStub)(world::UInt, source::Method, @nospecialize(args...)) =
    Expr(:lambda, stub.argnames, stub.spnames, stub.gen(args...))

abstract type CachedGenerator end

struct MethodMatch
    spec_types::Type
    sparams::SimpleVector
    method::Method
    fully_covers::Bool
end

Core.eval(Core, :(import Base: CachedGenerator, GeneratedFunctionStub, MethodMatch))

# Reflection answers for the newest world, which this number stands for.
get_world_counter() = typemax(UInt)

function method_match(types::Type, method::Method)
    common = typeintersect(types, method.sig)
    return MethodMatch(common, SimpleVector(Core.reflect(:static_parameters, common, method.sig)), method, types <: method.sig)
end

function _methods_by_ftype(types::Type, limit::Int, world::UInt)
    found = Any[method_match(types, as_method(parts)) for parts in Core.reflect(:methods, types)]
    return 0 <= limit < length(found) ? nothing : found
end

function _which(types::Type; world::UInt = get_world_counter(), raise::Bool = true)
    parts = Core.reflect(:which, types)
    parts === nothing || return method_match(types, as_method(parts))
    return raise ? error("no unique matching method found for the specified argument types") : nothing
end

# Fits statements into other code: its arguments and static parameters are filled in, and its numbers moved on.
function partially_inline!(code::Vector{Any}, arguments::Vector{Any}, signature::Type, statics::Vector{Any}, slot_offset::Int, offset::Int, boundscheck::Symbol)
    function operand(@nospecialize(item))
        item isa SlotNumber && return item.id <= length(arguments) ? arguments[item.id] : SlotNumber(item.id + slot_offset)
        item isa SSAValue && return SSAValue(item.id + offset)
        return isexpr(item, :static_parameter) && isassigned(statics, item.args[1]) ? QuoteNode(statics[item.args[1]]) : item
    end
    function moved(@nospecialize(item))
        item isa GotoNode && return GotoNode(item.label + offset)
        item isa GotoIfNot && return GotoIfNot(item.cond, item.dest + offset)
        item isa EnterNode && return EnterNode(item.catch_dest + offset)
        isexpr(item, :(=)) && return Expr(:(=), item.args[1], moved(item.args[2]))
        isexpr(item, :isdefined) && item.args[1] isa QuoteNode && return true
        return isexpr(item, :boundscheck) && boundscheck !== :propagate ? boundscheck === :on : item
    end
    return map!(item -> moved(map_operands(operand, item)), code, code)
end

Core.eval(Meta, :(import Base: partially_inline!))

# The body of a generated method, whose static parameters and parameters have these names.
function source_of_generated(result, method::Tuple, static_names::Tuple, names::Tuple, is_variadic::Bool, statics::Tuple, types::Tuple)
    if result isa NamedGenerator
        fixed = length(names) - is_variadic
        given = is_variadic ? (types[1:fixed]..., types[fixed+1:end]) : types
        result = result.generator(get_world_counter(), as_method(method), statics..., given...)
    end
    if isexpr(result, :lambda)
        own_names, own_statics, body = result.args
        renaming = Expr(:(=), Expr(:tuple, own_names..., own_statics...), Expr(:tuple, names..., static_names[1:length(own_statics)]...))
        return Expr(:let, renaming, body)
    end
    result isa CodeInfo || error("a generator that `Expr(:meta, :generated, …)` names must give lowered code")
    arguments = Any[names[1:end-is_variadic]..., (:(Core.getfield($(names[end]), $k)) for k in 1:length(types)-length(names)+1 if is_variadic)...]
    return source_of_code(result, arguments, static_names)
end

slot_variable(id::Int) = Symbol("#slot", id)
value_variable(place::Int) = Symbol("#value", place)
label_of(place::Int) = Symbol("#place", place)
jump_to(place::Int) = Expr(:symbolicgoto, label_of(place))

function source_of_code(info::CodeInfo, arguments::Vector{Any}, static_names::Tuple)
    fixed = Int(info.nargs) - info.isva
    length(arguments) == fixed || (info.isva && length(arguments) > fixed) || error("Wrong number of arguments")
    body = Any[Expr(:(=), slot_variable(id), arguments[id]) for id in 1:fixed]
    info.isva && push!(body, Expr(:(=), slot_variable(fixed + 1), Expr(:tuple, arguments[fixed+1:end]...)))
    function operand(@nospecialize(item))
        item isa SlotNumber && return slot_variable(item.id)
        item isa SSAValue && return value_variable(item.id)
        return isexpr(item, :static_parameter) ? static_names[item.args[1]] : item
    end
    targets = BitSet(item isa GotoNode ? item.label : item.dest for item in info.code if item isa Union{GotoNode,GotoIfNot})
    for (place, item) in enumerate(info.code)
        place in targets && push!(body, Expr(:symboliclabel, label_of(place)))
        item isa EnterNode && throw_unsupported("a `try` in the lowered code that a generator gives")
        item isa NewvarNode || push!(body, source_of_statement(map_operands(operand, item), place))
    end
    length(info.code) + 1 in targets && push!(body, Expr(:symboliclabel, label_of(length(info.code) + 1)))
    return expr_of(:block, body)
end

function source_of_statement(@nospecialize(item), place::Int)
    item isa GotoNode && return jump_to(item.label)
    item isa GotoIfNot && return Expr(:if, item.cond, nothing, jump_to(item.dest))
    item isa ReturnNode && return isdefined(item, :val) ? Expr(:return, item.val) : :(Base.error("unreachable code was reached"))
    return isexpr(item, :(=)) ? item : Expr(:(=), value_variable(place), item)
end
