# Strings, regular expressions, dictionaries and sorting: the commonest words of a text.
using Printf

const TEXT = """
A compiler reads a program and writes a program. The program that it writes
must do what the program that it reads says, and the compiler must say so where it cannot.
"""

function word_counts(text)
    counts = Dict{String,Int}()
    for found in eachmatch(r"\w+", lowercase(text))
        counts[found.match] = get(counts, found.match, 0) + 1
    end
    return sort!(collect(counts); by = ((word, count),) -> (-count, word))
end

for (word, count) in word_counts(TEXT)[1:5]
    @printf("%-10s %2d %s\n", word, count, "█"^count)
end
