/** Julia's calls into JavaScript. None of these throws: one that fails says so through `foreignFailed`. */
import { foreignErrors } from "../../entry.ts";
import { flushOutput, requireRunTime } from "../../io.ts";
import type { Outcome } from "../../tasks.ts";
import { decodeUtf8, encodeUtf8 } from "../../utf8.ts";

type Target = Record<PropertyKey, unknown>;

let failed = false;

export const foreignFailed = (): boolean => failed;

/** Gives the result, or else what was thrown. */
function attempt(action: () => unknown): unknown {
  requireRunTime("JavaScript");
  flushOutput();
  try {
    const result = action();
    failed = false;
    return result;
  } catch (error) {
    failed = true;
    return error;
  }
}

export function globalObject(): unknown {
  requireRunTime("JavaScript");
  return globalThis;
}

export const readProperty = (target: Target, key: PropertyKey): unknown => attempt(() => target[key]);

export const writeProperty = (target: Target, key: PropertyKey, value: unknown): unknown =>
  attempt(() => (target[key] = value));

export const holdsProperty = (target: Target, key: PropertyKey): unknown => attempt(() => key in Object(target));

export const callFunction = (callee: () => unknown, receiver: unknown, args: unknown[]): unknown =>
  attempt(() => Reflect.apply(callee, receiver, args));

export const callConstructor = (callee: new () => unknown, args: unknown[]): unknown =>
  attempt(() => Reflect.construct(callee, args));

export const startIterating = (items: Iterable<unknown>): unknown => attempt(() => items[Symbol.iterator]());

export const foreignText = (value: unknown): unknown => attempt(() => String(value));

export const isSameValue = (a: unknown, b: unknown): boolean => Object.is(a, b);

export function noteForeignError(exception: object, thrown: unknown): void {
  foreignErrors.set(exception, thrown);
}

/** Also ends the wait, where something else has woken the task. */
export function outcomeValue(outcome: Outcome): unknown {
  outcome.settled = true;
  failed = outcome.failed;
  return outcome.value;
}

export const foreignValue = (value: unknown): unknown => attempt(() => value);

/** What `jsimport` gives where the specifier is not known at build time. */
export const requireModule = (specifier: string): unknown =>
  attempt(() => {
    const load = globalThis.process?.getBuiltinModule?.("module").createRequire;
    if (!load) throw new Error(`cannot load ${decodeUtf8(specifier)}: a browser needs its name at build time`);
    return load(`${process.cwd()}/`)(decodeUtf8(specifier));
  });

export const textIn = (value: unknown): string => encodeUtf8(value as string);
export const textOut = (text: string): string => decodeUtf8(text);
