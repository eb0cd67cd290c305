# Test sets. A type of set has a constructor, `record` and `finish`.

abstract type AbstractTestSet end

struct TestSetException <: Exception
    pass::Int
    fail::Int
    error::Int
    broken::Int
    errors_and_fails::Vector{Union{Fail,Error}}
end

Base.show(io::IO, e::TestSetException) =
    print(io, "Some tests did not pass: ", e.pass, " passed, ", e.fail, " failed, ", e.error, " errored, ", e.broken, " broken.")

struct FallbackTestSetException <: Exception
    msg::String
end
Base.showerror(io::IO, e::FallbackTestSetException) = print(io, e.msg)

struct FailFastError <: Exception end

"Takes the tests that stand in no set."
struct FallbackTestSet <: AbstractTestSet end

record(::FallbackTestSet, result::Union{Pass,Broken,AbstractTestSet}) = result
record(::FallbackTestSet, result::Union{Fail,Error}) = (println(result); throw(FallbackTestSetException("There was an error during testing")))
finish(set::FallbackTestSet) = set

"What `@testset let` opens: it adds a variable's value to each failure, and hands that on."
struct ContextTestSet <: AbstractTestSet
    parent::AbstractTestSet
    describe::Any
end

function record(set::ContextTestSet, result)
    result isa Union{Fail,Error} || return record(set.parent, result)
    context = set.describe()::String * (result.context === nothing ? "" : "\n              " * result.context)
    result isa Error && return record(set.parent, Error(result.test_type, result.orig_expr, result.value, result.backtrace, context, result.source))
    return record(set.parent, Fail(result.test_type, result.orig_expr, result.data, result.value, context, result.source))
end

const open_sets = AbstractTestSet[]

get_testset() = isempty(open_sets) ? FallbackTestSet() : open_sets[end]
get_testset_depth() = length(open_sets)
push_testset(set::AbstractTestSet) = push!(open_sets, set)
pop_testset() = isempty(open_sets) ? FallbackTestSet() : pop!(open_sets)

@noinline report(result::Result) = (record(get_testset(), result); result)

Base.@kwdef mutable struct DefaultTestSet <: AbstractTestSet
    # What `@testset` was given.
    description::String
    failfast::Bool
    showtiming::Bool
    verbose::Bool
    # What has happened so far. Passes are only counted, and all else is kept.
    time_start::Float64 = time()
    n_passed::Int = 0
    results::Vector{Any} = Any[]
    # What `finish` fills in.
    anynonpass::Bool = false
    time_end::Float64 = 0.0
end

function DefaultTestSet(description; verbose::Bool = false, showtiming::Bool = true, failfast = nothing, source = nothing)
    outer = get_testset()
    stops = failfast === nothing ? outer isa DefaultTestSet && outer.failfast : failfast
    return DefaultTestSet(; description = string(description), failfast = stops, showtiming, verbose)
end

"Whether failures and the summary are printed."
const TESTSET_PRINT_ENABLE = Ref(true)

record(set::DefaultTestSet, result::Pass) = (set.n_passed += 1; result)
record(set::DefaultTestSet, result::Union{Broken,AbstractTestSet}) = (push!(set.results, result); result)

function record(set::DefaultTestSet, result::Union{Fail,Error}; print_result::Bool = TESTSET_PRINT_ENABLE[])
    print_result && println(set.description, ": ", result)
    push!(set.results, result)
    set.failfast && throw(FailFastError())
    return result
end

function finish(set::DefaultTestSet; print_results::Bool = TESTSET_PRINT_ENABLE[])
    set.time_end = time()
    (; passes, fails, errors, broken) = whole_tally(set)
    set.anynonpass = fails + errors > 0
    get_testset_depth() > 0 && return (record(get_testset(), set); set)
    print_results && print_test_results(set)
    set.anynonpass && throw(TestSetException(passes, fails, errors, broken, filter_errors(set)))
    return set
end

# A set whose type is not named has that of the set around it.
open_set(description; options...) = open_set(get_testset(), description; options...)
open_set(outer::ContextTestSet, description; options...) = open_set(outer.parent, description; options...)
open_set(::FallbackTestSet, description; options...) = open_set(DefaultTestSet, description; options...)
open_set(::T, description; options...) where {T<:AbstractTestSet} = open_set(T, description; options...)

