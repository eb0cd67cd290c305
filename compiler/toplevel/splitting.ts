/** Takes the definitions out of a lowered top-level statement, so that the code around each is compiled in its own world. */
import type { Block, Code, Statement } from "../ir/lowered.ts";
import { forEachLowered, mapBlocks, operandsOf, someLowered } from "../ir/walk-lowered.ts";
import type { DefineStatement } from "../program/pending-definitions.ts";

export type Part = { readonly kind: "code"; readonly code: Code } | DefineStatement;

const RETURN_NOTHING: Statement = { kind: "return", value: { kind: "constant", value: null } };

export const hasDefinitions = (block: Block): boolean => someLowered(block, ({ kind }) => kind === "define");

function localsIn(block: Block): Set<number> {
  const locals = new Set<number>();
  forEachLowered(block, (statement) => {
    for (const operand of operandsOf(statement)) if (operand.kind === "local") locals.add(operand.index);
    if (statement.kind === "assign" && statement.target) locals.add(statement.target.index);
  });
  return locals;
}

/** The parts in order, where no definition is nested and no local lives across one. */
export function splitAtDefinitions(code: Code): Part[] | undefined {
  const parts: Part[] = [];
  const seen = new Set<number>();
  let run: Statement[] = [];
  const close = (last: boolean): boolean => {
    const locals = [...localsIn(run)];
    if (hasDefinitions(run) || locals.some((local) => seen.has(local))) return false;
    for (const local of locals) seen.add(local);
    if (run.length) parts.push({ kind: "code", code: { ...code, body: last ? run : [...run, RETURN_NOTHING] } });
    run = [];
    return true;
  };
  for (const statement of code.body) {
    if (statement.kind !== "define" || statement.captures.length) run.push(statement);
    else if (close(false)) parts.push(statement);
    else return undefined;
  }
  return close(true) ? parts : undefined;
}

/**
 * Moves definitions ahead of the statement. `global x` always can be moved. With `all`, so is any other that is
 * made exactly once and refers to no local.
 */
export function hoistDefinitions(code: Code, all: boolean): { hoisted: DefineStatement[]; code: Code } {
  const hoisted: DefineStatement[] = [];
  const strip = (block: Block, conditional: boolean): Block =>
    block.flatMap((statement): Statement[] => {
      if (statement.kind !== "define")
        return [mapBlocks(statement, (inner, maybe) => strip(inner, conditional || maybe))];
      const declaration = statement.definition.kind === "global" && !statement.definition.type;
      if (!declaration && (!all || conditional || statement.captures.length)) return [statement];
      hoisted.push(statement);
      return [];
    });
  return { hoisted, code: { ...code, body: strip(code.body, false) } };
}
