/** Which instances may switch task. The JIT cannot know what a dynamic call will reach, so it assumes that each one may. */
import type { Instance } from "../ir/instance.ts";
import type { Primitive } from "../ir/primitives.ts";
import type { Statement } from "../ir/typed.ts";
import { forEachStatement } from "../ir/walk-typed.ts";

const SWITCHING: readonly Primitive[] = ["suspend", "suspend_for_lock", "write_output"];

const guesses = new WeakMap<Instance, boolean>();

export function maySwitch(instance: Instance): boolean {
  let found = guesses.get(instance);
  if (found !== undefined) return found;
  // Met again on the way, it is part of a cycle.
  guesses.set(instance, true);
  found = false;
  forEachStatement(instance.code.body, (statement: Statement) => {
    if (found || statement.kind !== "assign") return;
    const { value } = statement;
    if (value.kind === "apply") found = SWITCHING.includes(value.primitive);
    else found = value.kind === "dispatch" || (value.kind === "invoke" && maySwitch(value.instance));
  });
  guesses.set(instance, found);
  return found;
}
