/** A quick, seeded batch of each fuzzer. `npm run fuzz` runs a long one. */
import { expect, test } from "vitest";
import { findFaults, MODES, shrink } from "../fuzz/compare.mjs";
import { fuzzBuilds, fuzzPatterns, fuzzSources } from "../fuzz/mutations.mjs";
import { generate } from "../fuzz/programs.mjs";

test("generated programs print the same optimised, unoptimised and live", async () => {
  expect(
    await findFaults(
      Array.from({ length: 40 }, (_, index) => index),
      MODES,
      0,
    ),
  ).toEqual([]);
});

test("a failing program shrinks to what makes it fail", async () => {
  const seed = Array.from({ length: 100 }, (_, index) => index).find((each) => generate(each).includes("finally"));
  const small = await shrink(seed, async (programs) => programs.map((text) => text.includes("finally")));
  expect(small).toContain("finally");
  expect(small.length).toBeLessThan(generate(seed).length / 2);
});

test.each([
  ["sources give a tree", fuzzSources, 2000],
  ["patterns give a plan", fuzzPatterns, 2000],
  ["programs give a module", fuzzBuilds, 30],
])("mutated %s, or a message", (_, fuzz, count) => expect(fuzz(1, count).faults).toEqual([]));
