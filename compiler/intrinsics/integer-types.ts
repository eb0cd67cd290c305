/** The three forms of integer, and how a value gets from one to another. */
import { toInt64 } from "../../runtime/int64.ts";
import { isWide } from "../../runtime/layout.ts";
import {
  AbstractFloat,
  BigIntType,
  Bool,
  DataType,
  Int64,
  isSubtype,
  Kind,
  Signed,
  type Type,
} from "../../runtime/types/index.ts";
import { Box, Core, type Value } from "../../runtime/values.ts";
import * as js from "../emit/js.ts";
import type { Interval } from "../ir/typed.ts";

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

/** Cuts a number to a type of at most 32 bits, or a bigint to a wider one. */
export function cutToWidth(type: DataType, value: js.Expression): js.Expression {
  const { bits } = type.name;
  if (bits === Infinity) return value;
  if (isWide(type)) return js.call(js.member(js.id("BigInt"), isSigned(type) ? "asIntN" : "asUintN"), bits, value);
  if (bits === 32) return js.binary(value, isSigned(type) ? "|" : ">>>", 0);
  return isSigned(type)
    ? js.binary(js.binary(value, "<<", 32 - bits), ">>", 32 - bits)
    : js.binary(value, "&", 2 ** bits - 1);
}

export const within = (inner: Interval | undefined, outer: Interval | undefined): boolean =>
  !outer || (inner !== undefined && inner[0] >= outer[0] && inner[1] <= outer[1]);
