# The messages of exceptions. They are worded only here, so that throwing one links none of this.

export showerror

function report_error(e)
    put_text(stderr, "ERROR: ")
    showerror(stderr, e)
    put_text(stderr, "\n")
end

showerror(io::IO, e) = show(io, e)
showerror(io::IO, e, trace; backtrace::Bool = true) = showerror(io, e)

labelled(io::IO, label::String, message::AbstractString) = put_text(io, label * text_of(message)::String)

showerror(io::IO, e::ErrorException) = labelled(io, "", e.msg)
showerror(io::IO, e::ArgumentError) = labelled(io, "ArgumentError: ", e.msg)
showerror(io::IO, e::AssertionError) = labelled(io, "AssertionError: ", e.msg)
showerror(io::IO, e::OverflowError) = labelled(io, "OverflowError: ", e.msg)
showerror(io::IO, e::DimensionMismatch) = labelled(io, "DimensionMismatch: ", e.msg)
showerror(io::IO, e::IOError) = labelled(io, "IOError: ", e.msg)
showerror(io::IO, e::SystemError) =
    labelled(io, "SystemError: ", e.prefix * ": " * host_pure(:describeSystemError, String, e.errnum))
showerror(io::IO, ::DivideError) = put_text(io, "DivideError: integer division error")
showerror(io::IO, ::StackOverflowError) = put_text(io, "StackOverflowError:")
showerror(io::IO, ::InterruptException) = put_text(io, "InterruptException:")
showerror(io::IO, ::OutOfMemoryError) = put_text(io, "OutOfMemoryError()")
showerror(io::IO, ::EOFError) = put_text(io, "EOFError: read end of file")
showerror(io::IO, ::UndefRefError) = put_text(io, "UndefRefError: access to undefined reference")
showerror(io::IO, e::KeyError) = print(io, "KeyError: key ", repr(e.key), " not found")
showerror(io::IO, e::CanonicalIndexError) =
    print(io, "CanonicalIndexError: ", e.func, " not defined for ", type_text(e.type))
showerror(io::IO, e::UndefKeywordError) = print(io, "UndefKeywordError: keyword argument `", e.var, "` not assigned")
showerror(io::IO, e::FieldError) = put_text(io, host_reflect(:missingFieldMessage, String, e.type, e.field))

function showerror(io::IO, e::LoadError)
    put_text(io, "LoadError: ")
    showerror(io, e.error)
    print(io, "\nin expression starting at ", e.file, ":", e.line)
end

function showerror(io::IO, e::InitError)
    put_text(io, "InitError: ")
    showerror(io, e.error)
    print(io, "\nduring initialization of module ", e.mod)
end

function showerror(io::IO, e::UndefVarError)
    scope = e.scope
    place = scope isa Module ? " in `" * type_text(scope) * "`" :
        scope === :local ? " in local scope" : scope === :static_parameter ? " in static parameter matching" : ""
    put_text(io, "UndefVarError: `" * String(e.var) * "` not defined" * place)
end

function showerror(io::IO, e::DomainError)
    print(e.val isa AbstractArray ? IOContext(io, :compact => true, :limit => true) : io, "DomainError with ", e.val, ":")
    e.msg === "" || labelled(io, "\n", e.msg)
    return nothing
end

showerror(io::IO, e::InexactError) = show_inexact(io, String(e.func), e.args::Tuple)

function show_inexact(io::IO, name::String, args::Tuple)
    put_text(io, "InexactError: " * name * "(")
    if args !== ()
        # `Int64(2.5)` does not name its type twice.
        named = args[1] isa Type && type_text(args[1]) == name
        named || show(io, args[1])
        tuple_fold((started, arg) -> (started && put_text(io, ", "); show(io, arg); true), !named, tail(args))
    end
    put_text(io, ")")
end

function showerror(io::IO, e::BoundsError)
    put_text(io, "BoundsError")
    isdefined(e, :a) || return nothing
    put_text(io, ": attempt to access " * indexed_text(e.a)::String)
    isdefined(e, :i) && put_text(io, " at index [" * index_text(e.i)::String * "]")
    return nothing
end

indexed_text(x) = type_text(x isa Type ? x : typeof(x))
indexed_text(a::AbstractArray) =
    a isa Array || axes(a) isa Tuple{Vararg{OneTo}} ? host_reflect(:dimensionsText, String, size(a)) * " " * type_text(typeof(a)) : summary(a)
indexed_text(s::AbstractString) = text_of(ncodeunits(s)) * "-codeunit " * type_text(typeof(s))

index_text(i) = i isa Colon ? ":" : i isa Slice ? bounds_text(i) : i isa String ? repr(i) : text_of(i)
index_text(indices::Tuple) = tuple_fold((text, i) -> (text === "" ? text : text * ", ") * index_text(i)::String, "", indices)

showerror(io::IO, e::StringIndexError) =
    put_text(io, host_pure(:stringIndexMessage, String, text_of(e.string)::String, e.index))

function showerror(io::IO, e::TypeError)
    if e.expected === Bool && e.func === :if
        return put_text(io, "TypeError: non-boolean (" * type_text(typeof(e.got)) * ") used in boolean context")
    end
    expected = e.expected
    context = text_of(e.context)::String
    context === "" && expected isa TypeVar && (context = String(host_reflect(:typePart, Symbol, expected, :name)))
    link = context === "" ? "" : e.func === Symbol("keyword argument") ? " " : ", in "
    place = String(e.func) * link * context
    got = e.got isa Type ? "Type{" * type_text(e.got) * "}" : "a value of type " * type_text(typeof(e.got))
    put_text(io, "TypeError: in " * place * ", expected " * type_text(expected) * ", got " * got)
end

showerror(io::IO, e::MethodError) = put_text(io, host_reflect(:methodErrorMessage, String, e.f, e.args, e.ambiguous))
