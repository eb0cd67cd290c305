# The names of Base's logging that Base does not export.
module Logging

import Base.CoreLogging: AbstractLogger, LogLevel, NullLogger, SimpleLogger, ConsoleLogger, BelowMinLevel, Debug, Info, Warn, Error,
    AboveMaxLevel, @debug, @info, @warn, @error, @logmsg, with_logger, current_logger, global_logger, disable_logging, handle_message,
    shouldlog, min_enabled_level, catch_exceptions, default_metafmt

export AbstractLogger, LogLevel, NullLogger, SimpleLogger, ConsoleLogger, BelowMinLevel, Debug, Info, Warn, Error, AboveMaxLevel,
    @debug, @info, @warn, @error, @logmsg, with_logger, current_logger, global_logger, disable_logging

end
