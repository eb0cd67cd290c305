/**
 * The result of a primitive for constant arguments.
 *
 *   int_add(1, 2)   ==>   3
 */
import { integerToSingle, roundHalf } from "../../runtime/floats.ts";
import { hasSignBit } from "../../runtime/library/float-arithmetic.ts";
import { fromSlots, layoutOf, needsBox } from "../../runtime/layout.ts";
import * as library from "../../runtime/library/index.ts";
import { box, egal, fieldIndex, slotsOf, unbox } from "../../runtime/objects.ts";
import { DataType, Float32, Float64, Int64, Kind, type Type, UInt8 } from "../../runtime/types/index.ts";
import * as T from "../../runtime/types/index.ts";
import { Box, type Raw, type Sym, symbol, type Value } from "../../runtime/values.ts";
import { max, min, OPERATORS } from "../ir/integer-operators.ts";
import { integerOf, wrapInteger } from "../ir/integers.ts";
import { slotOf } from "../ir/places.ts";
import { INTEGER_OPERATORS, type IntegerOperator, MATH_FUNCTIONS, type Primitive } from "../ir/primitives.ts";
import { tableOf } from "../ir/tables.ts";
import type { Apply } from "../ir/typed.ts";

/** Gives `undefined` where the operation is left to run time. */
type Fold = (args: Value[], operation: Apply) => Value | undefined;

export const hostFunctions = library as unknown as Record<string, ((...args: Raw[]) => Raw) | undefined>;

function foldOperator([a, b]: Value[], name: IntegerOperator, type: DataType): Value | undefined {
  const result = OPERATORS[name].compute(integerOf(a), integerOf(b), type);
  return result === undefined ? undefined : wrapInteger(type, result);
}

function rounded(type: Type, value: number): Value {
  return new Box(type as DataType, type === Float64 ? value : type === Float32 ? Math.fround(value) : roundHalf(value));
}

const numberOf = (value: Value): number => unbox(value) as number;

const onFloats =
  (compute: (...args: number[]) => number): Fold =>
  (args, { type }) =>
    rounded(type, compute(...args.map(numberOf)));

/** A folded text or integer stands in the bundle, so one of more bytes than this is left to run time. */
const MOST_BYTES = 1024;

function bytesOf(value: Value | undefined): number {
  if (typeof value === "string") return value.length;
  const raw = value instanceof Box ? value.value : undefined;
  return typeof raw === "bigint" ? raw.toString(16).length / 2 : 0;
}

const bytesOfPrecision = (args: Value[]): number => Number(args.at(-1)) / 8;

/**
 * The bytes that a host function may make, where an argument's value sets that rather than its size. These must be known
 * beforehand. The others take little time, since their arguments are literals or the results of folds.
 */
const BYTES_MADE: Partial<Record<keyof typeof library, (args: Value[]) => number>> = {
  bigPower: ([base, count]) => (integerOf(base).toString(2).length * Number(count)) / 8,
  repeatText: ([text, count]) => bytesOf(text) * Number(count),
  integerText: ([, , padding]) => Number(padding),
  formatFloat: ([, , precision]) => Number(precision),
  bigRoot: ([, degree]) => Number(degree),
  ...tableOf(
    ["fixedPi", "fixedLogTwo", "fixedLog", "fixedAtan", "fixedTaylor", "fixedGamma", "fixedCatalan"],
    () => bytesOfPrecision,
  ),
};

function foldHostCall([callee, type, ...args]: Value[], { primitive }: Apply): Value | undefined {
  const boxed = primitive === "host_reflect";
  if ((BYTES_MADE[(callee as Sym).name as keyof typeof library]?.(args) ?? 0) > MOST_BYTES) return undefined;
  try {
    const result = hostFunctions[(callee as Sym).name]?.(...(boxed ? args : args.map(unbox))) as Value;
    return boxed || !needsBox(type as Type) ? result : box(type as Type, result);
  } catch {
    // Inference also looks at calls that the library's checks keep from ever being made.
    return undefined;
  }
}

