# Lowered code as Julia shows it: numbered statements, with jumps between them.

export code_lowered

struct SlotNumber
    id::Int
end

struct SSAValue
    id::Int
end

struct GotoNode
    label::Int
end

struct GotoIfNot
    cond::Any
    dest::Int
end

struct ReturnNode
    val::Any
    ReturnNode() = new()
    ReturnNode(@nospecialize(value)) = new(value)
end

struct NewvarNode
    slot::SlotNumber
end

struct EnterNode
    catch_dest::Int
end

mutable struct CodeInfo
    code::Vector{Any}
    slotnames::Vector{Symbol}
    nargs::UInt
    isva::Bool
end

Core.eval(Core, :(import Base: CodeInfo, EnterNode, GotoIfNot, GotoNode, NewvarNode, ReturnNode, SlotNumber, SSAValue))

copy(info::CodeInfo) =
    CodeInfo(Any[item isa Expr ? copy(item) : item for item in info.code], copy(info.slotnames), info.nargs, info.isva)

@inline code_lowered(f, types = Tuple; generated::Bool = true, debuginfo::Symbol = :default) =
    CodeInfo[uncompressed_ir(method) for method in methods(f, types)]

function uncompressed_ir(method::Method)
    parts = Core.reflect(:lowered_code, method.sig)
    parts === nothing && throw_unsupported("the lowered code of a @generated method")
    names, count, is_variadic, body = parts
    flat = FlatCode(Any[], Dict{Int,OpenBlock}(), Int[])
    flatten_code!(flat, body::Expr)
    return CodeInfo(flat.code, Symbol[names...], count, is_variadic)
end

# A block or a loop that is being written: where it starts, the jumps that leave it, and how many `try`s are around it.
struct OpenBlock
    start::Int
    exits::Vector{Int}
    depth::Int
end

struct FlatCode
    code::Vector{Any}
    blocks::Dict{Int,OpenBlock}
    # The places of the `EnterNode`s in force, the innermost last.
    entered::Vector{Int}
end

next_place(flat::FlatCode) = length(flat.code) + 1
reserve_place!(flat::FlatCode) = length(push!(flat.code, nothing))

function leave_handlers!(flat::FlatCode, depth::Int)
    left = reverse(flat.entered[depth+1:end])
    isempty(left) || push!(flat.code, Expr(:leave, map(SSAValue, left)...))
end

function flat_value(@nospecialize(tree))
    tree isa QuoteNode && return tree.value isa Union{Number,Char,String,Nothing,Type,Function} ? tree.value : tree
    tree isa Expr || return tree
    return tree.head === :slot ? SlotNumber(tree.args[1]) : expr_of(tree.head, mapany(flat_value, tree.args))
end

function flatten_code!(flat::FlatCode, @nospecialize(tree))
    head, parts = tree isa Expr ? (tree.head, tree.args) : (:value, Any[])
    if head === :block
        foreach(part -> flatten_code!(flat, part), parts)
    elseif head === :if
        test = reserve_place!(flat)
        flatten_branches!(flat, parts[2], parts[3]) do
            flat.code[test] = GotoIfNot(flat_value(parts[1]), next_place(flat))
        end
    elseif head === :try
        enter = reserve_place!(flat)
        push!(flat.entered, enter)
        flatten_code!(flat, parts[1])
        leave_handlers!(flat, length(flat.entered) - 1)
        pop!(flat.entered)
        handler = Expr(:block, Expr(:(=), parts[2], Expr(:the_exception)), parts[3])
        flatten_branches!(() -> flat.code[enter] = EnterNode(next_place(flat)), flat, Expr(:block), handler)
    elseif head === :labelled || head === :loop
        block = flat.blocks[parts[1]] = OpenBlock(next_place(flat), Int[], length(flat.entered))
        flatten_code!(flat, parts[2])
        head === :loop && push!(flat.code, GotoNode(block.start))
        foreach(exit -> flat.code[exit] = GotoNode(next_place(flat)), block.exits)
    elseif head === :break || head === :continue
        block = flat.blocks[parts[1]]
        leave_handlers!(flat, block.depth)
        head === :break ? push!(block.exits, reserve_place!(flat)) : push!(flat.code, GotoNode(block.start))
    elseif head === :return
        leave_handlers!(flat, 0)
        push!(flat.code, ReturnNode(flat_value(parts[1])))
    else
        push!(flat.code, head === :unset ? NewvarNode(flat_value(parts[1])) : flat_value(tree))
    end
    return nothing
end

# Writes one branch, and then the other, which `at_second` links to.
function flatten_branches!(at_second, flat::FlatCode, first::Expr, second::Expr)
    flatten_code!(flat, first)
    has_ended = !isempty(first.args) && isexpr(first.args[end], (:return, :break, :continue))
    skip = has_ended || isempty(second.args) ? 0 : reserve_place!(flat)
    at_second()
    flatten_code!(flat, second)
    skip == 0 || (flat.code[skip] = GotoNode(next_place(flat)))
end

# Gives a statement with each of its leaves, and each `static_parameter`, replaced.
function map_operands(f, @nospecialize(item))
    item isa GotoIfNot && return GotoIfNot(map_operands(f, item.cond), item.dest)
    item isa ReturnNode && return isdefined(item, :val) ? ReturnNode(map_operands(f, item.val)) : item
    item isa NewvarNode && return NewvarNode(f(item.slot))
    item isa Expr && item.head !== :static_parameter || return f(item)
    return expr_of(item.head, Any[map_operands(f, part) for part in item.args])
end

show(io::IO, slot::SlotNumber) = print(io, "_", slot.id)
show(io::IO, value::SSAValue) = print(io, "%", value.id)
show(io::IO, jump::GotoNode) = print(io, "goto %", jump.label)
show(io::IO, jump::GotoIfNot) = (print(io, "goto %", jump.dest, " if not "); show_unquoted(io, jump.cond))
show(io::IO, exit::ReturnNode) = isdefined(exit, :val) ? (print(io, "return "); show_unquoted(io, exit.val)) : print(io, "unreachable")

function show(io::IO, info::CodeInfo)
    is_named(item) = item isa SlotNumber && info.slotnames[item.id] !== Symbol("")
    println(io, "CodeInfo(")
    for (place, item) in enumerate(info.code)
        print(io, lpad(place, ndigits(length(info.code))), " ─ ")
        show_unquoted(io, map_operands(part -> is_named(part) ? Verbatim(String(info.slotnames[part.id])) : part, item), 0, STATEMENT_LEVEL)
        println(io)
    end
    print(io, ")")
end
