/**
 * Lets an array that a loop makes in each round, and never hands on, take over the memory of the one before.
 *
 *   loop { a = array_new(T, n); … }   ==>   spare = #unset; loop { a = array_renew(T, n, spare); spare = a; … }
 *
 * Fresh memory costs a page fault for each 4 kB, and the collector frees it only much later.
 */
import { packingOfArray } from "../ir/arrays.ts";
import type { Instance } from "../ir/instance.ts";
import type { Primitive } from "../ir/primitives.ts";
import {
  apply,
  type Atom,
  type Block,
  move,
  type Statement,
  type TypedFunction,
  UNSET,
  Variable,
} from "../ir/typed.ts";
import { childrenOf, countUsage, forEachStatement, hasLoop, isCold, mapChildren, readsOf } from "../ir/walk-typed.ts";

type BodyOf = (callee: Instance) => TypedFunction;

/** What code may do with an array, from the harmless to the worst. */
const enum Fate {
  Dropped,
  Returned,
  Kept,
}

const HARMLESS: Primitive[] = [
  "array_get",
  "array_set",
  "array_set_widening",
  "array_resize",
  "array_length",
  "array_fixed_length",
  "array_fixed_size",
  "array_rows",
  "array_columns",
];

/** What the code throws does not count, unless it also catches. */
function fateOf(code: TypedFunction, array: Atom, bodyOf: BodyOf, known: Map<Atom, Fate>): Fate {
  const earlier = known.get(array);
  if (earlier !== undefined) return earlier;
  // A recursive call does no worse than the rest of the function, which may yet turn out to return it.
  known.set(array, code.result === array.type ? Fate.Returned : Fate.Dropped);

  function within(statement: Statement): Fate {
    if (statement.kind === "try") return Fate.Kept;
    const blocks = childrenOf(statement).filter((child) => !isCold(child) || hasLoop(child));
    if (!readsOf(statement).includes(array)) return worstOf(blocks.flat().map(within));
    if (statement.kind === "return") return code.result === array.type ? Fate.Returned : Fate.Kept;
    if (statement.kind !== "assign") return Fate.Kept;
    const { target, value } = statement;
    if (value.kind === "apply")
      return HARMLESS.includes(value.primitive) && value.args.lastIndexOf(array) === 0 ? Fate.Dropped : Fate.Kept;
    if (value.kind !== "invoke") return Fate.Kept;
    const callee = bodyOf(value.instance);
    const fate = worstOf(
      value.args.map((arg, index) =>
        arg === array ? fateOf(callee, callee.parameters[index], bodyOf, known) : Fate.Dropped,
      ),
    );
    if (fate !== Fate.Returned) return fate;
    if (!target) return Fate.Dropped;
    // A variable that is assigned only here cannot hold it into the next round.
    const isLocal = target.type === array.type && countUsage(code.parameters, code.body).get(target)?.writes === 1;
    return isLocal ? fateOf(code, target, bodyOf, known) : Fate.Kept;
  }

  const fate = worstOf(code.body.map(within));
  known.set(array, fate);
  return fate;
}

const worstOf = (fates: Fate[]): Fate => fates.reduce((worst, fate) => Math.max(worst, fate), Fate.Dropped);

export function recycleArrays(code: TypedFunction, bodyOf: BodyOf): void {
  if (code.library || !hasLoop(code.body)) return;
  const usage = countUsage(code.parameters, code.body);
  const spares = new Map<Atom | undefined, Variable>();
  forEachStatement(code.body, (loop) => {
    if (loop.kind !== "loop") return;
    forEachStatement(loop.body, (statement) => {
      if (statement.kind !== "assign" || statement.value.kind !== "apply" || !statement.target) return;
      const { target, value } = statement;
      if (value.primitive !== "array_new" || target.type !== value.type || !packingOfArray(value.type)) return;
      const empty = value.args[1]?.kind === "literal" && value.args[1].value === 0;
      if (!empty && usage.get(target)?.writes === 1 && fateOf(code, target, bodyOf, new Map()) === Fate.Dropped)
        spares.set(target, new Variable(target.type, "spare"));
    });
  });
  const visit = (block: Block): Block =>
    block.flatMap((statement): Block => {
      mapChildren(statement, visit);
      const spare = statement.kind === "assign" && spares.get(statement.target);
      if (!spare || statement.value.kind !== "apply") return [statement];
      const value = apply("array_renew", [...statement.value.args, spare], spare.type);
      return [{ ...statement, value }, move(spare, statement.target as Variable)];
    });
  if (spares.size) code.body = [...Array.from(spares.values(), (spare) => move(spare, UNSET)), ...visit(code.body)];
}
