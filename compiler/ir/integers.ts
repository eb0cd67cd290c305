/** The types of numbers, and the ranges of integers. */
import { toInt64 } from "../../runtime/int64.ts";
import { isWide } from "../../runtime/layout.ts";
import {
  AbstractFloat,
  BigIntType,
  Bool,
  DataType,
  declareType,
  Int64,
  isSubtype,
  Kind,
  Signed,
  type Type,
} from "../../runtime/types/index.ts";
import { Box, Core, type Value } from "../../runtime/values.ts";
import type { Interval } from "./typed.ts";

export const isPrimitive = (type: Type): type is DataType =>
  type instanceof DataType && type.name.kind === Kind.Primitive;
export const isFloatType = (type: Type): boolean =>
  isPrimitive(type) && type.name.module === Core && isSubtype(type, AbstractFloat);
export const isIntegerType = (type: Type): boolean => isPrimitive(type) && !isFloatType(type);

/** A user's primitive type is its bits, unsigned. */
export const isSigned = (type: DataType): boolean =>
  type === BigIntType || (type.name.module === Core && type.name.supertype === Signed);

const ranges = new WeakMap<Type, Interval | undefined>();

/** All that a value of the type can be. `BigInt` has no such bounds. */
export function rangeOfType(type: Type): Interval | undefined {
  if (!isPrimitive(type)) return undefined;
  if (!ranges.has(type)) {
    const bounded = isIntegerType(type) && type.name.bits !== Infinity;
    const size = bounded ? 1n << BigInt(type === Bool ? 1 : type.name.bits) : 0n;
    ranges.set(type, !bounded ? undefined : isSigned(type) ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n]);
  }
  return ranges.get(type);
}

export const integerOf = (value: Value): bigint => BigInt(value instanceof Box ? value.value : (value as number));

/** The value of `type` that `integer` wraps to. */
export function wrapInteger(type: DataType, integer: bigint): Value {
  if (type === Bool) return (integer & 1n) === 1n;
  if (type === Int64) return toInt64(integer);
  const { bits } = type.name;
  const wrapped = bits === Infinity ? integer : (isSigned(type) ? BigInt.asIntN : BigInt.asUintN)(bits, integer);
  return new Box(type, isWide(type) ? wrapped : Number(wrapped));
}

export const within = (inner: Interval | undefined, outer: Interval | undefined): boolean =>
  !outer || (inner !== undefined && inner[0] >= outer[0] && inner[1] <= outer[1]);

export const SAFE = 2n ** 53n - 1n;

export const isSafe = ([low, high]: Interval): boolean => low >= -SAFE && high <= SAFE;

export const fitsInt32 = ([low, high]: Interval): boolean => low >= -(2n ** 31n) && high < 2n ** 31n;

export const fitsUint32 = ([low, high]: Interval): boolean => low >= 0n && high < 2n ** 32n;

/** What the optimiser makes of an `Int64` that keeps wrapping around: always a bigint. No value of it leaves a function. */
export const Word = Object.assign(declareType(Core, "Word", Kind.Primitive, [], Signed), { bits: 64 })
  .wrapper as DataType;

export const isWord = (type: Type): boolean => isPrimitive(type) && type.name.bits === 64 && isWide(type);
