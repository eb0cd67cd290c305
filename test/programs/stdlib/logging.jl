# Levels, loggers of our own, limits, and what the printing loggers write.
using Logging
struct Collector <: AbstractLogger
    lines::Vector{String}
end
Logging.min_enabled_level(::Collector) = Logging.Debug
Logging.shouldlog(::Collector, level, mod, group, id) = group !== :quiet
Logging.handle_message(logger::Collector, level, message, mod, group, id, file, line; items...) =
    push!(logger.lines, string(level, " ", message, " ", values(items), " line ", line))

collector = Collector([])
result = with_logger(collector) do
    x = 2
    @debug "looking" x y = x + 1
    @info "unseen" _group = :quiet
    @logmsg LogLevel(5) "odd" (; a = 1)...
    :done
end
println(result, " ", current_logger() isa ConsoleLogger)
foreach(println, collector.lines)

with_logger(ConsoleLogger(stdout)) do
    @debug "not made: $(error("never"))"
    for i in 1:3
        @info "round $i" maxlog = 2
    end
    @warn "two\nlines" v = [1, 2] text = "s" _file = "here.jl" _line = 7
    withenv(() -> (@debug "asked for" _file = nothing), "JULIA_DEBUG" => "Main")
end

earlier = global_logger(SimpleLogger(stdout, Logging.Warn))
@info "too low"
@error "plain" n = 1 _file = "here.jl" _line = 9
disable_logging(Logging.Error)
@error "disabled"
println(earlier isa ConsoleLogger, " ", Logging.Info < Logging.Warn, " ", Logging.Warn - 1)
