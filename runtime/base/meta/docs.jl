# Docstrings. The compiler keeps them, so a bundle holds only those of a module that is asked about.

export Docs, @doc

module Docs

export @doc, hasdoc, undocumented_names

struct Binding
    mod::Module
    var::Symbol
end

Base.show(io::IO, binding::Binding) = binding.mod === Main ? print(io, binding.var) : print(io, binding.mod, ".", binding.var)

"The docstrings of one name, as they were written. One that is computed is `nothing`."
struct DocStr
    text::Vector{Union{String,Nothing}}
end

# Julia keeps a table of them by signature, whose texts a package may rewrite. These cannot be, so it finds none.
@inline Base.getproperty(docs::DocStr, name::Symbol) = name === :docs ? IdDict{Any,DocStr}() : getfield(docs, name)

function Base.show(io::IO, docs::DocStr)
    any(isnothing, docs.text) && Core.throw_unsupported("reading a docstring that is computed or interpolated")
    join(io, docs.text, "\n")
end

function add_docstring!(found::IdDict{Binding,DocStr}, (mod, name, text)::Tuple)
    push!(get!(() -> DocStr([]), found, Binding(mod, name)).text, text)
    return found
end

@inline meta(mod::Module) = Core.tuple_fold(add_docstring!, IdDict{Binding,DocStr}(), Core.reflect(:docstrings, mod))
@inline hasdoc(mod::Module, name::Symbol) = haskey(meta(mod), Binding(mod, name))
@inline undocumented_names(mod::Module; private::Bool = false) =
    (known = meta(mod); filter!(name -> !haskey(known, Binding(mod, name)), names(mod; all = private)))

@inline function lookup(mod::Module, name::Symbol)
    owner = Core.reflect(:owner, mod, name)
    return owner === nothing ? nothing : get(meta(owner), Binding(owner, name), nothing)
end

# With a docstring before the code, the compiler expands this itself.
macro doc(code)
    while Base.isexpr(code, (:call, :macrocall, :curly, :where))
        code = code.args[1]
    end
    Base.isexpr(code, :., 2) ? :(lookup($(esc(code.args[1])), $(code.args[2]))) : :(lookup($__module__, $(QuoteNode(code))))
end

end

using .Docs: @doc
