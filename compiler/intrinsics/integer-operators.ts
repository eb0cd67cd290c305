/** The binary operators on integers: for each, its exact result, the range of that, and its JavaScript at each width. */
import type { DataType } from "../../runtime/types/index.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import type { Interval } from "../ir/typed.ts";
import * as long from "./int64.ts";
import { isSigned } from "./integer-types.ts";

export type Pair = (a: js.Expression, b: js.Expression, type: DataType) => js.Expression;

export interface Operator {
  /** The exact result, or `undefined` where there is none. */
  compute(a: bigint, b: bigint, type: DataType): bigint | undefined;
  /** The range of the exact result. */
  bound(a: Interval, b: Interval, type: DataType): Interval | undefined;
  int64(emission: Emission, exact: Interval): js.Expression;
  /** On numbers of at most 32 bits, and on bigints. The result is cut to width afterwards. */
  narrow: Pair;
  wide: Pair;
  logical?: Pair;
  /** The second argument that leaves the first as it is. */
  neutral?: bigint;
  commutes?: true;
  /** Whether the second argument is a count, an `Int`. */
  shifts?: true;
}

export const min = (...values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));

export const max = (...values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));

const span = (...values: bigint[]): Interval => [min(...values), max(...values)];

const magnitude = ([low, high]: Interval): bigint => max(-low, high);

/** The range of a bitwise combination: as many bits as either has. */
function bitSpan(a: Interval, b: Interval): Interval {
  const size = 1n << BigInt(max(-a[0] - 1n, -b[0] - 1n, a[1], b[1], 1n).toString(2).length);
  return [a[0] < 0n || b[0] < 0n ? -size : 0n, size - 1n];
}

const infix =
  (operator: Parameters<typeof js.binary>[1]): Pair =>
  (a, b) =>
    js.binary(a, operator, b);

const both = (operator: Parameters<typeof js.binary>[1]) => ({ narrow: infix(operator), wide: infix(operator) });

export const toBigInt = (value: js.Expression): js.Expression =>
  value.type === "NumericLiteral" ? js.number(BigInt(value.value)) : js.call(js.id("BigInt"), value);

const counts = ([low, high]: Interval): Interval => [max(low, 0n), min(max(high, 0n), 128n)];

function shiftedRight(a: Interval, by: Interval): Interval {
  const [least, most] = counts(by);
  return span(a[0] >> least, a[0] >> most, a[1] >> least, a[1] >> most);
}

export const OPERATORS: Record<string, Operator> = {
  int_add: {
    neutral: 0n,
    commutes: true,
    compute: (a, b) => a + b,
    bound: (a, b) => [a[0] + b[0], a[1] + b[1]],
    int64: long.add64,
    ...both("+"),
  },
  int_sub: {
    neutral: 0n,
    compute: (a, b) => a - b,
    bound: (a, b) => [a[0] - b[1], a[1] - b[0]],
    int64: long.sub64,
    ...both("-"),
  },
  int_mul: {
    neutral: 1n,
    commutes: true,
    compute: (a, b) => a * b,
    bound: (a, b) => span(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]),
    int64: long.mul64,
    narrow: (a, b) => js.math("imul", a, b),
    wide: infix("*"),
  },
  int_div: {
    neutral: 1n,
    compute: (a, b) => (b ? a / b : undefined),
    bound: (a, b) =>
      b[0] > 0n
        ? span(a[0] / b[0], a[1] / b[0], a[0] / b[1], a[1] / b[1])
        : [b[0] < 0n || a[0] < 0n ? -magnitude(a) : 0n, magnitude(a)],
    int64: long.div64,
    ...both("/"),
  },
  int_rem: {
    compute: (a, b) => (b ? a % b : undefined),
    bound: (a, b) => [max(min(a[0], 0n), min(1n - magnitude(b), 0n)), min(max(a[1], 0n), max(magnitude(b) - 1n, 0n))],
    int64: long.rem64,
    ...both("%"),
  },
  int_and: {
    compute: (a, b) => a & b,
    bound(a, b) {
      const masks = [a, b].filter(([low]) => low >= 0n).map(([, high]) => high);
      return masks.length ? [0n, min(...masks)] : bitSpan(a, b);
    },
    int64: (emission) => long.bitwise64(emission, "&", "and64"),
    logical: (a, b) => js.and(a, b),
    ...both("&"),
  },
  int_or: {
    compute: (a, b) => a | b,
    bound: bitSpan,
    int64: (emission) => long.bitwise64(emission, "|", "or64"),
    logical: (a, b) => js.or(a, b),
    ...both("|"),
  },
  int_xor: {
    compute: (a, b) => a ^ b,
    bound: bitSpan,
    int64: (emission) => long.bitwise64(emission, "^", "xor64"),
    logical: infix("!=="),
    ...both("^"),
  },
  int_shl: {
    shifts: true,
    compute: (a, b) => (b >= 0n && b <= 4096n ? a << b : undefined),
    bound: (a, by) => span(...counts(by).flatMap((count) => [a[0] << count, a[1] << count])),
    int64: long.shl64,
    narrow: infix("<<"),
    wide: (a, b) => js.binary(a, "<<", toBigInt(b)),
  },
  int_shr: {
    shifts: true,
    compute: (a, b) => (b >= 0n ? a >> b : undefined),
    bound: shiftedRight,
    int64: long.shr64,
    narrow: (a, b, type) => js.binary(a, isSigned(type) ? ">>" : ">>>", b),
    wide: (a, b) => js.binary(a, ">>", toBigInt(b)),
  },
  int_ushr: {
    shifts: true,
    compute: (a, b, { name }) =>
      b < 0n ? undefined : (name.bits === Infinity ? a : BigInt.asUintN(name.bits, a)) >> b,
    bound: (a, by, { name }) => shiftedRight(a[0] >= 0n ? a : [0n, (1n << BigInt(name.bits)) - 1n], by),
    int64: long.ushr64,
    narrow: (a, b, { name }) => js.binary(name.bits < 32 ? js.binary(a, "&", 2 ** name.bits - 1) : a, ">>>", b),
    wide(a, b, { name }) {
      const bits = name.bits === Infinity ? a : js.call(js.member(js.id("BigInt"), "asUintN"), name.bits, a);
      return js.binary(bits, ">>", toBigInt(b));
    },
  },
};
