# `@doc` gives the text as it was written. Julia gives a `DocStr`, or Markdown where the REPL is loaded.
"Doubles."
double(x) = 2x
println(@doc(double))
