/**
 * Lowers dotted calls and operators, fusing those that nest.
 *
 *   y .= f.(x) .+ 1   ==>   materialize!(y, broadcasted(+, broadcasted(f, x), 1))
 */
import { Expr, expr, GlobalRef } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { headOf, isKeywordArgument, isSplat, itemsOf } from "../expand/forms.ts";
import { base } from "../ir/lowered.ts";
import { lowerIndexing } from "./arrays.ts";
import { baseName, type Builder, callTree, Lowered } from "./builder.ts";
import { callWith, literalExponent } from "./calls.ts";
import { comparisonTree } from "./control.ts";
import type { Expression } from "./draft.ts";
import { compute } from "./expressions.ts";

/** The `+` of `.+`, if `name` is a dotted operator. */
export function undotted(name: Value): Value | undefined {
  if (name instanceof GlobalRef) {
    const plain = undotted(name.name);
    return plain instanceof Sym ? new GlobalRef(name.mod, plain) : undefined;
  }
  if (name instanceof Sym) return /^\.[^.]/.test(name.name) ? symbol(name.name.slice(1)) : undefined;
  return headOf(name) === "." && itemsOf(name).length === 1 ? itemsOf(name)[0] : undefined;
}

/** The function and the arguments of a dotted call. */
function dottedCall(tree: Value): [Value, readonly Value[]] | undefined {
  const items = itemsOf(tree);
  if (headOf(tree) === "." && headOf(items[1]) === "tuple") return [items[0], itemsOf(items[1])];
  const operator = headOf(tree) === "call" ? undotted(items[0]) : undefined;
  return operator === undefined ? undefined : [operator, items.slice(1)];
}

const isDottedLogic = (tree: Value): boolean => headOf(tree) === ".&&" || headOf(tree) === ".||";

export const isBroadcast = (tree: Value): boolean => dottedCall(tree) !== undefined || isDottedLogic(tree);

export const lowerBroadcast = (b: Builder, tree: Expr): Expression => callWith(b, base("materialize"), [lazy(b, tree)]);

/** What `a[i] .= x` and `a.name .= x` write into. */
function destinationOf(b: Builder, target: Value): Expression {
  if (headOf(target) === "ref") return lowerIndexing(b, target as Expr, base("dotview"));
  const [owner, name] = itemsOf(target);
  const isProperty = headOf(target) === "." && name !== undefined && headOf(name) !== "tuple";
  return isProperty ? callWith(b, base("dotgetproperty"), [owner, name]) : compute(b, target);
}

export function lowerBroadcastAssignment(b: Builder, target: Value, source: Value): Expression {
  const place = destinationOf(b, target);
  const kept = new Lowered(b.keep(place));
  const fused = lazy(b, source);
  const items = fused === source ? callTree(baseName("broadcasted"), baseName("identity"), source) : fused;
  return callWith(b, base("materialize!"), [kept, items]);
}

/** The code that makes `tree`'s unevaluated broadcast; `tree` itself where it is not dotted. */
function lazy(b: Builder, tree: Value): Value {
  if (!(tree instanceof Expr)) return tree;
  if (tree.head.name === "comparison" && tree.items.some((item, index) => index % 2 === 1 && undotted(item))) {
    return lazy(b, comparisonTree(b, tree));
  }
  if (isDottedLogic(tree)) return lazyLogic(b, tree);
  const call = dottedCall(tree);
  if (!call) return tree;
  const [callee, args] = call;
  const broadcasted = (...items: Value[]): Value => expr("call", [baseName("broadcasted"), ...items], tree.position);
  const exponent = literalExponent(b, callee, args);
  if (exponent) return broadcasted(baseName("literal_pow"), callee, lazy(b, args[0]), exponent);
  const items = [callee, ...args.map((arg) => lazy(b, arg))];
  if (!args.some(isKeywordArgument)) return broadcasted(...items);
  return expr("call", [baseName("broadcasted_kwsyntax"), ...items], tree.position);
}

/** `a .&& f.(x)` broadcasts `(a, x) -> a && f(x)`, so that `f` runs only for the items that need it. */
function lazyLogic(b: Builder, tree: Expr): Value {
  const leaves: Value[] = [];
  const leaf = (item: Value): Value => symbol(`#leaf${leaves.push(lazy(b, item))}`);
  const scalar = (item: Value): Value => {
    if (typeof item === "number") return item;
    if (isDottedLogic(item)) return expr(headOf(item).slice(1), itemsOf(item).map(scalar));
    const call = dottedCall(item);
    if (!call || call[1].some((arg) => isSplat(arg) || isKeywordArgument(arg))) return leaf(item);
    // A callee that is computed is computed once.
    const isComputed = call[0] instanceof Expr && headOf(call[0]) !== ".";
    return callTree(isComputed ? leaf(callTree(baseName("Ref"), call[0])) : call[0], ...call[1].map(scalar));
  };
  const body = scalar(tree);
  const parameters = expr(
    "tuple",
    leaves.map((_, index) => symbol(`#leaf${index + 1}`)),
  );
  return expr("call", [baseName("broadcasted"), expr("->", [parameters, body]), ...leaves], tree.position);
}
