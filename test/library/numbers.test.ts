import { expect, test } from "vitest";
import * as numbers from "../../runtime/library/numbers.ts";

test.each([
  [1, "1.0"],
  [-0, "-0.0"],
  [999999, "999999.0"],
  [1e6, "1.0e6"],
  [1234567, "1.234567e6"],
  [1e-4, "0.0001"],
  [-1e-5, "-1.0e-5"],
  [5e-324, "5.0e-324"],
  [-Infinity, "-Inf"],
  [NaN, "NaN"],
])("%d prints as %s", (value, text) => expect(numbers.floatText(value)).toBe(text));

test("a Float32 prints its own shortest digits", () =>
  expect(numbers.narrowFloatText(Math.fround(0.1), 32)).toBe("0.1"));

test.each([
  [" -12 ", 10, -12n],
  ["0xff", 10, 255n],
  ["zZ", 62, 61n * 62n + 35n],
])("%j in base %i is read", (text, base, value) => {
  expect(numbers.firstBadDigit(text, base, true)).toBe(0);
  expect(numbers.parseInteger(text, base)).toBe(value);
});

test.each([
  ["12x", 3],
  ["1 2", 2],
  [" ", -1],
  ["-", 2],
])("%j is spoilt at %i", (text, index) => expect(numbers.firstBadDigit(text, 10, true)).toBe(index));
