/** What `jl2js check` says beyond a build's own warnings. */
import { showType } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import type { Diagnostic } from "../errors/diagnostics.ts";
import { factOf } from "../infer/lattice.ts";
import { describeValue } from "../ir/describe-value.ts";
import type { Block, Dispatch } from "../ir/typed.ts";
import { childrenOf, isCold } from "../ir/walk-typed.ts";
import type { Reach } from "./reach.ts";

function describeCall({ args: [callee, ...args] }: Dispatch): string {
  const { value } = factOf(callee.type);
  const name = value === undefined ? `(::${showType(callee.type)})` : describeValue(value);
  return decodeUtf8(`${name}(${args.map(({ type }) => `::${showType(type)}`).join(", ")})`);
}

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
      if (!found.has(key))
        found.set(key, { message: `${describeCall(statement.value)} is a dynamic call in a loop`, position, hint });
    }
  }
  for (const { code } of reach.linked.values()) visit(code.body, false);
  return [...found.values()].sort((a, b) => (a.position?.line ?? 0) - (b.position?.line ?? 0));
}
