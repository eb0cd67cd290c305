# The table that the outermost test set prints.

inner_sets(set::DefaultTestSet) = DefaultTestSet[result for result in set.results if result isa DefaultTestSet]

# How many of its own tests passed, failed, threw and are broken.
function own_counts(set::DefaultTestSet)
    counts = [set.n_passed, 0, 0, 0]
    for result in set.results
        result isa Result && (counts[result isa Pass ? 1 : result isa Fail ? 2 : result isa Error ? 3 : 4] += 1)
    end
    return counts
end

# The same, with those of the sets within it.
function totals(set::DefaultTestSet)
    counts = own_counts(set)
    for inner in inner_sets(set), (k, count) in enumerate(totals(inner))
        counts[k] += count
    end
    return counts
end

struct TestCounts
    customized::Bool
    passes::Int
    fails::Int
    errors::Int
    broken::Int
    cumulative_passes::Int
    cumulative_fails::Int
    cumulative_errors::Int
    cumulative_broken::Int
    duration::String
end

function get_test_counts(set::DefaultTestSet)
    own = own_counts(set)
    within = totals(set) - own
    return TestCounts(true, own[1], own[2], own[3], own[4], within[1], within[2], within[3], within[4], format_duration(set))
end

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
    all_counts = push!(totals(top), sum(totals(top)))
    widths = [all_counts[i] == 0 && i < 5 ? 0 : max(length(titles[i]), ndigits(all_counts[i])) for i in 1:5]
    left = max(length("Test Summary:"), maximum(row -> textwidth(row.first), rows))
    right = max(length("Time"), length(format_duration(top)))
    cells(texts) = join([lpad(texts[i], widths[i]) for i in 1:5 if widths[i] > 0], "  ")
    timed(text) = top.showtiming ? "  " * lpad(text, right) : ""
    println(rpad("Test Summary:", left), " | ", cells(titles), timed("Time"))
    for (name, set) in rows
        counts = totals(set)
        texts = push!([count == 0 ? "" : string(count) for count in counts], string(sum(counts)))
        println(rpad(name, left), " | ", cells(texts), timed(format_duration(set)))
    end
end
