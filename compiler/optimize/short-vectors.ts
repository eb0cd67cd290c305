/**
 * Keeps short vectors of numbers in locals, where a function makes new ones of one length over and over.
 *
 *   v = array_of(x, y); loop { v = invoke *(k, v) }   ==>   v1 = x; v2 = y; loop { v1 = k * v1; v2 = k * v2 }
 *
 * It guesses that they are all as long as the function's literals (or its `zeros(3)`), inlines and unrolls all that handles them, and then
 * checks the guess. Where that fails, or a vector's identity could matter, the function stays as it was.
 */
import { getField } from "../../runtime/objects.ts";
import { ArrayName, concreteTuple, Float64, Int64, Nothing, type Type } from "../../runtime/types/index.ts";
import { symbol, type Value } from "../../runtime/values.ts";
import { elementOf, mayWiden, packingOfArray, rankOf } from "../ir/arrays.ts";
import { isLeaf } from "../ir/lattice.ts";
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
  type Statement,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import { applied, countUsage, forEachStatement, hasLoop, mapChildren, sizeOf } from "../ir/walk-typed.ts";
import { forEachHotAssignment } from "./changes.ts";
import { copyBlock, copyFunction } from "./copy.ts";
import { type Guess, isAccess, isReplaceable, replaceVectors, valueOf } from "./vector-locals.ts";

const MOST_LENGTH = 8;
const MOST_ROUNDS = 12;
const MOST_SIZE = 2500;
/** How many vectors a function without a loop must make to be worth the try. */
const LEAST_MADE = 3;

export interface Tools {
  /** Says whether it found any such call. */
  inline(code: TypedFunction, wanted: (call: Invoke, inLoop: boolean) => boolean): boolean;
  clean(code: TypedFunction): void;
}

const isMaker = ({ primitive }: Apply): boolean => primitive === "array_of" || primitive === "array_new";

const lengthMadeBy = ({ primitive, args }: Apply): unknown =>
  primitive === "array_of" ? args.length - 1 : primitive === "array_new" && valueOf(args[1]);

/** What makes a vector of floats from nothing but a constant size, as `zeros(3)` does. */
function guessFromSize(value: Assign["value"]): Guess[] {
  if (
    isAtom(value) ||
    !isLeaf(value.type) ||
    value.type.name !== ArrayName ||
    rankOf(value.type) !== 1 ||
    elementOf(value.type) !== Float64
  )
    return [];
  const size = value.args.every(({ kind }) => kind === "literal") ? value.args.at(-1) : undefined;
  const known = size && valueOf(size);
  const length = size?.type === concreteTuple([Int64]) ? getField(known as Value, 0) : known;
  return typeof length === "number" ? [{ type: value.type, length }] : [];
}

