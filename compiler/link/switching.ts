/**
 * Which instances may switch task, and so are written as generators. It is settled after linking, when every dynamic
 * call's targets are known: inference would have to assume it of each such call.
 */
import type { Instance } from "../ir/instance.ts";
import type { Apply } from "../ir/typed.ts";
import type { CallSite } from "./flow/call-site.ts";

export class Switching {
  /** Whether the program needs the scheduler. */
  hasTasks = false;
  readonly instances = new Set<Instance>();
  private readonly lockers = new Set<Instance>();

  note({ primitive }: Apply, instance: Instance): void {
    if (primitive === "suspend") this.instances.add(instance);
    else if (primitive === "suspend_for_lock") this.lockers.add(instance);
    this.hasTasks ||= primitive === "suspend" || primitive === "coroutine";
  }

  /** Spreads from the instances that wait to all their callers. */
  close(callersOf: (instance: Instance) => Iterable<Instance>): void {
    if (this.instances.size) for (const locker of this.lockers) this.instances.add(locker);
    for (const instance of this.instances) for (const caller of callersOf(instance)) this.instances.add(caller);
  }

  reachedBy(site: CallSite): boolean {
    return site.routes.some(({ instance }) => this.instances.has(instance)) || site.byCount.some(this.reachedBy, this);
  }
}
