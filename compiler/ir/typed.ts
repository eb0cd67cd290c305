/**
 * The IR that inference makes. Each variable has one type, which decides its JavaScript form.
 *
 * Boxing is implicit: wherever an atom stands in a place of another type, the emitter converts it.
 * Every variable is assigned on each path to each of its uses.
 */
import type { Position } from "../../runtime/expr.ts";
import { Any, dispatchTypeOf, type Type } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import type { Binding } from "./binding.ts";
import { Effects } from "./effects.ts";
import type { Instance } from "./instance.ts";
import { type Primitive, TRAITS } from "./primitives.ts";

export { Effects };

export class Variable {
  readonly kind = "variable";
  constructor(
    public type: Type,
    /** "" for a temporary. */
    public name = "",
  ) {}
}

export interface Literal {
  readonly kind: "literal";
  /** `undefined` marks a variable or a field as having no value. */
  readonly value: Value | undefined;
  readonly type: Type;
}

export type Atom = Variable | Literal;

export const literal = (value: Value): Literal => ({ kind: "literal", value, type: dispatchTypeOf(value) });
export const UNSET: Literal = { kind: "literal", value: undefined, type: Any };

/** The least and greatest value that an integer can have. */
export type Interval = readonly [bigint, bigint];

/** A call of a known instance. `args` start with the callee. */
export interface Invoke {
  readonly kind: "invoke";
  readonly instance: Instance;
  readonly args: Atom[];
  readonly type: Type;
  readonly inbounds?: boolean;
}

/** A call whose method is chosen at run time. With `spread`, the last of `args` is a list of further arguments. */
export interface Dispatch {
  readonly kind: "dispatch";
  readonly args: Atom[];
  readonly type: Type;
  readonly spread?: boolean;
}

export interface Apply {
  readonly kind: "apply";
  readonly primitive: Primitive;
  readonly args: Atom[];
  readonly type: Type;
  /** The global that a primitive reads or writes. */
  readonly binding?: Binding;
  /** An instance that is called later, with the operation's arguments first. */
  readonly callee?: Instance;
  /** Of each argument, where range analysis has run. */
  ranges?: (Interval | undefined)[];
  /** Set on a division by a positive number that is known to leave no remainder. */
  divides?: boolean;
  /** Set where the result is known to be an index of some array. */
  isIndex?: boolean;
}

export type Operation = Invoke | Dispatch | Apply;

/** Jumps name their target by identity, so inlining needs no renumbering. */
export class Label {
  declare private readonly nominal: never;
}

export interface Assign {
  readonly kind: "assign";
  target: Variable | undefined;
  value: Atom | Operation;
  position?: Position;
}

export type Statement =
  | Assign
  | { readonly kind: "if"; condition: Atom; then: Block; otherwise: Block }
  | { readonly kind: "block"; readonly label: Label; body: Block }
  | { readonly kind: "loop"; readonly label: Label; body: Block }
  | { readonly kind: "break"; readonly label: Label }
  | { readonly kind: "continue"; readonly label: Label }
  | { readonly kind: "return"; value: Atom }
  /** `exception` is unset for a stack overflow. */
  | { readonly kind: "try"; body: Block; readonly exception: Variable; handler: Block }
  /** Follows an operation that never returns. */
  | { readonly kind: "unreachable" };

export type Block = Statement[];

export interface TypedFunction {
  readonly name: string;
  /** A literal stands for an argument whose value is known, and is not passed. */
  readonly parameters: Atom[];
  readonly result: Type;
  /** Whether callers know the result already, so that none is returned. */
  readonly resultKnown: boolean;
  body: Block;
  readonly inline?: "always" | "never";
  readonly propagatesInbounds?: true;
  /** Whether it is the library's, and so is written for size where it does not loop. */
  readonly library: boolean;
}

export const isAtom = (value: Atom | Operation): value is Atom => value.kind === "variable" || value.kind === "literal";

export const sameAtom = (a: Atom | undefined, b: Atom): boolean =>
  a === b || (a?.kind === "literal" && b.kind === "literal" && a.value === b.value);

// These give all their objects one shape, which V8 reads and copies much faster than a mix.

export const assign = (target: Variable | undefined, value: Atom | Operation): Assign => ({
  kind: "assign",
  target,
  value,
  position: undefined,
});

export const move: (target: Variable, value: Atom) => Assign = assign;

export const apply = (primitive: Primitive, args: Atom[], type: Type, binding?: Binding): Apply => ({
  kind: "apply",
  primitive,
  args,
  type,
  binding,
  callee: undefined,
  ranges: undefined,
  divides: undefined,
  isIndex: undefined,
});

export function withArguments<Kind extends Operation>(operation: Kind, args: Atom[]): Kind {
  if (operation.kind !== "apply") return { ...operation, args };
  const { kind, primitive, type, binding, callee, ranges, divides, isIndex } = operation;
  return { kind, primitive, args, type, binding, callee, ranges, divides, isIndex } as Kind;
}

export const UNREACHABLE: Statement = { kind: "unreachable" };

export function effectsOf(value: Atom | Operation): Effects {
  if (value.kind === "apply") return TRAITS[value.primitive].effects;
  if (value.kind === "invoke") return value.instance.effects;
  return value.kind === "dispatch" ? Effects.All : Effects.None;
}

/** The type that a literal argument holds. */
export const typeArgument = (operation: Apply, index: number): Type =>
  (operation.args[index] as { value: Value }).value as Type;

export const numberArgument = (operation: Apply, index: number): number =>
  (operation.args[index] as { value: Value }).value as number;
