/** What a dynamic call needs at run time, beyond the type tests that the linker writes for it. */
import { elementsOf } from "./arrays.ts";
import { layoutOf } from "./layout.ts";
import { tupleItems } from "./objects.ts";
import { concreteTuple } from "./types/construct.ts";
import type { DataType, Parameter, Type } from "./types/model.ts";
import { matchSignature } from "./types/subtype.ts";
import { dispatchTypeOf } from "./types/type-of.ts";
import { JuliaArray, type Value } from "./values.ts";

type Match = (Parameter | undefined)[] | undefined;

const matches = /* @__PURE__ */ new WeakMap<Type, Map<Type, Match>>();

/** The static parameters with which `args` match `signature`, or `undefined` where they do not. */
export function matchArguments(signature: Type, args: Value[]): Match {
  const types = concreteTuple(args.map(dispatchTypeOf));
  let known = matches.get(types);
  if (!known) matches.set(types, (known = new Map()));
  if (!known.has(signature)) known.set(signature, matchSignature(types, signature));
  return known.get(signature);
}

/** The items of a tuple or an array, for a call with `...`. */
export const spreadItems = (collection: Value): Value[] =>
  collection instanceof JuliaArray ? (elementsOf(collection) as Value[]) : tupleItems(collection);

/** The world that is running: calls see the methods that were defined by then. */
export const running = { world: 0 };

/** Gives a method to the objects of a type: those of its class, and those that generic code makes. */
export function addMethod(type: DataType, owner: { prototype: object }, name: string, method: unknown): void {
  for (const prototype of [owner.prototype, layoutOf(type).prototype])
    Object.defineProperty(prototype, name, { value: method });
}
