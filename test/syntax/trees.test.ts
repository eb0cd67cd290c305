import { describe, expect, test } from "vitest";
import { parseFile, toSexpr } from "../../compiler/syntax/index.ts";

/** Each line is `input ==> tree`, with `⏎` for a line break and `‵` for a backtick. */
function table(title, rows, options) {
  const cases = rows
    .replaceAll("‵", "`")
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/ +==> /));
  describe(title, () => {
    for (const [input, tree] of cases) {
      test(input, () => {
        const statements = parseFile(input.replaceAll("⏎", "\n"), "test.jl").items.filter((_, index) => index % 2);
        expect(statements.map((statement) => toSexpr(statement, options)).join(" ")).toBe(tree);
      });
    }
  });
}

const { raw } = String;

table(
  "precedence",
  raw`
  a + b * c ^ d          ==> (call + a (call * b (call ^ c d)))
  a + b + c - d + e      ==> (call + (call - (call + a b c) d) e)
  (a + b) + c            ==> (call + (call + a b) c)
  a .+ b .+ c            ==> (call .+ (call .+ a b) c)
  a ^ b ^ c              ==> (call ^ a (call ^ b c))
  a * b // c << d        ==> (call * a (call // b (call << c d)))
  a = b += c             ==> (= a (+= b c))
  a .= b .&& c .|| d     ==> (.= a (.|| (.&& b c) d))
  a ~ b                  ==> (call ~ a b)
  a, b = c, d            ==> (= (tuple a b) (tuple c d))
  a, = c                 ==> (= (tuple a) c)
  a => b => c            ==> (call => a (call => b c))
  a --> b → c            ==> (--> a (call → b c))
  a || b && c || d       ==> (|| a (|| (&& b c) d))
  a && b = c             ==> (= (&& a b) c)
  a < b <= c             ==> (comparison a < b <= c)
  a <: b                 ==> (<: a b)
  a .<: b                ==> (call .<: a b)
  a in b isa c           ==> (comparison a in b isa c)
  a |> b |> c            ==> (call |> (call |> a b) c)
  a <| b <| c            ==> (call <| a (call <| b c))
  a:b:c:d                ==> (call : (call : a b c) d)
  a..b                   ==> (call .. a b)
  f(a:b...)              ==> (call f (... (call : a b)))
  a ? b : c ? d : e      ==> (if a b (if c d e))
  a ? b ? c : d : e:f    ==> (if a (if b c d) (call : e f))
  a ? b = 1 : c = 2      ==> (if a (= b 1) (= c 2))
  a ? b : c => d         ==> (if a b (call => c d))
  x -> y -> z, w         ==> (tuple (-> x (block (-> y (block z)))) w)
  a + x -> x + 1         ==> (call + a (-> x (block (call + x 1))))
  a::B^c                 ==> (call ^ (:: a B) c)
  a ⊕′ b ×₂ c            ==> (call ⊕′ a (call ×₂ b c))
  a 🢲 b                 ==> (call 🢲 a b)
  a +⏎ b                 ==> (call + a b)
  a⏎+ b                  ==> a (call + b)
  (a⏎+ b)                ==> (call + a b)
  `,
);

table(
  "prefixes, juxtaposition and operators as names",
  raw`
  -a^2                   ==> (call - (call ^ a 2))
  -2^2                   ==> (call - (call ^ 2 2))
  2^-x                   ==> (call ^ 2 (call - x))
  -2x                    ==> (call * -2 x)
  2x^2                   ==> (call * 2 (call ^ x 2))
  2^3x                   ==> (call ^ 2 (call * 3 x))
  1/2x                   ==> (call / 1 (call * 2 x))
  2(x + 1)y              ==> (call * 2 (call + x 1) y)
  (2)(3)                 ==> (call * 2 3)
  2√x                    ==> (call * 2 (call √ x))
  x'y'                   ==> (call * (' x) (' y))
  x'ᵀ                    ==> (call 'ᵀ x)
  !a == b                ==> (call == (call ! a) b)
  a!=b!                  ==> (call != a b!)
  -(a, b)^2              ==> (call ^ (call - a b) 2)
  -(a)^2                 ==> (call - (call ^ a 2))
  +(xs...)               ==> (call + (... xs))
  *(a, b)                ==> (call * a b)
  map(-, xs)             ==> (call map - xs)
  map(.*, a)             ==> (call map (. *) a)
  .*(a, b)               ==> (call .* a b)
  A{<:B, >:C}            ==> (curly A (<: B) (>: C))
  f(::T, &x)             ==> (call f (:: T) (& x))
  $a.b                   ==> (. ($ a) (inert b))
  $$f(x)                 ==> (call ($ ($ f)) x)
  `,
);

