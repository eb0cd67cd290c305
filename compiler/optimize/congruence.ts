/**
 * Merges variables that are always given the same value together, as are the item and the state of a range's `iterate`.
 *
 *   i = 1; s = 1; loop { …; n = int_add(s, 1); i = n; s = n }   ==>   i = 1; loop { …; n = int_add(i, 1); i = n }
 */
import { factKey, identityOf } from "../ir/instance.ts";
import { type Atom, type Block, isAtom, type TypedFunction, type Variable } from "../ir/typed.ts";
import { childrenOf, writeOf } from "../ir/walk-typed.ts";
import { copyBlock } from "./copy.ts";

const keyOf = (atom: Atom): string => (atom.kind === "literal" ? factKey(atom) : `v${identityOf(atom)}`);

export function mergeCongruent(code: TypedFunction): boolean {
  /** For each variable, where it is assigned and from what; `undefined` where that is more than a move. */
  const histories = new Map<Atom, string[] | undefined>(code.parameters.map((parameter) => [parameter, undefined]));
  let run = 0;

  function visit(block: Block): void {
    /** What the current run of moves has read and written: a variable in both changes between two of them. */
    let touched: Atom[] = [];
    run++;
    for (const statement of block) {
      const target = writeOf(statement);
      const source = statement.kind === "assign" && isAtom(statement.value) ? statement.value : undefined;
      if (
        !source ||
        !target ||
        touched.includes(target) ||
        (histories.get(source)?.at(-1) ?? "").startsWith(`${run}=`)
      ) {
        run++;
        touched = [];
      }
      if (target && source) {
        if (!histories.has(target)) histories.set(target, []);
        histories.get(target)?.push(`${run}=${keyOf(source)}`);
        touched.push(target, source);
      } else if (target) histories.set(target, undefined);
      if (statement.kind !== "assign") {
        childrenOf(statement).forEach(visit);
        run++;
      }
    }
  }

  visit(code.body);
  const firsts = new Map<string, Variable>();
  const representatives = new Map<Variable, Variable>();
  for (const [variable, history] of histories) {
    if (variable.kind !== "variable" || !history || history.length < 2) continue;
    const key = `${variable.type.id} ${history.join()}`;
    const first = firsts.get(key);
    if (!first) firsts.set(key, variable);
    else representatives.set(variable, Object.assign(first, { name: first.name || variable.name }));
  }
  if (representatives.size)
    code.body = copyBlock(code.body, { rename: (variable) => representatives.get(variable) ?? variable });
  return representatives.size > 0;
}
