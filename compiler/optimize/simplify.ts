/**
 * Propagates copies and constants, folds what that decides, and drops the blocks and jumps that are left with no use.
 *
 *   block L { p = 2; t = int_lt(p, 0); if t { y = 0; break L }; y = p; break L }; return y   ==>   p = 2; y = 2; return 2
 */
import { Int64, isSubtype } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import { fold } from "../infer/folds.ts";
import {
  type Apply,
  type Assign,
  type Atom,
  type Block,
  isAtom,
  type Label,
  type Literal,
  literal,
  type Operation,
  sameAtom,
  type Statement,
  type TypedFunction,
  type Variable,
  withArguments,
} from "../ir/typed.ts";
import { assignedIn, breaksTo, countUsage, isCold, type Usage } from "../ir/walk-typed.ts";
import { reduce } from "./primitive-rules.ts";
import { dropFinalJumps } from "./structure.ts";

/** What variables are known to equal at one point; `undefined` where control cannot get to. */
type Copies = Map<Variable, Atom> | undefined;

const MOST_COPIES = 48;
const [TRUE, FALSE] = [literal(true), literal(false)];

const isConstant = (atom: Atom): atom is Literal => atom.kind === "literal" && atom.value !== undefined;

function common(a: Copies, b: Copies): Copies {
  if (!a || !b) return a ?? b;
  a.forEach((source, variable) => sameAtom(b.get(variable), source) || a.delete(variable));
  return a;
}

function forget(copies: Map<Variable, Atom>, changes: (variable: Variable) => boolean): Map<Variable, Atom> {
  copies.forEach((source, variable) => {
    if (changes(variable) || (source.kind === "variable" && changes(source))) copies.delete(variable);
  });
  return copies;
}

/** With `equating`, an integer that has been found equal to a constant is that constant. */
export function simplify(code: TypedFunction, equating = false): void {
  code.body = new Simplifier(countUsage(code.parameters, code.body), equating).visit(code.body, []);
}

/** One walk forwards, which writes each simplified statement to `out`. */
class Simplifier {
  /** The copies between variables that are assigned once, which hold everywhere. */
  private readonly lasting = new Map<Variable, Atom>();
  private readonly negations = new Map<Atom, Atom>();
  private readonly equations = new Map<Atom, [Variable, Literal]>();
  private readonly exits = new Map<Label, Copies>();
  private copies: Copies = new Map();

  constructor(
    private readonly usage: Map<Variable, Usage>,
    private readonly equating: boolean,
  ) {}

  private isStable(atom: Atom): boolean {
    return atom.kind === "literal" || this.usage.get(atom)?.writes === 1;
  }

  /** With `narrower`, the place takes a value of any type, so a copy that boxed it can be seen through. */
  private resolve(atom: Atom, narrower: boolean): Atom {
    const source = atom.kind === "variable" ? (this.lasting.get(atom) ?? this.copies?.get(atom)) : undefined;
    return source && (narrower || source.type === atom.type) ? source : atom;
  }

  private fold(operation: Apply): Atom | Apply {
    const { primitive } = operation;
    const args = operation.args.map((arg) => this.resolve(arg, primitive === "isa" || primitive === "egal"));
    const resolved = withArguments(operation, args);
    const folded = args.every(isConstant)
      ? fold(
          resolved,
          args.map((arg) => arg.value as Value),
        )
      : undefined;
    return folded === undefined ? (reduce(resolved) ?? resolved) : literal(folded);
  }

  private noteEquation(test: Variable, { primitive, args }: Apply): void {
    const [variable, constant] = [args.find((arg) => arg.kind === "variable"), args.find(isConstant)];
    if (primitive !== "egal" && primitive !== "int_eq") return;
    if (!variable || variable.type !== constant?.type || !this.isStable(variable)) return;
    if (constant.value === false) this.negations.set(test, variable);
    else if (variable.type === Int64) this.equations.set(test, [variable, constant]);
  }

  private simplified(value: Atom | Operation): Atom | Operation {
    if (isAtom(value)) return this.resolve(value, true);
    return value.kind === "apply"
      ? this.fold(value)
      : { ...value, args: value.args.map((arg) => this.resolve(arg, true)) };
  }

