/** Compiles a file on disk, and words whatever goes wrong for the user. */
import { isStackOverflow } from "../../runtime/exceptions.ts";
import { CompileError, type Diagnostic, formatDiagnostic } from "../diagnostics.ts";
import { type Compiled, compileProgram, type PipelineOptions } from "../pipeline.ts";
import type { Sources } from "../toplevel/sources.ts";
import { libraryImage } from "./installation.ts";

/** Runs a step of a build. Every failure comes out as a `CompileError` that shows its source line. */
export function explaining<Result>(sources: Sources, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const sourceOf = (file: string): string | undefined => sources.texts.get(file);
    if (error instanceof CompileError) throw new CompileError(error.diagnostics, sourceOf);
    const message = isStackOverflow(error)
      ? "the program nests too deeply for the compiler"
      : `a fault in jl2js, not in your program: ${(error as Error).message}`;
    throw Object.assign(new CompileError([{ message }], sourceOf), { cause: error });
  }
}

export const compileFile = (entry: string, sources: Sources, options: PipelineOptions): Compiled =>
  explaining(sources, () => compileProgram(entry, sources, libraryImage(), options));

export const describeWarnings = (warnings: readonly Diagnostic[], sources: Sources): string[] =>
  warnings.map((warning) =>
    formatDiagnostic(warning, {
      source: sources.texts.get(warning.position?.file ?? ""),
      severity: "warning",
      colour: false,
    }),
  );