table(
  "where",
  raw`
  A where B where C             ==> (where (where A B) C)
  A where B <: C                ==> (where A (<: B C))
  A where {B, C <: D}           ==> (where A B (<: C D))
  A where {B} <: C              ==> (<: (where A B) C)
  x::A where B                  ==> (:: x (where A B))
  f(x) where T = x              ==> (= (where (call f x) T) (block x))
  function f()::A where B end   ==> (function (where (:: (call f) A) B) (block))
  where = in                    ==> (= where in)
  `,
);

table(
  "calls, fields and quoting",
  raw`
  f(a, k=1; b, c=2)      ==> (call f (parameters b (kw c 2)) a (kw k 1))
  f(a; b; c)             ==> (call f (parameters (parameters c) b) a)
  f.(a, k=1)             ==> (. f (tuple a (kw k 1)))
  f(a) do x, y; x end    ==> (do (call f a) (-> (tuple x y) (block x)))
  f() do x x end         ==> (do (call f) (-> (tuple x) (block x)))
  f.(a) do⏎ 1⏎end        ==> (do (. f (tuple a)) (-> (tuple) (block 1)))
  a.b.end                ==> (. (. a (inert b)) (inert end))
  A.:+                   ==> (. A (inert +))
  a.$b                   ==> (. a (inert ($ b)))
  a[begin:2end, :]       ==> (ref a (call : begin (call * 2 end)) :)
  a[f(end), :end]        ==> (ref a (call f end) (inert end))
  a[if b 1 else 2 end]   ==> (ref a (if b (block 1) (block 2)))
  :a, :+, :(=), :(a + b) ==> (tuple (inert a) (inert +) (inert =) (quote (call + a b)))
  :(:a), :true, :(1)     ==> (tuple (quote (inert a)) (quote true) (inert 1))
  x=ᵀ||ᵀ, :ᵀ             ==> (= x (tuple (|| ᵀ ᵀ) (inert ᵀ)))
  :.+, :(.+)             ==> (tuple (inert .+) (quote (. +)))
  var"a b".var"c"        ==> (. a b (inert c))
  `,
);

table(
  "brackets",
  raw`
  (), (a,), (a...)            ==> (tuple (tuple) (tuple a) (... a))
  (a = 1, b = 2)              ==> (tuple (= a 1) (= b 2))
  (; a, b) = x                ==> (= (tuple (parameters a b)) x)
  (a; b), (a;), (;), (;;)     ==> (tuple (block a b) (block a) (tuple (parameters)) (block))
  (a...; k=1)                 ==> (tuple (parameters (kw k 1)) (... a))
  [a, b -c]                   ==> (vect a (call - b c))
  [a -b - c]                  ==> (hcat a (call - (call - b) c))
  [f (x) a' 'b' :c]           ==> (hcat f x (' a) 'b' (inert c))
  [a ? b : c d]               ==> (hcat (if a b c) d)
  [⏎a b⏎⏎c d⏎]                ==> (vcat (row a b) (row c d))
  [a⏎, b⏎]                    ==> (vect a b)
  [a;], [a b;]                ==> (tuple (vcat a) (vcat (row a b)))
  [a; b;; c; d]               ==> (ncat 2 (nrow 1 a b) (nrow 1 c d))
  [a b;;; c d]                ==> (ncat 3 (row a b) (row c d))
  [a b;;⏎ c d]                ==> (hcat a b c d)
  [a;;], [;], [;;;]           ==> (tuple (ncat 2 a) (ncat 1) (ncat 3))
  T[a b], T[a; b], T[a;; b]   ==> (tuple (typed_hcat T a b) (typed_vcat T a b) (typed_ncat T 2 a b))
  {a, b}, {a b}, {a; b}       ==> (tuple (braces a b) (bracescat (row a b)) (bracescat a b))
  [x⏎for x in a, y = b if c]  ==> (comprehension (generator x (filter c (= x a) (= y b))))
  T[x for x ∈ a]              ==> (typed_comprehension T (generator x (= x a)))
  [(x for x in a)]            ==> (vect (generator x (= x a)))
  f(x for y in a for x in y)  ==> (call f (flatten (generator (generator x (= x y)) (= y a))))
  f(x for x in a; k=1)        ==> (call f (parameters (kw k 1)) (generator x (= x a)))
  `,
);

