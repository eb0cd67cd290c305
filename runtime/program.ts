/** Runs the top level of a compiled program. */
import { enterCatch } from "./exceptions.ts";
import { flushOutput, writeOutput } from "./io.ts";
import { encodeUtf8 } from "./utf8.ts";
import type { Value } from "./values.ts";

/** Gives the lines that say where an error came from, where a source map can tell. */
let describeStack: ((error: Error) => string) | undefined;

export function useStackDescriber(describer: (error: Error) => string): void {
  describeStack = describer;
}

/** `report` prints an uncaught exception; it gets `undefined` for a stack overflow. */
export function runProgram(main: () => void, report: (exception: Value | undefined) => void): void {
  try {
    main();
  } catch (error) {
    report(enterCatch(error));
    if (describeStack) writeOutput(2, encodeUtf8(describeStack(error as Error)));
    if (!globalThis.process) throw error;
    process.exitCode = 1;
  } finally {
    flushOutput();
  }
}
