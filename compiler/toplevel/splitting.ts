/** Takes the definitions out of a lowered top-level statement, so that the code around each is compiled in its own world. */
import { Core, symbol } from "../../runtime/values.ts";
import type { Block, Code, Expression, Global, Local, Operand, Statement } from "../ir/lowered.ts";
import { blocksOf, forEachLowered, mapBlocks, operandsOf } from "../ir/walk-lowered.ts";
import type { DefineStatement } from "../program/program.ts";

export type Part = { readonly kind: "code"; readonly code: Code } | DefineStatement;

const RETURN_NOTHING: Statement = { kind: "return", value: { kind: "constant", value: null } };

export function hasDefinitions(block: Block): boolean {
  return block.some((statement) => statement.kind === "define" || blocksOf(statement).some(hasDefinitions));
}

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

const core = (name: string): Global => ({ kind: "global", module: Core, name });

/** Makes code see what is defined as it runs: each global and each method is looked up when it is needed. */
export function inLatestWorld(code: Code, isSettled: (global: Global) => boolean): Code {
  const locals = [...code.locals];
  const latest = (callee: Operand, args: readonly Operand[], splats?: readonly boolean[]): Expression => ({
    kind: "call",
    callee: core("invokelatest"),
    args: [callee, ...args],
    splats: splats && [false, ...splats],
  });
  const rewrite = (block: Block): Block =>
    block.flatMap((statement): Statement[] => {
      const before: Statement[] = [];
      const ask = (question: string, { module, name }: Global): Local => {
        const target: Local = { kind: "local", index: locals.push("") - 1 };
        const args = [module, symbol(name)].map((value): Operand => ({ kind: "constant", value }));
        before.push({ kind: "assign", target, value: latest(core(question), args), position: statement.position });
        return target;
      };
      const read = (operand: Operand): Operand =>
        operand.kind === "global" && !isSettled(operand) ? ask("getfield", operand) : operand;
      const evaluate = (value: Expression): Expression => {
        if (value.kind === "global") return read(value);
        if (value.kind === "isDefined" && value.variable.kind === "global") return ask("isdefined", value.variable);
        if (value.kind !== "call") return value;
        const direct = value.callee.kind === "global" && value.callee.module === Core && value.callee.name !== "kwcall";
        return direct
          ? { ...value, args: value.args.map(read) }
          : latest(read(value.callee), value.args.map(read), value.splats);
      };
      let changed = mapBlocks(statement, rewrite);
      if (changed.kind === "assign") changed = { ...changed, value: evaluate(changed.value) };
      else if (changed.kind === "if") changed = { ...changed, condition: read(changed.condition) };
      else if (changed.kind === "return" || changed.kind === "setGlobal")
        changed = { ...changed, value: read(changed.value) };
      return [...before, changed];
    });
  return { ...code, body: rewrite(code.body), locals };
}
