/**
 * Lowers tuples and named tuples.
 *
 *   (a = 1, rest...)   ==>   merge(new(NamedTuple{(:a,), typeof((1,))}, 1), rest)
 */
import { expr, GlobalRef, QuoteNode } from "../../runtime/expr.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { headOf, isKeywordArgument, isSplat, itemsOf, lastName, unsplat } from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import type { Builder } from "./builder.ts";
import { callWith } from "./calls.ts";
import { type Expression, type Operand, quoted } from "./draft.ts";
import { valueOf, valuesOf } from "./expressions.ts";

export const isNamedTuple = (items: readonly Value[]): boolean =>
  items.some((item) => headOf(item) === "=" || isKeywordArgument(item));

export function lowerTuple(b: Builder, items: readonly Value[]): Expression {
  if (!isNamedTuple(items)) return callWith(b, core("tuple"), items);
  if (headOf(items[0]) !== "parameters") return lowerNamedTuple(b, items);
  if (items.length > 1) b.fail("unexpected `;` in a tuple");
  return lowerNamedTuple(b, itemsOf(items[0]));
}

/** The name and value of `a = 1`, `a` or `x.a`. */
function namedItem(item: Value): [string, Value] | undefined {
  const [first, second] = itemsOf(item);
  if (headOf(item) === "kw" || headOf(item) === "=") return first instanceof Sym ? [first.name, second] : undefined;
  const implicit = item instanceof Sym || item instanceof GlobalRef || second instanceof QuoteNode;
  const name = implicit ? lastName(item) : undefined;
  return name === undefined ? undefined : [name, item];
}

export function lowerNamedTuple(b: Builder, items: readonly Value[]): Expression {
  const seen = new Set<string>();
  let merged: Operand | undefined;
  let pending: [string, Value][] = [];
  const flush = (): Operand => {
    if (merged && pending.length === 0) return merged;
    const [names, values] = [pending.map(([name]) => name), pending.map(([, value]) => value)];
    const part = namedTupleOf(b, names, valuesOf(b, values));
    pending = [];
    return merged ? b.invoke(base("merge"), merged, part) : part;
  };
  for (const item of items) {
    const named = namedItem(item);
    if (named) {
      if (seen.has(named[0])) b.fail(`the name \`${named[0]}\` is given twice`);
      seen.add(named[0]);
      pending.push(named);
      continue;
    }
    const isPair = headOf(item) === "call" && lastName(itemsOf(item)[0]) === "=>";
    if (!isPair && !isSplat(item)) b.fail("expected `name = value`, a name, a pair or a splat here");
    const before = flush();
    merged = b.invoke(base("merge"), before, valueOf(b, isPair ? expr("tuple", [item]) : unsplat(item)));
  }
  return flush();
}

export const namesTuple = (b: Builder, names: readonly string[]): Operand =>
  b.invoke(core("tuple"), ...names.map(quoted));

export function namedTupleOf(b: Builder, names: readonly string[], values: readonly Operand[]): Operand {
  const types = b.invoke(core("typeof"), b.invoke(core("tuple"), ...values));
  return b.invoke(
    core("new"),
    b.invoke(core("apply_type"), core("NamedTuple"), namesTuple(b, names), types),
    ...values,
  );
}
