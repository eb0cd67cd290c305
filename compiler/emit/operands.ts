/**
 * Turns temporaries back into nested expressions, where that keeps the order of effects.
 *
 *   t1 = x * x; t2 = t1 + y; return t2   ==>   return x * x + y
 *
 * An expression that is read just once waits here until its reader takes it, or until it can wait no longer.
 */
import type * as t from "@babel/types";
import { type Atom, Effects, type Variable } from "../ir/typed.ts";
import * as js from "./js.ts";
import { identifierFrom, Names } from "./names.ts";

interface Waiting {
  readonly expression: js.Expression;
  readonly effects: Effects;
  readonly depth: number;
}

/** Keeps lines readable, and the printer within its stack. */
const MOST_DEPTH = 12;

export class Operands {
  /** The statements being written. */
  out: js.Statement[] = [];
  private readonly names = new Names();
  private readonly identifiers = new Map<Variable, t.Identifier>();
  private readonly declared = new Set<Variable>();
  private readonly waiting = new Map<Variable, Waiting>();
  private readonly taken = new Set<Variable>();
  /** Of what has been taken since the last statement. */
  private takenEffects = Effects.None;
  private takenDepth = 0;

  fresh(hint: string): t.Identifier {
    return js.id(this.names.fresh(hint));
  }

  identifier(variable: Variable): t.Identifier {
    let identifier = this.identifiers.get(variable);
    if (!identifier) this.identifiers.set(variable, (identifier = this.fresh(identifierFrom(variable.name) || "t")));
    return identifier;
  }

  /** Names a variable that needs no declaration. */
  parameter(variable: Variable): string {
    this.declared.add(variable);
    return this.identifier(variable).name;
  }

  /** The value of a variable, to be evaluated exactly once. */
  take(variable: Variable): js.Expression {
    const found = this.waiting.get(variable);
    if (!found) return this.named(variable);
    this.waiting.delete(variable);
    this.taken.add(variable);
    this.takenEffects |= found.effects;
    this.takenDepth = Math.max(this.takenDepth, found.depth);
    return found.expression;
  }

  /** The variable itself, to be read any number of times. */
  settle(variable: Variable): js.Expression {
    const found = this.waiting.get(variable);
    if (found && found.effects & Effects.Observable) this.flush();
    else if (found) this.write(variable, found.expression);
    this.waiting.delete(variable);
    return this.named(variable);
  }

  private named(variable: Variable): js.Expression {
    if (this.taken.has(variable)) throw new Error("a primitive reads again an operand that it took to read once");
    return this.identifier(variable);
  }

  /** Readies the operands of an operation. `inOrder` says that it evaluates them all before it does anything. */
  prepare(args: readonly Atom[], effects: Effects, inOrder: boolean): void {
    this.takenEffects = Effects.None;
    this.takenDepth = 0;
    const acting = [...this.waiting].find(([, waiting]) => waiting.effects & Effects.Observable);
    if (acting && effects && !(inOrder && args.includes(acting[0]))) this.flush();
  }

  /** Lets a value wait for its one reader. */
  defer(variable: Variable, expression: js.Expression, own: Effects): void {
    const effects = own | this.takenEffects;
    const depth = this.takenDepth + 1;
    if (effects & Effects.Observable) this.flush();
    if (depth > MOST_DEPTH) return this.assign(variable, expression);
    this.waiting.set(variable, { expression, effects, depth });
  }

  /** Writes out all that waits. */
  flush(): void {
    for (const [variable, { expression }] of this.waiting) this.write(variable, expression);
    this.waiting.clear();
  }

  assign(variable: Variable, expression: js.Expression): void {
    this.flush();
    this.write(variable, expression);
  }

  /** Gives a variable its only value. Unless that has effects, what waits can go on waiting. */
  define(variable: Variable, expression: js.Expression, own: Effects): void {
    if ((own | this.takenEffects) & Effects.Observable) this.flush();
    this.write(variable, expression);
  }

  private write(variable: Variable, expression: js.Expression): void {
    const identifier = this.identifier(variable);
    const first = !this.declared.has(variable);
    this.declared.add(variable);
    this.out.push(
      first ? js.declare("var", identifier.name, expression) : js.statement(js.assign(identifier, expression)),
    );
  }
}
