module Test

export @test, @test_throws, @test_broken, @test_skip, @test_logs, @test_warn, @test_nowarn, @inferred, @testset
export TestSetException

include("results.jl")
include("sets.jl")
include("checks.jl")
include("logs.jl")

end
