/** Ends compile-time code that runs too long. That code counts down at each loop's back edge and at each call that may recur. */
import type { Position } from "../../runtime/expr.ts";
import { fail } from "../errors/diagnostics.ts";

export const DEFAULT_TIME_LIMIT = 30;

/** How many steps go by between looks at the clock. Few enough that slow steps overshoot little. */
const STEPS = 256;

/** Asking for the processor's time is a system call, and far slower than the clock. */
const MILLISECONDS_BETWEEN_LOOKS = 10;

/** In milliseconds. Processor time, where the host has it, does not depend on how busy the machine is. */
function timeUsed(): number {
  const usage = globalThis.process?.cpuUsage?.();
  return usage ? (usage.user + usage.system) / 1000 : performance.now();
}

export class Deadline {
  steps = STEPS;
  /** In milliseconds, of the calls that share the limit and have ended. */
  private spent = 0;
  private started: number | undefined;
  private task: unknown;
  private nextLook = 0;

  constructor(
    private readonly seconds: number,
    private readonly place: () => Position | undefined,
  ) {}

  /** Runs `action`. Those that follow each other with one `task` share the limit. */
  during<Result>(task: unknown, action: () => Result): Result {
    if (this.started !== undefined) return action();
    if (task !== this.task) [this.task, this.spent] = [task, 0];
    this.started = timeUsed();
    try {
      this.check();
      return action();
    } finally {
      this.spent += timeUsed() - this.started;
      this.started = undefined;
    }
  }

  check(): void {
    this.steps = STEPS;
    if (this.started === undefined || performance.now() < this.nextLook) return;
    this.nextLook = performance.now() + MILLISECONDS_BETWEEN_LOOKS;
    if (this.spent + timeUsed() - this.started < 1000 * this.seconds) return;
    const hint = "if it does end, give it more time with --time-limit";
    fail(`code that runs at compile time has taken more than ${this.seconds} seconds`, this.place(), hint);
  }
}
