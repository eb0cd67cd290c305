# The table that the outermost test set prints.

inner_sets(set::DefaultTestSet) = DefaultTestSet[result for result in set.results if result isa DefaultTestSet]

# How many tests passed, failed, threw and are broken.
struct Tally
    passes::Int
    fails::Int
    errors::Int
    broken::Int
end

columns(tally::Tally) = [tally.passes, tally.fails, tally.errors, tally.broken]
combined(a::Tally, b::Tally) = Tally(a.passes + b.passes, a.fails + b.fails, a.errors + b.errors, a.broken + b.broken)

function own_tally(set::DefaultTestSet)
    number_of(::Type{T}) where {T} = count(result -> result isa T, set.results)
    return Tally(set.n_passed + number_of(Pass), number_of(Fail), number_of(Error), number_of(Broken))
end

function nested_tally(set::DefaultTestSet)
    tally = Tally(0, 0, 0, 0)
    for inner in inner_sets(set)
        tally = combined(tally, whole_tally(inner))
    end
    return tally
end

whole_tally(set::DefaultTestSet)::Tally = combined(own_tally(set), nested_tally(set))

"The counts of a set's own tests, as `passes` and so on, and those of the sets within it, as `cumulative_passes` and so on."
struct TestCounts
    customized::Bool
    own::Tally
    nested::Tally
    duration::String
end

TestCounts(customized, passes, fails, errors, broken, nested_passes, nested_fails, nested_errors, nested_broken, duration) =
    TestCounts(customized, Tally(passes, fails, errors, broken), Tally(nested_passes, nested_fails, nested_errors, nested_broken), duration)

function Base.getproperty(counts::TestCounts, name::Symbol)
    own, nested = getfield(counts, :own), getfield(counts, :nested)
    name === :cumulative_passes && return nested.passes
    name === :cumulative_fails && return nested.fails
    name === :cumulative_errors && return nested.errors
    name === :cumulative_broken && return nested.broken
    return hasfield(Tally, name) ? getfield(own, name) : getfield(counts, name)
end

get_test_counts(set::DefaultTestSet) = TestCounts(true, own_tally(set), nested_tally(set), format_duration(set))

function filter_errors(set::DefaultTestSet)
    found = Union{Fail,Error}[]
    for result in set.results
        result isa Union{Fail,Error} ? push!(found, result) : result isa DefaultTestSet && append!(found, filter_errors(result))
    end
    return found
end

print_test_errors(set::DefaultTestSet) = foreach(result -> println("Error in testset ", set.description, ":\n", result), filter_errors(set))

# The sets that get a line each, with their names indented.
function listed!(rows::Vector{Pair{String,DefaultTestSet}}, set::DefaultTestSet, depth::Int)
    push!(rows, "  "^depth * set.description => set)
    if set.verbose || set.anynonpass
        for inner in inner_sets(set)
            listed!(rows, inner, depth + 1)
        end
    end
    return rows
end

function format_duration(set::DefaultTestSet)
    set.showtiming && set.time_end > 0 || return ""
    tenths = round(Int, 10 * (set.time_end - set.time_start))
    seconds = string(tenths % 600 ÷ 10, ".", tenths % 10, "s")
    return tenths < 600 ? seconds : string(tenths ÷ 600, "m", lpad(seconds, 5, '0'))
end

function print_test_results(top::DefaultTestSet)
    rows = listed!(Pair{String,DefaultTestSet}[], top, 0)
    titles = ["Pass", "Fail", "Error", "Broken", "Total"]
    all_counts = columns(whole_tally(top))
    push!(all_counts, sum(all_counts))
    widths = [all_counts[i] == 0 && i < 5 ? 0 : max(length(titles[i]), ndigits(all_counts[i])) for i in 1:5]
    left = max(length("Test Summary:"), maximum(row -> textwidth(row.first), rows))
    right = max(length("Time"), length(format_duration(top)))
    cells(texts) = join([lpad(texts[i], widths[i]) for i in 1:5 if widths[i] > 0], "  ")
    timed(text) = "  " * (top.showtiming ? lpad(text, right) : "")
    println(rpad("Test Summary:", left), " | ", cells(titles), timed("Time"))
    for (name, set) in rows
        counts = columns(whole_tally(set))
        texts = push!([count == 0 ? "" : string(count) for count in counts], string(sum(counts)))
        println(rpad(name, left), " | ", cells(texts), timed(format_duration(set)))
    end
end