function open_set(::Type{T}, description; rng = nothing, options...) where {T}
    T <: AbstractTestSet || error("Expected `", T, "` to be an AbstractTestSet")
    set = T(description; options...)
    push_testset(set)
    Core.host_call(:enterReseededRandom, Nothing)
    rng === nothing || (copy!(Random.default_rng(), rng); Core.host_call(:keepAsSeed, Nothing))
    return set
end

function record_stray(set::AbstractTestSet, source::LineNumberNode, @nospecialize(exception))
    exception isa InterruptException && rethrow()
    exception isa FailFastError && return get_testset_depth() > 1 ? rethrow() : nothing
    try
        record(set, threw("", source, exception, :nontest_error))
    catch stop
        stop isa FailFastError && get_testset_depth() == 1 || rethrow()
    end
    return nothing
end

close_set(set::AbstractTestSet) = (Core.host_call(:leaveOwnRandom, Nothing); pop_testset(); finish(set))

"Calls `f`, and then puts the generator back as it was."
function guardseed(f::Function, rng::Random.AbstractRNG = Random.default_rng())
    before = copy(rng)
    try
        return f()
    finally
        copy!(rng, before)
    end
end

guardseed(f::Function, seed::Union{Integer,Vector{UInt32},Vector{UInt64}}) = guardseed(() -> (Random.seed!(seed); f()))

# `keep` gives code that takes the finished set, which a `break` or a `continue` in the body must not pass by.
function run_in_set(keep, opening::Vector{Any}, options::Vector{Any}, body, source::LineNumberNode)
    place = QuoteNode(source)
    quote
        let set = open_set($(map(esc, opening)...); $(options...))
            try
                $(esc(Expr(:let, Expr(:block), body)))
            catch exception
                record_stray(set, $place, exception)
            finally
                $(keep(:(close_set(set))))
            end
        end
    end
end

function run_with_context(code::Expr)
    bindings, body = Meta.isexpr(code.args[1], :block) ? code.args[1].args : Any[code.args[1]], esc(code.args[2])
    for binding in reverse(bindings)
        Meta.isexpr(binding, :(=)) || error("Malformed `let` expression is given")
        name = binding.args[1]
        body = Expr(:let, esc(binding), quote
            push_testset(ContextTestSet(get_testset(), () -> string($(string(name)), " = ", $(esc(name)))))
            try
                $body
            finally
                pop_testset()
            end
        end)
    end
    return body
end

function loop_description(ranges::Vector{Any})
    description = Expr(:string)
    for range in ranges
        push!(description.args, string(isempty(description.args) ? "" : ", ", range.args[1], " = "), range.args[1])
    end
    return description
end

macro testset(arguments...)
    isempty(arguments) && error("No arguments to @testset")
    body = arguments[end]
    Meta.isexpr(body, (:for, :block, :call, :let)) || error("Expected function call, begin/end block or for loop as argument to @testset")
    Meta.isexpr(body, :let) && return run_with_context(body)
    description, opening, options = nothing, Any[], Any[]
    for argument in arguments[1:end-1]
        if Meta.isexpr(argument, :(=))
            push!(options, Expr(:kw, argument.args[1], esc(argument.args[2])))
        elseif argument isa String || Meta.isexpr(argument, :string)
            description = argument
        else
            argument isa Symbol || Meta.isexpr(argument, :.) || error("Unexpected argument $argument to @testset")
            opening = Any[argument]
        end
    end
    if !Meta.isexpr(body, :for)
        push!(opening, something(description, Meta.isexpr(body, :call) ? string(body.args[1]) : "test set"))
        return :(let finished = nothing
            $(run_in_set(closing -> :(finished = $closing), opening, options, body, __source__))
            finished
        end)
    end
    ranges = Meta.isexpr(body.args[1], :block) ? body.args[1].args : Any[body.args[1]]
    push!(opening, description === nothing ? loop_description(ranges) : description)
    round = run_in_set(closing -> :(push!(sets, $closing)), opening, options, body.args[2], __source__)
    return :(let sets = Any[]
        $(Expr(:for, Expr(:block, map(esc, ranges)...), round))
        sets
    end)
end
