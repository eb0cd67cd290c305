/** Copies of typed code, which the passes may then change in place. */
import type { Position } from "../../runtime/expr.ts";
import {
  type Atom,
  type Block,
  isAtom,
  Label,
  literal,
  type Operation,
  type Statement,
  type TypedFunction,
  type Variable,
  withArguments,
} from "../ir/typed.ts";

export interface Copying {
  /** Without this, the copy shares the original's variables. */
  readonly rename?: (variable: Variable) => Variable;
  /** What `@boundscheck` finds, where that is now decided. */
  readonly checksBounds?: boolean;
  /** For statements that have none: the library's. */
  readonly position?: Position;
  readonly onReturn?: (value: Atom) => Block;
}

export function copyBlock(source: Block, how: Copying): Block {
  const variable = how.rename ?? ((original: Variable) => original);
  const labels = new Map<Label, Label>();

  const atom = (original: Atom): Atom => (original.kind === "variable" ? variable(original) : original);

  function value(original: Atom | Operation): Atom | Operation {
    if (isAtom(original)) return atom(original);
    if (original.kind === "apply" && original.primitive === "boundscheck" && how.checksBounds !== undefined)
      return literal(how.checksBounds);
    return withArguments(original, how.rename ? original.args.map(atom) : original.args.slice());
  }

  function block(statements: Block): Block {
    const copies: Block = [];
    for (let index = 0; index < statements.length; index++) {
      const original = statements[index];
      if (original.kind === "return" && how.onReturn) copies.push(...how.onReturn(atom(original.value)));
      else copies.push(statement(original));
    }
    return copies;
  }

  function statement(original: Statement): Statement {
    switch (original.kind) {
      case "assign": {
        const target = original.target && variable(original.target);
        return { kind: "assign", target, value: value(original.value), position: original.position ?? how.position };
      }
      case "if":
        return {
          kind: "if",
          condition: atom(original.condition),
          then: block(original.then),
          otherwise: block(original.otherwise),
        };
      case "block":
      case "loop": {
        const label = new Label();
        labels.set(original.label, label);
        return { kind: original.kind, label, body: block(original.body) };
      }
      case "break":
      case "continue":
        return { kind: original.kind, label: labels.get(original.label) ?? original.label };
      case "return":
        return { kind: "return", value: atom(original.value) };
      case "try":
        return {
          kind: "try",
          body: block(original.body),
          exception: variable(original.exception),
          handler: block(original.handler),
        };
      case "unreachable":
        return original;
    }
  }

  return block(source);
}

export const copyFunction = (code: TypedFunction, checksBounds?: true): TypedFunction => ({
  ...code,
  body: copyBlock(code.body, { checksBounds }),
});
