/** A quick, seeded batch of each fuzzer. `npm run fuzz` runs a long one. */
import { expect, test } from "vitest";
import { findFaults, MODES, shrink } from "../fuzz/compare.mjs";
import * as dynamicPrograms from "../fuzz/dynamic-programs.mjs";
import { fuzzBuilds, fuzzPatterns, fuzzSources } from "../fuzz/mutations.mjs";
import { generate } from "../fuzz/programs.mjs";

const seeds = (count) => Array.from({ length: count }, (_, index) => index);

test("generated programs print the same optimised, unoptimised and live", async () => {
  const { optimised, unoptimised, live } = MODES;
  expect(await findFaults(seeds(40), { optimised, unoptimised, live }, 0)).toEqual([]);
});

test("generated dynamic programs print the same linked as usual, with all calls generic, and live", async () => {
  const { optimised, generic, live } = MODES;
  expect(await findFaults(seeds(5), { optimised, generic, live }, 0, dynamicPrograms)).toEqual([]);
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