const FOLDS: Partial<Record<Primitive, Fold>> = {
  ...tableOf(
    INTEGER_OPERATORS,
    (name): Fold =>
      (args, { type }) =>
        foldOperator(args, name, type as DataType),
  ),
  int_eq: ([a, b]) => integerOf(a) === integerOf(b),
  int_lt: ([a, b]) => integerOf(a) < integerOf(b),
  int_le: ([a, b]) => integerOf(a) <= integerOf(b),
  int_min: ([a, b]) => wrapInteger(Int64, min(integerOf(a), integerOf(b))),
  int_max: ([a, b]) => wrapInteger(Int64, max(integerOf(a), integerOf(b))),
  int_within: ([index, length]) => integerOf(index) >= 1n && integerOf(index) <= integerOf(length),
  int_small: ([value]) => value,
  int_wrap: ([value], { type }) => wrapInteger(type as DataType, integerOf(value)),
  not: ([value]) => !value,

  float_add: onFloats((a, b) => a + b),
  float_sub: onFloats((a, b) => a - b),
  float_mul: onFloats((a, b) => a * b),
  float_div: onFloats((a, b) => a / b),
  float_rem: onFloats((a, b) => a % b),
  float_neg: onFloats((a) => -a),
  float_convert: onFloats((a) => a),
  ...tableOf(MATH_FUNCTIONS, (name) => onFloats(Math[name])),
  float_eq: ([a, b]) => numberOf(a) == numberOf(b),
  float_lt: ([a, b]) => numberOf(a) < numberOf(b),
  float_le: ([a, b]) => numberOf(a) <= numberOf(b),
  int_to_float: ([value], { type }) => {
    const integer = unbox(value) as number | bigint;
    return rounded(type, type === Float32 && typeof integer === "bigint" ? integerToSingle(integer) : Number(integer));
  },
  float_to_int: ([value], { type }) =>
    Number.isInteger(numberOf(value)) ? wrapInteger(type as DataType, BigInt(numberOf(value))) : undefined,

  string_length: ([text]) => (text as string).length,
  string_byte: ([text, index]) => new Box(UInt8, (text as string).charCodeAt(Number(index) - 1) || 0),
  string_concat: ([a, b]) => (a as string) + (b as string),

  new(args, { type }) {
    if ((type as DataType).name.kind === Kind.Mutable) return undefined;
    const { slots } = layoutOf(type as DataType);
    const values = args.map((arg, index) => (needsBox(slots[index].type) ? unbox(arg) : arg));
    return fromSlots(type as DataType, values);
  },
  slot([object], operation) {
    const { name, type } = slotOf(operation);
    const raw = slotsOf(object)[name];
    return raw === undefined ? undefined : box(type, raw);
  },
  is_unset: () => false,
  has_field: ([type, key]) => (type instanceof DataType ? fieldIndex(type, key) >= 0 : undefined),
  egal: ([a, b]) => egal(a, b),
  isa: ([value, type]) => T.isa(value, type as Type),
  is_subtype: ([a, b]) => T.isSubtype(a as Type, b as Type),

  host_pure: foldHostCall,
  host_reflect: foldHostCall,
};

/** No literal stands for a NaN whose sign bit is set, and `===` on facts would take it for the other. */
function isNegativeNaN(value: Value | undefined): boolean {
  return value instanceof Box && Number.isNaN(value.value) && hasSignBit(value.value as number);
}

function isTooLarge(folded: Value | undefined, args: Value[], { primitive }: Apply): boolean {
  // A field was there already. A type's name and a translated pattern are smaller than the code that makes them.
  if (primitive === "slot" || primitive === "host_reflect" || args[0] === symbol("translateRegex")) return false;
  return bytesOf(folded) > MOST_BYTES;
}

export function fold(operation: Apply, args: Value[]): Value | undefined {
  const folded = FOLDS[operation.primitive]?.(args, operation);
  return isNegativeNaN(folded) || isTooLarge(folded, args, operation) ? undefined : folded;
}
