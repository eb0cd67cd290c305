/** The clock, and the state of the `show` calls under way. */
import { JuliaError, swapHandled } from "../exceptions.ts";
import { requireRunTime } from "../io.ts";
import { type Coroutine, currentCoroutine } from "../tasks.ts";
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

/**
 * Lets `rethrow()` see the exception at `place` on a task's stack of them, counted from 1 at the bottom. Gives whether
 * there is one.
 */
export function exposeHandled(coroutine: Coroutine, place: number): boolean {
  allHandled = swapHandled([]);
  const stack: Error[] = [];
  let error = (coroutine === currentCoroutine() ? allHandled : coroutine.handled).at(-1);
  for (; error; error = error instanceof JuliaError ? error.earlier : undefined) stack.unshift(error);
  swapHandled(stack.slice(0, place));
  return place <= stack.length;
}

export function restoreHandled(): null {
  swapHandled(allHandled);
  return null;
}
export { isHandling, keepHandled, ranOutOfMemory } from "../exceptions.ts";
