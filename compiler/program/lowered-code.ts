/**
 * A method's lowered code as a syntax tree, from which the library makes the flat statements of a `CodeInfo`.
 * Its leaves are `(slot i)`, `(static_parameter i)`, a `GlobalRef` and a `QuoteNode`, with indices from 1.
 */
import { expr, GlobalRef, QuoteNode } from "../../runtime/expr.ts";
import { makeTuple } from "../../runtime/objects.ts";
import { symbol, type Value } from "../../runtime/values.ts";
import type { Block, Expression, Statement } from "../ir/lowered.ts";
import type { Method } from "./method.ts";

/** The names of its locals, how many of those are parameters, whether the last takes the rest, and its body. */
export function describeCode({ content: { code, captures } }: Method): Value {
  const names = code.locals.map((name, index) => symbol(name || (index === 0 ? "#self#" : "")));
  return makeTuple([makeTuple(names), code.parameterCount, code.vararg, blockTree(code.body, captures)]);
}

function valueTree(value: Expression, captures: readonly Value[]): Value {
  switch (value.kind) {
    case "local":
      return expr("slot", [value.index + 1]);
    case "staticParameter":
      return expr("static_parameter", [value.index + 1]);
    case "global":
      return new GlobalRef(value.module, symbol(value.name));
    case "constant":
      return new QuoteNode(value.value);
    case "captured":
      return new QuoteNode(captures[value.index]);
    case "isDefined":
      return expr("isdefined", [valueTree(value.variable, captures)]);
    case "boundscheck":
      return expr("boundscheck", []);
    case "call": {
      const args = value.args.map((arg, index) => {
        const tree = valueTree(arg, captures);
        return value.splats?.[index] ? expr("...", [tree]) : tree;
      });
      return expr("call", [valueTree(value.callee, captures), ...args]);
    }
  }
}

function statementTree(statement: Statement, captures: readonly Value[]): Value {
  const value = (part: Expression): Value => valueTree(part, captures);
  const block = (body: Block): Value => blockTree(body, captures);
  switch (statement.kind) {
    case "assign":
    case "setGlobal":
      return statement.target ? expr("=", [value(statement.target), value(statement.value)]) : value(statement.value);
    case "unset":
      return expr("unset", [value(statement.target)]);
    case "if":
      return expr("if", [value(statement.condition), block(statement.then), block(statement.otherwise)]);
    case "block":
      return expr("labelled", [statement.label, block(statement.body)]);
    case "loop":
      return expr("loop", [statement.label, block(statement.body)]);
    case "break":
    case "continue":
      return expr(statement.kind, [statement.label]);
    case "return":
      return expr("return", [value(statement.value)]);
    case "try":
      return expr("try", [block(statement.body), value(statement.exception), block(statement.handler)]);
    case "define":
      throw new Error("a method's body holds a definition");
  }
}

function blockTree(body: Block, captures: readonly Value[]): Value {
  return expr(
    "block",
    body.map((statement) => statementTree(statement, captures)),
  );
}
