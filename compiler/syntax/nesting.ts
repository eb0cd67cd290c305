/** The limit on how deep a program nests, which every later pass recurses over. */
import { Expr, type Position } from "../../runtime/expr.ts";
import type { Diagnostic } from "../errors/diagnostics.ts";

export const MOST_NESTING = 5000;

export const nestedTooDeeply = (position: Position | undefined): Diagnostic => ({
  message: `this is nested more than ${MOST_NESTING} deep`,
  position,
  hint: "Split it into several statements.",
});

/** A long chain of operators or of `elseif`s nests too, without any bracket. */
export function findDeepNesting(tree: Expr): Diagnostic[] {
  let level = [tree];
  for (let depth = 0; level.length; depth++) {
    if (depth > MOST_NESTING) return [nestedTooDeeply(level[0].position ?? tree.position)];
    level = level.flatMap(({ items }) => items.filter((item) => item instanceof Expr));
  }
  return [];
}
