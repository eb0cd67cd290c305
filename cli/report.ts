/** What the command line prints. */
import type { Diagnostic } from "../compiler/errors/diagnostics.ts";
import { describeDiagnostic } from "../compiler/errors/explaining.ts";
import type { Sources } from "../compiler/packages/sources.ts";
import { flushOutput, writeOutput } from "../runtime/io.ts";
import { encodeUtf8 } from "../runtime/utf8.ts";

/** Written at once, since a worker's `console` would let the program's output overtake it. */
export function print(fd: number, text: string): void {
  writeOutput(fd, encodeUtf8(`${text}\n`));
  flushOutput();
}

export type Reporter = (diagnostics: readonly Diagnostic[], severity: "error" | "warning", sources: Sources) => void;

export const reporter =
  (colour: boolean): Reporter =>
  (diagnostics, severity, sources) => {
    for (const diagnostic of diagnostics) print(2, describeDiagnostic(diagnostic, severity, sources, colour));
  };
