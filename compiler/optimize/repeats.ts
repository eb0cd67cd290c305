/**
 * Reuses a number that has been computed already, which also drops a bounds check that has just been passed.
 *
 *   a = int_add(i, 1); …; b = int_add(i, 1)   ==>   a = int_add(i, 1); …; b = a
 */
import { StringType } from "../../runtime/types/index.ts";
import { factKey, identityOf } from "../ir/instance.ts";
import { isPrimitive } from "../ir/integers.ts";
import {
  type Atom,
  type Block,
  Effects,
  effectsOf,
  type Label,
  type Statement,
  type TypedFunction,
  type Variable,
} from "../ir/typed.ts";
import { breaksTo, childrenOf, countUsage, forEachStatement, writeOf } from "../ir/walk-typed.ts";

export function reuseRepeats(code: TypedFunction): boolean {
  const usage = countUsage(code.parameters, code.body);
  /** Each assignment gives a variable a new number, and each resizing gives all vectors one. */
  const versions = new Map<Atom, number>();
  const available = new Map<string, Variable>();
  let resizings = 0;
  let reused = false;

  function outdate(statement: Statement): void {
    const target = writeOf(statement);
    if (target) versions.set(target, (versions.get(target) ?? 0) + 1);
    if (statement.kind === "assign" && effectsOf(statement.value) & Effects.Moves) resizings++;
  }

  const keyOf = (atom: Atom): string =>
    atom.kind === "literal" ? factKey(atom) : `${identityOf(atom)}.${versions.get(atom)}`;

  /** Of the body of a labelled block, gives the keys of what is computed before the first way out, and so lasts beyond it. */
  function visit(block: Block, label?: Label): string[] {
    const added: string[] = [];
    let lasting = label ? Infinity : 0;
    for (const statement of block) {
      if (label && lasting === Infinity && breaksTo([statement], label)) lasting = added.length;
      // A loop's body also follows itself.
      if (statement.kind === "loop") forEachStatement(statement.body, outdate);
      if (statement.kind === "assign" && statement.value.kind === "apply" && statement.target) {
        const { target, value } = statement;
        const { primitive } = value;
        if (
          ((primitive === "slot" && value.type === StringType) || isPrimitive(value.type)) &&
          value.type === target.type &&
          (!effectsOf(value) || primitive === "array_length")
        ) {
          const key = `${primitive} ${value.type.id} ${value.args.map(keyOf)} ${effectsOf(value) ? resizings : ""}`;
          const earlier = available.get(key);
          reused ||= earlier !== undefined;
          if (earlier) statement.value = earlier;
          else if (usage.get(target)?.writes === 1) {
            available.set(key, target);
            added.push(key);
          }
        }
      }
      outdate(statement);
      if (statement.kind === "block") added.push(...visit(statement.body, statement.label));
      else for (const child of childrenOf(statement)) visit(child);
    }
    for (const key of added.splice(lasting)) available.delete(key);
    return added;
  }

  visit(code.body);
  return reused;
}
