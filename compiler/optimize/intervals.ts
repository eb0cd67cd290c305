/** Arithmetic on the bounds of integers, and what a comparison says about them. */
import type { Apply, Interval } from "../ir/typed.ts";

const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export const hull = (a: Interval, b: Interval): Interval => [min(a[0], b[0]), max(a[1], b[1])];

export const overlap = (a: Interval, b: Interval | undefined): Interval => (b ? [max(a[0], b[0]), min(a[1], b[1])] : a);

type Relation = "<" | "<=" | "==" | "within";

export function relationOf({ primitive, args }: Apply): Relation | undefined {
  if (primitive === "int_lt") return "<";
  if (primitive === "int_le") return "<=";
  if (primitive === "int_within") return "within";
  return primitive === "int_eq" || (primitive === "egal" && args[0].type === args[1].type) ? "==" : undefined;
}

/** What is left of two ranges once their relation is known to hold, or not to. */
export function refine(relation: Relation, holds: boolean, a: Interval, b: Interval): [Interval, Interval] {
  if (relation === "within" && holds) return refine("<=", true, [max(a[0], 1n), a[1]], b);
  if (relation === "within") return a[0] > 0n ? refine("<=", false, a, b) : [a, b];
  if (relation === "==" && holds) {
    const both: Interval = [max(a[0], b[0]), min(a[1], b[1])];
    return [both, both];
  }
  if (relation === "==") {
    const without = ([low, high]: Interval, [value, other]: Interval): Interval =>
      value !== other ? [low, high] : [low === value ? low + 1n : low, high === value ? high - 1n : high];
    return [without(a, b), without(b, a)];
  }
  if (!holds) return refine(relation === "<" ? "<=" : "<", true, b, a).reverse() as [Interval, Interval];
  const gap = relation === "<" ? 1n : 0n;
  return [
    [a[0], min(a[1], b[1] - gap)],
    [max(b[0], a[0] + gap), b[1]],
  ];
}

export const isPossible = (ranges: Interval[]): boolean => ranges.every(([low, high]) => low <= high);
