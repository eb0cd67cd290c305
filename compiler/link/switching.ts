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
  private readonly writers = new Set<Instance>();
  private makesTasks = false;
  private isCalledFromJavaScript = false;

  note({ primitive }: Apply, instance: Instance): void {
    if (primitive === "suspend") this.instances.add(instance);
    else if (primitive === "suspend_for_lock") this.lockers.add(instance);
    else if (primitive === "write_output") this.writers.add(instance);
    this.makesTasks ||= primitive === "coroutine";
    this.isCalledFromJavaScript ||= primitive === "host_function";
    this.hasTasks ||= primitive === "suspend" || primitive === "coroutine";
  }

  /** A function that JavaScript calls must not give a promise only because it prints. */
  get outputSwitches(): boolean {
    return this.makesTasks && !this.isCalledFromJavaScript;
  }

  /**
   * Spreads from the instances that wait to all their callers. A call through the method tables may reach any of them.
   */
  close(callersOf: (instance: Instance) => Iterable<Instance>, tableCallers: Iterable<Instance>): void {
    if (this.outputSwitches) for (const writer of this.writers) this.instances.add(writer);
    if (this.instances.size) for (const waiter of [...this.lockers, ...tableCallers]) this.instances.add(waiter);
    for (const instance of this.instances) for (const caller of callersOf(instance)) this.instances.add(caller);
  }

  reachedBy(site: CallSite): boolean {
    return site.routes.some(({ instance }) => this.instances.has(instance)) || site.byCount.some(this.reachedBy, this);
  }
}
