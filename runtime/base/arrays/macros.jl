# `@view`, `@views` and `@.`.

export @view, @views, @__dot__

# `@view a[i, end]` becomes `Viewer(view, a)[i, end]`, which leaves `begin` and `end` to lowering.
struct Viewer{F,A}
    select::F
    subject::A
    Viewer(select, subject) = new{typeof(select),Typeof(subject)}(select, subject)
end
Viewer(select, inner::Viewer) = Viewer(inner.select === view ? view : select, inner.subject)

@propagate_inbounds getindex(v::Viewer, indices...) = v.select(v.subject, indices...)
@propagate_inbounds setindex!(v::Viewer, x, indices...) = setindex!(v.subject, x, indices...)
@propagate_inbounds dotview(v::Viewer, indices...) = dotview(v.subject, indices...)
@inline firstindex(v::Viewer, d...) = firstindex(v.subject, d...)
@inline lastindex(v::Viewer, d...) = lastindex(v.subject, d...)

function viewing(select::Symbol, code::Expr)
    wrapped = copy_of_expr(code)
    wrapped.args[1] = Expr(:call, GlobalRef(Base, :Viewer), GlobalRef(Base, select), code.args[1])
    return wrapped
end

copy_of_expr(code::Expr) = Core.new(Expr, code.head, copy(code.args))

function map_args(f, code::Expr, from::Int = 1)
    mapped = copy_of_expr(code)
    for i in from:length(code.args)
        mapped.args[i] = f(code.args[i])
    end
    return mapped
end

# On the left of an assignment the view must stand for itself, and not for the elements that it indexes.
as_value(code::Expr) = Expr(:&&, true, code)

macro view(code)
    has_head(code, :ref) ||
        throw_argument("Invalid use of @view macro: argument must be a reference expression A[...].")
    esc(as_value(viewing(:view, code)))
end

macro views(code)
    esc(has_head(code, :ref) ? as_value(with_views(code)) : with_views(code))
end

function with_views(code)
    code isa Expr && code.head !== :quote || return code
    mapped = map_args(with_views, code)
    return code.head === :ref ? viewing(:maybeview, mapped) : mapped
end

macro __dot__(code)
    esc(with_dots(code))
end

dotted_name(name::Symbol) = Symbol(string_concat(".", String(name)))
starts_with_dot(name::Symbol) = name !== :(..) && string_byte(String(name), 1) === 0x2e
takes_dot(name) = name isa Symbol && isoperator(name) && !starts_with_dot(name) && name !== :(:)

function with_dots(code)
    code isa Expr && code.head !== :quote || return code
    head = code.head
    head === :$ && return code.args[1]
    head === :let && return Expr(:let, with_dotted_values(code.args[1]), with_dots(code.args[2]))
    head === :for && return Expr(:for, with_dotted_values(code.args[1]), with_dots(code.args[2]))
    (head === :function || head === :(=)) && is_signature(code.args[1]) && return map_args(with_dots, code, 2)
    (head === :generator || head === :filter) && return map_args(with_dotted_values, code)
    mapped = map_args(with_dots, code)
    parts = mapped.args
    if head === :call
        return dotted_call(code.args[1], mapped)
    elseif head === :comparison
        for i in 2:2:length(parts)
            takes_dot(parts[i]) && (parts[i] = dotted_name(parts[i]))
        end
    elseif head === :<: || head === :>:
        return Expr(:call, dotted_name(head), parts...)
    elseif head === :&& || head === :|| || (is_assignment_head(head) && !starts_with_dot(head))
        return Core.new(Expr, dotted_name(head), parts)
    end
    return mapped
end

is_assignment_head(head::Symbol) = string_byte(String(head), string_length(String(head))) === 0x3d

# The bindings of a `let` or a `for` stay bindings.
function with_dotted_values(code)
    has_head(code, :block) && return map_args(with_dotted_values, code)
    return has_head(code, :(=)) ? map_args(with_dots, code, 2) : with_dots(code)
end

function dotted_call(callee, call::Expr)
    if takes_dot(callee)
        call.args[1] = dotted_name(callee)
    elseif callee isa Symbol ? !isoperator(callee) : callee isa Expr && callee.head !== :$
        return Expr(:., call.args[1], Core.new(Expr, :tuple, call.args[2:end]))
    end
    return call
end
