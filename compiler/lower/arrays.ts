/**
 * Lowers indexing, array literals, generators and comprehensions.
 *
 *   a[end, 1]               ==>   getindex(a, lastindex(a, 1), 1)
 *   [f(x) for x in xs]      ==>   collect(Generator(x -> f(x), xs))
 */
import { type Expr, expr, QuoteNode } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { headOf, isSplat, itemsOf, mentions, targetNames, unsplat } from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import { baseName, type Builder, callTree, Lowered } from "./builder.ts";
import { callWith } from "./calls.ts";
import { constant, type Expression, type Operand } from "./draft.ts";
import { compute, valuesOf } from "./expressions.ts";

export const usesBounds = (indices: readonly Value[]): boolean =>
  indices.some((index) => mentions(index, ({ name }) => name === "end" || name === "begin"));

/** Evaluates the indices into `array`. The results keep their values, and their splats. */
export function evaluateIndices(b: Builder, array: Operand, indices: readonly Value[]): Value[] {
  const outer = b.indexing;
  const done: Value[] = [];
  for (const index of indices) {
    if (headOf(index) === "parameters") b.fail("unexpected `;` in an index");
    const dimension = indices.length > 1 && usesBounds([index]) ? [dimensionAfter(b, done)] : [];
    b.indexing = (bound) => b.call(base(bound), [array, ...dimension]);
    const [name, keyword] = headOf(index) === "kw" ? itemsOf(index) : [];
    const value = new Lowered(b.keep(compute(b, name === undefined ? unsplat(index) : keyword)));
    done.push(name !== undefined ? expr("kw", [name, value]) : isSplat(index) ? expr("...", [value]) : value);
  }
  b.indexing = outer;
  return done;
}

function dimensionAfter(b: Builder, earlier: readonly Value[]): Operand {
  if (!earlier.some(isSplat)) return constant(earlier.length + 1);
  return b.invoke(core("nfields"), b.operand(callWith(b, core("tuple"), [...earlier, 0])));
}

/** `a[i, j]` as a call of `accessor`. */
export function lowerIndexing(b: Builder, tree: Expr, accessor: Operand): Expression {
  const [array, ...indices] = tree.items;
  const callee = new Lowered(accessor);
  if (!usesBounds(indices)) return compute(b, callTree(callee, array, ...indices));
  const kept = b.keep(compute(b, array));
  return compute(b, callTree(callee, new Lowered(kept), ...evaluateIndices(b, kept, indices)));
}

export function lowerArrayLiteral(b: Builder, tree: Expr): Expression {
  const typed = tree.head.name.startsWith("typed_");
  const type = typed ? [new Lowered(b.keep(compute(b, tree.items[0])))] : [];
  const items = tree.items.slice(type.length);
  if (items.some((item) => ["parameters", "=", "kw"].includes(headOf(item))))
    b.fail("unexpected `;` or `=` in an array");
  const join = (name: string, ...args: Value[]): Value =>
    callTree(baseName(typed ? `typed_${name}` : name), ...type, ...args);
  const part = (item: Value): Value => {
    if (headOf(item) === "row") return join("hcat", ...itemsOf(item).map(part));
    return headOf(item) === "nrow" ? join("hvncat", ...itemsOf(item).map(part)) : item;
  };
  const form = tree.head.name.replace("typed_", "");
  // A call with `...` would merge the items' types, and forget that there is at least one.
  if (form === "vect" && items.some(isSplat)) {
    const parts = items.map((item) => (isSplat(item) ? unsplat(item) : expr("tuple", [item])));
    return compute(b, callTree(baseName("vect_of_parts"), ...parts));
  }
  if (form === "vcat" && items.some((item) => headOf(item) === "row")) {
    const rows = items.map((item) => (headOf(item) === "row" ? itemsOf(item) : [item]));
    const lengths = expr(
      "tuple",
      rows.map((row) => row.length),
    );
    if (!rows.flat().some(isSplat)) return compute(b, join("hvcat", lengths, ...rows.flat()));
    return compute(b, join("hvcat_rows", ...rows.map((row) => expr("tuple", [...row]))));
  }
  return compute(b, join(form === "ncat" ? "hvncat" : form, ...items.map(part)));
}