  private assign(statement: Assign, out: Block): void {
    const { target } = statement;
    const value = this.simplified(statement.value);
    if (value === target || (!target && isAtom(value))) return;
    statement.value = value;
    out.push(statement);
    if (!target || !this.copies) return;
    const stable = this.isStable(target);
    if (!stable) forget(this.copies, (variable) => variable === target);
    if (value.kind === "apply" && value.primitive === "not" && stable && this.isStable(value.args[0])) {
      this.negations.set(target, value.args[0]);
    }
    if (this.equating && stable && value.kind === "apply") this.noteEquation(target, value);
    const unset = value.kind === "literal" && value.value === undefined;
    if (!isAtom(value) || unset || !isSubtype(value.type, target.type)) return;
    if (value.kind === "variable" && value.type === target.type) value.name ||= target.name;
    if (stable && this.isStable(value)) this.lasting.set(target, value);
    else this.copies.set(target, value);
    if (this.copies.size > MOST_COPIES) this.copies.delete(this.copies.keys().next().value as Variable);
  }

  private branch(statement: Statement & { kind: "if" }, out: Block): void {
    let condition = this.resolve(statement.condition, false);
    let { then, otherwise } = statement;
    for (let inner = this.negations.get(condition); inner; inner = this.negations.get(condition)) {
      [condition, then, otherwise] = [inner, otherwise, then];
    }
    if (condition.kind === "literal") return void this.visit(condition.value ? then : otherwise, out);
    const before = this.copies as Map<Variable, Atom>;
    this.copies = new Map<Variable, Atom>();
    before.forEach((source, variable) => this.copies?.set(variable, source));
    this.copies.set(condition, TRUE);
    const equation = this.equations.get(condition);
    if (equation) this.copies.set(...equation);
    const yes = this.visit(then, []);
    const afterYes: Copies = this.copies;
    this.copies = before.set(condition, FALSE);
    const no = this.visit(otherwise, []);
    const afterNo: Copies = this.copies;
    this.copies = common(afterYes, afterNo);
    // What follows a branch that leaves needs no `else`.
    let after: Block = [];
    if (!afterYes && (afterNo || !isCold(no))) after = no.splice(0);
    else if (!afterNo) after = yes.splice(0);
    out.push({ kind: "if", condition, then: yes, otherwise: no });
    for (const statement of after) out.push(statement);
  }

  visit(block: Block, out: Block): Block {
    for (let index = 0; index < block.length && this.copies; index++) {
      const statement = block[index];
      switch (statement.kind) {
        case "assign":
          this.assign(statement, out);
          break;
        case "if":
          this.branch(statement, out);
          break;
        case "block": {
          const body = this.visit(statement.body, []);
          this.copies = common(this.copies, this.exits.get(statement.label));
          dropFinalJumps(body, statement);
          if (this.exits.has(statement.label) && breaksTo(body, statement.label))
            out.push({ kind: "block", label: statement.label, body });
          else for (const inner of body) out.push(inner);
          break;
        }
        case "loop": {
          const assigned = assignedIn(statement.body);
          forget(this.copies, (variable) => assigned.has(variable));
          const body = this.visit(statement.body, []);
          dropFinalJumps(body, statement);
          out.push({ kind: "loop", label: statement.label, body });
          this.copies = this.exits.get(statement.label);
          break;
        }
        case "try": {
          const assigned = assignedIn(statement.body);
          const caught = forget(new Map(this.copies), (variable) => assigned.has(variable));
          const body = this.visit(statement.body, []);
          const completed: Copies = this.copies;
          this.copies = caught;
          out.push({ ...statement, body, handler: this.visit(statement.handler, []) });
          this.copies = common(completed, this.copies);
          break;
        }
        default:
          if (statement.kind === "break")
            this.exits.set(statement.label, common(this.exits.get(statement.label), this.copies));
          out.push(
            statement.kind === "return" ? { kind: "return", value: this.resolve(statement.value, true) } : statement,
          );
          this.copies = undefined;
      }
    }
    return out;
  }
}
