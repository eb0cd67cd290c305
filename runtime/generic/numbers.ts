/** The intrinsics on numbers, for code that knows nothing of their types. Arguments and results are boxed. */
import { integerToSingle, roundHalf } from "../floats.ts";
import { add64, and64, div64, mul64, or64, rem64, sub64, toInt64, xor64 } from "../int64.ts";
import { isWide } from "../layout.ts";
import { unbox } from "../objects.ts";
import { BigIntType, Bool, Float32, Float64, Int32, Int64, Signed } from "../types/builtin.ts";
import type { DataType } from "../types/model.ts";
import { typeOf } from "../types/type-of.ts";
import { Box, Core, type Int64 as Long, type Sym, type Value } from "../values.ts";

/** A user's primitive type is its bits, unsigned. */
export const isSigned = (type: DataType): boolean =>
  type === BigIntType || (type.name.module === Core && type.name.supertype === Signed);

export const integerOf = (value: Value): bigint => BigInt(unbox(value) as number);

/** The value of `type` that `integer` wraps to. */
export function wrapInteger(type: DataType, integer: bigint): Value {
  if (type === Bool) return (integer & 1n) === 1n;
  if (type === Int64) return toInt64(integer);
  const { bits } = type.name;
  const wrapped = bits === Infinity ? integer : (isSigned(type) ? BigInt.asIntN : BigInt.asUintN)(bits, integer);
  return new Box(type, isWide(type) ? wrapped : Number(wrapped));
}

/** The float of `type` that is nearest to `value`. */
export const roundFloat = (type: DataType, value: number): Value =>
  new Box(type, type === Float64 ? value : type === Float32 ? Math.fround(value) : roundHalf(value));

const numberOf = (value: Value): number => unbox(value) as number;

/* @__NO_SIDE_EFFECTS__ */
function integerOperator(
  exact: (a: bigint, b: bigint) => bigint,
  onInt64?: (a: Long, b: Long) => Long,
  onInt32?: (a: number, b: number) => number,
) {
  return (a: Value, b: Value): Value => {
    if (onInt64 && typeof a === "number") return onInt64(a, b as Long);
    const type = typeOf(a);
    if (onInt32 && type === Int32) return new Box(type, onInt32(numberOf(a), numberOf(b)));
    return wrapInteger(type, exact(integerOf(a), integerOf(b)));
  };
}

export const boxedIntAdd = integerOperator(
  (a, b) => a + b,
  add64,
  (a, b) => (a + b) | 0,
);
export const boxedIntSub = integerOperator((a, b) => a - b, sub64);
export const boxedIntMul = integerOperator((a, b) => a * b, mul64, Math.imul);
export const boxedIntDiv = integerOperator((a, b) => a / b, div64);
export const boxedIntRem = integerOperator((a, b) => a % b, rem64);
export const boxedIntAnd = integerOperator(
  (a, b) => a & b,
  and64,
  (a, b) => a & b,
);
export const boxedIntOr = integerOperator((a, b) => a | b, or64);
export const boxedIntXor = integerOperator((a, b) => a ^ b, xor64);
export const boxedIntShl = integerOperator((a, b) => a << b);
export const boxedIntShr = integerOperator((a, b) => a >> b);

export function boxedIntUshr(value: Value, count: Value): Value {
  const type = typeOf(value);
  const bits = type === BigIntType ? integerOf(value) : BigInt.asUintN(type.name.bits, integerOf(value));
  return wrapInteger(type, bits >> integerOf(count));
}

export const boxedIntNeg = (value: Value): Value => wrapInteger(typeOf(value), -integerOf(value));
export const boxedIntNot = (value: Value): Value =>
  typeof value === "boolean" ? !value : wrapInteger(typeOf(value), ~integerOf(value));

// JavaScript compares numbers, bigints and booleans exactly, with each other too.
export const boxedIntEq = (a: Value, b: Value): boolean => numberOf(a) == numberOf(b);
export const boxedIntLt = (a: Value, b: Value): boolean => numberOf(a) < numberOf(b);
export const boxedIntLe = (a: Value, b: Value): boolean => numberOf(a) <= numberOf(b);
export { boxedIntEq as boxedFloatEq, boxedIntLe as boxedFloatLe, boxedIntLt as boxedFloatLt };

export const boxedIntMin = (a: Long, b: Long): Long => (a < b ? a : b);
export const boxedIntMax = (a: Long, b: Long): Long => (a > b ? a : b);
export const boxedIntWithin = (index: Long, length: Long): boolean => index >= 1 && index <= length;
export const boxedIntSmall = (value: Long): Long => value;

export function boxedIntWrap(type: DataType, value: Value): Value {
  const from = typeOf(value);
  if (from === type) return value;
  if (type === Int32 && typeof value === "number") return new Box(type, value | 0);
  return type === Int64 && from === Int32 ? numberOf(value) : wrapInteger(type, integerOf(value));
}

export const boxedIntFits = (type: DataType, value: Value): boolean => boxedIntEq(boxedIntWrap(type, value), value);

/* @__NO_SIDE_EFFECTS__ */
function floatOperator(compute: (a: number, b: number) => number) {
  return (a: Box, b: Box): Value => roundFloat(a.$type, compute(a.value as number, b.value as number));
}

export const boxedFloatAdd = floatOperator((a, b) => a + b);
export const boxedFloatSub = floatOperator((a, b) => a - b);
export const boxedFloatMul = floatOperator((a, b) => a * b);
export const boxedFloatDiv = floatOperator((a, b) => a / b);
export const boxedFloatRem = floatOperator((a, b) => a % b);
export const boxedFloatNeg = ({ $type, value }: Box): Value => new Box($type, -value);

export const boxedFloatMath = ({ name }: Sym, ...args: Box[]): Value =>
  roundFloat(args[0].$type, Math[name as "hypot"](...args.map(numberOf)));

export function boxedIntToFloat(type: DataType, value: Value): Value {
  const integer = unbox(value);
  return roundFloat(type, type === Float32 && typeof integer === "bigint" ? integerToSingle(integer) : Number(integer));
}

export const boxedFloatToInt = (type: DataType, value: Value): Value => wrapInteger(type, BigInt(numberOf(value)));
export const boxedFloatConvert = (type: DataType, value: Value): Value => roundFloat(type, numberOf(value));
