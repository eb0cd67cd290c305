/**
 * Folds code that only spells types, as nearly every signature does: `Tuple{typeof(f), Vector{T}} where T`.
 * Compiling and running each would cost more than all the rest of a small build.
 */
import { makeTuple } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Base, Module, Sym, type Value } from "../../runtime/values.ts";
import { intrinsicOf } from "../intrinsics/index.ts";
import type { Call, Code, Operand } from "../ir/lowered.ts";
import type { Program } from "./program.ts";

const isBound = (value: Value): value is T.Type => T.isType(value) || value instanceof T.TypeVar;

const FOLDS: Record<string, ((...args: Value[]) => Value | undefined) | undefined> = {
  typeof: T.typeOf,
  Typeof: T.dispatchTypeOf,
  tuple: (...items) => makeTuple(items),
  apply_type(head, ...parameters) {
    const applied = T.applyType(head, parameters);
    return applied instanceof T.TypeProblem ? undefined : applied;
  },
  type_variable: (name, lower, upper) =>
    name instanceof Sym && isBound(lower) && isBound(upper) ? new T.TypeVar(name.name, lower, upper) : undefined,
  union_all: (variable, body) =>
    variable instanceof T.TypeVar && isBound(body) ? T.unionAll(variable, body) : undefined,
};

/** The result of `code`, or `undefined` where it does more than that, or fails. */
export function foldCode(program: Program, code: Code, args: Value[], captures: readonly Value[]): Value | undefined {
  const locals: (Value | undefined)[] = args.slice();

  function global(module: Module, name: string): Value | undefined {
    const binding = program.lookup(module, name);
    return binding?.fixed ? binding.value : undefined;
  }

  function read(operand: Operand): Value | undefined {
    if (operand.kind === "global") return global(operand.module, operand.name);
    return operand.kind === "local" ? locals[operand.index] : operand.value;
  }

  function call({ callee, args: operands, splats }: Call): Value | undefined {
    const values = operands.map(read);
    if (splats || values.includes(undefined)) return undefined;
    if (callee.kind === "global" && callee.module === Base && callee.name === "getproperty") {
      const [owner, key] = values;
      return owner instanceof Module && key instanceof Sym ? global(owner, key.name) : undefined;
    }
    const intrinsic = intrinsicOf(read(callee));
    return intrinsic && FOLDS[intrinsic.name]?.(...(values as Value[]));
  }

  for (const statement of code.body) {
    if (statement.kind === "return") return read(statement.value);
    if (statement.kind !== "assign") return undefined;
    const { value, target } = statement;
    if (value.kind === "staticParameter" || value.kind === "isDefined" || value.kind === "boundscheck")
      return undefined;
    const result =
      value.kind === "call" ? call(value) : value.kind === "captured" ? captures[value.index] : read(value);
    if (result === undefined) return undefined;
    if (target) locals[target.index] = result;
  }
  return undefined;
}