const iterators = (name: string): Value => expr(".", [baseName("Iterators"), new QuoteNode(symbol(name))]);

const assigns = (tree: Value, name: Sym): boolean =>
  (/^[^=!<>.]*=$/.test(headOf(tree) ?? "") && targetNames(itemsOf(tree)[0]).includes(name)) ||
  itemsOf(tree).some((item) => assigns(item, name));

/** In `[f(i) for i in is for j in js]` each item has its own `i`, which matters where the body assigns to it. */
function withOwnCopies(tree: Value, outer: readonly Sym[]): Value {
  if (headOf(tree) === "flatten") return expr("flatten", [withOwnCopies(itemsOf(tree)[0], outer)]);
  if (headOf(tree) !== "generator") return tree;
  const [body, ...rest] = itemsOf(tree);
  const bindings = headOf(rest[0]) === "filter" ? itemsOf(rest[0]).slice(1) : rest;
  const own = bindings.flatMap((binding) => targetNames(itemsOf(binding)[0] ?? null));
  const rebuilt = (inner: Value): Value => expr("generator", [inner, ...rest], (tree as Expr).position);
  if (headOf(body) === "generator" || headOf(body) === "flatten")
    return rebuilt(withOwnCopies(body, [...outer, ...own]));
  const copies = outer.filter((name) => !own.includes(name) && assigns(body, name));
  if (!copies.length) return tree;
  return rebuilt(
    expr("let", [
      expr(
        "block",
        copies.map((name) => expr("=", [name, name])),
      ),
      body,
    ]),
  );
}

export function lowerGenerator(b: Builder, tree: Expr): Expression {
  if (tree.head.name === "flatten") return compute(b, callTree(iterators("flatten"), withOwnCopies(tree.items[0], [])));
  const [body, ...rest] = tree.items;
  const [condition, ...bindings] = headOf(rest[0]) === "filter" ? itemsOf(rest[0]) : [undefined, ...rest];
  if (bindings.some((binding) => headOf(binding) !== "=")) b.fail("invalid iteration in a generator");
  const targets = bindings.map((binding) => itemsOf(binding)[0]);
  const sources = bindings.map((binding) => itemsOf(binding)[1]);
  // The item is bound by `let`, since `x::T` converts it where a parameter would dispatch on it.
  const over = (result: Value): Value => {
    const target = targets.length === 1 ? targets[0] : expr("tuple", targets);
    if (headOf(target) !== "::") return expr("->", [expr("tuple", [target]), result], tree.position);
    const item = symbol("#item#");
    return expr("->", [item, expr("let", [expr("=", [target, item]), result])], tree.position);
  };
  let source = sources.length === 1 ? sources[0] : callTree(iterators("product"), ...sources);
  if (condition !== undefined) source = callTree(iterators("filter"), over(condition), source);
  // An empty `sum(x for x in xs)` has a value only because of this.
  const passesOn = targets.length === 1 && body instanceof Sym && body === targets[0];
  // The source goes first, so that the closure captures what it assigns.
  const [items, mapping] = valuesOf(b, [source, passesOn ? baseName("identity") : over(body)]);
  return b.call(base("Generator"), [mapping, items]);
}

export function lowerComprehension(b: Builder, tree: Expr): Expression {
  const typeCount = tree.head.name === "typed_comprehension" ? 1 : 0;
  const rest = tree.items.slice(typeCount);
  const generator = rest.length === 1 ? rest[0] : expr("generator", rest);
  return callWith(b, base("collect"), [...tree.items.slice(0, typeCount), generator]);
}
