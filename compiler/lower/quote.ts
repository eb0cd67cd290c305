/**
 * Turns a quote into the calls that build its tree, afresh at each evaluation.
 *
 *   :(f($x))   ==>   Core.Expr(:call, :f, x)
 */
import { Expr, expr, QuoteNode } from "../../runtime/expr.ts";
import type { Value } from "../../runtime/values.ts";
import { headOf, itemsOf } from "../expand/forms.ts";
import { callTree, coreName } from "./builder.ts";

export function quoteTree(tree: Value): Value {
  return build(tree, 0)[0];
}

const interpolates = (tree: Value): boolean =>
  tree instanceof QuoteNode ? interpolates(tree.value) : headOf(tree) === "$" || itemsOf(tree).some(interpolates);

/** The code for `tree`, within `depth` further quotes. An inner `$(xs...)` may have left a `$` with several items. */
function build(tree: Value, depth: number): readonly Value[] {
  if (tree instanceof QuoteNode && interpolates(tree)) {
    return [callTree(coreName("new"), coreName("QuoteNode"), ...build(tree.value, depth))];
  }
  if (!(tree instanceof Expr)) return [new QuoteNode(tree)];
  const head = tree.head.name;
  if (head === "$" && depth === 0) return tree.items;
  const inner = depth + (head === "quote" ? 1 : head === "$" ? -1 : 0);
  const items = tree.items.flatMap((item) => build(item, inner));
  return [expr("call", [coreName("Expr"), new QuoteNode(tree.head), ...items], tree.position)];
}
