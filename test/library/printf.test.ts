import fc from "fast-check";
import { expect, test } from "vitest";
import { formatFloat } from "../../runtime/library/printf.ts";

test.each([
  [0.5, "f", 0, "0"],
  [2.5, "f", 0, "2"],
  [0.125, "f", 2, "0.12"],
  [0.375, "f", 2, "0.38"],
  [1e22, "f", 1, "10000000000000000000000.0"],
  [9.9996, "e", 3, "1.000e+01"],
  [5e-324, "E", 1, "4.9E-324"],
  [0, "e", -1, "0.000000e+00"],
  [0, "g", -1, "0"],
  [100000, "g", -1, "100000"],
  [999999.5, "g", -1, "1e+06"],
  [0.0001, "g", -1, "0.0001"],
  [1, "a", -1, "1p+0"],
  [0.1, "a", -1, "1.999999999999ap-4"],
  [255.9, "a", 1, "2.0p+7"],
])("%d as %%%s with precision %i", (value, conversion, precision, text) =>
  expect(formatFloat(value, conversion, precision, false)).toBe(text),
);

test("seventeen digits read back as the same float", () =>
  fc.assert(
    fc.property(fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(+formatFloat(value, "e", 16, false)).toBe(value);
      expect(+formatFloat(value, "g", 17, false)).toBe(value);
    }),
    { seed: 1, numRuns: 200 },
  ));
