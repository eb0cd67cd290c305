/**
 * Lowers calls, tuples and named tuples.
 *
 *   f(x; by = g)   ==>   Core.kwcall((by = g,), f, x)
 */
import { Expr, expr, GlobalRef, QuoteNode } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { headOf, itemsOf, lastName, mentions, withItems } from "../expand/forms.ts";
import { type Builder, Lowered } from "./builder.ts";
import { base, constant, core, type Expression, type Operand, quoted } from "./draft.ts";
import { compute, valueOf, valuesOf } from "./expressions.ts";
import { lowerNew } from "./structs.ts";

export const isSplat = (tree: Value): boolean => headOf(tree) === "...";
export const unsplat = (tree: Value): Value => (isSplat(tree) ? itemsOf(tree)[0] : tree);
const isKeyword = (tree: Value): boolean => headOf(tree) === "kw" || headOf(tree) === "parameters";

/** A call with positional arguments, which may be splatted. */
export function callWith(b: Builder, callee: Operand, args: readonly Value[]): Expression {
  return b.call(callee, valuesOf(b, args.map(flattenSplat).map(unsplat)), args.map(isSplat));
}

/** `(xs...)...` splats each item of `xs`. */
function flattenSplat(tree: Value): Value {
  if (!isSplat(tree) || !isSplat(unsplat(tree))) return tree;
  const helper = new Lowered(base("splat_each"));
  return expr("...", [expr("call", [helper, flattenSplat(unsplat(tree))])]);
}

/** The `Val(n)` that `x ^ n` passes to `literal_pow`, if `args` are those of such a call. */
export function literalExponent(b: Builder, callee: Value, args: readonly Value[]): Lowered | undefined {
  if (lastName(callee) !== "^" || callee instanceof Expr || args.length !== 2) return undefined;
  if (typeof args[1] !== "number" || isSplat(args[0]) || isKeyword(args[0])) return undefined;
  return new Lowered(b.invoke(core("new"), b.invoke(core("apply_type"), base("Val"), constant(args[1]))));
}

/** The functions of Julia's own runtime that Base has too, so that a `ccall` of one needs no native code. */
const RUNTIME_FUNCTIONS = new Set(["jl_generating_output", "jl_getpagesize", "jl_arrayunset"]);

/** The `log2` of `(:mpfr_const_log2, :libmpfr)`, by which a package defines an irrational number. */
function mpfrConstantIn(foreign: Value | undefined): string | undefined {
  const [name] = headOf(foreign) === "tuple" ? itemsOf(foreign) : [];
  const text = typeof name === "string" ? name : name instanceof QuoteNode ? lastName(name.value) : undefined;
  return text?.match(/^mpfr_const_(log2|pi|euler|catalan)$/)?.[1];
}

export function lowerCall(b: Builder, tree: Expr): Expression {
  const [callee, ...args] = tree.items;
  const created = headOf(callee) === "curly" ? itemsOf(callee)[0] : callee;
  if (b.scope.construction && created === symbol("new")) return lowerNew(b, callee, args);
  const [foreign, , , ...passed] = args;
  const runtimeName = callee === symbol("ccall") && foreign instanceof QuoteNode ? lastName(foreign.value) : undefined;
  if (runtimeName && RUNTIME_FUNCTIONS.has(runtimeName)) return callWith(b, base(runtimeName), passed);
  const constantName = callee === symbol("ccall") ? mpfrConstantIn(foreign) : undefined;
  if (constantName && passed[0] instanceof Sym) {
    // A `BigFloat` cannot be changed in place, so the variable that holds it gets the result.
    const value = expr("call", [new Lowered(base("mpfr_constant")), new QuoteNode(symbol(constantName)), ...passed]);
    return compute(b, expr("block", [expr("=", [passed[0], value]), 0]));
  }
  const exponent = literalExponent(b, callee, args);
  if (exponent) return callWith(b, base("literal_pow"), [new Lowered(valueOf(b, callee)), args[0], exponent]);
  const target = calleeOf(b, callee, args);
  if (!args.some(isKeyword)) return callWith(b, target, args);

  const { positional, keywords } = evaluateArguments(b, args);
  const named = new Lowered(b.operand(lowerNamedTuple(b, keywords)));
  const withKeywords = (): Expression => callWith(b, core("kwcall"), [named, new Lowered(target), ...positional]);
  if (!keywords.every(isSplat)) return withKeywords();
  // With no keywords after all, a function that takes none must still match.
  const result = b.temporary();
  b.when(
    b.invoke(core("==="), b.invoke(core("nfields"), named.operand), constant(0)),
    () => b.assign(result, callWith(b, target, positional)),
    () => b.assign(result, withKeywords()),
  );
  return result;
}

function calleeOf(b: Builder, callee: Value, args: readonly Value[]): Operand {
  const computed = compute(b, callee);
  if (!args.some((arg) => arg instanceof Expr)) return b.operand(computed);
  const assignsIt = (tree: Value): boolean =>
    (headOf(tree) === "=" && mentions(itemsOf(tree)[0], (name) => name === callee)) || itemsOf(tree).some(assignsIt);
  return computed.kind === "global" && !args.some(assignsIt) ? computed : b.keep(computed);
}

/** Evaluates a call's arguments in the order in which they are written, and sorts them into the two kinds. */
export function evaluateArguments(b: Builder, args: readonly Value[]): { positional: Value[]; keywords: Value[] } {
  const evaluated = (tree: Value): Value =>
    isSplat(tree) ? expr("...", [evaluated(unsplat(tree))]) : new Lowered(b.keep(compute(b, tree)));
  const positional: Value[] = [];
  const keywords: Value[] = [];
  for (const arg of args) {
    if (headOf(arg) === "kw") keywords.push(expr("kw", [itemsOf(arg)[0], evaluated(itemsOf(arg)[1])]));
    else if (headOf(arg) !== "parameters") positional.push(evaluated(arg));
  }
  keywords.push(...args.filter((arg) => headOf(arg) === "parameters").flatMap(itemsOf));
  return { positional, keywords };
}

export function lowerDo(b: Builder, tree: Expr): Expression {
  const [call, block] = tree.items;
  const withBlock = (list: Value, start: number): Expr => {
    const items = [...itemsOf(list)];
    items.splice(headOf(items[start]) === "parameters" ? start + 1 : start, 0, block);
    return withItems(list as Expr, items);
  };
  if (headOf(call) === "call") return compute(b, withBlock(call, 1));
  const [callee, args] = itemsOf(call);
  if (headOf(call) !== "." || headOf(args) !== "tuple") b.fail("`do` must follow a call");
  return compute(b, withItems(call as Expr, [callee, withBlock(args, 0)]));
}

export const isNamedTuple = (items: readonly Value[]): boolean =>
  items.some((item) => headOf(item) === "=" || isKeyword(item));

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
    const part = namedTupleOf(
      b,
      pending.map(([name]) => name),
      valuesOf(
        b,
        pending.map(([, value]) => value),
      ),
    );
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
