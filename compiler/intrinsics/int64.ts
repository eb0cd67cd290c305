/**
 * The JavaScript for `Int64` arithmetic, whose values are numbers while they are safe integers and bigints beyond.
 *
 *   a + b   ==>   typeof a === "number" && typeof b === "number" && ((t = a + b) === (t | 0) || Math.abs(t) <= MAX)
 *                 ? t : add64(a, b)
 *
 * The check stands at each site because V8 keeps type feedback by site: a shared helper slows down for all its
 * callers once one of them overflows. Range analysis drops the parts of it that cannot fail.
 */
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import type { Interval } from "../ir/typed.ts";
import type { RuntimeName } from "./primitive.ts";

const SAFE = 2n ** 53n - 1n;
const MAX_SAFE = Number(SAFE);

export const isSafe = ([low, high]: Interval): boolean => low >= -SAFE && high <= SAFE;
export const fitsInt32 = ([low, high]: Interval): boolean => low >= -(2n ** 31n) && high < 2n ** 31n;
const fitsUint32 = ([low, high]: Interval): boolean => low >= 0n && high < 2n ** 32n;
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
  if (bothSafe(emission) && isSafe(exact)) return clean(js.binary(emission.value(0), operator, emission.value(1)));
  if (prefersHelper(emission)) return viaHelper(emission, helper);

  const [a, b] = [emission.simple(0), emission.simple(1)];
  const step = emission.constant(1);
  if (operator !== "*" && typeof step === "number" && Math.abs(step) < 2 ** 31) {
    // A bigint fails these comparisons too, and a counter that only grows needs just one.
    const limit = MAX_SAFE - Math.abs(step);
    const tests = [
      ...(left[1] > limit ? [js.binary(a, "<=", limit)] : []),
      ...(left[0] < -limit ? [js.binary(a, ">=", -limit)] : []),
    ];
    return guarded(emission, helper, tests, js.binary(a, operator, b));
  }
  const result = emission.temporary();
  const computed = js.assign(result, js.binary(a, operator, b));
  const safe = js.binary(exact[0] >= 0n ? result : js.math("abs", result), "<=", MAX_SAFE);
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

export function rem64(emission: Emission): js.Expression {
  const divisor = emission.constant(1);
  const natural = emission.range(0)[0] >= 0n;
  const mask = typeof divisor === "number" && divisor > 0 && divisor <= 2 ** 32 && !(divisor & (divisor - 1));
  return onNumbers(emission, "rem64", (a, b) => {
    const general = natural ? js.binary(a, "%", b) : js.binary(js.binary(a, "%", b), "+", 0);
    if (!mask || !Number.isInteger(Math.log2(divisor))) return general;
    // On a double, `%` is a call into the C library.
    const masked = divisor === 2 ** 32 ? js.binary(a, ">>>", 0) : js.binary(a, "&", divisor - 1);
    return natural ? masked : js.conditional(js.binary(a, ">=", 0), masked, general);
  });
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
  if (typeof count !== "number") return viaHelper(emission, "shr64");
  return onNumbers(emission, "shr64", (a) => js.math("floor", js.binary(a, "/", 2 ** count)));
}

export const ushr64 = (emission: Emission): js.Expression =>
  emission.range(0)[0] >= 0n ? shr64(emission) : viaHelper(emission, "ushr64");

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
