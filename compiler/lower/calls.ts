/**
 * Lowers calls.
 *
 *   f(x; by = g)   ==>   Core.kwcall((by = g,), f, x)
 */
import { Expr, expr } from "../../runtime/expr.ts";
import { symbol, type Value } from "../../runtime/values.ts";
import {
  headOf,
  isKeywordArgument,
  isSplat,
  itemsOf,
  lastName,
  mentions,
  unsplat,
  withItems,
} from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import { type Builder, Lowered } from "./builder.ts";
import { constant, type Expression, type Operand } from "./draft.ts";
import { compute, valueOf, valuesOf } from "./expressions.ts";
import { lowerForeignCall, lowerForeignGlobal } from "./foreign-calls.ts";
import { lowerNew } from "./structs.ts";
import { lowerNamedTuple } from "./tuples.ts";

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
  if (!["number", "bigint"].includes(typeof args[1]) || isSplat(args[0]) || isKeywordArgument(args[0]))
    return undefined;
  return new Lowered(b.invoke(core("new"), b.invoke(core("apply_type"), base("Val"), constant(args[1]))));
}

export function lowerCall(b: Builder, tree: Expr): Expression {
  const [callee, ...args] = tree.items;
  const created = headOf(callee) === "curly" ? itemsOf(callee)[0] : callee;
  if (b.scope.construction && created === symbol("new")) return lowerNew(b, callee, args);
  if (callee === symbol("ccall")) return lowerForeignCall(b, args);
  if (lastName(callee) === "_string_n") b.buildsString = true;
  const foreignGlobal = callee === symbol("cglobal") ? lowerForeignGlobal(b, args) : undefined;
  if (foreignGlobal) return foreignGlobal;
  const exponent = literalExponent(b, callee, args);
  if (exponent) return callWith(b, base("literal_pow"), [new Lowered(valueOf(b, callee)), args[0], exponent]);
  if (!args.some(isKeywordArgument)) return callWith(b, calleeOf(b, callee, args), args);

  const target = evaluatedUnlessName(b, callee);
  const { positional, keywords } = evaluateArguments(b, args);
  const named = new Lowered(b.operand(lowerNamedTuple(b, keywords)));
  const withKeywords = (): Expression => callWith(b, core("kwcall"), [named, target, ...positional]);
  if (!keywords.every(isSplat)) return withKeywords();
  // With no keywords after all, a function that takes none must still match.
  const result = b.temporary();
  b.when(
    b.invoke(core("==="), b.invoke(core("nfields"), named.operand), constant(0)),
    () => b.assign(result, callWith(b, valueOf(b, target), positional)),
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

/** In a call with keywords, Julia reads the callee and the arguments that are bare names last. */
function evaluatedUnlessName(b: Builder, tree: Value): Value {
  if (isSplat(tree)) return expr("...", [evaluatedUnlessName(b, unsplat(tree))]);
  return tree instanceof Expr ? new Lowered(b.keep(compute(b, tree))) : tree;
}

/** Evaluates a call's arguments in the order in which they are written, and sorts them into the two kinds. */
function evaluateArguments(b: Builder, args: readonly Value[]): { positional: Value[]; keywords: Value[] } {
  const evaluated = (tree: Value): Value => evaluatedUnlessName(b, tree);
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
