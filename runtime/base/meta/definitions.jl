# Questions about the program's own definitions. The compiler answers them, at compile time wherever it can.

export methods, which, names, isconst, functionloc

call_signature(f, ::Type{T}) where {T<:Tuple} = host_reflect(:signatureOf, Type, Typeof(f), T)
@inline call_signature(f, types::Tuple) = Tuple{Typeof(f),types...}
call_signature(f, types::AbstractVector) = Tuple{Typeof(f),types...}

struct MethodList <: AbstractVector{Method}
    ms::Vector{Method}
    name::Symbol
    kind::String
end

size(list::MethodList) = size(list.ms)
getindex(list::MethodList, i::Int) = list.ms[i]

as_method(parts::Tuple) = Core.new(Method, parts...)
add_method!(found::Vector{Method}, parts::Tuple) = push!(found, as_method(parts))

@inline function methods(f, types = Tuple)
    found = tuple_fold(add_method!, Method[], Core.reflect(:methods, call_signature(f, types)))
    f isa Type && return MethodList(found, nameof(f), "type constructor")
    f isa Function ? MethodList(found, nameof(f), "generic function") : MethodList(found, nameof(typeof(f)), "callable object")
end

methods(f, mod::Module) = methods(f, Tuple, mod)

function methods(f, types, mod::Module)
    list = methods(f, types)
    MethodList(filter(method -> method.module === mod, list.ms), list.name, list.kind)
end

@inline function which(f, types)
    parts = Core.reflect(:which, call_signature(f, types))
    parts === nothing ? error("no unique matching method found for the specified argument types") : as_method(parts)
end

@inline function which(mod::Module, name::Symbol)
    owner = Core.reflect(:owner, mod, name)
    owner === nothing ? error("\"", name, "\" is not defined in module ", mod) : owner::Module
end

@inline hasmethod(f, types, keywords::Tuple{Vararg{Symbol}}) =
    hasmethod(f, types) && Core.reflect(:takes_keywords, call_signature(f, types), keywords)::Bool

getproperty(method::Method, name::Symbol) =
    name === :nargs ? Int32(length(getfield(method, :argnames))) : getfield(method, name)
functionloc(method::Method) = (String(method.file), Int32(method.line))
@inline functionloc(f, types) = functionloc(which(f, types))
@inline functionloc(f) = (list = methods(f); length(list) == 1 ? functionloc(list[1]) : error("function has multiple methods; please specify a type signature"))
parentmodule(method::Method) = method.module
nameof(method::Method) = method.name
method_argnames(method::Method) = Symbol[method.argnames...]

function show(io::IO, method::Method)
    print(io, method.name, host_reflect(:showParameters, String, method.sig, method.argnames))
    print(io, " @ ", method.module, " ", method.file, ":", method.line)
end

show(io::IO, ::MIME"text/plain", list::MethodList) = show(io, list)

function show(io::IO, list::MethodList)
    print(io, "# ", length(list), length(list) == 1 ? " method for " : " methods for ", list.kind)
    list.kind == "generic function" && print(io, " \"", list.name, "\"", isempty(list) ? "" : " from $(list[1].module)")
    isempty(list) || print(io, ":")
    for (i, method) in enumerate(list.ms)
        print(io, "\n [", i, "] ", method.name, host_reflect(:showParameters, String, method.sig, method.argnames))
        print(io, "\n     @ ", method.file, ":", method.line)
    end
end

@inline names(mod::Module; all::Bool = false, imported::Bool = false) = Symbol[Core.reflect(:names, mod, all, imported)...]

@inline isconst(mod::Module, name::Symbol) = Core.reflect(:is_const, mod, name)::Bool
@inline isexported(mod::Module, name::Symbol) = Core.reflect(:is_exported, mod, name)::Bool
@inline ispublic(mod::Module, name::Symbol) = Core.reflect(:is_public, mod, name)::Bool

@inline isdefinedglobal(mod::Module, name::Symbol, allow_import::Bool) =
    isdefined(mod, name) && (allow_import || Core.reflect(:owner, mod, name) === mod)
