/**
 * Gives one name to two variables of which one is copied to the other, where they are never needed at the same time.
 *
 *   next = int_add(i, 1); use(next); i = next   ==>   i = int_add(i, 1); use(i)
 *
 * It makes no code faster, but makes it shorter and easier to read.
 */
import { isPlain } from "../ir/lattice.ts";
import type { Atom, Block, Label, TypedFunction, Variable } from "../ir/typed.ts";
import { forEachStatement, mapChildren, readsOf } from "../ir/walk-typed.ts";
import { copyBlock } from "./copy.ts";

type Live = Set<Variable>;

/** For each of the variables in `clashes`, notes the others that are needed where it is assigned. */
function findClashes(code: TypedFunction, clashes: Map<Atom, Set<Variable>>): void {
  const heads = new Map<Label, Live>();
  const exits = new Map<Label, Live>();
  let growing = true;

  function clash(variable: Variable, live: Live, source?: unknown): void {
    for (const other of live) {
      if (other === source) continue;
      clashes.get(variable)?.add(other);
      clashes.get(other)?.add(variable);
    }
  }

  function visit(block: Block, after: Live): Live {
    let live = after;
    for (let index = block.length - 1; index >= 0; index--) {
      const statement = block[index];
      if (statement.kind === "assign") {
        if (statement.target && clashes.has(statement.target)) {
          live.delete(statement.target);
          clash(statement.target, live, statement.value);
        }
      } else if (statement.kind === "if") {
        const then = visit(statement.then, new Set(live));
        live = visit(statement.otherwise, live);
        for (const variable of then) live.add(variable);
      } else if (statement.kind === "block") {
        exits.set(statement.label, new Set(live));
        live = visit(statement.body, live);
      } else if (statement.kind === "loop") {
        const head = heads.get(statement.label) ?? new Set();
        exits.set(statement.label, live);
        heads.set(statement.label, head);
        live = visit(statement.body, new Set(head));
        growing ||= live.size > head.size;
        for (const variable of live) head.add(variable);
      } else if (statement.kind === "break" || statement.kind === "continue") {
        live = new Set((statement.kind === "break" ? exits : heads).get(statement.label));
      } else live = new Set();
      for (const atom of readsOf(statement)) if (clashes.has(atom)) live.add(atom as Variable);
    }
    return live;
  }

  while (growing) {
    growing = false;
    visit(code.body, new Set());
  }
  const parameters = new Set(code.parameters.filter((atom) => clashes.has(atom)) as Variable[]);
  for (const parameter of parameters) clash(parameter, parameters, parameter);
}

export function coalesce(code: TypedFunction): void {
  const moves: [Variable, Variable][] = [];
  let catches = false;
  forEachStatement(code.body, (statement) => {
    catches ||= statement.kind === "try";
    if (statement.kind !== "assign" || statement.value.kind !== "variable") return;
    // The static linker follows what other variables hold, and would learn less from a merged one.
    if (statement.target?.type === statement.value.type && isPlain(statement.value.type))
      moves.push([statement.target, statement.value]);
  });
  if (catches || !moves.length) return;
  const clashes = new Map<Atom, Set<Variable>>(moves.flat().map((variable) => [variable, new Set()]));
  findClashes(code, clashes);

  const merged = new Map<Variable, Variable>();
  const rename = (variable: Variable): Variable => {
    const into = merged.get(variable);
    return into ? rename(into) : variable;
  };
  for (const pair of moves) {
    const [a, b] = pair.map(rename);
    if (a === b || [...(clashes.get(a) ?? [])].some((other) => rename(other) === b)) continue;
    const [kept, gone] = code.parameters.includes(b) || (!a.name && !code.parameters.includes(a)) ? [b, a] : [a, b];
    merged.set(gone, kept);
    for (const other of clashes.get(gone) ?? []) clashes.get(kept)?.add(other);
  }

  const withoutIdleMoves = (block: Block): Block =>
    block.filter((statement) => {
      mapChildren(statement, withoutIdleMoves);
      return statement.kind !== "assign" || statement.target !== statement.value;
    });
  if (merged.size) code.body = withoutIdleMoves(copyBlock(code.body, { rename }));
}
