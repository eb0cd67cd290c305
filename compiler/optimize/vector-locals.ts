/** The last step of `short-vectors.ts`: checks that numbers can stand for the vectors, and puts them in their place. */
import { initialValue } from "../../runtime/layout.ts";
import { box } from "../../runtime/objects.ts";
import type { Type } from "../../runtime/types/index.ts";
import { elementOf } from "../ir/arrays.ts";
import { isPrimitive } from "../ir/integers.ts";
import {
  type Apply,
  apply,
  assign,
  type Atom,
  type Block,
  Effects,
  effectsOf,
  isAtom,
  type Label,
  literal,
  move,
  type Statement,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import {
  applied,
  childrenOf,
  countUsage,
  forEachStatement,
  hasLoop,
  isCold,
  mapChildren,
  readsOf,
} from "../ir/walk-typed.ts";

export interface Guess {
  readonly type: Type;
  readonly length: number;
}

const isStore = (operation: Apply | undefined): boolean =>
  operation?.primitive === "array_set" || operation?.primitive === "array_set_widening";
export const isAccess = (operation: Apply | undefined): boolean =>
  operation?.primitive === "array_get" || isStore(operation);
export const valueOf = (atom: Atom): unknown => (atom.kind === "literal" ? atom.value : undefined);

/** Variables that are copied to one another, and so may hold the same vector. */
interface Family {
  /** The loops around all that makes its vectors, outermost first. */
  loops: readonly Label[] | undefined;
  /** Whether a vector of it has been given away, after which the numbers no longer stand for it. */
  gone: boolean;
}

function familiesOf(code: TypedFunction, own: Set<Atom>): Map<Atom, Family> {
  const families = new Map<Atom, Family>(Array.from(own, (vector) => [vector, { loops: undefined, gone: false }]));
  forEachStatement(code.body, (statement) => {
    if (statement.kind !== "assign" || !statement.target || !isAtom(statement.value)) return;
    const [to, from] = [families.get(statement.target), families.get(statement.value)];
    if (to && from && to !== from)
      for (const [vector, family] of families) if (family === to) families.set(vector, from);
  });
  (function visit(block: Block, loops: readonly Label[]): void {
    for (const statement of block) {
      const family = statement.kind === "assign" && applied(statement) && families.get(statement.target as Atom);
      if (family) family.loops = (family.loops ?? loops).filter((loop) => loops.includes(loop));
      for (const child of childrenOf(statement))
        visit(child, statement.kind === "loop" ? [...loops, statement.label] : loops);
    }
  })(code.body, []);
  return families;
}

/** Whether each of `own` is used in such a way that its numbers can stand for it. */
export function isReplaceable(code: TypedFunction, own: Set<Atom>, { length }: Guess): boolean {
  const usage = countUsage(code.parameters, code.body);
  const families = familiesOf(code, own);
  /** The loop in which each was made, until it is copied. It may be changed only there, and only until then. */
  const unshared = new Map<Atom, Label | undefined>();
  const changed = new Set<Atom>();
  const copied = new Set<Atom>();
  const late = new Set<Atom>();

  /** A vector may be made at its last use, if that cannot come round again for the same one. */
  function giveAway(vector: Atom, loop: Label | undefined): boolean {
    const family = families.get(vector) as Family;
    const isLast = !family.gone && (!loop || family.loops?.includes(loop) === true);
    family.gone = true;
    return isLast;
  }

  function allows(statement: Statement, loop: Label | undefined, cold: boolean): boolean {
    const [operation, used] = [applied(statement), readsOf(statement).filter((atom) => own.has(atom))];
    if (used.some((vector) => families.get(vector)?.gone)) return false;
    if (operation?.primitive === "trusted") return used.length === 1;
    if (statement.kind !== "assign") return true;
    const { target, value } = statement;
    if (target && operation && own.has(target) && usage.get(target)?.writes === 1) unshared.set(target, loop);
    if (!used.length || operation?.primitive === "array_length") return true;
    if (operation && isAccess(operation) && used[0] === operation.args[0]) {
      const index = valueOf(operation.args[1]);
      if (isStore(operation)) changed.add(used[0]);
      if (isStore(operation) && (copied.has(used[0]) || unshared.get(used[0]) !== loop)) late.add(used[0]);
      const steady = !isStore(operation) || unshared.has(used[0]);
      return steady && typeof index === "number" && index >= 1 && index <= length;
    }
    if (isAtom(value) && target && own.has(target)) return !!copied.add(value);
    // All else gets a copy, which will do for a function that only reads it, and for an error.
    const onlyReads =
      value.kind === "invoke"
        ? used.length === 1 &&
          !(value.instance.effects & Effects.Writes) &&
          (cold || !target || isPrimitive(value.type))
        : cold && !!operation && !(effectsOf(operation) & Effects.Writes);
    if (onlyReads && operation) for (const vector of used) copied.add(vector);
    return onlyReads || used.every((vector) => giveAway(vector, loop));
  }

  const visit = (block: Block, loop: Label | undefined, cold: boolean): boolean =>
    block.every(
      (statement) =>
        allows(statement, loop, cold) &&
        childrenOf(statement).every((child) =>
          visit(child, statement.kind === "loop" ? statement.label : loop, isCold(child) && !hasLoop(child)),
        ),
    );
  return visit(code.body, undefined, false) && ![...late].some((vector) => copied.has(vector) && changed.has(vector));
}

export function replaceVectors(code: TypedFunction, own: Set<Atom>, { type, length }: Guess): void {
  const element = elementOf(type) as Type;
  const numbers = new Map<Atom | undefined, Variable[]>();
  for (const vector of own as Set<Variable>)
    numbers.set(
      vector,
      Array.from({ length }, (_, index) => new Variable(element, vector.name && `${vector.name}_${index + 1}`)),
    );
  const zero = literal(box(element, initialValue(element) as number));

  function rewrite(statement: Statement, out: Block): void {
    const whole = (atom: Atom): Atom => {
      const [parts, vector] = [numbers.get(atom), new Variable(type)];
      if (parts) out.push(assign(vector, apply("array_of", [literal(type), ...parts], type)));
      return parts ? vector : atom;
    };
    if (statement.kind === "return") return void out.push({ kind: "return", value: whole(statement.value) });
    if (statement.kind !== "assign") return void out.push(statement);
    const { target, value } = statement;
    const [made, operation] = [numbers.get(target), applied(statement)];
    if (made) {
      const parts = operation?.primitive === "array_of" ? operation.args.slice(1) : numbers.get(value as Atom);
      return made.forEach((number, index) => out.push(move(number, parts?.[index] ?? zero)));
    }
    const parts = operation && numbers.get(operation.args[0]);
    if (operation?.primitive === "trusted") return;
    if (parts && operation.primitive === "array_length") return void out.push({ ...statement, value: literal(length) });
    if (parts && isAccess(operation)) {
      const number = parts[(valueOf(operation.args[1]) as number) - 1];
      return void out.push(isStore(operation) ? move(number, operation.args[2]) : { ...statement, value: number });
    }
    const rewritten = isAtom(value) ? whole(value) : { ...value, args: value.args.map(whole) };
    out.push({ ...statement, value: rewritten });
  }

  function visit(block: Block): Block {
    const out: Block = [];
    for (const statement of block) {
      mapChildren(statement, visit);
      rewrite(statement, out);
    }
    return out;
  }
  code.body = visit(code.body);
}
