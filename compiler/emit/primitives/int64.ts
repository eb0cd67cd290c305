/**
 * The JavaScript for `Int64` arithmetic, whose values are numbers while they are safe integers and bigints beyond.
 *
 *   a + b   ==>   typeof a === "number" && typeof b === "number" && ((t = a + b) === (t | 0) || Math.abs(t) <= MAX)
 *                 ? t : add64(a, b)
 *
 * The check stands at each site because V8 keeps type feedback by site: a shared helper slows down for all its
 * callers once one of them overflows. Range analysis drops the parts of it that cannot fail.
 */
import type { RuntimeName } from "../../ir/compiled.ts";
import { fitsInt32, fitsUint32, isSafe, SAFE } from "../../ir/integers.ts";
import type { Interval } from "../../ir/typed.ts";
import type { Emission } from "../emission.ts";
import * as js from "../js.ts";

const MAX_SAFE = Number(SAFE);

const holds = ([low, high]: Interval, value: bigint): boolean => low <= value && value <= high;

export const numberTests = (emission: Emission, ...indices: number[]): js.Expression[] =>
  indices
    .filter((index) => !isSafe(emission.range(index)))
    .map((index) => js.isTypeof(emission.simple(index), "number"));

export function isInt32Test(emission: Emission, index: number): js.Expression {
  const value = emission.simple(index);
  return js.and(...numberTests(emission, index), js.binary(value, "===", js.binary(value, "|", 0)));
}

const int32Tests = (emission: Emission, ...indices: number[]): js.Expression[] =>
  indices.filter((index) => !fitsInt32(emission.range(index))).map((index) => isInt32Test(emission, index));

/** `fast` where all of `tests` hold, and else the runtime's `helper`. */
function guarded(emission: Emission, helper: RuntimeName, tests: js.Expression[], fast: js.Expression): js.Expression {
  return js.conditional(js.and(...tests), fast, emission.call(helper, emission.simple(0), emission.simple(1)));
}

const viaHelper = (emission: Emission, helper: RuntimeName): js.Expression =>
  emission.call(helper, emission.value(0), emission.value(1));

/** Whether the inline form would never be taken, or is not worth its size. */
function prefersHelper(emission: Emission): boolean {
  const neverSafe = ([low, high]: Interval): boolean => low > SAFE || high < -SAFE;
  return emission.compact || neverSafe(emission.range(0)) || neverSafe(emission.range(1));
}

const bothSafe = (emission: Emission): boolean => isSafe(emission.range(0)) && isSafe(emission.range(1));

/** `exact` is the range of the result before any wrapping. */
function arithmetic(
  emission: Emission,
  operator: "+" | "-" | "*",
  helper: RuntimeName,
  exact: Interval,
): js.Expression {
  const [left, right] = [emission.range(0), emission.range(1)];
  const negativeZero = operator === "*" && ((holds(left, 0n) && right[0] < 0n) || (holds(right, 0n) && left[0] < 0n));
  const clean = (value: js.Expression): js.Expression => (negativeZero ? js.binary(value, "+", 0) : value);
  if (!emission.compact && bothSafe(emission) && fitsInt32(exact)) {
    const [a, b] = [emission.value(0), emission.value(1)];
    return operator === "*" ? js.math("imul", a, b) : emission.int32(js.binary(a, operator, b));
  }
  if (bothSafe(emission) && isSafe(exact)) return clean(js.binary(emission.value(0), operator, emission.value(1)));
  if (prefersHelper(emission)) return viaHelper(emission, helper);

  const [a, b] = [emission.simple(0), emission.simple(1)];
  // `n - 1` of a positive number, say, cannot leave the safe integers.
  const safePart = ([low, high]: Interval): Interval => [low < -SAFE ? -SAFE : low, high > SAFE ? SAFE : high];
  const [x, y] = [safePart(left), safePart(operator === "-" ? [-right[1], -right[0]] : right)];
  if (operator !== "*" && isSafe([x[0] + y[0], x[1] + y[1]]))
    return guarded(emission, helper, numberTests(emission, 0, 1), js.binary(a, operator, b));
  const result = emission.temporary();
  const computed = js.assign(result, js.binary(a, operator, b));
  const safe = emission.call("isSafe64", result);
  // Where V8 has seen only small integers, the first test costs nothing and the second is never compiled.
  const fits = js.or(js.binary(computed, "===", js.binary(result, "|", 0)), safe);
  return guarded(emission, helper, [...numberTests(emission, 0, 1), fits], clean(result));
}

export const add64 = (emission: Emission, exact: Interval) => arithmetic(emission, "+", "add64", exact);
export const sub64 = (emission: Emission, exact: Interval) => arithmetic(emission, "-", "sub64", exact);
export const mul64 = (emission: Emission, exact: Interval) => arithmetic(emission, "*", "mul64", exact);

