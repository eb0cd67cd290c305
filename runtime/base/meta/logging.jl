# `@info` and its kin, and the loggers that they reach. The Logging library exports the rest.

export @debug, @info, @warn, @error

module CoreLogging

import ..Base: +, -, convert, isless, show

export AbstractLogger, LogLevel, NullLogger, @debug, @info, @warn, @error, @logmsg, with_logger, current_logger, global_logger,
    disable_logging, SimpleLogger

struct LogLevel
    level::Int32
end

LogLevel(level::LogLevel) = level
convert(::Type{LogLevel}, level::Integer) = LogLevel(level)
isless(a::LogLevel, b::LogLevel) = a.level < b.level
isless(a::LogLevel, b::Integer) = a.level < b
isless(a::Integer, b::LogLevel) = a < b.level
+(level::LogLevel, step::Integer) = LogLevel(level.level + step)
-(level::LogLevel, step::Integer) = LogLevel(level.level - step)

const BelowMinLevel = Core.new(LogLevel, Core.int_wrap(Int32, -1000001))
const Debug = Core.new(LogLevel, Core.int_wrap(Int32, -1000))
const Info = Core.new(LogLevel, Core.int_wrap(Int32, 0))
const Warn = Core.new(LogLevel, Core.int_wrap(Int32, 1000))
const Error = Core.new(LogLevel, Core.int_wrap(Int32, 2000))
const AboveMaxLevel = Core.new(LogLevel, Core.int_wrap(Int32, 1000001))

level_text(level::LogLevel) =
    level === Debug ? "Debug" : level === Info ? "Info" : level === Warn ? "Warn" : level === Error ? "Error" :
    level === BelowMinLevel ? "BelowMinLevel" : level === AboveMaxLevel ? "AboveMaxLevel" : string("LogLevel(", level.level, ")")
show(io::IO, level::LogLevel) = print(io, level_text(level))

abstract type AbstractLogger end

function handle_message end
function shouldlog end
function min_enabled_level end
catch_exceptions(logger) = true

struct NullLogger <: AbstractLogger end

min_enabled_level(::NullLogger) = AboveMaxLevel
shouldlog(::NullLogger, details...) = false
handle_message(::NullLogger, details...; items...) = error("Null logger handle_message() should not be called")

include("loggers.jl")

mutable struct State
    # Made at the first message.
    everywhere::Union{AbstractLogger,Nothing}
    lowest::LogLevel
end

const state = State(nothing, Debug)
const scoped_logger = Base.ScopedValues.ScopedValue{Union{AbstractLogger,Nothing}}(nothing)

global_logger() = (logger = state.everywhere; logger === nothing ? (state.everywhere = ConsoleLogger()) : logger)
global_logger(logger::AbstractLogger) = (earlier = global_logger(); state.everywhere = logger; earlier)
current_logger() = (logger = scoped_logger[]; logger === nothing ? global_logger() : logger)
disable_logging(level::LogLevel) = state.lowest = level + 1
with_logger(f::Function, logger::AbstractLogger) = Base.ScopedValues.with(f, scoped_logger => logger)

# JULIA_DEBUG lists modules and files, or `all`. A `!` before one leaves it out. A build cannot read `ENV`.
function is_debugged(group, mod)
    Core.host_call(:isBuilding, Bool) && return false
    Core.host_call(:hasVariable, Bool, "JULIA_DEBUG") || return false
    listed = "," * Base.variable_value("JULIA_DEBUG") * ","
    names = (group isa Symbol ? String(group) : "", mod isa Module ? String(nameof(mod)) : "")
    any(name -> occursin(",!" * name * ",", listed), names) && return false
    return occursin(",all,", listed) || occursin(",!", listed) || any(name -> occursin("," * name * ",", listed), names)
end

# The logger that wants this message, if there is one.
function logger_for(level, mod, group, id)
    rank = convert(LogLevel, level)::LogLevel
    rank < state.lowest && return nothing
    logger = current_logger()
    rank >= convert(LogLevel, min_enabled_level(logger))::LogLevel || is_debugged(group, mod) || return nothing
    return shouldlog(logger, level, mod, group, id)::Bool ? logger : nothing
end

# The exception goes on as its text, so that a logger is not linked for all that can be thrown.
function report_failure(logger::AbstractLogger, text::String, mod, id, file, line)
    message = string("Exception while generating log record in module ", mod, " at ", file, ":", line)
    handle_message(logger, Error, message, mod, :logevent_error, id, file, line; exception = ErrorException(text))
    return nothing
end

is_literal(code) = code isa Union{String,Number,QuoteNode}

# What a package's own logging macro is made of.
macro _sourceinfo()
    esc(:((__module__, __source__.file === nothing ? "?" : String(__source__.file), __source__.line)))
end

logmsg_code(mod, file, line, level, message, items...) = log_code(level, LineNumberNode(line, Symbol(file)), mod, message, items)

function log_code(level, source::LineNumberNode, mod::Module, message, items::Tuple)
    file = source.file === nothing ? "none" : String(source.file)
    place = Dict{Symbol,Any}(:_module => mod, :_file => file, :_line => source.line, :_group => QuoteNode(Symbol(splitext(basename(file))[1])),
                             :_id => QuoteNode(Symbol(nameof(mod), "_", string(hash((file, source.line, string(message))) % UInt32; base = 16, pad = 8))))
    keywords = Any[]
    for item in items
        if Base.isexpr(item, :(=)) && item.args[1] isa Symbol
            name, value = item.args
            haskey(place, name) ? (place[name] = esc(value)) : push!(keywords, Expr(:kw, name, esc(value)))
        elseif Base.isexpr(item, :(=))
            push!(keywords, Expr(:kw, Symbol(item.args[1]), esc(item.args[2])))
        else
            push!(keywords, Base.isexpr(item, :...) ? esc(item) : Expr(:kw, Symbol(item), esc(item)))
        end
    end
    call = :(handle_message(logger, level, $(esc(message)), mod, group, id, $(place[:_file]), $(place[:_line]); $(keywords...)))
    guarded = is_literal(message) && all(item -> item isa Symbol || Base.isexpr(item, :(=)) && is_literal(item.args[2]), items) ? call : quote
        try
            $call
        catch exception
            catch_exceptions(logger)::Bool || rethrow()
            report_failure(logger, Core.error_text(exception)::String, mod, id, $(place[:_file]), $(place[:_line]))
        end
    end
    quote
        let level = $level, mod = $(place[:_module]), group = $(place[:_group]), id = $(place[:_id])
            logger = logger_for(level, mod, group, id)
            logger === nothing || $guarded
            nothing
        end
    end
end

macro logmsg(level, message, items...) log_code(esc(level), __source__, __module__, message, items) end
macro debug(message, items...) log_code(Debug, __source__, __module__, message, items) end
macro info(message, items...) log_code(Info, __source__, __module__, message, items) end
macro warn(message, items...) log_code(Warn, __source__, __module__, message, items) end
macro error(message, items...) log_code(Error, __source__, __module__, message, items) end

end

using .CoreLogging: @debug, @info, @warn, @error

# Julia warns of deprecations only when asked to on its command line, as it is for tests.
shows_deprecations() = host_call(:showsDeprecations, Bool)

function depwarn(message, name; force::Bool = false)
    force || shows_deprecations() || return nothing
    logger = CoreLogging.logger_for(CoreLogging.Warn, Core, :depwarn, name)
    logger === nothing || CoreLogging.handle_message(logger, CoreLogging.Warn, message, Core, :depwarn, name, nothing, nothing; maxlog = 1)
    return nothing
end
