# Tests of what code logs, or writes to `stderr`.

struct LogRecord
    level::Any
    message::Any
    _module::Any
    group::Any
    id::Any
    file::Any
    line::Any
    kwargs::Any
end

mutable struct TestLogger <: AbstractLogger
    logs::Vector{LogRecord}
    min_level::LogLevel
    catch_exceptions::Bool
    respect_maxlog::Bool
    message_limits::Dict{Symbol,Int}
    shouldlog_args::Any
end

TestLogger(; min_level = CoreLogging.Info, catch_exceptions::Bool = false, respect_maxlog::Bool = true) =
    TestLogger(LogRecord[], min_level, catch_exceptions, respect_maxlog, Dict{Symbol,Int}(), nothing)

CoreLogging.min_enabled_level(logger::TestLogger) = logger.min_level

function CoreLogging.shouldlog(logger::TestLogger, level, mod, group, id)
    logger.shouldlog_args = (level, mod, group, id)
    return get(logger.message_limits, Symbol(id), 1) > 0
end

CoreLogging.catch_exceptions(logger::TestLogger) = logger.catch_exceptions

function CoreLogging.handle_message(logger::TestLogger, level, message, mod, group, id, file, line; items...)
    logger.respect_maxlog && !CoreLogging.is_within_limit!(logger.message_limits, id, get(items, :maxlog, nothing)) && return nothing
    push!(logger.logs, LogRecord(level, message, mod, group, id, file, line, items))
    return nothing
end

function collect_test_logs(f; options...)
    logger = TestLogger(; options...)
    return logger.logs, with_logger(f, logger)
end

"In a pattern, matches any value."
struct Ignored end

part_matches(::Ignored, value) = true
part_matches(pattern::Regex, value) = occursin(pattern, string(value))
part_matches(pattern::Symbol, value) = value isa LogLevel ? String(pattern) == lowercase(string(value)) : pattern === value
part_matches(pattern, value) = pattern == value

Base.occursin(pattern::Tuple, log::LogRecord) = all(ntuple(k -> part_matches(pattern[k], getfield(log, k)), length(pattern)))

function logs_match(patterns::Tuple, logs::Vector{LogRecord}, mode::Symbol)
    mode === :any && return all(pattern -> any(log -> occursin(pattern, log), logs), patterns)
    return length(patterns) == length(logs) && all(ntuple(k -> occursin(patterns[k], logs[k]), length(patterns)))
end

function check_logs(f, code::String, source::LineNumberNode, patterns::Tuple; match_mode::Symbol = :all, options...)
    logs, value = try
        collect_test_logs(f; options...)
    catch exception
        report(threw(code, source, exception))
        return nothing
    end
    logs_match(patterns, logs, match_mode) && return (report(passed()); value)
    report(failed(:test_logs, code, join(map(repr, patterns), " "), join(String["\n    $(log.level): $(log.message)" for log in logs]), source))
    return value
end

macro test_logs(arguments...)
    isempty(arguments) && throw(ArgumentError("@test_logs needs at least one argument"))
    test = arguments[end]
    patterns = [esc(argument) for argument in arguments[1:end-1] if !Meta.isexpr(argument, :(=))]
    options = [Expr(:kw, argument.args[1], esc(argument.args[2])) for argument in arguments[1:end-1] if Meta.isexpr(argument, :(=))]
    :(check_logs(() -> $(esc(test)), $(string(test)), $(QuoteNode(__source__)), ($(patterns...),); $(options...)))
end

macro test_deprecated(arguments...)
    1 <= length(arguments) <= 2 || throw(ArgumentError("`@test_deprecated` expects one or two arguments."))
    pattern = length(arguments) == 2 ? esc(arguments[1]) : :(Regex("deprecated", "i"))
    code, place = string(arguments[end]), QuoteNode(__source__)
    quote
        let run = () -> $(esc(arguments[end]))
            Base.shows_deprecations() ? check_logs(run, $code, $place, ((:warn, $pattern, Ignored(), :depwarn),); match_mode = :any) : run()
        end
    end
end

function check_stderr(f, accepts, code::String, source::LineNumberNode)
    Core.host_call(:startCapturingErrors, Nothing)
    written = ""
    value = try
        f()
    finally
        written = Core.host_call(:stopCapturingErrors, String)
    end
    report(text_matches(accepts, written) ? passed() : failed(:test, code, "stderr == " * repr(written), "false", source))
    value
end

macro test_warn(pattern, test)
    :(check_stderr(() -> $(esc(test)), $(esc(pattern)), $(string(test)), $(QuoteNode(__source__))))
end

macro test_nowarn(test)
    :(check_stderr(() -> $(esc(test)), isempty, $(string(test)), $(QuoteNode(__source__))))
end
