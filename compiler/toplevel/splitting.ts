/** Takes the definitions out of a lowered top-level statement, so that the code around each is compiled in its own world. */
import { dispatchTypeOf } from "../../runtime/types/index.ts";
import type { Block, Code, Global, Statement } from "../ir/lowered.ts";
import { forEachLowered, mapBlocks, operandsOf, someLowered } from "../ir/walk-lowered.ts";
import { nameOfCallee } from "../program/method.ts";
import type { DefineStatement } from "../program/pending-definitions.ts";
import type { Program } from "../program/program.ts";
import type { MentionFinder } from "./mentions.ts";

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

const usesCaptures = ({ body }: Code): boolean =>
  someLowered(body, (statement) => statement.kind === "assign" && statement.value.kind === "captured");

function readingCaptures(block: Block, globals: readonly Global[]): Block {
  return block.map((statement) =>
    statement.kind === "assign" && statement.value.kind === "captured"
      ? { ...statement, value: globals[statement.value.index] }
      : mapBlocks(statement, (inner) => readingCaptures(inner, globals)),
  );
}

/**
 * Hands a method the locals that it captures in hidden constants, so that its definition can be hoisted.
 *
 *   let seen = Set(); global f(x) = x in seen end   ==>   let seen = Set(); const c = seen; global f(x) = x in c end
 */
export function captureThroughGlobals(code: Code, newGlobal: () => Global): Code {
  const rewrite = (block: Block): Block =>
    block.flatMap((statement): Statement[] => {
      if (statement.kind !== "define")
        return [mapBlocks(statement, (inner, conditional) => (conditional ? inner : rewrite(inner)))];
      const { definition, captures, position } = statement;
      if (definition.kind !== "method" || definition.generated || usesCaptures(definition.signature))
        return [statement];
      const globals = captures.map(newGlobal);
      const body = readingCaptures(definition.code.body, globals);
      return [
        ...captures.map((value, index): Statement => ({
          kind: "setGlobal",
          target: globals[index],
          value,
          constant: true,
          position,
        })),
        { ...statement, definition: { ...definition, code: { ...definition.code, body } }, captures: [] },
      ];
    });
  return { ...code, body: rewrite(code.body) };
}

/**
 * Whether a statement may call one of the functions that it defines before its last definition, and so would notice a method
 * that came early. That is unknown where it only extends other modules' functions, which any call may reach.
 */
export function earlyUseOf(code: Code, program: Program, finder: MentionFinder): "called" | "uncalled" | "unknown" {
  const statements: Statement[] = [];
  forEachLowered(code.body, (statement) => statements.push(statement));
  const functions = statements.flatMap((statement) =>
    statement.kind === "define" && statement.definition.kind === "function" ? [statement.definition] : [],
  );
  if (!functions.length) return "unknown";
  const last = statements.findLastIndex(({ kind }) => kind === "define");
  const calls = statements
    .slice(0, last)
    .filter((statement) => statement.kind === "assign" && statement.value.kind === "call");
  const named = calls.flatMap(operandsOf).flatMap((operand) => (operand.kind === "global" ? [operand.name] : []));
  const reached = finder.find({ ...code, body: calls }).names;
  const isCalled = functions.some(({ module, name }) => {
    const value = program.lookup(module, name)?.value;
    const existing = value === undefined ? undefined : nameOfCallee(dispatchTypeOf(value));
    return named.includes(name) || (existing !== undefined && reached.has(existing));
  });
  return isCalled ? "called" : "uncalled";
}
