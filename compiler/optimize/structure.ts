/**
 * Turns jumps back into `if` and `else`, as a person would write them. It comes last, since the other passes work best
 * on flat code.
 *
 *   block L { if c { y = 0; break L }; y = x }   ==>   if c { y = 0 } else { y = x }
 */
import type { Block, Label, Statement, TypedFunction } from "../ir/typed.ts";
import { breaksTo, childrenOf, fallsThrough, mapChildren } from "../ir/walk-typed.ts";

type Labelled = Statement & { kind: "block" | "loop" };

/** Long chains of tests stay flat. */
const MOST_NESTING = 8;

/** Whether a statement jumps to where control would go anyway, if it stood last in `owner`. */
const isFinalJump = (statement: Statement | undefined, owner: Labelled): boolean =>
  statement?.kind === (owner.kind === "block" ? "break" : "continue") && statement.label === owner.label;

function redirectBreaks(block: Block, from: Label, to: Label): void {
  block.forEach((statement, index) => {
    if (statement.kind === "break" && statement.label === from) block[index] = { kind: "break", label: to };
    else for (const inner of childrenOf(statement)) redirectBreaks(inner, from, to);
  });
}

/** `nesting` is how many more levels of `else` may be made on the way. */
export function dropFinalJumps(block: Block, owner: Labelled, nesting = 0): void {
  const jumps = (branch: Block): boolean => isFinalJump(branch.at(-1), owner);
  const early =
    nesting > 0 ? block.findIndex((each) => each.kind === "if" && jumps(each.then) !== jumps(each.otherwise)) : -1;
  if (early >= 0) {
    const { then, otherwise } = block[early] as Statement & { kind: "if" };
    const other = jumps(then) ? otherwise : then;
    if (fallsThrough(other)) for (const statement of block.splice(early + 1)) other.push(statement);
  }
  const last = block.at(-1);
  if (isFinalJump(last, owner)) {
    block.pop();
    dropFinalJumps(block, owner, nesting);
  } else if (last?.kind === "if" || last?.kind === "block") {
    for (const inner of childrenOf(last)) dropFinalJumps(inner, owner, nesting - 1);
  } else if (last?.kind === "loop" && owner.kind === "block") {
    redirectBreaks(last.body, owner.label, last.label);
  }
}

export function restructure(code: TypedFunction): void {
  const visit = (block: Block): Block =>
    block.flatMap((statement) => {
      mapChildren(statement, visit);
      if (statement.kind !== "block") return statement;
      dropFinalJumps(statement.body, statement, MOST_NESTING);
      return breaksTo(statement.body, statement.label) ? statement : statement.body;
    });
  code.body = visit(code.body);
}
