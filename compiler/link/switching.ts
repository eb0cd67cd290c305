/**
 * Which instances may switch task, and so are written as generators. It is settled after linking, when every dynamic
 * call's targets are known: inference would have to assume it of each such call.
 */
import type { Instance } from "../infer/instance.ts";
import { makesCoroutine, suspend, suspendForLock } from "../intrinsics/tasks.ts";
import type { Apply, Statement } from "../ir/typed.ts";
import { forEachStatement } from "../ir/walk-typed.ts";
import type { CallSite } from "./call-site.ts";
import type { Reach } from "./reach.ts";

export class Switching {
  /** Whether the program needs the scheduler. */
  hasTasks = false;
  readonly instances = new Set<Instance>();
  private readonly lockers = new Set<Instance>();

  note({ primitive }: Apply, instance: Instance): void {
    if (primitive === suspend) this.instances.add(instance);
    else if (primitive === suspendForLock) this.lockers.add(instance);
    this.hasTasks ||= primitive === suspend || makesCoroutine(primitive);
  }

  /** Spreads from the instances that wait to all their callers. */
  close(reach: Reach): void {
    if (this.instances.size) for (const locker of this.lockers) this.instances.add(locker);
    for (const instance of this.instances)
      for (const caller of reach.linked.get(instance)?.callers ?? []) this.instances.add(caller);
  }

  reachedBy(site: CallSite): boolean {
    return site.routes.some(({ instance }) => this.instances.has(instance)) || site.byCount.some(this.reachedBy, this);
  }
}

const guesses = new WeakMap<Instance, boolean>();

/** For the live linker, which cannot know what a dynamic call will reach. */
export function maySwitch(instance: Instance): boolean {
  let found = guesses.get(instance);
  if (found !== undefined) return found;
  // Met again on the way, it is part of a cycle.
  guesses.set(instance, true);
  found = false;
  forEachStatement(instance.code.body, (statement: Statement) => {
    if (found || statement.kind !== "assign") return;
    const { value } = statement;
    if (value.kind === "apply") found = value.primitive === suspend || value.primitive === suspendForLock;
    else found = value.kind === "dispatch" || (value.kind === "invoke" && maySwitch(value.instance));
  });
  guesses.set(instance, found);
  return found;
}
