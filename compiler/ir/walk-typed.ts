/**
 * Traversals of the typed IR that several passes share. A build ends before V8 has optimised much of the compiler, and
 * until then an iterator or a small array for each statement costs more than the visit does.
 */
import {
  type Apply,
  type Assign,
  type Atom,
  type Block,
  isAtom,
  type Label,
  type Statement,
  type Variable,
} from "./typed.ts";

const NO_BLOCKS: Block[] = [];

export function childrenOf(statement: Statement): readonly Block[] {
  if (statement.kind === "if") return [statement.then, statement.otherwise];
  if (statement.kind === "try") return [statement.body, statement.handler];
  return statement.kind === "block" || statement.kind === "loop" ? [statement.body] : NO_BLOCKS;
}

/** Tests each statement, before those within it, until one passes. */
export function someStatement(block: Block, test: (statement: Statement) => boolean): boolean {
  for (let index = 0; index < block.length; index++) {
    const statement = block[index];
    if (test(statement)) return true;
    const { kind } = statement;
    if (kind === "assign") continue;
    if (kind === "if") {
      if (someStatement(statement.then, test) || someStatement(statement.otherwise, test)) return true;
    } else if (kind === "block" || kind === "loop" || kind === "try") {
      if (someStatement(statement.body, test) || (kind === "try" && someStatement(statement.handler, test)))
        return true;
    }
  }
  return false;
}

/** Visits each statement, before those within it. */
export function forEachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (let index = 0; index < block.length; index++) {
    const statement = block[index];
    visit(statement);
    const { kind } = statement;
    if (kind === "assign") continue;
    if (kind === "if") {
      forEachStatement(statement.then, visit);
      forEachStatement(statement.otherwise, visit);
    } else if (kind === "block" || kind === "loop" || kind === "try") {
      forEachStatement(statement.body, visit);
      if (kind === "try") forEachStatement(statement.handler, visit);
    }
  }
}

/** Replaces the blocks directly within a statement. */
export function mapChildren(statement: Statement, change: (block: Block) => Block): void {
  if (statement.kind === "if") {
    statement.then = change(statement.then);
    statement.otherwise = change(statement.otherwise);
  } else if (statement.kind === "try") {
    statement.body = change(statement.body);
    statement.handler = change(statement.handler);
  } else if (statement.kind === "block" || statement.kind === "loop") {
    statement.body = change(statement.body);
  }
}

/** How a pass that changes the form of some variables rewrites what uses them. Each may add statements to `out`. */
export interface Rewriter {
  assign(statement: Assign, out: Block): void;
  returned(value: Atom, out: Block): Atom;
}

export function rewriteUses(block: Block, rewriter: Rewriter): Block {
  const out: Block = [];
  for (const statement of block) {
    if (statement.kind === "assign") rewriter.assign(statement, out);
    else if (statement.kind === "return") out.push({ kind: "return", value: rewriter.returned(statement.value, out) });
    else {
      mapChildren(statement, (child) => rewriteUses(child, rewriter));
      out.push(statement);
    }
  }
  return out;
}

const NO_ATOMS: Atom[] = [];

/** The atoms that a statement itself reads. */
export function readsOf(statement: Statement): readonly Atom[] {
  if (statement.kind === "assign") return isAtom(statement.value) ? [statement.value] : statement.value.args;
  if (statement.kind === "if") return [statement.condition];
  return statement.kind === "return" ? [statement.value] : NO_ATOMS;
}

/** The primitive operation that a statement does, if it does one. */
export const applied = (statement: Statement | undefined): Apply | undefined =>
  statement?.kind === "assign" && statement.value.kind === "apply" ? statement.value : undefined;

export const writeOf = (statement: Statement): Variable | undefined =>
  statement.kind === "assign" ? statement.target : statement.kind === "try" ? statement.exception : undefined;

export function assignedIn(block: Block): Set<Variable> {
  const assigned = new Set<Variable>();
  forEachStatement(block, (statement) => {
    const target = writeOf(statement);
    if (target) assigned.add(target);
  });
  return assigned;
}

export interface Usage {
  reads: number;
  writes: number;
}

/** How often each variable is read and written. A parameter is written once on entry. */
export function countUsage(parameters: readonly Atom[], body: Block): Map<Variable, Usage> {
  const usage = new Map<Variable, Usage>();
  const of = (variable: Variable): Usage => {
    let found = usage.get(variable);
    if (!found) usage.set(variable, (found = { reads: 0, writes: 0 }));
    return found;
  };
  for (const parameter of parameters) if (parameter.kind === "variable") of(parameter).writes++;
  forEachStatement(body, (statement) => {
    const reads = readsOf(statement);
    for (let index = 0; index < reads.length; index++) {
      const atom = reads[index];
      if (atom.kind === "variable") of(atom).reads++;
    }
    const target = writeOf(statement);
    if (target) of(target).writes++;
  });
  return usage;
}

export const breaksTo = (block: Block, label: Label): boolean =>
  someStatement(block, (statement) => statement.kind === "break" && statement.label === label);

const isLoop = (statement: Statement): boolean => statement.kind === "loop";

export const hasLoop = (block: Block): boolean => someStatement(block, isLoop);

/** Whether control can run off the end of a block. */
export function fallsThrough(block: Block): boolean {
  const last = block.at(-1);
  if (!last || last.kind === "assign") return true;
  if (last.kind === "if" || last.kind === "try") return childrenOf(last).some(fallsThrough);
  if (last.kind === "block") return fallsThrough(last.body) || breaksTo(last.body, last.label);
  return last.kind === "loop" && breaksTo(last.body, last.label);
}

function mayLeave(block: Block, inner: readonly Label[]): boolean {
  return block.some((statement) => {
    if (statement.kind === "assign") return false;
    if (statement.kind === "break" || statement.kind === "continue") return !inner.includes(statement.label);
    const labels = "label" in statement ? [...inner, statement.label] : inner;
    return statement.kind === "return" || childrenOf(statement).some((child) => mayLeave(child, labels));
  });
}

/** Whether a block can end only by throwing, and so hardly ever runs. */
export const isCold = (block: Block): boolean => block.at(-1)?.kind === "unreachable" && !mayLeave(block, []);

/** A rough measure of the code that a block becomes. */
export function sizeOf(block: Block): number {
  let size = 0;
  forEachStatement(block, (statement) => {
    if (statement.kind === "assign") size += isAtom(statement.value) ? 0.25 : statement.value.kind === "apply" ? 1 : 2;
    else if (statement.kind === "if") size += 1;
    else if (statement.kind === "loop" || statement.kind === "try") size += 4;
  });
  return size;
}
