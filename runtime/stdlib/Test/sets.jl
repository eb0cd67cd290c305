# Test sets, and the summary that the outermost one prints.

abstract type AbstractTestSet end

mutable struct DefaultTestSet <: AbstractTestSet
    description::String
    verbose::Bool
    showtiming::Bool
    failfast::Bool
    # Its own passes, failures, errors and broken tests, and those of the sets within it.
    counts::Vector{Int}
    inner::Vector{DefaultTestSet}
    started::Float64
    seconds::Float64
end

DefaultTestSet(description; verbose::Bool = false, showtiming::Bool = true, failfast::Bool = false) =
    DefaultTestSet(string(description), verbose, showtiming, failfast, zeros(Int, 4), DefaultTestSet[], time(), 0.0)

struct TestSetException <: Exception
    pass::Int
    fail::Int
    error::Int
    broken::Int
end

function Base.showerror(io::IO, e::TestSetException)
    print(io, "Some tests did not pass: ", e.pass, " passed, ", e.fail, " failed, ", e.error, " errored, ", e.broken, " broken.")
end

struct FallbackTestSetException <: Exception
    msg::String
end
Base.showerror(io::IO, e::FallbackTestSetException) = print(io, e.msg)

struct FailFastError <: Exception end

const open_sets = DefaultTestSet[]

get_testset() = open_sets[end]
get_testset_depth() = length(open_sets)

column(result::Result) = result isa Pass ? 1 : result isa Fail ? 2 : result isa Error ? 3 : 4

function record(result::Result)
    bad = result isa Fail || result isa Error
    if isempty(open_sets)
        bad || return result
        println(result)
        throw(FallbackTestSetException("There was an error during testing"))
    end
    for set in open_sets
        set.counts[column(result)] += 1
    end
    bad && println(get_testset().description, ": ", result)
    bad && any(set -> set.failfast, open_sets) && throw(FailFastError())
    result
end

function open_set(description; options...)
    set = DefaultTestSet(description; options...)
    isempty(open_sets) || push!(get_testset().inner, set)
    push!(open_sets, set)
    set
end

function record_stray(place::String, @nospecialize(exception))
    exception isa FailFastError && return length(open_sets) > 1 ? rethrow() : nothing
    record(Error("", "  Got exception outside of a @test\n" * indented_error(exception), place))
    nothing
end

went_wrong(set::DefaultTestSet) = set.counts[2] + set.counts[3] > 0

function close_set(set::DefaultTestSet)
    pop!(open_sets)
    set.seconds = time() - set.started
    isempty(open_sets) || return set
    print_test_results(set)
    went_wrong(set) && throw(TestSetException(set.counts[1], set.counts[2], set.counts[3], set.counts[4]))
    set
end

# The sets that get a line each, with their names indented.
function listed!(rows::Vector{Pair{String,DefaultTestSet}}, set::DefaultTestSet, depth::Int)
    push!(rows, "  "^depth * set.description => set)
    if set.verbose || went_wrong(set)
        for inner in set.inner
            listed!(rows, inner, depth + 1)
        end
    end
    rows
end

function duration(set::DefaultTestSet)
    set.showtiming || return ""
    set.seconds < 60 && return string(round(set.seconds, digits = 1), "s")
    minutes = floor(Int, set.seconds / 60)
    string(minutes, "m", lpad(string(round(set.seconds - 60minutes, digits = 1)), 4, '0'), "s")
end

function print_test_results(top::DefaultTestSet)
    rows = listed!(Pair{String,DefaultTestSet}[], top, 0)
    titles = ["Pass", "Fail", "Error", "Broken", "Total"]
    totals = push!(copy(top.counts), sum(top.counts))
    widths = [totals[i] == 0 && i < 5 ? 0 : max(length(titles[i]), ndigits(totals[i])) for i in 1:5]
    left = max(length("Test Summary:"), maximum(row -> textwidth(row.first), rows))
    right = max(length("Time"), length(duration(top)))
    cells(texts) = join([lpad(texts[i], widths[i]) for i in 1:5 if widths[i] > 0], "  ")
    timed(text) = top.showtiming ? "  " * lpad(text, right) : ""
    println(rpad("Test Summary:", left), " | ", cells(titles), timed("Time"))
    for (name, set) in rows
        counts = push!([count == 0 ? "" : string(count) for count in set.counts], string(sum(set.counts)))
        println(rpad(name, left), " | ", cells(counts), timed(duration(set)))
    end
end

function run_in_set(description, options, body, source::LineNumberNode)
    quote
        let set = open_set($(esc(description)); $(options...))
            try
                $(esc(Expr(:let, Expr(:block), body)))
            catch exception
                record_stray($(place_of(source)), exception)
            finally
                close_set(set)
            end
            set
        end
    end
end

macro testset(arguments...)
    isempty(arguments) && error("No arguments to @testset")
    body = arguments[end]
    description = nothing
    options = Any[]
    for argument in arguments[1:end-1]
        if Meta.isexpr(argument, :(=))
            push!(options, Expr(:kw, argument.args[1], esc(argument.args[2])))
        elseif argument isa String || Meta.isexpr(argument, :string)
            description = argument
        elseif argument !== :DefaultTestSet
            error("jl2js does not support test sets of a type of their own")
        end
    end
    Meta.isexpr(body, :let) && return esc(body)
    if !Meta.isexpr(body, :for)
        named = Meta.isexpr(body, :call) ? string(body.args[1]) : "test set"
        return run_in_set(something(description, named), options, body, __source__)
    end
    ranges = Meta.isexpr(body.args[1], :block) ? body.args[1].args : Any[body.args[1]]
    if description === nothing
        description = Expr(:string)
        for range in ranges
            push!(description.args, string(isempty(description.args) ? "" : ", ", range.args[1], " = "), range.args[1])
        end
    end
    round = :(push!(sets, $(run_in_set(description, options, body.args[2], __source__))))
    quote
        let sets = Any[]
            $(Expr(:for, Expr(:block, map(esc, ranges)...), round))
            sets
        end
    end
end
