# Julia follows the exception with a stack trace. Here `catch_backtrace` is empty.
using Logging
with_logger(ConsoleLogger(stdout)) do
    @info "made badly: $(sqrt(-1))" _file = "here.jl" _line = 8
end
