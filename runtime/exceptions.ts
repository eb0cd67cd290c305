/** How Julia's `throw` and `catch` ride on JavaScript's. */
import type { Value } from "./values.ts";

/** Carries what Julia code threw, with the stack at that point. */
export class JuliaError extends Error {
  constructor(
    readonly value: Value,
    /** What was being handled as it was thrown. */
    readonly earlier = handling.at(-1),
  ) {
    super("Julia exception");
  }
}

/** What the active `catch` blocks caught, innermost last. */
let handling: Error[] = [];
let lastCaught: Error | undefined;

export function raise(value: Value): never {
  throw new JuliaError(value);
}

export const isStackOverflow = (error: unknown): error is Error =>
  error instanceof Error && /call stack size|too much recursion/.test(error.message);

/** A string, an array or a bigint beyond the engine's limits. */
const isTooLarge = (error: unknown): boolean =>
  error instanceof RangeError &&
  /^Invalid .*length|allocation failed|size exceeded$/.test(error.message) &&
  !isStackOverflow(error);

/** Whether the engine has run out of something, which Julia code can catch. */
export const isExhaustion = (error: unknown): error is Error => isStackOverflow(error) || isTooLarge(error);

export const ranOutOfMemory = (): boolean => isTooLarge(lastCaught);

/** Gives the thrown value, or `undefined` where the stack or the memory has run out. Anything else is not Julia's to catch. */
export function enterCatch(error: unknown): Value | undefined {
  if (!(error instanceof JuliaError) && !isExhaustion(error)) throw error;
  handling.push((lastCaught = error));
  return error instanceof JuliaError ? error.value : undefined;
}

/** Each task has its own. */
export function swapHandled(next: Error[]): Error[] {
  const previous = handling;
  handling = next;
  return previous;
}

export const isHandling = (): boolean => handling.length > 0;

/** Keeps the exception that ends a task among those that the task handles. */
export function keepHandled(): null {
  handling.push(handling[handling.length - 1]);
  return null;
}

export function leaveCatch(): void {
  handling.pop();
}

/** Returns only where nothing is being handled. */
export function rethrowCurrent(): void {
  if (handling.length) throw handling[handling.length - 1];
}

export function throwAgain(value: Value): never {
  throw lastCaught instanceof JuliaError && lastCaught.value === value ? lastCaught : new JuliaError(value);
}

/** Stands where the compiler has shown that control never gets to. */
export function brokenPromise(): never {
  throw new Error("a value has a type that the compiler had ruled out");
}
