# What one test comes to. Values are turned into text when a test fails, so a result holds no more than text.

abstract type Result end

struct Pass <: Result
    detail::String
end

struct Fail <: Result
    code::String
    detail::String
    place::String
end

struct Error <: Result
    code::String
    detail::String
    place::String
end

struct Broken <: Result
    code::String
    skipped::Bool
end

Base.show(io::IO, result::Pass) = print(io, "Test Passed", result.detail)
Base.show(io::IO, result::Fail) =
    print(io, "Test Failed at ", result.place, "\n  Expression: ", result.code, result.detail, "\n")
Base.show(io::IO, result::Error) = print(io, "Error During Test at ", result.place, "\n", result.detail)
Base.show(io::IO, result::Broken) =
    print(io, "Test Broken\n  ", result.skipped ? "Skipped: " : "Expression: ", result.code)

place_of(source::LineNumberNode) = string(source.file, ":", source.line)

function indented_error(@nospecialize(exception))
    "  " * replace(sprint(showerror, exception), "\n" => "\n  ")
end

threw(code::String, place::String, @nospecialize(exception)) =
    Error(code, "  Test threw exception\n  Expression: $code\n" * indented_error(exception), place)
