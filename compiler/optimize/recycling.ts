/**
 * Lets an array that a loop makes in each round, and never hands on, take over the memory of the one before.
 *
 *   loop { a = array_new(T, n); … }   ==>   spare = #unset; loop { a = array_renew(T, n, spare); spare = a; … }
 *
 * Fresh memory costs a page fault for each 4 kB, and the collector frees it only much later.
 */
import type { Instance } from "../infer/instance.ts";
import * as A from "../intrinsics/array-primitives.ts";
import { apply, type Atom, type Block, move, type TypedFunction, UNSET, Variable } from "../ir/typed.ts";
import { childrenOf, countUsage, forEachStatement, hasLoop, isCold, mapChildren, readsOf } from "../ir/walk-typed.ts";

type BodyOf = (callee: Instance) => TypedFunction;

/** Whether code may keep an array, or let it be kept. What it throws does not count, unless it also catches. */
function mayKeep(code: TypedFunction, array: Atom, bodyOf: BodyOf, asked: Set<Atom>): boolean {
  if (asked.has(array)) return false;
  asked.add(array);
  const harmless = [
    A.getElement,
    A.setElement,
    A.setWidening,
    A.vectorLength,
    A.fixedLength,
    A.fixedSizeAlong,
    ...A.dimensions,
  ];
  const keeps = (block: Block): boolean =>
    block.some((statement) => {
      if (statement.kind === "try") return true;
      if (childrenOf(statement).some((child) => (!isCold(child) || hasLoop(child)) && keeps(child))) return true;
      if (!readsOf(statement).includes(array)) return false;
      const value = statement.kind === "assign" ? statement.value : undefined;
      if (value?.kind === "apply") return !harmless.includes(value.primitive) || value.args.lastIndexOf(array) > 0;
      if (value?.kind !== "invoke") return true;
      const callee = bodyOf(value.instance);
      return value.args.some((arg, index) => arg === array && mayKeep(callee, callee.parameters[index], bodyOf, asked));
    });
  return keeps(code.body);
}

export function recycleArrays(code: TypedFunction, bodyOf: BodyOf): void {
  if (code.library || !hasLoop(code.body)) return;
  const usage = countUsage(code.parameters, code.body);
  const spares = new Map<Atom | undefined, Variable>();
  forEachStatement(code.body, (loop) => {
    if (loop.kind !== "loop") return;
    forEachStatement(loop.body, (statement) => {
      if (statement.kind !== "assign" || statement.value.kind !== "apply" || !statement.target) return;
      const { target, value } = statement;
      if (value.primitive !== A.newKnownArray || target.type !== value.type || !A.packingOfArray(value.type)) return;
      const empty = value.args[1]?.kind === "literal" && value.args[1].value === 0;
      if (!empty && usage.get(target)?.writes === 1 && !mayKeep(code, target, bodyOf, new Set()))
        spares.set(target, new Variable(target.type, "spare"));
    });
  });
  const visit = (block: Block): Block =>
    block.flatMap((statement): Block => {
      mapChildren(statement, visit);
      const spare = statement.kind === "assign" && spares.get(statement.target);
      if (!spare || statement.value.kind !== "apply") return [statement];
      const value = apply(A.renewArray, [...statement.value.args, spare], spare.type);
      return [{ ...statement, value }, move(spare, statement.target as Variable)];
    });
  if (spares.size) code.body = [...Array.from(spares.values(), (spare) => move(spare, UNSET)), ...visit(code.body)];
}
