/** What `jl2js check` says beyond a build's own warnings. */
import type { Diagnostic } from "../../errors/diagnostics.ts";
import type { Block } from "../../ir/typed.ts";
import { childrenOf, isCold } from "../../ir/walk-typed.ts";
import { describeCall } from "./findings.ts";
import type { Reach } from "../reach.ts";

/** The first dynamic call on each line of the user's that lies in a loop. */
export function dynamicCallsInLoops(reach: Reach): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  function visit(block: Block, inLoop: boolean): void {
    if (reach.untaken.has(block) || (inLoop && isCold(block))) return;
    for (const statement of block) {
      for (const child of childrenOf(statement)) visit(child, inLoop || statement.kind === "loop");
      if (!inLoop || statement.kind !== "assign" || statement.value.kind !== "dispatch" || !statement.position)
        continue;
      const { position } = statement;
      const key = `${position.file}:${position.line}`;
      const hint =
        "its method is chosen anew each time round; concrete types for fields, elements and variables avoid that";
      const [callee, ...args] = statement.value.args.map(({ type }) => type);
      if (!found.has(key))
        found.set(key, { message: `${describeCall(callee, args)} is a dynamic call in a loop`, position, hint });
    }
  }
  for (const { code } of reach.linked.values()) visit(code.body, false);
  return [...found.values()].sort((a, b) => (a.position?.line ?? 0) - (b.position?.line ?? 0));
}
