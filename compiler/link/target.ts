/** What a bundle is built to be. */
export const FORMATS = ["esm", "cjs", "iife"] as const;

export interface Target {
  readonly format: (typeof FORMATS)[number];
  /** Whether it is known to be part of an app, and never a program of its own. */
  readonly imported?: boolean;
  /** Whether an `Int64` reaches JavaScript as a bigint. */
  readonly bigint?: boolean;
  readonly minify?: boolean;
}

/** Whether the top level prints an uncaught error and ends with its tasks, as a JavaScript expression. */
export function standaloneTest(target: Target | undefined, isLibrary: boolean): boolean | string {
  if (!target) return true;
  if (target.imported || isLibrary) return false;
  return {
    esm: "$isMainScript(import.meta.filename)",
    cjs: "$isMainScript(globalThis.process && __filename)",
    iife: "!!globalThis.process",
  }[target.format];
}

export const isGlobalName = (name: string): boolean => /^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*$/.test(name);
