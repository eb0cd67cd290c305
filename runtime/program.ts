/** Runs the top level of a compiled program. */
import { explain, type Reporter, useReporter } from "./entry.ts";
import { enterCatch } from "./exceptions.ts";
import { flushOutput, nodeFileSystem, writeOutput } from "./io.ts";
import { DEEP_STACK_MARK, STACK_MEGABYTES } from "./stack-size.ts";
import { encodeUtf8 } from "./utf8.ts";

/** Gives the lines that say where an error came from, where a source map can tell. */
let describeStack: ((error: Error) => string) | undefined;

export function useStackDescriber(describer: (error: Error) => string): void {
  describeStack = describer;
}

/** Whether Node was started on this file, rather than on an app that imports it. */
export function isMainScript(filename: string | undefined): boolean {
  const [fs, script] = [nodeFileSystem(), globalThis.process?.argv?.[1]];
  return Boolean(script && fs?.existsSync(script) && fs.realpathSync(script) === filename);
}

/**
 * Runs a script again on a thread with a deep stack, and says whether it has. The script is known by its first line, which
 * an app that has bundled it lacks: that app must not be run twice.
 */
export function movesToDeepStack(standalone: boolean): boolean {
  const threads = globalThis.process?.getBuiltinModule?.("worker_threads");
  if (!standalone || !threads?.isMainThread) return false;
  const [, script, ...argv] = process.argv;
  try {
    const text = process.getBuiltinModule("fs").readFileSync(script, "latin1");
    if (!text.replace(/^#!.*\n/, "").startsWith(DEEP_STACK_MARK)) return false;
    const settings = { argv, env: threads.SHARE_ENV, resourceLimits: { stackSizeMb: STACK_MEGABYTES } } as const;
    new threads.Worker(script, settings).on("exit", (status) => (process.exitCode = status));
    return true;
  } catch {
    // Node was given no file, or its permissions allow no thread.
    return false;
  }
}

/** A program that stands alone prints an uncaught exception. One that is part of an app throws it there. */
export function failProgram(error: unknown, report: Reporter, standalone: boolean): void {
  if (!standalone) throw explain(error);
  report(enterCatch(error));
  if (describeStack) writeOutput(2, encodeUtf8(describeStack(error as Error)));
  if (globalThis.process) process.exitCode = 1;
}

export function runProgram(main: () => void, report: Reporter, standalone: boolean): void {
  useReporter(report);
  try {
    main();
  } catch (error) {
    failProgram(error, report, standalone);
  } finally {
    flushOutput();
  }
}
