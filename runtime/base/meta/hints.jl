# The macros that the rest of Base is written with. No other method exists yet, so these use only intrinsics.

export esc, @inline, @noinline, @inbounds, @boundscheck, @nospecialize, @specialize, @simd, @fastmath
export @goto, @label, @isdefined, @generated, @eval, @__MODULE__, @__LINE__

esc(code) = Core.Expr(:escape, code)

has_head(code, head::Symbol) = code isa Core.Expr && Core.getfield(code, :head) === head

function is_signature(code)
    if has_head(code, :where) || has_head(code, :(::)) || has_head(code, :escape)
        return is_signature(Core.array_get(Core.getfield(code, :args), 1))
    end
    has_head(code, :call)
end

# Puts `Expr(:meta, hint)` first in the body of a definition. Any other code, such as a call, stays as it is.
function add_hint!(code, hint::Symbol)
    code isa Core.Expr || return code
    parts = Core.getfield(code, :args)
    count = Core.array_length(parts)
    if has_head(code, :macrocall) || has_head(code, :escape)
        add_hint!(Core.array_get(parts, count), hint)
    elseif count === 2
        if has_head(code, :function) || has_head(code, :->) || has_head(code, :(=)) && is_signature(Core.array_get(parts, 1))
            Core.array_set!(parts, 2, Core.Expr(:block, Core.Expr(:meta, hint), Core.array_get(parts, 2)))
        end
    end
    code
end

macro inline() Core.Expr(:meta, :inline) end
macro inline(code) esc(add_hint!(code, :inline)) end
macro noinline() Core.Expr(:meta, :noinline) end
macro noinline(code) esc(add_hint!(code, :noinline)) end
macro propagate_inbounds(code) esc(add_hint!(code, :propagate_inbounds)) end
macro generated() Core.Expr(:generated) end
macro generated(code) esc(add_hint!(code, :generated)) end

macro inbounds(code) Core.Expr(:inbounds, esc(code)) end
macro boundscheck(code) Core.Expr(:if, Core.Expr(:boundscheck), esc(code)) end
macro nospecialize(names...) esc(Core.Expr(:meta, :nospecialize, names...)) end
macro specialize(names...) esc(Core.Expr(:meta, :specialize, names...)) end

# These permit optimisations and promise nothing, so the code stays as it is.
macro simd(loop) esc(loop) end
macro simd(option, loop) esc(loop) end
macro fastmath(code) esc(code) end
macro pure(code) esc(code) end
macro nospecializeinfer(code) esc(code) end
macro __doc__(code) esc(code) end
macro constprop(setting) nothing end
macro constprop(setting, code) esc(code) end
macro assume_effects(settings...) esc(Core.getfield(settings, Core.nfields(settings))) end

macro eval(code) Core.Expr(:call, Core.GlobalRef(Core, :eval), __module__, esc(Core.Expr(:quote, code))) end
macro eval(mod, code) Core.Expr(:call, Core.GlobalRef(Core, :eval), esc(mod), esc(Core.Expr(:quote, code))) end

macro goto(name::Symbol) Core.Expr(:escape, Core.Expr(:symbolicgoto, name)) end
macro label(name::Symbol) Core.Expr(:escape, Core.Expr(:symboliclabel, name)) end
macro isdefined(name) Core.Expr(:isdefined, esc(name)) end
macro __MODULE__() __module__ end
macro __LINE__() Core.getfield(__source__, :line) end
