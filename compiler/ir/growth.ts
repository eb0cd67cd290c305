/**
 * Tells when a type keeps growing, and what to put in its place. Types can nest without end, as in
 *
 *   f(x) = f((x,))        while c; x = [x]; end
 *
 * so every analysis must at some point forget the parameters, and go on with the bare name.
 */
import {
  Any,
  DataType,
  depthOf,
  isType,
  membersOf,
  type Parameter,
  type Type,
  type TypeName,
  unionOf,
  UnionType,
  unwrap,
  Vararg,
} from "../../runtime/types/index.ts";
import { ANY, type Fact, factOf, isLeaf, join } from "./lattice.ts";

/** `Vector{Int}` becomes `Array`. */
export function forgetParameters(type: Type): Type {
  const wrappers = membersOf(type).map((member) => {
    const body = unwrap(member);
    return body instanceof DataType ? body.name.wrapper : Any;
  });
  return unionOf(wrappers);
}

/** Beyond this depth any type is taken to be growing for ever. */
const MOST_DEPTH = 24;
/** A type that is only partly known could be wrapped in one tuple after another, so it gives way much sooner. */
const MOST_PARTIAL_DEPTH = 2;

export const limitDepth = (type: Type, most = MOST_DEPTH): Type =>
  depthOf(type) > most ? forgetParameters(type) : type;

export const limitPartialDepth = (type: Type): Type =>
  membersOf(type).every(isLeaf) ? type : limitDepth(type, MOST_PARTIAL_DEPTH);

/** The join that a loop or a recursion takes on its `round`th change, coarse enough that it comes to an end. */
export function widen(old: Fact, next: Fact, round: number): Fact {
  const joined = join(old, next);
  if (joined === old || round < 4) return joined;
  if (round > 12) return ANY;
  return factOf(limitDepth(joined.type, depthOf(old.type)));
}

const sizes = new WeakMap<object, number>();

/** How many names it takes to write a type. */
function sizeOfType(type: unknown): number {
  if (type instanceof Vararg) return sizeOfType(type.element);
  if (!isType(type)) return 1;
  let size = sizes.get(type);
  if (size === undefined) {
    const body = unwrap(type);
    const parts = body instanceof DataType ? body.parameters : body instanceof UnionType ? body.members : [];
    sizes.set(type, (size = parts.reduce<number>((sum, part) => sum + sizeOfType(part), 1)));
  }
  return size;
}

const sizeOfFacts = (facts: readonly Fact[]): number => facts.reduce((sum, fact) => sum + sizeOfType(fact.type), 0);

/** How often a method may be on the stack with a growing signature, and with one that does not shrink. */
const MOST_GROWING = 3;
const MOST_LEVEL = 24;

/** Whether a call with `args` likely goes on an endless recursion, given the `earlier` calls of its method. */
export function isEndlessChain(earlier: readonly { readonly args: readonly Fact[] }[], args: readonly Fact[]): boolean {
  if (earlier.length < MOST_GROWING) return false;
  const size = sizeOfFacts(args);
  const recent = earlier.slice(-MOST_GROWING).map((call) => sizeOfFacts(call.args));
  const growing = [...recent, size].every((value, index, all) => !index || value > all[index - 1]);
  return growing || (earlier.length >= MOST_LEVEL && size >= recent[recent.length - 1]);
}

/** Nested tuples and arrays are common enough. A closure within itself is the start of a chain. */
const mostNesting = (name: TypeName): number => (name.name.includes("#") ? 1 : 3);

/** Whether a type has its own name within it so often that it is likely one of an endless series. */
export function isGrowing(parameter: Parameter, within: readonly TypeName[] = []): boolean {
  const body = isType(parameter) ? unwrap(parameter) : undefined;
  if (!(body instanceof DataType) || !body.depth) return false;
  if (within.filter((name) => name === body.name).length >= mostNesting(body.name)) return true;
  return body.parameters.some((inner) => isGrowing(inner, [...within, body.name]));
}