/** Without a loop, only a formula counts: a function from some arguments to a number. Others mostly run once. */
function guessFor(code: TypedFunction): Guess | undefined {
  const loops = hasLoop(code.body);
  if (!loops && (code.result !== Float64 || !code.parameters.some(({ kind }) => kind === "variable"))) return undefined;
  const guesses: Guess[] = [];
  const sized: Guess[] = [];
  const remade: Type[] = [];
  let catches = false;
  const note = ({ value, target }: Assign): void => {
    if (target && (value.kind === "invoke" || (value.kind === "apply" && isMaker(value)))) remade.push(value.type);
  };
  if (!loops) forEachHotAssignment(code.body, note);
  forEachStatement(code.body, (statement) => {
    catches ||= statement.kind === "try";
    if (statement.kind === "loop") forEachHotAssignment(statement.body, note);
    const made = applied(statement);
    if (made?.primitive === "array_of" && packingOfArray(made.type)?.struct === false)
      guesses.push({ type: made.type, length: made.args.length - 1 });
    else if (statement.kind === "assign") sized.push(...guessFromSize(statement.value));
  });
  // A formula that takes vectors is left as it is, for its caller to take in.
  const isRemade = (type: Type): boolean =>
    loops
      ? remade.includes(type)
      : remade.filter((each) => each === type).length >= LEAST_MADE &&
        !code.parameters.some((each) => each.type === type);
  return catches
    ? undefined
    : [...guesses, ...sized].find(({ type, length }) => length > 1 && length <= MOST_LENGTH && isRemade(type));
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

/** The variables that may turn out to hold only the function's own vectors. One that is made from others' is not. */
function hopefulVectors(code: TypedFunction, type: Type): Set<Atom> {
  let hopeful: Set<Atom> | undefined;
  for (;;) {
    const isForeign = (arg: Atom): boolean => hopeful?.has(arg) === false;
    const next = ownVectors(code, type, (value) => {
      if (value.kind === "apply") return isMaker(value);
      const vectors = value.args.filter((arg) => arg.type === type);
      return !vectors.length || !vectors.every(isForeign) || !value.instance.code.library;
    });
    if (next.size === hopeful?.size) return next;
    hopeful = next;
  }
}

const asksIfSame = ({ primitive, args }: Apply): boolean =>
  primitive === "egal" || (primitive === "host_call" && valueOf(args[0]) === symbol("sharesStorage"));

/** Answers what the code asks of vectors as wholes: their length, whether two are one, and a copy of the elements. */
function takeOnTrust(code: TypedFunction, own: Set<Atom>, { type, length }: Guess): void {
  const usage = countUsage(code.parameters, code.body);
  const fresh = new Set<Atom | undefined>();
  const trust = (vector: Atom): Statement => assign(undefined, apply("trusted", [vector], Nothing));

  function answer(statement: Assign, operation: Apply): Block | undefined {
    const { primitive, args } = operation;
    if (primitive === "array_length" && own.has(args[0]))
      return [trust(args[0]), { ...statement, value: literal(length) }];
    if (primitive === "array_copy") {
      const [to, at, from, start, count] = args;
      if (to.type !== type || from.type !== type || !(own.has(to) || own.has(from))) return undefined;
      if (valueOf(at) !== 1 || valueOf(start) !== 1 || valueOf(count) !== length) return undefined;
      const store = mayWiden(type) ? "array_set_widening" : "array_set";
      return Array.from({ length }).flatMap((_, place) => {
        const [item, index] = [new Variable(elementOf(type) as Type), literal(place + 1)];
        return [
          assign(item, apply("array_get", [from, index], item.type)),
          assign(undefined, apply(store, [to, index, item], Nothing)),
        ];
      });
    }
    const [a, b] = args.slice(-2);
    if (!asksIfSame(operation) || a.type !== type || b.type !== type) return undefined;
    if (a === b) return own.has(a) ? [trust(a), { ...statement, value: literal(true) }] : undefined;
    // What one place makes is never what another does, nor what was there before the function began.
    const isApart = (one: Atom, other: Atom): boolean =>
      fresh.has(one) &&
      (fresh.has(other) ||
        other.kind === "literal" ||
        (code.parameters.includes(other) && usage.get(other)?.writes === 1));
    return isApart(a, b) || isApart(b, a) ? [{ ...statement, value: literal(false) }] : undefined;
  }

  const visit = (block: Block): Block =>
    block.flatMap((statement): Block => {
      mapChildren(statement, visit);
      const operation = applied(statement);
      if (!operation || statement.kind !== "assign") return [statement];
      const { target } = statement;
      if (target && isMaker(operation) && usage.get(target)?.writes === 1) fresh.add(target);
      return answer(statement, operation) ?? [statement];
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

export function replaceShortVectors(original: TypedFunction, tools: Tools): boolean {
  const guess = !original.library && guessFor(original);
  if (!guess) return false;
  const { type, length } = guess;
  const code = copyFunction(original);
  const isFormula = !hasLoop(code.body);
  const settle = (): void => {
    takeOnTrust(code, hopefulVectors(code, type), guess);
    tools.clean(code);
  };
  for (let round = 0, more = true; more; round++) {
    const own = hopefulVectors(code, type);
    more = tools.inline(code, (call, inLoop) => {
      const taken = call.args.filter((arg) => own.has(arg)).length;
      if (call.instance.recursive && !(taken && call.instance.code.library)) return false;
      return call.type === type || taken > (inLoop || isFormula || call.instance.effects & Effects.Writes ? 0 : 1);
    });
    if (round === MOST_ROUNDS || sizeOf(code.body) > MOST_SIZE) return false;
    settle();
  }
  settle();
  unroll(code, hopefulVectors(code, type), length + 1);
  if (sizeOf(code.body) > 3 * MOST_SIZE) return false;
  tools.clean(code);
  const own = ownVectors(code, type, (value) => value.kind === "apply" && lengthMadeBy(value) === length);
  if (!own.size || !isReplaceable(code, own, guess)) return false;
  replaceVectors(code, own, guess);
  tools.clean(code);
  original.body = code.body;
  return true;
}
