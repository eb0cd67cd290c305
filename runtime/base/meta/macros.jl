# Base's small macros.

export @assert, @show, @static, @something, @coalesce, @evalpoly, @deprecate, @__FILE__, @__DIR__
export @invoke, @invokelatest, @polly

@noinline throw_assertion(message) = throw(AssertionError(message))

# Code for the text `wording(code...)`. Printing code is slow to compile, so that waits until the text is needed.
worded_later(wording, @nospecialize(code...)) =
    Expr(:(::), Expr(:call, GlobalRef(Core, :call_early), wording, tuple_map(QuoteNode, code)...), String)

macro assert(condition, messages...)
    message = isempty(messages) ? nothing : messages[1]
    text = isempty(messages) ? worded_later(string, condition) : message isa String ? message : :(string($(esc(message))))
    :($(esc(condition)) ? nothing : throw_assertion($text))
end

macro show(codes...)
    block = Expr(:block, nothing)
    for code in codes
        push!(block.args, :(show_labelled($(string(code)), $(esc(code)))))
    end
    block
end

function show_labelled(label::String, value)
    println(label, " = ", repr(value))
    value
end

macro static(code)
    if !(isexpr(code, :if) || isexpr(code, :&&) || isexpr(code, :||))
        throw(ArgumentError("@static takes an `if`, a `?:`, an `&&` or an `||`"))
    end
    while true
        holds = Core.eval(__module__, code.args[1])::Bool
        code.head === :|| && return holds ? true : esc(code.args[2])
        holds && return esc(code.args[2])
        length(code.args) == 2 && return code.head === :&& ? false : nothing
        code = code.args[3]
        isexpr(code, :elseif) || return esc(code)
    end
end

macro something(choices...)
    code = :(something(nothing))
    for index in length(choices):-1:1
        code = :(let value = $(esc(choices[index]))
            value === nothing ? $code : something(value)
        end)
    end
    code
end

macro coalesce(choices...)
    code = :missing
    for index in length(choices):-1:1
        code = :(let value = $(esc(choices[index]))
            ismissing(value) ? $code : value
        end)
    end
    code
end

macro evalpoly(x, coefficients...)
    :(evalpoly($(esc(x)), $(esc(Expr(:tuple, coefficients...)))))
end

macro polly(code) esc(code) end

macro __FILE__()
    __source__.file === nothing ? nothing : __source__.file === :none ? "none" : abspath(String(__source__.file::Symbol))
end

macro __DIR__()
    __source__.file === nothing ? nothing : dirname(abspath(String(__source__.file::Symbol)))
end

deprecation(old, new) = "`$old` is deprecated, use `$(remove_linenums!(deepcopy(new)))` instead."

macro deprecate(old, new, exported = true)
    exported isa Bool || (exported = exported.args[end])
    call = old
    while isexpr(call, :where)
        call = call.args[1]
    end
    warning = Expr(:call, GlobalRef(Base, :depwarn), worded_later(deprecation, call, new), QuoteNode(gensym("deprecated")))
    definition = old isa Symbol || isexpr(old, :.) ? :($old(args...; keywords...) = ($warning; $new(args...; keywords...))) : Expr(:(=), old, Expr(:block, warning, new))
    name = old
    while isexpr(name, :where) || isexpr(name, :call) || isexpr(name, :curly)
        name = name.args[1]
    end
    esc(Expr(:block, exported && name isa Symbol ? Expr(:export, name) : nothing, definition))
end

macro deprecate_binding(old, new, exported = true, details...)
    esc(Expr(:block, exported ? Expr(:export, old) : nothing, Expr(:const, Expr(:(=), old, new))))
end

# The function, keywords and arguments of the call that `code` is or stands for.
function call_parts(@nospecialize(code))
    isexpr(code, :., 2) && return (getproperty, Any[], code.args)
    isexpr(code, :ref) && return (getindex, Any[], code.args)
    if isexpr(code, :(=)) && isexpr(code.args[1], (:., :ref))
        place, value = code.args[1], code.args[2]
        place.head === :. && return (setproperty!, Any[], Any[place.args..., value])
        return (setindex!, Any[], Any[place.args[1], value, place.args[2:end]...])
    end
    isexpr(code, :call) || throw(ArgumentError("expected a call, a property or an index, not `$code`"))
    keywords, arguments = Any[], Any[]
    for item in code.args[2:end]
        isexpr(item, :parameters) ? append!(keywords, item.args) : push!(isexpr(item, :kw) ? keywords : arguments, item)
    end
    (code.args[1], keywords, arguments)
end

function call_through(caller::Symbol, keywords::Vector{Any}, arguments...)
    call = Expr(:call, GlobalRef(Core, caller), arguments...)
    isempty(keywords) || insert!(call.args, 2, expr_of(:parameters, keywords))
    call
end

macro invokelatest(code)
    callee, keywords, arguments = call_parts(code)
    esc(call_through(:invokelatest, keywords, callee, arguments...))
end

macro invoke(code)
    callee, keywords, arguments = call_parts(code)
    bindings, types, values = Expr(:block), Expr(:curly, Tuple), Any[]
    for argument in arguments
        name = gensym("argument")
        typed = isexpr(argument, :(::), 2)
        push!(bindings.args, Expr(:(=), name, typed ? argument.args[1] : argument))
        push!(types.args, typed ? argument.args[2] : Expr(:call, GlobalRef(Core, :Typeof), name))
        push!(values, name)
    end
    esc(Expr(:let, bindings, call_through(:invoke, keywords, callee, types, values...)))
end
