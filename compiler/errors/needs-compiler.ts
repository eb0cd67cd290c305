/** The way out of a static build. */
import type { Position } from "../../runtime/expr.ts";

/** Thrown where a program cannot be linked statically, with the reason. It then runs on the JIT, which its bundle holds. */
export class NeedsCompiler extends Error {
  constructor(
    reason: string,
    public position?: Position,
  ) {
    super(reason);
  }
}
