using TOML, Markdown, StyledStrings

config = TOML.parse("""
# A comment
title = "tab\\there \\u00e9"
'raw key' = 'C:\\dir'
long = \"\"\"
one \\
   "two" \"\"\"
numbers = [1_000, -2, +3]
mixed = [0xff, 1e3, -inf, "s", [true, false], {x.y = 1}, 99999999999999999999]
when = 1979-05-27T07:32:00.25Z
day = 1979-05-27

[server.limits]
alarm = 07:30:00

[[fruit]]
name = "apple"
[fruit.skin]
color = "red"
[[fruit]]
name = "plum"
""")
println(typeof(config["numbers"]), " ", typeof(config["mixed"]), " ", config["when"], " ", config["long"])
TOML.print(config; sorted = true)
TOML.print(x -> [real(x), imag(x)], Dict("z" => 1 + 2im))
for text in ("a = 1\na = 2", "[t]\n[t]", "a = {b = 1}\n[a.c]", "a = [1 2]", "a = 1__0", "a = \"\\q\"", "a = 2020-02-30", "a = 1 b", "k% = 1")
    problem = TOML.tryparse(text)::TOML.ParserError
    println(problem.line, " ", last(split(split(sprint(showerror, problem), '\n')[2], "error: ")))
end

name = "world"
page = md"""
# Hello, $name

Some *light* and **heavy** words, `code`, ``x^2``, a [link](https://example.org/?a=1&b=2)
and a note[^n] -- with <b>tags</b> that stay text.

1. first
2. second
   - inner

> quoted

!!! tip "Mind"
    this

```julia
f(x) = x < 1
```

| left | right |
|:-----|------:|
| a    | $(string(1 + 1)) |

[^n]: The note.
"""
print(page)
print(html(page))
print(latex(page))
Markdown.term(stdout, page, 40)
println()
parsed = Markdown.parse("Title\n=====\n\n---\nIt costs \$5, snake_case_name\n\n    indented\n")
println([String(nameof(typeof(block))) for block in parsed.content], " ", parsed == Markdown.parse(string(parsed)))

count = 3
text = styled"{bold:$count {red,underline:new}} \{items\} {(fg=#ff8800,slant=italic),link=here:$name}"
colored(x) = repr(sprint(print, x; context = :color => true))
println(text, " ", [(note.region, note.label) for note in Base.annotations(text)])
println(colored(text[1:5] * "!"), colored(uppercase(styled"{green:é}a")), colored(lpad(styled"{inverse:x}", 3)))
println(colored(join([styled"{blue:a}", styled"b"], styled"{grey:,}")), colored(StyledStrings.styled("{warning:\$x}")))
println(sprint(show, MIME"text/html"(), styled"a {bold:<b>} {red:c}"))
