# The loggers that print: each message in a box, with its values and its place.

struct SimpleLogger <: AbstractLogger
    stream::IO
    min_level::LogLevel
    message_limits::Dict{Symbol,Int}
end

SimpleLogger(stream::IO, level = Info) = SimpleLogger(stream, level, Dict{Symbol,Int}())
SimpleLogger(level = Info) = SimpleLogger(stderr, level)

struct ConsoleLogger <: AbstractLogger
    stream::IO
    min_level::LogLevel
    meta_formatter::Any
    show_limited::Bool
    right_justify::Int
    message_limits::Dict{Symbol,Int}
end

ConsoleLogger(stream::IO, level = Info; meta_formatter = default_metafmt, show_limited::Bool = true, right_justify::Int = 0) =
    ConsoleLogger(stream, level, meta_formatter, show_limited, right_justify, Dict{Symbol,Int}())
ConsoleLogger(level = Info; options...) = ConsoleLogger(stderr, level; options...)

const Printer = Union{SimpleLogger,ConsoleLogger}

min_enabled_level(logger::Printer) = logger.min_level
shouldlog(logger::Printer, level, mod, group, id) = get(logger.message_limits, Symbol(id), 1) > 0
catch_exceptions(logger::Printer) = logger isa ConsoleLogger

# Counts a message against its `maxlog`.
function is_within_limit!(limits::Dict{Symbol,Int}, id, limit)
    limit isa Integer || return true
    left = get(limits, Symbol(id), Int(limit))
    limits[Symbol(id)] = left - 1
    return left > 0
end

heading(level) = (level === Warn ? "Warning" : level isa LogLevel ? level_text(level) : string(level)) * ":"

function place_text(mod, file, line)
    at = file === nothing ? "" : line === nothing ? string(file) : line isa UnitRange ? "$file:$(first(line))-$(last(line))" : "$file:$line"
    return mod === nothing ? (at === "" ? "" : "@ " * at) : string("@ ", mod, at === "" ? "" : " ", at)
end

function default_metafmt(level, mod, group, id, file, line)
    rank = convert(LogLevel, level)
    color = rank < Info ? :blue : rank < Warn ? :cyan : rank < Error ? :yellow : :light_red
    return color, heading(level), Info <= rank < Warn ? "" : place_text(mod, file, line)
end

show_value(io::IO, value) = value isa AbstractString ? show(io, value) : show(io, MIME"text/plain"(), value)
show_value(io::IO, exception::Exception) = showerror(io, exception)
show_value(io::IO, (exception, trace)::Tuple{Exception,Any}) = showerror(io, exception)

lines_of(text::String) = String[String(line) for line in eachsplit(text, '\n')]

function add_value!(lines::Vector{String}, name::Symbol, text::String)
    occursin('\n', text) || return push!(lines, string("  ", name, " = ", text))
    push!(lines, string("  ", name, " ="))
    return append!(lines, String["   " * line for line in lines_of(text)])
end

function handle_message(logger::Printer, level, message, mod, group, id, file, line; maxlog = nothing, items...)
    is_within_limit!(logger.message_limits, id, maxlog) || return nothing
    lines = lines_of(String(chomp(string(message))))
    foreach(keys(values(items)), Tuple(values(items))) do name, value
        logger isa SimpleLogger && return push!(lines, string("  ", name, " = ", value))
        height, width = displaysize(logger.stream)
        room = (max(1, height ÷ (length(items) + 1)), width - 5)
        add_value!(lines, name, sprint(show_value, value; context = IOContext(devnull, :limit => logger.show_limited, :displaysize => room)))
    end
    logger isa SimpleLogger && return print_box(logger.stream, lines, :nothing, heading(level), string("@ ", mod, " ", file, ":", line), 0)
    color, prefix, suffix = logger.meta_formatter(level, mod, group, id, file, line)
    return print_box(logger.stream, lines, color, String(prefix), String(suffix), logger.right_justify)
end

function print_box(io::IO, lines::Vector{String}, color, prefix::String, suffix::String, right_edge::Int)
    colored = color !== :nothing && get(io, :color, false) === true
    styled(text::String, on::String) = colored && text !== "" ? on * text * "\e[0m" : text
    accent = colored ? Base.style_escapes(color)[1] * "\e[1m" : ""
    used = 2 + length(lines[end]) + (length(lines) == 1 && prefix !== "" ? length(prefix) + 1 : 0)
    gap = right_edge - used - length(suffix)
    suffix === "" || gap >= 2 || (push!(lines, ""); gap = max(0, right_edge - 2 - length(suffix)))
    text = ""
    for (k, line) in enumerate(lines)
        edge = length(lines) == 1 ? "[ " : k == 1 ? "┌ " : k == length(lines) ? "└ " : "│ "
        text *= styled(k == 1 && prefix !== "" ? edge * prefix * " " : edge, accent) * line
        text *= k == length(lines) && suffix !== "" ? " "^gap * styled(suffix, "\e[90m") * "\n" : "\n"
    end
    print(io, text)
    return nothing
end
