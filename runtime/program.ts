/** Runs the top level of a compiled program. */
import { explain, type Reporter, useReporter } from "./entry.ts";
import { enterCatch } from "./exceptions.ts";
import { flushOutput, nodeFileSystem, writeOutput } from "./io.ts";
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
