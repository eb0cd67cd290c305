/** Traversals of the lowered IR. */
import type { Block, Expression, Operand, Statement } from "./lowered.ts";

/** A statement whose blocks are `Nested`. Lowering's draft nests as the lowered IR does. */
interface Nesting<Nested> {
  readonly kind: string;
  readonly then?: Nested;
  readonly otherwise?: Nested;
  readonly body?: Nested;
  readonly handler?: Nested;
}

/** The blocks directly within a statement. */
export function blocksOf<Nested>(statement: Nesting<Nested>): Nested[] {
  if (statement.kind === "if") return [statement.then, statement.otherwise] as Nested[];
  if (statement.kind === "try") return [statement.body, statement.handler] as Nested[];
  return statement.kind === "block" || statement.kind === "loop" ? [statement.body as Nested] : [];
}

/** Visits each statement, before those within it. */
export function forEachLowered(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of blocksOf(statement)) forEachLowered(inner, visit);
  }
}

export const someLowered = (block: Block, test: (statement: Statement) => boolean): boolean =>
  block.some((statement) => test(statement) || blocksOf(statement).some((inner) => someLowered(inner, test)));

/** A copy of a statement with other blocks. A block is `conditional` unless it starts exactly once. */
export function mapBlocks(statement: Statement, change: (block: Block, conditional: boolean) => Block): Statement {
  switch (statement.kind) {
    case "if":
      return { ...statement, then: change(statement.then, true), otherwise: change(statement.otherwise, true) };
    case "try":
      return { ...statement, body: change(statement.body, false), handler: change(statement.handler, true) };
    case "block":
    case "loop":
      return { ...statement, body: change(statement.body, statement.kind === "loop") };
    default:
      return statement;
  }
}

/** What the statement itself reads. */
export function operandsOf(statement: Statement): readonly Operand[] {
  switch (statement.kind) {
    case "assign":
      return expressionOperands(statement.value);
    case "setGlobal":
    case "return":
      return [statement.value];
    case "if":
      return [statement.condition];
    case "define":
      return statement.captures;
    default:
      return [];
  }
}

function expressionOperands(value: Expression): readonly Operand[] {
  if (value.kind === "call") return [value.callee, ...value.args];
  if (value.kind === "isDefined") return value.variable.kind === "staticParameter" ? [] : [value.variable];
  return value.kind === "local" || value.kind === "global" || value.kind === "constant" ? [value] : [];
}
