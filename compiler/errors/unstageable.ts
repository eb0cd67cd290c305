/** The way out of a static build. */
import type { Position } from "../../runtime/expr.ts";

/** Thrown where part of a program must run at compile time, but cannot. The program is then linked live. */
export class Unstageable extends Error {
  constructor(
    reason: string,
    public position?: Position,
  ) {
    super(reason);
  }
}
