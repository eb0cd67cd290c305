/** How Julia's `throw` and `catch` ride on JavaScript's. */
import type { Value } from "./values.ts";

/** Carries what Julia code threw, with the stack at that point. */
export class JuliaError extends Error {
  constructor(readonly value: Value) {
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

/** Gives the thrown value, or `undefined` for a stack overflow. Anything else is not Julia's to catch. */
export function enterCatch(error: unknown): Value | undefined {
  if (!(error instanceof JuliaError) && !isStackOverflow(error)) throw error;
  handling.push((lastCaught = error));
  return error instanceof JuliaError ? error.value : undefined;
}

/** Each task has its own. */
export function swapHandled(next: Error[]): Error[] {
  const previous = handling;
  handling = next;
  return previous;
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
