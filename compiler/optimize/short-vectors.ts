/**
 * Keeps short vectors of numbers in locals, where a loop makes new ones of one length over and over.
 *
 *   v = array_of(x, y); loop { v = invoke *(k, v) }   ==>   v1 = x; v2 = y; loop { v1 = k * v1; v2 = k * v2 }
 *
 * It guesses that they are all as long as the function's literals, inlines and unrolls all that handles them, and then
 * checks the guess. Where that fails, or a vector's identity could matter, the function stays as it was.
 */
import { initialValue } from "../../runtime/layout.ts";
import { box } from "../../runtime/objects.ts";
import { Nothing, type Type } from "../../runtime/types/index.ts";
import * as js from "../emit/js.ts";
import * as A from "../intrinsics/array-primitives.ts";
import { isPrimitive } from "../intrinsics/integer-types.ts";
import type { Primitive } from "../intrinsics/primitive.ts";
import {
  type Apply,
  apply,
  type Assign,
  assign,
  type Atom,
  type Block,
  Effects,
  type Invoke,
  isAtom,
  Label,
  literal,
  move,
  type Statement,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import {
  childrenOf,
  countUsage,
  forEachStatement,
  hasLoop,
  isCold,
  mapChildren,
  readsOf,
  sizeOf,
} from "../ir/walk-typed.ts";
import { forEachHotAssignment } from "./changes.ts";
import { copyBlock, copyFunction } from "./copy.ts";
import { applied } from "./counted-loops.ts";

const MOST_LENGTH = 8;
const MOST_ROUNDS = 8;
const MOST_SIZE = 2500;

/** Stands where a vector's length was taken on trust, so that what makes the vector stays to be checked. */
const trusted: Primitive = { name: "trusted", effects: Effects.Throws, emit: () => js.UNDEFINED };

interface Guess {
  readonly type: Type;
  readonly length: number;
}

export interface Tools {
  /** Says whether it found any such call. */
  inline(code: TypedFunction, wanted: (call: Invoke, inLoop: boolean) => boolean): boolean;
  clean(code: TypedFunction): void;
}

const isStore = (operation: Apply | undefined): boolean =>
  operation?.primitive === A.setElement || operation?.primitive === A.setWidening;
const isAccess = (operation: Apply | undefined): boolean => operation?.primitive === A.getElement || isStore(operation);
const isMaker = ({ primitive }: Apply): boolean => primitive === A.knownVectorOf || primitive === A.newKnownArray;
const valueOf = (atom: Atom): unknown => (atom.kind === "literal" ? atom.value : undefined);

function guessFor(code: TypedFunction): Guess | undefined {
  const guesses: Guess[] = [];
  const remade = new Set<Type>();
  let catches = false;
  forEachStatement(code.body, (statement) => {
    catches ||= statement.kind === "try";
    if (statement.kind === "loop")
      forEachHotAssignment(statement.body, ({ value, target }) => {
        if (target && (value.kind === "invoke" || (value.kind === "apply" && isMaker(value)))) remade.add(value.type);
      });
    const made = applied(statement);
    if (made?.primitive === A.knownVectorOf && A.packingOfArray(made.type)?.struct === false)
      guesses.push({ type: made.type, length: made.args.length - 1 });
  });
  return catches
    ? undefined
    : guesses.find(({ type, length }) => remade.has(type) && length > 1 && length <= MOST_LENGTH);
}

/** The variables of the type that hold only what `isOwn` operations make. */
function ownVectors(code: TypedFunction, type: Type, isOwn: (value: Apply | Invoke) => boolean): Set<Atom> {
  const own = new Set<Atom>();
  const foreign = new Set<Atom>(code.parameters);
  const moves: [Variable, Atom][] = [];
  forEachStatement(code.body, (statement) => {
    if (statement.kind !== "assign" || statement.target?.type !== type) return;
    const { target, value } = statement;
    own.add(target);
    if (isAtom(value)) moves.push([target, value]);
    else if (value.kind === "dispatch" || !isOwn(value)) foreign.add(target);
  });
  for (const variable of foreign) own.delete(variable);
  for (let size = 0; size !== (size = own.size);) for (const [to, from] of moves) if (!own.has(from)) own.delete(to);
  return own;
}

function trustLengths(code: TypedFunction, own: Set<Atom>, length: number): void {
  const visit = (block: Block): Block =>
    block.flatMap((statement): Block => {
      mapChildren(statement, visit);
      const read = applied(statement);
      if (read?.primitive !== A.vectorLength || !own.has(read.args[0])) return [statement];
      return [
        assign(undefined, apply(trusted, read.args, Nothing)),
        { ...(statement as Assign), value: literal(length) },
      ];
    });
  code.body = visit(code.body);
}

/** Writes out the first rounds of each innermost loop that goes through such a vector. What is left may prove dead. */
function unroll(code: TypedFunction, own: Set<Atom>, rounds: number): void {
  const usage = countUsage(code.parameters, code.body);
  const visit = (block: Block): Block =>
    block.map((statement): Statement => {
      const innermost = statement.kind === "loop" && !hasLoop(statement.body);
      mapChildren(statement, visit);
      let walks = false;
      if (innermost)
        forEachHotAssignment(statement.body, (inner) => {
          const access = applied(inner);
          walks ||= !!access && isAccess(access) && own.has(access.args[0]) && access.args[1].kind === "variable";
        });
      if (!innermost || !walks) return statement;
      const [exit, within] = [new Label(), countUsage([], statement.body)];
      const round = (): Statement => {
        const copies = new Map<Variable, Variable>();
        for (const [variable, { reads, writes }] of within)
          if (writes === 1 && usage.get(variable)?.writes === 1 && usage.get(variable)?.reads === reads)
            copies.set(variable, new Variable(variable.type, variable.name));
        const next = new Label();
        const redirect = (inner: Block): Block =>
          inner.map((each): Statement => {
            mapChildren(each, redirect);
            const jumps = (each.kind === "break" || each.kind === "continue") && each.label === statement.label;
            return jumps ? { kind: "break", label: each.kind === "break" ? exit : next } : each;
          });
        return {
          kind: "block",
          label: next,
          body: redirect(copyBlock(statement.body, { rename: (each) => copies.get(each) ?? each })),
        };
      };
      return { kind: "block", label: exit, body: [...Array.from({ length: rounds }, round), statement] };
    });
  code.body = visit(code.body);
}

/** Whether each of `own` is used in such a way that its numbers can stand for it. */
function isReplaceable(code: TypedFunction, own: Set<Atom>, { length }: Guess): boolean {
  const usage = countUsage(code.parameters, code.body);
  /** The loop in which each was made, until it is copied. It may be changed only there, and only until then. */
  const unshared = new Map<Atom, Label | undefined>();
  const changed = new Set<Atom>();
  const copied = new Set<Atom>();
  const late = new Set<Atom>();

  function allows(statement: Statement, loop: Label | undefined, cold: boolean): boolean {
    const [operation, used] = [applied(statement), readsOf(statement).filter((atom) => own.has(atom))];
    if (operation?.primitive === trusted) return used.length === 1;
    if (statement.kind !== "assign") return true;
    const { target, value } = statement;
    if (target && operation && own.has(target) && usage.get(target)?.writes === 1) unshared.set(target, loop);
    if (!used.length || operation?.primitive === A.vectorLength) return true;
    if (operation && isAccess(operation) && used[0] === operation.args[0]) {
      const index = valueOf(operation.args[1]);
      if (isStore(operation)) changed.add(used[0]);
      if (isStore(operation) && (copied.has(used[0]) || unshared.get(used[0]) !== loop)) late.add(used[0]);
      const steady = !isStore(operation) || unshared.has(used[0]);
      return steady && typeof index === "number" && index >= 1 && index <= length;
    }
    if (isAtom(value) && target && own.has(target)) return !!copied.add(value);
    // All else gets a copy, which will do for a function that only reads it, and for an error.
    if (value.kind !== "invoke") for (const vector of used) copied.add(vector);
    if (value.kind !== "invoke") return cold && !!operation && !(operation.primitive.effects & Effects.Writes);
    return (
      used.length === 1 && !(value.instance.effects & Effects.Writes) && (cold || !target || isPrimitive(value.type))
    );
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

function replace(code: TypedFunction, own: Set<Atom>, { type, length }: Guess): void {
  const element = A.elementOf(type) as Type;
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
      if (parts) out.push(assign(vector, apply(A.knownVectorOf, [literal(type), ...parts], type)));
      return parts ? vector : atom;
    };
    if (statement.kind === "return") return void out.push({ kind: "return", value: whole(statement.value) });
    if (statement.kind !== "assign") return void out.push(statement);
    const { target, value } = statement;
    const [made, operation] = [numbers.get(target), applied(statement)];
    if (made) {
      const parts = operation?.primitive === A.knownVectorOf ? operation.args.slice(1) : numbers.get(value as Atom);
      return made.forEach((number, index) => out.push(move(number, parts?.[index] ?? zero)));
    }
    const parts = operation && numbers.get(operation.args[0]);
    if (operation?.primitive === trusted) return;
    if (parts && operation.primitive === A.vectorLength) return void out.push({ ...statement, value: literal(length) });
    if (parts && isAccess(operation)) {
      const number = parts[(valueOf(operation.args[1]) as number) - 1];
      return void out.push(isStore(operation) ? move(number, operation.args[2]) : { ...statement, value: number });
    }
    const rewritten = isAtom(value) ? value : { ...value, args: value.args.map(whole) };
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

export function replaceShortVectors(original: TypedFunction, tools: Tools): boolean {
  const guess = !original.library && hasLoop(original.body) && guessFor(original);
  if (!guess) return false;
  const { type, length } = guess;
  const code = copyFunction(original);
  const hopeful = (): Set<Atom> => ownVectors(code, type, (value) => value.kind === "invoke" || isMaker(value));
  for (let round = 0, more = true; more; round++) {
    const own = hopeful();
    more = tools.inline(code, (call, inLoop) => {
      const taken = call.args.filter((arg) => own.has(arg)).length;
      return call.type === type || taken > (inLoop || call.instance.effects & Effects.Writes ? 0 : 1);
    });
    if (round === MOST_ROUNDS || sizeOf(code.body) > MOST_SIZE) return false;
    trustLengths(code, hopeful(), length);
    tools.clean(code);
  }
  unroll(code, hopeful(), length + 1);
  if (sizeOf(code.body) > 3 * MOST_SIZE) return false;
  tools.clean(code);
  const own = ownVectors(code, type, (value) => {
    if (value.kind !== "apply" || !isMaker(value)) return false;
    return length === (value.primitive === A.knownVectorOf ? value.args.length - 1 : valueOf(value.args[1]));
  });
  if (!own.size || !isReplaceable(code, own, guess)) return false;
  replace(code, own, guess);
  tools.clean(code);
  original.body = code.body;
  return true;
}
