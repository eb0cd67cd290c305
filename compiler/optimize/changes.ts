/** What a loop may change, for the passes that take work out of it. */
import type { Type } from "../../runtime/types/index.ts";
import { mayWiden } from "../ir/arrays.ts";
import { isLeaf } from "../ir/lattice.ts";
import {
  type Apply,
  type Assign,
  type Atom,
  type Block,
  type Dispatch,
  Effects,
  effectsOf,
  isAtom,
  numberArgument,
  type Variable,
} from "../ir/typed.ts";
import { assignedIn, childrenOf, hasLoop, isCold } from "../ir/walk-typed.ts";

/** Visits the assignments of a loop, but for those on the way to a throw that leaves it. */
export function forEachHotAssignment(loop: Block, visit: (statement: Assign) => void): void {
  function walk(block: Block, catches: boolean): void {
    if (isCold(block) && block !== loop && !catches && block.every((statement) => !childrenOf(statement).length))
      return;
    for (const statement of block) {
      if (statement.kind === "assign") visit(statement);
      else for (const child of childrenOf(statement)) walk(child, catches || statement.kind === "try");
    }
  }
  walk(loop, false);
}

const slotKey = (access: Apply): string => `${access.args[0].type.id}.${numberArgument(access, 1)}`;

export class LoopChanges {
  readonly assigned: Set<Variable>;
  /** Of all that is not listed below. */
  private effects = Effects.None;
  private readonly resized = new Set<Type>();
  private readonly slots = new Set<string>();

  constructor(loop: Block, effectsOfCall: (call: Dispatch) => Effects = effectsOf) {
    this.assigned = assignedIn(loop);
    forEachHotAssignment(loop, ({ value }) => {
      const primitive = value.kind === "apply" && isLeaf(value.args[0]?.type) ? value.primitive : undefined;
      if (primitive === "array_resize" || primitive === "array_shift") this.resized.add((value as Apply).args[0].type);
      else if (primitive === "store") this.slots.add(slotKey(value as Apply));
      // A store that widens an array reads the hoisted storage again itself.
      else if (primitive !== "array_set_widening")
        this.effects |= value.kind === "dispatch" ? effectsOfCall(value) : effectsOf(value);
    });
  }

  mayResize(array: Type): boolean {
    return !!(this.effects & Effects.Moves) || this.resized.has(array) || (!isLeaf(array) && this.resized.size > 0);
  }

  mayMove(array: Type): boolean {
    return this.mayResize(array) || (!!(this.effects & Effects.Widens) && mayWiden(array));
  }

  mayAssign(load: Apply): boolean {
    return !!(this.effects & Effects.Assigns) || this.slots.has(slotKey(load));
  }
}

/** The variables that may have no value somewhere, so that nothing can be read from them ahead of time. */
export function unsureVariables(body: Block): Set<Variable> {
  const unsure = new Set<Variable>();
  const copies = new Map<Atom, Variable[]>();
  function visit(block: Block): void {
    block.forEach((statement, index) => {
      if (statement.kind !== "assign") return childrenOf(statement).forEach(visit);
      const { target, value } = statement;
      if (target && value.kind === "literal" && value.value === undefined) unsure.add(target);
      else if (target && isAtom(value)) copies.set(value, [...(copies.get(value) ?? []), target]);
      if (value.kind !== "apply" || value.primitive !== "is_unset" || value.args[0].kind !== "variable") return;
      // Nearly always, a value is checked as soon as it is read, and goes no further if it is unset.
      const [before, after] = [block[index - 1], block[index + 1]];
      const fresh = before?.kind === "assign" && before.target === value.args[0];
      if (!fresh || after?.kind !== "if" || after.condition !== target || !isCold(after.then))
        unsure.add(value.args[0]);
    });
  }
  if (hasLoop(body)) visit(body);
  for (const variable of unsure) for (const copy of copies.get(variable) ?? []) unsure.add(copy);
  return unsure;
}
