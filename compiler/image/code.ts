/** Lowered code as compact JSON. Places in the library's source are left out: errors point at the user's call. */
import type { Module, Value } from "../../runtime/values.ts";
import type { Block, Code, Expression, Global, Local, Operand, Statement } from "../ir/lowered.ts";
import { Op, type Term } from "./format.ts";

export interface StoredCode extends Omit<Code, "body" | "position"> {
  readonly body: Term[];
}

export function packCode(
  code: Code,
  term: (value: Value) => Term,
  moduleNumber: (module: Module) => number,
): StoredCode {
  function expression(value: Expression): Term {
    switch (value.kind) {
      case "local":
        return value.index;
      case "global":
        return `${moduleNumber(value.module)} ${value.name}`;
      case "constant":
        return [Op.Constant, term(value.value)];
      case "call": {
        const flags = value.inbounds ? [value.splats ?? null, true] : value.splats ? [value.splats] : [];
        return [Op.Call, [value.callee, ...value.args].map(expression), ...flags];
      }
      case "staticParameter":
        return [Op.StaticParameter, value.index];
      case "captured":
        return [Op.Captured, value.index];
      case "isDefined":
        return [Op.IsDefined, expression(value.variable)];
      case "boundscheck":
        return [Op.Boundscheck];
    }
  }

  function statement(item: Statement): Term {
    switch (item.kind) {
      case "assign":
        return [Op.Assign, item.target?.index ?? -1, expression(item.value)];
      case "setGlobal":
        return [Op.SetGlobal, expression(item.target), expression(item.value)];
      case "unset":
        return [Op.Unset, item.target.index];
      case "if":
        return [Op.If, expression(item.condition), item.then.map(statement), item.otherwise.map(statement)];
      case "block":
      case "loop":
        return [item.kind === "block" ? Op.Block : Op.Loop, item.label, item.body.map(statement)];
      case "break":
      case "continue":
        return [item.kind === "break" ? Op.Break : Op.Continue, item.label];
      case "return":
        return [Op.Return, expression(item.value)];
      case "try":
        return [Op.Try, item.exception.index, item.body.map(statement), item.handler.map(statement)];
      case "define":
        throw new Error("a method cannot hold a definition");
    }
  }

  return { ...code, position: undefined, body: code.body.map(statement) } as StoredCode;
}

export function unpackCode(
  stored: StoredCode,
  value: (term: Term) => Value,
  moduleAt: (index: number) => Module,
): Code {
  const local = (index: unknown): Local => ({ kind: "local", index: index as number });
  const operand = (term: unknown): Operand => expression(term as Term) as Operand;
  const block = (terms: unknown): Block => (terms as unknown[][]).map(statement);

  function expression(term: Term): Expression {
    if (typeof term === "number") return local(term);
    if (typeof term === "string") {
      return { kind: "global", module: moduleAt(parseInt(term, 10)), name: term.slice(term.indexOf(" ") + 1) };
    }
    const [op, first, splats, inbounds] = term as unknown[];
    switch (op as Op) {
      case Op.Constant:
        return { kind: "constant", value: value(first as Term) };
      case Op.Call: {
        const [callee, ...args] = (first as unknown[]).map(operand);
        return { kind: "call", callee, args, splats: (splats ?? undefined) as boolean[], inbounds: inbounds as true };
      }
      case Op.IsDefined:
        return { kind: "isDefined", variable: operand(first) as Local };
      case Op.Boundscheck:
        return { kind: "boundscheck" };
      default:
        return { kind: op === Op.Captured ? "captured" : "staticParameter", index: first as number };
    }
  }

  function statement([op, first, second, third]: unknown[]): Statement {
    const label = first as number;
    switch (op as Op) {
      case Op.Assign:
        return { kind: "assign", target: first === -1 ? undefined : local(first), value: expression(second as Term) };
      case Op.SetGlobal:
        return { kind: "setGlobal", target: operand(first) as Global, value: operand(second) };
      case Op.Unset:
        return { kind: "unset", target: local(first) };
      case Op.If:
        return { kind: "if", condition: operand(first), then: block(second), otherwise: block(third) };
      case Op.Block:
        return { kind: "block", label, body: block(second) };
      case Op.Loop:
        return { kind: "loop", label, body: block(second) };
      case Op.Return:
        return { kind: "return", value: operand(first) };
      case Op.Try:
        return { kind: "try", exception: local(first), body: block(second), handler: block(third) };
      default:
        return { kind: op === Op.Break ? "break" : "continue", label };
    }
  }

  return { ...stored, body: block(stored.body) };
}
