# A type of test set, results as values, contexts, log tests and the checks of a module's methods.
using Test, Logging
struct Tally <: Test.AbstractTestSet
    name::String
    results::Vector{Any}
end
Tally(name; loud = false) = Tally(loud ? uppercase(name) : name, [])
Test.record(set::Tally, result) = (push!(set.results, result); result)
Test.finish(set::Tally) = (Test.get_testset_depth() > 0 && Test.record(Test.get_testset(), set); set)

outer = @testset Tally "outer" loud = true begin
    @test 1 + 1 == 3
    @test error("oops")
    @test_broken false
    @testset "inner $i" for i in 1:2
        @test i > 0
    end
    @testset let width = 3
        @test width < 0
    end
end
println(outer.name, " ", [nameof(typeof(result)) for result in outer.results])
println(outer.results[1].data, " | ", outer.results[2].value, " | ", outer.results[5].name, " | ", outer.results[6].context)

old(x) = (Base.depwarn("`old` is deprecated", :old); x)
set = @testset "default" showtiming = false begin
    println((@test_throws ArgumentError throw(ArgumentError("kept"))).value.msg)
    @test_throws ErrorException (1 => 2).third
    @test_logs (:debug, r"^fine") (:warn,) min_level = Logging.Debug (@debug "fine print"; @warn "careful")
    @test (@test_deprecated old(1)) == 1
    @test length(GenericString("añb")) == 3
end
println(set.n_passed, " ", Test.get_test_counts(set).fails)

logger = TestLogger()
with_logger(() -> (@info "seen" n = 1), logger)
println(logger.logs[1].message, " ", logger.logs[1].kwargs[:n])

module Checked
clash(x::Int, y) = 1
clash(x, y::Int) = 2
loose(xs::T...) where {T} = 3
end
println(length(detect_ambiguities(Checked)), " ", [method.name for method in detect_unbound_args(Checked)])
