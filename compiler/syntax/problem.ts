/** How every stage of the parser reports a mistake. */
import type { Position } from "../../runtime/expr.ts";
import type { Diagnostic } from "../errors/diagnostics.ts";

export class SyntaxProblem extends Error {
  constructor(
    readonly diagnostic: Diagnostic,
    /** "incomplete" where more input could make the text valid; "derailed" where what follows cannot be judged. */
    readonly kind: "error" | "incomplete" | "derailed",
  ) {
    super(diagnostic.message);
  }
}

export function reject(message: string, position: Position, hint?: string): never {
  throw new SyntaxProblem({ message, position, hint }, "error");
}

export function rejectIncomplete(message: string, position: Position, hint?: string): never {
  throw new SyntaxProblem({ message, position, hint }, "incomplete");
}
