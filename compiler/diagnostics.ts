/** Errors and warnings about the user's program, and how they print. */
import type { Position } from "../runtime/expr.ts";

export interface Diagnostic {
  /** JavaScript text, as are the hint and the notes. */
  readonly message: string;
  readonly position?: Position;
  readonly hint?: string;
  /** Further lines, such as the chain of calls that reaches the place. */
  readonly notes?: readonly string[];
}

export class CompileError extends Error {
  override readonly name = "CompileError";
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join("\n"));
  }
}

export function fail(message: string, position: Position | undefined, hint?: string): never {
  throw new CompileError([{ message, position, hint }]);
}
