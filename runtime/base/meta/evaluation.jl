# Evaluating code as the program runs. A program that reaches these has the compiler in its bundle.

export include_string, evalfile, PROGRAM_FILE

# The compiler gives this its value, where it starts from a file.
const PROGRAM_FILE = ""

Module(name::Symbol = :anonymous, standard_imports::Bool = true, default_names::Bool = true) =
    Core.new_module(name, standard_imports)::Module

const eval = Core.new(Core.EvalInto, Base)
(::Core.EvalInto)(mod::Module, code) = Core.eval(mod, code)

include(mod::Module, path::AbstractString) = Core.include_file(mod, String(path))
include_string(mod::Module, text::AbstractString, filename::AbstractString = "string") =
    Core.include_text(mod, String(text), String(filename))

function include_string(change::Function, mod::Module, text::AbstractString, filename::AbstractString = "string")
    result = nothing
    for code in Meta.parseall(text; filename).args
        code isa LineNumberNode || (result = Core.eval(mod, invokelatest(change, code)))
    end
    result
end

function evalfile(path::AbstractString, arguments::Vector = String[])
    scope = Module(:__anon__)
    Core.eval(scope, :(const ARGS = $(Vector{String}(arguments))))
    return include(scope, path)
end

Core.kwcall(keywords::NamedTuple, ::typeof(invokelatest), f, args...) = invokelatest(Core.kwcall, keywords, f, args...)

function Core.kwcall(keywords::NamedTuple, ::typeof(invoke), f, ::Type{T}, args...) where {T<:Tuple}
    invoke(Core.kwcall, Tuple{typeof(keywords),Typeof(f),fieldtypes(T)...}, keywords, f, args...)
end

function display_in_repl(@nospecialize(value))
    show(IOContext(stdout, :limit => true), MIME"text/plain"(), value)
    println()
end