/** `make` applied to the arguments where both are numbers. */
function onNumbers(
  emission: Emission,
  helper: RuntimeName,
  make: (a: js.Expression, b: js.Expression) => js.Expression,
) {
  if (!bothSafe(emission) && prefersHelper(emission)) return viaHelper(emission, helper);
  const fast = make(emission.simple(0), emission.simple(1));
  return bothSafe(emission) ? fast : guarded(emission, helper, numberTests(emission, 0, 1), fast);
}

export function div64(emission: Emission): js.Expression {
  const [left, right] = [emission.range(0), emission.range(1)];
  if (fitsInt32([left[0] - 1n, left[1]]) && isSafe(right)) {
    return js.binary(js.binary(emission.value(0), "/", emission.value(1)), "|", 0);
  }
  return onNumbers(emission, "div64", (a, b) => {
    const quotient = js.binary(a, "/", b);
    if (emission.operation.divides) return quotient;
    const truncated = js.math("trunc", quotient);
    const general = left[0] >= 0n && right[0] >= 0n ? truncated : js.binary(truncated, "+", 0);
    if (right[0] < 0n || emission.compact) return general;
    return js.conditional(js.binary(a, "===", js.binary(a, "|", 0)), js.binary(quotient, "|", 0), general);
  });
}

/** The mask that takes a remainder by a constant power of two. */
function maskFor(divisor: unknown): ((value: js.Expression) => js.Expression) | undefined {
  if (typeof divisor !== "number" || divisor < 1 || divisor > 2 ** 32 || !Number.isInteger(Math.log2(divisor)))
    return undefined;
  return (value) => (divisor === 2 ** 32 ? js.binary(value, ">>>", 0) : js.binary(value, "&", divisor - 1));
}

const toInt32 = (value: js.Expression): js.Expression => js.binary(value, "|", 0);

export function rem64(emission: Emission, exact: Interval): js.Expression {
  const natural = emission.range(0)[0] >= 0n;
  const mask = maskFor(emission.constant(1));
  return onNumbers(emission, "rem64", (a, b) => {
    const plain = natural ? js.binary(a, "%", b) : js.binary(js.binary(a, "%", b), "+", 0);
    if (mask) return natural ? mask(a) : js.conditional(js.binary(a, ">=", 0), mask(a), plain);
    if (fitsInt32(emission.range(0))) return toInt32(js.binary(a, "%", b));
    if (emission.compact) return plain;
    // On a double, `%` is a slow call into the C library.
    const large = js.binary(a, "-", js.binary(js.math("trunc", js.binary(a, "/", b)), "*", b));
    const small = toInt32(js.binary(toInt32(a), "%", b));
    return js.conditional(js.binary(a, "===", toInt32(a)), small, fitsInt32(exact) ? toInt32(large) : large);
  });
}

/** With a modulus beyond this, a product is hardly ever an int32. */
const LARGE_MODULUS = 2n ** 24n;

/** `(a * b + c) % m`. */
export function mulRem64(emission: Emission): js.Expression {
  const [a, b, c, m] = [0, 1, 2, 3].map((index) => emission.simple(index));
  const general = emission.call("mulRem64", a, b, c, m);
  const mask = maskFor(emission.constant(3));
  if (emission.rare || (!mask && emission.range(3)[0] > LARGE_MODULUS)) return general;
  const numbers = numberTests(emission, 0, 1, 2, 3);
  const result = emission.temporary();
  const plus = (value: js.Expression, term: js.Expression): js.Expression =>
    emission.constant(2) === 0 ? value : js.binary(value, "+", term);
  if (mask) {
    const rough = js.assign(result, plus(js.binary(a, "*", b), c));
    const unwrapped = js.and(...numbers, js.binary(rough, ">=", 0), js.binary(result, "<", 9e18));
    return js.conditional(unwrapped, mask(plus(js.math("imul", a, b), toInt32(c))), general);
  }
  const steps = [js.binary(a, "*", b), ...(emission.constant(2) === 0 ? [] : [js.binary(result, "+", c)])];
  const small = steps.map((step) => js.binary(js.assign(result, step), "===", toInt32(result)));
  return js.conditional(js.and(...numbers, ...small), toInt32(js.binary(toInt32(result), "%", m)), general);
}

/** Comparing a number with a bigint is a call, which `x == typemax(Int)` and its kin can do without. */
export function compareWithHuge(emission: Emission, operator: "===" | "<" | "<="): js.Expression | undefined {
  const side = [0, 1].find((index) => typeof emission.constant(index) === "bigint");
  if (side === undefined) return undefined;
  const holds = operator !== "===" && (emission.constant(side) as bigint) > 0n === (side === 1);
  const isNumber = js.isTypeof(emission.simple(1 - side), "number");
  const exact = js.binary(emission.simple(0), operator, emission.simple(1));
  return holds ? js.or(isNumber, exact) : js.and(js.not(isNumber), exact);
}

/** `1 <= i <= n`. */
export function within64(emission: Emission): js.Expression {
  const [index, length] = [emission.range(0), emission.range(1)];
  if (index[0] > 0n) return js.binary(emission.value(0), "<=", emission.value(1));
  if (index[1] <= length[0]) return js.binary(1, "<=", emission.value(0));
  return js.and(js.binary(1, "<=", emission.simple(0)), js.binary(emission.simple(0), "<=", emission.simple(1)));
}

