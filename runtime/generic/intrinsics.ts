/**
 * The intrinsics that generic code calls in the runtime: `int_add` is `boxedIntAdd`. Generic code has each value's
 * exact type in hand, so where an intrinsic asks what the compiler knows, the answer is that of specialised code.
 */
import { singletonOf } from "../layout.ts";
import { box, countFields, unbox } from "../objects.ts";
import { Any } from "../types/construct.ts";
import type { Type } from "../types/model.ts";
import { typeOf } from "../types/type-of.ts";
import type { Raw, Value } from "../values.ts";

export { boxedHasMethod, boxedInvoke, boxedSameMethod } from "./calls.ts";
export * from "./numbers.ts";
export * from "./objects.ts";
export * from "./type-answers.ts";

/** A longer call passes its arguments as one tuple. */
export const MOST_ARGUMENTS = 64;

export const boxedIsConstant = (): boolean => true;
export const boxedTupleUnrolls = (tuple: Value): boolean => countFields(tuple) <= MOST_ARGUMENTS;

export function boxedTupleItemType(tuple: Value): Type {
  const [first = Any, ...others] = typeOf(tuple).parameters as Type[];
  return others.every((other) => other === first) ? first : Any;
}

type HostFunction = (...args: Raw[]) => Raw;

export function boxedHostCall(host: HostFunction, type: Type, ...args: Value[]): Value {
  const result = host(...args.map(unbox));
  const only = singletonOf(type);
  return only === undefined ? box(type, result) : only;
}
