/**
 * Turns a quote into the calls that build its tree, afresh at each evaluation.
 *
 *   :(f($x))   ==>   new(Expr, :call, array_of(Vector{Any}, :f, x))
 */
import { Expr, expr, QuoteNode } from "../../runtime/expr.ts";
import { Any, ArrayName, dataType } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import { headOf, isSplat, itemsOf } from "../expand/forms.ts";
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
  const name = new QuoteNode(tree.head);
  if (items.some(isSplat)) return [expr("call", [coreName("Expr"), name, ...items], tree.position)];
  // The constructor would be compiled anew for each list of types, which is most of the work in compiling a macro.
  const args = callTree(coreName("array_of"), dataType(ArrayName, [Any, 1]), ...items);
  return [expr("call", [coreName("new"), coreName("Expr"), name, args], tree.position)];
}
