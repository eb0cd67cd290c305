/** What the type rule of an intrinsic is, and helpers for writing one. */
import { type DataType, isType, type Type } from "../../../runtime/types/index.ts";
import { isLeaf } from "../../ir/lattice.ts";
import type { Primitive } from "../../ir/primitives.ts";
import { type Builder, constant, type Known } from "../builder.ts";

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

/** A call that the intrinsic does not take. */
export const misuse = (builder: Builder, args: readonly Known[]): Known =>
  builder.throwVia("throw_argument_count", constant(args.length));

type Rule = (builder: Builder, ...args: Known[]) => Known | undefined;

/** An intrinsic that takes from `least` to `most` arguments. */
export const taking = (least: number, most: number, rule: Rule, more: Partial<Intrinsic> = {}): Intrinsic => ({
  infer: (builder, args) =>
    args.length < least || args.length > most ? misuse(builder, args) : rule(builder, ...args),
  ...more,
});

/** An intrinsic whose code depends on the type of each argument. Its rule gives `undefined` for types it cannot take. */
export const onLeaves = (
  count: number,
  rule: (builder: Builder, args: Known[], types: DataType[]) => Known | undefined,
  numeric: Intrinsic["numeric"] = "operates",
) =>
  taking(
    count,
    count,
    (builder, ...args) => {
      const types = args.map((arg) => arg.fact.type);
      return types.every(isLeaf) ? (rule(builder, args, types) ?? builder.fault()) : undefined;
    },
    { numeric },
  );

/** An intrinsic that takes a type, and a number to convert to it. */
export const conversion = (
  primitive: Primitive,
  isSource: (type: Type) => boolean,
  isTarget: (type: Type) => boolean,
) =>
  onLeaves(
    2,
    (builder, [target, value], [, from]) => {
      const to = typeConstant(target);
      if (!to || !isTarget(to) || !isSource(from)) return undefined;
      return to === from ? value : builder.apply(primitive, [value], to);
    },
    "converts",
  );

/** An argument that the library guarantees to be a `type`. */
export const promised = (builder: Builder, known: Known, type: Type): Known => builder.narrow(known, type);

export const typeConstant = ({ fact }: Known): Type | undefined => (isType(fact.value) ? fact.value : undefined);
