/**
 * Drops the branches that the flow has shown no value to take, and what was computed only for them.
 *
 *   t = isa(x, Module); if t { a } else { b }   ==>   b
 */
import type { Block, TypedFunction } from "../ir/typed.ts";
import { fallsThrough, mapChildren } from "../ir/walk-typed.ts";
import { removeDeadCode } from "../optimize/dead-code.ts";

/** `code` stays as it is, for the next build in watch mode. */
export function withoutUntaken(code: TypedFunction, untaken: ReadonlySet<Block>): TypedFunction {
  let dropped = false;
  function prune(block: Block): Block {
    const kept = block.flatMap((statement) => {
      const taken = statement.kind === "if" && [statement.then, statement.otherwise].filter((way) => !untaken.has(way));
      if (taken && taken.length < 2) {
        dropped = true;
        return prune(taken[0] ?? [{ kind: "unreachable" }]);
      }
      const copy = { ...statement };
      mapChildren(copy, prune);
      return copy;
    });
    const end = kept.findIndex((statement) => !fallsThrough([statement]));
    return end < 0 ? kept : kept.slice(0, end + 1);
  }
  const pruned = { ...code, body: prune(code.body) };
  if (!dropped) return code;
  removeDeadCode(pruned);
  return pruned;
}
