# Tests of what code logs, or writes to `stderr`.

function collect_logs(f)
    records = Pair{Symbol,String}[]
    push!(Base.log_collectors, records)
    try
        (records, f())
    finally
        pop!(Base.log_collectors)
    end
end

part_matches(pattern::Regex, value) = occursin(pattern, string(value))
part_matches(pattern, value) = pattern == value
log_matches(pattern::Tuple, log::Pair) = all(i -> part_matches(pattern[i], log[i]), 1:min(length(pattern), 2))

function logs_match(patterns::Tuple, logs, mode::Symbol)
    mode === :any && return all(pattern -> any(log -> log_matches(pattern, log), logs), patterns)
    length(patterns) == length(logs) && all(i -> log_matches(patterns[i], logs[i]), 1:length(logs))
end

function check_logs(f, code::String, place::String, patterns::Tuple; match_mode::Symbol = :all)
    logs, value = collect_logs(f)
    detail = "\n  Log Pattern: $(join(map(repr, patterns), " "))\n  Captured Logs: " * join(["\n    $level: $text" for (level, text) in logs])
    record(logs_match(patterns, logs, match_mode) ? Pass("") : Fail(code, detail, place))
    value
end

macro test_logs(arguments...)
    isempty(arguments) && throw(ArgumentError("@test_logs needs at least one argument"))
    test = arguments[end]
    patterns = [esc(argument) for argument in arguments[1:end-1] if !Meta.isexpr(argument, :(=))]
    options = [Expr(:kw, argument.args[1], esc(argument.args[2])) for argument in arguments[1:end-1] if Meta.isexpr(argument, :(=))]
    :(check_logs(() -> $(esc(test)), $(string(test)), $(place_of(__source__)), ($(patterns...),); $(options...)))
end

function check_stderr(f, accepts, code::String, place::String)
    Core.host_call(:startCapturingErrors, Nothing)
    written = ""
    value = try
        f()
    finally
        written = Core.host_call(:stopCapturingErrors, String)
    end
    record(text_matches(accepts, written) ? Pass("") : Fail(code, "\n      Stderr: " * repr(written), place))
    value
end

macro test_warn(pattern, test)
    :(check_stderr(() -> $(esc(test)), $(esc(pattern)), $(string(test)), $(place_of(__source__))))
end

macro test_nowarn(test)
    :(check_stderr(() -> $(esc(test)), isempty, $(string(test)), $(place_of(__source__))))
end
