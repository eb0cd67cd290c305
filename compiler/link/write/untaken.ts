/**
 * Drops the branches that the flow has shown no value to take, and what was computed only for them.
 *
 *   t = isa(x, Module); if t { a } else { b }   ==>   b
 */
import type { Block, Statement, TypedFunction } from "../../ir/typed.ts";
import { childrenOf, fallsThrough, mapChildren, someStatement } from "../../ir/walk-typed.ts";
import { removeDeadCode } from "../../optimize/dead-code.ts";

/** `code` stays as it is, for the next build in watch mode. */
export function withoutUntaken(code: TypedFunction, untaken: ReadonlyMap<Block, unknown>): TypedFunction {
  const hasUntaken = (statement: Statement): boolean =>
    statement.kind === "if" && (untaken.has(statement.then) || untaken.has(statement.otherwise));
  if (!someStatement(code.body, hasUntaken)) return code;

  function prune(block: Block): Block {
    const kept = block.flatMap((statement) => {
      if (hasUntaken(statement))
        return prune(childrenOf(statement).find((way) => !untaken.has(way)) ?? [{ kind: "unreachable" }]);
      const copy = { ...statement };
      mapChildren(copy, prune);
      return copy;
    });
    const end = kept.findIndex((statement) => !fallsThrough([statement]));
    return end < 0 ? kept : kept.slice(0, end + 1);
  }
  const pruned = { ...code, body: prune(code.body) };
  removeDeadCode(pruned);
  return pruned;
}
