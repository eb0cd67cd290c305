/** Ends compile-time code that runs too long. That code counts down at each loop's back edge and at each call that may recur. */
import type { Position } from "../../runtime/expr.ts";
import { fail } from "../errors/diagnostics.ts";

export const DEFAULT_TIME_LIMIT = 30;

/** How many steps go by between looks at the clock. Few enough that slow steps overshoot little. */
const STEPS = 256;

/** Asking for the processor's time is a system call, and far slower than the clock. */
const MILLISECONDS_BETWEEN_LOOKS = 50;

/** In milliseconds. Processor time, where the host has it, does not depend on how busy the machine is. */
function timeUsed(): number {
  const usage = globalThis.process?.cpuUsage?.();
  return usage ? (usage.user + usage.system) / 1000 : performance.now();
}

export class Deadline {
  steps = STEPS;
  /** In milliseconds, of the calls that share the limit. */
  private spent = 0;
  private started: number | undefined;
  private task: unknown;
  private nextLook = 0;
  /** The processor's time at the last look within this call. */
  private usedAtLook: number | undefined;

  constructor(
    private readonly seconds: number,
    private readonly place: () => Position | undefined,
  ) {}

  /** Runs `action`. Those that follow each other with one `task` share the limit. */
  during<Result>(task: unknown, action: () => Result): Result {
    if (this.started !== undefined) return action();
    if (task !== this.task) [this.task, this.spent] = [task, 0];
    this.started = performance.now();
    this.nextLook = this.started + MILLISECONDS_BETWEEN_LOOKS;
    try {
      this.requireTime();
      return action();
    } finally {
      // Most calls end before the first look.
      this.spent += Math.min(performance.now() - this.started, MILLISECONDS_BETWEEN_LOOKS);
      [this.started, this.usedAtLook] = [undefined, undefined];
    }
  }

  check(): void {
    this.steps = STEPS;
    if (this.started === undefined || performance.now() < this.nextLook) return;
    const used = timeUsed();
    this.spent += used - (this.usedAtLook ?? used);
    [this.usedAtLook, this.nextLook] = [used, performance.now() + MILLISECONDS_BETWEEN_LOOKS];
    this.requireTime();
  }

  private requireTime(): void {
    if (this.spent < 1000 * this.seconds) return;
    const hint = "if it does end, give it more time with --time-limit";
    fail(`code that runs at compile time has taken more than ${this.seconds} seconds`, this.place(), hint);
  }
}
