# Closures that call one another, trees of tuples, and globals that change type.
struct Token; kind::Symbol; text::String; end
function lex(s)
    toks = Token[]; i = 1
    while i <= lastindex(s)
        c = s[i]
        if isspace(c); i += 1
        elseif isdigit(c); j = i; while j <= lastindex(s) && (isdigit(s[j]) || s[j] == '.'); j += 1; end; push!(toks, Token(:num, s[i:j-1])); i = j
        else push!(toks, Token(:op, string(c))); i += 1 end
    end
    toks
end
function parse_expr(toks)
    pos = 1
    peek() = pos <= length(toks) ? toks[pos].text : ""
    function atom()
        t = toks[pos]; pos += 1
        t.kind == :num && return occursin('.', t.text) ? parse(Float64, t.text) : parse(Int, t.text)
        t.text == "-" && return (:neg, atom())
        v = sum_(); pos += 1; v
    end
    function term(); l = atom(); while peek() in ("*", "/"); op = Symbol(peek()); pos += 1; l = (op, l, atom()); end; l; end
    function sum_(); l = term(); while peek() in ("+", "-"); op = Symbol(peek()); pos += 1; l = (op, l, term()); end; l; end
    sum_()
end
ev(x::Number) = x
ev(t::Tuple) = t[1] == :neg ? -ev(t[2]) : Dict(:+ => +, :- => -, :* => *, :/ => /)[t[1]](map(ev, t[2:end])...)
for s in ["1 + 2 * 3", "(1.5 - -2) / 7", "2*(3+4)*5-1"]; t = parse_expr(lex(s)); println(t, " = ", ev(t)); end
function f(x)
    local r
    try
        r = x ÷ (x - 1); r += 0.5
        error("z")
    catch e
        return @isdefined(r) ? r : typeof(e)
    finally
        print("f ")
    end
end
println(f(1), f(2))
let c = 0; global counter() = (c += 1); end
counter(); println(counter())
nt = (a = 1, b = "x"); println(merge(nt, (b = 2.0, c = :k)), keys(nt), values(nt))
kw(; kws...) = sort([string(k, "=", v) for (k, v) in kws]); println(kw(; nt..., z = 1))
struct Wrapper{T}; x::T; end
Base.getproperty(w::Wrapper, s::Symbol) = s === :x ? getfield(w, :x) : getproperty(getfield(w, :x), s)
for w in Any[Wrapper(nt), Wrapper(Wrapper((a = 5,)))]; println(w.a); end
x = 5
x = "now text"; println(x); x = [1]; x = 2.5; x = :s; x = 'c'; println(x)
@enum Color red green=5 blue
println(instances(Color) |> length, Int(blue), Color(5), string(red)); println(try Color(2) catch e; e.msg end)
