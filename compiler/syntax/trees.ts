/** Small pieces of tree that several parts of the parser make. */
import { Expr, expr, GlobalRef, isExpr, LineNumberNode, type Position, QuoteNode } from "../../runtime/expr.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { Core, Sym, symbol, type Value } from "../../runtime/values.ts";
import type { Operator } from "./operators.ts";

export const lineNode = ({ line, file }: Position): LineNumberNode =>
  new LineNumberNode(line, symbol(encodeUtf8(file)));

export const coreMacroCall = (name: string, items: Value[], position: Position): Expr =>
  expr("macrocall", [new GlobalRef(Core, symbol(name)), ...items], position);

export const quoted = (value: Value, position: Position): Value =>
  value instanceof Expr || value instanceof QuoteNode || typeof value === "boolean"
    ? expr("quote", [value], position)
    : new QuoteNode(value);

/** An operator as a value of its own: `.+` alone means "broadcast `+`". */
export const operatorValue = (operator: Operator, position: Position): Value =>
  operator.dotted && operator.isName ? expr(".", [symbol(operator.symbol.name.slice(1))], position) : operator.symbol;

/** A function's body begins with the line of its definition. */
export function functionBody(body: Value, position: Position): Expr {
  return expr("block", [lineNode(position), ...(isExpr(body, "block") ? body.items : [body])], position);
}

/** Whether this is `f(x)`, perhaps with a return type and `where` clauses. */
export function isSignature(value: Value): boolean {
  while (isExpr(value, "where") || (isExpr(value, "::") && value.items.length === 2)) value = value.items[0];
  return isExpr(value, "call");
}

/** Whether this may stand where a variable's name must. */
export const isName = (value: Value): boolean => value instanceof Sym || isExpr(value, "$");

/** A list that grows at its end without change to what it was, since an Earley parser may use each state again. */
export interface List<Item> {
  readonly earlier: List<Item> | undefined;
  readonly last: Item;
}

export function toArray<Item>(list: List<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (; list; list = list.earlier) items.push(list.last);
  return items.reverse();
}
