/** V8's settings for a compiler that runs once. */
import { setFlagsFromString } from "node:v8";

/** Other versions of V8 name the setting otherwise, and complain of one that they do not know. */
const HAS_BUDGET = process.versions.v8.startsWith("11.");
const USUAL_BUDGET = 66 * 1024;

/** Optimising the compiler's own functions as early as V8 would costs a short build more than it gains. */
export function optimiseLate(late: boolean): void {
  if (HAS_BUDGET) setFlagsFromString(`--interrupt-budget=${late ? 48 * USUAL_BUDGET : USUAL_BUDGET}`);
}
