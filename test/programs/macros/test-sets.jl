# Test's macros, within sets that hold definitions.
using Test
@testset "outer" verbose = true showtiming = false begin
    struct P
        x::Int
    end
    f(p::P) = p.x
    @test f(P(1)) == 1
    @test 1.0 ≈ 1.01 atol = 0.1
    @test_throws DomainError sqrt(-1)
    @test_throws "negative" sqrt(-1)
    @test_broken 1 == 2
    @test 1 == 2 skip = true
    @testset "loop $i" showtiming = false for i in 1:2
        @test i > 0
    end
    @test_logs (:info, "hi") @info "hi"
    @test @inferred(f(P(2))) == 2
    @test_throws ErrorException @inferred (n -> n > 0 ? 1 : 1.0)(1)
end
