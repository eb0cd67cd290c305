/**
 * Propagates copies and constants, folds what that decides, and drops the blocks and jumps that are left with no use.
 *
 *   block L { p = 2; t = int_lt(p, 0); if t { y = 0; break L }; y = p; break L }; return y   ==>   p = 2; y = 2; return 2
 */
import { Int64, isSubtype } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import { comparisons, logicalNot } from "../intrinsics/integers.ts";
import { isEgal } from "../intrinsics/object-primitives.ts";
import { isInstance } from "../intrinsics/type-primitives.ts";
import type { Apply, Assign, Atom, Block, Label, Literal, Statement, TypedFunction, Variable } from "../ir/typed.ts";
import { isAtom, literal, withArguments } from "../ir/typed.ts";
import { dropFinalJumps } from "./structure.ts";
import { assignedIn, breaksTo, countUsage, isCold } from "../ir/walk-typed.ts";

/** What variables are known to equal at one point; `undefined` where control cannot get to. */
type Copies = Map<Variable, Atom> | undefined;

const MOST_COPIES = 48;
const [TRUE, FALSE] = [literal(true), literal(false)];

const sameAtom = (a: Atom | undefined, b: Atom): boolean =>
  a === b || (a?.kind === "literal" && b.kind === "literal" && a.value === b.value);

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
  const usage = countUsage(code.parameters, code.body);
  const isStable = (atom: Atom): boolean => atom.kind === "literal" || usage.get(atom)?.writes === 1;
  /** The copies between variables that are assigned once, which hold everywhere. */
  const lasting = new Map<Variable, Atom>();
  const negations = new Map<Atom, Atom>();
  const equations = new Map<Atom, [Variable, Literal]>();
  const exits = new Map<Label, Copies>();
  let copies: Copies = new Map();

  /** With `narrower`, the place takes a value of any type, so a copy that boxed it can be seen through. */
  function resolve(atom: Atom, narrower: boolean): Atom {
    const source = atom.kind === "variable" ? (lasting.get(atom) ?? copies?.get(atom)) : undefined;
    return source && (narrower || source.type === atom.type) ? source : atom;
  }

  function fold(operation: Apply): Atom | Apply {
    const { primitive } = operation;
    const args = operation.args.map((arg) => resolve(arg, primitive === isInstance || primitive === isEgal));
    const resolved = withArguments(operation, args);
    const folded = args.every(isConstant)
      ? primitive.fold?.(
          args.map((arg) => arg.value as Value),
          resolved,
        )
      : undefined;
    return folded === undefined ? (primitive.reduce?.(args) ?? resolved) : literal(folded);
  }

  function noteEquation(test: Variable, { primitive, args }: Apply): void {
    const [variable, constant] = [args.find((arg) => arg.kind === "variable"), args.find(isConstant)];
    if (primitive !== isEgal && primitive !== comparisons.int_eq) return;
    if (!variable || variable.type !== constant?.type || !isStable(variable)) return;
    if (constant.value === false) negations.set(test, variable);
    else if (variable.type === Int64) equations.set(test, [variable, constant]);
  }

  function assign(statement: Assign, out: Block): void {
    const { target, value: old } = statement;
    const value = isAtom(old)
      ? resolve(old, true)
      : old.kind === "apply"
        ? fold(old)
        : { ...old, args: old.args.map((arg) => resolve(arg, true)) };
    if (value === target || (!target && isAtom(value))) return;
    statement.value = value;
    out.push(statement);
    if (!target || !copies) return;
    const stable = isStable(target);
    if (!stable) forget(copies, (variable) => variable === target);
    if (value.kind === "apply" && value.primitive === logicalNot && stable && isStable(value.args[0])) {
      negations.set(target, value.args[0]);
    }
    if (equating && stable && value.kind === "apply") noteEquation(target, value);
    if (
      !isAtom(value) ||
      (value.kind === "literal" && value.value === undefined) ||
      !isSubtype(value.type, target.type)
    )
      return;
    if (value.kind === "variable" && value.type === target.type) value.name ||= target.name;
    if (stable && isStable(value)) lasting.set(target, value);
    else copies.set(target, value);
    if (copies.size > MOST_COPIES) copies.delete(copies.keys().next().value as Variable);
  }

  function branch(statement: Statement & { kind: "if" }, out: Block): void {
    let condition = resolve(statement.condition, false);
    let { then, otherwise } = statement;
    for (let inner = negations.get(condition); inner; inner = negations.get(condition)) {
      [condition, then, otherwise] = [inner, otherwise, then];
    }
    if (condition.kind === "literal") return void visit(condition.value ? then : otherwise, out);
    const before = copies as Map<Variable, Atom>;
    copies = new Map<Variable, Atom>();
    before.forEach((source, variable) => copies?.set(variable, source));
    copies.set(condition, TRUE);
    const equation = equations.get(condition);
    if (equation) copies.set(...equation);
    const yes = visit(then, []);
    const afterYes: Copies = copies;
    copies = before.set(condition, FALSE);
    const no = visit(otherwise, []);
    const afterNo: Copies = copies;
    copies = common(afterYes, afterNo);
    // What follows a branch that leaves needs no `else`.
    const after = !afterYes && !(!afterNo && isCold(no)) ? no.splice(0) : !afterNo ? yes.splice(0) : [];
    out.push({ kind: "if", condition, then: yes, otherwise: no });
    for (const statement of after) out.push(statement);
  }

  function visit(block: Block, out: Block): Block {
    for (let index = 0; index < block.length && copies; index++) {
      const statement = block[index];
      switch (statement.kind) {
        case "assign":
          assign(statement, out);
          break;
        case "if":
          branch(statement, out);
          break;
        case "block": {
          const body = visit(statement.body, []);
          copies = common(copies, exits.get(statement.label));
          dropFinalJumps(body, statement);
          if (exits.has(statement.label) && breaksTo(body, statement.label))
            out.push({ kind: "block", label: statement.label, body });
          else for (const inner of body) out.push(inner);
          break;
        }
        case "loop": {
          const assigned = assignedIn(statement.body);
          forget(copies, (variable) => assigned.has(variable));
          const body = visit(statement.body, []);
          dropFinalJumps(body, statement);
          out.push({ kind: "loop", label: statement.label, body });
          copies = exits.get(statement.label);
          break;
        }
        case "try": {
          const assigned = assignedIn(statement.body);
          const caught = forget(new Map(copies), (variable) => assigned.has(variable));
          const body = visit(statement.body, []);
          const completed: Copies = copies;
          copies = caught;
          out.push({ ...statement, body, handler: visit(statement.handler, []) });
          copies = common(completed, copies);
          break;
        }
        default:
          if (statement.kind === "break") exits.set(statement.label, common(exits.get(statement.label), copies));
          out.push(statement.kind === "return" ? { kind: "return", value: resolve(statement.value, true) } : statement);
          copies = undefined;
      }
    }
    return out;
  }

  code.body = visit(code.body, []);
}
