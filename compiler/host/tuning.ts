/** V8's settings for a compiler that runs once. */
import { setFlagsFromString } from "node:v8";

/** Other versions of V8 name the settings otherwise, and complain of one that they do not know. */
const IS_KNOWN = process.versions.v8.startsWith("11.");

/** Each as a short build wants it, and as V8 has it. */
const SETTINGS = [
  // Optimising the compiler's own functions as early as V8 would costs more than it gains, but baseline code is cheap.
  ["--interrupt-budget=3244032", "--interrupt-budget=67584"],
  ["--baseline-batch-compilation-threshold=256", "--baseline-batch-compilation-threshold=4096"],
  // The young heap will reach its full size anyway, and its collections are too short to share among threads.
  ["--semi-space-growth-factor=16", "--semi-space-growth-factor=2"],
  ["--no-parallel-scavenge", "--parallel-scavenge"],
];

let isLate = false;

export function optimiseLate(late: boolean): void {
  isLate = late;
  if (IS_KNOWN) for (const [short, usual] of SETTINGS) setFlagsFromString(late ? short : usual);
}

/** Whether Node was started with one of these settings, which must then be left as it is. */
const isSetByUser = (): boolean =>
  /interrupt.budget|baseline.batch|growth.factor|parallel.scavenge/.test(
    `${process.execArgv} ${process.env.NODE_OPTIONS}`,
  );

/** For a build within another's process. `compile` is synchronous, so the app's own code keeps the usual settings. */
export function withLateOptimising<Result>(compile: () => Result): Result {
  if (isLate || isSetByUser()) return compile();
  optimiseLate(true);
  try {
    return compile();
  } finally {
    optimiseLate(false);
  }
}
