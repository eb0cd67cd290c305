# What Julia has gained since 1.5. The expected output is worked out from the manual.
using Printf, Unicode
println(replace("abc", "a" => "b", "b" => "c", r"c" => uppercase), " ", chopprefix("abc", r"a+"), " ", chopsuffix("abc", "bc"))
println(collect(eachsplit("a b")), " ", collect(eachrsplit("a.b.c", '.', limit = 2)), " ", rtruncate("abcdef", 4), " ", ctruncate("abcdef", 4))
n = 2
println(lazy"n is $n, $(n + 1)", " ", lpad("日", 4, '.'), " ", VERSION >= v"1.12", " ", first(match(r"(\d)(\d)", "12")))
println(@sprintf("%*.*f|%d", 7, 2, 1 / 3, 2.0), " ", Printf.format(Printf.Format("%-*s|%x"), 3, "a", 255))
println(length(graphemes("e\u0301🇩🇪a\r\n")), " ", Unicode.normalize("e\u0301") == "é", " ", Unicode.normalize("Éß", stripmark = true, casefold = true))
display(Vector{Int})
display(@NamedTuple{a}((1,)))
display("text/plain", 'é')
println(showable("text/html", 1), " ", showable(MIME("text/html"), html"<p>"), " ", repr("text/html", HTML("<p>")), " ", istextmime("image/png"))
struct Shouting <: AbstractDisplay end
Base.display(::Shouting, text::String) = println(uppercase(text))
pushdisplay(Shouting())
display("quiet")
display(1)
popdisplay()
display("quiet")
