/**
 * The intrinsics that go through a tuple.
 *
 *   tuple_map(f, t)   ==>   tuple(f(t[1]), f(t[2])), or a loop in the library where the length is not known
 */
import { Any, Int64, type Type, UnionType } from "../../../runtime/types/index.ts";
import { factOf, isLeaf, storedType } from "../../ir/lattice.ts";
import { Builder, constant, type Known } from "../builder.ts";
import { itemsOf, itemType, MOST_ARGUMENTS, tupleLength } from "../splats.ts";
import { resultOfCall } from "./calling.ts";
import { makeTuple } from "./objects.ts";
import { taking } from "./rule.ts";

/** Unrolls over a tuple of known length, and leaves any other to a loop in the library. */
function unrolled(builder: Builder, loop: string, args: Known[], over: (items: Known[]) => Known): Known | undefined {
  const tuple = args[args.length - 1];
  const items = itemsOf(builder, tuple);
  if (items) return over(items);
  if (tuple.fact.type instanceof UnionType) return undefined;
  const result = loop === "tuple_map_loop" ? [itemResult(builder, args[0], itemType(tuple.fact.type))] : [];
  return builder.callCore(loop, ...args, ...result);
}

/** The one type that `f` gives for any `item`, or else `Any`: a tuple of unknown length then keeps that of its items. */
function itemResult(builder: Builder, f: Known, item: Type): Known {
  let result: Type = Any;
  const settled = builder.engine.withoutGuesses(
    () => (result = storedType(resultOfCall(builder, [f.fact, factOf(item)]).type)),
  );
  return constant(settled && isLeaf(result) ? result : Any);
}

export const tupleIntrinsics = () => ({
  tuple_map: taking(2, 2, (builder, f, tuple) =>
    unrolled(builder, "tuple_map_loop", [f, tuple], (items) => {
      const results = items.map((item) => builder.call([f, item]));
      return builder.reachable ? makeTuple(builder, results) : builder.stop();
    }),
  ),
  tuple_fold: taking(3, 3, (builder, f, initial, tuple) =>
    unrolled(builder, "tuple_fold_loop", [f, initial, tuple], (items) =>
      items.reduce((folded, item) => builder.call([f, folded, item]), initial),
    ),
  ),
  tuple_build: taking(2, 2, (builder, f, count) => {
    const { value } = count.fact;
    if (typeof value !== "number" || value < 0 || value > MOST_ARGUMENTS)
      return builder.callCore("tuple_build_loop", f, count, itemResult(builder, f, Int64));
    const results = Array.from({ length: value }, (_, index) => builder.call([f, constant(index + 1)]));
    return builder.reachable ? makeTuple(builder, results) : builder.stop();
  }),
  tuple_unrolls: taking(1, 1, (_, { fact: { type } }) => {
    if (type instanceof UnionType) return undefined;
    return constant((tupleLength(type) ?? Infinity) <= MOST_ARGUMENTS);
  }),
  tuple_item_type: taking(1, 1, (_, { fact: { type } }) => {
    if (type instanceof UnionType) return undefined;
    const item = storedType(itemType(type));
    return constant(isLeaf(item) ? item : Any);
  }),
});
