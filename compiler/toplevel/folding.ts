/**
 * Folds code that only spells types, as nearly every signature does: `Tuple{typeof(f), Vector{T}} where T`.
 * Compiling and running each would cost more than all the rest of a small build.
 */
import { makeTuple } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Module, Sym, type Value } from "../../runtime/values.ts";
import { intrinsicOf } from "../infer/intrinsics/index.ts";
import { type Call, type Code, isGetProperty, type Operand } from "../ir/lowered.ts";
import { Lacking, lackOf } from "../program/lacks.ts";
import type { Program } from "../program/program.ts";

const FOLDS: Record<string, ((...args: Value[]) => Value | undefined) | undefined> = {
  typeof: T.typeOf,
  Typeof: T.dispatchTypeOf,
  tuple: (...items) => makeTuple(items),
  apply_type(head, ...parameters) {
    const applied = T.applyType(head, parameters);
    return applied instanceof T.TypeProblem ? undefined : applied;
  },
  type_variable: (name, lower, upper) =>
    name instanceof Sym && T.isTypeOrVariable(lower) && T.isTypeOrVariable(upper)
      ? new T.TypeVar(name.name, lower, upper)
      : undefined,
  union_all: (variable, body) =>
    variable instanceof T.TypeVar && T.isTypeOrVariable(body) ? T.unionAll(variable, body) : undefined,
};

/** The result of a call that only spells a type. */
export const foldIntrinsic = (callee: Value | undefined, args: Value[]): Value | undefined =>
  FOLDS[intrinsicOf(callee)?.name ?? ""]?.(...args);

/** Stands for a type that jl2js lacks. No value has it, so a union does as well without it. */
class Gap extends Module {}

/**
 * The result of `code`, or `undefined` where it does more than that, or fails.
 * With `tolerant`, it throws `Lacking` where the result needs a name that jl2js lacks.
 */
export function foldCode(
  program: Program,
  code: Code,
  args: Value[],
  captures: readonly Value[],
  tolerant = false,
): Value | undefined {
  const locals: (Value | undefined)[] = args.slice();

  function global(module: Module, name: string): Value | undefined {
    const binding = program.lookup(module, name);
    if (binding?.fixed) return binding.value;
    const lack =
      tolerant && (binding ? binding.lack : module instanceof Gap ? module.name : lackOf(program, module, name));
    return lack ? new Gap(lack) : undefined;
  }

  function read(operand: Operand): Value | undefined {
    if (operand.kind === "global") return global(operand.module, operand.name);
    return operand.kind === "local" ? locals[operand.index] : operand.value;
  }

  function call({ callee, args: operands, splats }: Call): Value | undefined {
    const values = operands.map(read);
    if (splats || values.includes(undefined)) return undefined;
    if (isGetProperty(callee)) {
      const [owner, key] = values;
      return owner instanceof Module && key instanceof Sym ? global(owner, key.name) : undefined;
    }
    const intrinsic = intrinsicOf(read(callee));
    const fold = intrinsic && FOLDS[intrinsic.name];
    const known = (tolerant ? values.filter((value) => !(value instanceof Gap)) : values) as Value[];
    const narrows = intrinsic?.name === "apply_type" && values[0] === T.UnionTypeType && known.length > 1;
    return (
      fold &&
      (known.length === values.length || narrows ? fold(...known) : values.find((value) => value instanceof Gap))
    );
  }

  for (const statement of code.body) {
    if (statement.kind === "return") {
      const result = read(statement.value);
      if (result instanceof Gap) throw new Lacking(result.name, code.position);
      return result;
    }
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
