/**
 * An intrinsic is a function of `Core` that the compiler knows. Inference turns a call of one into primitives:
 * the operations of the typed IR, each with its effects and its JavaScript.
 */
import type * as Runtime from "../../runtime/index.ts";
import { singletonOf } from "../../runtime/layout.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import type { Emission } from "../emit/emission.ts";
import type { Expression } from "../emit/js.ts";
import type { Builder, Known } from "../infer/builder.ts";
import type { Instance } from "../infer/instance.ts";
import { type Apply, type Atom, Effects, type Interval } from "../ir/typed.ts";
import type { PrimitiveFlow } from "../link/flow/flow.ts";

export interface Primitive {
  readonly name: string;
  readonly effects: Effects;
  /** Whether it makes a type, or an object of one, that inference could not work out. */
  readonly makesTypes?: true;
  /** An instance that is called later, with the operation's arguments first. */
  readonly callee?: Instance;
  /** Gives the result in the form of `operation.type`. */
  emit(emission: Emission): Expression;
  /** The result for constant arguments, where it has one. */
  fold?(args: Value[], operation: Apply): Value | undefined;
  /** A simpler equivalent, given arguments that may be of narrower types than inference saw. */
  reduce?(args: readonly Atom[]): Atom | undefined;
  /** The bounds of an integer result, given those of the arguments. */
  range?(args: (Interval | undefined)[], operation: Apply): Interval | undefined;
  /** Where the types of its values go, for the static linker. By default the result is any value of its type. */
  flow?(flow: PrimitiveFlow): void;
}

export interface Intrinsic {
  /** Whether it takes only numbers, perhaps after the type to convert one to. */
  readonly numeric?: "operates" | "converts";
  /** What it gives for any arguments, where that is known. */
  readonly result?: Type;
  /** The type rule. Gives `undefined` where it needs to know the types of its arguments, which a dynamic call finds. */
  infer(builder: Builder, args: readonly Known[]): Known | undefined;
  /** The rule where even a dynamic call has not made them constants. */
  inferGeneric?(builder: Builder, args: readonly Known[]): Known;
  /** The same for a call that ends in a list of unknown length. */
  inferSpread?(builder: Builder, leading: readonly Known[], list: Known): Known | undefined;
}

export type RuntimeName = keyof typeof Runtime;

/** A primitive that calls the runtime, with arguments and result as they stand in an abstract slot. */
export function runtimePrimitive(name: RuntimeName, effects = Effects.None, more: Partial<Primitive> = {}): Primitive {
  return {
    name,
    effects,
    emit: (emission) => emission.convert(emission.call(name, ...emission.allBoxed()), Any, emission.operation.type),
    ...more,
  };
}

/** The type that a literal argument holds. */
export const typeArgument = (operation: Apply, index: number): Type =>
  (operation.args[index] as { value: Value }).value as Type;

export const numberArgument = (operation: Apply, index: number): number =>
  (operation.args[index] as { value: Value }).value as number;

/** The values of an operation's arguments, where their having these types settles them all. */
export function constantsOf(operation: Apply, types: readonly Type[]): Value[] | undefined {
  const values = operation.args.map((arg, index) => (arg.kind === "literal" ? arg.value : singletonOf(types[index])));
  return values.includes(undefined) ? undefined : (values as Value[]);
}
