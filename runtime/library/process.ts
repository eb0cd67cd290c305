/** The clock, and the state of the `show` calls under way. */
import { swapHandled } from "../exceptions.ts";
import { requireRunTime } from "../io.ts";
import type { Value } from "../values.ts";

export function secondsSinceEpoch(): number {
  requireRunTime("the clock");
  return (performance.timeOrigin + performance.now()) / 1000;
}

export function elapsedNanoseconds(): bigint {
  requireRunTime("the clock");
  return BigInt(Math.round(performance.now() * 1e6));
}

const shown: Value[] = [];

/** Gives how many levels further out `value` is being shown already; else 0, and `leaveShown` must follow. */
export function enterShown(value: Value): number {
  const at = shown.lastIndexOf(value);
  if (at < 0) shown.push(value);
  return at < 0 ? 0 : shown.length - at;
}

export function leaveShown(): null {
  shown.pop();
  return null;
}

let allHandled: Error[] = [];

/** Lets `rethrow()` see only the first `count` of the exceptions being handled. Gives whether there are that many. */
export function narrowHandled(count: number): boolean {
  allHandled = swapHandled([]);
  swapHandled(allHandled.slice(0, count));
  return count <= allHandled.length;
}

export function restoreHandled(): null {
  swapHandled(allHandled);
  return null;
}
export { ranOutOfMemory } from "../exceptions.ts";
