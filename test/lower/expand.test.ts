import { expect, test } from "vitest";
import { mapInterpolations } from "../../compiler/expand/forms.ts";
import { expand } from "../../compiler/expand/index.ts";
import { Expr, expr, GlobalRef, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import { Main } from "../../runtime/values.ts";
import { hostWith, lowerSource, parse } from "./support.ts";

/** A macro that returns `template`, with its escaped argument in place of each `$_`. */
const returning = (template) => (argument) => {
  const splice = (tree) => {
    if (!(tree instanceof Expr)) return tree;
    return tree.head.name === "$" ? tree.items[0] : expr(tree.head.name, tree.items.map(splice));
  };
  return splice(mapInterpolations(parse(template)[0], () => expr("escape", [argument])));
};

function show(tree) {
  if (tree instanceof GlobalRef) return `${tree.mod.name}.${tree.name.name}`;
  if (tree instanceof QuoteNode) return `:${show(tree.value)}`;
  if (!(tree instanceof Expr)) return tree?.name ?? String(tree);
  return `(${[tree.head, ...tree.items.filter((item) => !(item instanceof LineNumberNode))].map(show).join(" ")})`;
}

const expanded = (source, macros, options) => show(expand(parse(source)[0], Main, hostWith(macros), options));

test.each([
  ["(t = $_; f(t))", "(block (= #1#t t) (call Macros.f #1#t))"],
  ["let a = a; a + $_ end", "(let (= #1#a Macros.a) (block (call Macros.+ #1#a t)))"],
  ["f(k = x.y; z)", "(call Macros.f (parameters (kw z Macros.z)) (kw k (. Macros.x :y)))"],
  ["(a = b,)", "(tuple (= a Macros.b))"],
  ["f(x, y = x; k = y) = k", "(= (call Macros.f (parameters (kw k #2#y)) #1#x (kw #2#y #1#x)) (block k))"],
  ["[i for i in i]", "(comprehension (generator #1#i (= #1#i Macros.i)))"],
  ["global g = 1", "(global (= g 1))"],
  ["v[end]", "(ref Macros.v end)"],
  ["struct S{T}; a::T; b::Int end", "(struct false (curly S T) (block (:: a T) (:: b Macros.Int)))"],
])("the hygiene of `%s`", (template, expected) => {
  expect(expanded("@m t", { "@m": returning(template) })).toBe(expected);
});

test("an inner macro escapes to the macro that called it", () => {
  const macros = { "@outer": returning("(x = 1; @inner x)"), "@inner": returning("(x = 2; x + $_)") };
  expect(expanded("@outer 0", macros)).toBe("(block (= #1#x 1) (block (= #2#x 2) (call Macros.+ #2#x #1#x)))");
  expect(expanded("@outer 0", macros, { once: true })).toBe("(block (= #1#x 1) (macrocall @inner x))");
});

test("a quote's macro calls wait, but for those that it interpolates", () => {
  expect(expanded(":(@m(1) + $(@m 2))", { "@m": returning("$_") })).toBe("(quote (call + (macrocall @m 1) ($ 2)))");
});

test("a macro's top-level loop assigns the macro's own variable", () => {
  const printed = lowerSource("@m 0", { "@m": returning("(n = 0; while n < 3; n += 1; end; n)") });
  expect(printed.match(/global Main\.#1#n =/g)).toHaveLength(2);
});

test("a docstring leaves only a definition", () => {
  expect(expanded('"text"\nf(x)', {})).toBe("null");
  expect(expanded('"text"\nconst c = 1', {})).toBe("(const (= c 1))");
});

test("a macro that expands to itself is an error", () => {
  expect(() => expanded("@m 0", { "@m": () => parse("@m 0")[0] })).toThrow("never stops expanding");
});
