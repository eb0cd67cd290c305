# Tests, and the sets that count and report them.
module Test

using Base.CoreLogging: CoreLogging, AbstractLogger, LogLevel, with_logger
import Random

export @test, @test_throws, @test_broken, @test_skip, @test_logs, @test_warn, @test_nowarn, @test_deprecated, @inferred, @testset
export TestSetException, TestLogger, LogRecord, detect_ambiguities, detect_unbound_args
export GenericString, GenericSet, GenericDict, GenericArray, GenericOrder

include("results.jl")
include("sets.jl")
include("summary.jl")
include("checks.jl")
include("logs.jl")
include("generic.jl")

end
