/** Words for the user whatever goes wrong in a build. */
import { isStackOverflow } from "../../runtime/exceptions.ts";
import {
  CompileError,
  type Diagnostic,
  faultOf,
  formatDiagnostic,
  type FormatOptions,
  overflowAt,
} from "./diagnostics.ts";

/** The files that a build has read, by their paths. */
interface SourceTexts {
  readonly texts: ReadonlyMap<string, string>;
}

/** Runs a step of a build. Every failure comes out as a `CompileError` that shows its source line. */
export function explaining<Result>(sources: SourceTexts, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const sourceOf = (file: string): string | undefined => sources.texts.get(file);
    if (error instanceof CompileError) throw new CompileError(error.diagnostics, sourceOf);
    const diagnostic = isStackOverflow(error) ? overflowAt(undefined) : faultOf(error as Error);
    throw Object.assign(new CompileError([diagnostic], sourceOf), { cause: error });
  }
}

/** A diagnostic as the user sees it, with its line from `sources`. */
export function describeDiagnostic(
  diagnostic: Diagnostic,
  severity: FormatOptions["severity"],
  sources: SourceTexts,
  colour = false,
): string {
  return formatDiagnostic(diagnostic, { source: sources.texts.get(diagnostic.position?.file ?? ""), severity, colour });
}

export const describeWarnings = (warnings: readonly Diagnostic[], sources: SourceTexts): string[] =>
  warnings.map((warning) => describeDiagnostic(warning, "warning", sources));
