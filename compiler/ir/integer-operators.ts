/** What the binary operators on integers mean: for each, its exact result and the range of that. */
import type { DataType } from "../../runtime/types/index.ts";
import type { IntegerOperator } from "./primitives.ts";
import type { Apply, Interval } from "./typed.ts";

export interface Operator {
  /** The exact result, or `undefined` where there is none. */
  compute(a: bigint, b: bigint, type: DataType): bigint | undefined;
  /** The range of the exact result. */
  bound(a: Interval, b: Interval, type: DataType): Interval | undefined;
  takesBools?: true;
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

const counts = ([low, high]: Interval): Interval => [max(low, 0n), min(max(high, 0n), 128n)];

function shiftedRight(a: Interval, by: Interval): Interval {
  const [least, most] = counts(by);
  return span(a[0] >> least, a[0] >> most, a[1] >> least, a[1] >> most);
}

export const OPERATORS: Record<IntegerOperator, Operator> = {
  int_add: {
    neutral: 0n,
    commutes: true,
    compute: (a, b) => a + b,
    bound: (a, b) => [a[0] + b[0], a[1] + b[1]],
  },
  int_sub: {
    neutral: 0n,
    compute: (a, b) => a - b,
    bound: (a, b) => [a[0] - b[1], a[1] - b[0]],
  },
  int_mul: {
    neutral: 1n,
    commutes: true,
    compute: (a, b) => a * b,
    bound: (a, b) => span(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]),
  },
  int_div: {
    neutral: 1n,
    compute: (a, b) => (b ? a / b : undefined),
    bound: (a, b) =>
      b[0] > 0n
        ? span(a[0] / b[0], a[1] / b[0], a[0] / b[1], a[1] / b[1])
        : [b[0] < 0n || a[0] < 0n ? -magnitude(a) : 0n, magnitude(a)],
  },
  int_rem: {
    compute: (a, b) => (b ? a % b : undefined),
    bound: (a, b) => [max(min(a[0], 0n), min(1n - magnitude(b), 0n)), min(max(a[1], 0n), max(magnitude(b) - 1n, 0n))],
  },
  int_and: {
    takesBools: true,
    compute: (a, b) => a & b,
    bound(a, b) {
      const masks = [a, b].filter(([low]) => low >= 0n).map(([, high]) => high);
      return masks.length ? [0n, min(...masks)] : bitSpan(a, b);
    },
  },
  int_or: {
    takesBools: true,
    compute: (a, b) => a | b,
    bound: bitSpan,
  },
  int_xor: {
    takesBools: true,
    compute: (a, b) => a ^ b,
    bound: bitSpan,
  },
  int_shl: {
    shifts: true,
    compute: (a, b) => (b >= 0n && b <= 4096n ? a << b : undefined),
    bound: (a, by) => span(...counts(by).flatMap((count) => [a[0] << count, a[1] << count])),
  },
  int_shr: {
    shifts: true,
    compute: (a, b) => (b >= 0n ? a >> b : undefined),
    bound: shiftedRight,
  },
  int_ushr: {
    shifts: true,
    compute: (a, b, { name }) =>
      b < 0n ? undefined : (name.bits === Infinity ? a : BigInt.asUintN(name.bits, a)) >> b,
    bound: (a, by, { name }) => shiftedRight(a[0] >= 0n ? a : [0n, (1n << BigInt(name.bits)) - 1n], by),
  },
};

export const INDICES: Interval = [1n, 2n ** 31n - 1n];

/** The range of an operator's result before any wrapping, given those of its arguments. */
export function exactRange(
  name: IntegerOperator,
  a: Interval | undefined,
  b: Interval | undefined,
  operation: Apply,
): Interval | undefined {
  return operation.isIndex ? INDICES : a && b && OPERATORS[name].bound(a, b, operation.type as DataType);
}
