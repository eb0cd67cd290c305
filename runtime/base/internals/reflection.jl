# What packages ask about types, names and code.

tuple_type_head(T::Type) = fieldtype(T, 1)
tuple_type_cons(::Type{S}, ::Type{T}) where {S,T<:Tuple} = Tuple{S,T.parameters...}
to_tuple_type(types) = types isa Type ? types : Tuple{types...}
signature_type(f, types) = Tuple{Typeof(f),to_tuple_type(types).parameters...}
_stable_typeof(x) = Typeof(x)
promote_union(T::Type) = T isa Union ? promote_type(promote_union(T.a), promote_union(T.b)) : T
promote_eltypeof(items...) = promote_type(tuple_map(x -> x isa AbstractArray ? eltype(x) : typeof(x), items)...)

allocatedinline(T::Type) = isbitsunion(T) || isconcretetype(T) && !ismutabletype(T) && !(T <: Union{String,Symbol,Array,Module})
isfieldatomic(T::Type, field::Union{Int,Symbol}) =
    atomic_fields(T) !== nothing && (field isa Int ? fieldname(T, field) : field) in atomic_fields(T)

_nt_names(::Union{NamedTuple{names},Type{<:NamedTuple{names}}}) where {names} = names
sym_in(name::Symbol, names::Tuple) = any(other -> other === name, names)
diff_names(names::Tuple, dropped::Tuple) = filter(name -> !sym_in(name, dropped), names)
merge_names(names::Tuple, added::Tuple) = (names..., diff_names(added, names)...)

is_root_module(mod::Module) = parentmodule(mod) === mod
isvisible(name::Symbol, owner::Module, from::Module) = isdefined(from, name) && isdefined(owner, name) && getfield(from, name) === getfield(owner, name)
is_short_function_def(code) = isexpr(code, :(=)) && is_signature(code.args[1])
pushmeta!(code::Expr, hint::Symbol) = add_hint!(code, hint)
mapany(f, items) = Any[f(item) for item in items]

# It only marks a binding, so that using it warns under `--depwarn`.
deprecate(mod::Module, name::Symbol, flag = 1) = nothing

macro deprecate_moved(old, package, exported = true)
    message = string(old, " has been moved to the package ", package, ".jl.")
    esc(Expr(:block, :($old(args...; keywords...) = error($message)), exported ? Expr(:export, old) : nothing))
end

function replace_linenums!(code, line::LineNumberNode)
    code isa Expr && map!(part -> part isa LineNumberNode ? line : replace_linenums!(part, line), code.args, code.args)
    return code
end

# Takes each `$x` out of a task's code. Gives the assignments for a `let` around it.
function _lift_one_interp!(code)
    bindings = Any[]
    lifted = lift_interpolations(code, bindings)
    lifted isa Expr && lifted !== code && copy!(code.args, lifted.args)
    return Any[esc(binding) for binding in bindings]
end

# Nothing counts what JavaScript allocates.
gc_bytes() = 0
gc_time_ns() = UInt64(0)

# Names that packages reach through another module than ours.
Core.eval(Base, :(import .CoreLogging: AbstractLogger, @logmsg))
Core.eval(Core, :(import Base: @__doc__))
Core.eval(Docs, :(getdoc(x, signature...) = nothing))
Core.eval(Threads, :(_spawn_set_thrpool(task::Task, pool::Symbol) = nothing))
Core.eval(Core.Compiler, :(typesubtract(T, unwanted, limit...) = Base.typesplit(T, unwanted)))

# These fields of a method tune Julia's inference, and change no result.
function setproperty!(method::Method, name::Symbol, value)
    name in (:recursion_relation, :constprop, :max_varargs, :nospecialize) || throw_bad_field(Method, name)
    return value
end
