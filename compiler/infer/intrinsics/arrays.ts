/** The type rules of the intrinsics on `Array`. */
import { initialValue } from "../../../runtime/layout.ts";
import * as T from "../../../runtime/types/index.ts";
import { Any, Int64, Nothing, type Type } from "../../../runtime/types/index.ts";
import { elementOf, mayWiden, packingOfArray, rankOf } from "../../ir/arrays.ts";
import { factOf, isLeaf } from "../../ir/lattice.ts";
import { type Builder, constant, type Known } from "../builder.ts";
import { itemType, listOf, withLeading } from "../splats.ts";
import { promised, taking } from "./rule.ts";
import { instancesOf } from "./types.ts";

const DIMENSIONS = ["array_rows", "array_columns"] as const;

const ARRAYS = T.ArrayName.wrapper;

const integers = (builder: Builder, values: readonly Known[]): Known[] =>
  values.map((value) => promised(builder, value, Int64));

const resultFor = (type: Known): Type => T.intersect(instancesOf(type.fact.type), ARRAYS);

/** An intrinsic that takes an array and then `count` integers, and perhaps more. */
function onArray(count: number, more: number, rule: (builder: Builder, array: Known, ...args: Known[]) => Known) {
  return taking(count + 1, count + 1 + more, (builder, subject, ...args) => {
    if (subject.fact.type instanceof T.UnionType) return undefined;
    const array = promised(builder, subject, ARRAYS);
    const known = [...integers(builder, args.slice(0, count)), ...args.slice(count)];
    return builder.reachable ? rule(builder, array, ...known) : builder.stop();
  });
}

const mayBeUnset = (element: Type | undefined): boolean => !element || initialValue(element) === undefined;

function rawElement(builder: Builder, array: Known, index: Known): Known {
  const element = elementOf(array.fact.type);
  const packing = packingOfArray(array.fact.type);
  if (element && packing?.struct) {
    const parts = packing.parts.map((type, part) => builder.apply("array_get", [array, index, constant(part)], type));
    return builder.apply("new", parts, element);
  }
  return builder.apply("array_get", [array, index], element && element !== T.Bottom ? element : Any);
}

/** What an array of this type stores of an item. */
function partsOf(builder: Builder, array: Type, given: Known): Known[] {
  const item = promised(builder, given, itemType(array));
  const packing = packingOfArray(array);
  if (!packing?.struct) return [item];
  return packing.parts.map((type, part) => builder.apply("slot", [item, constant(part)], type));
}

function sizeRule(builder: Builder, array: Known, dimension: Known): Known {
  const rank = rankOf(array.fact.type);
  if (rank === 1) return lengthRule(builder, array);
  if (rank === undefined) return builder.apply("array_size", [array, dimension], Int64);
  const direct = DIMENSIONS[(dimension.fact.value as number) - 1];
  return direct ? builder.apply(direct, [array], Int64) : builder.apply("array_fixed_size", [array, dimension], Int64);
}

function lengthRule(builder: Builder, array: Known): Known {
  return builder.apply((rankOf(array.fact.type) ?? 1) === 1 ? "array_length" : "array_fixed_length", [array], Int64);
}

const makers = () => ({
  array_new: taking(
    1,
    Infinity,
    (builder, type, ...sizes) => {
      const dims = integers(builder, sizes);
      if (isLeaf(resultFor(type))) return builder.apply("array_new", [type, ...dims], resultFor(type));
      return builder.apply("array_new_from_list", [type, listOf(builder, dims)], resultFor(type));
    },
    {
      inferSpread: (builder, [type, ...leading], list) =>
        type && builder.apply("array_new_from_list", [type, withLeading(builder, leading, list)], resultFor(type)),
    },
  ),
  array_of: taking(
    1,
    Infinity,
    (builder, type, ...items) => {
      const element = elementOf(resultFor(type));
      if (!element) return builder.apply("array_of_list", [type, listOf(builder, items)], resultFor(type));
      return builder.apply(
        "array_of",
        [type, ...items.flatMap((item) => partsOf(builder, resultFor(type), item))],
        resultFor(type),
      );
    },
    {
      inferSpread: (builder, [type, ...leading], list) =>
        type && builder.apply("array_of_list", [type, withLeading(builder, leading, list)], resultFor(type)),
    },
  ),
  array_reshape: taking(
    2,
    Infinity,
    (builder, type, array, ...sizes) =>
      builder.apply("array_reshape", [type, array, listOf(builder, integers(builder, sizes))], resultFor(type)),
    {
      inferSpread: (builder, [type, array, ...leading], list) =>
        array && builder.apply("array_reshape", [type, array, withLeading(builder, leading, list)], resultFor(type)),
    },
  ),
});

export const arrayIntrinsics = () => ({
  ...makers(),
  array_length: onArray(0, 0, lengthRule),
  array_size: onArray(1, 0, sizeRule),
  array_index: onArray(1, Infinity, (builder, array, ...indices) => {
    const args = integers(builder, indices).flatMap((index, at) =>
      at ? [sizeRule(builder, array, constant(at)), index] : index,
    );
    return builder.apply("array_index", args, Int64);
  }),
  array_get: onArray(1, 0, (builder, array, index) => {
    const value = rawElement(builder, array, index);
    if (mayBeUnset(elementOf(array.fact.type))) builder.requireSet(value);
    return builder.assume(value, factOf(itemType(array.fact.type)));
  }),
  array_isassigned: onArray(1, 0, (builder, array, index) => {
    if (!mayBeUnset(elementOf(array.fact.type))) return constant(true);
    return builder.isSet(rawElement(builder, array, index));
  }),
  "array_set!": onArray(1, 1, (builder, array, index, value) => {
    const { type } = array.fact;
    const primitive = mayWiden(type) ? "array_set_widening" : "array_set";
    return builder.apply(primitive, [array, index, ...partsOf(builder, type, value)], Nothing);
  }),
  "array_copy!": onArray(1, 3, (builder, to, at, from, ...more) =>
    builder.apply("array_copy", [to, at, from, ...integers(builder, more)], Nothing),
  ),
  "array_resize!": onArray(1, 0, (builder, ...args) => builder.apply("array_resize", args, Nothing)),
  "array_shift!": onArray(1, 0, (builder, ...args) => builder.apply("array_shift", args, Nothing)),
});
