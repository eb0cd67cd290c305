# What one test comes to. Its code is kept as text, and so are the values of a test that fails.

abstract type Result end

struct Pass <: Result
    test_type::Symbol
    orig_expr::Union{String,Nothing}
    data::Any
    # `true`, or what `@test_throws` caught.
    value::Any
    source::Union{LineNumberNode,Nothing}
end

struct Fail <: Result
    test_type::Symbol
    orig_expr::String
    data::Union{String,Nothing}
    value::String
    context::Union{String,Nothing}
    source::LineNumberNode
end

struct Error <: Result
    test_type::Symbol
    orig_expr::String
    value::String
    # Where Julia has the exception's message and its stack trace, this has the message.
    backtrace::String
    context::Union{String,Nothing}
    source::LineNumberNode
end

struct Broken <: Result
    test_type::Symbol
    orig_expr::String
end

passed() = Pass(:test, nothing, nothing, true, nothing)
failed(kind::Symbol, code::String, data, value::String, source::LineNumberNode) = Fail(kind, code, data, value, nothing, source)
errored(kind::Symbol, code::String, value::String, source::LineNumberNode) = Error(kind, code, value, "", nothing, source)
error_text(@nospecialize(exception)) = sprint(showerror, exception)
threw(code::String, source::LineNumberNode, @nospecialize(exception), kind::Symbol = :test_error) =
    Error(kind, code, repr(exception; context = :limit => true), error_text(exception), nothing, source)

place_of(source::LineNumberNode) = string(something(source.file, :none), ":", source.line)
context_line(result::Union{Fail,Error}) = result.context === nothing ? "" : "\n     Context: " * result.context
indented(text::String) = "  " * replace(text, "\n" => "\n  ")

function Base.show(io::IO, result::Pass)
    print(io, "Test Passed")
    result.test_type === :test_throws && print(io, "\n      Thrown: ", typeof(result.value))
    result.test_type === :test_throws_message && print(io, "\n     Message: ", result.value)
    return nothing
end

function Base.show(io::IO, result::Fail)
    kind, data = result.test_type, something(result.data, "")
    print(io, kind === :test_logs ? "Log Test" : "Test", " Failed at ", place_of(result.source), "\n  Expression: ", result.orig_expr)
    kind === :test && data !== "" && print(io, "\n   Evaluated: ", data)
    kind === :test_throws_nothing && print(io, "\n    Expected: ", data, "\n  No exception thrown")
    kind === :test_throws_wrong && print(io, "\n    Expected: ", data, "\n      Thrown: ", result.value)
    kind === :test_throws_message && print(io, "\n    Expected: ", data, "\n     Message: ", result.value)
    kind === :test_logs && print(io, "\n  Log Pattern: ", data, "\n  Captured Logs: ", result.value)
    print(io, context_line(result), "\n")
end

function Base.show(io::IO, result::Error)
    kind, code = result.test_type, result.orig_expr
    print(io, "Error During Test at ", place_of(result.source), "\n")
    kind === :test_nonbool && print(io, "  Expression evaluated to non-Boolean\n  Expression: ", code, "\n       Value: ", result.value)
    kind === :test_error && print(io, "  Test threw exception\n  Expression: ", code, context_line(result), "\n", indented(result.backtrace))
    kind === :nontest_error && print(io, "  Got exception outside of a @test\n", indented(result.backtrace))
    kind === :test_unbroken && print(io, " Unexpected Pass\n Expression: ", code, "\n Got correct result, please change to @test if no longer broken.\n")
    return nothing
end

Base.show(io::IO, result::Broken) =
    print(io, "Test Broken\n  ", result.test_type === :skipped ? "Skipped: " : "Expression: ", result.orig_expr)
