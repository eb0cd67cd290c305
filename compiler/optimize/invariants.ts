/**
 * Moves what is the same in every round of an innermost loop in front of it.
 *
 *   loop { v = load(grid, 0); k = int_mul(j, n); … }   ==>   v = load(grid, 0); k = int_mul(j, n); loop { … }
 *
 * V8 leaves alone what stands in a branch. Here nothing that is moved can fail, so it may come from one.
 */
import { factKey, identityOf } from "../ir/instance.ts";
import { rangeOfType } from "../ir/integers.ts";
import type { Primitive } from "../ir/primitives.ts";
import type { Apply, Atom, Block, Statement, TypedFunction, Variable } from "../ir/typed.ts";
import { childrenOf, countUsage, hasLoop, isCold, mapChildren } from "../ir/walk-typed.ts";
import { LoopChanges, unsureVariables } from "./changes.ts";

const ARITHMETIC = new Set<Primitive>(["int_add", "int_sub", "int_mul"]);
const FIXED = new Set<Primitive>(["slot", "array_fixed_length", "array_fixed_size", "array_rows", "array_columns"]);

/** Each takes a register, or a place on the stack. */
const MOST_MOVED = 48;

export function hoistInvariants(code: TypedFunction): boolean {
  if (!hasLoop(code.body)) return false;
  const usage = countUsage(code.parameters, code.body);
  const unsure = unsureVariables(code.body);
  let changed = false;

  function hoistFrom(loop: Statement & { kind: "loop" }): Block {
    const changes = new LoopChanges(loop.body);
    const moved = new Map<string, Statement & { kind: "assign" }>();
    const same = new Map<Atom, Atom>();

    function isInvariant(operation: Apply): boolean {
      const { primitive, args, type } = operation;
      if (
        args.some((arg) =>
          arg.kind === "variable" ? changes.assigned.has(arg) || unsure.has(arg) : arg.value === undefined,
        )
      )
        return false;
      if (primitive === "array_length") return !changes.mayResize(args[0].type);
      if (primitive === "load") return !changes.mayAssign(operation);
      return FIXED.has(primitive) || (ARITHMETIC.has(primitive) && !!rangeOfType(type));
    }

    function stays(statement: Statement): boolean {
      if (statement.kind !== "assign" || statement.value.kind !== "apply" || !statement.target) return true;
      const { target } = statement;
      const value = { ...statement.value, args: statement.value.args.map((arg) => same.get(arg) ?? arg) };
      if (usage.get(target)?.writes !== 1 || moved.size >= MOST_MOVED || !isInvariant(value)) return true;
      const operands = value.args.map((arg) => (arg.kind === "literal" ? factKey(arg) : identityOf(arg)));
      const key = `${value.primitive} ${target.type.id} ${operands}`;
      const earlier = moved.get(key)?.target as Variable | undefined;
      changed = true;
      if (earlier) {
        same.set(target, (statement.value = earlier));
        return true;
      }
      moved.set(key, { ...statement, value });
      changes.assigned.delete(target);
      return false;
    }

    const sift = (block: Block): Block =>
      block.filter((statement) => {
        mapChildren(statement, (child) => (isCold(child) ? child : sift(child)));
        return stays(statement);
      });
    loop.body = sift(loop.body);
    return [...moved.values(), loop];
  }

  const visit = (block: Block): Block =>
    block.flatMap((statement) => {
      if (statement.kind === "loop" && !hasLoop(statement.body)) return hoistFrom(statement);
      if (childrenOf(statement).length) mapChildren(statement, visit);
      return statement;
    });
  code.body = visit(code.body);
  return changed;
}
