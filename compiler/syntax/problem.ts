/** How every stage of the parser reports a mistake. */
import type { Position } from "../../runtime/expr.ts";
import type { Diagnostic } from "../diagnostics.ts";

export class SyntaxProblem extends Error {
  constructor(
    readonly diagnostic: Diagnostic,
    /** More input could still make the text valid. */
    readonly incomplete = false,
  ) {
    super(diagnostic.message);
  }
}

export function reject(message: string, position: Position, hint?: string): never {
  throw new SyntaxProblem({ message, position, hint });
}

export function rejectIncomplete(message: string, position: Position, hint?: string): never {
  throw new SyntaxProblem({ message, position, hint }, true);
}