export function bitwise64(emission: Emission, operator: "&" | "|" | "^", helper: RuntimeName): js.Expression {
  const [left, right] = [emission.range(0), emission.range(1)];
  const plain = (): js.Expression => js.binary(emission.value(0), operator, emission.value(1));
  if (fitsInt32(left) && fitsInt32(right)) return plain();
  if (fitsUint32(left) && fitsUint32(right)) return js.binary(plain(), ">>>", 0);
  const mask = operator === "&" ? [left, right].find(fitsUint32) : undefined;
  if (mask) {
    return onNumbers(emission, helper, (a, b) =>
      fitsInt32(mask) ? js.binary(a, "&", b) : js.binary(js.binary(a, "&", b), ">>>", 0),
    );
  }
  if (prefersHelper(emission)) return viaHelper(emission, helper);
  return guarded(
    emission,
    helper,
    int32Tests(emission, 0, 1),
    js.binary(emission.simple(0), operator, emission.simple(1)),
  );
}

export function shl64(emission: Emission, exact: Interval): js.Expression {
  const count = emission.constant(1);
  if (fitsInt32(exact) && emission.range(1)[1] < 32n) return js.binary(emission.value(0), "<<", emission.value(1));
  if (typeof count !== "number" && !prefersHelper(emission)) {
    const [a, by, shifted] = [emission.simple(0), emission.simple(1), emission.temporary()];
    const undone = js.binary(js.assign(shifted, js.binary(a, "<<", by)), ">>", by);
    return guarded(
      emission,
      "shl64",
      [...numberTests(emission, 0), js.binary(by, "<", 32), js.binary(undone, "===", a)],
      shifted,
    );
  }
  if (typeof count !== "number" || count > 52) return viaHelper(emission, "shl64");
  if (isSafe(exact)) return js.binary(emission.value(0), "*", 2 ** count);
  if (prefersHelper(emission)) return viaHelper(emission, "shl64");
  const result = emission.temporary();
  const fits = js.binary(
    js.math("abs", js.assign(result, js.binary(emission.simple(0), "*", 2 ** count))),
    "<=",
    MAX_SAFE,
  );
  return guarded(emission, "shl64", [...numberTests(emission, 0), fits], result);
}

export function shr64(emission: Emission): js.Expression {
  const count = emission.constant(1);
  const value = emission.range(0);
  if (emission.range(1)[1] < 32n && (fitsInt32(value) || fitsUint32(value))) {
    return js.binary(emission.value(0), fitsInt32(value) ? ">>" : ">>>", emission.value(1));
  }
  if (prefersHelper(emission) && (typeof count !== "number" || !isSafe(value))) return viaHelper(emission, "shr64");
  const [a, by] = [emission.simple(0), emission.simple(1)];
  if (typeof count !== "number")
    return guarded(emission, "shr64", [...int32Tests(emission, 0), js.binary(by, "<", 32)], js.binary(a, ">>", by));
  const floored = js.math("floor", js.binary(a, "/", 2 ** count));
  const large = fitsInt32([value[0] >> BigInt(count), value[1] >> BigInt(count)]) ? toInt32(floored) : floored;
  const small = js.binary(a, "===", toInt32(a));
  // A value of which only the top bits are wanted is seldom small, and a guess at that would often be wrong.
  const either =
    count > 8 || isSafe(value) || emission.compact ? large : js.conditional(small, js.binary(a, ">>", count), large);
  return onNumbers(emission, "shr64", () => either);
}

export function ushr64(emission: Emission): js.Expression {
  if (emission.range(0)[0] >= 0n) return shr64(emission);
  if (prefersHelper(emission)) return viaHelper(emission, "ushr64");
  // Both branches read both operands.
  const [value] = [emission.simple(0), emission.simple(1)];
  const natural = js.binary(value, ">=", 0);
  return guarded(emission, "ushr64", [natural], shr64(emission));
}

/** Which of two numbers is larger is often unpredictable, so for small ones it is found without a branch. */
export function extreme64(emission: Emission, larger: boolean): js.Expression {
  const [a, b] = [emission.simple(0), emission.simple(1)];
  const compared = js.conditional(js.binary(a, larger ? "<" : ">", b), b, a);
  // Against a bound, or the largest so far, the branch is predictable.
  if (emission.compact || [0, 1].some((index) => !emission.isFresh(index))) return compared;
  const gap = emission.temporary();
  const small = js.binary(js.assign(gap, js.binary(a, "-", b)), "===", js.binary(gap, "|", 0));
  const shortfall = js.binary(gap, "&", js.binary(gap, ">>", 31));
  const direct = larger ? js.binary(a, "-", shortfall) : js.binary(b, "+", shortfall);
  return js.conditional(js.and(...numberTests(emission, 0, 1), small), direct, compared);
}
