/** Words for the user whatever goes wrong in a build. */
import { isStackOverflow } from "../../runtime/exceptions.ts";
import { CompileError, type Diagnostic, formatDiagnostic, overflowAt } from "./diagnostics.ts";
import type { Sources } from "../packages/sources.ts";

/** Runs a step of a build. Every failure comes out as a `CompileError` that shows its source line. */
export function explaining<Result>(sources: Sources, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const sourceOf = (file: string): string | undefined => sources.texts.get(file);
    if (error instanceof CompileError) throw new CompileError(error.diagnostics, sourceOf);
    // The system's own refusal, such as a full disk, is nobody's fault.
    const blame = (error as { syscall?: string }).syscall ? "" : "a fault in jl2js, not in your program: ";
    const diagnostic = isStackOverflow(error) ? overflowAt(undefined) : { message: blame + (error as Error).message };
    throw Object.assign(new CompileError([diagnostic], sourceOf), { cause: error });
  }
}

export const describeWarnings = (warnings: readonly Diagnostic[], sources: Sources): string[] =>
  warnings.map((warning) =>
    formatDiagnostic(warning, {
      source: sources.texts.get(warning.position?.file ?? ""),
      severity: "warning",
      colour: false,
    }),
  );