table(
  "macro calls",
  raw`
  @m a -b (c) + d                ==> (macrocall @m a (call - b) (call + c d))
  @m a, b c                      ==> (macrocall @m (tuple a b) c)
  @m(a, k=1; j=2).b              ==> (. (macrocall @m (parameters (kw j 2)) a (= k 1)) (inert b))
  @m[a] + 1                      ==> (call + (macrocall @m (vect a)) 1)
  @var"#m" a                     ==> (macrocall @#m a)
  @m"a"                          ==> (macrocall @m "a")
  @m(a) do x end                 ==> (do (macrocall @m a) (-> (tuple x) (block)))
  A.B.@m x                       ==> (macrocall (. (. A (inert B)) (inert @m)) x)
  @A.m x                         ==> (macrocall (. A (inert @m)) x)
  @. a = b                       ==> (macrocall @__dot__ (= a b))
  f(@m, x)                       ==> (call f (macrocall @m) x)
  [@m x for x in a]              ==> (comprehension (generator (macrocall @m x) (= x a)))
  f(:(@m for x in a end))        ==> (call f (quote (macrocall @m (for (= x a) (block)))))
  a ? @m(b) : @m c               ==> (if a (macrocall @m b) (macrocall @m c))
  @doc "a"⏎f                     ==> (macrocall @doc "a" f)
  `,
);

table(
  "statements",
  raw`
  a; b;⏎c                                ==> (toplevel a b) c
  if a b elseif c d else e end           ==> (if a (block b) (elseif (block c) (block d) (block e)))
  while a; break; continue end           ==> (while a (block (break) (continue)))
  for outer i = a, (j, k) in b end       ==> (for (block (= (outer i) a) (= (tuple j k) b)) (block))
  for outer in a end                     ==> (for (= outer a) (block))
  let; a end                             ==> (let (block) (block a))
  let a = 1⏎end                          ==> (let (= a 1) (block))
  let a = 1,⏎b⏎c end                     ==> (let (block (= a 1) b) (block c))
  try a catch e; b end                   ==> (try (block a) e (block b))
  try a catch⏎e finally c end            ==> (try (block a) false (block e) (block c))
  try a finally b end                    ==> (try (block a) false false (block b))
  try a catch; b else c end              ==> (try (block a) false (block b) false (block c))
  a || return⏎return b, c                ==> (|| a (return nothing)) (return (tuple b c))
  global a, b                            ==> (global a b)
  local a, b = c                         ==> (local (= (tuple a b) c))
  global const a = 1                     ==> (const (global (= a 1)))
  quote a end                            ==> (quote (block a))
  `,
);

table(
  "definitions",
  raw`
  function f end                         ==> (function f)
  function -(a) -a end                   ==> (function (call - a) (block (call - a)))
  function (a) a end                     ==> (function (tuple a) (block a))
  function (a; k=1) end                  ==> (function (tuple (parameters (kw k 1)) a) (block))
  function (f::F)(a) end                 ==> (function (call (:: f F) a) (block))
  macro m(a) :a end                      ==> (macro (call m a) (block (inert a)))
  struct A{T} <: B x::T end              ==> (struct false (<: (curly A T) B) (block (:: x T)))
  mutable struct A⏎const a⏎@atomic b⏎end ==> (struct true A (block (const a) (macrocall @atomic b)))
  abstract type A <: B end               ==> (abstract (<: A B))
  primitive type A <: B 8 end            ==> (primitive (<: A B) 8)
  mutable = abstract + type              ==> (= mutable (call + abstract type))
  baremodule A end                       ==> (module false A (block))
  "a"⏎f(x) = x                           ==> (macrocall Core.@doc "a" (= (call f x) (block x)))
  "a"⏎⏎f                                 ==> "a" f
  module A "a" b end                     ==> (module true A (block (macrocall Core.@doc "a" b)))
  function f()⏎"a"⏎b⏎end                 ==> (function (call f) (block "a" b))
  const T = Int⏎P{T}(x) = x              ==> (const (= T Int)) (= (call (curly P T) x) (block x))
  P{Int}(x) = x                          ==> (= (call (curly P Int) x) (block x))
  using A, ..B.C                         ==> (using (. A) (. . . B C))
  using A: b as c,⏎ @d, +                ==> (using (: (. A) (as (. b) c) (. @d) (. +)))
  import A as B                          ==> (import (as (. A) B))
  import Base.+, Base.:(==), $A.$(b.c)   ==> (import (. Base +) (. Base ==) (. ($ A) ($ (. b (inert c)))))
  export a, @b, ⊕                        ==> (export a @b ⊕)
  public a, @b⏎public = 1                ==> (public a @b) (= public 1)
  `,
);

table(
  "numbers",
  raw`
  1_000, -7, +7, -0                         ==> (tuple 1000 -7 7 0)
  -9223372036854775808                      ==> -9223372036854775808
  9223372036854775808                       ==> (macrocall Core.@int128_str nothing "9223372036854775808")
  170141183460469231731687303715884105728   ==> (macrocall Core.@big_str nothing "170141183460469231731687303715884105728")
  0x1, 0x001, 0x12345, 0x123456789          ==> (tuple 0x01 0x0001 0x00012345 0x0000000123456789)
  0b11111111, 0b000000000, 0o377, 0o400     ==> (tuple 0xff 0x0000 0xff 0x0100)
  0x10000000000000000                       ==> (macrocall Core.@uint128_str nothing "0x10000000000000000")
  -0x1                                      ==> (call - 0x01)
  1., .5, 1e3, -0.0, 0x1.8p1, 0x1p-1074     ==> (tuple 1.0 0.5 1000.0 -0.0 3.0 5e-324)
  1.5f0, 2f, 2e                             ==> (tuple Float32(1.5) (call * 2 f) (call * 2 e))
  16777217f0, 16777217.000000001f0          ==> (tuple Float32(16777216) Float32(16777218))
  1..2, 1.0.+x                              ==> (tuple (call .. 1 2) (call .+ 1.0 x))
  `,
);

table(
  "strings and characters",
  raw`
  "\t\x41\101\u00e9\$"             ==> "\tAAé$"
  "\xff\ud800"                     ==> "\xff\xed\xa0\x80"
  "a\⏎   b"                        ==> "ab"
  "a $b! $(c + 1)"                 ==> (string "a " b! " " (call + c 1))
  "$("a")"                         ==> (string (string "a"))
  "$a–$b…"                         ==> (string a "–" b "…")
  """⏎  a⏎⏎   "b"⏎  """            ==> "a\n\n \"b\"\n"
  """a⏎  $b⏎    c"""               ==> (string "a\n" b "\n  c")
  r"\d$\"\\"im                     ==> (macrocall @r_str "\\d$\"\\" "im")
  A.b"""⏎  c⏎  """                 ==> (macrocall (. A (inert @b_str)) "c\n")
  ‵ls $a‵, b‵c‵                    ==> (tuple (macrocall Core.@cmd "ls $a") (macrocall @b_cmd "c"))
  'a', '\n', '\'', '€', '😀', '"'  ==> (tuple 'a' '\n' ''' '€' '😀' '\"')
  '\xff', '\0'                     ==> (tuple '\xff' '\u0000')
  a #= b #= c =# ⏎ =# + d # e      ==> (call + a d)
  `,
);

table(
  "line numbers",
  raw`
  begin⏎a⏎⏎b end             ==> (block #2 a #4 b)
  begin end                  ==> (block #1)
  (a;⏎b)                     ==> (block a #2 b)
  f() =⏎a                    ==> (= (call f) (block #1 a))
  x -> begin⏎a end           ==> (-> x (block #1 #2 a))
  function f()⏎a⏎end         ==> (function (call f) (block #1 #2 a))
  if a⏎b⏎elseif c⏎d⏎end      ==> (if a (block #2 b) (elseif (block #3 c) (block #4 d)))
  for a = b⏎c⏎end            ==> (for (= a b) (block #2 c #3))
  module A⏎b⏎end             ==> (module true A (block #1 #2 b))
  ⏎@m r"a"                   ==> (macrocall @m #2 (macrocall @r_str #2 "a"))
  `,
  { lines: true },
);

table(
  "corners that Julia 1.12 settles",
  raw`
  Base. +(a, b)          ==> (call (. Base (inert +)) a b)
  public⏎⏎ a, @b         ==> (public a @b)
  a.?                    ==> (. a (inert ?))
  @(m) a                 ==> (macrocall @m a)
  import A: .+           ==> (import (: (. A) (. . +)))
  import .⋆              ==> (import (. . ⋆))
  function (x...) end    ==> (function (... x) (block))
  var"""a"""             ==> (macrocall @var_str "a")
  `,
);

table("a field's docstring", raw`struct A⏎"doc"⏎a⏎end ==> (struct false A (block #2 "doc" a))`, { lines: true });
